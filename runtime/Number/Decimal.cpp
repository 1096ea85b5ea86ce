#include "rpl/Number/Decimal.h"

#include "BigIntAccess.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace rpl {
namespace {

mpz_ptr native(BigInt &number) { return BigIntAccess::of(number).backend().data(); }
mpz_srcptr native(const BigInt &number) { return BigIntAccess::of(number).backend().data(); }

/// The coefficient that the number has with an exponent no greater than its own.
BigInt coefficientAt(const Decimal &number, int64_t exponent) {
  return number.exponent == exponent ? number.coefficient
                                     : number.coefficient * powerOfTen(number.exponent - exponent);
}

/// Rounds a result of more than `digits` digits, beyond which more follow unless `isExact`.
Decimal roundedTruncation(Decimal result, bool isExact, int digits) {
  if (isExact)
    return result.rounded(digits).withoutTrailingZeros();
  result.coefficient = result.coefficient * 10 + result.sign();
  --result.exponent;
  return result.rounded(digits);
}

/// `half` compares the digits that are dropped, which are not all zero, with half a unit.
bool roundsAway(DecimalRounding rounding, int sign, int half, bool isOdd) {
  switch (rounding) {
  case DecimalRounding::HalfEven:
    return half > 0 || (half == 0 && isOdd);
  case DecimalRounding::HalfUp:
    return half >= 0;
  case DecimalRounding::Floor:
    return sign < 0;
  case DecimalRounding::Ceiling:
    return sign > 0;
  case DecimalRounding::TowardZero:
    break;
  }
  return false;
}

} // namespace

BigInt powerOfTen(int64_t exponent) {
  BigIntAccess::requireRoomFor(static_cast<double>(exponent) * std::log2(10.0));
  BigInt power;
  mpz_ui_pow_ui(native(power), 10, exponent);
  return power;
}

Decimal Decimal::parse(std::string_view text) {
  constexpr int64_t Enormous = 1'000'000'000;
  const size_t mark = text.find_first_of("Ee");
  int64_t exponent = 0;
  if (mark != std::string_view::npos) {
    for (const char digit : text.substr(mark + 1))
      if (digit >= '0' && digit <= '9')
        exponent = std::min(exponent * 10 + (digit - '0'), Enormous);
    if (text.substr(mark + 1).starts_with('-'))
      exponent = -exponent;
  }
  std::string digits(text.substr(0, mark));
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int64_t>(digits.size() - point);
  }
  return Decimal{BigInt::fromDigits(digits), exponent}.withoutTrailingZeros();
}

Decimal Decimal::fromReal(double number) {
  if (std::isnan(number))
    fail(ErrorCode::UndefinedResult);
  if (std::isinf(number))
    return infinity(number < 0 ? -1 : 1);
  std::array<char, 32> text{};
  return parse(
      {text.data(),
       std::to_chars(text.begin(), text.end(), number, std::chars_format::scientific).ptr});
}

double Decimal::toReal() const {
  if (isInfinite)
    return sign() * HUGE_VAL;
  return std::strtod((coefficient.toString() + "E" + std::to_string(exponent)).c_str(), nullptr);
}

int64_t Decimal::digitCount() const { return static_cast<int64_t>(coefficient.digitCount()); }
int64_t Decimal::magnitude() const { return sign() == 0 ? 0 : exponent + digitCount() - 1; }

bool Decimal::isWhole() const {
  return !isInfinite && (exponent >= 0 || withoutTrailingZeros().exponent >= 0);
}

BigInt Decimal::toInteger(DecimalRounding rounding) const {
  return coefficientAt(roundedAt(0, rounding), 0);
}

Decimal Decimal::absolute() const { return sign() < 0 ? -*this : *this; }

Decimal Decimal::withoutTrailingZeros() const {
  if (sign() == 0)
    return {0, 0, isRounded};
  Decimal result = *this;
  result.exponent += static_cast<int64_t>(
      mpz_remove(native(result.coefficient), native(coefficient), native(BigInt(10))));
  return result;
}

