// →Q, which finds fractions for the reals in a number or an algebraic.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/Symbolic.h"
#include "rpl/Number/Digits.h"
#include "rpl/Number/NumberTheory.h"
#include "rpl/Object/Algebraic.h"

namespace rpl {
namespace {

constexpr int StandardDigits = 11;

/// For a number so small that no denominator fits a binary real: its digits over a power of ten.
Value ofTinyReal(const Environment &environment, const Decimal &number) {
  const BigInt power = powerOfTen(-number.exponent);
  const BigInt common = greatestCommonDivisor(number.coefficient, power);
  return call(environment, "/",
              {environment.arithmetic.whole(number.coefficient / common),
               environment.arithmetic.whole(power / common)});
}

Value ofReal(const Environment &environment, const Value &real) {
  const Arithmetic &arithmetic = environment.arithmetic;
  if (isWhole(real))
    return arithmetic.whole(toWhole(real));
  const double number = toReal(real);
  if (!std::isfinite(number))
    fail(ErrorCode::BadArgumentValue);
  const Modes &modes = environment.modes;
  const int digits = modes.notation == Notation::Standard ? StandardDigits : modes.digits + 1;
  const int places =
      modes.notation == Notation::Fixed ? modes.digits : digits - 1 - decimalExponent(number);
  const auto [numerator, denominator] = nearbyFraction(number, scaleByTen(0.5, -places));
  if (numerator == 0 && modes.notation != Notation::Fixed)
    return ofTinyReal(environment, toDecimal(real).rounded(digits));
  if (denominator == 1)
    return arithmetic.wholeFromReal(numerator);
  return call(environment, "/",
              {arithmetic.wholeFromReal(numerator), arithmetic.wholeFromReal(denominator)});
}

Value ofComplex(const Environment &environment, const Value &number) {
  const Value re = realPart(number);
  const Value im = imaginaryPart(number);
  if (isZero(im))
    return ofReal(environment, re);
  const auto timesI = [&](const Value &factor) {
    return call(environment, "*", {ofReal(environment, factor), call(environment, "i", {})});
  };
  if (isZero(re))
    return timesI(im);
  return call(environment, signOf(im) < 0 ? "-" : "+",
              {ofReal(environment, re), timesI(environment.arithmetic.absolute(im))});
}

Value withFractions(const Environment &environment, const Value &object) {
  if (object.is(kinds::Real))
    return ofReal(environment, object);
  if (object.is(kinds::Complex))
    return ofComplex(environment, object);
  if (!object.is(Kind::Algebraic))
    return object;
  requireNativeStack();
  const auto &expression = object.as<Algebraic>();
  std::vector<Value> operands;
  operands.reserve(expression.operands.size());
  for (const Value &operand : expression.operands)
    operands.push_back(withFractions(environment, operand));
  return makeAlgebraic(expression.function, std::move(operands));
}

} // namespace

void addFractionCommands(CommandTable &table) {
  table.beginFamily("Reals");
  table.add("→Q", "x -> 'p/q'", "Finds simple fractions that agree with the displayed digits.")
      .on([](Integer number) -> Result<kinds::Integer> { return number.value; })
      .on([](Environment &environment, Arg<kinds::Number | Kind::Algebraic> x)
              -> Result<kinds::RealNumber | Kind::Algebraic> {
        return withFractions(environment, x);
      })
      .on([](Arg<Kind::Name> name) -> Result<Kind::Name> { return name.value; })
      .mapsOverLists()
      .alias("XQ")
      .example("0.375 →Q 'X+2.5' →Q ==> '3/8' ;; 'X+5/2'");
}

} // namespace rpl
