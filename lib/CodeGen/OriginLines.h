// Carries the origins of instructions through LLVM, for the profiler. They pose as the line numbers
// of debug information, which unlike that of DebugInfo.h does not change the code.
#pragma once

#include "rpl/CodeGen/CodeGen.h"

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/IRBuilder.h>

namespace rpl::codegen {

class OriginLines {
public:
  explicit OriginLines(llvm::Module &module);

  void beginFunction(const ir::Function &source, llvm::Function &target, llvm::IRBuilder<> &code);
  /// What is emitted next comes from `node`, or if that has no origin from the one before.
  static void mark(const ir::Node &node, llvm::IRBuilder<> &code);
  void finish() { builder.finalize(); }

  static int originOf(unsigned line) { return static_cast<int>(line) - 1; }

private:
  llvm::DIBuilder builder;
  llvm::DICompileUnit *compileUnit;
};

/// Has each call store its origin first. It comes after LLVM's passes, which the stores would
/// hinder.
void markCalls(llvm::Function &region, CallMarks &marks);

} // namespace rpl::codegen
