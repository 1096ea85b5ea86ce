// Binary integers: every operation cuts its operands and its result to the word size.
#include "Lifter.h"

namespace rpl::lifting {

Node *Lifter::wordMask() {
  Node *unused = emit(Opcode::SubBits, {make.integer(64), emit(Opcode::WordSize)});
  return emit(Opcode::ShiftRight, {make.integer(-1), unused});
}

Node *Lifter::bitsOf(Node *value) {
  Node *bits = nullptr;
  if (Node *binary = tryAs(value, Kind::Binary)) {
    bits = make.emit(Opcode::Reinterpret, types::Int, {binary});
  } else if (bits = tryAs(value, types::Int); bits != nullptr) {
    bits = make.select(emit(Opcode::LessInt, {bits, make.integer(0)}), make.integer(0), bits);
  } else {
    useGeneric();
  }
  return emit(Opcode::AndBits, {bits, wordMask()});
}

Node *Lifter::binaryOf(Node *bits) {
  return make.emit(Opcode::Reinterpret, Kind::Binary, {emit(Opcode::AndBits, {bits, wordMask()})});
}

Node *Lifter::binaryArithmetic(Primitive operation, Node *left, Node *right) {
  const bool isLogic = operation >= Primitive::And;
  if (isLogic) {
    noteUse(left, AsBits);
    noteUse(right, AsBits);
    if (tryAs(left, Kind::Binary) == nullptr || tryAs(right, Kind::Binary) == nullptr)
      useGeneric();
  }
  Node *a = bitsOf(left);
  Node *b = bitsOf(right);
  const auto apply = [&](Opcode opcode) { return binaryOf(emit(opcode, {a, b})); };
  switch (operation) {
  case Primitive::Add:
    return apply(Opcode::AddBits);
  case Primitive::Subtract:
    return apply(Opcode::SubBits);
  case Primitive::Multiply:
    return apply(Opcode::MulBits);
  case Primitive::Divide:
    require(make.negate(emit(Opcode::EqualInt, {b, make.integer(0)})));
    return apply(Opcode::DivBits);
  case Primitive::And:
    return apply(Opcode::AndBits);
  case Primitive::Or:
    return apply(Opcode::OrBits);
  case Primitive::Xor:
    return apply(Opcode::XorBits);
  default:
    useGeneric();
  }
}

Node *Lifter::binaryUnary(Primitive operation, Node *operand) {
  const bool takesNumber = operation == Primitive::ToBinary;
  noteUse(operand, takesNumber ? AsInteger : AsBits);
  if (tryAs(operand, takesNumber ? Kind::Int : Kind::Binary) == nullptr)
    useGeneric();
  Node *bits = bitsOf(operand);
  const auto shifted = [&](Opcode direction, Node *count) {
    return emit(direction, {bits, count});
  };
  const auto rotated = [&](Opcode direction, Opcode opposite, int64_t count) {
    Node *rest = emit(Opcode::SubBits, {emit(Opcode::WordSize), make.integer(count)});
    expect(emit(Opcode::LessEqualInt, {make.integer(0), rest}));
    return binaryOf(
        emit(Opcode::OrBits, {shifted(direction, make.integer(count)), shifted(opposite, rest)}));
  };
  switch (operation) {
  case Primitive::ToBinary:
    return binaryOf(bits);
  case Primitive::FromBinary:
    expect(make.negate(
        emit(Opcode::Below, {make.integer(machine.arithmetic.model.wholeLimit()), bits})));
    return bits;
  case Primitive::Not:
    return binaryOf(emit(Opcode::XorBits, {bits, make.integer(-1)}));
  case Primitive::ShiftLeft:
  case Primitive::ShiftLeftByte:
    return binaryOf(
        shifted(Opcode::ShiftLeft, make.integer(operation == Primitive::ShiftLeft ? 1 : 8)));
  case Primitive::ShiftRight:
  case Primitive::ShiftRightByte:
    return binaryOf(
        shifted(Opcode::ShiftRight, make.integer(operation == Primitive::ShiftRight ? 1 : 8)));
  case Primitive::ShiftRightSigned: {
    Node *mask = wordMask();
    Node *topBit = emit(Opcode::XorBits, {mask, emit(Opcode::ShiftRight, {mask, make.integer(1)})});
    return binaryOf(emit(Opcode::OrBits, {shifted(Opcode::ShiftRight, make.integer(1)),
                                          emit(Opcode::AndBits, {bits, topBit})}));
  }
  case Primitive::RotateLeft:
  case Primitive::RotateLeftByte:
    return rotated(Opcode::ShiftLeft, Opcode::ShiftRight,
                   operation == Primitive::RotateLeft ? 1 : 8);
  default:
    return rotated(Opcode::ShiftRight, Opcode::ShiftLeft,
                   operation == Primitive::RotateRight ? 1 : 8);
  }
}

} // namespace rpl::lifting
