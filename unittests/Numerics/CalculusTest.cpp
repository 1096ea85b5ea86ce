#include "rpl/Numerics/Calculus.h"

#include "rpl/Number/Error.h"

#include <cmath>
#include <gtest/gtest.h>
#include <numbers>
#include <vector>

namespace rpl {
namespace {

constexpr double Pi = std::numbers::pi;

#define OF_X(EXPRESSION) []([[maybe_unused]] double x) -> double { return EXPRESSION; }
#define EXPECT_DIGITS(DIGITS, ACTUAL, EXPECTED)                                                    \
  EXPECT_NEAR(ACTUAL, EXPECTED, std::abs(EXPECTED) * std::pow(10.0, -(DIGITS)))

double area(const RealMapping &function, double from, double to) {
  return static_cast<double>(integrate(function, from, to).value);
}

double root(const RealMapping &function, const std::vector<long double> &guesses) {
  return static_cast<double>(findRoot(function, guesses));
}

TEST(Integral, IsExactOnPolynomials) {
  for (int degree = 0; degree < 30; ++degree)
    EXPECT_DIGITS(14, area([=](double x) { return std::pow(x, degree); }, 0, 1),
                  1.0 / (degree + 1));
}

TEST(Integral, FollowsTheOrderOfItsLimits) {
  EXPECT_DIGITS(14, area(OF_X(std::sin(x)), Pi, 0), -2);
  EXPECT_EQ(area(OF_X(1 / x), 0, 0), 0);
  EXPECT_EQ(area(OF_X(x * x * x), -1, 1), 0);
}

TEST(Integral, AllowsSingularEnds) {
  EXPECT_DIGITS(12, area(OF_X(std::log(x)), 0, 1), -1);
  EXPECT_DIGITS(12, area(OF_X(std::log(1 - x)), 0, 1), -1);
  EXPECT_DIGITS(12, area(OF_X(1 / std::sqrt(x)), 0, 4), 4);
  EXPECT_DIGITS(12, area(OF_X(1 / std::sqrt(1 - x * x)), -1, 1), Pi);
  EXPECT_DIGITS(12, area(OF_X(std::pow(x, -0.9)), 0, 1), 10);
  EXPECT_DIGITS(12, area(OF_X(std::pow(2 - x, -2.0 / 3)), 1, 2), 3);
  EXPECT_DIGITS(12, area(OF_X(std::log(x) / std::sqrt(x)), 0, 1), -4);
}

TEST(Integral, AdaptsToKinksStepsPeaksAndWaves) {
  EXPECT_DIGITS(12, area(OF_X(std::abs(x - 0.3)), 0, 1), 0.29);
  EXPECT_DIGITS(12, area(OF_X(std::floor(x)), 0, 3.7), 5.1);
  EXPECT_DIGITS(12, area(OF_X(1 / (1e-6 + x * x)), -1, 2), 1e3 * (std::atan(2e3) + std::atan(1e3)));
  EXPECT_DIGITS(11, area(OF_X(std::sin(x)), 0, 1000), 1 - std::cos(1000));
  EXPECT_DIGITS(12, area(OF_X(std::sin(x) / x), -1, 1), 1.892166140734366);
  EXPECT_DIGITS(12, area(OF_X(x * std::exp(-x)), 0, 1e5), 1);
}

TEST(Integral, AllowsInfiniteLimits) {
  EXPECT_DIGITS(12, area(OF_X(std::exp(-x * x)), -INFINITY, INFINITY), std::sqrt(Pi));
  EXPECT_DIGITS(12, area(OF_X(std::pow(x, -1.5)), 4, INFINITY), 1);
}

TEST(Integral, RejectsDivergence) {
  EXPECT_THROW(area(OF_X(1 / x), 0, 1), Error);
  EXPECT_THROW(area(OF_X(1 / (x * x)), 0, 1), Error);
  EXPECT_THROW(area(OF_X(1 / (1 - x)), 0, 1), Error);
  EXPECT_THROW(area(OF_X(1 / x), 1, INFINITY), Error);
}

TEST(Root, FindsTheOneNearTheGuess) {
  EXPECT_EQ(root(OF_X(x * x - 4), {1}), 2);
  EXPECT_EQ(root(OF_X(x * x - 4), {-7}), -2);
  EXPECT_DIGITS(15, root(OF_X(std::sin(x)), {3}), Pi);
  EXPECT_DIGITS(15, root(OF_X(std::sin(x)), {5, 8}), 2 * Pi);
  EXPECT_EQ(root(OF_X(std::sin(x)), {0.5}), 0);
}

TEST(Root, CopesWithPoorGuesses) {
  EXPECT_DIGITS(15, std::abs(root(OF_X(x * x - 2), {0})), std::numbers::sqrt2);
  EXPECT_DIGITS(15, root(OF_X(std::log(x) - 1), {-5}), std::numbers::e);
  EXPECT_DIGITS(13, root(OF_X(std::log(x) + 50), {-5}), std::exp(-50));
  EXPECT_DIGITS(15, root(OF_X(std::atan(x - 3)), {1000}), 3);
  EXPECT_DIGITS(14, root(OF_X(x * x * x - 2 * x + 2), {1}), -1.7692923542386314);
  EXPECT_DIGITS(15, root(OF_X(x - 1e200), {1}), 1e200);
  EXPECT_DIGITS(15, root(OF_X(std::exp(x) - 1e100), {0}), 100 * std::numbers::ln10);
}

TEST(Root, FindsOneThatOnlyTouchesZero) {
  EXPECT_DIGITS(12, root(OF_X((x - 3) * (x - 3) * (x + 50)), {1}), 3);
  EXPECT_EQ(root(OF_X(x * x), {1}), 0);
  EXPECT_DIGITS(12, root(OF_X(std::sqrt(x - 2)), {5}), 2);
}

TEST(Root, PassesOverAPole) { EXPECT_DIGITS(15, root(OF_X(1 / (x - 1) - 0.25), {0, 2}), 5); }

TEST(Root, GivesTheExtremumOrTheJumpWhereThereIsNone) {
  EXPECT_DIGITS(7, root(OF_X((x - 2) * (x - 2) + 1), {10}), 2);
  EXPECT_DIGITS(15, root(OF_X(x < 2 ? -1 : 1), {0, 5}), 2);
}

TEST(Root, RejectsConstantAndUndefinedFunctions) {
  EXPECT_THROW(root(OF_X(1), {0}), Error);
  EXPECT_THROW(root(OF_X(NAN), {0}), Error);
}

TEST(Calculus, AFunctionOfBinary64GivesWhatItWouldAsAnyOther) {
  for (int step = 1; step <= 200; ++step) {
    const auto wave = [&](double x) -> long double {
      return std::exp(-x / step) * std::cos(x * step / 16) - x / 7;
    };
    const RealMapping general = [&](long double x) { return wave(static_cast<double>(x)); };
    const RealMapping special = RealMapping::ofBinary64(wave);
    for (const std::vector<long double> &guesses : {std::vector{0.0L, 9.0L}, {step / 10.0L}})
      EXPECT_EQ(findRoot(special, guesses), findRoot(general, guesses));
    EXPECT_EQ(integrate(special, 0, 3).value, integrate(general, 0, 3).value);
  }
}

} // namespace
} // namespace rpl
