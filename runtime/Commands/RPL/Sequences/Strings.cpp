// Strings. Sizes and positions count Unicode characters.
#include "Arguments.h"
#include "Families.h"
#include "Slices.h"
#include "rpl/Number/HPCharacters.h"
#include "rpl/Number/Utf8.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Print.h"
#include "rpl/VM/Reader.h"

#include <charconv>

namespace rpl {
namespace {

using Text = Arg<Kind::String>;
using TextResult = Result<Kind::String>;

String asText(const Value &object, const Modes &modes) {
  if (!object.is(Kind::Int) || modes.style.allAreReals)
    return String(toSource(object, modes));
  std::array<char, std::numeric_limits<int64_t>::digits10 + 2> digits{};
  String text;
  text.appendAscii(
      {digits.data(), std::to_chars(digits.begin(), digits.end(), object.asInt()).ptr});
  return text;
}

void addJoining(CommandTable &table) {
  static constexpr KindSet Others = kinds::Any - Kind::List - Kind::String;
  table.extend("+")
      .on([](Text text, Text more) -> TextResult { return joinStrings(text.value, more.value); })
      .on([](Environment &environment, Text text, Arg<Others> object) -> TextResult {
        text->edit<String>().append(asAddend(object, environment.modes));
        return std::move(text.value);
      })
      .on([](Environment &environment, Arg<Others> object, Text text) -> TextResult {
        Value addend = Value::of(asAddend(object, environment.modes));
        return joinStrings(addend, text.value);
      });
}

TextResult part(Environment &environment, Text text, double first, double last) {
  const auto [start, count] = sliceOf(first, last, text->as<String>().size());
  return count == 1 ? environment.character(text->as<String>()[start])
                    : sliceOfString(text.value, start, count);
}

String tailFrom(const String &text, size_t start) {
  start = std::min(start, text.size());
  return text.slice(start, text.size() - start);
}

TextResult overwrite(Text text, double position, const String &replacement) {
  const size_t start = clampPosition(position - 1, text->as<String>().size());
  text->edit<String>().overwrite(start, replacement);
  return std::move(text.value);
}

std::tuple<String, int64_t> replaceAll(const String &text, const String &pattern,
                                       const String &replacement) {
  String result;
  int64_t count = 0;
  size_t start = 0;
  while (const auto found = text.find(pattern, start)) {
    result.append(text.slice(start, *found - start));
    result.append(replacement);
    start = *found + pattern.size();
    ++count;
  }
  result.append(tailFrom(text, start));
  return {std::move(result), count};
}

void addParts(CommandTable &table) {
  table.add("SIZE", "object -> size", "Counts characters, items or digits; lists an array's sizes.")
      .on([](const String &text) { return static_cast<int64_t>(text.size()); })
      .primitive(Primitive::Size)
      .reserved()
      .example("\"αβγ\" SIZE ==> 3");
  table
      .add("SUB", "whole first last -> part", "Takes a part of a string, a list or an array.", part)
      .primitive(Primitive::Part)
      .reserved()
      .example("\"CALCULATOR\" 3 5 SUB ==> \"LCU\"");
  table.add("POS", "whole part -> position", "Finds a substring or a list's item; 0 if absent.")
      .on([](const String &text, const String &pattern) {
        const auto found = text.find(pattern, 0);
        return found ? static_cast<int64_t>(*found + 1) : 0;
      })
      .reserved()
      .example("\"abc\" \"c\" POS ==> 3");
  table.add("REPL", "whole position part -> whole", "Overwrites a part, from a position on.")
      .on(overwrite)
      .example("\"abcd\" 2 \"XY\" REPL ==> \"aXYd\"");
  table.add("SREPL", "text old new -> text count", "Replaces every occurrence of a substring.")
      .on(replaceAll)
      .example("\"a-b-c\" \"-\" \"+\" SREPL ==> \"a+b+c\" ;; 2");
  table.add("HEAD", "whole -> first", "Gives the first character or item.")
      .on([](Environment &environment, Text text) { return part(environment, text, 1, 1); })
      .primitive(Primitive::Head)
      .example("\"abc\" HEAD ==> \"a\"");
  table.add("TAIL", "whole -> rest", "Gives all but the first character or item.")
      .on([](Environment &environment, Text text) {
        return part(environment, text, 2, String::MaxSize);
      })
      .primitive(Primitive::Tail)
      .example("\"abc\" TAIL ==> \"bc\"");
  table.add("SREV", "text -> text", "Reverses a string.")
      .on([](const String &text) {
        String reversed;
        for (size_t index = text.size(); index-- != 0;)
          reversed.append(text[index]);
        return reversed;
      })
      .example("\"abc\" SREV ==> \"cba\"");
}

void runTexts(Machine &machine, const List &texts) {
  requireNativeStack();
  if (!std::ranges::all_of(texts, [](const Value &text) { return text.is(Kind::String); }))
    fail(ErrorCode::BadArgumentType);
  const size_t depth = machine.stack.depth();
  for (const Value &text : texts) {
    runText(machine, text.as<String>());
    machine.finishPendingCall();
  }
  gatherResults(machine.stack, depth, texts.size());
}

void addConversions(CommandTable &table) {
  table.add("NUM", "text -> code", "Gives the code of the first character, or 0 if there is none.")
      .on([](Environment &environment, const String &text) -> int64_t {
        const char32_t first = text.empty() ? 0 : text[0];
        return environment.dialect.hasHPCharacterCodes ? hpCode(first) : first;
      })
      .primitive(Primitive::CharacterCode)
      .mapsOverLists()
      .reserved()
      .example("\"A\" NUM ==> 65");
  table.add("CHR", "code -> text", "Gives the character with a code.")
      .on([](Environment &environment, int64_t code) -> TextResult {
        if (code < 0 || code > MaxCodePoint || isSurrogate(static_cast<char32_t>(code)))
          fail(ErrorCode::BadArgumentValue, "no character has that code");
        const auto character = static_cast<char32_t>(code);
        return environment.character(
            environment.dialect.hasHPCharacterCodes ? hpCharacter(character) : character);
      })
      .primitive(Primitive::Character)
      .mapsOverLists()
      .reserved()
      .example("66 CHR ==> \"B\"");
  table.add("→STR", "object -> text", "Writes an object as it is displayed.")
      .on([](Text text) -> TextResult { return text.value; })
      .on([](Environment &environment, const Value &object) {
        return asText(object, environment.modes);
      })
      .reserved()
      .example("{ 1 2 } →STR ==> \"{ 1 2 }\"");
  table.add("S~N", "text -> 'name'", "Turns a string into a name, or a name into a string.")
      .on([](Environment &environment, const String &text) -> Result<Kind::Name> {
        if (text.empty())
          fail(ErrorCode::BadArgumentValue, "a name cannot be empty");
        return Value::name(environment.symbols.intern(text.toUtf8()));
      })
      .on([](Symbol &name) { return String(name.name); })
      .example("\"A\" S~N 'B' S~N ==> 'A' ;; \"B\"");
  table.add("STR→", "text -> …", "Runs a string, or each in a list, as a command line.", runText)
      .runsText()
      .leavesVarying()
      .on(runTexts)
      .primitive(Primitive::RunText)
      .reserved()
      .example("\"1 2 +\" STR→ ==> 3");
}

} // namespace

String asAddend(const Value &object, const Modes &modes) {
  return object.is(Kind::Name) ? String(object.asName().name) : asText(object, modes);
}

void runText(Machine &machine, const String &text) {
  if (const auto number = text.asPlainDigits(); number && machine.arithmetic.model.holds(*number))
    machine.stack.push(Value::integer(*number));
  else
    machine.beginEvaluation(machine.reader->read(text.toUtf8()));
}

void addStringCommands(CommandTable &table) {
  table.beginFamily("Strings");
  addJoining(table);
  addParts(table);
  addConversions(table);
}

} // namespace rpl
