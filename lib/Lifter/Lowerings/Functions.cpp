// Functions of numbers, constants and random numbers.
#include "Numbers.h"
#include "rpl/Number/Extended.h"

namespace rpl::lifting {
namespace {

Node *negateNumber(Lowering &here, Node *operand) {
  const NumberPair pair = besideZero(here, operand);
  if (!pair)
    return nullptr;
  return pair.areIntegers() ? checked(here, Opcode::SubInt, pair.right, pair.left)
                            : here.emit(Opcode::NegReal, {pair.left});
}

/// Unlike a change of sign, this gives no -0.
Node *negateExtended(Lowering &here, Node *number) {
  return here.emit(Opcode::SubExtended, {toExtended(here, here.make.integer(0)), number});
}

Node *absoluteOfNumber(Lowering &here, Node *operand) {
  const NumberPair pair = besideZero(here, operand);
  if (!pair)
    return nullptr;
  const auto [value, zero] = pair;
  if (!pair.areIntegers())
    return here.emit(Opcode::AbsReal, {value});
  // The subtraction has set the flags for this test too.
  Node *opposite = checked(here, Opcode::SubInt, zero, value);
  return here.make.select(here.emit(Opcode::LessInt, {opposite, zero}), value, opposite);
}

Node *absoluteOfDecimal(Lowering &here, Node *number) {
  Node *isNegative =
      compareNumbers(here, Relation::Less, promoteExactly(here, number, here.make.integer(0)));
  return here.make.select(isNegative, negateDecimal(here, number), number);
}

Node *absoluteOfExtended(Lowering &here, Node *number) {
  return here.emit(Opcode::AbsExtended, {number});
}

Node *signOfNumber(Lowering &here, Node *operand) {
  const NumberPair pair = besideZero(here, operand);
  if (!pair)
    return nullptr;
  const auto holds = [&](Relation relation) {
    return here.emit(Opcode::FromBool, {compareNumbers(here, relation, pair)});
  };
  Node *sign = here.emit(Opcode::SubInt, {holds(Relation::Greater), holds(Relation::Less)});
  if (pair.areIntegers())
    return sign;
  unlessNaN(here, pair.left);
  return toReal(here, sign);
}

Node *squareRootOfNumber(Lowering &here, Node *operand) {
  Node *real = toReal(here, asNumber(here, operand, AsReal));
  if (real == nullptr)
    return nullptr;
  here.fallBackUnless(here.emit(Opcode::LessEqualReal, {here.make.real(0), real}));
  return here.emit(Opcode::SqrtReal, {real});
}

Node *applyRealFunction(Lowering &here, std::initializer_list<Node *> arguments) {
  std::vector<Node *> operands = {here.constant(Value::command(here.command()))};
  for (Node *argument : arguments)
    if (operands.emplace_back(toReal(here, asNumber(here, argument, AsReal))) == nullptr)
      return nullptr;
  return unlessNaN(here, here.emit(Opcode::Function, std::move(operands)));
}

/// For a function that keeps the units of a quantity.
Outcome lowerOnMagnitudes(Lowering &here, const UnaryForms &forms, UnaryForms::Form onArray) {
  Node *operand = here.level(1);
  if (here.typeOf(operand) == types::Quantity)
    return here.finish(1, {changeNumberOf(here, operand, forms)});
  if (here.dialect.hasMatrixAlgebra && here.typeOf(operand).within(kinds::Array))
    return here.finish(1, {onArray(here, operand)});
  return lowerUnary(here, forms);
}

} // namespace

Outcome lowerNegate(Lowering &here) {
  return lowerOnMagnitudes(
      here, {negateNumber, negateComplex, negateDecimal, negateExtended, negateDecimalComplex},
      negateArray);
}

Outcome lowerAbsolute(Lowering &here) {
  return lowerOnMagnitudes(here,
                           {absoluteOfNumber, absoluteOfComplex, absoluteOfDecimal,
                            absoluteOfExtended, absoluteOfDecimalComplex},
                           normOfArray);
}

Outcome lowerSign(Lowering &here) { return lowerUnary(here, {signOfNumber}); }

Outcome lowerSquareRoot(Lowering &here) {
  if (here.typeOf(here.level(1)) == types::Quantity)
    return here.finish(1, {squareRootOfQuantity(here, here.level(1))});
  switch (here.model.reals()) {
  case Reals::Binary:
    return lowerUnary(here, {squareRootOfNumber});
  case Reals::Decimal:
    if (Node *number = asNumber(here, here.level(1), AsReal))
      return here.finish(1, {decimalFastPath(here, Opcode::SqrtDecimal, {number}, Kind::Decimal)});
    break;
  case Reals::Extended:
    return applyExtended(here, Opcode::SqrtExtended, 1);
  }
  return Outcome::FallBack;
}

Outcome lowerRealFunction(Lowering &here) {
  if (const std::optional<Elementary> function = here.command().decimalFunction;
      function && here.model.isDecimal() && fitsGuardDigits(here, 0)) {
    Node *number = asNumber(here, here.level(1), AsReal);
    if (number == nullptr)
      return Outcome::FallBack;
    Node *which = here.make.integer(static_cast<int64_t>(*function));
    return here.finish(
        1, {decimalFastPath(here, Opcode::FunctionDecimal, {which, number}, types::Decimal)});
  }
  return lowerUnary(here,
                    {[](Lowering &at, Node *operand) { return applyRealFunction(at, {operand}); }});
}

Outcome lowerRealFunctionOfTwo(Lowering &here) {
  return here.finish(2, {applyRealFunction(here, {here.level(2), here.level(1)})});
}

Outcome lowerExtendedFunction(Lowering &here) {
  return applyExtended(here, Opcode::FunctionExtended, 1);
}
Outcome lowerExtendedFunctionOfTwo(Lowering &here) {
  return applyExtended(here, Opcode::FunctionExtended, 2);
}

Outcome lowerConstant(Lowering &here) {
  if (!here.model.isBinary())
    return Outcome::FallBack;
  return here.finish(0, {here.make.real(here.command().constant)});
}

Outcome lowerRandom(Lowering &here) {
  if (here.model.isExtended())
    return Outcome::FallBack;
  return here.finish(0,
                     {here.emit(here.model.isDecimal() ? Opcode::RandomDecimal : Opcode::Random)});
}

Outcome lowerRandomBetween(Lowering &here) {
  here.noteUse(here.level(2), AsInteger);
  here.noteUse(here.level(1), AsInteger);
  const NumberPair limits = asIntegers(here, here.level(2), here.level(1));
  if (!limits)
    return Outcome::FallBack;
  const auto [low, high] = limits;
  ir::Builder &make = here.make;
  constexpr int64_t Largest = static_cast<int64_t>(IntegerLimit) - 1;
  Node *lowFits = make.isWithin(low, Largest);
  Node *bothFit = make.both(lowFits, make.isWithin(high, Largest));
  here.fallBackUnless(make.both(bothFit, here.emit(Opcode::LessEqualInt, {low, high})));
  Node *span = here.emit(Opcode::SubBits, {high, low});
  Node *offset =
      here.emit(Opcode::RandomBelow, {here.emit(Opcode::AddInt, {span, make.integer(1)})});
  return here.finish(2, {here.emit(Opcode::AddInt, {low, offset})});
}

} // namespace rpl::lifting
