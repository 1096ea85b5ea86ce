#include "CsvNumbers.h"

#include "CsvRecords.h"
#include "rpl/Object/Numerals.h"

#include <charconv>

namespace rpl {
namespace {

bool takePrefix(std::string_view &text, std::string_view prefix) {
  const bool isThere = text.starts_with(prefix);
  text.remove_prefix(isThere ? prefix.size() : 0);
  return isThere;
}

size_t takeDigits(std::string_view &text, std::string &digits) {
  size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9')
    digits += text[count++];
  text.remove_prefix(count);
  return count;
}

/// Takes the groups of three digits that follow the first. False if one has another length.
bool takeGroups(std::string_view &text, char decimalMark, std::string &digits) {
  const std::array<std::string_view, 6> separators = {
      decimalMark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "’"};
  for (const std::string_view separator : separators) {
    if (!text.starts_with(separator))
      continue;
    while (takePrefix(text, separator))
      if (takeDigits(text, digits) != 3)
        return false;
    break;
  }
  return true;
}

bool takeExponent(std::string_view &text, std::string &digits) {
  if (!takePrefix(text, "e") && !takePrefix(text, "E"))
    return true;
  digits += !takePrefix(text, "+") && takePrefix(text, "-") ? "E-" : "E";
  if (takeDigits(text, digits) == 0)
    return false;
  // A code such as 1E999 is beyond the range of reals.
  double real = 0;
  return std::from_chars(digits.data(), digits.data() + digits.size(), real).ec == std::errc();
}

/// The usual case, which is quick: it is written just as a program would write it.
bool isPlainNumeral(std::string_view field, bool allowsPoint) {
  takePrefix(field, "-");
  if (field.empty() || field[0] == '.' || (field.size() > 1 && field[0] == '0' && field[1] != '.'))
    return false;
  return std::ranges::all_of(field, [&](char each) {
    return (each >= '0' && each <= '9') || (each == '.' && std::exchange(allowsPoint, false));
  });
}

std::string_view withoutBlanks(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('\t'))
    text.remove_prefix(1);
  while (text.ends_with(' ') || text.ends_with('\t'))
    text.remove_suffix(1);
  return text;
}

bool looksLikeCode(std::string_view field) {
  const auto isDigit = [](char each) { return each >= '0' && each <= '9'; };
  return std::ranges::all_of(field,
                             [&](char each) {
                               return isDigit(each) || each == '.' || each == ',' || each == '+' ||
                                      each == ' ';
                             }) &&
         std::ranges::any_of(field, isDigit);
}

} // namespace

Numeral readNumeral(std::string_view field, char decimalMark, std::string &digits) {
  field = withoutBlanks(field);
  digits.clear();
  if (!takePrefix(field, "+") && (takePrefix(field, "-") || takePrefix(field, "−")))
    digits += '-';
  const bool startsWithZero = field.starts_with('0');
  const size_t leading = takeDigits(field, digits);
  if (startsWithZero && leading > 1)
    return Numeral::None;
  const size_t beforeGroups = digits.size();
  if (!field.empty() && leading >= 1 && leading <= 3 && !startsWithZero &&
      !takeGroups(field, decimalMark, digits))
    return Numeral::None;
  const bool isGrouped = digits.size() != beforeGroups;
  size_t places = 0;
  if (takePrefix(field, {&decimalMark, 1})) {
    digits += '.';
    places = takeDigits(field, digits);
    if (places == 0 && decimalMark == ',')
      return Numeral::None;
  }
  if (leading + places == 0 || !takeExponent(field, digits) || !field.empty())
    return Numeral::None;
  return isGrouped ? Numeral::Grouped : Numeral::Plain;
}

std::optional<char> CsvNumbers::Evidence::mark() const {
  return hasPoint == hasComma ? std::nullopt : std::optional(hasPoint ? '.' : ',');
}

CsvNumbers::Evidence &CsvNumbers::evidenceIn(size_t column) {
  columns.resize(std::max(columns.size(), column + 1));
  return columns[column];
}

Value CsvNumbers::valueOfDigits() { return valueOfNumeral(arithmetic, digits); }

Value CsvNumbers::read(std::string_view field, const Place &place) {
  if (field.empty() || (field[0] > '9' && field[0] <= 'z'))
    return {};
  if (format.decimalMark)
    return readNumeral(field, *format.decimalMark, digits) != Numeral::None ? valueOfDigits()
                                                                            : Value();
  if (isPlainNumeral(field, place.column < columns.size() && columns[place.column].mark() == '.'))
    return valueOfNumeral(arithmetic, field);
  // The last of the marks in a number is the decimal one, unless it sets thousands apart.
  char last = 0;
  for (const char each : field)
    last = each == '.' || each == ',' ? each : last;
  const char mark = last == 0 ? '.' : last;
  const Numeral numeral = readNumeral(field, mark, digits);
  if (last == 0 && numeral == Numeral::Plain)
    return valueOfDigits();
  if (numeral == Numeral::Plain && evidenceIn(place.column).mark() == mark)
    return valueOfDigits();
  std::string otherDigits;
  if (last == 0 ? numeral == Numeral::Grouped
                : readNumeral(field, mark == '.' ? ',' : '.', otherDigits) != Numeral::None) {
    waiting.push_back({field, place});
    return {};
  }
  if (numeral == Numeral::None) {
    if (looksLikeCode(field))
      evidenceIn(place.column).hasCodes = true;
    return {};
  }
  for (Evidence *evidence : {&evidenceIn(place.column), &whole})
    (mark == '.' ? evidence->hasPoint : evidence->hasComma) = true;
  return valueOfDigits();
}

/// Nothing if the field is to stay text.
std::optional<char> CsvNumbers::markFor(const WaitingField &field) {
  const Evidence column = evidenceIn(field.place.column);
  const Numeral withPoint = readNumeral(field.text, '.', digits);
  const Numeral withComma = readNumeral(field.text, ',', digits);
  if (withPoint != Numeral::Plain && withComma != Numeral::Plain) {
    // Only thousands are marked. With dots it may well be an address.
    const bool mayHaveDots = whole.hasComma || format.delimiter == ';';
    if (column.hasCodes || (withPoint == Numeral::None && !mayHaveDots))
      return std::nullopt;
    return withPoint == Numeral::None ? ',' : '.';
  }
  if (const std::optional<char> mark = column.mark() ? column.mark() : whole.mark())
    return mark;
  if (withPoint == Numeral::Plain && !whole.hasComma && format.delimiter != ';')
    return '.';
  const char delimiter = format.delimiter.value_or(NoDelimiter);
  const std::string setting =
      delimiter == '\t' ? "9 CHR \",\" 2 →LIST"
      : delimiter == NoDelimiter
          ? R"({ ";" "," })"
          : "{ \"" + std::string(1, delimiter) + (delimiter == ',' ? "\" \".\" }" : "\" \",\" }");
  refuseLine(field.place.line, std::string(withoutBlanks(field.text)) +
                                   " could have decimals or thousands; name the delimiter and the "
                                   "decimal mark, as in " +
                                   setting + " CSV→");
}

void CsvNumbers::settle(List &rows) {
  for (const WaitingField &field : waiting) {
    const std::optional<char> mark = markFor(field);
    if (!mark)
      continue;
    readNumeral(field.text, *mark, digits);
    // The list has the only other reference, so this changes the row in it.
    rows[field.place.row].shared<List>().set(field.place.column, valueOfDigits());
  }
}

} // namespace rpl
