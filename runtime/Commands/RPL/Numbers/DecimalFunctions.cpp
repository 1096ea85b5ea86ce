// Teaches the functions, the complex commands and the angles to keep every digit of a decimal.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Object/Angle.h"
#include "rpl/Object/DecimalMath.h"
#include "rpl/Object/Unit.h"

namespace rpl {
namespace {

using enum Elementary;
using Named = std::pair<std::string_view, Elementary>;

constexpr std::array<Named, 18> Functions = {{{"LN", Ln},
                                              {"LOG", Log},
                                              {"LNP1", LnP1},
                                              {"EXP", Exp},
                                              {"ALOG", Alog},
                                              {"EXPM", ExpM1},
                                              {"SIN", Sin},
                                              {"COS", Cos},
                                              {"TAN", Tan},
                                              {"ASIN", ArcSin},
                                              {"ACOS", ArcCos},
                                              {"ATAN", ArcTan},
                                              {"SINH", Sinh},
                                              {"COSH", Cosh},
                                              {"TANH", Tanh},
                                              {"ASINH", ArcSinh},
                                              {"ACOSH", ArcCosh},
                                              {"ATANH", ArcTanh}}};

/// A number, an angle object or a quantity, as a number and the mode that it is in.
std::pair<Value, AngleMode> measured(const Environment &environment, const Value &angle) {
  const Arithmetic wide = withGuardDigits(environment.arithmetic);
  if (angle.is(Kind::Angle)) {
    const auto &size = angle.as<Angle>();
    return {size.in(size.mode(), wide), size.mode()};
  }
  const auto &quantity = angle.as<Unit>();
  const bool isRadians = quantity.units.scale().irrational == 1;
  return {UnitArithmetic{wide}.convert(quantity, Units(findUnit(isRadians ? "r" : "°"))).number,
          isRadians ? AngleMode::Radians : AngleMode::Degrees};
}

void extendFunctions(CommandTable &table) {
  for (const auto &[name, each] : Functions) {
    const Elementary function = each;
    CommandBuilder command = table.extend(name);
    command.onDecimals(function);
    command.inDecimal([function](Environment &environment, Number x) -> NumberResult {
      return decimal::apply(environment.arithmetic, function, x, environment.modes.angle);
    });
    if (function == Sin || function == Cos || function == Tan)
      command.inDecimal(
          [function](Environment &environment, Arg<Kind::Angle | Kind::Unit> angle) -> RealResult {
            const auto [size, mode] = measured(environment, angle);
            return decimal::apply(environment.arithmetic, function, size, mode);
          });
  }
  table.extend("GAMMA").inDecimal([](Environment &environment, RealNumber x) -> RealResult {
    return decimal::apply(environment.arithmetic, Gamma, x);
  });
  table.extend("XROOT").inDecimal([](Environment &environment, Number x, Number n) -> NumberResult {
    return decimal::root(environment.arithmetic, x, n);
  });
  table.extend("ATAN2").inDecimal(
      [](Environment &environment, RealNumber y, RealNumber x) -> RealResult {
        return decimal::polarAngle(environment.arithmetic, y, x, environment.modes.angle);
      });
}

void extendConversions(CommandTable &table) {
  const auto converter = [](AngleMode from, AngleMode to) {
    return [from, to](Environment &environment, RealNumber angle) -> RealResult {
      return decimal::convertAngle(environment.arithmetic, angle, from, to);
    };
  };
  table.extend("D→R").inDecimal(converter(AngleMode::Degrees, AngleMode::Radians));
  table.extend("R→D").inDecimal(converter(AngleMode::Radians, AngleMode::Degrees));
  table.extend("→HMS").inDecimal([](Environment &environment, RealNumber hours) -> RealResult {
    return decimal::toHms(environment.arithmetic, hours);
  });
  table.extend("HMS→").inDecimal([](Environment &environment, RealNumber time) -> RealResult {
    return decimal::fromHms(environment.arithmetic, time);
  });
  table.extend("HMS+").inDecimal(
      [](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        return decimal::addHms(environment.arithmetic, a, b);
      });
  table.extend("HMS-").inDecimal(
      [](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        return decimal::addHms(environment.arithmetic, a, environment.arithmetic.negate(b));
      });
}

Value argumentOf(const Environment &environment, const Value &z) {
  return decimal::polarAngle(environment.arithmetic, imaginaryPart(z), realPart(z),
                             environment.modes.angle);
}

void extendPolarForms(CommandTable &table) {
  table.extend("ARG").inDecimal(
      [](Environment &environment, Number z) -> RealResult { return argumentOf(environment, z); });
  table.extend("SIGN").inDecimal(
      [](Environment &environment, Arg<kinds::Complex> z) -> NumberResult {
        const Arithmetic &arithmetic = environment.arithmetic;
        return isZero(z) ? z.value : arithmetic.divide(z, withGuardDigits(arithmetic).absolute(z));
      });
  table.extend("R→P").inDecimal([](Environment &environment, Number z) -> NumberResult {
    const Arithmetic &arithmetic = environment.arithmetic;
    return arithmetic.complex(arithmetic.absolute(z), argumentOf(environment, z));
  });
  table.extend("P→R").inDecimal([](Environment &environment, Number z) -> NumberResult {
    return decimal::fromPolar(environment.arithmetic, realPart(z), imaginaryPart(z),
                              environment.modes.angle);
  });
}

} // namespace

void addDecimalFunctions(CommandTable &table) {
  extendFunctions(table);
  extendConversions(table);
  extendPolarForms(table);
}

} // namespace rpl
