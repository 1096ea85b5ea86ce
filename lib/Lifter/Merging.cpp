// Brings paths to one shape where they meet, and gives the values that differ a block parameter.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {

std::vector<Slot> Lifter::slotsOf(const State &path) {
  std::vector<Slot> slots;
  for (auto level = static_cast<int>(path.stack.size()); level != 0; --level)
    slots.push_back({Slot::OnStack, level});
  for (size_t index = 0; index < path.scopes.size(); ++index)
    if (!path.scopes[index].isVisible)
      for (const Variable &local : path.scopes[index].locals)
        slots.push_back({static_cast<int>(index), local.link});
  for (const Variable &held : path.cells)
    if (held.value != nullptr)
      slots.push_back({Slot::InCell, held.link});
  return slots;
}

Variable *Lifter::variableAt(State &path, Slot slot) {
  if (slot.place == Slot::OnStack)
    return nullptr;
  auto &variables = slot.place == Slot::InCell ? path.cells : path.scopes[slot.place].locals;
  const auto found = std::ranges::find(variables, slot.index, &Variable::link);
  return found == variables.end() ? nullptr : &*found;
}

Node *&Lifter::valueAt(State &path, Slot slot) {
  if (slot.place == Slot::OnStack)
    return path.stack[path.stack.size() - slot.index];
  return variableAt(path, slot)->value;
}

bool Lifter::haveSameLocals(const State &left, const State &right) {
  return std::ranges::equal(left.scopes, right.scopes, [](const Scope &a, const Scope &b) {
    return a.isVisible == b.isVisible &&
           std::ranges::is_permutation(a.locals, b.locals, {}, &Variable::link, &Variable::link);
  });
}

void Lifter::alignForMerge(std::vector<State> &paths) {
  size_t depth = SIZE_MAX;
  std::map<int, size_t> holders;
  for (const State &path : paths) {
    depth = std::min(depth, path.stack.size());
    for (const Variable &held : path.cells)
      holders[held.link] += held.value != nullptr ? 1 : 0;
  }
  for (State &path : paths) {
    resume(std::move(path));
    spill(depth);
    for (Variable &held : state.cells)
      if (holders[held.link] != paths.size())
        putBack(held);
    state.block = make.block;
    path = std::move(state);
  }
}

void Lifter::merge(std::vector<State> paths) {
  if (paths.size() == 1)
    return resume(std::move(paths.front()));
  for (const State &path : paths) {
    if (haveSameLocals(path, paths.front()))
      continue;
    resume(paths.front());
    makeScopesVisible();
    replan();
    throw PathEnded();
  }
  alignForMerge(paths);

  State merged = paths.front();
  merged.block = make.function->addBlock("join");
  merged.refinements.clear();
  for (const auto &[value, type] : paths.front().refinements) {
    Type possible;
    for (State &path : paths) {
      std::swap(state, path);
      possible |= typeOf(value);
      std::swap(state, path);
    }
    merged.refinements.emplace_back(value, possible);
  }
  for (State &path : paths) {
    if (path.height.epoch != merged.height.epoch || path.height.offset != merged.height.offset)
      merged.height.epoch = ++lastEpoch;
    merged.height.isSampled &= path.height.isSampled;
    merged.height.likelyTop |= path.height.likelyTop;
    for (Variable &held : merged.cells) {
      const Variable *other = variableAt(path, {Slot::InCell, held.link});
      held.facts &= other != nullptr ? other->facts : 0;
      held.isTaken |= other != nullptr && other->isTaken;
    }
  }

  std::vector<std::vector<Node *>> arguments(paths.size());
  for (const Slot slot : slotsOf(merged)) {
    Node *&value = valueAt(merged, slot);
    if (std::ranges::all_of(paths, [&](State &path) { return isSame(valueAt(path, slot), value); }))
      continue;
    value = make.function->addParameter(merged.block, {});
    if (slot.place != Slot::OnStack)
      value->name = knowledge.links[slot.index].asName().name;
    for (size_t index = 0; index < paths.size(); ++index) {
      Node *argument = arguments[index].emplace_back(valueAt(paths[index], slot));
      value->type |= argument->type;
      inheritOrigins(argument, value);
    }
  }
  for (size_t index = 0; index < paths.size(); ++index) {
    make.block = paths[index].block;
    make.branch(merged.block, std::move(arguments[index]));
  }
  resume(std::move(merged));
}

} // namespace rpl::lifting
