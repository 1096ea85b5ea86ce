// Lists, arrays and strings: inline while the object is unshared and has room.
#include "Emitter.h"

#include "rpl/Object/List.h"
#include "rpl/Object/String.h"

namespace rpl::codegen {
namespace {

bool holdsValues(ir::Type container) {
  return container == Kind::List || container == Kind::BoxedArray;
}
bool hasExtent(ir::Type type) {
  return type.isSingle() && type.within(kinds::Array | Kind::List | Kind::String);
}
int64_t bufferOf(ir::Type container) {
  return container == Kind::BoxedArray ? Layout::Boxes : Layout::Contents;
}

} // namespace

Extent Emitter::readExtent(llvm::Value *container, Type type, bool isConstant) {
  const auto count = [&](int64_t buffer) {
    return load(wordType, container, buffer + Layout::Count,
                isConstant ? Memory::Fixed : Memory::Count);
  };
  const auto elements = [&](int64_t buffer) {
    return load(pointerType, container, buffer + Layout::Elements,
                isConstant ? Memory::Fixed : Memory::Elements);
  };
  Extent extent{count(bufferOf(type)), elements(bufferOf(type))};
  if (type == Kind::String) {
    extent.size = builder.CreateNUWAdd(extent.size, count(Layout::WideCharacters));
    extent.wideElements = elements(Layout::WideCharacters);
  }
  return extent;
}

void Emitter::noteExtent(const Node &node) {
  if (node.is(Opcode::PutInPlace))
    extents[node.id] = extentOf(*node.operands[0]);
  else if (hasExtent(node.type) && extents[node.id].size == nullptr)
    extents[node.id] = readExtent(values[node.id].first, node.type);
}

Extent Emitter::extentPhis(Type type) {
  if (!hasExtent(type))
    return {};
  return {builder.CreatePHI(wordType, 2), builder.CreatePHI(pointerType, 2),
          type == Kind::String ? builder.CreatePHI(pointerType, 2) : nullptr};
}

void Emitter::passExtent(const Extent &extent, llvm::BasicBlock *from, const Extent &phis) {
  for (const auto part : {&Extent::size, &Extent::elements, &Extent::wideElements})
    if (phis.*part != nullptr)
      llvm::cast<llvm::PHINode>(phis.*part)->addIncoming(extent.*part, from);
}

Extent Emitter::extentOf(const Node &container) {
  return container.isConstant() ? readExtent(valueOf(&container).first, container.type, true)
                                : extents[container.id];
}

llvm::Value *Emitter::elementAddress(const Extent &extent, Type type, llvm::Value *offset) {
  llvm::Type *element = holdsValues(type)      ? llvm::ArrayType::get(wordType, 2)
                        : type == Kind::String ? builder.getInt8Ty()
                                               : wordType;
  return builder.CreateInBoundsGEP(element, extent.elements, offset);
}

llvm::Value *Emitter::isUnique(llvm::Value *object) {
  return builder.CreateICmpEQ(load(wordType, object, Layout::References, Memory::References),
                              integer(1));
}

llvm::Value *Emitter::unshared(llvm::Value *container, Type type) {
  const Helper copy = type == Kind::List     ? Helper::rplUnshareList
                      : type == Kind::String ? Helper::rplUnshareString
                                             : Helper::rplUnshareArray;
  return choose(
      isUnique(container), [&] { return container; }, [&] { return call(copy, {container}); });
}

Lowered Emitter::emitGet(const Node &node) {
  const Type type = node.operands[0]->type;
  const Extent container = extentOf(*node.operands[0]);
  llvm::Value *offset = operand(node, 1);
  if (holdsValues(type)) {
    const Lowered item = loadValue(elementAddress(container, type, offset), Memory::ListItem);
    if (ir::isCounted(node.type))
      changeReferences(item, node.type, true);
    return convert(item, kinds::Any, node.type);
  }
  if (type != Kind::String)
    return {load(registersFor(node.type).front(), elementAddress(container, type, offset), 0,
                 Memory::ArrayElement)};

  const auto code = [&](llvm::Type *unitType, llvm::Value *address) {
    return builder.CreateZExt(load(unitType, address, 0, Memory::Character), wordType);
  };
  return {choose(
      builder.CreateIsNull(container.wideElements),
      [&] { return code(builder.getInt8Ty(), elementAddress(container, type, offset)); },
      [&] {
        return code(
            builder.getInt32Ty(),
            builder.CreateInBoundsGEP(builder.getInt32Ty(), container.wideElements, offset));
      })};
}

Lowered Emitter::emitPut(const Node &node) {
  const Type type = node.operands[0]->type;
  llvm::Value *container = operand(node, 0);
  llvm::Value *offset = operand(node, 1);
  if (node.type != type) {
    const Lowered before = tagged(node.operands[0]);
    const Lowered element = tagged(node.operands[2]);
    llvm::Value *array = call(Helper::rplPutElement,
                              {before.second, before.first, element.second, element.first, offset});
    return {builder.CreateExtractValue(array, 1), builder.CreateExtractValue(array, 0)};
  }
  llvm::Value *unique = node.is(Opcode::PutInPlace) ? container : unshared(container, type);
  llvm::Value *address = elementAddress(node.is(Opcode::PutInPlace) ? extentOf(*node.operands[0])
                                                                    : readExtent(unique, type),
                                        type, offset);
  if (holdsValues(type)) {
    changeReferences(loadValue(address, Memory::ListItem), kinds::Any, false);
    storeValue(tagged(node.operands[2]), address, Memory::ListItem);
  } else {
    store(operand(node, 2), address, 0, Memory::ArrayElement);
  }
  return {unique};
}

llvm::Value *Emitter::hasSpareRoom(const Node &node) {
  // A wide string has no narrow capacity, and a narrow one may have more than it is allowed to use.
  llvm::Value *size = extentOf(*node.operands[0]).size;
  llvm::Value *isSpare = builder.CreateICmpULT(
      size, load(wordType, operand(node, 0), Layout::Contents + Layout::Capacity, Memory::Count));
  return node.operands[0]->type == Kind::String ? builder.CreateAnd(isSpare, isBelowLimit(node))
                                                : isSpare;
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

llvm::Value *Emitter::emitAppend(const Node &node) {
  const bool isList = node.type == Kind::List;
  llvm::Value *container = operand(node, 0);
  const Lowered item = isList ? tagged(node.operands[1]) : valueOf(node.operands[1]);
  const Extent extent = extentOf(*node.operands[0]);
  llvm::Value *count = extent.size;
  llvm::Value *fits = hasSpareRoom(node);
  if (!isList)
    fits = builder.CreateAnd(fits, builder.CreateICmpULE(item.first, integer(UINT8_MAX)));
  llvm::Value *longer = builder.CreateNUWAdd(count, integer(1));
  llvm::BasicBlock *inPlace = nullptr;
  llvm::BasicBlock *moved = nullptr;
  Extent movedExtent;
  llvm::Value *result = choose(
      node.is(Opcode::AppendInPlace) ? fits : builder.CreateAnd(fits, isUnique(container)),
      [&] {
        llvm::Value *address = elementAddress(extent, node.type, count);
        if (isList)
          storeValue(item, address, Memory::ListItem);
        else
          store(builder.CreateTrunc(item.first, builder.getInt8Ty()), address, 0,
                Memory::Character);
        store(longer, container, Layout::Contents + Layout::Count, Memory::Count);
        inPlace = builder.GetInsertBlock();
        return container;
      },
      [&] {
        llvm::Value *grown = isList
                                 ? call(Helper::rplAppendItem, {container, item.second, item.first})
                                 : call(Helper::rplAppendCharacter, {container, item.first});
        movedExtent = readExtent(grown, node.type);
        moved = builder.GetInsertBlock();
        return grown;
      });
  Extent &after = extents[node.id] = extentPhis(node.type);
  passExtent(extent, inPlace, after);
  passExtent(movedExtent, moved, after);
  after.size = longer;
  return result;
}

Lowered Emitter::emitContainer(const Node &node) {
  switch (node.opcode) {
  case Opcode::Size:
    return {extentOf(*node.operands[0]).size};
  case Opcode::Rows:
  case Opcode::Columns:
    return {load(wordType, operand(node, 0), node.is(Opcode::Rows) ? Layout::Rows : Layout::Columns,
                 Memory::Shape)};
  case Opcode::Get:
    return emitGet(node);
  case Opcode::Holds: {
    llvm::Value *item =
        elementAddress(extentOf(*node.operands[0]), node.operands[0]->type, operand(node, 1));
    return {isOfType(load(wordType, item, Layout::Tag, Memory::ListItem), node.tested, kinds::Any)};
  }
  case Opcode::Unshare:
    return {unshared(convert(valueOf(node.operands[0]), node.operands[0]->type, node.type).first,
                     node.type)};
  case Opcode::Put:
  case Opcode::PutInPlace:
    return emitPut(node);
  case Opcode::CanAppend:
    return {emitCanAppend(node)};
  case Opcode::Append:
  case Opcode::AppendInPlace:
    return {emitAppend(node)};
  case Opcode::Join:
    return {call(node.type == Kind::List ? Helper::rplJoinLists : Helper::rplJoinStrings,
                 {operand(node, 0), operand(node, 1)})};
  case Opcode::MakeList: {
    llvm::Value *list = call(Helper::rplMakeList, {integer(std::ssize(node.operands))});
    for (int64_t index = 0; index < std::ssize(node.operands); ++index)
      storeValue(tagged(node.operands[index]),
                 elementAddress(readExtent(list, Kind::List), Kind::List, integer(index)),
                 Memory::ListItem);
    return {list};
  }
#define OPCODE(NAME, ...) case Opcode::NAME:
#define CONTAINER(...)
#include "rpl/IR/Opcodes.def"
  break;
  }
  llvm_unreachable("not an instruction on containers");
}

} // namespace rpl::codegen
