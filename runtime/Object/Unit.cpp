#include "rpl/Object/Unit.h"

#include "rpl/Number/Error.h"
#include "rpl/Number/UnitsMemo.h"
#include "rpl/Object/Decimals.h"

namespace rpl {
namespace {

int64_t zeroOf(const Units &units) {
  const UnitDefinition *scale = units.temperatureScale();
  return scale != nullptr ? scale->zero : 0;
}

/// With each rpm as a frequency, and not as a turn per minute.
Units countingTurns(const Units &units) {
  Units counted = units;
  for (const auto &[unit, exponent] : units.parts())
    if (unit->symbol.ends_with("rpm"))
      counted = counted / Units(findUnit("tr")).power(exponent);
  return counted;
}

std::optional<Conversion> planConversion(Units from, Units to) {
  if (from == to)
    return Conversion();
  if (!from.isConsistentWith(to)) {
    from = countingTurns(from);
    to = countingTurns(to);
  }
  if (!from.isConsistentWith(to))
    return std::nullopt;
  const Scale ratio = from.scale() / to.scale();
  if (from.temperatureScale() == nullptr || to.temperatureScale() == nullptr)
    return Conversion{.isIdentity = false,
                      .multiplier = Value::integer(ratio.numerator),
                      .shift = {},
                      .divisor = Value::integer(ratio.denominator),
                      .irrational = ratio.irrational};

  // The zeros are combined exactly first, so that 0 °C is exactly 32 °F.
  const BigInt hundred = 100;
  return Conversion{
      .isIdentity = false,
      .multiplier = Value::integer(ratio.numerator * hundred),
      .shift = Value::integer(ratio.numerator * zeroOf(from) - ratio.denominator * zeroOf(to)),
      .divisor = Value::integer(ratio.denominator * hundred)};
}

/// The reference lasts until the next call.
const std::optional<Conversion> &knownConversion(const Units &from, const Units &to) {
  static UnitsMemo<Units, std::optional<Conversion>> memo;
  return memo.recall(from, to, [&] { return planConversion(from, to); });
}

Value wholeIn(const Arithmetic &numbers, const Value &integer) {
  if (numbers.model.hasExactIntegers())
    return integer;
  return integer.is(Kind::Int) ? numbers.whole(integer.asInt()) : numbers.inexact(integer);
}

Value applied(const Arithmetic &numbers, const Conversion &conversion, const Value &number) {
  if (conversion.isIdentity)
    return number;
  const Arithmetic wide = withGuardDigits(numbers);
  const Value product = wide.multiply(number, wholeIn(wide, conversion.multiplier));
  const Value divisor = wholeIn(wide, conversion.divisor);
  if (conversion.shift.isDefined())
    return numbers.divide(wide.add(product, wholeIn(wide, conversion.shift)), divisor);
  const Value quotient = wide.divide(product, divisor);
  return conversion.irrational == 1
             ? withoutGuardDigits(numbers, quotient)
             : numbers.multiply(quotient, Value::real(conversion.irrational));
}

Value numberIn(const Arithmetic &numbers, const Unit &quantity, const Units &target) {
  if (quantity.units.isIdenticalTo(target))
    return quantity.number;
  const std::optional<Conversion> &conversion = knownConversion(quantity.units, target);
  if (!conversion)
    fail(ErrorCode::InconsistentUnits);
  return applied(numbers, *conversion, quantity.number);
}

} // namespace

Value Unit::toValue() const & { return Unit(*this).toValue(); }

Value Unit::toValue() && {
  if (units.empty())
    return std::move(number);
  if (!number.is(kinds::RealNumber))
    fail(ErrorCode::BadArgumentValue, "only a real number can have units");
  return Value::of(std::move(*this));
}

std::optional<Conversion> conversionBetween(const Units &from, const Units &to) {
  return knownConversion(from, to);
}

bool canBeAdded(const Units &from, const Units &to) {
  return from.isIdenticalTo(to) || from.temperatureScale() == nullptr ||
         to.temperatureScale() == nullptr || zeroOf(from) == zeroOf(to);
}

Unit UnitArithmetic::convert(const Unit &quantity, const Units &target) const {
  return {numberIn(numbers, quantity, target), target};
}

Value UnitArithmetic::addendIn(const Unit &quantity, const Units &target) const {
  if (!canBeAdded(quantity.units, target))
    fail(ErrorCode::InconsistentUnits, "convert the temperatures to one scale first");
  return numberIn(numbers, quantity, target);
}

Unit UnitArithmetic::add(const Unit &left, const Unit &right) const {
  return {numbers.add(addendIn(left, right.units), right.number), right.units};
}

Unit UnitArithmetic::subtract(const Unit &left, const Unit &right) const {
  return {numbers.subtract(addendIn(left, right.units), right.number), right.units};
}

Unit UnitArithmetic::multiply(const Unit &left, const Unit &right) const {
  return {numbers.multiply(left.number, right.number), left.units * right.units};
}

Unit UnitArithmetic::divide(const Unit &left, const Unit &right) const {
  return {numbers.divide(left.number, right.number), left.units / right.units};
}

Unit UnitArithmetic::power(const Unit &base, const Unit &exponent) const {
  const Value count = numberIn(numbers, exponent, {});
  Units units = base.units.power(toReal(count));
  return {numbers.power(base.number, count), std::move(units)};
}

std::partial_ordering UnitArithmetic::compare(const Unit &left, const Unit &right) const {
  return compareNumbers(numberIn(numbers, left, right.units), right.number);
}

} // namespace rpl
