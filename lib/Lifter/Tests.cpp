// Comparisons and logic. They give a bool, which becomes an integer only if it is used as one.
#include "Lifter.h"

namespace rpl::lifting {

Node *Lifter::truth(Node *value) {
  if (value->is(Opcode::FromBool))
    return value->operands[0];
  Node *number = asNumber(value);
  if (number->type == types::Int)
    return make.negate(emit(Opcode::EqualInt, {number, make.integer(0)}));
  if (realType != types::Real)
    return compareNumbers(Primitive::NotEqual, unify(number, make.integer(0), true));
  return make.negate(emit(Opcode::EqualReal, {toReal(number), make.real(0)}));
}

Node *Lifter::convert(Primitive operation, Node *value) {
  if (operation == Primitive::RequireInteger)
    noteUse(value, AsInteger);
  Node *operand = tryAs(value, operation == Primitive::FromBoolean ? Kind::Boolean : Kind::Int);
  if (operand == nullptr)
    useGeneric();
  if (operation == Primitive::RequireInteger)
    return operand;
  if (operation == Primitive::FromBoolean)
    return make.emit(Opcode::Reinterpret, types::Int, {operand});
  return make.emit(Opcode::Reinterpret, Kind::Boolean, {emit(Opcode::FromBool, {truth(operand)})});
}

Node *Lifter::compareNumbers(Primitive operation, NumberPair numbers) {
  const auto [left, right] = numbers;
  const auto [less, atMost, equal] =
      numbers.areIntegers() ? std::array{Opcode::LessInt, Opcode::LessEqualInt, Opcode::EqualInt}
      : left->type == types::Real
          ? std::array{Opcode::LessReal, Opcode::LessEqualReal, Opcode::EqualReal}
          : std::array{Opcode::LessExtended, Opcode::LessEqualExtended, Opcode::EqualExtended};
  switch (operation) {
  case Primitive::Less:
    return emit(less, {left, right});
  case Primitive::Greater:
    return emit(less, {right, left});
  case Primitive::LessOrEqual:
    return emit(atMost, {left, right});
  case Primitive::GreaterOrEqual:
    return emit(atMost, {right, left});
  case Primitive::NotEqual:
    return make.negate(emit(equal, {left, right}));
  default:
    return emit(equal, {left, right});
  }
}

Node *Lifter::compare(Primitive operation, Node *left, Node *right) {
  const bool isEquality = operation >= Primitive::Equal;
  if (typeOf(left) == Kind::Binary || typeOf(right) == Kind::Binary) {
    noteUse(left, AsBits);
    noteUse(right, AsBits);
    if (typeOf(left) != typeOf(right) || operation == Primitive::Same)
      useGeneric();
    // Flipping the top bit makes the signed order the unsigned one.
    const auto flipped = [&](Node *value) {
      return emit(Opcode::XorBits, {bitsOf(value), make.integer(INT64_MIN)});
    };
    Node *first = flipped(left);
    return compareNumbers(operation, {first, flipped(right)});
  }
  if (typeOf(left) == types::String || typeOf(right) == types::String) {
    noteUse(left, AsString);
    noteUse(right, AsString);
    Node *leftCode = characterOf(left);
    Node *rightCode = characterOf(right);
    if (leftCode != nullptr && rightCode != nullptr)
      return compareNumbers(operation, {leftCode, rightCode});
    left = tryAs(left, types::String);
    right = tryAs(right, types::String);
    if (!isEquality || left == nullptr || right == nullptr)
      useGeneric();
    Node *areEqual = emit(Opcode::EqualString, {left, right});
    return operation == Primitive::NotEqual ? make.negate(areEqual) : areEqual;
  }

  noteUse(right, typeOf(left) == realType ? AsReal : AsNumber);
  left = asNumber(left, typeOf(right) == realType ? AsReal : AsNumber);
  right = asNumber(right, 0);
  if (operation == Primitive::Same && machine.arithmetic.model.hasExactIntegers() &&
      !machine.dialect.sameComparesValues) {
    const bool leftIsWhole = tryAs(left, types::Int) != nullptr;
    if (leftIsWhole != (tryAs(right, types::Int) != nullptr))
      return make.boolean(false);
  } else if (seesThrough(left) || seesThrough(right)) {
    Node *realLeft = toExactReal(left);
    return compareNumbers(operation, {realLeft, toExactReal(right)});
  }
  return compareNumbers(operation, unify(left, right, true));
}

Node *Lifter::logic(Primitive operation, Node *left, Node *right) {
  if (typeOf(left) == Kind::Binary || typeOf(right) == Kind::Binary)
    return binaryArithmetic(operation, left, right);
  noteUse(right, AsNumber);
  Node *first = truth(left);
  return emit(operation == Primitive::And  ? Opcode::And
              : operation == Primitive::Or ? Opcode::Or
                                           : Opcode::Xor,
              {first, truth(right)});
}

Node *Lifter::extreme(Primitive operation, Node *left, Node *right) {
  noteUse(right, AsNumber);
  left = asNumber(left);
  right = asNumber(right);
  Node *prefersRight =
      compareNumbers(operation == Primitive::Minimum ? Primitive::Greater : Primitive::Less,
                     unify(left, right, true));
  return make.select(prefersRight, make.narrow(right, typeOf(right)),
                     make.narrow(left, typeOf(left)));
}

} // namespace rpl::lifting
