#include "Queries.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Report/CommandHelp.h"
#include "rpl/Report/Speller.h"

#include <algorithm>

namespace rpl::lsp {
namespace {

/// Judged by the line alone.
bool endsInStringOrComment(std::string_view line) {
  char open = 0;
  for (const char each : line)
    if (each == open)
      open = 0;
    else if (open == 0 && (each == '"' || each == '@'))
      open = each;
  return open != 0;
}

std::vector<Suggestion> namesInScope(Analysis &analysis, const FileMentions &own, uint32_t offset) {
  std::vector<Suggestion> names;
  std::set<std::string_view> seen;
  const auto add = [&](std::string_view name, Sort sort, std::string_view detail = {},
                       std::string_view help = {}) {
    if (!name.empty() && seen.insert(name).second)
      names.push_back({std::string(name), "", sort, detail, help});
  };
  for (const Mention &each : own.mentions)
    if (each.isInScopeAt(offset) && offset != each.end)
      add(each.name, Sort::Variable, "local");
  for (const FileMentions &file : analysis.files) {
    add(file.variable, Sort::Program);
    for (const NamedPlace &symbol : symbolsIn(file))
      add(symbol.name, symbol.sort);
  }
  for (const auto &[name, command] : analysis.machine.commands.spellings())
    add(name, command->isKeyword ? Sort::Keyword : Sort::Command, command->signature,
        command->help);
  return names;
}

class Matcher {
public:
  Matcher() {
    std::ranges::copy_if(spellings, std::back_inserter(backslashCodes),
                         [](const auto &each) { return each.first.starts_with('\\'); });
  }

  [[nodiscard]] std::vector<Suggestion> matching(std::vector<Suggestion> names,
                                                 std::string_view typed) const {
    const std::string start = upperCase(typed);
    const std::string converted = withCharacters(spellings, typed);
    const auto spellingOf = [&](const std::string &name) -> std::string {
      if (upperCase(name).starts_with(upperCase(converted)))
        return std::string(typed) + name.substr(converted.size());
      if (std::ranges::all_of(name, [](char byte) { return byte > 0; }))
        return "";
      for (const Spellings *way : {&spellings, &backslashCodes})
        if (std::string ascii = inAscii(*way, name); upperCase(ascii).starts_with(start))
          return ascii;
      return "";
    };
    for (Suggestion &each : names)
      each.spelling = spellingOf(each.name);
    std::erase_if(names, [](const Suggestion &each) { return each.spelling.empty(); });
    for (const auto &[ascii, character] : spellings)
      if (!typed.empty() && ascii.starts_with(typed) &&
          std::ranges::count(names, character, &Suggestion::name) == 0)
        names.push_back({character, ascii, Sort::Character});
    return names;
  }

private:
  Spellings spellings = asciiSpellings();
  Spellings backslashCodes;
};

} // namespace

Suggestions completionsAt(Analysis &analysis, const File &document, uint32_t offset) {
  constexpr size_t LongestWord = 80;
  constexpr size_t MaxItems = 2'000;
  const uint32_t lineStart = document->startOfLine(document->position(offset).line);
  const std::string_view line = document->text().substr(lineStart, offset - lineStart);
  if (endsInStringOrComment(line))
    return {{document, offset, offset}, {}};
  std::string_view word = line.substr(line.find_last_of(" \t") + 1);
  const size_t whole = word.size();
  const std::vector<Suggestion> names = namesInScope(analysis, *analysis.find(*document), offset);
  const Matcher matcher;

  // The name may follow a quote, a bracket or an operator, and may also contain an operator.
  for (size_t length = std::min(whole, LongestWord) + 1; length-- != 0;) {
    constexpr std::string_view Delimiters = "'`\"{}[](),;:+-*/^=<>@";
    const std::string_view before = word.substr(0, whole - length);
    if (!before.empty() && Delimiters.find(before.back()) == Delimiters.npos &&
        !before.ends_with("«"))
      continue;
    std::vector<Suggestion> items = matcher.matching(names, word.substr(before.size()));
    items.resize(std::min(items.size(), MaxItems));
    if (!items.empty())
      return {{document, static_cast<uint32_t>(offset - length), offset}, std::move(items)};
  }
  return {{document, offset, offset}, {}};
}

} // namespace rpl::lsp
