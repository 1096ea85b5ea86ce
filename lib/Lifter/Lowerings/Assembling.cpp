// The commands that put lists and arrays together and take them apart. Their stack effects depend
// on a size, which is a constant or is speculated on.
#include "Containers.h"

#include "Numbers.h"
#include "rpl/Object/Unit.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

Node *integerOf(const Lowering &here, size_t number) {
  return here.make.integer(static_cast<int64_t>(number));
}

Outcome replaceTopWith(Lowering &here, std::span<Node *const> parts, Node *last) {
  here.pop(1);
  for (Node *part : parts)
    here.push(part);
  if (last != nullptr)
    here.push(last);
  return here.next();
}

Outcome splitList(Lowering &here, Node *list) {
  const auto opened =
      list != nullptr ? here.aggregates.open(list, 0, here.instruction().resultSize) : std::nullopt;
  if (!opened)
    return Outcome::FallBack;
  return replaceTopWith(here, opened->parts, integerOf(here, opened->parts.size()));
}

Outcome splitArray(Lowering &here) {
  const std::optional<Aggregate> array = openArray(here, here.level(1), 0);
  if (!array)
    return Outcome::FallBack;
  std::vector<Node *> sizes = {integerOf(here, array->form.columns())};
  if (array->form.rows != 0)
    sizes.insert(sizes.begin(), integerOf(here, array->form.rows));
  return replaceTopWith(here, array->parts, here.emit(Opcode::MakeList, sizes));
}

void fallBackIfFlagIsSet(Lowering &here, size_t flag) {
  // In any dialect of RPL, CYLIN and SPHERE put the polar flag in force.
  if (here.dialect.hasCoordinateFlags || (flag == flag::Polar && here.dialect.hasMatrixAlgebra))
    here.fallBackUnless(here.make.negate(systemFlag(here, flag)));
}

/// Of the numbers under the top `skipped` levels. One binary real makes reals of all.
Node *arrayOfLevels(Lowering &here, size_t rows, size_t count, size_t skipped) {
  const auto levels = here.state().top(count + skipped).first(count);
  std::vector<Node *> elements(levels.begin(), levels.end());
  for (Node *&element : elements)
    if (element = asNumber(here, element); element == nullptr)
      return nullptr;
  if (here.model.isDecimal()) {
    for (Node *&element : elements)
      element = here.make.narrow(element, here.typeOf(element));
    return arrayOf(here, rows, elements);
  }
  const Type real = here.model.unboxedReal();
  const bool hasReal =
      std::ranges::any_of(elements, [&](const Node *each) { return here.typeOf(each) == real; }) ||
      std::ranges::any_of(elements,
                          [&](Node *each) { return here.forkOnType(each, real) != nullptr; });
  if (hasReal && !here.model.isBinary())
    return nullptr;
  for (Node *&element : elements) {
    if (!element->is(Opcode::Quotient) || !hasReal)
      element = here.make.narrow(element, here.typeOf(element));
    if (hasReal)
      element = toExactReal(here, element);
  }
  return here.aggregates.assemble({hasReal ? Kind::RealArray : Kind::IntArray, rows, count},
                                  elements);
}

/// The rows and the size that the argument of →ARRY gives, if it is constant and small.
std::optional<std::pair<size_t, size_t>> shapeIn(Lowering &here, Node *given) {
  std::vector<Node *> sizes = {given};
  if (const std::optional<Form> form = here.aggregates.knownForm(given);
      form && form->kind == Kind::List)
    sizes = here.aggregates.partsOf(given, *form, 0);
  int64_t count = 1;
  for (const Node *size : sizes) {
    const int64_t length = size->asInt().value_or(0);
    if (length < 1 || length > int64_t{SizeProfile::MaxParts} / count)
      return std::nullopt;
    count *= length;
  }
  if (sizes.empty() || sizes.size() > 2)
    return std::nullopt;
  return std::pair<size_t, size_t>(sizes.size() == 2 ? sizes[0]->bits : 0, count);
}

/// The objects lie on the real stack, or are put there.
Outcome gatherList(Lowering &here) {
  here.noteUse(here.level(1), AsInteger);
  Node *count = here.forkOnType(here.level(1), types::Int);
  if (count == nullptr) {
    here.interpretUnless(here.make.is(here.level(1), kinds::RealNumber));
    return here.runCommand({Effects::OnStack, {types::List}});
  }
  here.remark(std::string(here.command().name) + " stays generic: its stack effect is not known");
  here.stack.expose(1);
  const Structure items = here.stack.likelyTopOfRealStack();
  Node *beyond = here.emit(Opcode::AddInt, {here.emit(Opcode::StackDepth), here.make.integer(1)});
  here.fallBackUnless(here.emit(Opcode::Below, {count, beyond}));
  return gather(here, 1, count, nullptr, items);
}

} // namespace

Outcome gather(Lowering &here, size_t operandCount, Node *count, const Node *depth,
               const Structure &items) {
  checkMemory(here);
  here.pop(operandCount);
  Node *list = here.emit(Opcode::StackGather, {count});
  here.stack.returnTo(depth);
  here.speculation.structures.noteResult(list, Structure::around(types::List, items),
                                         here.instruction());
  return here.finish(0, {list});
}

Outcome lowerMakeList(Lowering &here) {
  const int64_t count = here.level(1)->asInt().value_or(-1);
  if (count < 0 || count > MaxListed)
    return gatherList(here);
  here.stack.pull(count + 1);
  if (std::ranges::any_of(here.state().top(count + 1), ir::isCounted, &Node::type))
    checkMemory(here);
  here.pop(1);
  return here.finish(0, {here.emit(Opcode::MakeList, here.pop(count))});
}

Outcome lowerMakeArray(Lowering &here) {
  const auto shape = shapeIn(here, here.level(1));
  if (!shape)
    return Outcome::FallBack;
  const auto [rows, count] = *shape;
  here.stack.pull(count + 1);
  return here.finish(count + 1, {arrayOfLevels(here, rows, count, 1)});
}

Outcome lowerMakeVector(Lowering &here) {
  const size_t count = here.command().argumentCount();
  fallBackIfFlagIsSet(here, flag::Polar);
  if (count == 2)
    fallBackIfFlagIsSet(here, flag::PairsAreComplex);
  return here.finish(count, {arrayOfLevels(here, 0, count, 0)});
}

Outcome lowerSplitList(Lowering &here) {
  return splitList(here, here.forkOnType(here.level(1), types::List));
}

Outcome lowerSplitArray(Lowering &here) { return splitArray(here); }

Outcome lowerSplitVector(Lowering &here) {
  const std::optional<Aggregate> vector = openArray(here, here.level(1), 0);
  if (!vector || vector->form.rows != 0)
    return Outcome::FallBack;
  fallBackIfFlagIsSet(here, flag::Polar);
  return replaceTopWith(here, vector->parts, nullptr);
}

Outcome lowerSplitObject(Lowering &here) {
  Node *object = here.level(1);
  if (here.typeOf(object) == types::String)
    return lowerRunText(here);
  if (Node *list = here.forkOnType(object, types::List))
    return splitList(here, list);
  if (object->type != types::Quantity)
    return splitArray(here);
  const std::optional<Aggregate> quantity = here.aggregates.open(object, 0);
  if (!quantity)
    return Outcome::FallBack;
  return replaceTopWith(here, quantity->parts,
                        here.aggregates.assemble(quantity->form, std::array{here.make.integer(1)}));
}

} // namespace rpl::lifting
