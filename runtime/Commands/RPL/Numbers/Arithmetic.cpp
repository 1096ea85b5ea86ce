// Arithmetic on numbers. Other families teach these commands their own kinds.
#include "Families.h"
#include "Numeric.h"

#include <cmath>

namespace rpl {
namespace {

using Operation = Value (Arithmetic::*)(const Value &, const Value &) const;

CommandBuilder addOperator(CommandTable &table, std::string_view name, std::string_view help,
                           Operation operation) {
  return table.add(name, "a b -> c", help)
      .on([operation](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        return (environment.arithmetic.*operation)(a, b);
      })
      .on([operation](Environment &environment, Number a, Number b) -> Result<Kind::Complex> {
        return (environment.arithmetic.*operation)(a, b);
      })
      .function()
      .reserved();
}

/// NaN where the root is complex or an error.
double realRoot(double radicand, double degree, AngleMode /*mode*/) {
  if (degree == 0 || (radicand == 0 && degree < 0) ||
      (radicand < 0 && std::abs(std::fmod(degree, 2)) != 1))
    return NotReal;
  // In extended precision, the error in 1/degree does not spoil exact roots.
  const long double root = std::pow(static_cast<long double>(std::abs(radicand)), 1.0L / degree);
  return std::copysign(static_cast<double>(root), radicand);
}

NumberResult anyRoot(Environment &environment, Number radicand, Number degree) {
  if (radicand->is(kinds::RealNumber) && degree->is(kinds::RealNumber))
    if (const double root = realRoot(toReal(radicand), toReal(degree), {}); !std::isnan(root))
      return Value::real(root);
  const Arithmetic &arithmetic = environment.arithmetic;
  return arithmetic.power(radicand, arithmetic.divide(Value::integer(1), degree));
}

void addOperators(CommandTable &table) {
  addOperator(table, "+", "Adds numbers or arrays; joins strings or lists.", &Arithmetic::add)
      .primitive(Primitive::Add)
      .example("1 2 + ==> 3");
  addOperator(table, "-", "Subtracts b from a.", &Arithmetic::subtract)
      .primitive(Primitive::Subtract)
      .example("5 3 - ==> 2");
  addOperator(table, "*", "Multiplies.", &Arithmetic::multiply)
      .primitive(Primitive::Multiply)
      .example("1.5 2 * ==> 3.");
  addOperator(table, "/", "Divides a by b. Integers give an integer where that is exact.",
              &Arithmetic::divide)
      .primitive(Primitive::Divide)
      .example("6 3 / 7 2 / ==> 2 ;; 3.5");
  table.add("^", "a b -> c", "Raises a to the power b.")
      .on([](Environment &environment, Number base, Number exponent) -> NumberResult {
        return environment.arithmetic.power(base, exponent);
      })
      .primitive(Primitive::Power)
      .function()
      .reserved()
      .example("2 10 ^ ==> 1024");
  table.add("MOD", "a b -> c", "Gives the remainder of a/b that has the sign of b.")
      .on([](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        return environment.arithmetic.modulo(a, b);
      })
      .primitive(Primitive::Modulo)
      .function()
      .reserved()
      .example("-7 3 MOD ==> 2");
  table.add("XROOT", "y x -> root", "Takes the x-th root of y. In an algebraic, x comes first.")
      .on(anyRoot)
      .onReals(realRoot)
      .function()
      .example("-8 3 XROOT ==> -2.");

  // On a tie these keep the first operand, and its kind.
  table.add("MIN", "a b -> c", "Gives the lesser of two numbers.")
      .on([](RealNumber a, RealNumber b) -> RealResult {
        return compareNumbers(b, a) < 0 ? b.value : a.value;
      })
      .primitive(Primitive::Minimum)
      .function()
      .reserved()
      .example("3 2.5 MIN ==> 2.5");
  table.add("MAX", "a b -> c", "Gives the greater of two numbers.")
      .on([](RealNumber a, RealNumber b) -> RealResult {
        return compareNumbers(b, a) > 0 ? b.value : a.value;
      })
      .primitive(Primitive::Maximum)
      .function()
      .reserved()
      .example("3 2.5 MAX ==> 3");
}

using Unary = Value (*)(const Arithmetic &, const Value &);

CommandBuilder addUnary(CommandTable &table, std::string_view name, std::string_view help,
                        Unary operation) {
  return table.add(name, "a -> b", help)
      .on([operation](Environment &environment, RealNumber a) -> RealResult {
        return operation(environment.arithmetic, a);
      })
      .on([operation](Environment &environment, Arg<kinds::Complex> a) -> Result<Kind::Complex> {
        return operation(environment.arithmetic, a);
      })
      .function()
      .reserved();
}

Value direction(const Arithmetic &arithmetic, const Value &number) {
  if (number.is(kinds::Complex))
    return isZero(number) ? number : arithmetic.divide(number, arithmetic.absolute(number));
  const Value sign = Value::integer(signOf(number));
  return number.is(kinds::Real) ? arithmetic.inexact(sign) : sign;
}

void addUnaryOperators(CommandTable &table) {
  addUnary(table, "NEG", "Changes the sign.",
           [](const Arithmetic &arithmetic, const Value &a) { return arithmetic.negate(a); })
      .primitive(Primitive::Negate)
      .example("5 NEG ==> -5");
  addUnary(table, "INV", "Gives the reciprocal of a number or the inverse of a matrix.",
           [](const Arithmetic &arithmetic, const Value &a) {
             return arithmetic.divide(Value::integer(1), a);
           })
      .primitive(Primitive::Inverse)
      .example("4 INV ==> 0.25");
  addUnary(table, "SQ", "Squares.",
           [](const Arithmetic &arithmetic, const Value &a) { return arithmetic.multiply(a, a); })
      .primitive(Primitive::Square)
      .example("12 SQ ==> 144");
  addUnary(table, "SIGN", "Gives -1, 0 or 1; for a complex number, its direction.", direction)
      .primitive(Primitive::Sign)
      .example("-7 SIGN ==> -1");
  table.add("ABS", "a -> b", "Gives the absolute value, or the Frobenius norm of an array.")
      .on([](Environment &environment, RealNumber a) -> RealResult {
        return environment.arithmetic.absolute(a);
      })
      .on([](Environment &environment, Arg<kinds::Complex> a) -> Result<Kind::Real> {
        return environment.arithmetic.absolute(a);
      })
      .primitive(Primitive::Absolute)
      .function()
      .reserved()
      .example("-3 ABS ==> 3");
  table.add("√", "a -> root", "Takes the square root.")
      .on([](Environment &environment, RealNumber a) -> Result<Kind::Real | Kind::Complex> {
        return environment.arithmetic.squareRoot(a);
      })
      .on([](Environment &environment, Arg<kinds::Complex> a) -> Result<Kind::Complex> {
        return environment.arithmetic.squareRoot(a);
      })
      .onReals([](double number, AngleMode) { return std::sqrt(number); })
      .primitive(Primitive::SquareRoot)
      .alias("SQRT")
      .function()
      .reserved()
      .example("9 √ -4 √ ==> 3. ;; (0.,2.)");
}

using Formula = Value (*)(const Arithmetic &, const Value &, const Value &);

CommandBuilder addPercentage(CommandTable &table, std::string_view name, std::string_view help,
                             Formula formula) {
  return table.add(name, "a b -> c", help)
      .on([formula](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        const Arithmetic &arithmetic = environment.arithmetic;
        return withoutGuardDigits(arithmetic, formula(withGuardDigits(arithmetic), a, b));
      })
      .function()
      .reserved();
}

Value percentOfTotal(const Arithmetic &arithmetic, const Value &total, const Value &part) {
  return arithmetic.divide(arithmetic.multiply(Value::integer(100), part), total);
}

void addPercentages(CommandTable &table) {
  addPercentage(table, "%", "Takes b percent of a.",
                [](const Arithmetic &arithmetic, const Value &a, const Value &b) {
                  return arithmetic.divide(arithmetic.multiply(a, b), Value::integer(100));
                })
      .example("50 15 % ==> 7.5");
  addPercentage(table, "%CH", "Gives the change from a to b as a percentage of a.",
                [](const Arithmetic &arithmetic, const Value &a, const Value &b) {
                  return percentOfTotal(arithmetic, a, arithmetic.subtract(b, a));
                })
      .example("80 100 %CH ==> 25");
  addPercentage(table, "%T", "Gives b as a percentage of the total a.", percentOfTotal)
      .example("80 10 %T ==> 12.5");
}

} // namespace

void addArithmeticCommands(CommandTable &table) {
  table.beginFamily("Reals");
  addOperators(table);
  addUnaryOperators(table);
  addPercentages(table);
}

} // namespace rpl
