// Binary integers: every operation cuts its operands and its result to the word size.
#include "Numbers.h"

namespace rpl::lifting {
namespace {

Node *wordMask(Lowering &here) {
  Node *unused = here.emit(Opcode::SubBits, {here.make.integer(64), here.emit(Opcode::WordSize)});
  return here.emit(Opcode::ShiftRight, {here.make.integer(-1), unused});
}

Node *binaryOf(Lowering &here, Node *bits) {
  return here.make.emit(Opcode::Reinterpret, Kind::Binary,
                        {here.emit(Opcode::AndBits, {bits, wordMask(here)})});
}

/// Replaces level 1, which must be of that kind, with what `change` makes of its bits.
template <typename Change>
Outcome onBits(Lowering &here, Kind kind, Change change) {
  here.noteUse(here.level(1), kind == Kind::Int ? AsInteger : AsBits);
  if (here.forkOnType(here.level(1), kind) == nullptr)
    return Outcome::FallBack;
  return here.finish(1, {change(bitsOf(here, here.level(1)))});
}

Outcome shift(Lowering &here, Opcode direction, int64_t count) {
  return onBits(here, Kind::Binary, [&](Node *bits) {
    return binaryOf(here, here.emit(direction, {bits, here.make.integer(count)}));
  });
}

Outcome rotate(Lowering &here, Opcode direction, int64_t count) {
  const Opcode opposite = direction == Opcode::ShiftLeft ? Opcode::ShiftRight : Opcode::ShiftLeft;
  return onBits(here, Kind::Binary, [&](Node *bits) {
    Node *rest =
        here.emit(Opcode::SubBits, {here.emit(Opcode::WordSize), here.make.integer(count)});
    here.fallBackUnless(here.emit(Opcode::LessEqualInt, {here.make.integer(0), rest}));
    return binaryOf(
        here, here.emit(Opcode::OrBits, {here.emit(direction, {bits, here.make.integer(count)}),
                                         here.emit(opposite, {bits, rest})}));
  });
}

} // namespace

Node *bitsOf(Lowering &here, Node *value) {
  ir::Builder &make = here.make;
  Node *bits = nullptr;
  if (Node *binary = here.forkOnType(value, Kind::Binary))
    bits = make.emit(Opcode::Reinterpret, types::Int, {binary});
  else if (Node *whole = here.forkOnType(value, types::Int))
    bits =
        make.select(here.emit(Opcode::LessInt, {whole, make.integer(0)}), make.integer(0), whole);
  else
    return nullptr;
  return here.emit(Opcode::AndBits, {bits, wordMask(here)});
}

Node *binaryArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  Node *a = bitsOf(here, left);
  Node *b = a != nullptr ? bitsOf(here, right) : nullptr;
  if (b == nullptr)
    return nullptr;
  const auto apply = [&](Opcode opcode) { return binaryOf(here, here.emit(opcode, {a, b})); };
  switch (operation) {
  case Operator::Add:
    return apply(Opcode::AddBits);
  case Operator::Subtract:
    return apply(Opcode::SubBits);
  case Operator::Multiply:
    return apply(Opcode::MulBits);
  case Operator::Divide:
    here.interpretUnless(compareNumbers(here, Relation::NotEqual, {b, here.make.integer(0)}));
    return apply(Opcode::DivBits);
  case Operator::Modulo:
  case Operator::Power:
    break;
  }
  return nullptr;
}

Node *binaryLogic(Lowering &here, Opcode opcode, Node *left, Node *right) {
  here.noteUse(left, AsBits);
  here.noteUse(right, AsBits);
  if (here.forkOnType(left, Kind::Binary) == nullptr ||
      here.forkOnType(right, Kind::Binary) == nullptr)
    return nullptr;
  return binaryOf(here, here.emit(opcode, {bitsOf(here, left), bitsOf(here, right)}));
}

Outcome complementBits(Lowering &here) {
  return onBits(here, Kind::Binary, [&](Node *bits) {
    return binaryOf(here, here.emit(Opcode::XorBits, {bits, here.make.integer(-1)}));
  });
}

Outcome lowerToBinary(Lowering &here) {
  return onBits(here, Kind::Int, [&](Node *bits) { return binaryOf(here, bits); });
}

Outcome lowerFromBinary(Lowering &here) {
  return onBits(here, Kind::Binary, [&](Node *bits) {
    Node *limit = here.make.integer(here.model.wholeLimit());
    here.fallBackUnless(here.make.negate(here.emit(Opcode::Below, {limit, bits})));
    return bits;
  });
}

Outcome lowerShiftRightSigned(Lowering &here) {
  return onBits(here, Kind::Binary, [&](Node *bits) {
    const auto halved = [&](Node *value) {
      return here.emit(Opcode::ShiftRight, {value, here.make.integer(1)});
    };
    Node *mask = wordMask(here);
    Node *topBit = here.emit(Opcode::XorBits, {mask, halved(mask)});
    return binaryOf(here, here.emit(Opcode::OrBits,
                                    {halved(bits), here.emit(Opcode::AndBits, {bits, topBit})}));
  });
}

Outcome lowerShiftLeft(Lowering &here) { return shift(here, Opcode::ShiftLeft, 1); }
Outcome lowerShiftRight(Lowering &here) { return shift(here, Opcode::ShiftRight, 1); }
Outcome lowerShiftLeftByte(Lowering &here) { return shift(here, Opcode::ShiftLeft, 8); }
Outcome lowerShiftRightByte(Lowering &here) { return shift(here, Opcode::ShiftRight, 8); }
Outcome lowerRotateLeft(Lowering &here) { return rotate(here, Opcode::ShiftLeft, 1); }
Outcome lowerRotateRight(Lowering &here) { return rotate(here, Opcode::ShiftRight, 1); }
Outcome lowerRotateLeftByte(Lowering &here) { return rotate(here, Opcode::ShiftLeft, 8); }
Outcome lowerRotateRightByte(Lowering &here) { return rotate(here, Opcode::ShiftRight, 8); }

} // namespace rpl::lifting
