#include "DebugInfo.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/Module.h>

#include <filesystem>

namespace rpl::codegen {
namespace {

namespace dwarf = llvm::dwarf;
using ir::SourceMap;

constexpr unsigned WordBits = 64;
constexpr unsigned KindBits = 8;
constexpr unsigned DwarfVersion = 4;

void emitMark(llvm::IRBuilder<> &code) {
  auto *type = llvm::FunctionType::get(code.getVoidTy(), false);
  llvm::CallInst *mark = code.CreateCall(llvm::InlineAsm::get(type, "nop", "~{memory}", true));
  for (const auto attribute : {llvm::Attribute::NoDuplicate, llvm::Attribute::Convergent,
                               llvm::Attribute::NoMerge, llvm::Attribute::NoUnwind})
    mark->addFnAttr(attribute);
}

/// The same frames and scope, but no place to stop at.
llvm::DILocation *withoutLine(const llvm::DILocation &location) {
  return llvm::DILocation::get(location.getContext(), 0, 0, location.getScope(),
                               location.getInlinedAt());
}

void settleLocations(llvm::Function &function) {
  const llvm::DominatorTree dominators(function);
  std::map<const llvm::BasicBlock *, llvm::DILocation *> lastPlaces;
  llvm::BasicBlock *previous = nullptr;
  for (llvm::BasicBlock *block : llvm::ReversePostOrderTraversal(&function)) {
    // A breakpoint goes to its line's lowest address, so nothing may be laid out before its mark.
    llvm::DILocation *place =
        llvm::DILocation::get(function.getContext(), 0, 0, function.getSubprogram());
    if (previous != nullptr) {
      block->moveAfter(previous);
      place = lastPlaces[dominators[block]->getIDom()->getBlock()];
    }
    if (llvm::any_of(llvm::predecessors(block),
                     [&](auto *from) { return lastPlaces[from] != place; }))
      place = withoutLine(*place);
    for (llvm::Instruction &instruction : *block) {
      if (const auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction);
          call != nullptr && call->isInlineAsm())
        place = instruction.getDebugLoc();
      instruction.setDebugLoc(place);
    }
    lastPlaces[previous = block] = place;
  }
  // The back end would move and merge instructions and blocks again.
  function.addFnAttr(llvm::Attribute::OptimizeNone);
  function.addFnAttr(llvm::Attribute::NoInline);
}

} // namespace

DebugInfo::DebugInfo(llvm::Module &module, const std::string &mainFile, bool isOptimized)
    : builder(module) {
  std::error_code ignored;
  folder = std::filesystem::current_path(ignored);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", DwarfVersion);
  // DWARF has no number for RPL, and with C's gdb takes conditions such as `k == 3`.
  compileUnit = builder.createCompileUnit(dwarf::DW_LANG_C99, builder.createFile(mainFile, folder),
                                          "rplc", isOptimized, "", 0);
}

llvm::DIFile *DebugInfo::fileOf(const SourceMap::Copy &copy) {
  return copy.file.empty() ? compileUnit->getFile() : builder.createFile(copy.file, folder);
}

llvm::DISubprogram *DebugInfo::describe(const SourceMap::Copy &copy) {
  return builder.createFunction(
      compileUnit, copy.name, "", fileOf(copy), copy.line,
      builder.createSubroutineType(builder.getOrCreateTypeArray({})), 0, llvm::DINode::FlagZero,
      llvm::DISubprogram::SPFlagDefinition | llvm::DISubprogram::SPFlagLocalToUnit);
}

void DebugInfo::beginFunction(const SourceMap &map, const ir::Function &source,
                              llvm::Function &target, llvm::IRBuilder<> &code) {
  sourceMap = &map;
  function = &target;
  starts.clear();
  locations.clear();
  slots.clear();
  llvm::DILocation *start = startOf(map.functions.at(&source));
  target.setSubprogram(start->getScope()->getSubprogram());
  target.setUWTableKind(llvm::UWTableKind::Async);
  code.SetCurrentDebugLocation(start);
}

llvm::DILocation *DebugInfo::startOf(int copy) {
  llvm::DILocation *&start = starts[copy];
  if (start != nullptr)
    return start;
  const SourceMap::Copy &copied = sourceMap->copies[copy];
  llvm::DILocation *call = copied.call != SourceMap::None     ? locationOf(copied.call)
                           : copied.caller != SourceMap::None ? startOf(copied.caller)
                                                              : nullptr;
  return start = llvm::DILocation::get(function->getContext(), 0, 0, describe(copied), call);
}

