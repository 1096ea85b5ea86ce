// Teaches the functions that have a finite value at integers beyond the binary reals. The operators
// know of those already.
#include "rpl/Object/HugeIntegers.h"

#include "Families.h"
#include "Numeric.h"
#include "rpl/Object/DecimalMath.h"

namespace rpl {
namespace {

using RealOrComplex = Result<Kind::Real | Kind::Complex>;

bool firstIsHuge(const Value *arguments) { return isHugeInteger(arguments[0]); }
bool eitherIsHuge(const Value *arguments) {
  return firstIsHuge(arguments) || firstIsHuge(arguments + 1);
}

/// They grow slowly, so the first digits of the argument are enough.
Value shortened(const Value &number) { return WideArithmetic.inexact(number); }

void extendLogarithm(CommandTable &table, std::string_view name, Elementary function) {
  table.extend(name)
      .on([function](Environment &environment, Arg<Kind::BigInt> x) -> RealOrComplex {
        return environment.arithmetic.inexact(
            decimal::apply(WideArithmetic, function, shortened(x)));
      })
      .when(firstIsHuge)
      .first();
}

} // namespace

void addHugeIntegerFunctions(CommandTable &table) {
  extendLogarithm(table, "LN", Elementary::Ln);
  extendLogarithm(table, "LOG", Elementary::Log);
  extendLogarithm(table, "LNP1", Elementary::LnP1);
  extendLogarithm(table, "ASINH", Elementary::ArcSinh);
  extendLogarithm(table, "ACOSH", Elementary::ArcCosh);
  table.extend("XROOT")
      .on([](Environment &environment, Arg<Kind::BigInt> x, Number degree) -> RealOrComplex {
        return environment.arithmetic.inexact(decimal::root(WideArithmetic, shortened(x), degree));
      })
      .when(firstIsHuge)
      .first();
  table.extend("ATAN2")
      .on([](Environment &environment, RealNumber y, RealNumber x) {
        return toReal(decimal::polarAngle(WideArithmetic, shortened(y), shortened(x),
                                          environment.modes.angle));
      })
      .when(eitherIsHuge)
      .first();
  table.extend("MANT")
      .on([](Arg<Kind::BigInt> x) {
        Decimal digits = toDecimal(shortened(x)).absolute();
        digits.exponent -= digits.magnitude();
        return digits.toReal();
      })
      .when(firstIsHuge)
      .first();
}

} // namespace rpl
