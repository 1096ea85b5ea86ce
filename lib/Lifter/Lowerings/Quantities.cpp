// Quantities whose units are known or speculated on. The units are worked out while lifting, and
// what is left is arithmetic on numbers, with the steps of runtime/Object/Unit.cpp in their order.
#include "Numbers.h"
#include "rpl/Object/Unit.h"

#include <cmath>

namespace rpl::lifting {
namespace {

/// A number without units is one too.
struct Quantity {
  /// The operand that it was taken from.
  Node *source = nullptr;
  Node *number = nullptr;
  Units units = {};

  explicit operator bool() const { return number != nullptr; }
};

Quantity quantityIn(Lowering &here, Node *value, uint32_t which) {
  if (here.typeOf(value) != types::Quantity)
    return {value, asNumber(here, value)};
  std::optional<Aggregate> opened =
      here.aggregates.open(here.make.narrow(value, types::Quantity), which);
  if (!opened)
    return {};
  return {value, asNumber(here, opened->parts[0], NoUse), std::move(opened->form.units)};
}

std::optional<std::pair<Quantity, Quantity>> quantitiesIn(Lowering &here, Node *left, Node *right) {
  Quantity first = quantityIn(here, left, 0);
  Quantity second = first ? quantityIn(here, right, 1) : Quantity();
  return second ? std::optional(std::pair(std::move(first), std::move(second))) : std::nullopt;
}

Node *withUnits(Lowering &here, Node *number, const Units &units) {
  if (number == nullptr || units.empty())
    return number;
  return here.aggregates.assemble({Kind::Unit, 0, 1, units}, std::array{number});
}

/// Nothing where the runtime would raise an error.
template <typename Compute>
auto unlessError(Compute compute) -> std::optional<decltype(compute())> {
  try {
    return compute();
  } catch (const Error &) {
    return std::nullopt;
  }
}

Node *numberIn(Lowering &here, const Quantity &quantity, const Units &target) {
  const std::optional<Conversion> conversion =
      unlessError([&] { return conversionBetween(quantity.units, target); }).value_or(std::nullopt);
  if (!conversion || conversion->isIdentity)
    return conversion ? quantity.number : nullptr;
  // Decimals take the steps with guard digits.
  if (!here.model.isBinary())
    return nullptr;
  Node *number = quantity.number;
  int role = 0;
  const auto apply = [&](Operator operation, const Value &operand) {
    const bool isWhole = operand.is(Kind::Int) && here.model.holds(operand.asInt());
    --role;
    if (number == nullptr ||
        (operand.is(Kind::Int) && operand.asInt() == 1 && operation != Operator::Add))
      return;
    // Beside a real, any other integer is rounded to one.
    if (!isWhole && here.typeOf(number) != types::Real && !operand.is(Kind::Real)) {
      number = nullptr;
      return;
    }
    const double real = rpl::toReal(operand);
    number = !std::isfinite(real) ? nullptr : here.intermediate(quantity.source, role, [&] {
      return arithmetic(here, operation, number,
                        isWhole ? here.constant(operand) : here.make.real(real));
    });
  };
  apply(Operator::Multiply, conversion->multiplier);
  if (conversion->shift.isDefined())
    apply(Operator::Add, conversion->shift);
  apply(Operator::Divide, conversion->divisor);
  if (conversion->irrational != 1)
    apply(Operator::Multiply, Value::real(conversion->irrational));
  return number;
}

Node *powerOf(Lowering &here, const Quantity &base, Node *exponent) {
  const std::optional<double> count =
      exponent->asInt() ? std::optional(static_cast<double>(exponent->bits)) : exponent->asReal();
  const auto units = count ? unlessError([&] { return base.units.power(*count); }) : std::nullopt;
  if (!units)
    return nullptr;
  return withUnits(here, arithmetic(here, Operator::Power, base.number, exponent), *units);
}

Outcome convert(Lowering &here, size_t operandCount, const Quantity &quantity, const Units &units) {
  return here.finish(operandCount, {withUnits(here, numberIn(here, quantity, units), units)});
}

} // namespace

Node *quantityArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  // Before IP, `/` would take the whole quotient of the numbers.
  const bool isRounded =
      here.instruction().value.is(Kind::Command) && here.command().rounding != Primitive::None;
  const auto pair =
      operation == Operator::Modulo || isRounded ? std::nullopt : quantitiesIn(here, left, right);
  if (!pair)
    return nullptr;
  const auto &[a, b] = *pair;
  if (operation == Operator::Power)
    return b.units.empty() ? powerOf(here, a, b.number) : nullptr;
  if (operation == Operator::Multiply || operation == Operator::Divide) {
    const auto units = unlessError(
        [&] { return operation == Operator::Multiply ? a.units * b.units : a.units / b.units; });
    return units ? withUnits(here, arithmetic(here, operation, a.number, b.number), *units)
                 : nullptr;
  }
  Node *addend = canBeAdded(a.units, b.units) ? numberIn(here, a, b.units) : nullptr;
  return addend != nullptr ? withUnits(here, arithmetic(here, operation, addend, b.number), b.units)
                           : nullptr;
}

NumberPair comparableNumbers(Lowering &here, Node *left, Node *right) {
  const auto pair = quantitiesIn(here, left, right);
  if (!pair)
    return {};
  return {numberIn(here, pair->first, pair->second.units), pair->second.number};
}

Node *changeNumberOf(Lowering &here, Node *value, const UnaryForms &forms) {
  const Quantity quantity = quantityIn(here, value, 0);
  return quantity ? withUnits(here, applyUnary(here, forms, quantity.number), quantity.units)
                  : nullptr;
}

Node *squareRootOfQuantity(Lowering &here, Node *value) {
  const Quantity quantity = here.model.isBinary() ? quantityIn(here, value, 0) : Quantity();
  return quantity ? powerOf(here, quantity, here.make.real(0.5)) : nullptr;
}

Outcome lowerConvertUnits(Lowering &here) {
  const auto pair = quantitiesIn(here, here.level(2), here.level(1));
  return pair ? convert(here, 2, pair->first, pair->second.units) : Outcome::FallBack;
}

Outcome lowerToBaseUnits(Lowering &here) {
  const Quantity quantity = quantityIn(here, here.level(1), 0);
  const auto base = quantity ? unlessError([&] { return quantity.units.base(); }) : std::nullopt;
  return base ? convert(here, 1, quantity, *base) : Outcome::FallBack;
}

Outcome lowerDropUnits(Lowering &here) {
  return here.finish(1, {quantityIn(here, here.level(1), 0).number});
}

Outcome lowerAttachUnits(Lowering &here) {
  const auto pair = quantitiesIn(here, here.level(2), here.level(1));
  if (!pair || !pair->first.units.empty() || pair->second.units.empty())
    return Outcome::FallBack;
  return here.finish(2, {withUnits(here, pair->first.number, pair->second.units)});
}

} // namespace rpl::lifting
