// The items of lists and the elements of arrays.
#include "Containers.h"

#include "Numbers.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

std::vector<Node *> coordinatesOf(Lowering &here, const Node *container, Node *index) {
  if (index->type != types::List)
    return {index};
  SizeProfile usual;
  usual.note(0, container->type == types::List ? 1 : 2);
  std::optional<Aggregate> list = here.aggregates.open(index, 0, usual);
  return list ? std::move(list->parts) : std::vector{index};
}

/// Whether they are one offset, though it may have been computed twice.
bool isSameOffset(const Node *left, const Node *right) {
  return isSame(left, right) ||
         (left->opcode == right->opcode &&
          (left->is(Opcode::SubBits) || left->is(Opcode::AddInt) || left->is(Opcode::SubInt)) &&
          std::ranges::equal(left->operands, right->operands, isSameOffset));
}

Node *offsetInMatrix(Lowering &here, Node *array, std::span<Node *const> coordinates) {
  const auto below = [&](Node *coordinate, Node *size) {
    Node *offset = here.emit(Opcode::SubBits, {coordinate, here.make.integer(1)});
    here.interpretUnless(here.emit(Opcode::Below, {offset, size}));
    return offset;
  };
  Node *rows = here.emit(Opcode::Rows, {array});
  Node *columns = here.emit(Opcode::Columns, {array});
  Node *first = asIndex(here, coordinates[0]);
  if (first != nullptr && coordinates.size() == 1) {
    here.fallBackUnless(here.emit(Opcode::EqualInt, {rows, here.make.integer(0)}));
    return below(first, columns);
  }
  Node *second = first != nullptr ? asIndex(here, coordinates[1]) : nullptr;
  if (second == nullptr)
    return nullptr;
  Node *rowStart = here.emit(Opcode::MulInt, {below(first, rows), columns});
  return here.emit(Opcode::AddInt, {rowStart, below(second, columns)});
}

/// For GETI and PUTI. This commits.
Node *nextIndex(Lowering &here, Node *container, Node *offset) {
  Node *index = here.emit(Opcode::AddInt, {offset, here.make.integer(1)});
  Node *wraps = here.emit(Opcode::EqualInt, {index, sizeOf(here, container)});
  here.emit(Opcode::SetWrapped, {wraps});
  return here.make.select(wraps, here.make.integer(1),
                          here.emit(Opcode::AddInt, {index, here.make.integer(1)}));
}

Outcome get(Lowering &here, bool advances) {
  Node *index = here.level(1);
  here.noteUse(index, AsInteger);
  Symbol *symbol = here.symbolOf(here.level(2));
  Node *container =
      asContainer(here, symbol != nullptr ? here.variables.read(*symbol) : here.level(2));
  if (container == nullptr)
    return Outcome::FallBack;
  Node *offset = offsetInto(here, container, advances ? asNumber(here, index) : index);
  if (offset == nullptr)
    return Outcome::FallBack;
  Node *element = elementOf(here, container, offset);
  return advances ? here.finish(1, {nextIndex(here, container, offset), element})
                  : here.finish(2, {element});
}

Node *asElement(Lowering &here, Node *container, Node *value) {
  if (container->type == types::List) {
    here.speculation.noteListItem(value);
    return value;
  }
  if (container->type == Kind::BoxedArray ||
      !here.typeOf(value).overlaps(here.model.unboxedNumbers()))
    return here.forkOnType(value, container->type == Kind::BoxedArray && mayBeFraction(here, value)
                                      ? kinds::Number | kinds::Fraction
                                      : kinds::Number);
  Node *number = asNumber(here, value);
  if (container->type == Kind::RealArray)
    return toExactReal(here, number);
  Node *whole = here.forkOnType(number, types::Int);
  return whole != nullptr ? whole : here.make.narrow(number, here.model.unboxedReal());
}

