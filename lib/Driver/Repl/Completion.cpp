#include "Words.h"
#include "rpl/Driver/Repl.h"

#include <algorithm>

namespace rpl {
namespace {

bool continuesCharacter(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }

std::string commonStart(const std::string &first, const std::string &last) {
  size_t length = std::ranges::mismatch(first, last).in1 - first.begin();
  while (length != 0 && continuesCharacter(first[length]))
    --length;
  return first.substr(0, length);
}

/// Those that begin with `start`; if none does, those that do in another case.
std::vector<std::string> namesBeginning(const std::vector<std::string> &names,
                                        const std::string &start) {
  std::vector<std::string> exact;
  std::vector<std::string> inAnyCase;
  for (const std::string &name : names) {
    if (name.starts_with(start))
      exact.push_back(name);
    if (upperCase(name).starts_with(upperCase(start)))
      inAnyCase.push_back(name);
  }
  return exact.empty() ? inAnyCase : exact;
}

} // namespace

Completion complete(Session &session, std::string_view line) {
  const std::string_view typed = line.substr(line.find_last_of(" \t") + 1);
  const std::string word = withCharacters(session.spellings(), typed);
  std::vector<std::string> names = variableNames(session.machine());
  std::ranges::copy(session.furtherNames(), std::back_inserter(names));
  // With nothing typed, all the commands would be too many to read.
  if (!word.empty())
    std::ranges::copy(commandNames(session.machine().commands), std::back_inserter(names));
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());

  // The name may follow a quote, a bracket or an operator, and may also contain an operator.
  for (size_t start = 0; start == 0 || start < word.size(); ++start) {
    constexpr std::string_view Delimiters = "'\"{}[](),;:+-*/^=<>@";
    const std::string before = word.substr(0, start);
    if (start != 0 && Delimiters.find(before.back()) == Delimiters.npos && !before.ends_with("«"))
      continue;
    std::vector<std::string> candidates = namesBeginning(names, word.substr(start));
    if (candidates.empty())
      continue;
    const std::string common = commonStart(candidates.front(), candidates.back());
    const bool isWhole = candidates.size() == 1 && start == 0;
    return {typed.size(),
            start + common.size() < word.size() ? word : before + common + (isWhole ? " " : ""),
            std::move(candidates)};
  }
  return {typed.size(), word, {}};
}

} // namespace rpl
