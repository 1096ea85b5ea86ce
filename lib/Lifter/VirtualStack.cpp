#include "VirtualStack.h"

namespace rpl::lifting {

void VirtualStack::pull(size_t count, ExitReason reason) {
  if (cursor.state.stack.size() < count)
    pop(count - cursor.state.stack.size(), reason);
  for (Activation *frame = cursor.frame; frame != nullptr; frame = frame->caller)
    frame->signature.noteOperands(cursor.state, count);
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
    const ValueProfile profile = state.height.isProfiled && position <= 0
                                     ? speculation.profileOfLevel(1 - position)
                                     : ValueProfile{index == 0 ? likelyTop : Type(), {}};
    speculation.speculateOnInput(state.stack[missing - 1 - index],
                                 cursor.site(Site::Subject::StackLevel, index), profile);
  }
}

void VirtualStack::requireRealStack() {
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
  for (Node *value : std::span(state.stack).first(count))
    cursor.emit(Opcode::StackPush, {value});
  state.height.likelyTop = state.stack[count - 1]->type;
  state.stack.erase(state.stack.begin(), state.stack.begin() + count);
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
  depths[total] = cursor.state.height;
  return total;
}

std::optional<int> VirtualStack::countAbove(const Node *depth) const {
  const auto mark = depths.find(depth);
  if (mark == depths.end() || mark->second.epoch != cursor.state.height.epoch)
    return std::nullopt;
  return cursor.state.height.offset - mark->second.offset;
}

} // namespace rpl::lifting
