// Arithmetic while reals are decimal. Whole numbers take the integer path. A short decimal is a tag
// and a payload in registers, on which the functions of QuickDecimal.h work; where one of them
// declines, the generic runtime takes over.
#include "Lifter.h"

#include "rpl/VM/Print.h"

namespace rpl::lifting {

Node *Lifter::decimalConstant(const Value &number) {
  Node *node = emit(Opcode::MakeDecimal, {make.integer(static_cast<int64_t>(number.rawTag())),
                                          make.integer(number.asInt())});
  node->name = toSource(number, {});
  return node;
}

Node *Lifter::quickly(Opcode opcode, std::vector<Node *> operands, Type result) {
  Node *outcome = make.emit(opcode, result | Kind::Undefined, std::move(operands));
  expect(make.is(outcome, result));
  return make.narrow(outcome, result);
}

Node *Lifter::decimalArithmetic(Primitive operation, Node *left, Node *right) {
  if (operation == Primitive::Power && right->asInt() == 2)
    return decimalArithmetic(Primitive::Multiply, left, left);
  const auto [a, b] = asIntegers(left, right);
  if (a != nullptr)
    return integerArithmetic(operation, a, b);
  const auto isZero = [&](Node *number) {
    Node *zero = make.integer(0);
    return emit(
        Opcode::EqualInt,
        {number->type == types::Int ? number : emit(Opcode::CompareDecimal, {number, zero}), zero});
  };
  switch (operation) {
  case Primitive::Add:
    return quickly(Opcode::AddDecimal, {left, right}, Kind::Decimal);
  case Primitive::Subtract:
    return quickly(Opcode::SubDecimal, {left, right}, Kind::Decimal);
  case Primitive::Multiply:
    return quickly(Opcode::MulDecimal, {left, right}, Kind::Decimal);
  case Primitive::Divide:
    // An error that the runtime raises costs a thousand divisions, and one in IFERR may be common.
    if (findHandler().second != nullptr)
      requireDivisor(isZero(right), [&] { return isZero(left); });
    return quickly(Opcode::DivDecimal, {left, right}, Kind::Decimal);
  case Primitive::Modulo:
    return quickly(Opcode::ModDecimal, {left, right}, Kind::Decimal);
  default:
    useGeneric();
  }
}

Node *Lifter::decimalUnary(Primitive operation, Node *number) {
  switch (operation) {
  case Primitive::SquareRoot:
    return quickly(Opcode::SqrtDecimal, {number}, Kind::Decimal);
  case Primitive::IntegerPart:
    return quickly(Opcode::TruncDecimal, {number}, types::Int);
  case Primitive::Floor:
    return quickly(Opcode::FloorDecimal, {number}, types::Int);
  case Primitive::Ceiling:
    return quickly(Opcode::CeilDecimal, {number}, types::Int);
  case Primitive::Negate:
    return quickly(Opcode::NegDecimal, {number}, Kind::Decimal);
  case Primitive::Absolute:
    return make.select(compareNumbers(Primitive::Less, unify(number, make.integer(0), true)),
                       quickly(Opcode::NegDecimal, {number}, Kind::Decimal), number);
  default:
    useGeneric();
  }
}

} // namespace rpl::lifting
