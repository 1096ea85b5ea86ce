// Numbers as they are typed and shown.
#include "Digits.h"
#include "rpl/Number/Extended.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

namespace rpl::hypatia {
namespace {

using Style = NumberFormat::Style;

constexpr int LongDigits = 15;
constexpr int ShortDigits = 9;
constexpr int AllDigits = 18;
constexpr int SmallestPlainExponent = -4;
constexpr size_t FewestGroupedDigits = 8;

bool isDigit(char character) { return character >= '0' && character <= '9'; }

std::optional<long double> parseInBase(std::string_view digits, int base) {
  long double number = 0;
  for (const char &character : digits) {
    int digit = 0;
    if (std::from_chars(&character, &character + 1, digit, base).ec != std::errc())
      return std::nullopt;
    number = number * base + digit;
  }
  return digits.empty() ? std::nullopt : std::optional(number);
}

/// Up to 18 digits and a point. Both numbers of the division are exact, so it rounds rightly.
std::optional<long double> parseShort(std::string_view text) {
  const size_t point = text.find('.');
  const size_t count = text.size() - (point == text.npos ? 0 : 1);
  if (count == 0 || count > AllDigits)
    return std::nullopt;
  int64_t digits = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    if (index == point)
      continue;
    if (!isDigit(text[index]))
      return std::nullopt;
    digits = digits * 10 + (text[index] - '0');
  }
  return digits / powerOfTen(point == text.npos ? 0 : static_cast<int>(count - point));
}

std::optional<long double> parseSize(std::string_view text) {
  if (text.starts_with("&h") || text.starts_with("&b"))
    return parseInBase(text.substr(2), text[1] == 'h' ? 16 : 2);
  if (const std::optional<long double> number = parseShort(text))
    return number;
  if (text.empty() || (!isDigit(text.front()) && text.front() != '.'))
    return std::nullopt;
  long double number = 0;
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (end != text.data() + text.size())
    return std::nullopt;
  if (problem == std::errc())
    return number;
  return text.find("e-") != text.npos ? 0 : HUGE_VALL;
}

/// A size as its digits and the power of ten of the first.
struct Figures {
  std::string digits;
  int exponent = 0;
};

Figures exactFigures(long double size, int count) {
  std::array<char, 40> buffer{};
  const std::string text(buffer.data(),
                         std::to_chars(buffer.data(), buffer.data() + buffer.size(), size,
                                       std::chars_format::scientific, count - 1)
                             .ptr);
  return {text.front() + text.substr(2, count - 1), std::stoi(text.substr(count + 2))};
}

Figures roundedFigures(long double size, int count, Rounding rounding) {
  if (rounding == Rounding::Standard)
    return exactFigures(size, count);
  const int places = count - 1 - decimalExponent(size);
  std::string digits = std::to_string(roundedUnits(size, places, rounding));
  const int exponent = static_cast<int>(digits.size()) - 1 - places;
  return {std::move(digits), exponent};
}

std::string scientific(const Figures &figures) {
  return figures.digits.substr(0, 1) + (figures.digits.size() > 1 ? "." : "") +
         figures.digits.substr(1) + (figures.exponent < 0 ? "e" : "e+") +
         std::to_string(figures.exponent);
}

std::string padded(std::string digits, size_t width) {
  return digits.insert(0, width - std::min(width, digits.size()), '0');
}

std::string withPoint(std::string digits, size_t places) {
  digits = padded(std::move(digits), places + 1);
  return places == 0 ? digits : digits.insert(digits.size() - places, ".");
}

/// Without trailing zeros, and scientific if it needs more than `count` digits or many zeros.
std::string compact(Figures figures, int count) {
  figures.digits.erase(figures.digits.find_last_not_of('0') + 1);
  if (figures.exponent >= count || figures.exponent < SmallestPlainExponent)
    return scientific(figures);
  const int places = static_cast<int>(figures.digits.size()) - 1 - figures.exponent;
  return places <= 0 ? figures.digits.append(-places, '0') : withPoint(figures.digits, places);
}

std::string decimal(long double size, const NumberFormat &format) {
  const int count = format.isShort ? ShortDigits : LongDigits;
  if (isInteger(size) && (!format.isShort || size < powerOfTen(count)))
    return std::to_string(std::llrint(size));
  return compact(roundedFigures(size, count, format.rounding), count);
}

std::string fixed(long double size, const NumberFormat &format) {
  const int before = size < 1 ? 0 : decimalExponent(size) + 1;
  if (before > LongDigits)
    return compact(roundedFigures(size, LongDigits, format.rounding), LongDigits);
  const int places = std::min(format.digits, LongDigits - before);
  return withPoint(std::to_string(roundedUnits(size, places, format.rounding)), places);
}

size_t countLeadingDigits(const std::string &text) {
  return std::ranges::find_if_not(text, isDigit) - text.begin();
}

std::string grouped(std::string text, size_t digitCount, size_t groupSize) {
  for (size_t position = digitCount; position > groupSize;)
    text.insert(position -= groupSize, "'");
  return text;
}

std::string inBase(long double size, const NumberFormat &format) {
  const bool isHexadecimal = format.style == Style::Hexadecimal;
  std::array<char, 64> buffer{};
  std::string digits(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                  std::llrint(size), isHexadecimal ? 16 : 2)
                                        .ptr);
  for (char &digit : digits)
    digit = static_cast<char>(std::toupper(digit));
  digits = padded(digits, format.digits);
  return (isHexadecimal ? "&h" : "&b") +
         grouped(digits, format.hasApostrophes ? digits.size() : 0, isHexadecimal ? 4 : 8);
}

