#include "rpl/Object/NumberModel.h"

#include "rpl/Object/Numbers.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

TEST(NumberModel, PromotesToTheNarrowestDomain) {
  constexpr NumberModel Binary = NumberModel::binary();
  EXPECT_EQ(Binary.promote(Kind::Int, Kind::BigInt), Domain::Integer);
  EXPECT_EQ(Binary.promote(Kind::Int, Kind::Decimal), Domain::Binary);
  EXPECT_EQ(Binary.promote(Kind::Real, Kind::Complex), Domain::BinaryComplex);
  EXPECT_EQ(NumberModel::decimal(12).promote(Kind::Int, Kind::Int), Domain::Integer);
  EXPECT_EQ(NumberModel::decimal(12).promote(Kind::Real, Kind::Complex), Domain::Decimal);
  EXPECT_EQ(NumberModel::extended().promote(Kind::Int, Kind::Extended), Domain::Extended);
}

TEST(NumberModel, ArithmeticGivesTheKindsThatItPromises) {
  for (const NumberModel model :
       {NumberModel::binary(), NumberModel::decimal(12), NumberModel::decimal(50)}) {
    const Arithmetic arithmetic{.model = model};
    const Value third = arithmetic.divide(Value::integer(1), Value::integer(3));
    EXPECT_TRUE(third.is(model.resultKinds(Kind::Real)));
    EXPECT_TRUE(
        arithmetic.add(third, Value::of(Complex{0, 1})).is(model.resultKinds(Kind::Complex)));
  }
}

TEST(NumberModel, WholeNumbersFollowThePrecisionUnlessTheyAreExact) {
  const NumberModel calculator = NumberModel::decimal(12, 1'000'000'000'000);
  EXPECT_EQ(calculator.withPrecision(5).wholeLimit(), 100'000);
  EXPECT_EQ(calculator.withPrecision(0).wholeLimit(), MaxExactInReal);
  EXPECT_EQ(calculator.withDigits(5).wholeLimit(), calculator.wholeLimit());
  EXPECT_TRUE(NumberModel::binary().withPrecision(5).hasExactIntegers());
}

TEST(NumberModel, CompiledCodeServesAnyPrecisionOfOneRadix) {
  EXPECT_TRUE(NumberModel::decimal(13).sharesCodeWith(NumberModel::decimal(30)));
  EXPECT_FALSE(NumberModel::decimal(12).sharesCodeWith(NumberModel::decimal(30)));
  EXPECT_FALSE(NumberModel::decimal(12).sharesCodeWith(NumberModel::binary()));
  EXPECT_FALSE(NumberModel::decimal(12).sharesCodeWith(NumberModel::decimal(12, 1000)));
}

} // namespace
} // namespace rpl
