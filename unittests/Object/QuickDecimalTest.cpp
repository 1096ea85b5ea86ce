#include "rpl/Object/QuickDecimal.h"
#include "rpl/Object/Decimals.h"

#include <gtest/gtest.h>
#include <random>

namespace rpl {
namespace {

Value literal(std::string_view text) {
  return toValue({.model = NumberModel::decimal(34)}, Decimal::parse(text));
}

Value randomOperand(std::mt19937_64 &random) {
  if (random() % 5 == 0)
    return Value::integer(static_cast<int64_t>(random()) >> random() % 64);
  const std::string_view alphabet = std::array{"0123456789", "0123456789", "9", "05"}[random() % 4];
  std::string text = random() % 2 == 0 ? "-" : "";
  for (size_t count = 1 + random() % 34; count != 0; --count)
    text += alphabet[random() % alphabet.size()];
  const int spread = std::array{3, 25, 60, 480}[random() % 4];
  return literal(text + "E" + std::to_string(static_cast<int>(random() % (2 * spread)) - spread));
}

void expectSame(Words quick, const Value &general) {
  ASSERT_EQ(quick.tag == 0, general.isHeap());
  if (general.isHeap())
    return;
  const Decimal result = toDecimal(valueOf(quick));
  ASSERT_TRUE(result == toDecimal(general));
  ASSERT_EQ(result.isRounded, toDecimal(general).isRounded);
}

TEST(QuickDecimal, AgreesWithTheGeneralOperations) {
  std::mt19937_64 random(3);
  for (int round = 0; round < 10000 && !HasFailure(); ++round) {
    const Arithmetic with{.model = NumberModel::decimal(static_cast<int>(1 + random() % 36)),
                          .saturates = true,
                          .maxExponent = 499};
    const Value left = randomOperand(random);
    const Value right = with.inexact(randomOperand(random));
    if (right.isHeap())
      continue;
    const Words a = wordsOf(left);
    const Words b = wordsOf(right);
    SCOPED_TRACE(round);
    expectSame(quickAdd(with, a, b), decimal::add(with, left, right));
    expectSame(quickSubtract(with, a, b), decimal::subtract(with, left, right));
    expectSame(quickMultiply(with, a, b), decimal::multiply(with, left, right));
    expectSame(quickModulo(with, a, b), decimal::modulo(with, left, right));
    expectSame(quickSquareRoot(with, a), decimal::squareRoot(with, left));
    if (!isZero(right))
      expectSame(quickDivide(with, a, b), decimal::divide(with, left, right));
    expectSame(quickFloor(with, a),
               Value::integer(toDecimal(left).toInteger(DecimalRounding::Floor)));
    EXPECT_EQ(quickCompare(a, b), (toDecimal(left) - toDecimal(right)).sign());
  }
}

TEST(QuickDecimal, DividesIntegersExactlyWhereItCan) {
  constexpr Arithmetic Twelve{.model = NumberModel::decimal(12)};
  const auto quotient = [&](int64_t a, int64_t b) {
    const Words result =
        quickDivide(Twelve, wordsOf(Value::integer(a)), wordsOf(Value::integer(b)));
    return valueOf(result);
  };
  EXPECT_TRUE(quotient(INT64_MIN, 2).isIdenticalTo(Value::integer(INT64_MIN / 2)));
  EXPECT_TRUE(quotient(0, -5).isIdenticalTo(Value::integer(0)));
  EXPECT_EQ(quotient(1, 2).kind(), Kind::Decimal);
  EXPECT_FALSE(quotient(INT64_MIN, -1).isDefined());
  EXPECT_FALSE(quotient(1, 0).isDefined());
}

TEST(QuickDecimal, DeclaredResultsFollowTheRadix) {
  constexpr KindSet Declared = Kind::Int | Kind::Real | Kind::Complex;
  EXPECT_EQ(NumberModel().resultKinds(Declared), Declared);
  EXPECT_EQ(NumberModel::decimal(12).resultKinds(Declared),
            kinds::Decimal | Kind::Int | Kind::DecimalComplex);
}

TEST(QuickDecimal, ThirtyFourDigitsNeedNoHeap) {
  EXPECT_EQ(literal("-9.999999999999999999999999999999999E1000").kind(), Kind::Decimal);
  EXPECT_EQ(literal("1E2000").kind(), Kind::BigDecimal);
}

} // namespace
} // namespace rpl
