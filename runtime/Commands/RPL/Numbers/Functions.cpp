// The elementary functions. Each has a real form, which the fast tiers call too, and most have a
// complex one that takes over where the real one has no value. Complex angles are in radians.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Number/Sexagesimal.h"
#include "rpl/Number/Trigonometry.h"

#include <complex>

namespace rpl {
namespace {

using Standard = std::complex<double>;
using ComplexFunction = Standard (*)(Standard);

Complex applyComplex(ComplexFunction function, Complex number) {
  const Complex result = fromStandard(function({number.re + 0.0, number.im + 0.0}));
  if (std::isinf(result.re) || std::isinf(result.im))
    fail(ErrorCode::InfiniteResult);
  return {requireValue(result.re), requireValue(result.im)};
}

/// For a function whose value at a real is a real, or else a pole.
CommandBuilder addRealFunction(CommandTable &table, std::string_view name, std::string_view help,
                               RealFunction real) {
  return table.add(name, "x -> y", help)
      .on([real](Environment &environment, double x) {
        return requireValue(real(x, environment.modes.angle), std::isfinite(x)
                                                                  ? ErrorCode::InfiniteResult
                                                                  : ErrorCode::UndefinedResult);
      })
      .onReals(real)
      .function()
      .reserved();
}

auto onComplex(ComplexFunction function) {
  return [function](Complex z) { return applyComplex(function, z); };
}

/// For a function that has complex values at some reals.
CommandBuilder addBranchedFunction(CommandTable &table, std::string_view name,
                                   std::string_view help, RealFunction real,
                                   ComplexFunction complex) {
  return table.add(name, "x -> y", help)
      .on([real, complex](Environment &environment,
                          double x) -> Result<Kind::Real | Kind::Complex> {
        const double result = real(x, environment.modes.angle);
        return std::isnan(result) ? Value::of(applyComplex(complex, {x, 0})) : Value::real(result);
      })
      .on(onComplex(complex))
      .onReals(real)
      .function()
      .reserved();
}

/// HP joins the cut beyond 1 to the lower half plane, where C++ joins it to the upper.
Standard belowRightCut(Standard z) { return z.imag() == 0 && z.real() > 1 ? std::conj(z) : z; }

void addExponentials(CommandTable &table) {
  const RealFunction natural = [](double x, AngleMode) { return x > 0 ? std::log(x) : NotReal; };
  const RealFunction common = [](double x, AngleMode) { return x > 0 ? std::log10(x) : NotReal; };
  addBranchedFunction(table, "LN", "Takes the natural logarithm.", natural, [](Standard z) {
    return std::log(z);
  }).example("2 LN ==> 0.69314718056");
  addBranchedFunction(table, "LOG", "Takes the logarithm to base 10.", common, [](Standard z) {
    return std::log10(z);
  }).example("1000 LOG ==> 3.");
  addBranchedFunction(
      table, "LNP1", "Gives ln(1+x), accurately near zero.",
      [](double x, AngleMode) { return x > -1 ? std::log1p(x) : NotReal; },
      [](Standard z) { return std::log(1.0 + z); })
      .example("1E-20 LNP1 ==> 1.E-20");
  addRealFunction(table, "EXP", "Raises e to a power.",
                  [](double x, AngleMode) { return std::exp(x); })
      .on(onComplex([](Standard z) { return std::exp(z); }))
      .example("1 EXP ==> 2.71828182846");
  addRealFunction(table, "ALOG", "Raises 10 to a power.",
                  [](double x, AngleMode) { return std::pow(10.0, x); })
      .on(onComplex([](Standard z) { return std::pow(10.0, z); }))
      .example("3 ALOG ==> 1000.");
  addRealFunction(table, "EXPM", "Gives exp(x)-1, accurately near zero.",
                  [](double x, AngleMode) { return std::expm1(x); })
      .on(onComplex([](Standard z) { return std::exp(z) - 1.0; }))
      .example("1E-20 EXPM ==> 1.E-20");
}

void addTrigonometry(CommandTable &table) {
  addRealFunction(table, "SIN", "Takes the sine.", sine)
      .on(onComplex([](Standard z) { return std::sin(z); }))
      .example("DEG 30 SIN ==> 0.5");
  addRealFunction(table, "COS", "Takes the cosine.", cosine)
      .on(onComplex([](Standard z) { return std::cos(z); }))
      .example("DEG 90 COS ==> 0.");
  addRealFunction(table, "TAN", "Takes the tangent.", tangent)
      .on(onComplex([](Standard z) { return std::tan(z); }))
      .example("DEG 45 TAN ==> 1.");
  addBranchedFunction(table, "ASIN", "Takes the arc sine.", arcSine, [](Standard z) {
    return std::asin(belowRightCut(z));
  }).example("DEG 0.5 ASIN ==> 30.");
  addBranchedFunction(table, "ACOS", "Takes the arc cosine.", arcCosine, [](Standard z) {
    return std::acos(belowRightCut(z));
  }).example("DEG 0.5 ACOS ==> 60.");
  addRealFunction(table, "ATAN", "Takes the arc tangent.", arcTangent)
      .on(onComplex([](Standard z) { return std::atan(z); }))
      .example("DEG 1 ATAN ==> 45.");
  table.add("ATAN2", "y x -> angle", "Gives the angle of the point (x, y).")
      .on([](Environment &environment, double y, double x) {
        return polarAngle(y, x, environment.modes.angle);
      })
      .onReals(polarAngle)
      .function()
      .example("DEG 1 -1 ATAN2 ==> 135.");
  addRealFunction(table, "D→R", "Converts degrees to radians.", [](double x, AngleMode) {
    return convertAngle(x, AngleMode::Degrees, AngleMode::Radians);
  }).example("180 D→R ==> 3.14159265359");
  addRealFunction(table, "R→D", "Converts radians to degrees.", [](double x, AngleMode) {
    return convertAngle(x, AngleMode::Radians, AngleMode::Degrees);
  }).example("1 R→D ==> 57.2957795131");
}

void addHyperbolics(CommandTable &table) {
  addRealFunction(table, "SINH", "Takes the hyperbolic sine.",
                  [](double x, AngleMode) { return std::sinh(x); })
      .on(onComplex([](Standard z) { return std::sinh(z); }))
      .example("1 SINH ==> 1.17520119364");
  addRealFunction(table, "COSH", "Takes the hyperbolic cosine.",
                  [](double x, AngleMode) { return std::cosh(x); })
      .on(onComplex([](Standard z) { return std::cosh(z); }))
      .example("1 COSH ==> 1.54308063482");
  addRealFunction(table, "TANH", "Takes the hyperbolic tangent.",
                  [](double x, AngleMode) { return std::tanh(x); })
      .on(onComplex([](Standard z) { return std::tanh(z); }))
      .example("1 TANH ==> 0.761594155956");
  addRealFunction(table, "ASINH", "Takes the inverse hyperbolic sine.",
                  [](double x, AngleMode) { return std::asinh(x); })
      .on(onComplex([](Standard z) { return std::asinh(z); }))
      .example("1 ASINH ==> 0.88137358702");
  addBranchedFunction(
      table, "ACOSH", "Takes the inverse hyperbolic cosine.",
      [](double x, AngleMode) { return std::acosh(x); }, [](Standard z) { return std::acosh(z); })
      .example("2 ACOSH ==> 1.31695789692");
  addBranchedFunction(
      table, "ATANH", "Takes the inverse hyperbolic tangent.",
      [](double x, AngleMode) { return std::abs(x) < 1 ? std::atanh(x) : NotReal; },
      [](Standard z) { return std::atanh(belowRightCut(z)); })
      .example("0.5 ATANH ==> 0.549306144334");
}

double addTimes(double first, double second) {
  return secondsToHms(hmsToSeconds(first) + hmsToSeconds(second),
                      (std::abs(first) + std::abs(second)) * 10000);
}

void addSexagesimals(CommandTable &table) {
  addRealFunction(table, "→HMS", "Converts hours or degrees to the form H.MMSS.",
                  [](double hours, AngleMode) { return toHms(hours); })
      .example("1.5125 →HMS ==> 1.3045");
  addRealFunction(table, "HMS→", "Converts the form H.MMSS to hours or degrees.",
                  [](double time, AngleMode) { return fromHms(time); })
      .example("1.3045 HMS→ ==> 1.5125");
  table.add("HMS+", "a b -> c", "Adds two times in the form H.MMSS.", addTimes)
      .function()
      .reserved()
      .example("1.45 0.3 HMS+ ==> 2.15");
  table.add("HMS-", "a b -> c", "Subtracts two times in the form H.MMSS.")
      .on([](double first, double second) { return addTimes(first, -second); })
      .function()
      .reserved()
      .example("2.15 0.3 HMS- ==> 1.45");
}

} // namespace

void addFunctionCommands(CommandTable &table) {
  table.beginFamily("Functions");
  addExponentials(table);
  addTrigonometry(table);
  addHyperbolics(table);
  addSexagesimals(table);
}

} // namespace rpl
