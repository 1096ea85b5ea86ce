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

Node *isCharacter(Lowering &here, Node *text, Node *code) {
  ir::Builder &make = here.make;
  ir::Block *single = make.function->addBlock("then");
  ir::Block *other = make.function->addBlock("else");
  ir::Block *join = make.function->addBlock("join");
  make.branchIf(here.emit(Opcode::EqualInt, {sizeOf(here, text), make.integer(1)}), single, other);
  make.block = single;
  make.branch(join, {make.emit(Opcode::Get, types::Int, {text, make.integer(0)})});
  make.block = other;
  make.branch(join, {make.integer(-1)});
  make.block = join;
  return here.emit(Opcode::EqualInt, {make.function->addParameter(join, types::Int), code});
}

Node *compareStrings(Lowering &here, Relation relation, Node *left, Node *right) {
  const bool isEquality = relation == Relation::Equal || relation == Relation::NotEqual;
  here.noteUse(left, AsString);
  here.noteUse(right, AsString);
  if (const NumberPair codes{characterOf(here, left), characterOf(here, right)})
    return compareNumbers(here, relation, codes);
  Node *first = here.forkOnType(left, types::String);
  Node *second = here.forkOnType(right, types::String);
  if (first == nullptr || second == nullptr) {
    // A list of words and numbers, as a table of commands is, has both compared with a word.
    const std::array<Type, 2> mixed = {first != nullptr ? types::String : types::Number,
                                       first != nullptr ? types::Number : types::String};
    const bool isNumber =
        isEquality && mayHaveOverload(here.command(), mixed) &&
        here.forkOnType(first == nullptr ? left : right, types::Number) != nullptr;
    return isNumber ? here.make.boolean(relation == Relation::NotEqual) : nullptr;
  }
  left = first;
  right = second;
  if (!isEquality)
    return compareNumbers(here, relation,
                          {here.emit(Opcode::CompareStrings, {left, right}), here.make.integer(0)});
  if (characterOf(here, left) != nullptr)
    std::swap(left, right);
  Node *code = characterOf(here, right);
  Node *areEqual = code != nullptr ? isCharacter(here, left, code)
                                   : here.emit(Opcode::EqualString, {left, right});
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
  if (here.typeOf(left) == types::Quantity || here.typeOf(right) == types::Quantity) {
    const NumberPair numbers = isSameTest ? NumberPair() : comparableNumbers(here, left, right);
    if (!numbers)
      return nullptr;
    left = numbers.left;
    right = numbers.right;
  }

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
  if (here.level(2)->type == types::Quantity && here.level(1)->type == types::Quantity) {
    const NumberPair numbers = comparableNumbers(here, here.level(1), here.level(2));
    if (!numbers)
      return Outcome::FallBack;
    return here.branch(
        compareNumbers(here, prefersRight, promoteExactly(here, numbers.right, numbers.left)),
        [&] { return here.finish(2, {here.level(1)}); },
        [&] { return here.finish(2, {here.level(2)}); });
  }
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
