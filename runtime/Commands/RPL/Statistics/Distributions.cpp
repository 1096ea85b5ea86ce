// Probability distributions.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Numerics/BigFloat.h"
#include "rpl/Numerics/Tails.h"

#include <numbers>

namespace rpl {
namespace {

using Chance = Result<Kind::Real>;

void requirePositive(const Value &parameter) {
  if (signOf(parameter) <= 0 || !isfinite(BigFloat(parameter)))
    fail(ErrorCode::BadArgumentValue, "a variance or a degree of freedom must be positive");
}

long double toLongDouble(const Value &number) {
  if (number.is(Kind::Int | Kind::Real))
    return requireValue(toReal(number));
  // Within these bounds, extended reals have room for a product of two.
  const BigFloat exact(number);
  if (exact.sign() != 0 && isfinite(exact) && std::abs(exact.exponent()) > 6644)
    fail(ErrorCode::BadArgumentValue, "the distributions take numbers within 1E±2000");
  return exact.toLongDouble();
}

long double toFreedom(const Value &number) {
  requirePositive(number);
  return toLongDouble(number);
}

/// Has all its digits even where the two numbers are very close.
long double logRatio(const Arithmetic &arithmetic, const Value &x, const Value &centre) {
  const BigFloat::Precision precision(2 * resultBits(arithmetic));
  const BigFloat ratio = BigFloat(x) / BigFloat(centre);
  const long double excess = (ratio - 1).toLongDouble();
  return std::abs(excess) < 0.5 ? std::log1p(excess) : std::log(ratio.toLongDouble());
}

/// A decimal gets no more digits than are known.
Value toChance(Arithmetic arithmetic, long double chance) {
  constexpr uint16_t KnownDigits = 16;
  if (!arithmetic.model.isDecimal())
    return Value::real(requireValue(static_cast<double>(chance)));
  arithmetic.model =
      arithmetic.model.withDigits(std::min<int>(arithmetic.model.precision(), KnownDigits));
  return BigFloat(chance).toValue(arithmetic);
}

/// Applies `formula` to (x - mean) / √(2·variance) and √(2·variance): in extended reals if that is
/// enough, and otherwise in longer ones.
template <typename Formula>
Value ofNormal(const Arithmetic &arithmetic, const Value &mean, const Value &variance,
               const Value &x, Formula formula) {
  requirePositive(variance);
  if (!arithmetic.model.isDecimal()) {
    const long double width = std::sqrt(2 * toLongDouble(variance));
    return toChance(arithmetic, formula((toLongDouble(x) - toLongDouble(mean)) / width, width));
  }
  const BigFloat::Precision precision(resultBits(arithmetic) + 32);
  const BigFloat width = sqrt(2 * BigFloat(variance));
  const BigFloat distance(withGuardDigits(arithmetic).subtract(x, mean));
  return formula(distance / width, width).toValue(arithmetic);
}

struct NormalTail {
  long double operator()(long double z, long double /*width*/) const { return std::erfc(z) / 2; }
  BigFloat operator()(const BigFloat &z, const BigFloat & /*width*/) const {
    return z.apply(mpfr_erfc) / 2;
  }
};

struct NormalDensity {
  long double operator()(long double z, long double width) const {
    return std::exp(-z * z) * std::numbers::inv_sqrtpi_v<long double> / width;
  }
  BigFloat operator()(const BigFloat &z, const BigFloat &width) const {
    return (-z * z).apply(mpfr_exp) / (sqrt(BigFloat(-1).apply(mpfr_acos)) * width);
  }
};

Chance normalTail(Environment &environment, RealNumber mean, RealNumber variance, RealNumber x) {
  return ofNormal(environment.arithmetic, mean, variance, x, NormalTail());
}

Chance normalDensity(Environment &environment, RealNumber mean, RealNumber variance, RealNumber x) {
  return ofNormal(environment.arithmetic, mean, variance, x, NormalDensity());
}

Chance chiSquareTail(Environment &environment, RealNumber freedom, RealNumber x) {
  const Arithmetic &arithmetic = environment.arithmetic;
  const long double shape = toFreedom(freedom) / 2;
  const long double point = toLongDouble(x);
  return toChance(arithmetic,
                  point <= 0 ? 1 : gammaTail(shape, point / 2, logRatio(arithmetic, x, freedom)));
}

Chance snedecorTail(Environment &environment, RealNumber above, RealNumber below, RealNumber x) {
  const Arithmetic &arithmetic = environment.arithmetic;
  const long double a = toFreedom(above) / 2;
  const long double b = toFreedom(below) / 2;
  const long double point = toLongDouble(x);
  return toChance(arithmetic,
                  point <= 0 ? 1
                             : ratioTail(a, b, point, logRatio(arithmetic, x, Value::integer(1))));
}

Chance studentTail(Environment &environment, RealNumber freedom, RealNumber x) {
  const long double b = toFreedom(freedom) / 2;
  const long double point = toLongDouble(x);
  const long double square = point * point;
  const long double beyond = point == 0 ? 0.5 : ratioTail(0.5, b, square, std::log(square)) / 2;
  return toChance(environment.arithmetic, point < 0 ? 1 - beyond : beyond);
}

} // namespace

void addDistributionCommands(CommandTable &table) {
  table.beginFamily("Statistics");
  table.add("UTPN", "mean variance x -> p", "Gives the chance that a normal variable exceeds x.")
      .on(normalTail)
      .function()
      .reserved()
      .example("0 1 1 UTPN ==> 0.158655253931");
  table.add("UTPT", "n x -> p", "Gives the chance that Student's t exceeds x.", studentTail)
      .function()
      .reserved()
      .example("1 1 UTPT ==> 0.25");
  table.add("UTPC", "n x -> p", "Gives the chance that χ² exceeds x.", chiSquareTail)
      .function()
      .reserved()
      .example("2 2 UTPC ==> 0.367879441171");
  table.add("UTPF", "n1 n2 x -> p", "Gives the chance that Snedecor's F exceeds x.", snedecorTail)
      .function()
      .reserved()
      .example("2 2 3 UTPF ==> 0.25");
  table.add("NDIST", "mean variance x -> y", "Gives the normal density at x.", normalDensity)
      .function()
      .example("0 1 0 NDIST ==> 0.398942280401");
}

} // namespace rpl
