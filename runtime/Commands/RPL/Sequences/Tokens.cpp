// newRPL's commands that take strings and lists apart.
#include "Families.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Equality.h"

namespace rpl {
namespace {

bool hasCharacter(const String &set, char32_t character) {
  for (size_t index = 0; index < set.size(); ++index)
    if (set[index] == character)
      return true;
  return false;
}

/// The first place from `start` on whose character is in `set` or, without `isMember`, is not.
size_t seek(const String &text, size_t start, const String &set, bool isMember) {
  while (start < text.size() && hasCharacter(set, text[start]) != isMember)
    ++start;
  return start;
}

int64_t countTokens(const String &text, const String &separators) {
  int64_t count = 0;
  for (size_t start = seek(text, 0, separators, false); start < text.size(); ++count)
    start = seek(text, seek(text, start, separators, true), separators, false);
  return count;
}

String nthToken(const String &text, const String &separators, int64_t number) {
  size_t start = 0;
  size_t end = 0;
  for (; number > 0 && start < text.size(); --number) {
    start = seek(text, end, separators, false);
    end = seek(text, start, separators, true);
  }
  return text.slice(start, end - start);
}

String trimEnd(const String &text, const String &unwanted) {
  size_t size = text.size();
  while (size != 0 && hasCharacter(unwanted, text[size - 1]))
    --size;
  return text.slice(0, size);
}

String trimStart(const String &text, const String &unwanted) {
  const size_t start = seek(text, 0, unwanted, false);
  return text.slice(start, text.size() - start);
}

void addLastParts(CommandTable &table) {
  table.add("RHEAD", "whole -> last", "Gives the last character or item.")
      .on([](const String &text) { return text.empty() ? text : text.slice(text.size() - 1, 1); })
      .on([](const List &list) -> Value {
        requireDimensions(!list.empty());
        return list.back();
      })
      .example("{ 1 2 3 } RHEAD ==> 3");
  table.add("RTAIL", "whole -> rest", "Gives all but the last character or item.")
      .on([](const String &text) { return text.empty() ? text : text.slice(0, text.size() - 1); })
      .on([](const List &list) {
        return list.empty() ? List() : List(std::span(list).first(list.size() - 1));
      })
      .example("\"abc\" RTAIL ==> \"ab\"");
  table.add("POSREV", "whole part -> position", "As POS, but finds the last place.")
      .on([](const String &text, const String &pattern) {
        size_t position = 0;
        while (const auto found = text.find(pattern, position))
          position = *found + 1;
        return static_cast<int64_t>(position);
      })
      .on([](const List &list, const Value &wanted) {
        size_t position = list.size();
        while (position != 0 && !areEqual(list[position - 1], wanted, Likeness::Value))
          --position;
        return static_cast<int64_t>(position);
      })
      .example("\"abab\" \"ab\" POSREV ==> 3");
}

} // namespace

void addTokenCommands(CommandTable &table) {
  table.beginFamily("Strings");
  table.add("STRLEN", "text -> n", "Counts the characters of a string.")
      .on([](const String &text) { return static_cast<int64_t>(text.size()); })
      .example("\"abc\" STRLEN ==> 3");
  table.add("NTOKENS", "text separators -> n", "Counts the words between separators.", countTokens)
      .example("\"a, b c\" \", \" NTOKENS ==> 3");
  table.add("NTHTOKEN", "text separators n -> word", "Gives one such word, or \"\".", nthToken)
      .example("\"a, b c\" \", \" 2 NTHTOKEN ==> \"b\"");
  table.add("TRIM", "text characters -> text", "Removes those characters from the end.", trimEnd)
      .example("\"-a--\" \"-\" TRIM ==> \"-a\"");
  table.add("RTRIM", "text characters -> text", "Removes them from the start.", trimStart)
      .example("\"--a-\" \"-\" RTRIM ==> \"a-\"");
  addLastParts(table);
}

} // namespace rpl
