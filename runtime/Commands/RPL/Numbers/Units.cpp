// Unit objects: their own commands, and what arithmetic does with them.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Object/Unit.h"

namespace rpl {
namespace {

constexpr KindSet QuantityKinds = kinds::RealNumber | Kind::Unit;
using Quantity = Arg<QuantityKinds>;
using QuantityResult = Result<kinds::Number | Kind::Unit>;
using With = const UnitArithmetic &;
using Combination = Value (*)(const UnitArithmetic &, const Unit &, const Unit &);
using Transformation = Value (*)(const UnitArithmetic &, const Unit &);

/// Each overload names a unit, so that the compiler sees that two numbers never come here.
template <typename Return>
CommandBuilder extendToPairs(CommandBuilder command,
                             Return (*combine)(const UnitArithmetic &, const Unit &,
                                               const Unit &)) {
  using Produced = std::conditional_t<std::is_same_v<Return, Value>, QuantityResult, Return>;
  return command
      .on([combine](Environment &environment, const Unit &a, Quantity b) -> Produced {
        return combine({environment.arithmetic}, a, Unit::from(b));
      })
      .on([combine](Environment &environment, RealNumber a, const Unit &b) -> Produced {
        return combine({environment.arithmetic}, Unit::from(a), b);
      });
}

void extendBinary(CommandTable &table, std::string_view name, Combination combine) {
  extendToPairs(table.extend(name), combine);
}

void extendUnary(CommandTable &table, std::string_view name, Transformation transform) {
  table.extend(name).on([transform](Environment &environment, const Unit &a) -> QuantityResult {
    return transform({environment.arithmetic}, a);
  });
}

template <Unit (UnitArithmetic::*Operation)(const Unit &, const Unit &) const>
Value operate(const UnitArithmetic &arithmetic, const Unit &a, const Unit &b) {
  return (arithmetic.*Operation)(a, b).toValue();
}

template <bool Expected>
bool equal(const UnitArithmetic &arithmetic, const Unit &a, const Unit &b) {
  return (conversionBetween(a.units, b.units) && arithmetic.compare(a, b) == 0) == Expected;
}

Unit plain(int64_t number) { return Unit::from(Value::integer(number)); }

Value percentOfTotal(const UnitArithmetic &arithmetic, const Unit &total, const Unit &part) {
  const Arithmetic &numbers = arithmetic.numbers;
  return numbers.divide(
      numbers.multiply(Value::integer(100), arithmetic.addendIn(part, total.units)), total.number);
}

void extendOperators(CommandTable &table) {
  extendBinary(table, "+", operate<&UnitArithmetic::add>);
  extendBinary(table, "-", operate<&UnitArithmetic::subtract>);
  extendBinary(table, "*", operate<&UnitArithmetic::multiply>);
  extendBinary(table, "/", operate<&UnitArithmetic::divide>);
  extendBinary(table, "^", operate<&UnitArithmetic::power>);
  extendBinary(table, "XROOT", [](With with, const Unit &a, const Unit &degree) {
    return with.power(a, with.divide(plain(1), degree)).toValue();
  });
  extendBinary(table, "MIN", [](With with, const Unit &a, const Unit &b) {
    return (with.compare(b, a) < 0 ? b : a).toValue();
  });
  extendBinary(table, "MAX", [](With with, const Unit &a, const Unit &b) {
    return (with.compare(b, a) > 0 ? b : a).toValue();
  });
  extendBinary(table, "%", [](With with, const Unit &a, const Unit &b) {
    return with.divide(with.multiply(a, b), plain(100)).toValue();
  });
  extendBinary(table, "%T", percentOfTotal);
  extendBinary(table, "%CH", [](With with, const Unit &a, const Unit &b) {
    return percentOfTotal(with, a, with.subtract(b, a));
  });
}

void extendComparisons(CommandTable &table) {
  extendToPairs(
      table.extend("<"),
      +[](With with, const Unit &a, const Unit &b) { return with.compare(a, b) < 0; });
  extendToPairs(
      table.extend(">"),
      +[](With with, const Unit &a, const Unit &b) { return with.compare(a, b) > 0; });
  extendToPairs(
      table.extend("≤"),
      +[](With with, const Unit &a, const Unit &b) { return with.compare(a, b) <= 0; });
  extendToPairs(
      table.extend("≥"),
      +[](With with, const Unit &a, const Unit &b) { return with.compare(a, b) >= 0; });
  // These go ahead of the overloads that compare any two objects by their structure.
  extendToPairs(table.extend("=="), equal<true>).first().first();
  extendToPairs(table.extend("≠"), equal<false>).first().first();
}

void extendWholePart(CommandTable &table, std::string_view name, double (*round)(double)) {
  table.extend(name).on([round](Environment &environment, Unit a) {
    if (a.number.is(kinds::Real))
      a.number = environment.arithmetic.wholeFromReal(round(toReal(a.number)));
    return a;
  });
}

void extendShortening(CommandTable &table, std::string_view name) {
  table.extend(name).on([shorten = table.get(name).realFunctionOfTwo](Unit a, double count) {
    a.number = Value::real(
        requireValue(shorten(toReal(a.number), count, {}), ErrorCode::BadArgumentValue));
    return a;
  });
}

void extendFunctions(CommandTable &table) {
  extendUnary(table, "NEG", [](With with, const Unit &a) {
    return Unit{with.numbers.negate(a.number), a.units}.toValue();
  });
  extendUnary(table, "ABS", [](With with, const Unit &a) {
    return Unit{with.numbers.absolute(a.number), a.units}.toValue();
  });
  extendUnary(table, "SIGN", [](With, const Unit &a) { return Value::integer(signOf(a.number)); });
  extendUnary(table, "INV",
              [](With with, const Unit &a) { return with.divide(plain(1), a).toValue(); });
  extendUnary(table, "SQ", [](With with, const Unit &a) { return with.multiply(a, a).toValue(); });
  extendUnary(table, "√", [](With with, const Unit &a) {
    return with.power(a, Unit::from(Value::real(0.5))).toValue();
  });
  extendUnary(table, "FP", [](With, const Unit &a) {
    return Unit{Value::real(std::fmod(toReal(a.number), 1)), a.units}.toValue();
  });
  extendWholePart(table, "IP", [](double x) { return std::trunc(x); });
  extendWholePart(table, "FLOOR", [](double x) { return std::floor(x); });
  extendWholePart(table, "CEIL", [](double x) { return std::ceil(x); });
  extendShortening(table, "RND");
  extendShortening(table, "TRNC");

  for (const std::string_view name : {"SIN", "COS", "TAN"})
    table.extend(name).on(
        [function = table.get(name).realFunction](Environment &environment, const Unit &angle) {
          // Fractions of a turn go by way of degrees, in which the sine of 180° is exactly 0.
          const bool isRadians = angle.units.scale().irrational == 1;
          const Unit size = UnitArithmetic{environment.arithmetic}.convert(
              angle, Units(findUnit(isRadians ? "r" : "°")));
          return requireValue(
              function(toReal(size.number), isRadians ? AngleMode::Radians : AngleMode::Degrees),
              ErrorCode::InfiniteResult);
        });
}

QuantityResult factorOut(Environment &environment, Quantity given, const Unit &factor) {
  const Unit quantity = Unit::from(given);
  return UnitArithmetic{environment.arithmetic}
      .convert(quantity, factor.units * (quantity.units / factor.units).base())
      .toValue();
}

const Units &scaleOf(const Unit &temperature) {
  if (temperature.units.temperatureScale() == nullptr)
    fail(ErrorCode::InconsistentUnits, "a temperature is in K, °C, °F or °R");
  return temperature.units;
}

Unit temperatureChange(Environment &environment, const Unit &last, const Unit &first) {
  const Arithmetic &numbers = environment.arithmetic;
  return {
      numbers.subtract(last.number, UnitArithmetic{numbers}.convert(first, scaleOf(last)).number),
      last.units};
}

Unit raisedTemperature(Environment &environment, const Unit &level, const Unit &rise) {
  // Together with another unit, a degree is a difference.
  const Units second(findUnit("s"));
  const Arithmetic &numbers = environment.arithmetic;
  const Unit converted =
      UnitArithmetic{numbers}.convert({rise.number, rise.units * second}, scaleOf(level) * second);
  return {numbers.add(level.number, converted.number), level.units};
}

void addTemperatureCommands(CommandTable &table) {
  table.add("TDELTA", "last first -> change", "Subtracts temperatures, in the scale of the last.")
      .on(temperatureChange)
      .on([](Environment &environment, RealNumber last, RealNumber first) -> RealResult {
        return environment.arithmetic.subtract(last, first);
      })
      .function()
      .example("100_°C 50_°F TDELTA ==> 90_°C");
  table.add("TINC", "level change -> level", "Raises a temperature by a difference in any scale.")
      .on(raisedTemperature)
      .on([](Environment &environment, RealNumber level, RealNumber rise) -> RealResult {
        return environment.arithmetic.add(level, rise);
      })
      .function()
      .example("68_°F 10_°C TINC ==> 86_°F");
}

} // namespace

void addUnitCommands(CommandTable &table) {
  table.beginFamily("Units");
  extendOperators(table);
  extendComparisons(table);
  extendFunctions(table);
  table.extend("OBJ→").on([](const Unit &quantity) {
    return std::tuple(quantity.number, Unit{Value::integer(1), quantity.units});
  });

  table.add("CONVERT", "quantity target -> quantity", "Converts to the units of the target.")
      .on([](Environment &environment, Quantity quantity, Quantity target) -> QuantityResult {
        return UnitArithmetic{environment.arithmetic}
            .convert(Unit::from(quantity), Unit::from(target).units)
            .toValue();
      })
      .mapsOverLists()
      .reserved()
      .primitive(Primitive::ConvertUnits)
      .example("100_°C 1_°F CONVERT ==> 212_°F");
  table.add("UBASE", "quantity -> quantity", "Converts to SI base units.")
      .on([](Environment &environment, Quantity given) -> QuantityResult {
        const Unit quantity = Unit::from(given);
        return UnitArithmetic{environment.arithmetic}
            .convert(quantity, quantity.units.base())
            .toValue();
      })
      .function()
      .primitive(Primitive::ToBaseUnits)
      .example("2_kN UBASE ==> 2000_kg*m/s^2");
  table.add("UVAL", "quantity -> number", "Drops the units.")
      .on([](Quantity quantity) -> RealResult { return Unit::from(quantity).number; })
      .function()
      .primitive(Primitive::DropUnits)
      .example("2.5_km UVAL ==> 2.5");
  table.add("→UNIT", "number target -> quantity", "Gives a number the units of the target.")
      .on([](RealNumber number, const Unit &target) { return Unit{number, target.units}; })
      .mapsOverLists()
      .primitive(Primitive::AttachUnits)
      .example("3 1_m/s →UNIT ==> 3_m/s");
  table
      .add("UFACT", "quantity factor -> quantity",
           "Converts to the factor's units times base units.")
      .on(factorOut)
      .mapsOverLists()
      .example("2_W 1_N UFACT ==> 2_N*m/s");
  addTemperatureCommands(table);
}

} // namespace rpl
