// The functions of the HP 48G's equation library. They are fits to measurements, so binary64 has
// digits to spare.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Object/Unit.h"

#include <numbers>

namespace rpl {
namespace {

using Measure = Arg<kinds::RealNumber | Kind::Unit>;

/// A plain number is taken to be in those units.
double measuredIn(const Value &quantity, std::string_view units, bool mayBeZero = false) {
  const double number =
      toReal(quantity.is(Kind::Unit)
                 ? UnitArithmetic{}.convert(quantity.as<Unit>(), Units::named(units)).number
                 : quantity);
  if (!std::isfinite(number) || number < 0 || (number == 0 && !mayBeZero))
    fail(ErrorCode::BadArgumentValue, mayBeZero ? "it cannot be negative" : "it must be positive");
  return number;
}

/// Above laminar flow, Serghides' solution of Colebrook's equation.
double darcyFactor(Measure roughness, Measure reynolds) {
  constexpr double LaminarLimit = 2100;
  const double relative = measuredIn(roughness, "", /*mayBeZero=*/true);
  const double number = measuredIn(reynolds, "");
  if (number <= LaminarLimit)
    return 64 / number;
  const auto improved = [&](double term) {
    return -2 * std::log10(relative / 3.7 + term / number);
  };
  const double first = improved(12);
  const double second = improved(2.51 * first);
  const double curvature = improved(2.51 * second) - 2 * second + first;
  const double root =
      curvature == 0 ? second : first - (second - first) * (second - first) / curvature;
  return requireValue(1 / (root * root), ErrorCode::BadArgumentValue);
}

/// The share of a black body's radiation at wavelengths up to the given one.
double blackBodyShare(Environment &environment, Measure wavelength, Measure temperature) {
  const double secondConstant =
      environment.dialect.hasCalculatorConstants ? 0.01438769 : 0.0143877687750393;
  const double x =
      secondConstant / (measuredIn(wavelength, "m", true) * measuredIn(temperature, "K", true));
  const double scale = 15 / std::pow(std::numbers::pi, 4);
  if (x > 800)
    return 0;
  if (x < 0.1)
    return 1 - scale * x * x * x *
                   (1. / 3 - x / 8 + x * x / 60 - std::pow(x, 4) / 5040 + std::pow(x, 6) / 272160);
  double sum = 0;
  for (int count = static_cast<int>(40 / x) + 1; count > 0; --count) {
    const double y = count * x;
    sum += std::exp(-y) * (((y + 3) * y + 6) * y + 6) / std::pow(count, 4);
  }
  return scale * sum;
}

/// Dranchuk, Purvis and Robinson's equation of state, solved for the reduced density.
double compressibility(Measure reducedTemperature, Measure reducedPressure) {
  const double t = measuredIn(reducedTemperature, "");
  const double pressure = measuredIn(reducedPressure, "", /*mayBeZero=*/true);
  if (t < 1.05 || t > 3 || pressure > 30)
    fail(ErrorCode::BadArgumentValue,
         "the temperature is from 1.05 to 3, and the pressure up to 30");
  const auto factorAt = [&](double density) {
    const double square = density * density;
    const double damping = 0.68446549 * square;
    return 1 + (0.31506237 - 1.0467099 / t - 0.57832729 / (t * t * t)) * density +
           (0.53530771 - 0.61232032 / t) * square +
           0.61232032 * 0.10488813 * std::pow(density, 5) / t +
           0.68157001 * square / (t * t * t) * (1 + damping) * std::exp(-damping);
  };
  double low = 0;
  double high = 4;
  for (int count = 0; count < 64; ++count) {
    const double middle = (low + high) / 2;
    (middle * factorAt(middle) < 0.27 * pressure / t ? low : high) = middle;
  }
  return factorAt(low);
}

/// Morin and Maita's formula.
Result<Kind::Real | Kind::Unit> siliconDensity(Measure temperature) {
  constexpr double MeltingPoint = 1685;
  const double kelvins = measuredIn(temperature, "K");
  if (kelvins > MeltingPoint)
    fail(ErrorCode::BadArgumentValue, "silicon melts at 1685 K");
  const Value density = Value::real(3.87e16 * std::pow(kelvins, 1.5) * std::exp(-7020 / kelvins));
  return Unit{density, Units::named(temperature->is(Kind::Unit) ? "1/cm^3" : "")}.toValue();
}

} // namespace

void addEngineeringCommands(CommandTable &table) {
  table.beginFamily("Units");
  table.add("DARCY", "roughness reynolds -> f", "Gives a pipe's friction factor, from ε/D and Re.")
      .on(darcyFactor)
      .function()
      .example("0.001 2E5 DARCY 5 RND ==> 0.02103");
  table.add("FANNING", "roughness reynolds -> f", "Gives a quarter of that.")
      .on([](Measure roughness, Measure reynolds) { return darcyFactor(roughness, reynolds) / 4; })
      .function()
      .example("0 1600 FANNING ==> 0.01");
  table
      .add("F0λ", "wavelength temperature -> share",
           "Gives the share of a black body's radiation up to a wavelength.", blackBodyShare)
      .function()
      .example("1_µm 2898_K F0λ 3 RND ==> 0.25");
  table
      .add("ZFACTOR", "temperature pressure -> z",
           "Gives a natural gas's compressibility, from ratios to the critical values.",
           compressibility)
      .function()
      .example("2 0 ZFACTOR ==> 1.");
  table
      .add("SIDENS", "temperature -> density",
           "Gives the density of carriers in pure silicon, per cm³.")
      .on(siliconDensity)
      .function()
      .example("300 SIDENS -2 RND ==> 14000000000.");
}

} // namespace rpl
