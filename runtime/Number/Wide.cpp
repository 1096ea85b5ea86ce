#include "rpl/Number/Wide.h"

#include <cmath>
#include <gmp.h>

namespace rpl {
namespace {

using WideLimbs = std::array<mp_limb_t, 4>;
static_assert(GMP_NUMB_BITS == 64);

WideLimbs limbsOf(UInt256 number) {
  return {lowWord(number.low), highWord(number.low), lowWord(number.high), highWord(number.high)};
}

mp_size_t limbCount(UInt256 number) {
  return number.high == 0 ? 2 : highWord(number.high) == 0 ? 3 : 4;
}

} // namespace

WideResult wideQuotient(UInt256 dividend, UInt128 divisor) {
  if (dividend.high == 0) {
    const UInt128 quotient = dividend.low / divisor;
    return {quotient, dividend.low - quotient * divisor};
  }
  if (highWord(divisor) == 0) {
    const UInt128 top = joinWords(lowWord(dividend.high), highWord(dividend.low));
    const uint64_t high = lowWord(top / divisor);
    const UInt128 rest = joinWords(lowWord(top) - high * lowWord(divisor), lowWord(dividend.low));
    const uint64_t low = lowWord(rest / divisor);
    return {joinWords(high, low), lowWord(rest) - low * lowWord(divisor)};
  }
  WideLimbs rest = limbsOf(dividend);
  WideLimbs quotient{};
  mpn_tdiv_qr(quotient.data(), rest.data(), 0, rest.data(), limbCount(dividend),
              limbsOf({0, divisor}).data(), 2);
  return {joinWords(quotient[1], quotient[0]), joinWords(rest[1], rest[0])};
}

WideResult wideSquareRoot(UInt256 number) {
  constexpr int NearlyExactBits = 100;
  if (number.high == 0 && number.low >> NearlyExactBits == 0) {
    // The root of the nearest binary real is off by at most one.
    const double real = static_cast<double>(highWord(number.low)) * 0x1p64 +
                        static_cast<double>(lowWord(number.low));
    auto root = static_cast<uint64_t>(static_cast<int64_t>(std::sqrt(real))) + 1;
    while (UInt128{root} * root > number.low)
      --root;
    return {root, number.low - UInt128{root} * root};
  }
  WideLimbs root{};
  mpn_sqrtrem(root.data(), nullptr, limbsOf(number).data(), limbCount(number));
  const UInt128 value = joinWords(root[1], root[0]);
  return {value, number.low - value * value};
}

} // namespace rpl
