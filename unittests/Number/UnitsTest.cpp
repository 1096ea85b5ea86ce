#include "rpl/Number/Units.h"

#include "rpl/Number/Error.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

Units read(std::string_view text) {
  size_t position = 0;
  Units units = Units::read(text, position);
  EXPECT_EQ(position, text.size()) << text;
  return units;
}

double ratio(std::string_view from, std::string_view to) {
  EXPECT_TRUE(read(from).isConsistentWith(read(to))) << from;
  const Scale scale = read(from).scale() / read(to).scale();
  return BigInt::ratio(scale.numerator, scale.denominator) * scale.irrational;
}

TEST(Units, EveryRowOfTheTableIsWellFormed) {
#define UNIT(SYMBOL, FACTOR, UNITS) EXPECT_TRUE(read(SYMBOL).isConsistentWith(read(UNITS)));
#include "../../runtime/Number/UnitTable.def"
}

TEST(Units, PrintAsTheyAreRead) {
  for (const char *text : {"m", "kg*m/s^2", "J/(kg*K)", "1/s", "m^0.5", "°C", "1/(m*s^10)", "kΩ"})
    EXPECT_EQ(read(text).toString(), text);
  EXPECT_EQ(read("m/s/s*s^-1").toString(), "m/s^3");
  EXPECT_EQ(read("(m/s)^(2)").toString(), "m^2/s^2");
}

TEST(Units, EndBeforeWhatIsNoUnit) {
  for (const char *text : {"m/s*X", "m/s+1", "m/s*2", "m/s*1", "m/s)", "m/s^X", "m/s*(s+1)"}) {
    size_t position = 0;
    EXPECT_EQ(Units::read(text, position).toString(), "m/s");
    EXPECT_EQ(position, 3U) << text;
  }
  EXPECT_THROW(read("furlong"), Error);
  EXPECT_THROW(read(""), Error);
  EXPECT_THROW(read("m^99999"), Error);
  EXPECT_THROW(read(std::string(1000, '(') + "m"), Error);
}

TEST(Units, AWholeSymbolWinsOverAPrefix) {
  EXPECT_EQ(ratio("min", "s"), 60);
  EXPECT_EQ(ratio("Pa", "N/m^2"), 1);
  EXPECT_EQ(ratio("ha", "m^2"), 10000);
  EXPECT_EQ(ratio("dam", "dm"), 100);
}

TEST(Units, HaveTheirKnownSizes) {
  EXPECT_EQ(ratio("mi", "km"), 1.609344);
  EXPECT_EQ(ratio("gal", "l"), 3.785411784);
  EXPECT_EQ(ratio("kW*h", "MJ"), 3.6);
  EXPECT_EQ(ratio("grad", "°"), 0.9);
  EXPECT_NEAR(ratio("psi", "Pa"), 6894.757293168, 1e-8);
  EXPECT_NEAR(ratio("hp", "W"), 745.699871582, 1e-9);
  EXPECT_NEAR(ratio("acre", "m^2"), 4046.87260987, 1e-8);
  EXPECT_NEAR(ratio("pc", "lyr"), 3.26156377717, 1e-11);
}

TEST(Units, AreIdenticalWithTheSameFactorsInTheSameOrder) {
  EXPECT_TRUE(read("kg*m/s^2").isIdenticalTo(read("kg") * read("m/s") / read("s")));
  EXPECT_TRUE((read("m") / read("m")).isIdenticalTo(Units()));
  EXPECT_FALSE(read("kg*m").isIdenticalTo(read("m*kg")));
  EXPECT_EQ(read("kg*m"), read("m*kg"));
}

TEST(Units, DoNotPileUp) {
  const Units metre = read("m");
  for (int step = 1; step <= 20'000; ++step)
    EXPECT_EQ((metre.power(step / 64.0) * metre / metre).parts()[0].exponent, step / 64.0);
  EXPECT_LT(Units::recordCount(), 3000U);
}

TEST(Units, AreEncodedExactly) {
  for (const Units &units :
       {Units(), read("1/s*µm"), read("°C"), read("km*s").power(1.0 / 3), read("m").power(-1e-7)})
    EXPECT_TRUE(Units::decode(*units.encode()).isIdenticalTo(units)) << *units.encode();
  for (const char *text : {"m", "m^", "m^0", "m^2x", "m^nan", "furlong^1", "*"})
    EXPECT_THROW(Units::decode(text), Error) << text;
}

TEST(Units, ThatAreMadeUpHaveNoEncoding) {
  UnitDefinition lookalike;
  lookalike.symbol = "m";
  EXPECT_FALSE(Units(std::make_shared<const UnitDefinition>(lookalike)).encode());
}

} // namespace
} // namespace rpl
