#include "rpl/Number/Format.h"

#include "rpl/Number/DecimalFormat.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace rpl {
namespace {

constexpr int StandardDigits = 12;

/// A magnitude in decimal: d.ddd times ten to the `exponent`. Zero has no digits.
struct Digits {
  std::string digits;
  int exponent = 0;

  [[nodiscard]] int count() const { return static_cast<int>(digits.size()); }
  [[nodiscard]] char at(int index) const {
    return index >= 0 && index < count() ? digits[index] : '0';
  }
  void trimZeros() { digits.erase(digits.find_last_not_of('0') + 1); }
};

template <typename... Precision>
Digits digitsOf(double magnitude, Precision... precision) {
  std::array<char, 64> buffer{};
  char *end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), magnitude,
                            std::chars_format::scientific, precision...)
                  .ptr;
  char *mark = std::find(buffer.data(), end, 'e');
  Digits result{{buffer.data(), mark}, 0};
  std::erase(result.digits, '.');
  result.trimZeros();
  std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, result.exponent);
  return result;
}

Digits digitsOf(const Digits &magnitude) { return magnitude; }

/// Halves go away from zero.
Digits rounded(Digits number, int significant) {
  const bool roundsUp = number.at(significant) >= '5';
  number.digits.resize(std::clamp(significant, 0, number.count()));
  if (roundsUp) {
    number.digits.erase(number.digits.find_last_not_of('9') + 1);
    if (number.digits.empty())
      return {"1", number.exponent + 1};
    ++number.digits.back();
  }
  number.trimZeros();
  return number;
}

/// Rounds the shortest decimal form, so that 2.675 shows as 2.68 as it does on a calculator. Only
/// more digits than a binary real can promise show its exact value.
Digits rounded(double magnitude, int significant) {
  if (significant > std::numeric_limits<double>::digits10)
    return digitsOf(magnitude, significant - 1);
  return rounded(digitsOf(magnitude), significant);
}

/// The digits with the point after the first `whole` of them, and `fraction` more after it.
std::string withPoint(const Digits &number, int whole, int fraction) {
  std::string text = whole > 0 ? "" : "0";
  for (int index = 0; index < whole; ++index)
    text += number.at(index);
  text += '.';
  for (int index = 0; index < fraction; ++index)
    text += number.at(whole + index);
  return text;
}

std::string withExponent(const Digits &number, int whole, int significant) {
  return withPoint(number, whole, significant - whole) + "E" +
         std::to_string(number.exponent + 1 - whole);
}

std::string standard(const Digits &number, NumberStyle style) {
  const int whole = number.exponent + 1;
  const int fraction = number.count() - whole;
  // A long number keeps its plain form beside a few more zeros.
  const int room = number.count() > StandardDigits ? number.count() + 6 : StandardDigits;
  if (whole > room || fraction > room)
    return withExponent(number, 1, number.count());
  std::string text = withPoint(number, whole, fraction);
  if (fraction <= 0 && style.allAreReals)
    text.pop_back();
  return whole <= 0 && !style.hasLeadingZero ? text.substr(1) : text;
}

template <typename Magnitude>
std::string scientific(const Magnitude &magnitude, int digits) {
  return withExponent(rounded(magnitude, digits + 1), 1, digits + 1);
}

template <typename Magnitude>
std::string engineering(const Magnitude &magnitude, int digits) {
  const Digits number = rounded(magnitude, digits + 1);
  return withExponent(number, (number.exponent % 3 + 3) % 3 + 1, digits + 1);
}

template <typename Magnitude>
std::string fixed(const Magnitude &magnitude, int digits) {
  const Digits all = digitsOf(magnitude);
  const int whole = all.exponent + 1;
  if (whole > std::max(MaxDisplayDigits, all.count()))
    return scientific(magnitude, digits);
  const Digits number = rounded(magnitude, whole + digits);
  if (number.digits.empty() && !all.digits.empty())
    return scientific(magnitude, digits);
  return withPoint(number, number.exponent + 1, digits);
}

/// For any notation but the standard one.
template <typename Magnitude>
std::string withDigits(const Magnitude &magnitude, Notation notation, int digits) {
  return notation == Notation::Fixed        ? fixed(magnitude, digits)
         : notation == Notation::Scientific ? scientific(magnitude, digits)
                                            : engineering(magnitude, digits);
}

/// Takes away the point that no digit follows, and puts a dot after the digits if `isRounded`.
void markRounding(std::string &text, bool isRounded) {
  size_t end = std::min(text.find('E'), text.size());
  if (text[end - 1] == '.')
    text.erase(--end, 1);
  if (isRounded)
    text.insert(end, ".");
}

std::string withSign(std::string text, bool isNegative, NumberStyle style) {
  if (style.hasDecimalComma)
    std::ranges::replace(text, '.', ',');
  return isNegative ? "-" + text : text;
}

} // namespace

std::string formatReal(double number, Notation notation, int digits, NumberStyle style) {
  if (std::isnan(number))
    return "NaN";
  const double magnitude = std::abs(number);
  if (style.keepsEveryBit && notation == Notation::Standard && !std::isinf(number))
    return withSign(standard(digitsOf(magnitude), style), std::signbit(number), style);
  return withSign(std::isinf(number) ? "∞"
                  : notation == Notation::Standard
                      ? standard(rounded(magnitude, StandardDigits), style)
                      : withDigits(magnitude, notation, digits),
                  number < 0, style);
}

std::string formatDecimal(const Decimal &number, Notation notation, int digits, NumberStyle style) {
  if (number.isInfinite)
    return formatReal(number.toReal(), notation, digits, style);
  Digits magnitude{number.coefficient.absolute().toString(), static_cast<int>(number.magnitude())};
  magnitude.trimZeros();
  std::string text = notation == Notation::Standard ? standard(magnitude, style)
                                                    : withDigits(magnitude, notation, digits);
  if (style.marksRounding)
    markRounding(text, number.isRounded);
  return withSign(std::move(text), number.sign() < 0, style);
}

} // namespace rpl
