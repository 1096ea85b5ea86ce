// What the code generator does differently within a function's loops.
#pragma once

#include "DecimalPlan.h"
#include "LanePlan.h"

#include "rpl/CodeGen/CodeGen.h"

#include <set>

namespace rpl::codegen {

struct LoopHints {
  enum class Treatment : uint8_t {
    /// It runs only where its fast version cannot, so LLVM is not to make it larger.
    Spare,
    /// It goes down a column or the like. Gathering that into vectors is slower than not.
    Strided,
  };

  /// Empty at `-O0`.
  static LoopHints of(const ir::Function &function, const Options &options);

  /// By the blocks that branch back.
  std::map<const ir::Block *, Treatment> latches;
  /// By the block that enters the loop.
  std::map<const ir::Block *, LanePlan> lanes;
  /// Arms that must not become selects.
  std::set<const ir::Block *> keptArms;
  DecimalPlan decimals;
};

} // namespace rpl::codegen
