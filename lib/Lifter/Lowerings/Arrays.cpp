// Arithmetic on small arrays and on short lists of numbers, part by part. It takes the steps of
// runtime/Numerics/FlatArithmetic.cpp in their order, and for decimals those of the commands, so
// that the roundings are the same.
#include "Numbers.h"

#include "rpl/Object/Decimals.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

using Parts = std::vector<Node *>;

/// Of two integers, of two binary reals, or of integers and decimals. Integers are not divided.
Node *combine(Lowering &here, Operator operation, Node *left, Node *right, int guardDigits = 0) {
  if (here.model.isDecimal() && ((left->type | right->type) != types::Int || guardDigits != 0 ||
                                 operation == Operator::Divide))
    return guardedArithmetic(here, operation, here.make.integer(guardDigits), left, right);
  assert(left->type == right->type);
  if (left->type == types::Real)
    return arithmetic(here, operation, left, right);
  assert(operation != Operator::Divide);
  return checked(here,
                 operation == Operator::Add        ? Opcode::AddInt
                 : operation == Operator::Subtract ? Opcode::SubInt
                                                   : Opcode::MulInt,
                 left, right);
}

bool areIntegers(const Parts &numbers) {
  return std::ranges::all_of(numbers, [](const Node *each) { return each->type == types::Int; });
}

/// Gives both sides one type, unless reals are decimal. False if they are extended.
bool promoteAll(Lowering &here, Parts &left, Parts &right) {
  if (here.model.isDecimal() || (areIntegers(left) && areIntegers(right)))
    return true;
  for (Parts *side : {&left, &right})
    for (Node *&number : *side)
      if (number = toReal(here, number); number == nullptr)
        return false;
  return true;
}

/// One side may be a single number, which stands for every part.
std::optional<Parts> combineAll(Lowering &here, Operator operation, Parts left, Parts right) {
  if (!promoteAll(here, left, right) ||
      (operation == Operator::Divide && areIntegers(left) && areIntegers(right)))
    return std::nullopt;
  Parts results;
  for (size_t index = 0; index < std::max(left.size(), right.size()); ++index)
    results.push_back(combine(here, operation, left[std::min(index, left.size() - 1)],
                              right[std::min(index, right.size() - 1)]));
  return results;
}

/// A number of one type where that matters, which is beside integers.
Node *asFactor(Lowering &here, Node *value, const Parts &others) {
  const bool besideIntegers = areIntegers(others);
  Node *number = asNumber(here, value, besideIntegers ? AsNumber : AsReal);
  if (number == nullptr || (!besideIntegers && !here.model.isDecimal()))
    return number;
  Node *whole = here.forkOnType(number, types::Int);
  return whole != nullptr ? whole : here.make.narrow(number, here.model.unboxedReal());
}

/// A sum of products of decimals has guard digits. Nothing if those would not fit in registers.
std::optional<int> guardDigitsFor(const Lowering &here, const Parts &left, const Parts &right) {
  if (!here.model.isDecimal() || (areIntegers(left) && areIntegers(right)))
    return 0;
  return fitsGuardDigits(here, GuardDigits) ? std::optional(GuardDigits) : std::nullopt;
}

/// `sum` may be null.
template <typename Factors>
Node *sumOfProducts(Lowering &here, Node *sum, size_t count, int guardDigits, Factors factorsAt) {
  for (size_t index = 0; index < count; ++index) {
    const auto [left, right] = factorsAt(index);
    Node *product = combine(here, Operator::Multiply, left, right, guardDigits);
    sum = sum != nullptr ? combine(here, Operator::Add, sum, product, guardDigits) : product;
  }
  return sum;
}

Node *withoutGuardDigits(Lowering &here, Node *sum) {
  return sum->type.overlaps(types::Decimal)
             ? combine(here, Operator::Multiply, sum, here.make.integer(1))
             : sum;
}

