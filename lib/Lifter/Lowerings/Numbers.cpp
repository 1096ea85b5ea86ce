#include "Numbers.h"

namespace rpl::lifting {
namespace {

template <typename Convert>
NumberPair promoteBy(Lowering &here, Node *left, Node *right, Convert toBinary) {
  const auto convert = [&](Node *number) {
    if (here.model.isExtended())
      return toExtended(here, number);
    return toBinary(here, number->is(Opcode::Quotient)
                              ? number
                              : here.make.narrow(number, here.typeOf(number)));
  };
  Node *first = convert(left);
  return {first, first != nullptr ? convert(right) : nullptr};
}

} // namespace

Node *asNumber(Lowering &here, Node *value, Use use) {
  here.noteUse(value, use);
  return here.forkOnType(value, here.model.unboxedNumbers());
}

NumberPair asNumbers(Lowering &here, Node *left, Use ofLeft, Node *right, Use ofRight) {
  Node *first = asNumber(here, left, ofLeft);
  return {first, first != nullptr ? asNumber(here, right, ofRight) : nullptr};
}

NumberPair asIntegers(Lowering &here, Node *left, Node *right) {
  if (!here.typeOf(left).overlaps(types::Int) || !here.typeOf(right).overlaps(types::Int))
    return {};
  Node *first = here.forkOnType(left, types::Int);
  return {first, here.forkOnType(right, types::Int)};
}

/// While the dividend is exact as a real, so is a whole quotient, and rounding makes no other one
/// whole.
bool seesThrough(Lowering &here, const Node *number) {
  if (!number->is(Opcode::Quotient))
    return false;
  Node *isSmall = here.make.isWithin(number->operands[0], MaxExactInReal);
  if (isSmall->isConstant() || here.hasFailed())
    return isSmall->asBool() == true;
  here.fallBackUnless(isSmall);
  return true;
}

Node *toReal(Lowering &here, Node *number) {
  if (number == nullptr || !here.model.isBinary())
    return nullptr;
  if (!number->is(Opcode::Quotient))
    return here.emit(Opcode::ToReal, {number});
  Node *dividend = number->operands[0];
  Node *divisor = number->operands[1];
  Node *ratio = here.emit(Opcode::Ratio, {dividend, divisor});
  // The integer 0 has no sign.
  const bool mayBeNegativeZero =
      dividend->asInt().value_or(0) == 0 && divisor->asInt().value_or(0) <= 0;
  return mayBeNegativeZero ? here.emit(Opcode::AddReal, {ratio, here.make.real(0)}) : ratio;
}

Node *toExactReal(Lowering &here, Node *number) {
  if (!here.model.isBinary())
    return nullptr;
  if (number->type == types::Int) {
    here.fallBackUnless(here.make.isWithin(number, MaxExactInReal));
  } else if (seesThrough(here, number)) {
    return toReal(here, number);
  } else if (number->type != types::Real) {
    // An integer of 2^53 + 1 would round to the limit itself.
    Node *size = here.emit(Opcode::AbsReal, {here.emit(Opcode::ToReal, {number})});
    here.fallBackUnless(here.emit(
        Opcode::Or, {here.make.is(number, types::Real),
                     here.emit(Opcode::LessReal, {size, here.make.real(MaxExactInReal)})}));
  }
  return here.emit(Opcode::ToReal, {number});
}

NumberPair promote(Lowering &here, Node *left, Node *right) {
  const NumberPair integers = asIntegers(here, left, right);
  return integers ? integers : promoteBy(here, left, right, toReal);
}

NumberPair promoteExactly(Lowering &here, Node *left, Node *right) {
  if (const NumberPair integers = asIntegers(here, left, right))
    return integers;
  if (here.model.isDecimal())
    return {here.emit(Opcode::CompareDecimal, {left, right}), here.make.integer(0)};
  return promoteBy(here, left, right, toExactReal);
}

NumberPair besideZero(Lowering &here, Node *operand) {
  Node *number = asNumber(here, operand);
  return number != nullptr ? promote(here, number, here.make.integer(0)) : NumberPair();
}

Node *unlessNaN(Lowering &here, Node *real) {
  here.fallBackUnless(here.emit(Opcode::EqualReal, {real, real}));
  return real;
}

void goOnIf(Lowering &here, Node *test, ir::Block *otherwise) {
  ir::Builder &make = here.make;
  ir::Block *passed = make.function->addBlock("then");
  ir::Block *failed = make.function->addBlock("else");
  make.branchIf(test, passed, failed);
  make.block = failed;
  make.branch(otherwise, {});
  make.block = passed;
}

Node *applyUnary(Lowering &here, const UnaryForms &forms, Node *operand) {
  const auto apply = [&](UnaryForms::Form form, Node *number) {
    return form != nullptr ? form(here, number) : nullptr;
  };
  switch (here.model.reals()) {
  case Reals::Binary:
    if (mayBeComplex(here, operand) || forms.onMachineNumber == nullptr)
      if (Node *complex = here.forkOnType(operand, types::Complex))
        return apply(forms.onComplex, complex);
    break;
  case Reals::Decimal:
    if (mayBeComplex(here, operand) || forms.onMachineNumber == nullptr)
      if (Node *complex = here.forkOnType(operand, types::DecimalComplex))
        return apply(forms.onDecimalComplex, complex);
    if (Node *decimal = here.forkOnType(operand, types::Decimal))
      return apply(forms.onDecimal, decimal);
    break;
  case Reals::Extended:
    here.noteUse(operand, AsNumber);
    if (Node *extended = here.forkOnType(operand, types::Extended))
      return apply(forms.onExtended, extended);
    break;
  }
  return apply(forms.onMachineNumber, operand);
}

Outcome lowerUnary(Lowering &here, const UnaryForms &forms) {
  return here.finish(1, {applyUnary(here, forms, here.level(1))});
}

} // namespace rpl::lifting
