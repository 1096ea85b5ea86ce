// Loop headers, back edges and loop versions.
//
// A header gets a parameter for each slot that is assumed to vary. Where a slot starts as an
// integer and turns real (or complex), the loop is lifted twice: the first version carries a tag,
// and hands over to the second, in which the slot is a plain real, as soon as it has turned.
// Peeling one iteration would not do, since a sum may stay an integer for any number of them.
//
// A virtual object goes round as its parts. Where the first iteration changes its form, as it may
// the units of a sum, that iteration is peeled: it becomes a version without a back edge.
#pragma once

#include "Aggregates.h"
#include "Variables.h"
#include "VirtualStack.h"

namespace rpl::lifting {

class LoopBuilder {
public:
  LoopBuilder(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
              Aggregates &aggregates, OpenLoops &loops, VirtualStack &stack, Variables &variables)
      : job(job), cursor(cursor), guards(guards), speculation(speculation), aggregates(aggregates),
        loops(loops), stack(stack), variables(variables) {}

  /// Makes the header, and goes on in it.
  void enter(const Region &region);
  /// Ends the current path, which stands at a header again.
  void jumpBack();
  /// Lifting has moved on to `pc` in the current activation.
  void advanceTo(uint32_t pc) { loops.closeOutside(cursor.frame->depth, pc); }
  /// The current activation has been lifted to its end.
  void endActivation();

private:
  using Narrowings = std::vector<std::pair<Slot, Type>>;

  /// What is kept about a loop of an activation between its copies.
  struct Copies {
    std::optional<Loop> nextVersion;
    /// By version.
    std::map<int, int> counts;
  };

  Copies &copiesHere() { return copies[cursor.frame][cursor.frame->pc]; }
  void prepare(const LoopAssumptions &assumed);
  void speculateOnBounds(const Region &region);
  std::map<Slot, Aggregate> openAggregates(const Loop &loop);
  void makeHeader(Loop &loop);
  void profileEntry(const Loop &loop);
  void describe(const Loop &loop);
  bool fitStack(Loop &loop);
  void fitCells(Loop &loop);
  bool findVarying(Loop &loop);
  [[nodiscard]] bool canHaveNextVersion(const Loop &loop) const;
  bool changesForm(Loop &loop);
  bool fitAggregates(Loop &loop);
  Narrowings slotsToNarrow(Loop &loop);
  void startNextVersion(Loop &loop, Narrowings narrowed);
  void close(Loop &loop);

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  Aggregates &aggregates;
  OpenLoops &loops;
  VirtualStack &stack;
  Variables &variables;
  /// By activation and header.
  std::map<const Activation *, std::map<uint32_t, Copies>> copies;
};

} // namespace rpl::lifting
