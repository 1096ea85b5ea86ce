#include "rpl/Object/Unit.h"

#include <gtest/gtest.h>
#include <numbers>

namespace rpl {
namespace {

Units read(std::string_view text) {
  size_t position = 0;
  return Units::read(text, position);
}

TEST(Conversion, IsTheIdentityOnlyForTheSameFactors) {
  EXPECT_TRUE(conversionBetween(read("kg*m"), read("m*kg"))->isIdentity);
  EXPECT_TRUE(conversionBetween({}, {})->isIdentity);
  EXPECT_FALSE(conversionBetween(read("N"), read("kg*m/s^2"))->isIdentity);
  EXPECT_FALSE(conversionBetween(read("m"), read("s")));
}

TEST(Conversion, IsAFractionAndAnIrrationalFactor) {
  const Conversion conversion = *conversionBetween(read("°"), read("r"));
  EXPECT_EQ(conversion.multiplier.asInt(), 1);
  EXPECT_FALSE(conversion.shift.isDefined());
  EXPECT_EQ(conversion.divisor.asInt(), 180);
  EXPECT_EQ(conversion.irrational, std::numbers::pi);
}

TEST(Conversion, ShiftsBetweenTemperatureScales) {
  const Conversion conversion = *conversionBetween(read("°C"), read("°F"));
  EXPECT_EQ(conversion.multiplier.asInt(), 900);
  EXPECT_EQ(conversion.shift.asInt(), 16000);
  EXPECT_EQ(conversion.divisor.asInt(), 500);
  EXPECT_FALSE(canBeAdded(read("°C"), read("°F")));
  EXPECT_TRUE(canBeAdded(read("K"), read("°R")));
  EXPECT_TRUE(canBeAdded(read("°C/s"), read("°F/s")));
}

} // namespace
} // namespace rpl
