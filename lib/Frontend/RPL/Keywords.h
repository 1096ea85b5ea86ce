#pragma once

#include "rpl/VM/Command.h"

#include <algorithm>
#include <string>

namespace rpl {

enum class Keyword : uint8_t {
  If,
  IfError,
  Case,
  Then,
  Else,
  End,
  Start,
  For,
  ForUp,
  ForDown,
  Next,
  Step,
  Do,
  Until,
  While,
  Repeat,
  Exit,
  Arrow,
  Block,
  EndBlock,
  Directory,
  None,
};

constexpr std::array<std::string_view, static_cast<size_t>(Keyword::None)> KeywordNames = {
    "IF",   "IFERR", "CASE",  "THEN",  "ELSE",   "END",  "START", "FOR", "FORUP", "FORDN", "NEXT",
    "STEP", "DO",    "UNTIL", "WHILE", "REPEAT", "EXIT", "→",     "::",  ";",     "DIR"};

inline std::string nameOf(Keyword keyword) {
  return std::string(KeywordNames[static_cast<size_t>(keyword)]);
}

inline Keyword keywordOf(const Value &object) {
  if (!object.is(Kind::Command) || !object.asCommand().isKeyword)
    return Keyword::None;
  return static_cast<Keyword>(std::ranges::find(KeywordNames, object.asCommand().name) -
                              KeywordNames.begin());
}

constexpr bool isFor(Keyword keyword) {
  return keyword == Keyword::For || keyword == Keyword::ForUp || keyword == Keyword::ForDown;
}

constexpr bool isCloser(Keyword keyword) {
  return keyword == Keyword::End || keyword == Keyword::Next || keyword == Keyword::Step ||
         keyword == Keyword::EndBlock;
}

/// Objects and structures nest no deeper than this.
constexpr unsigned MaxNesting = 10'000;

} // namespace rpl
