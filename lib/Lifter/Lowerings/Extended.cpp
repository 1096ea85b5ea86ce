// Arithmetic while reals are extended, as Primitives.def defines it. Whole numbers take the integer
// path. Every error of an extended operation ends as a NaN or an infinity, at which `settle` exits.
#include "Numbers.h"

namespace rpl::lifting {
namespace {

Node *settle(Lowering &here, Node *result) {
  Node *settled = here.emit(Opcode::Settle, {result});
  settled->exit = here.exitFor(ExitReason::Interpreted);
  return settled;
}

Node *onExtended(Lowering &here, Opcode opcode, Node *left, Node *right) {
  return here.emit(opcode, {toExtended(here, left), toExtended(here, right)});
}

Node *divide(Lowering &here, Node *dividend, Node *divisor) {
  // Such a quotient is whole, or too far from a whole number for the bias.
  constexpr int64_t SmallDividend = 1'000'000'000'000'000;
  const int64_t known = dividend->asInt().value_or(0);
  if (known == 0 || known >= SmallDividend || known <= -SmallDividend ||
      here.typeOf(divisor) != types::Int)
    return settle(here, onExtended(here, Opcode::DivExtended, dividend, divisor));
  divisor = here.make.narrow(divisor, types::Int);
  here.interpretUnless(compareNumbers(here, Relation::NotEqual, {divisor, here.make.integer(0)}));
  return onExtended(here, Opcode::DivExtended, dividend, divisor);
}

Node *modulo(Lowering &here, Node *dividend, Node *divisor) {
  const NumberPair whole = asIntegers(here, dividend, divisor);
  if (!whole)
    return nullptr;
  Node *hasNoSign = here.emit(Opcode::LessEqualInt, {here.make.integer(0), whole.left});
  here.fallBackUnless(
      here.make.both(hasNoSign, here.emit(Opcode::LessInt, {here.make.integer(0), whole.right})));
  return here.emit(Opcode::ModInt, {whole.left, whole.right});
}

} // namespace

Node *toExtended(Lowering &here, Node *number) {
  return here.emit(Opcode::ToExtended, {here.make.narrow(number, here.typeOf(number))});
}

Node *extendedArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  const auto wholeOrSettled = [&](Opcode opcode) {
    const NumberPair whole = asIntegers(here, left, right);
    return whole ? integerArithmetic(here, operation, whole.left, whole.right)
                 : settle(here, onExtended(here, opcode, left, right));
  };
  switch (operation) {
  case Operator::Add:
    return wholeOrSettled(Opcode::AddExtended);
  case Operator::Subtract:
    return wholeOrSettled(Opcode::SubExtended);
  case Operator::Multiply:
    return wholeOrSettled(Opcode::MulExtended);
  case Operator::Divide:
    return divide(here, left, right);
  case Operator::Modulo:
    return modulo(here, left, right);
  case Operator::Power:
    break;
  }
  return nullptr;
}

Outcome applyExtended(Lowering &here, Opcode opcode, size_t count) {
  assert(here.model.isExtended());
  std::vector<Node *> operands;
  if (opcode == Opcode::FunctionExtended)
    operands.push_back(here.constant(Value::command(here.command())));
  for (size_t number = count; number != 0; --number) {
    Node *operand = asNumber(here, here.level(number), AsReal);
    if (operand == nullptr)
      return Outcome::FallBack;
    operands.push_back(toExtended(here, operand));
  }
  return here.finish(count, {settle(here, here.emit(opcode, std::move(operands)))});
}

} // namespace rpl::lifting
