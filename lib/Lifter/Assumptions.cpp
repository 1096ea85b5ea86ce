#include "Assumptions.h"

#include <algorithm>

namespace rpl::lifting {

int Assumptions::inlineContext(InlinedPc call, int code) {
  return contexts.try_emplace({call, code}, contexts.size() + 1).first->second;
}

void Assumptions::restart() {
  about = {};
  changed = true;
}

void Assumptions::abandonPath() {
  changed = true;
  throw PathEnded();
}

bool Assumptions::set(Assumed<bool> &flag) {
  const bool wasClear = !std::exchange(flag.value, true);
  changed |= wasClear;
  return wasClear;
}

void Assumptions::raise(Assumed<size_t> &count, size_t least) {
  changed |= least > count.value;
  count.value = std::max(count.value, least);
}

void Assumptions::keepOnly(Assumed<uint8_t> &facts, uint8_t holding) {
  changed |= (facts.value & ~holding) != 0;
  facts.value &= holding;
}

void Assumptions::include(Assumed<Type> &type, Type other) {
  changed |= !other.within(type.value);
  type.value |= other;
}

void Assumptions::include(Assumed<Join> &join, Join other) {
  const Join before = join.value;
  const bool isOneObject = before.type.empty() || before.poolIndex == other.poolIndex;
  join.value = {before.type | other.type, isOneObject ? other.poolIndex : Node::NotPooled};
  changed |= join->type != before.type || join->poolIndex != before.poolIndex;
}

FreeVariable &Assumptions::freeVariable(FunctionAssumptions &function, int name) {
  const auto [entry, isNew] = function.variables.try_emplace(name);
  changed |= isNew;
  return entry->second;
}

void Assumptions::requireArguments(FunctionAssumptions &function, size_t count) {
  constexpr size_t MaxArguments = 24;
  assert(!function.isSpilling);
  if (count > MaxArguments)
    return moveToRealStack(function);
  function.argumentList.resize(std::max(function.argumentList.size(), count));
  function.resultList.reset();
  changed = true;
}

void Assumptions::moveToRealStack(FunctionAssumptions &function) {
  assert(!function.isSpilling);
  function.isSpilling = true;
  function.argumentList.clear();
  function.resultList.reset();
  changed = true;
}

void Assumptions::setResultCount(FunctionAssumptions &function, size_t count) {
  assert(!function.returns());
  function.resultList.emplace(count);
  changed = true;
}

} // namespace rpl::lifting