Node *withElement(Lowering &here, Node *container, Node *offset, Node *element) {
  const Type before = container->type;
  const bool fits = !before.within(types::FlatArray) ||
                    element->type == (before == Kind::IntArray ? types::Int : types::Real);
  const bool staysVirtual =
      isVirtual(container) && (before != Kind::BoxedArray || element->type == types::Decimal);
  if (const std::optional<int64_t> place = offset->asInt(); place && fits && staysVirtual) {
    std::vector<Node *> operands = container->operands;
    operands[operands.size() - container->parts().size() + *place] = element;
    return here.make.emit(container->opcode, before, std::move(operands));
  }
  // The row would be copied, since the list still holds it.
  if (isChangeOfRow(element) && before == types::List)
    if (const Node *row = element->operands[0];
        row->operands[0] == container && isSameOffset(row->operands[1], offset))
      return here.emit(Opcode::PutNested,
                       {container, offset, element->operands[1], element->operands[2]});
  return here.make.emit(Opcode::Put, fits ? before : kinds::Array, {container, offset, element});
}

/// What a flat array most likely becomes where the element does not fit it.
Type likelyKindWith(const Node *element) {
  return element->type == types::Real ? Kind::RealArray : Kind::BoxedArray;
}

/// The runtime converts a number that is not of the same sort as the one that it replaces.
void fallBackUnlessSameSort(Lowering &here, Node *array, Node *offset, Node *element) {
  Node *replacesComplex = here.make.boolean(false);
  if (array->type == Kind::BoxedArray) {
    replacesComplex = here.emit(Opcode::Holds, {array, offset});
    replacesComplex->tested = kinds::Complex;
  }
  here.fallBackUnless(here.make.negate(
      here.emit(Opcode::Xor, {replacesComplex, here.make.is(element, kinds::Complex)})));
}

Outcome put(Lowering &here, bool advances) {
  Node *target = here.level(3);
  here.noteUse(here.level(2), AsInteger);
  Symbol *symbol = here.symbolOf(target);
  const int name = symbol != nullptr ? here.nameOf(*symbol) : 0;
  Node *container =
      asContainer(here, symbol != nullptr ? here.variables.prepareWrite(name) : target);
  Node *element = container != nullptr ? asElement(here, container, here.level(1)) : nullptr;
  if (element == nullptr)
    return Outcome::FallBack;
  Node *offset =
      offsetInto(here, container, advances ? asNumber(here, here.level(2)) : here.level(2));
  if (offset == nullptr)
    return Outcome::FallBack;
  if (here.dialect.keepsArraysComplex && container->type != types::List)
    fallBackUnlessSameSort(here, container, offset, element);
  // The two PUTs of a swap share one check: a second exit would keep the old list, and force a
  // copy.
  const bool checksMemory =
      (element->type.overlaps(kinds::Heap) || here.frame().function != nullptr) &&
      container != here.lastCheckedPut;
  if (checksMemory)
    checkMemory(here);

  Node *following = advances ? nextIndex(here, container, offset) : nullptr;
  Node *changed = withElement(here, container, offset, element);
  here.pop(3);
  if (symbol != nullptr)
    here.variables.write(name, changed);
  else if (checksMemory)
    here.lastCheckedPut = changed;
  if (advances || symbol == nullptr)
    here.push(symbol != nullptr ? target : changed);
  if (advances)
    here.push(following);
  if (symbol != nullptr)
    here.speculateOnVariable(name, likelyKindWith(element));
  else
    here.speculateOnLevel(advances ? 2 : 1, likelyKindWith(element));
  return here.next();
}

/// A negative result is an error that the caller has to rule out.
Node *asEndlessOffset(Lowering &here, Node *index) {
  Node *number = asNumber(here, index, AsInteger);
  if (number == nullptr)
    return nullptr;
  if (Node *whole = here.forkOnType(number, types::Int))
    return whole;
  ir::Builder &make = here.make;
  Node *raised = here.emit(Opcode::AddReal, {make.narrow(number, types::Real), make.real(0.5)});
  Node *hasNoSign = here.emit(Opcode::LessEqualReal, {make.real(0), raised});
  here.interpretUnless(
      make.both(hasNoSign, here.emit(Opcode::LessReal, {raised, make.real(MaxExactInReal)})));
  return here.emit(Opcode::ToInt, {raised});
}

bool isListOfNumbers(Lowering &here, const Node *list) {
  if (list->is(Opcode::MakeList))
    return std::ranges::all_of(list->operands, [&](const Node *item) {
      here.noteUse(item, AsInteger);
      return item->type.within(types::Number);
    });
  return list->isPooled() && list->type == types::List &&
         std::ranges::all_of(here.objectOf(list)->as<List>(),
                             [](const Value &item) { return item.is(types::Number); });
}

} // namespace

