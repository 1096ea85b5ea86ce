// Stack words, which only rearrange the frame state.
#include "Lowerings.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr int64_t MaxCount = 64;

/// Takes a count from level 1, and lets `rearrange` change that many values and `extra` more.
template <typename Rearrange>
Outcome shuffleByCount(Lowering &here, size_t extra, Rearrange rearrange) {
  const int64_t count = here.level(1)->asInt().value_or(0);
  if (count < 1 || count > MaxCount)
    return Outcome::FallBack;
  here.stack.pull(count + extra + 1);
  here.pop(1);
  std::vector<Node *> values = here.pop(count + extra);
  rearrange(values);
  for (Node *value : values)
    here.push(value);
  return here.next();
}

using Values = std::vector<Node *>;

/// For a count that is no small constant. The objects are rearranged on the real stack.
Outcome shuffleInPlace(Lowering &here, Opcode opcode) {
  here.noteUse(here.level(1), AsInteger);
  Node *count = here.forkOnType(here.level(1), types::Int);
  if (count == nullptr)
    return Outcome::FallBack;
  here.remark(std::string(here.command().name) + " works on the real stack: its count varies");
  here.stack.expose(1);
  Node *offset = here.emit(Opcode::SubBits, {count, here.make.integer(1)});
  here.fallBackUnless(here.emit(Opcode::Below, {offset, here.emit(Opcode::StackDepth)}));
  here.pop(1);
  if (opcode != Opcode::StackPick) {
    here.emit(opcode, {count});
    return here.next();
  }
  here.push(here.make.emit(opcode, kinds::Any, {count}));
  here.speculateOnLevel(1, here.instruction().resultKinds);
  return here.next();
}

bool hasSmallCount(const Lowering &here) {
  return here.level(1)->isConstant() && here.level(1)->asInt().value_or(0) <= MaxCount;
}

} // namespace

Outcome lowerShuffle(Lowering &here) {
  const Values operands = here.pop(here.command().argumentCount());
  for (const char letter : here.command().shuffle)
    here.push(operands[letter - 'a']);
  return here.next();
}

Outcome lowerDepth(Lowering &here) { return here.finish(0, {here.stack.depth()}); }

Outcome lowerUnwind(Lowering &here) {
  for (size_t number = 1; number <= here.state().stack.size(); ++number)
    if (here.symbolOf(here.level(number)) != nullptr)
      return here.finish(number, {});
  return Outcome::FallBack;
}

Outcome lowerRoll(Lowering &here) {
  if (!hasSmallCount(here))
    return shuffleInPlace(here, Opcode::StackRoll);
  return shuffleByCount(here, 0,
                        [](Values &values) { std::ranges::rotate(values, values.begin() + 1); });
}

Outcome lowerRollDown(Lowering &here) {
  if (!hasSmallCount(here))
    return shuffleInPlace(here, Opcode::StackRollDown);
  return shuffleByCount(here, 0,
                        [](Values &values) { std::ranges::rotate(values, values.end() - 1); });
}

Outcome lowerPick(Lowering &here) {
  if (!hasSmallCount(here))
    return shuffleInPlace(here, Opcode::StackPick);
  return shuffleByCount(here, 0, [](Values &values) { values.push_back(values.front()); });
}

Outcome lowerUnpick(Lowering &here) {
  return shuffleByCount(here, 1, [](Values &values) {
    values.front() = values.back();
    values.pop_back();
  });
}

Outcome lowerDuplicateMany(Lowering &here) {
  return shuffleByCount(here, 0, [](Values &values) {
    const Values copies = values;
    values.insert(values.end(), copies.begin(), copies.end());
  });
}

Outcome lowerDropMany(Lowering &here) {
  return shuffleByCount(here, 0, [](Values &values) { values.clear(); });
}

} // namespace rpl::lifting
