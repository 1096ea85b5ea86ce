#pragma once

#include "rpl/IR/ControlFlow.h"

namespace rpl::ir {

/// A natural loop: the blocks from which a back edge leads to a header that dominates them.
struct Loop {
  Block *header = nullptr;
  /// In reverse postorder, so the header is first.
  std::vector<Block *> blocks;
  /// The blocks that branch back to the header, and those that branch to it from outside.
  std::vector<Block *> latches;
  std::vector<Block *> entries;
  bool isInnermost = true;

  [[nodiscard]] bool contains(const Block *block) const;
  [[nodiscard]] size_t nodeCount() const;
  /// Whether the block ends in a `br.if` that may leave the loop.
  [[nodiscard]] bool isLeftFrom(const Block *block) const;
};

/// The loops of a function, as they were when it was made.
class Loops {
public:
  Loops(const Function &function, const ControlFlow &flow);

  /// In the order of their headers.
  [[nodiscard]] const std::deque<Loop> &all() const { return loops; }
  /// Outermost first.
  [[nodiscard]] const std::vector<Loop *> &around(const Block *block) const {
    return enclosing[block->id];
  }

private:
  void findBody(Loop &loop, const ControlFlow &flow);

  std::deque<Loop> loops;
  std::vector<std::vector<Loop *>> enclosing;
};

} // namespace rpl::ir
