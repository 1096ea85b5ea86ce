// An integer beyond 1E308 has no binary real, yet its root or its product with a small real has.
// Such results are worked out in decimal, whose range is wide enough, and then rounded.
#pragma once

#include "rpl/Object/Numbers.h"

#include <limits>

namespace rpl {

inline bool isHugeInteger(const Value &number) {
  return number.is(Kind::BigInt) &&
         number.as<BigInt>().bitCount() >= std::numeric_limits<double>::max_exponent;
}

/// Its range holds every integer, and it has twice the digits of a binary real.
constexpr Arithmetic WideArithmetic{.model = NumberModel::decimal(35), .maxExponent = 999'999'999};

} // namespace rpl
