// Reading lists, arrays, strings and quantities.
#include "Emitter.h"

#include "rpl/Object/List.h"

namespace rpl::codegen {
namespace {

bool hasExtent(ir::Type type) {
  return type.isSingle() && type.within(kinds::Array | Kind::List | Kind::String);
}
bool hasFormat(ir::Type type) { return type.within(Kind::List | Kind::String); }

} // namespace

Extent Emitter::readExtent(llvm::Value *container, Type type, bool isConstant) {
  const auto field = [&](llvm::Type *fieldType, int64_t offset, Memory memory) {
    return load(fieldType, container, offset, isConstant ? Memory::Fixed : memory);
  };
  const int64_t buffer = type == Kind::BoxedArray ? Layout::Boxes : Layout::Contents;
  Extent extent{field(wordType, buffer + Layout::Count, Memory::Count),
                field(pointerType, buffer + Layout::Elements, Memory::Elements)};
  if (type == Kind::List)
    extent.format = field(wordType, Layout::ItemTag, Memory::Elements);
  if (type == Kind::String) {
    extent.format = field(wordType, Layout::CharacterShift, Memory::Elements);
    extent.size = builder.CreateLShr(extent.size, extent.format);
  }
  return extent;
}

void Emitter::noteExtent(const Node &node) {
  if (!hasExtent(node.type) || extents[node.id].size != nullptr)
    return;
  const bool keepsExtent =
      node.is(Opcode::PutInPlace) || node.is(Opcode::PutFlat) || node.is(Opcode::Own);
  extents[node.id] =
      keepsExtent ? extentOf(*node.operands[0]) : readExtent(values[node.id].first, node.type);
}

Extent Emitter::extentPhis(Type type) {
  if (!hasExtent(type))
    return {};
  return {builder.CreatePHI(wordType, 2), builder.CreatePHI(pointerType, 2),
          hasFormat(type) ? builder.CreatePHI(wordType, 2) : nullptr};
}

void Emitter::passExtent(const Extent &extent, llvm::BasicBlock *from, const Extent &phis) {
  for (const auto part : {&Extent::size, &Extent::elements, &Extent::format})
    if (phis.*part != nullptr)
      llvm::cast<llvm::PHINode>(phis.*part)->addIncoming(extent.*part, from);
}

Extent Emitter::extentOf(const Node &container) {
  return container.isConstant() ? readExtent(valueOf(&container).first, container.type, true)
                                : extents[container.id];
}

llvm::Value *Emitter::elementAddress(const Extent &extent, Type type, llvm::Value *offset) {
  llvm::Type *element = type == Kind::BoxedArray ? llvm::ArrayType::get(wordType, 2)
                        : type == Kind::String   ? builder.getInt8Ty()
                                                 : wordType;
  return builder.CreateInBoundsGEP(element, extent.elements, offset);
}

llvm::Value *Emitter::tagAddress(llvm::Value *list, llvm::Value *payloadAddress) {
  llvm::Value *slots = load(builder.getInt32Ty(), list, Layout::Slots, Memory::Elements);
  return builder.CreateInBoundsGEP(wordType, payloadAddress, builder.CreateZExt(slots, wordType));
}

llvm::Value *Emitter::boxAddress(const Node &node) {
  const Node &container = *node.operands[0];
  return container.type.within(Kind::Unit | Kind::DecimalComplex)
             ? elementAddress({nullptr, at(operand(node, 0), Layout::Contents)}, Kind::BoxedArray,
                              operand(node, 1))
             : elementAddress(extentOf(container), container.type, operand(node, 1));
}

llvm::Value *Emitter::tagOfItem(const Node &node) {
  if (node.operands[0]->type != Kind::List)
    return load(wordType, boxAddress(node), Layout::Tag, Memory::ListItem);
  const Extent list = extentOf(*node.operands[0]);
  return choose(
      builder.CreateICmpNE(list.format, integer(List::MixedTag)), [&] { return list.format; },
      [&] {
        llvm::Value *payload = elementAddress(list, Kind::List, operand(node, 1));
        return load(wordType, tagAddress(operand(node, 0), payload), 0, Memory::ListItem);
      });
}

llvm::Value *Emitter::emitHolds(const Node &node) {
  const auto ofItem = [&] { return isOfType(tagOfItem(node), node.tested, kinds::Any); };
  if (node.operands[0]->type != Kind::List || !node.tested.isSingle())
    return ofItem();
  // In a flat list, this one test is the same for all items.
  return choose(
      isOfType(extentOf(*node.operands[0]).format, node.tested, kinds::Any),
      [&] { return builder.getTrue(); }, ofItem);
}

llvm::Value *Emitter::emitIsFlat(const Node &node) {
  llvm::Value *format = extentOf(*node.operands[0]).format;
  return node.operands[0]->type == Kind::List ? isOfType(format, node.tested, kinds::Any)
                                              : builder.CreateIsNull(format);
}

Lowered Emitter::emitGet(const Node &node) {
  const Type type = node.operands[0]->type;
  if (type.within(Kind::List | Kind::BoxedArray | Kind::Unit | Kind::DecimalComplex)) {
    const Lowered item{
        type == Kind::List
            ? load(wordType, elementAddress(extentOf(*node.operands[0]), type, operand(node, 1)), 0,
                   Memory::ListItem)
            : load(wordType, boxAddress(node), Layout::Payload, Memory::ListItem),
        ir::isTagged(node.type) || node.type == Kind::Extended ? tagOfItem(node) : nullptr};
    if (ir::isCounted(node.type))
      changeReferences(item, node.type, true);
    return convert(item, kinds::Any, node.type);
  }
  const Extent container = extentOf(*node.operands[0]);
  llvm::Value *offset = operand(node, 1);
  if (type != Kind::String)
    return {load(registersFor(node.type).front(), elementAddress(container, type, offset), 0,
                 Memory::ArrayElement)};

  const auto code = [&](llvm::Type *unitType) {
    llvm::Value *address = builder.CreateInBoundsGEP(unitType, container.elements, offset);
    return builder.CreateZExt(load(unitType, address, 0, Memory::Character), wordType);
  };
  return {choose(
      builder.CreateIsNull(container.format), [&] { return code(builder.getInt8Ty()); },
      [&] { return code(builder.getInt32Ty()); })};
}

/// Most strings that differ do so in their sizes or their first characters.
llvm::Value *Emitter::emitEqualStrings(const Node &node) {
  const Extent left = extentOf(*node.operands[0]);
  const Extent right = extentOf(*node.operands[1]);
  const auto firstByte = [&](const Extent &text) {
    return load(builder.getInt8Ty(), text.elements, 0, Memory::Character);
  };
  const auto falseIf = [&](llvm::Value *differ, Body otherwise) {
    return choose(differ, [&] { return builder.getFalse(); }, otherwise);
  };
  const auto inRuntime = [&] {
    return call(Helper::rplEqualStrings, {operand(node, 0), operand(node, 1)});
  };
  // The low byte of a wide character comes first too.
  const auto ofOneSize = [&] {
    return choose(
        builder.CreateIsNotNull(left.size),
        [&] { return falseIf(builder.CreateICmpNE(firstByte(left), firstByte(right)), inRuntime); },
        [&] { return builder.getTrue(); });
  };
  return falseIf(builder.CreateICmpNE(left.size, right.size), ofOneSize);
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
  case Opcode::Holds:
    return {emitHolds(node)};
  case Opcode::EqualString:
    return {emitEqualStrings(node)};
  case Opcode::HasUnits:
    return {builder.CreateICmpEQ(load(wordType, operand(node, 0), Layout::Units, Memory::Elements),
                                 load(wordType, operand(node, 1), Layout::Units, Memory::Fixed))};
  case Opcode::Unshare:
    return {unshared(convert(valueOf(node.operands[0]), node.operands[0]->type, node.type).first,
                     node.type)};
  case Opcode::Put:
  case Opcode::PutInPlace:
  case Opcode::PutFlat:
    return emitPut(node);
  case Opcode::IsFlat:
    return {emitIsFlat(node)};
  case Opcode::IsWritable:
    return {emitIsWritable(node)};
  case Opcode::Reserve:
    return {emitReserve(node)};
  case Opcode::Own:
    return {operand(node, 0)};
  case Opcode::AppendFlat:
    return {emitAppendFlat(node)};
  case Opcode::PutNested:
    return {emitPutNested(node)};
  case Opcode::CanAppend:
    return {emitCanAppend(node)};
  case Opcode::Append:
  case Opcode::AppendInPlace:
    return {emitAppend(node)};
  case Opcode::Prepend:
    return {emitPrepend(node)};
  case Opcode::Join:
    return {call(node.type == Kind::List ? Helper::rplJoinLists : Helper::rplJoinStrings,
                 {operand(node, 0), operand(node, 1)})};
  case Opcode::Slice:
    return {emitSlice(node)};
  case Opcode::MakeList:
    return {emitMakeList(node)};
  case Opcode::MakeArray:
    return {emitMakeArray(node)};
#define OPCODE(NAME, ...) case Opcode::NAME:
#define CONTAINER(...)
#include "rpl/IR/Opcodes.def"
    break;
  }
  llvm_unreachable("not an instruction on containers");
}

} // namespace rpl::codegen
