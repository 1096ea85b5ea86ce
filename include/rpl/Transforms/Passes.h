// The passes do only what LLVM cannot: what depends on side exits, on the ranges of RPL's integers,
// or on an object having one owner.
#pragma once

#include "rpl/IR/IR.h"

#include <functional>
#include <span>

namespace rpl::ir {

void simplify(Function &function);
void removeDeadCode(Function &function);
void convertIfs(Function &function);
void removeChecksByRange(Function &function);
void eliminateCommonSubexpressions(Function &function);
void sinkAllocations(Function &function);
void threadJumps(Function &function);
void inlineBaseCases(Function &function);
/// After sinkAllocations, or an object that is used after a loop would be made within it.
void versionLoops(Function &function);
/// The passes above do not keep the counts right, so they run before it.
void countReferences(Function &function);
void putInPlace(Function &function);

struct Pass {
  std::string_view name;
  void (*run)(Function &);
  std::string_view summary;
  /// Another name that selects it. Output shows `name`, which scripts rely on.
  std::string_view alias = {};
};

std::span<const Pass> allPasses();
/// Null for an unknown name.
const Pass *findPass(std::string_view name);

/// Is shown the module after each pass.
using PassObserver = std::function<void(const Pass &, const Module &)>;
void runPass(const Pass &pass, Module &module, const PassObserver &observer);

enum class Effort : uint8_t {
  /// For `-O0`.
  Tidy,
  /// For baseline code: nothing that makes it longer.
  Quick,
  Full,
};
/// The passes that come before countReferences.
void optimize(Module &module, Effort effort = Effort::Full, const PassObserver &observer = {});
/// Makes a module ready for code generation.
void finish(Module &module, const PassObserver &observer = {});

} // namespace rpl::ir
