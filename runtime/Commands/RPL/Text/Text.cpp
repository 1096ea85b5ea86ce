// Text as data: fields, letter case, literals and tables.
#include "Csv.h"
#include "Families.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Print.h"
#include "rpl/VM/Reader.h"

#include <unicase.h>

namespace rpl {
namespace {

Value fieldOf(Environment &environment, const String &text, size_t start, size_t length) {
  return length == 1 ? environment.character(text[start])
                     : Value::madeBy([&] { return text.slice(start, length); });
}

List splitText(Environment &environment, const String &text, const String &separator) {
  List fields;
  if (separator.empty()) {
    for (size_t index = 0; index < text.size(); ++index)
      fields.push_back(fieldOf(environment, text, index, 1));
    return fields;
  }
  size_t start = 0;
  while (const auto end = text.find(separator, start)) {
    fields.push_back(fieldOf(environment, text, start, *end - start));
    start = *end + separator.size();
  }
  fields.push_back(fieldOf(environment, text, start, text.size() - start));
  return fields;
}

String joinItems(Environment &environment, const List &items, const String &separator) {
  String text;
  for (size_t index = 0; index < items.size(); ++index) {
    stopIfInterrupted();
    if (index != 0)
      text.append(separator);
    const Borrowed item(items.wordsAt(index));
    if (item->is(Kind::String))
      text.append(item->as<String>());
    else
      text.append(asAddend(*item, environment.modes));
  }
  return text;
}

/// By Unicode's rules for no language in particular, so ß becomes SS and a last Σ becomes ς.
template <bool IsUpper>
String withCase(const String &text) {
  String changed;
  if (text.isAscii()) {
    std::string letters(text.bytes());
    for (char &letter : letters)
      letter ^= static_cast<uint8_t>(letter - (IsUpper ? 'a' : 'A')) < 26 ? 'a' ^ 'A' : 0;
    changed.appendAscii(letters);
    return changed;
  }
  Buffer<uint32_t> codes(text.size(), 0);
  for (size_t index = 0; index < text.size(); ++index)
    codes[index] = text[index];
  size_t length = 0;
  const std::unique_ptr<uint32_t, void (*)(void *)> mapped(
      (IsUpper ? u32_toupper : u32_tolower)(codes.data(), codes.size(), nullptr, nullptr, nullptr,
                                            &length),
      std::free);
  if (!mapped)
    throw std::bad_alloc();
  for (const uint32_t code : std::span(mapped.get(), length))
    changed.append(code);
  return changed;
}

Value parseLiteral(Environment &environment, const String &text) {
  if (const std::optional<int64_t> number = text.asPlainDigits())
    return environment.arithmetic.whole(*number);
  Value object = environment.reader->readLiteral(text.toUtf8());
  if (!object.isDefined())
    fail(ErrorCode::BadArgumentValue, toExcerpt(Value::of(text)) + " is not exactly one literal");
  return object;
}

CsvFormat formatFrom(const List &settings) {
  const auto characterAt = [&](size_t index, std::string_view allowed) {
    const Value item = index < settings.size() ? settings[index] : Value();
    const std::string text = item.is(Kind::String) ? item.as<String>().toUtf8() : "";
    if (text.size() != 1 || allowed.find(text[0]) == allowed.npos || settings.size() > 2)
      fail(ErrorCode::BadArgumentValue, R"(a format is a delimiter and perhaps a decimal mark, )"
                                        R"(as in { ";" "," })");
    return text[0];
  };
  CsvFormat format{.delimiter = characterAt(0, CsvFormat::Delimiters)};
  if (settings.size() == 2)
    format.decimalMark = characterAt(1, ".,");
  return format;
}

} // namespace

void addTextCommands(CommandTable &table) {
  table.beginFamily("Text");
  table
      .add("SPLIT", "text separator -> list",
           "Cuts a string at each separator, or with \"\" into characters.", splitText)
      .yieldsToVariable()
      .example(R"("a,,c" "," SPLIT ==> { "a" "" "c" })");
  table
      .add("JOIN", "list separator -> text", "Writes the items with the separator between them.",
           joinItems)
      .yieldsToVariable()
      .example(R"({ "a" 1 } "-" JOIN ==> "a-1")");
  table.add("UPPER", "text -> text", "Turns letters into capitals.", withCase<true>)
      .mapsOverLists()
      .yieldsToVariable()
      .example(R"("café" UPPER ==> "CAFÉ")");
  table.add("LOWER", "text -> text", "Turns capitals into small letters.", withCase<false>)
      .mapsOverLists()
      .yieldsToVariable()
      .example(R"("CAFÉ" LOWER ==> "café")");
  table.add("PARSE", "text -> object", "Reads exactly one literal, and runs nothing.", parseLiteral)
      .mapsOverLists()
      .yieldsToVariable()
      .example(R"(" -1.5e3 " PARSE ==> -1500.)");
  table
      .add("CSV→", "text -> rows",
           "Reads a table as a list of rows. A list after the text sets its format.")
      .on([](Environment &environment, const String &text) {
        return readCsv(environment.arithmetic, text.toUtf8(), {});
      })
      .on([](Environment &environment, const String &text, const List &settings) {
        return readCsv(environment.arithmetic, text.toUtf8(), formatFrom(settings));
      })
      .yieldsToVariable()
      .example(R"("Tea;2,5;007" CSV→ ==> { { "Tea" 2.5 "007" } })");
}

} // namespace rpl
