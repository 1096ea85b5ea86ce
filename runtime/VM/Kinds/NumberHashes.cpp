// Equal numbers of all kinds hash alike: a whole number as an integer, and any other as the binary
// real that it equals. Where there is no such real, the digits count, since any number of long
// numbers share the nearest one.
#include "Walks.h"
#include "rpl/Number/Error.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/Fractions.h"
#include "rpl/Object/ShortDecimal.h"

#include <cmath>

namespace rpl {
namespace {

uint64_t hashOfBits(double real) {
  return Hasher::combine(static_cast<uint64_t>(Kind::Real), std::bit_cast<uint64_t>(real));
}

uint64_t hashOfDigits(const Decimal &number) {
  const Decimal shortest = number.withoutTrailingZeros();
  return Hasher::combine(Hasher::ofText(shortest.coefficient.toString()), shortest.exponent);
}

uint64_t hashOfBinaryReal(double real) {
  constexpr double IntegerLimit = 0x1p63;
  if (std::isnan(real))
    fail(ErrorCode::BadArgumentValue, "a key cannot hold a NaN, which equals nothing");
  if (real != std::trunc(real) || std::isinf(real))
    return hashOfBits(real);
  if (real >= -IntegerLimit && real < IntegerLimit)
    return Hasher::ofWord(static_cast<int64_t>(real));
  return hashOfDigits({BigInt::fromReal(real)});
}

uint64_t hashOfDecimal(const Decimal &number) {
  if (number.isInfinite)
    return hashOfBinaryReal(number.toReal());
  if (!number.isWhole()) {
    const double nearest = number.toReal();
    return std::isfinite(nearest) && Decimal::fromReal(nearest) == number ? hashOfBits(nearest)
                                                                          : hashOfDigits(number);
  }
  if (number.magnitude() <= std::numeric_limits<int64_t>::digits10)
    if (const std::optional<int64_t> small = number.toInteger().toInt())
      return Hasher::ofWord(*small);
  return hashOfDigits(number);
}

/// With up to 15 digits, one correctly rounded division gives the real that it equals.
uint64_t hashOfShortDecimal(const Value &number) {
  constexpr uint64_t FifteenDigits = 1'000'000'000'000'000;
  constexpr int MostPlaces = 19;
  const ShortDecimal parts = ShortDecimal::of(wordsOf(number));
  if (parts.coefficient >= FifteenDigits || parts.exponent > 0 || parts.exponent < -MostPlaces)
    return hashOfDecimal(toDecimal(number));
  double scale = parts.isNegative() ? -1 : 1;
  for (int place = parts.exponent; place < 0; ++place)
    scale *= 10;
  return hashOfBinaryReal(static_cast<double>(lowWord(parts.coefficient)) / scale);
}

uint64_t hashOfFraction(const Value &fraction) {
  // No two fractions that short have the same nearest real.
  constexpr uint64_t ShortBits = 50;
  const BigInt numerator = toBigInt(rational::numerator(fraction));
  const BigInt denominator = toBigInt(rational::denominator(fraction));
  const auto places = static_cast<int64_t>(denominator.bitCount());
  if (const BigInt scale = powerOfTen(places); (scale % denominator).sign() == 0)
    return hashOfDecimal({numerator * (scale / denominator), -places});
  if (numerator.bitCount() + denominator.bitCount() <= ShortBits)
    return hashOfBits(toReal(fraction));
  return Hasher::combine(hashOfDigits({numerator}), hashOfDigits({denominator}));
}

} // namespace

uint64_t hashNumber(Hasher &hasher, const Value &number) {
  if (number.is(Kind::Int))
    return Hasher::ofWord(number.rawPayload());
  if (number.is(Kind::Real))
    return hashOfBinaryReal(number.asReal());
  if (number.is(Kind::Decimal))
    return hashOfShortDecimal(number);
  if (number.is(kinds::Fraction))
    return hashOfFraction(number);
  if (!number.is(kinds::Complex))
    return hashOfDecimal(toDecimal(number));
  const uint64_t re = hashNumber(hasher, realPart(number));
  const Value im = imaginaryPart(number);
  return isZero(im) ? re : Hasher::combine(re, hashNumber(hasher, im));
}

} // namespace rpl
