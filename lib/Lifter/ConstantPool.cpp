#include "ConstantPool.h"

#include "rpl/Object/Unit.h"

namespace rpl::lifting {

int ConstantPool::add(const Value &object) {
  const auto [entry, isNew] =
      indices.try_emplace({object.rawTag(), object.rawPayload()}, static_cast<int>(objects.size()));
  if (isNew)
    objects.push_back(object);
  return entry->second;
}

int ConstantPool::addCodeOfList(Machine &machine, const Value &list) {
  const int index = add(list);
  if (const auto known = listCodes.find(index); known != listCodes.end())
    return known->second;
  const int code = add(machine.codeOfList(list));
  listCodes.emplace(index, code);
  return code;
}

int ConstantPool::addQuantityIn(const Units &units) {
  const auto [entry, isNew] = quantities.try_emplace(units.identity());
  if (isNew)
    entry->second = add(Value::of(Unit{Value::integer(1), units}));
  return entry->second;
}

const Value *ConstantPool::objectOf(const Node *node) const {
  return node->isPooled() ? &objects[node->poolIndex] : nullptr;
}

Symbol *ConstantPool::symbolOf(const Node *node) const {
  return node->isPooled() && node->type == Kind::Name ? &symbol(node->poolIndex) : nullptr;
}

} // namespace rpl::lifting
