#include "rpl/Object/TokenIndex.h"

#include "rpl/Object/String.h"

namespace rpl {
namespace {

// Up to these it is as quick to search again.
constexpr size_t ShortText = 64;
constexpr size_t FewTokens = 4;

static_assert(String::MaxSize <= UINT32_MAX);

size_t firstStart(const String &text, const String &separators) {
  return seekCharacter(text, 0, separators, false);
}

size_t nextStart(const String &text, const String &separators, size_t start) {
  return seekCharacter(text, seekCharacter(text, start, separators, true), separators, false);
}

} // namespace

bool hasCharacter(const String &set, char32_t character) {
  for (size_t index = 0; index < set.size(); ++index)
    if (set[index] == character)
      return true;
  return false;
}

size_t seekCharacter(const String &text, size_t start, const String &set, bool isMember) {
  while (start < text.size() && hasCharacter(set, text[start]) != isMember)
    ++start;
  return start;
}

const Buffer<uint32_t> &TokenIndex::startsOf(const Value &text, const Value &separators,
                                             size_t wanted) {
  const auto &characters = text.as<String>();
  const auto &set = separators.as<String>();
  auto *found = std::ranges::find_if(entries, [&](const Entry &entry) {
    return entry.text.isIdenticalTo(text) && entry.separators.as<String>() == set;
  });
  if (found == entries.end()) {
    // No one can ask again about a text that only this holds.
    for (Entry &entry : entries)
      if (!entry.text.isShared())
        entry = {};
    found = std::find_if(entries.begin(), entries.end() - 1,
                         [](const Entry &entry) { return !entry.text.isDefined(); });
    *found = Entry{text, separators, {static_cast<uint32_t>(firstStart(characters, set))}};
  }
  std::rotate(entries.begin(), found, found + 1);
  Buffer<uint32_t> &starts = entries.front().starts;
  while (starts.size() < wanted && starts.back() < characters.size())
    starts.push_back(nextStart(characters, set, starts.back()));
  return starts;
}

size_t TokenIndex::count(const Value &text, const Value &separators) {
  const auto &characters = text.as<String>();
  if (characters.size() > ShortText)
    return startsOf(text, separators, SIZE_MAX).size() - 1;
  size_t tokens = 0;
  for (size_t start = firstStart(characters, separators.as<String>()); start < characters.size();
       ++tokens)
    start = nextStart(characters, separators.as<String>(), start);
  return tokens;
}

size_t TokenIndex::startOf(const Value &text, const Value &separators, size_t number) {
  const auto &characters = text.as<String>();
  if (characters.size() > ShortText && number >= FewTokens) {
    const Buffer<uint32_t> &starts = startsOf(text, separators, number + 1);
    return starts[std::min(number, starts.size() - 1)];
  }
  size_t start = firstStart(characters, separators.as<String>());
  for (; number != 0 && start < characters.size(); --number)
    start = nextStart(characters, separators.as<String>(), start);
  return start;
}

} // namespace rpl
