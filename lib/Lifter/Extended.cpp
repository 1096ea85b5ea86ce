// Arithmetic while reals are extended, as Primitives.def defines it. Whole numbers take the integer
// path. Every error of an extended operation ends as a NaN or an infinity, at which `settle` exits.
#include "Lifter.h"

#include "rpl/Number/Extended.h"

namespace rpl::lifting {

Node *Lifter::extendedConstant(const Value &number) {
  const auto top = static_cast<int64_t>(number.rawTag() >> ExtendedShift);
  Node *node = emit(Opcode::MakeExtended, {make.integer(top), make.integer(number.asInt())});
  node->name = extendedText(number.asExtended());
  return node;
}

Node *Lifter::widened(Node *number) {
  return emit(Opcode::ToExtended, {make.narrow(number, typeOf(number))});
}

Node *Lifter::settle(Node *result) {
  Node *settled = emit(Opcode::Settle, {result});
  settled->exit = makeExit(site(Site::Subject::Operation), ExitReason::Interpreted);
  return settled;
}

Node *Lifter::extendedArithmetic(Primitive operation, Node *left, Node *right) {
  if (operation == Primitive::Modulo) {
    const auto [a, b] = asIntegers(left, right);
    if (a == nullptr)
      useGeneric();
    expect(make.both(emit(Opcode::LessEqualInt, {make.integer(0), a}),
                     emit(Opcode::LessInt, {make.integer(0), b})));
    return emit(Opcode::ModInt, {a, b});
  }
  if (operation == Primitive::Power)
    useGeneric();
  if (operation != Primitive::Divide)
    if (const auto [a, b] = asIntegers(left, right); a != nullptr)
      return integerArithmetic(operation, a, b);
  // Such a quotient is whole, or too far from a whole number for the bias.
  constexpr int64_t SmallDividend = 1'000'000'000'000'000;
  if (const auto dividend = left->asInt();
      operation == Primitive::Divide && dividend && *dividend != 0 && *dividend < SmallDividend &&
      *dividend > -SmallDividend && typeOf(right) == types::Int) {
    Node *divisor = make.narrow(right, types::Int);
    require(make.negate(emit(Opcode::EqualInt, {divisor, make.integer(0)})));
    Node *first = widened(left);
    return emit(Opcode::DivExtended, {first, widened(divisor)});
  }
  const Opcode opcode = operation == Primitive::Add        ? Opcode::AddExtended
                        : operation == Primitive::Subtract ? Opcode::SubExtended
                        : operation == Primitive::Multiply ? Opcode::MulExtended
                                                           : Opcode::DivExtended;
  Node *first = widened(left);
  return settle(emit(opcode, {first, widened(right)}));
}

Node *Lifter::extendedUnary(Primitive operation, Node *number) {
  switch (operation) {
  case Primitive::Negate:
    return emit(Opcode::SubExtended, {widened(make.integer(0)), number});
  case Primitive::Absolute:
    return emit(Opcode::AbsExtended, {number});
  case Primitive::IntegerPart:
  case Primitive::Floor:
  case Primitive::Ceiling:
    break;
  default:
    useGeneric();
  }
  expect(emit(Opcode::LessExtended,
              {emit(Opcode::AbsExtended, {number}), widened(make.integer(INT64_MAX))}));
  Node *whole = emit(Opcode::TruncExtended, {number});
  const auto isLess = [&](Node *left, Node *right) {
    return emit(Opcode::FromBool, {emit(Opcode::LessExtended, {left, right})});
  };
  if (operation == Primitive::Floor)
    return emit(Opcode::SubInt, {whole, isLess(number, widened(whole))});
  if (operation == Primitive::Ceiling)
    return emit(Opcode::AddInt, {whole, isLess(widened(whole), number)});
  return whole;
}

void Lifter::lowerExtendedFunction(const Command &command) {
  const size_t count = command.extendedFunctionOfTwo != nullptr ? 2 : 1;
  need(count);
  std::vector<Node *> operands;
  if (command.primitive != Primitive::SquareRoot)
    operands.push_back(constant(Value::command(command)));
  for (size_t number = count; number != 0; --number)
    operands.push_back(widened(asNumber(level(number), AsReal)));
  const Opcode opcode =
      command.primitive == Primitive::SquareRoot ? Opcode::SqrtExtended : Opcode::FunctionExtended;
  replace(count, {settle(emit(opcode, std::move(operands)))});
}

void Lifter::lowerCompareWithin() {
  need(3);
  noteUse(level(2), AsNumber);
  Node *threshold = widened(asNumber(level(1), AsReal));
  Node *left = asNumber(level(3));
  Node *right = asNumber(level(2), 0);
  Node *zero = widened(make.integer(0));
  require(emit(Opcode::LessEqualExtended, {zero, threshold}));
  const auto finish = [&](Node *isAbove, Node *isBelow) {
    replace(3, {emit(Opcode::SubInt,
                     {emit(Opcode::FromBool, {isAbove}), emit(Opcode::FromBool, {isBelow})})});
  };

  // Up to a threshold of 1, integers are within it only if they are equal.
  if (const Site where = site(Site::Subject::Operation, 1); !hasFailed(where))
    if (const auto [a, b] = asIntegers(left, right); a != nullptr) {
      unit.isSpeculative = true;
      guard(emit(Opcode::LessEqualExtended, {threshold, widened(make.integer(1))}), where,
            ExitReason::Misspeculation);
      return finish(emit(Opcode::LessInt, {b, a}), emit(Opcode::LessInt, {a, b}));
    }
  left = widened(left);
  Node *difference = emit(Opcode::SubExtended, {left, widened(right)});
  Node *isApart =
      emit(Opcode::LessEqualExtended, {threshold, emit(Opcode::AbsExtended, {difference})});
  finish(make.both(isApart, emit(Opcode::LessExtended, {zero, difference})),
         make.both(isApart, emit(Opcode::LessExtended, {difference, zero})));
}

void Lifter::lowerRandomBetween() {
  need(2);
  noteUse(level(2), AsInteger);
  noteUse(level(1), AsInteger);
  const auto [low, high] = asIntegers(level(2), level(1));
  if (low == nullptr)
    useGeneric();
  constexpr int64_t LargestLimit = 999'999'999'999'999'999;
  Node *lowFits = make.isWithin(low, LargestLimit);
  Node *bothFit = make.both(lowFits, make.isWithin(high, LargestLimit));
  expect(make.both(bothFit, emit(Opcode::LessEqualInt, {low, high})));
  Node *span = emit(Opcode::SubBits, {high, low});
  Node *offset = emit(Opcode::RandomBelow, {emit(Opcode::AddInt, {span, make.integer(1)})});
  replace(2, {emit(Opcode::AddInt, {low, offset})});
}

} // namespace rpl::lifting
