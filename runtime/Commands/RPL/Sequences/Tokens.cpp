// newRPL's commands that take strings and lists apart.
#include "Families.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Equality.h"

namespace rpl {
namespace {

using Text = Arg<Kind::String>;

int64_t countTokens(Environment &environment, Text text, Text separators) {
  return static_cast<int64_t>(environment.tokens.count(text, separators));
}

String nthToken(Environment &environment, Text text, Text separators, int64_t number) {
  if (number < 1)
    return {};
  const auto &characters = text->as<String>();
  const size_t start = environment.tokens.startOf(text, separators, number - 1);
  const size_t end = seekCharacter(characters, start, separators->as<String>(), true);
  return characters.slice(start, end - start);
}

String trimEnd(const String &text, const String &unwanted) {
  size_t size = text.size();
  while (size != 0 && hasCharacter(unwanted, text[size - 1]))
    --size;
  return text.slice(0, size);
}

String trimStart(const String &text, const String &unwanted) {
  const size_t start = seekCharacter(text, 0, unwanted, false);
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
      .on([](const List &list) { return list.empty() ? List() : List(list, 0, list.size() - 1); })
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
