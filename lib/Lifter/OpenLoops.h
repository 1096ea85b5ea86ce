// The loops around the current instruction. What their bodies do to the stack and to variables is
// reported here, so that the next iteration can prepare for it before their headers.
#pragma once

#include "Assumptions.h"
#include "rpl/VM/Code.h"

#include <deque>

namespace rpl::lifting {

/// A copy of a loop whose body is being lifted.
struct Loop {
  const Region *region = nullptr;
  /// That of its activation.
  int depth = 0;
  int version = 0;
  LoopAssumptions *assumed = nullptr;
  /// The state at its header.
  FrameState entry;
  /// The slots that vary. One that holds a virtual object has a parameter for each of its parts.
  std::vector<Slot> parameters;
  /// For a later version: the one before, and the slots that it handed over narrowed.
  LoopAssumptions *previous = nullptr;
  std::vector<std::pair<Slot, Type>> narrowed;
  /// How far below its entry's top the body has reached into the real stack.
  size_t reach = 0;
};

class OpenLoops {
public:
  explicit OpenLoops(Assumptions &assumptions) : assumptions(assumptions) {}

  Loop &open(Loop loop) { return loops.emplace_back(std::move(loop)); }
  /// Closes those of the activation at `depth` whose bodies do not hold `pc`.
  void closeOutside(int depth, uint32_t pc);
  /// Null if none of that activation has this header.
  Loop *find(int depth, uint32_t header);

  /// The real stack has been popped down to that height.
  void notePop(int epoch, int offset);
  /// A variable has been loaded, which the first `scopeCount` scopes may bind and no later one
  /// does.
  void noteLoad(int name, size_t scopeCount);
  void noteUnknownCode();

private:
  Assumptions &assumptions;
  /// Outermost first.
  std::deque<Loop> loops;
};

} // namespace rpl::lifting
