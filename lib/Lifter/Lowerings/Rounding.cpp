// From reals and quotients to integers.
#include "Numbers.h"

namespace rpl::lifting {
namespace {

/// `isAbove` and `isBelow` compare the truncated number with the exact one.
Node *adjusted(Lowering &here, Rounding rounding, Node *truncated, Node *isAbove, Node *isBelow) {
  switch (rounding) {
  case Rounding::Down:
    return here.emit(Opcode::SubInt, {truncated, here.emit(Opcode::FromBool, {isAbove})});
  case Rounding::Up:
    return here.emit(Opcode::AddInt, {truncated, here.emit(Opcode::FromBool, {isBelow})});
  case Rounding::TowardZero:
    break;
  }
  return truncated;
}

template <Rounding Direction>
Node *roundNumber(Lowering &here, Node *operand) {
  Node *number = asNumber(here, operand, AsReal);
  if (number == nullptr)
    return nullptr;
  if (seesThrough(here, number))
    return wholeQuotient(here, Direction, number->operands[0], number->operands[1]);
  if (Node *whole = here.forkOnType(number, types::Int))
    return whole;
  Node *real = here.make.narrow(number, types::Real);
  const auto limit = static_cast<double>(std::min(here.model.wholeLimit(), int64_t{1} << 62));
  here.fallBackUnless(
      here.emit(Opcode::LessReal, {here.emit(Opcode::AbsReal, {real}), here.make.real(limit)}));
  Node *truncated = here.emit(Opcode::ToInt, {real});
  Node *isAbove = here.emit(Opcode::LessReal, {real, toReal(here, truncated)});
  return adjusted(here, Direction, truncated, isAbove,
                  here.emit(Opcode::LessReal, {toReal(here, truncated), real}));
}

template <Opcode Round>
Node *roundDecimal(Lowering &here, Node *number) {
  return decimalFastPath(here, Round, {number}, types::Int);
}

template <Rounding Direction>
Node *roundExtended(Lowering &here, Node *number) {
  const auto isLess = [&](Node *left, Node *right) {
    return here.emit(Opcode::LessExtended, {left, right});
  };
  Node *size = here.emit(Opcode::AbsExtended, {number});
  here.fallBackUnless(isLess(size, toExtended(here, here.make.integer(INT64_MAX))));
  Node *whole = here.emit(Opcode::TruncExtended, {number});
  Node *isAbove = Direction == Rounding::Down ? isLess(number, toExtended(here, whole)) : nullptr;
  Node *isBelow = Direction == Rounding::Up ? isLess(toExtended(here, whole), number) : nullptr;
  return adjusted(here, Direction, whole, isAbove, isBelow);
}

template <Rounding Direction, Opcode OfDecimal>
Outcome lowerRounding(Lowering &here) {
  return lowerUnary(here, {.onMachineNumber = roundNumber<Direction>,
                           .onDecimal = roundDecimal<OfDecimal>,
                           .onExtended = roundExtended<Direction>});
}

Node *fractionalPart(Lowering &here, Node *operand) {
  const NumberPair pair = besideZero(here, operand);
  if (!pair || pair.areIntegers())
    return pair.right;
  return unlessNaN(
      here, here.emit(Opcode::SubReal, {pair.left, here.emit(Opcode::TruncReal, {pair.left})}));
}

} // namespace

Node *wholeQuotient(Lowering &here, Rounding rounding, Node *dividend, Node *divisor) {
  // Rounding down to a multiple of a power of two first lets LLVM make a shift of it all.
  if (const int64_t known = divisor->asInt().value_or(0);
      rounding == Rounding::Down && known > 0 &&
      std::has_single_bit(static_cast<uint64_t>(known))) {
    Node *multiple =
        here.emit(Opcode::SubInt, {dividend, here.emit(Opcode::ModInt, {dividend, divisor})});
    return here.emit(Opcode::DivInt, {multiple, divisor});
  }
  ir::Builder &make = here.make;
  Node *zero = make.integer(0);
  Node *truncated = here.emit(Opcode::DivInt, {dividend, divisor});
  Node *isInexact = make.negate(here.emit(Opcode::Divides, {dividend, divisor}));
  Node *isNegative = here.emit(Opcode::Xor, {here.emit(Opcode::LessInt, {dividend, zero}),
                                             here.emit(Opcode::LessInt, {divisor, zero})});
  Node *isAbove = make.both(isInexact, isNegative);
  return adjusted(here, rounding, truncated, isAbove,
                  make.both(isInexact, make.negate(isNegative)));
}

Outcome lowerIntegerPart(Lowering &here) {
  return lowerRounding<Rounding::TowardZero, Opcode::TruncDecimal>(here);
}
Outcome lowerFloor(Lowering &here) {
  return lowerRounding<Rounding::Down, Opcode::FloorDecimal>(here);
}
Outcome lowerCeiling(Lowering &here) {
  return lowerRounding<Rounding::Up, Opcode::CeilDecimal>(here);
}

Outcome lowerFractionalPart(Lowering &here) {
  const auto ofDecimal = [](Lowering &at, Node *number) {
    return decimalFastPath(at, Opcode::FractionDecimal, {number}, types::Decimal);
  };
  return lowerUnary(here, {.onMachineNumber = fractionalPart, .onDecimal = ofDecimal});
}

Outcome lowerRequireInteger(Lowering &here) {
  here.noteUse(here.level(1), AsInteger);
  return here.finish(1, {here.forkOnType(here.level(1), types::Int)});
}

} // namespace rpl::lifting
