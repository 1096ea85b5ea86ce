// Making and changing lists, arrays and strings: inline while the object is unshared and has room.
#include "Emitter.h"

#include "rpl/Object/List.h"
#include "rpl/Object/String.h"

namespace rpl::codegen {

llvm::Value *Emitter::isUnique(llvm::Value *object) {
  return builder.CreateICmpEQ(load(wordType, object, Layout::References, Memory::References),
                              integer(1));
}

llvm::Value *Emitter::capacityOf(llvm::Value *container) {
  return load(wordType, container, Layout::Contents + Layout::Capacity, Memory::Count);
}

llvm::Value *Emitter::unshared(llvm::Value *container, Type type) {
  const Helper copy = type == Kind::List     ? Helper::rplUnshareList
                      : type == Kind::String ? Helper::rplUnshareString
                                             : Helper::rplUnshareArray;
  return choose(
      isUnique(container), [&] { return container; }, [&] { return call(copy, {container}); });
}

llvm::Value *Emitter::inPlaceIf(llvm::Value *fits, const Node &node, llvm::Value *newSize,
                                llvm::function_ref<void(Extent &)> change, Body remake) {
  llvm::Value *container = operand(node, 0);
  Extent kept = extentOf(*node.operands[0]);
  const bool isOwned = node.is(Opcode::PutInPlace) || node.is(Opcode::AppendInPlace);
  llvm::BasicBlock *changed = nullptr;
  llvm::BasicBlock *remade = nullptr;
  Extent moved;
  llvm::Value *result = choose(
      isOwned ? fits : builder.CreateAnd(fits, isUnique(container)),
      [&] {
        change(kept);
        changed = builder.GetInsertBlock();
        return container;
      },
      [&] {
        llvm::Value *other = remake();
        moved = readExtent(other, node.type);
        remade = builder.GetInsertBlock();
        return other;
      });
  Extent &after = extents[node.id] = extentPhis(node.type);
  passExtent(kept, changed, after);
  passExtent(moved, remade, after);
  after.size = newSize;
  return result;
}

/// A list whose block another list may show has no capacity.
llvm::Value *Emitter::canReplaceIn(llvm::Value *list, const Extent &extent, Lowered item) {
  return builder.CreateAnd(builder.CreateICmpEQ(extent.format, item.second),
                           builder.CreateIsNotNull(capacityOf(list)));
}

/// In a flat list, the old item has the new one's tag.
void Emitter::replaceItem(llvm::Value *address, Lowered item, Type type) {
  llvm::Value *old = load(wordType, address, 0, Memory::ListItem);
  store(item.first, address, 0, Memory::ListItem);
  if (type.overlaps(kinds::Heap))
    changeReferences({old, item.second}, type, false);
}

llvm::Value *Emitter::emitPutItem(const Node &node) {
  llvm::Value *list = operand(node, 0);
  llvm::Value *offset = operand(node, 1);
  const Extent extent = extentOf(*node.operands[0]);
  const Lowered item = tagged(node.operands[2]);
  const auto replace = [&] {
    replaceItem(elementAddress(extent, Kind::List, offset), item, node.operands[2]->type);
    return list;
  };
  if (node.is(Opcode::PutFlat))
    return replace();
  return inPlaceIf(
      canReplaceIn(list, extent, item), node, extent.size, [&](Extent &) { replace(); },
      [&] { return call(Helper::rplPutItem, {list, offset, item.second, item.first}); });
}

llvm::Value *Emitter::emitPutNested(const Node &node) {
  llvm::Value *list = operand(node, 0);
  llvm::Value *offset = operand(node, 1);
  llvm::Value *column = operand(node, 2);
  const Lowered item = tagged(node.operands[3]);
  llvm::Value *row =
      load(pointerType, elementAddress(extentOf(*node.operands[0]), Kind::List, offset), 0,
           Memory::ListItem);
  const Extent extent = readExtent(row, Kind::List);
  llvm::Value *isOnlyHere =
      builder.CreateAnd(builder.CreateIsNotNull(capacityOf(list)), isUnique(row));
  return inPlaceIf(
      builder.CreateAnd(isOnlyHere, canReplaceIn(row, extent, item)), node,
      extentOf(*node.operands[0]).size,
      [&](Extent &) {
        replaceItem(elementAddress(extent, Kind::List, column), item, node.operands[3]->type);
      },
      [&] { return call(Helper::rplPutNested, {list, offset, column, item.second, item.first}); });
}

Lowered Emitter::emitPut(const Node &node) {
  const Type type = node.operands[0]->type;
  if (type == Kind::List)
    return {emitPutItem(node)};
  llvm::Value *container = operand(node, 0);
  llvm::Value *offset = operand(node, 1);
  if (node.type != type) {
    const Lowered before = tagged(node.operands[0]);
    const Lowered element = tagged(node.operands[2]);
    llvm::Value *array = call(Helper::rplPutElement,
                              {before.second, before.first, element.second, element.first, offset});
    return {builder.CreateExtractValue(array, 1), builder.CreateExtractValue(array, 0)};
  }
  const bool isOwned = !node.is(Opcode::Put);
  llvm::Value *unique = isOwned ? container : unshared(container, type);
  llvm::Value *address = elementAddress(
      isOwned ? extentOf(*node.operands[0]) : readExtent(unique, type), type, offset);
  if (type == Kind::BoxedArray) {
    changeReferences(loadValue(address, Memory::ListItem), kinds::Any, false);
    storeValue(tagged(node.operands[2]), address, Memory::ListItem);
  } else {
    store(operand(node, 2), address, 0, Memory::ArrayElement);
  }
  return {unique};
}

llvm::Value *Emitter::hasSpareRoom(const Node &node) {
  const Extent extent = extentOf(*node.operands[0]);
  llvm::Value *isSpare = builder.CreateICmpULT(extent.size, capacityOf(operand(node, 0)));
  if (node.operands[0]->type != Kind::String)
    return isSpare;
  // A narrow string may have more capacity than it is allowed to use.
  return builder.CreateAnd({isSpare, builder.CreateIsNull(extent.format), isBelowLimit(node)});
}

llvm::Value *Emitter::isBelowLimit(const Node &node) {
  const Node &container = *node.operands[0];
  return builder.CreateICmpULT(
      extentOf(container).size,
      builder.getInt64(container.type == Kind::List ? List::MaxSize : String::MaxSize));
}

/// LLVM joins the usual case with the append's own test for room.
llvm::Value *Emitter::emitCanAppend(const Node &node) {
  return choose(
      hasSpareRoom(node), [&] { return builder.getTrue(); },
      [&] { return builder.CreateAnd(isBelowLimit(node), memoryFits()); });
}

Lowered Emitter::addedItem(const Node &node) {
  return node.type == Kind::List ? tagged(node.operands[1]) : valueOf(node.operands[1]);
}

llvm::Value *Emitter::suitsFormat(const Node &node, Lowered item) {
  llvm::Value *format = extentOf(*node.operands[0]).format;
  if (node.type == Kind::List)
    return builder.CreateICmpEQ(format, item.second);
  return builder.CreateAnd(builder.CreateIsNull(format),
                           builder.CreateICmpULE(item.first, integer(String::MaxNarrow)));
}

void Emitter::storeItem(const Node &node, Lowered item, llvm::Value *address) {
  if (node.type == Kind::List)
    store(item.first, address, 0, Memory::ListItem);
  else
    store(builder.CreateTrunc(item.first, builder.getInt8Ty()), address, 0, Memory::Character);
}

llvm::Value *Emitter::emitAppend(const Node &node) {
  llvm::Value *container = operand(node, 0);
  const Lowered item = addedItem(node);
  llvm::Value *longer = builder.CreateNUWAdd(extentOf(*node.operands[0]).size, integer(1));
  return inPlaceIf(
      builder.CreateAnd(hasSpareRoom(node), suitsFormat(node, item)), node, longer,
      [&](Extent &extent) {
        storeItem(node, item, elementAddress(extent, node.type, extent.size));
        store(longer, container, Layout::Contents + Layout::Count, Memory::Count);
      },
      [&] {
        return node.type == Kind::List
                   ? call(Helper::rplAppendItem, {container, item.second, item.first})
                   : call(Helper::rplAppendCharacter, {container, item.first});
      });
}

llvm::Value *Emitter::emitIsWritable(const Node &node) {
  const Type type = node.operands[0]->type;
  llvm::Value *container = operand(node, 0);
  if (type.within(kinds::Array))
    return isUnique(container);
  llvm::Value *capacity = capacityOf(container);
  llvm::Value *size = builder.CreateAdd(extentOf(*node.operands[0]).size, operand(node, 1));
  llvm::Value *hasRoom = node.operands[1]->asInt() == 0 ? builder.CreateIsNotNull(capacity)
                                                        : builder.CreateICmpULE(size, capacity);
  if (type == Kind::String)
    hasRoom = builder.CreateAnd(hasRoom, builder.CreateICmpULE(size, integer(String::MaxSize)));
  return builder.CreateAnd({isUnique(container), emitIsFlat(node), hasRoom});
}

llvm::Value *Emitter::emitReserve(const Node &node) {
  llvm::Value *container = operand(node, 0);
  llvm::Value *count = operand(node, 1);
  const auto inRuntime = [&] {
    return node.type == Kind::String
               ? call(Helper::rplReserveCharacters, {container, count})
               : call(Helper::rplReserveItems,
                      {container, integer(static_cast<int64_t>(node.tested.first())), count});
  };
  return choose(emitIsWritable(node), [&] { return container; }, inRuntime);
}

llvm::Value *Emitter::emitAppendFlat(const Node &node) {
  Extent &extent = extents[node.id] = extentOf(*node.operands[0]);
  storeItem(node, addedItem(node), elementAddress(extent, node.type, extent.size));
  extent.size = builder.CreateNUWAdd(extent.size, integer(1));
  store(extent.size, operand(node, 0), Layout::Contents + Layout::Count, Memory::Count);
  return operand(node, 0);
}

void Emitter::moveStart(const Node &node, Extent &extent, llvm::Value *distance,
                        llvm::Value *newSize) {
  llvm::Value *container = operand(node, 0);
  llvm::Type *halfWord = builder.getInt32Ty();
  extent.elements = elementAddress(extent, node.type, distance);
  store(extent.elements, container, Layout::Contents + Layout::Elements, Memory::Elements);
  store(newSize, container, Layout::Contents + Layout::Count, Memory::Count);
  store(builder.CreateSub(capacityOf(container), distance), container,
        Layout::Contents + Layout::Capacity, Memory::Count);
  store(builder.CreateAdd(load(halfWord, container, Layout::Front, Memory::Elements),
                          builder.CreateTrunc(distance, halfWord)),
        container, Layout::Front, Memory::Elements);
}

llvm::Value *Emitter::emitPrepend(const Node &node) {
  llvm::Value *container = operand(node, 0);
  const Lowered item = addedItem(node);
  llvm::Value *longer = builder.CreateNUWAdd(extentOf(*node.operands[0]).size, integer(1));
  llvm::Value *front = load(builder.getInt32Ty(), container, Layout::Front, Memory::Elements);
  return inPlaceIf(
      builder.CreateAnd({builder.CreateIsNotNull(front),
                         builder.CreateIsNotNull(capacityOf(container)), suitsFormat(node, item)}),
      node, longer,
      [&](Extent &extent) {
        moveStart(node, extent, integer(-1), longer);
        storeItem(node, item, extent.elements);
      },
      [&] {
        return node.type == Kind::List
                   ? call(Helper::rplPrependItem, {container, item.second, item.first})
                   : call(Helper::rplPrependCharacter, {container, item.first});
      });
}

/// In place where what is cut off holds no references, and the rest is worth its block.
llvm::Value *Emitter::emitSlice(const Node &node) {
  const bool isList = node.type == Kind::List;
  llvm::Value *whole = operand(node, 0);
  llvm::Value *start = operand(node, 1);
  llvm::Value *length = operand(node, 2);
  llvm::Value *format = extentOf(*node.operands[0]).format;
  llvm::Value *slots = builder.CreateZExt(
      load(builder.getInt32Ty(), whole, Layout::Slots, Memory::Elements), wordType);
  llvm::Value *isWorthIt = builder.CreateOr(
      builder.CreateICmpUGE(builder.CreateMul(length, integer(List::MostWaste)), slots),
      builder.CreateICmpULE(slots, integer(List::SmallBlock / (isList ? sizeof(uint64_t) : 1))));
  llvm::Value *isPlain =
      isList ? isOfType(format, ir::types::Number, kinds::Any) : builder.CreateIsNull(format);
  return inPlaceIf(
      builder.CreateAnd({isPlain, isWorthIt, builder.CreateIsNotNull(capacityOf(whole))}), node,
      length, [&](Extent &extent) { moveStart(node, extent, start, length); },
      [&] {
        return isList ? call(Helper::rplSliceList, {whole, start, length})
                      : call(Helper::rplSliceString, {machine, whole, start, length});
      });
}

llvm::Value *Emitter::emitMakeList(const Node &node) {
  std::vector<Lowered> items;
  items.reserve(node.operands.size());
  for (const Node *item : node.operands)
    items.push_back(tagged(item));
  llvm::Value *format = items.empty() ? integer(static_cast<int64_t>(Kind::Int)) : items[0].second;
  llvm::Value *isFlat = builder.getTrue();
  for (const Lowered &item : items)
    isFlat = builder.CreateAnd(builder.CreateICmpEQ(item.second, format), isFlat);
  format = builder.CreateSelect(isFlat, format, integer(List::MixedTag));

  llvm::Value *size = integer(std::ssize(items));
  llvm::Value *list = call(Helper::rplMakeList, {format, size});
  const Extent &extent = extents[node.id] = {size, readExtent(list, Kind::List).elements, format};
  const auto storeEach = [&](llvm::Value *first, llvm::Value *Lowered::*word) {
    for (const auto &[index, item] : llvm::enumerate(items))
      store(item.*word, first, static_cast<int64_t>(index * sizeof(uint64_t)), Memory::ListItem);
  };
  storeEach(extent.elements, &Lowered::first);
  if (isFlat != builder.getTrue())
    rarely(builder.CreateNot(isFlat),
           [&] { storeEach(tagAddress(list, extent.elements), &Lowered::second); });
  return list;
}

llvm::Value *Emitter::emitMakeArray(const Node &node) {
  const int64_t rows = node.operands[0]->bits;
  const int64_t columns = std::ssize(node.parts()) / std::max<int64_t>(rows, 1);
  llvm::Value *array = call(Helper::rplMakeArray, {integer(static_cast<int64_t>(node.type.first())),
                                                   integer(rows), integer(columns)});
  const Extent &extent = extents[node.id] = readExtent(array, node.type);
  for (const auto &[index, element] : llvm::enumerate(node.parts())) {
    llvm::Value *address = elementAddress(extent, node.type, builder.getInt64(index));
    if (node.type == Kind::BoxedArray)
      storeValue(tagged(element), address, Memory::ListItem);
    else
      store(valueOf(element).first, address, 0, Memory::ArrayElement);
  }
  return array;
}

} // namespace rpl::codegen
