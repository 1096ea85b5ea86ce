// Arithmetic while reals are decimal. Whole numbers take the integer path. A short decimal is a tag
// and a payload in registers, on which the functions of QuickDecimal.h work; where one of them
// declines, the generic runtime takes over.
#include "Numbers.h"

namespace rpl::lifting {

Node *decimalFastPath(Lowering &here, Opcode opcode, std::vector<Node *> operands, Type result) {
  assert(here.model.isDecimal());
  Node *outcome = here.make.emit(opcode, result | Kind::Undefined, std::move(operands));
  here.fallBackUnless(here.make.is(outcome, result));
  return here.make.narrow(outcome, result);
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
    break;
  }
  return nullptr;
}

} // namespace rpl::lifting
