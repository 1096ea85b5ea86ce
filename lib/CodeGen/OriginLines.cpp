#include "OriginLines.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>

namespace rpl::codegen {
namespace {

unsigned lineOf(int origin) { return origin + 1; }

int firstOrigin(const ir::Function &function) {
  for (const ir::Block *block : function.blocks)
    for (const ir::Node *node : block->nodes)
      if (node->place.origin != ir::Place::NoOrigin)
        return node->place.origin;
  return ir::Place::NoOrigin;
}

/// Null if the instruction needs no mark.
std::atomic<int32_t> *markFor(const llvm::Instruction &instruction, bool isInRegion,
                              CallMarks &marks) {
  // The back end calls the C library for these.
  if (llvm::isa<llvm::MemIntrinsic>(instruction) ||
      instruction.getOpcode() == llvm::Instruction::FRem)
    return &marks.runtime;
  const auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  if (call == nullptr || call->isInlineAsm() || llvm::isa<llvm::IntrinsicInst>(call))
    return nullptr;
  const llvm::Function *callee = call->getCalledFunction();
  if (callee == nullptr || callee->isDeclaration())
    return &marks.runtime;
  return isInRegion ? &marks.function : nullptr;
}

} // namespace

OriginLines::OriginLines(llvm::Module &module)
    : builder(module),
      compileUnit(builder.createCompileUnit(llvm::dwarf::DW_LANG_C99,
                                            builder.createFile("origins", ""), "", true, "", 0, "",
                                            llvm::DICompileUnit::LineTablesOnly)) {
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
}

void OriginLines::beginFunction(const ir::Function &source, llvm::Function &target,
                                llvm::IRBuilder<> &code) {
  const unsigned line = lineOf(firstOrigin(source));
  target.setSubprogram(
      builder.createFunction(compileUnit, "f", "", compileUnit->getFile(), line,
                             builder.createSubroutineType(builder.getOrCreateTypeArray({})), line,
                             llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition));
  code.SetCurrentDebugLocation(
      llvm::DILocation::get(target.getContext(), line, 0, target.getSubprogram()));
}

void OriginLines::mark(const ir::Node &node, llvm::IRBuilder<> &code) {
  if (node.place.origin != ir::Place::NoOrigin)
    code.SetCurrentDebugLocation(
        llvm::DILocation::get(code.getContext(), lineOf(node.place.origin), 0,
                              code.GetInsertBlock()->getParent()->getSubprogram()));
}

void markCalls(llvm::Function &region, CallMarks &marks) {
  for (llvm::Function &function : *region.getParent()) {
    // A call that has been moved or merged has no line, and takes that of the code before it.
    unsigned line = 0;
    for (llvm::Instruction &instruction : llvm::instructions(function)) {
      if (const llvm::DebugLoc &place = instruction.getDebugLoc(); place && place.getLine() != 0)
        line = place.getLine();
      std::atomic<int32_t> *mark = markFor(instruction, &function == &region, marks);
      if (mark == nullptr)
        continue;
      llvm::IRBuilder<> code(&instruction);
      code.CreateStore(
          code.getInt32(OriginLines::originOf(line)),
          code.CreateIntToPtr(code.getInt64(reinterpret_cast<uint64_t>(mark)), code.getPtrTy()),
          /*isVolatile=*/true);
    }
  }
}

} // namespace rpl::codegen
