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

  /// Before the real stack is read or rearranged where it lies: spills all but the top `kept`.
  void expose(size_t kept);
  /// What an unknown stack effect has most likely left.
  void noteLeft(const Structure &likely) { spilled.push_back({nullptr, likely}); }
  /// The same for what goes into or comes out of a function that works on the real stack.
  void notePassed(const Structure &likely);
  [[nodiscard]] Structure likelyTopOfRealStack() const;

  /// The value of DEPTH.
  Node *depth();
  /// How many objects now lie above such a depth, if that is known.
  [[nodiscard]] std::optional<int> countAbove(const Node *depth) const;
  /// What has most likely been left above such a depth, under the top `skipped` values.
  Structure likelyAbove(const Node *depth, size_t skipped);
  /// All that lay above it has gone from the real stack, so the height is as it was there.
  void returnTo(const Node *depth);

private:
  struct Mark {
    Height height;
    /// Those above the real stack, and how many had been spilled before.
    std::vector<Node *> values;
    size_t spillCount;
  };
  struct Spilled {
    const Node *value;
    Structure structure;
  };

  void pop(size_t missing, ExitReason reason);
  /// A function that takes its arguments in registers cannot see the real stack.
  void requireRealStack();

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  OpenLoops &loops;
  std::unordered_map<const Node *, Mark> depths;
  // These two are profiles, so it does no harm that they mix up the paths.
  std::vector<Spilled> spilled;
  /// By epoch and offset.
  std::map<std::pair<int, int>, ValueProfile> contents;
  int lastEpoch = 0;
};

} // namespace rpl::lifting
