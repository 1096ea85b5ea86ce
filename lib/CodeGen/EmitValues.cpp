// How values sit in registers and in memory.
#include "Emitter.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace rpl::codegen {

std::vector<llvm::Type *> Emitter::registersFor(Type type) {
  if (type == ir::types::Bool)
    return {builder.getInt1Ty()};
  if (ir::isTagged(type))
    return {wordType, wordType};
  if (type == Kind::Complex)
    return {realType, realType};
  if (type == Kind::Extended)
    return {extendedType};
  return {type == Kind::Real ? realType : type.within(kinds::Heap) ? pointerType : wordType};
}

llvm::Value *Emitter::pooledPayload(int poolIndex) {
  if (poolIsAddresses)
    return integer(static_cast<int64_t>(unit.pool[poolIndex]));
  return load(wordType, emitted.poolTable, poolIndex * int64_t{sizeof(uint64_t)}, Memory::Fixed);
}

Lowered Emitter::valueOf(const Node *node) {
  if (const DecimalParts *parts = partsOfDecimal(node))
    return packDecimal(*parts, node->type);
  if (!node->isConstant())
    return values[node->id];
  if (node->type == ir::types::Bool)
    return {builder.getInt1(node->bits != 0)};
  llvm::Value *payload = node->isPooled() ? pooledPayload(node->poolIndex) : integer(node->bits);
  return convert({payload, integer(static_cast<int64_t>(node->type.first()))}, kinds::All,
                 node->type);
}

Lowered Emitter::convert(Lowered value, Type from, Type to) {
  if (from == to || (ir::isTagged(from) && ir::isTagged(to)))
    return value;
  if (from == Kind::Extended)
    return taggedExtended(value.first);
  if (to == Kind::Extended)
    return {extendedOf(builder.CreateLShr(value.second, ExtendedShift), value.first)};
  if (ir::isTagged(to)) {
    llvm::Value *payload = from == Kind::Complex
                               ? call(Helper::rplBoxComplex, {value.first, value.second})
                               : value.first;
    return {builder.CreateBitOrPointerCast(payload, wordType),
            integer(static_cast<int64_t>(from.first()))};
  }
  if (to != Kind::Complex)
    return {builder.CreateBitOrPointerCast(value.first, registersFor(to).front())};
  llvm::Value *object = builder.CreateIntToPtr(value.first, pointerType);
  return {load(realType, object, Layout::Contents, Memory::Other),
          load(realType, object, Layout::Contents + sizeof(double), Memory::Other)};
}

Lowered Emitter::takeOver(Lowered taggedValue, Type type) {
  const Lowered value = convert(taggedValue, kinds::All, type);
  if (type == Kind::Complex)
    changeReferences(taggedValue, kinds::Heap, false);
  return value;
}

llvm::Value *Emitter::isOfType(llvm::Value *tag, Type type, Type possible) {
  const auto isExactly = [&](Type kind) {
    return builder.CreateICmpEQ(tag, integer(static_cast<int64_t>(kind.first())));
  };
  if (ir::hasOneTag(type))
    return isExactly(type);
  if (ir::hasOneTag(possible - type))
    return builder.CreateNot(isExactly(possible - type));
  if (type == ir::types::Number)
    return builder.CreateOr(isExactly(Kind::Int), isExactly(Kind::Real));
  llvm::Value *kind = builder.CreateAnd(tag, 63);
  return builder.CreateTrunc(builder.CreateLShr(builder.getInt64(type.tagMask()), kind),
                             builder.getInt1Ty());
}

void Emitter::changeReferences(Lowered value, Type type, bool retains) {
  const auto change = [&] {
    llvm::Value *object = builder.CreateBitOrPointerCast(value.first, pointerType);
    llvm::Value *count = builder.CreateAdd(
        load(wordType, object, Layout::References, Memory::References), integer(retains ? 1 : -1));
    store(count, object, Layout::References, Memory::References);
    if (!retains)
      rarely(builder.CreateIsNull(count), [&] { call(Helper::rplDestroy, {object}); });
  };
  if (type.within(kinds::Heap))
    return change();
  rarely(builder.CreateICmpSGE(builder.CreateTrunc(value.second, builder.getInt8Ty()),
                               builder.getInt8(static_cast<uint8_t>(FirstHeapKind))),
         change);
}

llvm::Value *Emitter::at(llvm::Value *base, int64_t offset) {
  return offset == 0 ? base : builder.CreateInBoundsPtrAdd(base, integer(offset));
}

void Emitter::describeAccess(llvm::Instruction *access, Memory memory) {
  llvm::LLVMContext &context = access->getContext();
  if (memory == Memory::Fixed)
    return access->setMetadata(llvm::LLVMContext::MD_invariant_load,
                               llvm::MDNode::get(context, {}));
  llvm::MDNode *&tag = aliasTags[memory];
  if (tag == nullptr) {
    llvm::MDBuilder metadata(context);
    llvm::MDNode *type = metadata.createTBAAScalarTypeNode(
        "memory." + std::to_string(static_cast<int>(memory)), metadata.createTBAARoot("rpl"));
    tag = metadata.createTBAAStructTagNode(type, type, 0);
  }
  access->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
}

llvm::Value *Emitter::load(llvm::Type *type, llvm::Value *base, int64_t offset, Memory memory) {
  llvm::LoadInst *loaded = builder.CreateLoad(type, at(base, offset));
  describeAccess(loaded, memory);
  if (memory == Memory::Count || memory == Memory::Shape)
    loaded->setMetadata(llvm::LLVMContext::MD_range,
                        llvm::MDBuilder(module.getContext())
                            .createRange(llvm::APInt(64, 0), llvm::APInt(64, uint64_t{1} << 31)));
  return loaded;
}

void Emitter::store(llvm::Value *value, llvm::Value *base, int64_t offset, Memory memory) {
  describeAccess(builder.CreateStore(value, at(base, offset)), memory);
}

Lowered Emitter::loadValue(llvm::Value *address, Memory memory) {
  return {load(wordType, address, Layout::Payload, memory),
          load(wordType, address, Layout::Tag, memory)};
}

void Emitter::storeValue(Lowered value, llvm::Value *address, Memory memory) {
  store(value.second, address, Layout::Tag, memory);
  store(value.first, address, Layout::Payload, memory);
}

} // namespace rpl::codegen
