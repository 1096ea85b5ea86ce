// Marks where each line of the source begins to run, for a debugger. A line may leave no other
// instruction, and the mark keeps the values that are in scope there from being optimised away.
#pragma once

#include "Cursor.h"

namespace rpl::lifting {

/// Does nothing unless the request asks for marks.
class DebugMarks {
public:
  DebugMarks(Compilation &job, Cursor &cursor) : job(job), cursor(cursor) {}

  void beginActivation();
  /// Whether the current instruction is the first of its line on one of the paths that reach it.
  [[nodiscard]] bool beginsStatement(std::span<const FrameState> paths) const;
  void markStatement();
  /// After an inlined program.
  void resumeStatement();

private:
  Compilation &job;
  Cursor &cursor;
};

} // namespace rpl::lifting
