// The decimal digits of extended reals.
#pragma once

#include "rpl/Number/Extended.h"

#include "rpl/Commands/Hypatia.h"

#include <cmath>

namespace rpl::hypatia {

inline bool isWhole(long double number) {
  // Adding this leaves a smaller number no bits for a fraction.
  constexpr long double Large = 0x1p63L;
  const long double size = std::abs(number);
  return size >= Large || size + Large - Large == size;
}
/// Whole, and of at most 18 digits.
inline bool isInteger(long double number) {
  return std::abs(number) < IntegerLimit && isWhole(number);
}

/// The same number that 1e`exponent` reads as.
long double powerOfTen(int exponent);
/// The power of ten of the first digit of a number other than 0.
int decimalExponent(long double number);

/// The size of `number` in units of its decimal place `places`, rounded. It must be below 1e18.
int64_t roundedUnits(long double number, int places, Rounding rounding);
/// Rounds to `places` after the point, or before it if that is negative.
long double roundToPlaces(long double number, int places, Rounding rounding);

} // namespace rpl::hypatia
