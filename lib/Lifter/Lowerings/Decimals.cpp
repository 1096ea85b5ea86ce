// Arithmetic while reals are decimal. Whole numbers take the integer path. A short decimal is a tag
// and a payload in registers, on which the functions of QuickDecimal.h work; where one of them
// declines, the generic runtime takes over.
#include "Numbers.h"

#include "rpl/Object/ShortDecimal.h"

namespace rpl::lifting {

namespace {

Opcode atCalculatorDigits(Opcode opcode) {
  switch (opcode) {
  case Opcode::AddDecimal:
    return Opcode::AddDecimal12;
  case Opcode::SubDecimal:
    return Opcode::SubDecimal12;
  case Opcode::MulDecimal:
    return Opcode::MulDecimal12;
  case Opcode::DivDecimal:
    return Opcode::DivDecimal12;
  default:
    return opcode;
  }
}

} // namespace

Node *decimalFastPath(Lowering &here, Opcode opcode, std::vector<Node *> operands, Type result) {
  assert(here.model.isDecimal());
  if (here.hasCalculatorDigits())
    opcode = atCalculatorDigits(opcode);
  Node *outcome = here.make.emit(opcode, result | Kind::Undefined, std::move(operands));
  here.fallBackUnless(here.make.is(outcome, result));
  return here.make.narrow(outcome, result);
}

Node *negateDecimal(Lowering &here, Node *number) {
  return number->type == types::Decimal
             ? here.make.emit(Opcode::NegDecimal, types::Decimal, {number})
             : decimalFastPath(here, Opcode::NegDecimal, {number}, number->type);
}

Node *roundedProduct(Lowering &here, Node *left, Node *right) {
  if (!here.hasCalculatorDigits())
    return decimalFastPath(here, Opcode::MulDecimal, {left, right}, types::Decimal);
  // It is short and within the range, so it is never declined.
  Node *product =
      here.make.emit(Opcode::MulDecimal12, types::Decimal | Kind::Undefined, {left, right});
  return here.make.narrow(product, types::Decimal);
}

Node *roundToPrecision(Lowering &here, Node *number) {
  return decimalFastPath(here, Opcode::MulDecimal, {number, here.make.integer(1)}, types::Decimal);
}

bool fitsGuardDigits(const Lowering &here, int count) {
  return here.model.precision() + count <= ShortDecimal::Digits;
}

Node *guardedArithmetic(Lowering &here, Operator operation, Node *guardDigits, Node *left,
                        Node *right) {
  assert(operation != Operator::Modulo && operation != Operator::Power);
  const bool hasDecimal = left->type == types::Decimal || right->type == types::Decimal;
  const Type result = hasDecimal ? types::Decimal : here.model.unboxedNumbers();
  if (guardDigits->asInt() == 0 && hasDecimal)
    return decimalArithmetic(here, operation, left, right);
  if (operation == Operator::Divide) {
    assert(guardDigits->asInt() == 0);
    return decimalFastPath(here, Opcode::DivDecimal, {left, right}, result);
  }
  if (operation == Operator::Subtract)
    right = negateDecimal(here, right);
  return decimalFastPath(here,
                         operation == Operator::Multiply ? Opcode::MulGuarded : Opcode::AddGuarded,
                         {guardDigits, left, right}, result);
}

Node *decimalArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  if (operation == Operator::Power && right->asInt() == 2)
    return decimalArithmetic(here, Operator::Multiply, left, left);
  if (const NumberPair whole = asIntegers(here, left, right))
    return integerArithmetic(here, operation, whole.left, whole.right);
  const auto apply = [&](Opcode opcode) {
    return decimalFastPath(here, opcode, {left, right}, Kind::Decimal);
  };
  const auto isZero = [&](Node *number) {
    Node *zero = here.make.integer(0);
    Node *sign =
        number->type == types::Int ? number : here.emit(Opcode::CompareDecimal, {number, zero});
    return here.emit(Opcode::EqualInt, {sign, zero});
  };
  switch (operation) {
  case Operator::Add:
    return apply(Opcode::AddDecimal);
  case Operator::Subtract:
    return apply(Opcode::SubDecimal);
  case Operator::Multiply:
    return apply(Opcode::MulDecimal);
  case Operator::Divide:
    // An error that the runtime raises costs a thousand divisions, and one in IFERR may be common.
    if (here.isWithinIfErr())
      raiseIfDivisorIsZero(here, isZero(right), [&] { return isZero(left); });
    return apply(Opcode::DivDecimal);
  case Operator::Modulo:
    return apply(Opcode::ModDecimal);
  case Operator::Power:
    return apply(Opcode::PowDecimal);
  }
  return nullptr;
}

} // namespace rpl::lifting
