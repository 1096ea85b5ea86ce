// Which decimal arithmetic is emitted inline, and which values stay in parts between operations.
#pragma once

#include "rpl/IR/Loops.h"

#include <set>

namespace rpl::codegen {

struct DecimalPlan {
  /// Each takes LLVM about a millisecond, so there is a budget, and the deepest loops come first.
  std::set<const ir::Node *> inlined;
  /// Parameters and selects that only ever get integers and decimals of at most twelve digits.
  std::set<const ir::Node *> merges;
};

DecimalPlan planDecimals(const ir::Function &function, const ir::ControlFlow &flow,
                         const ir::Loops &loops, const std::set<const ir::Loop *> &spareLoops);

} // namespace rpl::codegen
