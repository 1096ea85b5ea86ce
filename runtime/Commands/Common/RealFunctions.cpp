#include "rpl/Commands/RealFunctions.h"

#include "rpl/Number/Trigonometry.h"
#include "rpl/VM/CommandBuilder.h"

#include <cmath>

namespace rpl {
namespace {

constexpr double NoValue = std::numeric_limits<double>::quiet_NaN();

double requireReal(double result) {
  if (std::isnan(result))
    fail(ErrorCode::BadArgumentValue, "the result is not a real number");
  return result;
}

} // namespace

CommandBuilder addRealOnlyFunction(CommandTable &table, std::string_view name,
                                   std::string_view help, RealFunction function) {
  return table.add(name, "x -> y", help)
      .on([function](double x) { return requireReal(function(x, AngleMode::Radians)); })
      .onReals(function);
}

void addElementaryFunctions(CommandTable &table) {
  addRealOnlyFunction(table, "exp", "Raises e to a power.",
                      [](double x, AngleMode) { return std::exp(x); });
  addRealOnlyFunction(table, "sin", "Takes the sine.", sine);
  addRealOnlyFunction(table, "cos", "Takes the cosine.", cosine);
  addRealOnlyFunction(table, "tan", "Takes the tangent.", tangent);
  addRealOnlyFunction(table, "asin", "Takes the arc sine, in radians.", arcSine);
  addRealOnlyFunction(table, "acos", "Takes the arc cosine, in radians.", arcCosine);
  addRealOnlyFunction(table, "atan", "Takes the arc tangent, in radians.", arcTangent);
  addRealOnlyFunction(table, "sinh", "Takes the hyperbolic sine.",
                      [](double x, AngleMode) { return std::sinh(x); });
  addRealOnlyFunction(table, "cosh", "Takes the hyperbolic cosine.",
                      [](double x, AngleMode) { return std::cosh(x); });
  addRealOnlyFunction(table, "tanh", "Takes the hyperbolic tangent.",
                      [](double x, AngleMode) { return std::tanh(x); });
  table.add("atan2", "y x -> angle", "Gives the angle of the point (x, y), in radians.")
      .on([](double y, double x) { return requireReal(polarAngle(y, x, AngleMode::Radians)); })
      .onReals(polarAngle);
}

void addConnectives(CommandTable &table) {
  table.add("and", "a b -> truth", "Tests whether both are true.")
      .on([](RealNumber a, RealNumber b) { return !isZero(a) && !isZero(b); })
      .primitive(Primitive::And);
  table.add("or", "a b -> truth", "Tests whether either is true.")
      .on([](RealNumber a, RealNumber b) { return !isZero(a) || !isZero(b); })
      .primitive(Primitive::Or);
}

double naturalLogarithm(double number, AngleMode /*mode*/) {
  return number > 0 ? std::log(number) : NoValue;
}

Value realOnlyPower(const Arithmetic &arithmetic, const Value &base, const Value &exponent) {
  Value result = arithmetic.power(base, exponent);
  if (!result.is(kinds::RealNumber))
    fail(ErrorCode::BadArgumentValue, "a negative base needs a whole exponent");
  return result;
}

double realOnlySquareRoot(const Value &number) {
  if (signOf(number) < 0)
    fail(ErrorCode::BadArgumentValue, "the number is negative");
  return Arithmetic().squareRoot(number).asReal();
}

Value roundedDown(const Arithmetic &arithmetic, const Value &number) {
  return number.is(kinds::Integer) ? number : arithmetic.wholeFromReal(std::floor(toReal(number)));
}

Value remainderOf(const Arithmetic &arithmetic, const Value &dividend, const Value &divisor) {
  if (isZero(divisor))
    fail(isZero(dividend) ? ErrorCode::UndefinedResult : ErrorCode::InfiniteResult);
  if (signOf(divisor) < 0)
    return remainderOf(arithmetic, dividend, arithmetic.negate(divisor));
  if (signOf(dividend) < 0)
    return arithmetic.negate(arithmetic.modulo(arithmetic.negate(dividend), divisor));
  return arithmetic.modulo(dividend, divisor);
}

} // namespace rpl