std::string sizeInStyle(long double size, NumberFormat format) {
  switch (format.style) {
  case Style::Fixed:
    return fixed(size, format);
  case Style::Padded: {
    format.isShort = false;
    const std::string text = decimal(size, format);
    const size_t rest = text.size() - countLeadingDigits(text);
    return text.find('e') != text.npos ? text : padded(text, format.digits + rest);
  }
  case Style::Scientific:
    return scientific(exactFigures(size, format.isShort ? ShortDigits : LongDigits));
  case Style::Lakh:
    return size >= 1e7L   ? decimal(size / 1e7L, format) + " crore"
           : size >= 1e5L ? decimal(size / 1e5L, format) + " lakh"
                          : decimal(size, format);
  case Style::Million:
    return size >= 1e6L ? decimal(size / 1e6L, format) + " million" : decimal(size, format);
  case Style::Decimal:
  case Style::Hexadecimal:
  case Style::Binary:
    break;
  }
  return decimal(size, format);
}

std::string groupedIfLong(std::string text, bool hasApostrophes) {
  const size_t count = countLeadingDigits(text);
  return grouped(std::move(text), hasApostrophes && count >= FewestGroupedDigits ? count : 0, 3);
}

} // namespace

std::optional<long double> parseNumber(std::string_view word) {
  const bool isNegative = word.starts_with('-');
  word.remove_prefix(isNegative || word.starts_with('+') ? 1 : 0);
  std::string text;
  for (const unsigned char character : word)
    if (character != '\'')
      text += static_cast<char>(std::tolower(character));
  const std::optional<long double> size = parseSize(text);
  if (!size)
    return std::nullopt;
  const long double limited = *size > LargestExtended    ? HUGE_VALL
                              : *size < SmallestExtended ? 0
                                                         : *size;
  return isNegative ? -limited : limited;
}

std::string formatNumber(long double number, const NumberFormat &format) {
  const bool hasBase = format.style == Style::Hexadecimal || format.style == Style::Binary;
  if (hasBase && number >= 0 && isInteger(number))
    return inBase(number, format);
  const std::string text = sizeInStyle(std::abs(number), format);
  const bool showsSign = number < 0 && text.find_first_not_of("0.") != text.npos;
  const char *positive = format.style == Style::Padded ? " " : "";
  return (showsSign ? "-" : positive) + groupedIfLong(text, format.hasApostrophes);
}

std::string formatFully(long double number, bool hasApostrophes) {
  if (number == 0)
    return "0";
  const std::string text = compact(exactFigures(std::abs(number), AllDigits), AllDigits);
  return (number < 0 ? "-" : "") + groupedIfLong(text, hasApostrophes);
}

} // namespace rpl::hypatia