Decimal Decimal::roundedAt(int64_t lowest, DecimalRounding rounding) const {
  if (exponent >= lowest || isInfinite)
    return *this;
  // Any unit beyond ten times the coefficient leaves the same quotient and remainder.
  const auto bound = static_cast<int64_t>(mpz_sizeinbase(native(coefficient), 10)) + 1;
  const BigInt unit = powerOfTen(std::min(lowest - exponent, bound));
  Decimal result{0, lowest, isRounded};
  BigInt rest;
  mpz_tdiv_qr(native(result.coefficient), native(rest), native(coefficient), native(unit));
  if (rest.sign() == 0)
    return result;
  result.isRounded = true;
  mpz_mul_2exp(native(rest), native(rest), 1);
  if (roundsAway(rounding, sign(), mpz_cmpabs(native(rest), native(unit)),
                 result.coefficient.lowWord() % 2 != 0))
    result.coefficient = result.coefficient + sign();
  return result;
}

Decimal Decimal::rounded(int64_t digits, DecimalRounding rounding) const {
  return roundedAt(exponent + digitCount() - digits, rounding);
}

Decimal operator-(const Decimal &number) {
  Decimal result = number;
  mpz_neg(native(result.coefficient), native(result.coefficient));
  return result;
}

Decimal operator+(const Decimal &left, const Decimal &right) {
  const int64_t exponent = std::min(left.exponent, right.exponent);
  return {coefficientAt(left, exponent) + coefficientAt(right, exponent), exponent,
          left.isRounded || right.isRounded};
}

Decimal operator-(const Decimal &left, const Decimal &right) { return left + -right; }

Decimal operator*(const Decimal &left, const Decimal &right) {
  return {left.coefficient * right.coefficient, left.exponent + right.exponent,
          left.isRounded || right.isRounded};
}

std::strong_ordering operator<=>(const Decimal &left, const Decimal &right) {
  const int sign = left.sign();
  if (sign != right.sign() || sign == 0)
    return sign <=> right.sign();
  if (left.isInfinite || right.isInfinite)
    return (left.isInfinite ? sign : 0) <=> (right.isInfinite ? sign : 0);
  if (const int64_t gap = left.magnitude() - right.magnitude(); gap != 0)
    return gap * sign <=> 0;
  return (left - right).sign() <=> 0;
}

Decimal floorModulo(const Decimal &dividend, const Decimal &divisor) {
  if (divisor.sign() == 0)
    return dividend;
  Decimal result{0, std::min(dividend.exponent, divisor.exponent),
                 dividend.isRounded || divisor.isRounded};
  mpz_fdiv_r(native(result.coefficient), native(coefficientAt(dividend, result.exponent)),
             native(coefficientAt(divisor, result.exponent)));
  return result;
}

Decimal roundedSum(const Decimal &left, const Decimal &right, int digits) {
  if (left.exponent < right.exponent)
    return roundedSum(right, left, digits);
  // Far below all digits that matter, only the sign of an operand counts.
  const int64_t negligible = left.exponent - digits - 2;
  if (left.sign() != 0 && right.exponent < negligible && right.magnitude() < negligible)
    return (left + Decimal{right.sign(), negligible, right.isRounded}).rounded(digits);
  return (left + right).rounded(digits);
}

Decimal roundedQuotient(const Decimal &dividend, const Decimal &divisor, int digits) {
  const int64_t shift =
      std::max<int64_t>(0, digits + 1 + divisor.digitCount() - dividend.digitCount());
  Decimal result{0, dividend.exponent - divisor.exponent - shift,
                 dividend.isRounded || divisor.isRounded};
  BigInt rest;
  mpz_tdiv_qr(native(result.coefficient), native(rest),
              native(coefficientAt(dividend, dividend.exponent - shift)),
              native(divisor.coefficient));
  return roundedTruncation(std::move(result), rest.sign() == 0, digits);
}

Decimal roundedSquareRoot(const Decimal &number, int digits) {
  int64_t exponent = number.exponent - std::max<int64_t>(0, 2 * digits + 2 - number.digitCount());
  exponent -= exponent & 1;
  Decimal result{0, exponent / 2, number.isRounded};
  BigInt rest;
  mpz_sqrtrem(native(result.coefficient), native(rest), native(coefficientAt(number, exponent)));
  return roundedTruncation(std::move(result), rest.sign() == 0, digits);
}

} // namespace rpl