Node *matrixProduct(Lowering &here, Aggregate left, Aggregate right) {
  const size_t rows = left.form.rows;
  const size_t inner = left.form.columns();
  const bool isVector = right.form.rows == 0;
  const size_t columns = isVector ? 1 : right.form.columns();
  if (rows == 0 || right.parts.size() != inner * columns ||
      rows * columns > SizeProfile::MaxParts || !promoteAll(here, left.parts, right.parts))
    return nullptr;
  const std::optional<int> guardDigits = guardDigitsFor(here, left.parts, right.parts);
  if (!guardDigits)
    return nullptr;
  Node *start = left.parts.front()->type == types::Real ? here.make.real(0) : nullptr;
  Parts sums;
  for (size_t index = 0; index < rows * columns; ++index) {
    const auto factorsAt = [&](size_t step) {
      return std::pair(left.parts[index / columns * inner + step],
                       right.parts[step * columns + index % columns]);
    };
    sums.push_back(
        withoutGuardDigits(here, sumOfProducts(here, start, inner, *guardDigits, factorsAt)));
  }
  return arrayOf(here, isVector ? 0 : rows, sums);
}

/// The top two levels, as arrays of one shape and one type.
std::optional<std::pair<Aggregate, Aggregate>> openPair(Lowering &here) {
  std::optional<Aggregate> left = openArray(here, here.level(2), 0);
  std::optional<Aggregate> right = left ? openArray(here, here.level(1), 1) : std::nullopt;
  if (!left || !right || left->form.rows != right->form.rows ||
      left->parts.size() != right->parts.size() || !promoteAll(here, left->parts, right->parts))
    return std::nullopt;
  return std::pair(std::move(*left), std::move(*right));
}

/// The items of a list, or a number, if they are all integers or all reals.
std::optional<Parts> numbersIn(Lowering &here, Node *value, uint32_t which) {
  std::optional<Parts> parts = Parts{value};
  if (value->type == types::List) {
    std::optional<Aggregate> list = here.aggregates.open(value, which);
    parts = list && !list->parts.empty() ? std::optional(std::move(list->parts)) : std::nullopt;
  }
  if (!parts)
    return std::nullopt;
  const Type first = parts->front()->type;
  for (const Node *part : *parts)
    here.noteUse(part, AsNumber);
  const bool areAlike =
      std::ranges::all_of(*parts, [&](const Node *part) { return part->type == first; });
  return areAlike && first.isSingle() && first.within(here.model.unboxedNumbers()) ? parts
                                                                                   : std::nullopt;
}

} // namespace

Node *arrayOf(Lowering &here, size_t rows, const Parts &elements) {
  const auto assemble = [&](Kind kind) {
    return here.aggregates.assemble({kind, rows, elements.size()}, elements);
  };
  if (areIntegers(elements))
    return assemble(Kind::IntArray);
  if (!here.model.isDecimal())
    return assemble(Kind::RealArray);
  // Integers alone would make a flat array.
  Node *hasDecimal = here.make.boolean(false);
  for (Node *element : elements)
    hasDecimal = here.make.either(hasDecimal, here.make.is(element, types::Decimal));
  here.fallBackUnless(hasDecimal);
  return assemble(Kind::BoxedArray);
}

std::optional<Aggregate> openArray(Lowering &here, Node *value, uint32_t which) {
  // An array of reals that a decimal model finds is left over from before SETPREC.
  Node *array = here.model.isExtended()
                    ? nullptr
                    : here.forkOnType(value, here.model.resultKinds(Kind::RealArray));
  array = array != nullptr ? array : here.forkOnType(value, Kind::IntArray);
  return array != nullptr ? here.aggregates.open(array, which, here.instruction().resultSize)
                          : std::nullopt;
}

Node *arrayArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  if (operation == Operator::Modulo || operation == Operator::Power)
    return nullptr;
  const bool isLeftArray = here.typeOf(left).within(kinds::Array);
  const bool isRightArray = here.typeOf(right).within(kinds::Array);
  const bool isSum = operation == Operator::Add || operation == Operator::Subtract;
  if (isSum || (isLeftArray && isRightArray)) {
    const std::optional<Aggregate> a = openArray(here, left, 0);
    const std::optional<Aggregate> b = a ? openArray(here, right, 1) : std::nullopt;
    if (!a || !b || operation == Operator::Divide)
      return nullptr;
    if (!isSum)
      return matrixProduct(here, *a, *b);
    const bool areAlike = a->form.rows == b->form.rows && a->parts.size() == b->parts.size();
    const auto sums = areAlike ? combineAll(here, operation, a->parts, b->parts) : std::nullopt;
    return sums ? arrayOf(here, a->form.rows, *sums) : nullptr;
  }
  if (operation == Operator::Divide && !isLeftArray)
    return nullptr;
  const std::optional<Aggregate> array = openArray(here, isLeftArray ? left : right, 0);
  Node *factor = array ? asFactor(here, isLeftArray ? right : left, array->parts) : nullptr;
  if (!array || factor == nullptr)
    return nullptr;
  const std::optional<Parts> scaled = combineAll(here, operation, array->parts, {factor});
  return scaled ? arrayOf(here, array->form.rows, *scaled) : nullptr;
}

