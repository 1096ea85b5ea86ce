#pragma once

#include "Aggregates.h"
#include "Variables.h"
#include "VirtualStack.h"

namespace rpl::lifting {

/// Brings paths to one shape where they meet, and gives the values that differ a block parameter.
class Merger {
public:
  Merger(Compilation &job, Cursor &cursor, Speculation &speculation, Aggregates &aggregates,
         VirtualStack &stack, Variables &variables)
      : job(job), cursor(cursor), speculation(speculation), aggregates(aggregates), stack(stack),
        variables(variables) {}

  /// Makes their union the current path.
  void merge(std::vector<FrameState> paths);

private:
  /// What each path passes to the join.
  using Arguments = std::vector<std::vector<Node *>>;

  void align(std::vector<FrameState> &paths);
  FrameState joinShapes(std::vector<FrameState> &paths);
  [[nodiscard]] std::optional<Form> commonForm(std::span<Node *const> values) const;
  /// These two take a value from each path.
  Node *join(std::span<Node *const> values, ir::Block &block, Arguments &arguments);
  Node *joinParts(std::span<Node *const> values, const Form &form,
                  std::span<const FrameState> paths, ir::Block &block, Arguments &arguments);

  Compilation &job;
  Cursor &cursor;
  Speculation &speculation;
  Aggregates &aggregates;
  VirtualStack &stack;
  Variables &variables;
};

} // namespace rpl::lifting
