#include "Merger.h"

#include <algorithm>

namespace rpl::lifting {

/// What only some paths hold in registers goes back to memory on those.
void Merger::align(std::vector<FrameState> &paths) {
  size_t depth = SIZE_MAX;
  std::map<int, size_t> holders;
  for (const FrameState &path : paths) {
    depth = std::min(depth, path.stack.size());
    for (const Variable &held : path.cells)
      holders[held.name] += held.value != nullptr ? 1 : 0;
  }
  for (FrameState &path : paths) {
    cursor.resume(std::move(path));
    stack.spill(depth);
    for (Variable &held : cursor.state.cells)
      if (holders[held.name] != paths.size())
        variables.writeBack(held);
    path = cursor.suspend();
  }
}

/// Keeps what is known on all of them, but still has the first one's values.
FrameState Merger::joinShapes(std::vector<FrameState> &paths) {
  FrameState merged = paths.front();
  merged.joinRefinements(paths);
  for (FrameState &path : paths) {
    assert(path.stack.size() == merged.stack.size() && !path.isCommitted());
    if (!path.height.isLevelWith(merged.height))
      merged.height.epoch = stack.newEpoch();
    merged.height.isProfiled &= path.height.isProfiled;
    merged.height.likelyTop |= path.height.likelyTop;
    for (Variable &held : merged.cells) {
      const Variable *other = path.findCell(held.name);
      held.facts &= other != nullptr ? other->facts : 0;
      held.isPromoted |= other != nullptr && other->isPromoted;
    }
  }
  return merged;
}

void Merger::merge(std::vector<FrameState> paths) {
  assert(!paths.empty());
  if (paths.size() == 1)
    return cursor.resume(std::move(paths.front()));
  if (!std::ranges::all_of(
          paths, [&](const FrameState &path) { return path.hasSameLocals(paths.front()); })) {
    cursor.resume(paths.front());
    variables.makeScopesVisible();
    job.assumptions.abandonPath();
  }
  align(paths);
  ir::Builder &make = cursor.make;
  FrameState merged = joinShapes(paths);
  merged.block = make.function->addBlock("join");

  std::vector<std::vector<Node *>> arguments(paths.size());
  for (const Slot slot : merged.slots()) {
    Node *&value = merged.valueAt(slot);
    if (std::ranges::all_of(paths,
                            [&](FrameState &path) { return isSame(path.valueAt(slot), value); }))
      continue;
    value = make.function->addParameter(merged.block, {});
    if (slot.place != Slot::OnStack)
      value->name = job.pool.symbol(slot.index).name;
    for (size_t index = 0; index < paths.size(); ++index) {
      Node *argument = arguments[index].emplace_back(paths[index].valueAt(slot));
      value->type |= argument->type;
      speculation.passOnUses(argument, value);
    }
  }
  for (size_t index = 0; index < paths.size(); ++index) {
    make.block = paths[index].block;
    make.branch(merged.block, std::move(arguments[index]));
  }
  cursor.resume(std::move(merged));
}

} // namespace rpl::lifting
