// Moves values between the machine's real stack and the SSA values above it. That happens only
// where code reaches below those, or where a stack effect is unknown. Neither move changes what the
// frame state means, so neither commits it.
#pragma once

#include "OpenLoops.h"
#include "Speculation.h"

namespace rpl::lifting {

class VirtualStack {
public:
  VirtualStack(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
               OpenLoops &loops)
      : job(job), cursor(cursor), guards(guards), speculation(speculation), loops(loops) {}

  /// Makes the top `count` objects SSA values. Deoptimises if there are fewer.
  void pull(size_t count, ExitReason reason = ExitReason::Interpreted);
  /// Pushes all but the top `kept` values on the real stack.
  void spill(size_t kept = 0);
  /// After an unknown stack effect.
  void forgetHeight();
  int newEpoch() { return ++lastEpoch; }

  /// The value of DEPTH.
  Node *depth();
  /// How many objects now lie above such a depth, if that is known.
  [[nodiscard]] std::optional<int> countAbove(const Node *depth) const;

private:
  void pop(size_t missing, ExitReason reason);
  /// A function that takes its arguments in registers cannot see the real stack.
  void requireRealStack();

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  OpenLoops &loops;
  std::unordered_map<const Node *, Height> depths;
  int lastEpoch = 0;
};

} // namespace rpl::lifting