llvm::DILocation *DebugInfo::locationOf(int statement) {
  llvm::DILocation *&location = locations[statement];
  if (location != nullptr)
    return location;
  const SourceMap::Statement &place = sourceMap->statements[statement];
  const llvm::DILocation *start = startOf(place.copy);
  llvm::DILexicalBlock *block =
      builder.createLexicalBlock(start->getScope(), start->getFile(), place.line, place.column);
  return location = llvm::DILocation::get(function->getContext(), place.line, place.column, block,
                                          start->getInlinedAt());
}

llvm::AllocaInst *DebugInfo::slotFor(int copy, size_t position) {
  int depth = 0;
  while ((copy = sourceMap->copies[copy].caller) != SourceMap::None)
    ++depth;
  llvm::AllocaInst *&slot = slots[{depth, position}];
  if (slot == nullptr) {
    llvm::IRBuilder<> entry(&function->getEntryBlock(), function->getEntryBlock().begin());
    slot = entry.CreateAlloca(llvm::ArrayType::get(entry.getInt64Ty(), 2), nullptr, "shown");
  }
  return slot;
}

/// A payload and then a tag, of which the debugger shows the kind and any machine number.
llvm::DIType *DebugInfo::describeObject() {
  llvm::DIFile *file = compileUnit->getFile();
  std::vector<llvm::Metadata *> kinds;
#define KIND(NAME, TEXT, ...) kinds.push_back(builder.createEnumerator(TEXT, kinds.size(), true));
#include "rpl/Object/Kinds.def"
  llvm::DIType *byte = builder.createBasicType("byte", KindBits, dwarf::DW_ATE_unsigned);
  llvm::DIType *kind = builder.createEnumerationType(compileUnit, "kind", file, 0, KindBits, 0,
                                                     builder.getOrCreateArray(kinds), byte);
  llvm::DICompositeType *object = builder.createStructType(
      compileUnit, "object", file, 0, uint64_t{2} * WordBits, 0, {}, nullptr, {});
  llvm::DIDerivedType *tag =
      builder.createMemberType(object, "kind", file, 0, KindBits, 0, WordBits, {}, kind);
  const auto variant = [&](const char *name, Kind which) {
    auto *number = llvm::ConstantInt::get(llvm::Type::getInt8Ty(function->getContext()),
                                          static_cast<uint64_t>(which));
    return builder.createVariantMemberType(object, name, file, 0, WordBits, 0, 0, number, {},
                                           typeFor(which));
  };
  const llvm::DINodeArray variants = builder.getOrCreateArray(
      {variant("integer", Kind::Int), variant("real", Kind::Real), variant("bits", Kind::Binary)});
  builder.replaceArrays(object,
                        builder.getOrCreateArray({builder.createVariantPart(
                            object, "", file, 0, uint64_t{2} * WordBits, 0, {}, tag, variants)}));
  return object;
}

llvm::DIType *DebugInfo::typeFor(ir::Type type) {
  if (type == Kind::Int)
    return builder.createBasicType("int", WordBits, dwarf::DW_ATE_signed);
  if (type == Kind::Real)
    return builder.createBasicType("real", WordBits, dwarf::DW_ATE_float);
  if (type == Kind::Binary)
    return builder.createBasicType("binary", WordBits, dwarf::DW_ATE_unsigned);
  if (type == Kind::Complex)
    return builder.createBasicType("complex", uint64_t{2} * WordBits, dwarf::DW_ATE_complex_float);
  return objectType != nullptr ? objectType : objectType = describeObject();
}

void DebugInfo::markStatement(int index, llvm::ArrayRef<Shown> values, llvm::IRBuilder<> &code) {
  const SourceMap::Statement &statement = sourceMap->statements[index];
  llvm::DILocation *location = locationOf(index);

  for (size_t position = 0; position < values.size(); ++position) {
    const Shown &value = values[position];
    llvm::AllocaInst *slot = slotFor(statement.copy, position);
    code.CreateStore(value.first, slot, true);
    code.CreateStore(value.second, code.CreateConstGEP1_32(code.getInt64Ty(), slot, 1), true);
    llvm::DILocalVariable *variable =
        builder.createAutoVariable(location->getScope(), statement.variables[position],
                                   location->getFile(), statement.line, typeFor(value.type));
    builder.insertDeclare(slot, variable, builder.createExpression(), location,
                          code.GetInsertBlock());
  }

  code.SetCurrentDebugLocation(location);
  emitMark(code);
}

void DebugInfo::resumeStatement(int index, llvm::IRBuilder<> &code) {
  code.SetCurrentDebugLocation(locationOf(index));
  emitMark(code);
}

void settleLocations(llvm::Module &module) {
  for (llvm::Function &function : module)
    if (function.getSubprogram() != nullptr)
      settleLocations(function);
}

} // namespace rpl::codegen
