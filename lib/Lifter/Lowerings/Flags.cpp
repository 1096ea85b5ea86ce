// The user flags that stand for no mode, and the system flags that lowerings depend on.
#include "Containers.h"
#include "Numbers.h"

namespace rpl::lifting {
namespace {

enum class Test : uint8_t { None, IsSet, IsClear };

Outcome accessFlag(Lowering &here, Test test, std::optional<bool> newState) {
  Node *flag = asIndex(here, here.level(1));
  if (flag == nullptr)
    return Outcome::FallBack;
  ir::Builder &make = here.make;
  here.fallBackUnless(here.emit(Opcode::Below, {here.emit(Opcode::SubBits, {flag, make.integer(1)}),
                                                make.integer(here.dialect.plainFlagCount)}));
  Node *wasSet = test == Test::None ? nullptr : here.emit(Opcode::FlagGet, {flag});
  if (newState)
    here.emit(Opcode::FlagSet, {flag, make.boolean(*newState)});
  if (test == Test::None)
    return here.finish(1, {});
  return here.finish(1, {test == Test::IsSet ? wasSet : make.negate(wasSet)});
}

} // namespace

Node *systemFlag(Lowering &here, size_t number) {
  const size_t offset = offsetof(Modes, systemFlags) - offsetof(Modes, userFlags) + number;
  return here.emit(Opcode::FlagGet, {here.make.integer(static_cast<int64_t>(offset))});
}

Outcome lowerSetFlag(Lowering &here) { return accessFlag(here, Test::None, true); }
Outcome lowerClearFlag(Lowering &here) { return accessFlag(here, Test::None, false); }
Outcome lowerIsFlagSet(Lowering &here) { return accessFlag(here, Test::IsSet, std::nullopt); }
Outcome lowerIsFlagClear(Lowering &here) { return accessFlag(here, Test::IsClear, std::nullopt); }
Outcome lowerIsFlagSetThenClear(Lowering &here) { return accessFlag(here, Test::IsSet, false); }
Outcome lowerIsFlagClearThenClear(Lowering &here) { return accessFlag(here, Test::IsClear, false); }

} // namespace rpl::lifting