Node *listArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  if (operation == Operator::Modulo || operation == Operator::Power)
    return nullptr;
  const std::optional<Parts> a = numbersIn(here, left, 0);
  const std::optional<Parts> b = a ? numbersIn(here, right, 1) : std::nullopt;
  if (!a || !b || (left->type == right->type && a->size() != b->size()))
    return nullptr;
  const std::optional<Parts> items = combineAll(here, operation, *a, *b);
  return items ? here.emit(Opcode::MakeList, *items) : nullptr;
}

Node *negateArray(Lowering &here, Node *value) {
  std::optional<Aggregate> array = openArray(here, value, 0);
  if (!array)
    return nullptr;
  for (Node *&element : array->parts)
    element = element->type == types::Real ? here.emit(Opcode::NegReal, {element})
              : element->type != types::Int
                  ? negateDecimal(here, element)
                  : checked(here, Opcode::SubInt, here.make.integer(0), element);
  return arrayOf(here, array->form.rows, array->parts);
}

Node *normOfArray(Lowering &here, Node *value) {
  std::optional<Aggregate> array =
      here.model.isExtended() ? std::nullopt : openArray(here, value, 0);
  if (!array)
    return nullptr;
  if (here.model.isDecimal()) {
    if (!fitsGuardDigits(here, GuardDigits))
      return nullptr;
    const auto twice = [&](size_t index) {
      return std::pair(array->parts[index], array->parts[index]);
    };
    Node *sum = sumOfProducts(here, nullptr, array->parts.size(), GuardDigits, twice);
    return decimalFastPath(here, Opcode::SqrtDecimal, {sum}, types::Decimal);
  }
  for (Node *&element : array->parts)
    element = toReal(here, element);
  return here.emit(Opcode::Norm, array->parts);
}

Outcome lowerDotProduct(Lowering &here) {
  const auto pair = openPair(here);
  if (!pair)
    return Outcome::FallBack;
  const Parts &left = pair->first.parts;
  const Parts &right = pair->second.parts;
  const std::optional<int> guardDigits = guardDigitsFor(here, left, right);
  if (!guardDigits)
    return Outcome::FallBack;
  const auto factorsAt = [&](size_t index) { return std::pair(left[index], right[index]); };
  return here.finish(2, {withoutGuardDigits(here, sumOfProducts(here, nullptr, left.size(),
                                                                *guardDigits, factorsAt))});
}

Outcome lowerCrossProduct(Lowering &here) {
  constexpr size_t Axes = 3;
  const auto pair = openPair(here);
  if (!pair || pair->first.form.rows != 0 || pair->first.parts.size() != Axes)
    return Outcome::FallBack;
  const auto product = [&](size_t first, size_t second) {
    return combine(here, Operator::Multiply, pair->first.parts[first % Axes],
                   pair->second.parts[second % Axes]);
  };
  Parts elements;
  for (size_t axis = 0; axis < Axes; ++axis) {
    Node *forward = product(axis + 1, axis + 2);
    elements.push_back(combine(here, Operator::Subtract, forward, product(axis + 2, axis + 1)));
  }
  return here.finish(2, {arrayOf(here, 0, elements)});
}

Outcome lowerTranspose(Lowering &here) {
  const std::optional<Aggregate> matrix = openArray(here, here.level(1), 0);
  if (!matrix || matrix->form.rows == 0)
    return Outcome::FallBack;
  const size_t rows = matrix->form.rows;
  const size_t columns = matrix->form.columns();
  Parts turned;
  for (size_t index = 0; index < matrix->parts.size(); ++index)
    turned.push_back(matrix->parts[index % rows * columns + index / rows]);
  return here.finish(1, {arrayOf(here, columns, turned)});
}

} // namespace rpl::lifting
