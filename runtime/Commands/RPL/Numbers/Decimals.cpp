// The precision, and what the commands that take a real apart or shorten it do with decimals.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Object/QuickDecimal.h"
#include "rpl/Object/Unit.h"

namespace rpl {
namespace {

using RealOrUnit = Arg<kinds::RealNumber | Kind::Unit>;

/// Applies `function` to each real number in a number, a quantity or an array.
template <typename Function>
Value mapReals(const Arithmetic &arithmetic, const Value &object, const Function &function) {
  if (object.is(kinds::Array))
    return Value::of(mapArray(object.as<Array>(), [&](const Value &element) {
      return mapReals(arithmetic, element, function);
    }));
  if (object.is(Kind::Unit))
    return Unit{function(object.as<Unit>().number), object.as<Unit>().units}.toValue();
  if (object.is(kinds::Complex))
    return arithmetic.complex(function(realPart(object)), function(imaginaryPart(object)));
  return function(object);
}

using QuickPart = Words (*)(const Arithmetic &, Words) noexcept;

Value wholePart(const Arithmetic &arithmetic, const Value &number, QuickPart quick,
                DecimalRounding rounding) {
  if (number.is(kinds::Integer))
    return number;
  if (number.is(Kind::Decimal))
    if (const Words whole = quick(arithmetic, wordsOf(number)); whole.tag != 0)
      return valueOf(whole);
  const Decimal digits = toDecimal(number);
  return digits.isInfinite ? arithmetic.inexact(number)
                           : arithmetic.whole(digits.toInteger(rounding));
}

void extendWholePart(CommandTable &table, std::string_view name, QuickPart quick,
                     DecimalRounding rounding) {
  table.extend(name).inDecimal([quick, rounding](Environment &environment, RealOrUnit object) {
    return mapReals(environment.arithmetic, object, [&](const Value &number) {
      return wholePart(environment.arithmetic, number, quick, rounding);
    });
  });
}

Value fractionalPart(Environment &environment, Arg<kinds::Real | Kind::Unit> object) {
  const Arithmetic &arithmetic = environment.arithmetic;
  return mapReals(arithmetic, object, [&](const Value &number) {
    return arithmetic.modulo(number, Value::integer(signOf(number) < 0 ? -1 : 1));
  });
}

constexpr int64_t AsDisplayed = 12;

Decimal shortened(const Environment &environment, const Decimal &number, int64_t count,
                  DecimalRounding rounding) {
  const Modes &modes = environment.modes;
  if (count == AsDisplayed && environment.arithmetic.model.precision() <= AsDisplayed) {
    if (modes.notation == Notation::Standard)
      return number;
    count = modes.notation == Notation::Fixed ? modes.digits : -modes.digits - 1;
  }
  return count >= 0 ? number.roundedAt(-count, rounding) : number.rounded(-count, rounding);
}

void extendShortening(CommandTable &table, std::string_view name, DecimalRounding rounding) {
  table.extend(name).inDecimal([rounding](Environment &environment,
                                          Arg<kinds::Number | kinds::Array | Kind::Unit> object,
                                          double count) {
    constexpr double BeyondAnyDigit = 1e7;
    const int64_t digits =
        std::llround(std::clamp(requireValue(count), -BeyondAnyDigit, BeyondAnyDigit));
    return mapReals(environment.arithmetic, object, [&](const Value &number) {
      if (number.is(Kind::Int | Kind::Decimal) && digits >= 0 && digits < AsDisplayed)
        if (const Words quick =
                quickShorten(environment.arithmetic, wordsOf(number), static_cast<int>(digits),
                             rounding == DecimalRounding::HalfUp);
            quick.tag != 0)
          return valueOf(quick);
      Decimal result = shortened(environment, toDecimal(number), digits, rounding);
      result.isRounded = false;
      return toValue(environment.arithmetic, result);
    });
  });
}

RealResult mantissa(Environment &environment, RealNumber number) {
  Decimal digits = toDecimal(number).absolute();
  digits.exponent -= digits.magnitude();
  return toValue(environment.arithmetic, digits);
}

void setPrecision(Environment &environment, int64_t digits) {
  if (digits < 0 || digits > NumberModel::MaxPrecision)
    fail(ErrorCode::BadArgumentValue, "a decimal has at most " +
                                          std::to_string(NumberModel::MaxPrecision) +
                                          " digits, and 0 selects binary reals");
  environment.arithmetic.model =
      environment.arithmetic.model.withPrecision(static_cast<int>(digits));
}

} // namespace

void addDecimalCommands(CommandTable &table) {
  table.beginFamily("Modes");
  table
      .add("SETPREC", "digits ->",
           "Makes reals decimal, with that many digits; 0 makes them binary.", setPrecision)
      .changesNumberModel()
      .primitive(Primitive::Interpreted)
      .example("20 SETPREC 2 3 / ==> 0.66666666666666666667");
  table
      .add("GETPREC", "-> digits",
           "Gives the digits of a decimal real, or 0 while reals are binary.")
      .on([](Environment &environment) {
        return int64_t{environment.arithmetic.model.precision()};
      })
      .example("GETPREC 50 SETPREC GETPREC ==> 0 ;; 50");

  extendWholePart(table, "IP", quickTruncate, DecimalRounding::TowardZero);
  extendWholePart(table, "FLOOR", quickFloor, DecimalRounding::Floor);
  extendWholePart(table, "CEIL", quickCeiling, DecimalRounding::Ceiling);
  table.extend("FP").inDecimal(fractionalPart);
  extendShortening(table, "RND", DecimalRounding::HalfUp);
  extendShortening(table, "TRNC", DecimalRounding::TowardZero);
  table.extend("MANT").inDecimal(mantissa);
  table.extend("XPON").inDecimal([](RealNumber number) { return toDecimal(number).magnitude(); });
  table.extend("I→R").inDecimal([](Environment &environment, RealNumber number) -> RealResult {
    return environment.arithmetic.inexact(number);
  });
}

} // namespace rpl
