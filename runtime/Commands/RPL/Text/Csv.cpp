#include "Csv.h"

#include "CsvNumbers.h"
#include "CsvRecords.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Interrupt.h"

namespace rpl {
namespace {

/// Takes Excel's first line `sep=;`, and gives its delimiter.
std::optional<char> takeDeclaredDelimiter(std::string_view &text) {
  constexpr std::string_view Opening = "sep=";
  const size_t end = std::min(text.find_first_of("\r\n"), text.size());
  if (!text.starts_with(Opening) || end != Opening.size() + 1 ||
      CsvFormat::Delimiters.find(text[Opening.size()]) == text.npos)
    return std::nullopt;
  const char delimiter = text[Opening.size()];
  text.remove_prefix(end);
  return delimiter;
}

/// A row that is longer than the first most likely has a delimiter in a field without quotes.
class WidthCheck {
public:
  void operator()(const CsvRecords &records) {
    const std::span fields = records.fields();
    if (width <= 1) {
      width = fields.size();
      line = records.line();
    } else if (fields.size() > width &&
               !std::ranges::all_of(fields.subspan(width), &CsvField::isBlank)) {
      refuseLine(records.line(),
                 "it has " + std::to_string(fields.size()) + " fields, but line " +
                     std::to_string(line) + " has " + std::to_string(width) +
                     "; if rows may differ, name the delimiter, as in { \",\" } CSV→");
    }
  }

private:
  /// Of the first record with several fields. Titles may stand above it.
  size_t width = 0;
  size_t line = 0;
};

/// Whether the first record with several fields is typed as `a, b, c`.
bool hasSpaceAfterDelimiters(std::string_view text, char delimiter) {
  for (CsvRecords records(text, delimiter); delimiter != NoDelimiter && records.advance();)
    if (records.fields().size() > 1)
      return std::ranges::all_of(std::span(records.fields()).subspan(1), [](const CsvField &field) {
        return !field.isQuoted && field.written.starts_with(' ');
      });
  return false;
}

/// Most columns of text repeat a few values, which can then be one object each.
class RecentTexts {
public:
  explicit RecentTexts(size_t textBytes) : recent(std::bit_ceil(std::min(textBytes / 64, Most))) {}

  const Value &of(const CsvField &field) {
    auto &[known, text] =
        recent[std::hash<std::string_view>()(field.written) & (recent.size() - 1)];
    if (!text.isDefined() || known.written != field.written || known.isQuoted != field.isQuoted) {
      text = Value::madeBy(
          [&] { return field.isQuoted ? String(field.unquoted()) : String(field.written); });
      known = field;
    }
    return text;
  }

private:
  static constexpr size_t Most = 4096;

  std::vector<std::pair<CsvField, Value>> recent;
};

} // namespace

List readCsv(const Arithmetic &arithmetic, std::string_view utf8, CsvFormat format) {
  constexpr std::string_view ByteOrderMark = "\xEF\xBB\xBF";
  utf8.remove_prefix(utf8.starts_with(ByteOrderMark) ? ByteOrderMark.size() : 0);
  const bool checksWidths = !format.delimiter;
  const std::optional<char> declared = takeDeclaredDelimiter(utf8);
  if (!format.delimiter)
    format.delimiter = declared ? *declared : findDelimiter(utf8);

  const bool dropsSpaces = checksWidths && hasSpaceAfterDelimiters(utf8, *format.delimiter);
  CsvNumbers numbers(arithmetic, format);
  WidthCheck checkWidth;
  RecentTexts texts(utf8.size());
  List rows;
  Values cells;
  for (CsvRecords records(utf8, *format.delimiter); records.advance();) {
    stopIfInterrupted();
    if (checksWidths)
      checkWidth(records);
    cells.resize(0);
    for (CsvField field : records.fields()) {
      while (dropsSpaces && !field.isQuoted && field.written.starts_with(' '))
        field.written.remove_prefix(1);
      Value number = numbers.read(field.written, {rows.size(), cells.size(), records.line()});
      cells.push_back(number.isDefined() ? std::move(number) : Value(texts.of(field)));
    }
    rows.push_back(Value::madeBy([&] { return List::takingOver(cells); }));
  }
  numbers.settle(rows);
  return rows;
}

} // namespace rpl
