#include "Merger.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

bool areAllSame(std::span<Node *const> values) {
  return std::ranges::all_of(values, [&](const Node *value) { return isSame(value, values[0]); });
}

} // namespace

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

std::optional<Form> Merger::commonForm(std::span<Node *const> values) const {
  const std::optional<Form> form = aggregates.knownForm(values.front());
  const auto hasIt = [&](const Node *value) { return aggregates.knownForm(value) == form; };
  return std::ranges::any_of(values, isVirtual) && std::ranges::all_of(values, hasIt)
             ? form
             : std::nullopt;
}

Node *Merger::join(std::span<Node *const> values, ir::Block &block, Arguments &arguments) {
  if (areAllSame(values))
    return values[0];
  Node *parameter = cursor.make.function->addParameter(&block, {});
  Structure structure;
  for (size_t index = 0; index < values.size(); ++index) {
    arguments[index].push_back(values[index]);
    parameter->type |= values[index]->type;
    speculation.passOnUses(values[index], parameter);
    structure.include(speculation.structures.of(values[index]));
  }
  speculation.structures.note(parameter, structure);
  return parameter;
}

Node *Merger::joinParts(std::span<Node *const> values, const Form &form,
                        std::span<const FrameState> paths, ir::Block &block, Arguments &arguments) {
  std::vector<std::vector<Node *>> byPart(form.partCount);
  for (size_t path = 0; path < paths.size(); ++path) {
    cursor.make.block = paths[path].block;
    const std::vector<Node *> parts = aggregates.partsOf(values[path], form, 0);
    for (size_t index = 0; index < parts.size(); ++index)
      byPart[index].push_back(parts[index]);
  }
  std::vector<Node *> joined;
  joined.reserve(form.partCount);
  for (const std::vector<Node *> &choices : byPart)
    joined.push_back(join(choices, block, arguments));
  cursor.make.block = &block;
  return aggregates.assemble(form, joined);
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

  Arguments arguments(paths.size());
  std::vector<Node *> values(paths.size());
  for (const Slot slot : merged.slots()) {
    std::ranges::transform(paths, values.begin(),
                           [&](FrameState &path) { return path.valueAt(slot); });
    if (areAllSame(values))
      continue;
    const std::optional<Form> form = commonForm(values);
    Node *value = merged.valueAt(slot) =
        form ? joinParts(values, *form, paths, *merged.block, arguments)
             : join(values, *merged.block, arguments);
    if (slot.place != Slot::OnStack)
      value->name = job.pool.symbol(slot.index).name;
  }
  for (size_t index = 0; index < paths.size(); ++index) {
    make.block = paths[index].block;
    make.branch(merged.block, std::move(arguments[index]));
  }
  cursor.resume(std::move(merged));
}

} // namespace rpl::lifting