void checkMemory(Lowering &here) { here.interpretUnless(here.emit(Opcode::MemoryFits)); }

Node *asContainer(Lowering &here, Node *value) {
  const bool isDecimal = here.model.isDecimal();
  for (const Kind kind :
       {Kind::List, here.model.resultKinds(Kind::RealArray).first(), Kind::IntArray})
    if (Node *container = here.forkOnType(value, kind))
      return container;
  const bool isLikely = here.typeOf(value) == Kind::BoxedArray || (!isDecimal && here.hasFailed());
  return isLikely ? here.forkOnType(value, Kind::BoxedArray) : nullptr;
}

Node *sizeOf(Lowering &here, Node *container) {
  if (const Value *object = here.objectOf(container);
      object != nullptr && !object->is(kinds::Array))
    return here.make.integer(object->is(Kind::List) ? std::ssize(object->as<List>())
                                                    : std::ssize(object->as<String>()));
  return here.emit(Opcode::Size, {container});
}

void interpretUnlessRoom(Lowering &here, Node *container, Node *added) {
  if (added->asInt() == 1)
    return here.interpretUnless(here.emit(Opcode::CanAppend, {container}));
  const size_t most = container->type == types::List ? List::MaxSize : String::MaxSize;
  Node *size = here.emit(Opcode::AddInt, {sizeOf(here, container), added});
  Node *fits =
      here.emit(Opcode::LessEqualInt, {size, here.make.integer(static_cast<int64_t>(most))});
  here.interpretUnless(here.make.both(fits, here.emit(Opcode::MemoryFits)));
}

Node *asIndex(Lowering &here, Node *value) {
  Node *number = asNumber(here, withoutCountAsReal(value), AsInteger);
  if (number == nullptr)
    return nullptr;
  if (Node *whole = here.forkOnType(number, types::Int))
    return whole;
  if (here.model.hasRealCounts() && here.model.isDecimal()) {
    number = here.make.narrow(number, types::Decimal);
    Node *whole = decimalFastPath(here, Opcode::TruncDecimal, {number}, types::Int);
    here.fallBackUnless(compareNumbers(here, Relation::Equal, promoteExactly(here, number, whole)));
    return whole;
  }
  if (!here.model.isBinary())
    return nullptr;
  ir::Builder &make = here.make;
  Node *real = make.narrow(number, types::Real);
  Node *half = make.real(0.5);
  Node *roundsToOneOrMore = here.emit(Opcode::LessEqualReal, {half, real});
  here.fallBackUnless(
      make.both(roundsToOneOrMore, here.emit(Opcode::LessReal, {real, make.real(MaxBufferBytes)})));
  return here.emit(Opcode::ToInt, {here.emit(Opcode::AddReal, {real, half})});
}

Node *offsetInto(Lowering &here, Node *container, Node *index) {
  if (index == nullptr)
    return nullptr;
  const std::vector<Node *> coordinates = coordinatesOf(here, container, index);
  const bool isList = container->type == types::List;
  if (coordinates.size() != 1 || (coordinates[0] != index && !isList))
    return isList || coordinates.empty() || coordinates.size() > 2
               ? nullptr
               : offsetInMatrix(here, container, coordinates);
  Node *position = asIndex(here, coordinates[0]);
  if (position == nullptr)
    return nullptr;
  Node *size = sizeOf(here, container);
  Node *offset = here.emit(Opcode::SubBits, {position, here.make.integer(1)});
  here.raiseUnless(here.emit(Opcode::Below, {offset, size}), [&] {
    return here.make.integer(static_cast<int64_t>(ErrorCode::BadArgumentValue));
  });
  return offset;
}

Node *elementOf(Lowering &here, Node *container, Node *offset) {
  if (const std::optional<int64_t> place = offset->asInt(); place && isVirtual(container))
    return container->parts()[*place];
  if (container->type.within(types::FlatArray))
    return here.make.emit(Opcode::Get, container->type == Kind::IntArray ? types::Int : types::Real,
                          {container, offset});
  const Instruction &instruction = here.instruction();
  Type likely = instruction.resultKinds;
  if (likely.empty() && container->isPooled() && container->type == types::List)
    likely = here.objectOf(container)->as<List>().itemKinds();
  Node *item =
      here.aggregates.itemOf(container, offset, here.site(Site::Subject::Result, 1), likely);
  StructureFlow &structures = here.speculation.structures;
  structures.noteResult(item, structures.of(item), instruction);
  return item;
}

