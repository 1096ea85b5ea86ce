// Comparisons. They give a bool, which becomes an integer only if it is used as one.
#include "Containers.h"
#include "Numbers.h"

namespace rpl::lifting {
namespace {

Node *compareBits(Lowering &here, Relation relation, Node *left, Node *right) {
  // Flipping the top bit makes the signed order the unsigned one.
  const auto flipped = [&](Node *value) {
    return here.emit(Opcode::XorBits, {bitsOf(here, value), here.make.integer(INT64_MIN)});
  };
  return compareNumbers(here, relation, {flipped(left), flipped(right)});
}

Node *compareStrings(Lowering &here, Relation relation, Node *left, Node *right) {
  here.noteUse(left, AsString);
  here.noteUse(right, AsString);
  if (const NumberPair codes{characterOf(here, left), characterOf(here, right)})
    return compareNumbers(here, relation, codes);
  left = here.forkOnType(left, types::String);
  right = here.forkOnType(right, types::String);
  if ((relation != Relation::Equal && relation != Relation::NotEqual) || left == nullptr ||
      right == nullptr)
    return nullptr;
  Node *areEqual = here.emit(Opcode::EqualString, {left, right});
  return relation == Relation::NotEqual ? here.make.negate(areEqual) : areEqual;
}

Node *compare(Lowering &here, Relation relation, bool isSameTest) {
  Node *left = here.level(2);
  Node *right = here.level(1);
  if (here.typeOf(left) == Kind::Binary || here.typeOf(right) == Kind::Binary) {
    here.noteUse(left, AsBits);
    here.noteUse(right, AsBits);
    const bool areAlike = here.typeOf(left) == here.typeOf(right);
    return areAlike && !isSameTest ? compareBits(here, relation, left, right) : nullptr;
  }
  if (here.typeOf(left) == types::String || here.typeOf(right) == types::String)
    return compareStrings(here, relation, left, right);

  const auto useBeside = [&](const Node *other) {
    return here.typeOf(other) == here.model.unboxedReal() ? AsReal : AsNumber;
  };
  here.noteUse(right, useBeside(left));
  const NumberPair numbers = asNumbers(here, left, useBeside(right), right, NoUse);
  if (!numbers)
    return nullptr;
  left = numbers.left;
  right = numbers.right;
  if (isSameTest && here.model.hasExactIntegers() && !here.dialect.sameComparesValues) {
    const bool leftIsWhole = here.forkOnType(left, types::Int) != nullptr;
    if (leftIsWhole != (here.forkOnType(right, types::Int) != nullptr))
      return here.make.boolean(false);
  } else if (seesThrough(here, left) || seesThrough(here, right)) {
    return compareNumbers(here, relation, {toExactReal(here, left), toExactReal(here, right)});
  }
  return compareNumbers(here, relation, promoteExactly(here, left, right));
}

Outcome lowerRelation(Lowering &here, Relation relation) {
  return here.finish(2, {compare(here, relation, /*isSameTest=*/false)});
}

/// Gives level 1 where the operands stand in that relation, and otherwise level 2.
Outcome lowerChoice(Lowering &here, Relation prefersRight) {
  here.noteUse(here.level(1), AsNumber);
  auto [left, right] = asNumbers(here, here.level(2), AsNumber, here.level(1), AsNumber);
  if (right == nullptr)
    return Outcome::FallBack;
  Node *test = compareNumbers(here, prefersRight, promoteExactly(here, left, right));
  right = here.make.narrow(right, here.typeOf(right));
  left = here.make.narrow(left, here.typeOf(left));
  return here.finish(2, {here.make.select(test, right, left)});
}

} // namespace

Node *compareNumbers(Lowering &here, Relation relation, NumberPair numbers) {
  assert(numbers && numbers.left->type == numbers.right->type);
  const auto [left, right] = numbers;
  const auto [less, atMost, equal] =
      numbers.areIntegers() ? std::array{Opcode::LessInt, Opcode::LessEqualInt, Opcode::EqualInt}
      : left->type == types::Real
          ? std::array{Opcode::LessReal, Opcode::LessEqualReal, Opcode::EqualReal}
          : std::array{Opcode::LessExtended, Opcode::LessEqualExtended, Opcode::EqualExtended};
  switch (relation) {
  case Relation::Less:
    return here.emit(less, {left, right});
  case Relation::Greater:
    return here.emit(less, {right, left});
  case Relation::LessOrEqual:
    return here.emit(atMost, {left, right});
  case Relation::GreaterOrEqual:
    return here.emit(atMost, {right, left});
  case Relation::NotEqual:
    return here.make.negate(here.emit(equal, {left, right}));
  case Relation::Equal:
    break;
  }
  return here.emit(equal, {left, right});
}

Outcome lowerLess(Lowering &here) { return lowerRelation(here, Relation::Less); }
Outcome lowerGreater(Lowering &here) { return lowerRelation(here, Relation::Greater); }
Outcome lowerLessOrEqual(Lowering &here) { return lowerRelation(here, Relation::LessOrEqual); }
Outcome lowerGreaterOrEqual(Lowering &here) {
  return lowerRelation(here, Relation::GreaterOrEqual);
}
Outcome lowerEqual(Lowering &here) { return lowerRelation(here, Relation::Equal); }
Outcome lowerNotEqual(Lowering &here) { return lowerRelation(here, Relation::NotEqual); }
Outcome lowerSame(Lowering &here) {
  return here.finish(2, {compare(here, Relation::Equal, /*isSameTest=*/true)});
}
Outcome lowerMinimum(Lowering &here) { return lowerChoice(here, Relation::Greater); }
Outcome lowerMaximum(Lowering &here) { return lowerChoice(here, Relation::Less); }

Outcome lowerCompareWithin(Lowering &here) {
  here.noteUse(here.level(2), AsNumber);
  Node *threshold = asNumber(here, here.level(1), AsReal);
  if (threshold == nullptr)
    return Outcome::FallBack;
  threshold = toExtended(here, threshold);
  const auto [left, right] = asNumbers(here, here.level(3), AsNumber, here.level(2), NoUse);
  if (right == nullptr)
    return Outcome::FallBack;
  Node *zero = toExtended(here, here.make.integer(0));
  here.interpretUnless(here.emit(Opcode::LessEqualExtended, {zero, threshold}));
  const auto finish = [&](std::array<Node *, 2> isAboveAndIsBelow) {
    const auto [isAbove, isBelow] = isAboveAndIsBelow;
    return here.finish(3, {here.emit(Opcode::SubInt, {here.emit(Opcode::FromBool, {isAbove}),
                                                      here.emit(Opcode::FromBool, {isBelow})})});
  };

  // Up to a threshold of 1, integers are within it only if they are equal.
  if (const Site site = here.site(Site::Subject::Operation, 1); !here.speculation.hasFailed(site))
    if (const NumberPair whole = asIntegers(here, left, right)) {
      here.speculation.noteOptimism();
      here.deoptimizeUnless(
          here.emit(Opcode::LessEqualExtended, {threshold, toExtended(here, here.make.integer(1))}),
          site, ExitReason::Misspeculation);
      return finish({compareNumbers(here, Relation::Greater, whole),
                     compareNumbers(here, Relation::Less, whole)});
    }
  Node *difference =
      here.emit(Opcode::SubExtended, {toExtended(here, left), toExtended(here, right)});
  Node *isApart = here.emit(Opcode::LessEqualExtended,
                            {threshold, here.emit(Opcode::AbsExtended, {difference})});
  const auto isApartAnd = [&](Relation relation) {
    return here.make.both(isApart, compareNumbers(here, relation, {difference, zero}));
  };
  return finish({isApartAnd(Relation::Greater), isApartAnd(Relation::Less)});
}

} // namespace rpl::lifting
