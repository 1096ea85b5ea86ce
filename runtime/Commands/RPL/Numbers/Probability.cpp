// Factorials, combinations and random numbers. Counts of integers are exact; a real argument gives
// a real.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Number/NumberTheory.h"
#include "rpl/Object/DecimalMath.h"

#include <chrono>
#include <complex>
#include <numbers>

namespace rpl {
namespace {

constexpr double Infinity = std::numeric_limits<double>::infinity();
/// A product of this many factors of at least 2 is too large for a real.
constexpr int64_t TooManyFactors = 1024;

double realGamma(double x, AngleMode /*mode*/) {
  if (x != std::trunc(x))
    return std::tgamma(x);
  if (x <= 0)
    return NotReal;
  return x < TooManyFactors ? factorial(static_cast<uint64_t>(x) - 1).toReal() : Infinity;
}

double checkedGamma(double x) { return requireValue(realGamma(x, {}), ErrorCode::InfiniteResult); }

/// Stirling's series, after moving the argument to where that is accurate. Extended reals have room
/// for the factors of any result, and digits for its large phase.
std::complex<long double> complexGamma(std::complex<long double> z) {
  constexpr long double Pi = std::numbers::pi_v<long double>;
  if (z.imag() == 0)
    return checkedGamma(static_cast<double>(z.real()));
  if (z.real() < 0) {
    // Further out the result is far below any real.
    if (std::abs(z.real()) + std::abs(z.imag()) > 1000)
      return 0;
    // Taking the whole part off first keeps the digits of the distance from a pole.
    const long double whole = std::round(z.real());
    const long double sign = std::fmod(whole, 2) == 0 ? 1 : -1;
    return sign * Pi / (std::sin(Pi * (z - whole)) * complexGamma(1.0L - z));
  }
  std::complex<long double> divisor = 1;
  for (; z.real() < 16; z += 1.0L)
    divisor *= z;
  std::complex<long double> series = 0;
  for (const long double term : {1.0L / 1188, -1.0L / 1680, 1.0L / 1260, -1.0L / 360, 1.0L / 12})
    series = series / (z * z) + term;
  return std::exp((z - 0.5L) * std::log(z) - z + series / z) * std::sqrt(2 * Pi) / divisor;
}

RealResult factorialOf(Environment &environment, RealNumber number) {
  const Arithmetic &arithmetic = environment.arithmetic;
  const double real = toReal(number);
  const bool isExact = number->is(kinds::Integer) && arithmetic.model.hasExactIntegers();
  if (real < 0 || number->is(kinds::Real) || (!isExact && real >= TooManyFactors)) {
    if (!arithmetic.model.isDecimal())
      return Value::real(checkedGamma(real + 1));
    const Arithmetic wide = withGuardDigits(arithmetic, arithmetic.model.precision() + GuardDigits);
    return decimal::apply(arithmetic, Elementary::Gamma, wide.add(number, Value::integer(1)));
  }
  return arithmetic.whole(factorial(number->is(Kind::Int) ? number->asInt() : INT64_MAX));
}

RealResult countSelections(const Arithmetic &arithmetic, const Value &from, const Value &taken,
                           bool orderCounts) {
  const BigInt total = toWhole(from);
  const BigInt chosen = toWhole(taken);
  if (total.sign() < 0 || chosen.sign() < 0)
    fail(ErrorCode::BadArgumentValue, "a count cannot be negative");
  const bool ofIntegers = from.is(kinds::Integer) && taken.is(kinds::Integer);
  BigInt count = 0;
  if (chosen <= total) {
    const int64_t factors =
        (orderCounts ? chosen : std::min(chosen, total - chosen)).toInt().value_or(INT64_MAX);
    // Four factors of at least 2 make more than a power of ten.
    const int64_t limit =
        arithmetic.model.isDecimal() ? 4 * int64_t{arithmetic.maxExponent} : TooManyFactors;
    if (factors > limit && !(ofIntegers && arithmetic.model.hasExactIntegers()))
      return Value::real(Infinity);
    count = orderCounts ? factorial(factors) : 1;
    count = count * binomial(total, factors);
  }
  return ofIntegers ? arithmetic.whole(std::move(count))
                    : arithmetic.inexact(Value::integer(std::move(count)));
}

void seedRandom(Environment &environment, double seed) {
  if (!std::isfinite(seed))
    fail(ErrorCode::BadArgumentValue);
  if (seed == 0) {
    constexpr int64_t TwelveDigits = 1'000'000'000'000;
    const auto ticks = std::chrono::system_clock::now().time_since_epoch().count();
    seed = static_cast<double>(ticks % TwelveDigits + 1);
  }
  environment.randomState = randomStateFor(seed);
}

} // namespace

void addProbabilityCommands(CommandTable &table) {
  table.beginFamily("Reals");
  table.add("!", "n -> n!", "Gives the factorial; for a real, Γ(x+1).", factorialOf)
      .function()
      .reserved()
      .example("20 ! ==> 2432902008176640000");
  table.add("FACT", "n -> n!", "Gives the factorial, as ! does.", factorialOf)
      .function()
      .reserved()
      .example("0.5 FACT ==> 0.886226925453");
  table.add("GAMMA", "x -> Γ(x)", "Gives the gamma function.", checkedGamma)
      .on([](Complex z) { return fromStandard(std::complex<double>(complexGamma({z.re, z.im}))); })
      .onReals(realGamma)
      .function()
      .example("5 GAMMA ==> 24.");
  const auto selections = [](bool orderCounts) {
    return [orderCounts](Environment &environment, RealNumber total, RealNumber chosen) {
      return countSelections(environment.arithmetic, total, chosen, orderCounts);
    };
  };
  table.add("COMB", "n k -> count", "Counts the ways to choose k of n things.", selections(false))
      .function()
      .reserved()
      .example("5 2 COMB ==> 10");
  table.add("PERM", "n k -> count", "Counts the ways to line up k of n things.", selections(true))
      .function()
      .reserved()
      .example("5 2 PERM ==> 20");
  table.add("RAND", "-> x", "Gives the next random number between 0 and 1, as an HP would.")
      .on([](Environment &environment) { return nextRandom(environment.randomState); })
      .primitive(Primitive::Random)
      .function()
      .reserved()
      .example("RAND ==> 0.529199358633");
  table
      .add("RDZ", "seed ->",
           "Seeds RAND; 0 takes a seed from the clock. Strings give unrelated streams.", seedRandom)
      .on([](Environment &environment, const String &seed) {
        uint64_t state = scatteredRandomState(0, seed.size());
        for (size_t index = 0; index < seed.size(); ++index)
          state = scatteredRandomState(state, seed[index]);
        environment.randomState = state;
      })
      .reserved()
      .example("1 RDZ RAND ==> 0.731362440213");
}

} // namespace rpl