Outcome lowerGet(Lowering &here) {
  return isLikelyDictionary(here, 2) ? getFromDictionary(here) : get(here, /*advances=*/false);
}
Outcome lowerGetAndAdvance(Lowering &here) { return get(here, /*advances=*/true); }
Outcome lowerPut(Lowering &here) {
  return isLikelyDictionary(here, 3) ? putInDictionary(here) : put(here, /*advances=*/false);
}
Outcome lowerPutAndAdvance(Lowering &here) { return put(here, /*advances=*/true); }

Outcome lowerGetEndless(Lowering &here) {
  Node *vector = asContainer(here, here.level(2));
  const bool isFlat = vector != nullptr && vector->type.within(types::FlatArray);
  Node *offset = isFlat ? asEndlessOffset(here, here.level(1)) : nullptr;
  if (offset == nullptr)
    return Outcome::FallBack;
  const auto beyondEnd = [&] {
    here.interpretUnless(here.emit(Opcode::LessEqualInt, {here.make.integer(0), offset}));
    return here.finish(2,
                       {vector->type == Kind::IntArray ? here.make.integer(0) : here.make.real(0)});
  };
  return here.branch(
      here.emit(Opcode::Below, {offset, sizeOf(here, vector)}),
      [&] { return here.finish(2, {elementOf(here, vector, offset)}); }, beyondEnd);
}

Outcome lowerPutEndless(Lowering &here) {
  Node *vector = asContainer(here, here.level(3));
  if (vector == nullptr || !vector->type.within(kinds::Array))
    return Outcome::FallBack;
  Node *element =
      vector->type == Kind::BoxedArray ? here.level(1) : asElement(here, vector, here.level(1));
  Node *offset = element != nullptr ? asEndlessOffset(here, here.level(2)) : nullptr;
  if (offset == nullptr)
    return Outcome::FallBack;
  // The interpreter makes it grow. That is rare, and keeps its size and address fixed in a loop.
  here.interpretUnless(here.emit(Opcode::Below, {offset, sizeOf(here, vector)}));
  Node *changed = withElement(here, vector, offset, element);
  here.pop(3);
  here.push(changed);
  here.speculateOnLevel(1, likelyKindWith(element));
  return here.next();
}

Outcome lowerSize(Lowering &here) {
  for (const Type kind : {types::List, types::String})
    if (Node *sequence = here.forkOnType(here.level(1), kind))
      return here.finish(1, {sizeOf(here, sequence)});
  if (here.symbolOf(here.level(1)) == nullptr && isLikelyDictionary(here, 1))
    return here.finish(
        1, {here.emit(Opcode::EntryCount, {here.forkOnType(here.level(1), Kind::Dictionary)})});
  Node *array = here.level(1);
  if (!here.dialect.hasMatrixAlgebra || !array->type.isSingle() ||
      !array->type.within(kinds::Array))
    return Outcome::FallBack;
  Node *rows = here.emit(Opcode::Rows, {array});
  Node *columns = here.emit(Opcode::Columns, {array});
  Node *isVector = here.emit(Opcode::EqualInt, {rows, here.make.integer(0)});
  if (const SizeProfile likely = here.instruction().resultSize;
      likely.isFixed() && !here.hasFailed()) {
    here.fallBackUnless(likely.columns() == 1 ? isVector : here.make.negate(isVector));
    isVector = here.make.boolean(likely.columns() == 1);
  }
  return here.branch(
      isVector, [&] { return here.finish(1, {here.emit(Opcode::MakeList, {columns})}); },
      [&] { return here.finish(1, {here.emit(Opcode::MakeList, {rows, columns})}); });
}

Outcome lowerConstantArray(Lowering &here) {
  Node *number = isListOfNumbers(here, here.level(2)) ? asNumber(here, here.level(1)) : nullptr;
  if (number == nullptr)
    return Outcome::FallBack;
  const bool isWhole = here.forkOnType(number, types::Int) != nullptr;
  if (!isWhole && !here.model.isBinary())
    return Outcome::FallBack;
  return here.runCommand({Effects::OnOperands, {isWhole ? Kind::IntArray : Kind::RealArray}});
}

} // namespace rpl::lifting
