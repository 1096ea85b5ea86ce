// Makes a loop test its counter after the step. InstCombine turns `j - 1 > 1` into `j > 2`, which
// keeps both values alive, and the copy between them can double the time of a tight loop.
#pragma once

#include <llvm/IR/Function.h>

namespace rpl::codegen {

/// Runs after the last InstCombine.
void testSteppedCounters(llvm::Function &function);

} // namespace rpl::codegen
