// The x87 extended reals of Hypatia: 64 bits of mantissa, so every machine integer is exact.
#pragma once

#include <string>

namespace rpl {

constexpr long double LargestExtended = 1e1000L;
constexpr long double SmallestExtended = 1e-1000L;
/// Whole numbers from here on are no longer taken to be exact.
constexpr long double IntegerLimit = 1e18L;

/// What becomes of an operator's result. Below the range it is 0, and above it NaN. With
/// `integerBias`, one below 1e15 that is whole when rounded to 17 digits becomes that whole number.
long double settled(long double result, bool integerBias);

/// -1, 0 or 1 as `left` is below, within `threshold` of, or above `right`. A difference of exactly
/// the threshold is not within it.
inline int compareWithin(long double left, long double right, long double threshold) {
  const long double difference = left - right;
  if (difference < threshold && difference > -threshold)
    return 0;
  return static_cast<int>(difference > 0) - static_cast<int>(difference < 0);
}

/// The shortest text that reads back as `number`, for listings.
std::string extendedText(long double number);

} // namespace rpl
