#pragma once

#include "Variables.h"
#include "VirtualStack.h"

namespace rpl::lifting {

/// Brings paths to one shape where they meet, and gives the values that differ a block parameter.
class Merger {
public:
  Merger(Compilation &job, Cursor &cursor, Speculation &speculation, VirtualStack &stack,
         Variables &variables)
      : job(job), cursor(cursor), speculation(speculation), stack(stack), variables(variables) {}

  /// Makes their union the current path.
  void merge(std::vector<FrameState> paths);

private:
  void align(std::vector<FrameState> &paths);
  FrameState joinShapes(std::vector<FrameState> &paths);

  Compilation &job;
  Cursor &cursor;
  Speculation &speculation;
  VirtualStack &stack;
  Variables &variables;
};

} // namespace rpl::lifting
