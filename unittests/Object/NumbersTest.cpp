#include "rpl/Object/Numbers.h"
#include "rpl/Number/Error.h"

#include <cmath>
#include <gtest/gtest.h>

namespace rpl {
namespace {

constexpr Arithmetic Exact;
constexpr Arithmetic AllReals{.model = NumberModel::binary(MaxExactInReal)};

TEST(Numbers, IntegersGrowAndShrinkAcrossTheMachineWord) {
  const Value big = Exact.add(Value::integer(INT64_MAX), Value::integer(1));
  EXPECT_EQ(big.kind(), Kind::BigInt);
  EXPECT_TRUE(Exact.negate(big).isIdenticalTo(Value::integer(INT64_MIN)));
  EXPECT_EQ(Exact.divide(Value::integer(INT64_MIN), Value::integer(-1)).kind(), Kind::BigInt);
}

TEST(Numbers, WholeNumbersTurnRealPastTheLimit) {
  EXPECT_EQ(AllReals.whole(MaxExactInReal).kind(), Kind::Int);
  EXPECT_EQ(AllReals.add(Value::integer(MaxExactInReal), Value::integer(2)).kind(), Kind::Real);
  EXPECT_EQ(AllReals.power(Value::integer(2), Value::integer(100)).asReal(), 0x1p100);
  EXPECT_EQ(Exact.wholeFromReal(0x1p100).kind(), Kind::BigInt);
}

TEST(Numbers, DivisionGivesAnIntegerOnlyWhereItIsExact) {
  EXPECT_TRUE(Exact.divide(Value::integer(6), Value::integer(3)).isIdenticalTo(Value::integer(2)));
  EXPECT_TRUE(Exact.divide(Value::integer(7), Value::integer(2)).isIdenticalTo(Value::real(3.5)));
  EXPECT_THROW(static_cast<void>(Exact.divide(Value::real(1), Value::integer(0))), Error);
}

TEST(Numbers, AFractionalPowerOfANegativeNumberIsComplex) {
  EXPECT_EQ(toComplex(Exact.power(Value::integer(-4), Value::real(0.5))), (Complex{0, 2}));
}

TEST(Numbers, ComparesHugeIntegersWithRealsExactly) {
  const Value huge = Value::integer(BigInt(2).power(100) + 1);
  EXPECT_TRUE(compareNumbers(huge, Value::real(0x1p100)) > 0);
  EXPECT_TRUE(compareNumbers(Value::real(INFINITY), huge) > 0);
}

TEST(Numbers, AnIndexIsRoundedAndMustFit) {
  EXPECT_EQ(toRoundedInt(Value::real(2.5)), 3);
  EXPECT_THROW(toRoundedInt(Value::real(1e30)), Error);
  EXPECT_THROW(toRoundedInt(Value::binary(1)), Error);
}

} // namespace
} // namespace rpl
