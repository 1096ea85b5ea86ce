#include "VirtualStack.h"

#include <algorithm>

namespace rpl::lifting {

void VirtualStack::pull(size_t count, ExitReason reason) {
  if (const Attempt *attempt = cursor.frame->attempt;
      attempt != nullptr && cursor.state.stack.size() < attempt->stackSize + count)
    cursor.noteSideEffect();
  if (cursor.state.stack.size() < count)
    pop(count - cursor.state.stack.size(), reason);
  cursor.noteOperands(count);
}

void VirtualStack::pop(size_t missing, ExitReason reason) {
  FrameState &state = cursor.state;
  const int realTop = state.height.offset - static_cast<int>(state.stack.size());
  const int newTop = realTop - static_cast<int>(missing);
  if (FunctionAssumptions *function = cursor.frame->function;
      function != nullptr && !function->spills()) {
    // These are arguments that the signature lacks so far.
    job.assumptions.requireArguments(*function, -newTop);
    job.assumptions.abandonPath();
  }

  guards.deoptimizeUnless(
      cursor.emit(Opcode::StackHas, {cursor.make.integer(static_cast<int64_t>(missing))}),
      cursor.site(Site::Subject::Arguments), reason);
  loops.notePop(state.height.epoch, newTop);
  for (size_t index = 0; index < missing; ++index)
    state.stack.insert(state.stack.begin(), cursor.make.emit(Opcode::StackPop, kinds::Any));

  const Type likelyTop = std::exchange(state.height.likelyTop, {});
  for (size_t index = 0; index < missing; ++index) {
    const int position = realTop - static_cast<int>(index);
    ValueProfile profile;
    if (const auto known = contents.find({state.height.epoch, position}); known != contents.end())
      profile = known->second;
    else if (state.height.isProfiled && position <= 0)
      profile = speculation.profileOfLevel(1 - position);
    else if (index == 0)
      profile = {likelyTop, {}, likelyTopOfRealStack()};
    speculation.speculateOnInput(state.stack[missing - 1 - index],
                                 cursor.site(Site::Subject::StackLevel, index), profile);
  }
}

void VirtualStack::requireRealStack() {
  cursor.noteSideEffect();
  if (FunctionAssumptions *function = cursor.frame->function;
      function != nullptr && !function->spills()) {
    job.assumptions.moveToRealStack(*function);
    job.assumptions.abandonPath();
  }
}

void VirtualStack::spill(size_t kept) {
  FrameState &state = cursor.state;
  assert(kept <= state.stack.size());
  const auto count = static_cast<ptrdiff_t>(state.stack.size() - kept);
  if (count == 0)
    return;
  requireRealStack();
  int position = state.height.offset - static_cast<int>(state.stack.size());
  for (Node *value : std::span(state.stack).first(count)) {
    cursor.emit(Opcode::StackPush, {value});
    const ValueProfile profile = speculation.profileOf(value);
    spilled.push_back({value, profile.structure});
    const auto [entry, isNew] = contents.try_emplace({state.height.epoch, ++position}, profile);
    if (ValueProfile &known = entry->second; !isNew) {
      known.type |= profile.type;
      known.structure.include(profile.structure);
      if (!known.object.isIdenticalTo(profile.object))
        known.object = {};
    }
  }
  state.height.likelyTop = state.stack[count - 1]->type;
  state.stack.erase(state.stack.begin(), state.stack.begin() + count);
}

void VirtualStack::expose(size_t kept) {
  requireRealStack();
  spill(kept);
  Height &height = cursor.state.height;
  std::erase_if(contents, [&](const auto &entry) { return entry.first.first == height.epoch; });
  height.isProfiled = false;
  height.likelyTop = {};
}

Structure VirtualStack::likelyTopOfRealStack() const {
  return spilled.empty() ? Structure() : spilled.back().structure;
}

void VirtualStack::notePassed(const Structure &likely) {
  noteLeft(likely);
  if (Type &likelyTop = cursor.state.height.likelyTop;
      likelyTop.empty() && speculation.isOptimistic() && !likely.kinds().empty()) {
    likelyTop = likely.kinds();
    speculation.noteOptimism();
  }
}

void VirtualStack::forgetHeight() {
  requireRealStack();
  assert(cursor.state.stack.empty());
  cursor.state.height = {newEpoch(), 0, false, cursor.instruction().resultKinds};
}

Node *VirtualStack::depth() {
  requireRealStack();
  Node *total = cursor.emit(Opcode::AddInt, {cursor.emit(Opcode::StackDepth),
                                             cursor.make.integer(std::ssize(cursor.state.stack))});
  depths[total] = {cursor.state.height, cursor.state.stack, spilled.size()};
  return total;
}

std::optional<int> VirtualStack::countAbove(const Node *depth) const {
  const auto mark = depths.find(depth);
  if (mark == depths.end() || mark->second.height.epoch != cursor.state.height.epoch)
    return std::nullopt;
  return cursor.state.height.offset - mark->second.height.offset;
}

Structure VirtualStack::likelyAbove(const Node *depth, size_t skipped) {
  const auto mark = depths.find(depth);
  const size_t first = mark != depths.end() ? std::min(mark->second.spillCount, spilled.size()) : 0;
  Structure likely;
  const auto include = [&](const Node *value, const Structure &structure) {
    if (mark == depths.end() || std::ranges::count(mark->second.values, value) == 0)
      likely.include(structure);
  };
  for (const auto &[value, structure] : std::span(spilled).subspan(first))
    include(value, structure);
  const std::vector<Node *> &held = cursor.state.stack;
  for (const Node *value : std::span(held).first(held.size() - skipped))
    include(value, speculation.structures.of(value));
  return likely;
}

void VirtualStack::returnTo(const Node *depth) {
  const auto mark = depths.find(depth);
  if (mark == depths.end()) {
    forgetHeight();
  } else {
    assert(cursor.state.stack.empty());
    cursor.state.height = mark->second.height;
    spilled.resize(std::min(mark->second.spillCount, spilled.size()));
  }
  cursor.state.height.likelyTop = {};
}

} // namespace rpl::lifting
