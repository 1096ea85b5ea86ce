// The top of the stack is a list of SSA values. Values move between it and the real stack only
// where code reaches below it, or where an effect is unknown.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr size_t MaxProgramArguments = 24;
/// A larger count is left to the runtime.
constexpr int64_t MaxShuffled = 64;

} // namespace

void Lifter::need(size_t count, ExitReason reason) {
  if (state.stack.size() < count)
    pull(count - state.stack.size(), reason);
  noteArguments(count);
}

void Lifter::pull(size_t missing, ExitReason reason) {
  if (program != nullptr && !program->spills) {
    // These are arguments that the signature lacks so far.
    const auto held = static_cast<int>(state.stack.size());
    const size_t wanted = missing + held - state.height.offset;
    program->arguments.resize(std::max(program->arguments.size(), wanted));
    if (wanted > MaxProgramArguments) {
      program->spills = true;
      program->arguments.clear();
    }
    program->results.reset();
    replan();
    throw PathEnded();
  }

  guard(emit(Opcode::StackHas, {make.integer(static_cast<int64_t>(missing))}),
        site(Site::Subject::Arguments), reason);
  const int realTop = state.height.offset - static_cast<int>(state.stack.size());
  for (Loop &loop : loops)
    if (const int reach = loop.entry.height.offset - realTop + static_cast<int>(missing);
        loop.entry.height.epoch == state.height.epoch && reach > 0)
      loop.reach = std::max<size_t>(loop.reach, reach);
  for (size_t index = 0; index < missing; ++index)
    state.stack.insert(state.stack.begin(), make.emit(Opcode::StackPop, kinds::Any));

  const Type likelyTop = std::exchange(state.height.likelyTop, {});
  for (size_t index = 0; index < missing; ++index) {
    const int position = realTop - static_cast<int>(index);
    const ValueProfile sample = state.height.isSampled && position <= 0
                                    ? sampleOfLevel(1 - position)
                                : index == 0 ? ValueProfile{likelyTop, {}}
                                             : ValueProfile();
    guess(state.stack[missing - 1 - index], site(Site::Subject::StackLevel, index), sample);
  }
}

void Lifter::push(Node *value) {
  state.stack.push_back(value);
  ++state.height.offset;
}

void Lifter::drop(size_t count) {
  state.stack.resize(state.stack.size() - count);
  state.height.offset -= static_cast<int>(count);
}

void Lifter::replace(size_t count, std::initializer_list<Node *> results) {
  drop(count);
  for (Node *result : results)
    push(result->type == types::Bool ? emit(Opcode::FromBool, {result}) : result);
  next();
}

void Lifter::spill(size_t kept) {
  const auto count = static_cast<ptrdiff_t>(state.stack.size() - kept);
  if (count == 0)
    return;
  if (program != nullptr && !program->spills)
    forgetHeight();
  for (Node *value : std::span(state.stack).first(count))
    emit(Opcode::StackPush, {value});
  state.height.likelyTop = state.stack[count - 1]->type;
  state.stack.erase(state.stack.begin(), state.stack.begin() + count);
}

void Lifter::forgetHeight() {
  if (program != nullptr && !program->spills) {
    program->spills = true;
    program->arguments.clear();
    program->results.reset();
    replan();
    throw PathEnded();
  }
  state.height = {++lastEpoch, 0, false, current->instruction().resultKinds};
}

void Lifter::lowerDepth() {
  // Only on the real stack can a program count what its callers hold.
  if (program != nullptr && !program->spills)
    forgetHeight();
  Node *depth =
      emit(Opcode::AddInt, {emit(Opcode::StackDepth), make.integer(std::ssize(state.stack))});
  depths[depth] = state.height;
  replace(0, {depth});
}

void Lifter::lowerUnwind() {
  for (size_t number = 1; number <= state.stack.size(); ++number)
    if (symbolOf(level(number)) != nullptr)
      return replace(number, {});
  useGeneric();
}

void Lifter::lowerShuffle(const Command &command) {
  const size_t count = command.argumentCount();
  need(count);
  const std::vector<Node *> arguments(state.stack.end() - static_cast<ptrdiff_t>(count),
                                      state.stack.end());
  drop(count);
  for (const char letter : command.shuffle)
    push(arguments[letter - 'a']);
  next();
}

void Lifter::lowerCountedShuffle(Primitive primitive) {
  need(1);
  const int64_t count = level(1)->asInt().value_or(0);
  if (count < 1 || count > MaxShuffled)
    useGeneric();
  need(count + (primitive == Primitive::Unpick ? 2 : 1));
  drop(1);
  const auto end = state.stack.end();
  switch (primitive) {
  case Primitive::Roll:
    std::rotate(end - count, end - count + 1, end);
    break;
  case Primitive::RollDown:
    std::rotate(end - count, end - 1, end);
    break;
  case Primitive::Pick:
    push(level(count));
    break;
  case Primitive::Unpick:
    *(end - count - 1) = level(1);
    drop(1);
    break;
  case Primitive::DuplicateMany:
    for (int64_t index = 0; index < count; ++index)
      push(level(count));
    break;
  default:
    drop(count);
  }
  next();
}

} // namespace rpl::lifting
