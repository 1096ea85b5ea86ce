#include "rpl/Number/ShortIntegers.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

constexpr int64_t Edges[] = {INT64_MIN, INT64_MIN + 1, -7, -1, 0, 1, 6, INT64_MAX};

TEST(ShortIntegers, AViewEqualsItsNumber) {
  for (const int64_t number : Edges) {
    EXPECT_EQ(*BigIntView(number), BigInt(number));
    EXPECT_EQ(BigInt(*BigIntView(number)).toInt(), number);
  }
}

TEST(ShortIntegers, TwoWordsHoldAnyProduct) {
  for (const int64_t a : Edges)
    for (const int64_t b : Edges)
      EXPECT_EQ(fromTwoWords(__int128_t{a} * b), BigInt(a) * b);
}

TEST(ShortIntegers, ARemainderHasTheSignOfTheDivisor) {
  for (const int64_t base : Edges)
    for (const int64_t divisor : {INT64_MIN, -7L, -1L, 1L, 6L, INT64_MAX})
      for (const uint64_t exponent : {1, 2, 3}) {
        const BigInt dividend = BigInt(base).power(exponent) - 1;
        const BigInt remainder = dividend - floorQuotient(dividend, divisor) * divisor;
        EXPECT_EQ(floorRemainder(dividend, divisor), remainder.toInt());
        EXPECT_EQ(floorRemainder(dividend, BigInt(divisor)), remainder);
        EXPECT_EQ(exactQuotient(dividend, divisor).has_value(), remainder == 0);
      }
}

} // namespace
} // namespace rpl
