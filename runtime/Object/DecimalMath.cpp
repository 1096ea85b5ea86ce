#include "rpl/Object/DecimalMath.h"

#include "ComplexFunctions.h"
#include "rpl/Number/Error.h"
#include "rpl/Number/Estimates.h"
#include "rpl/Object/ShortDecimal.h"

namespace rpl::decimal {
namespace {

Scaled scaledOf(const Value &number) {
  const ShortDecimal parts = ShortDecimal::of(wordsOf(number));
  return {parts.coefficient, parts.exponent, parts.isNegative()};
}

Value roundedValue(const Arithmetic &arithmetic, const Scaled &number) {
  const ShortDecimal parts{number.coefficient, number.exponent,
                           ShortDecimal::RoundedBit |
                               (number.isNegative ? ShortDecimal::SignBit : 0)};
  return parts.isAlwaysInRange() ? valueOf(parts.words()) : toValue(arithmetic, toDecimal(parts));
}

std::optional<Scaled> estimate(const Arithmetic &arithmetic, Elementary function,
                               const Scaled &argument, AngleMode mode) {
  if (!arithmetic.marksRounding)
    if (const auto result =
            estimateInHardware(function, argument, mode, arithmetic.model.precision()))
      return result;
  return estimateInFixedPoint(function, argument, mode, arithmetic.model.precision());
}

bool isOdd(const Decimal &number) {
  return !number.isInfinite && floorModulo(number, {2}) == Decimal{1};
}

Decimal finite(const Value &number) {
  Decimal result = toDecimal(number);
  if (result.isInfinite)
    fail(ErrorCode::UndefinedResult);
  return result;
}

constexpr int64_t Sixty = 60;

Decimal secondsOf(const Decimal &time) {
  const Decimal hours{time.toInteger()};
  const Decimal rest = (time - hours) * Decimal{100};
  const Decimal minutes{rest.toInteger()};
  return (hours * Decimal{Sixty} + minutes) * Decimal{Sixty} + (rest - minutes) * Decimal{100};
}

Decimal timeOf(const Decimal &seconds) {
  const BigInt minutes = seconds.toInteger() / Sixty;
  return Decimal{minutes / Sixty} + Decimal{minutes % Sixty, -2} +
         (seconds - Decimal{minutes * Sixty}) * Decimal{1, -4};
}

} // namespace

Value apply(const Arithmetic &arithmetic, Elementary function, const Value &number,
            AngleMode mode) {
  if (number.is(ShortDecimal::Operands))
    if (const auto result = estimate(arithmetic, function, scaledOf(number), mode))
      return roundedValue(arithmetic, *result);
  if (!number.is(kinds::Complex)) {
    const Decimal argument = toDecimal(number);
    if (const auto result = evaluate(function, argument, mode, arithmetic.model.precision()))
      return toValue(arithmetic, *result);
    if (argument.isInfinite)
      fail(ErrorCode::UndefinedResult);
  }
  return applyToComplex(arithmetic, function, number);
}

Value power(const Arithmetic &arithmetic, const Value &base, const Value &exponent) {
  if (base.is(kinds::Complex) || exponent.is(kinds::Complex))
    return complexPower(arithmetic, base, exponent);
  if (exponent.is(Kind::Int) && exponent.asInt() == 2)
    return arithmetic.inexact(arithmetic.multiply(base, base));
  if (base.is(ShortDecimal::Operands) && exponent.is(ShortDecimal::Operands) &&
      !arithmetic.marksRounding)
    if (const auto result = estimatePowerInHardware(scaledOf(base), scaledOf(exponent),
                                                    arithmetic.model.precision()))
      return roundedValue(arithmetic, *result);
  const Decimal x = toDecimal(base);
  const Decimal y = toDecimal(exponent);
  if (x.sign() < 0 && !y.isWhole())
    return complexPower(arithmetic, base, exponent);
  const Decimal size = decimalPower(x.absolute(), y, arithmetic.model.precision());
  return toValue(arithmetic, x.sign() < 0 && isOdd(y) ? -size : size);
}

Value root(const Arithmetic &arithmetic, const Value &radicand, const Value &degree) {
  if (radicand.is(kinds::RealNumber) && degree.is(kinds::RealNumber) && !isZero(degree)) {
    const Decimal x = toDecimal(radicand);
    const Decimal n = toDecimal(degree);
    if (x.sign() >= 0 || isOdd(n)) {
      const Decimal size = decimalRoot(x.absolute(), n, arithmetic.model.precision());
      return toValue(arithmetic, x.sign() < 0 ? -size : size);
    }
  }
  return power(arithmetic, radicand, withGuardDigits(arithmetic).divide(Value::integer(1), degree));
}

Value polarAngle(const Arithmetic &arithmetic, const Value &y, const Value &x, AngleMode mode) {
  return toValue(arithmetic,
                 polarAngle(toDecimal(y), toDecimal(x), mode, arithmetic.model.precision()));
}

Value fromPolar(const Arithmetic &arithmetic, const Value &radius, const Value &angle,
                AngleMode mode) {
  const Arithmetic wide = withGuardDigits(arithmetic);
  return arithmetic.complex(arithmetic.multiply(radius, apply(wide, Elementary::Cos, angle, mode)),
                            arithmetic.multiply(radius, apply(wide, Elementary::Sin, angle, mode)));
}

Value convertAngle(const Arithmetic &arithmetic, const Value &angle, AngleMode from, AngleMode to) {
  return toValue(arithmetic,
                 convertAngle(toDecimal(angle), from, to, arithmetic.model.precision()));
}

Value pi(const Arithmetic &arithmetic) {
  // Loops ask for it again and again.
  thread_local int precision = 0;
  thread_local Value known;
  if (precision != arithmetic.model.precision()) {
    known = convertAngle(arithmetic, Value::integer(180), AngleMode::Degrees, AngleMode::Radians);
    precision = arithmetic.model.precision();
  }
  // A thread that ends must not change the count of an object that another one is using.
  return known.isHeap() ? Value::of(Decimal(known.as<Decimal>())) : known;
}

Value toHms(const Arithmetic &arithmetic, const Value &hours) {
  return toValue(arithmetic, timeOf(finite(hours) * Decimal{Sixty * Sixty}));
}

Value fromHms(const Arithmetic &arithmetic, const Value &time) {
  return toValue(arithmetic, roundedQuotient(secondsOf(finite(time)), {Sixty * Sixty},
                                             arithmetic.model.precision()));
}

Value addHms(const Arithmetic &arithmetic, const Value &first, const Value &second) {
  return toValue(arithmetic, timeOf(secondsOf(finite(first)) + secondsOf(finite(second))));
}

} // namespace rpl::decimal
