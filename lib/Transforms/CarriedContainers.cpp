#include "CarriedContainers.h"

#include <algorithm>

namespace rpl::ir {
namespace {

bool changesContainer(const Node &node) {
  return node.is(Opcode::Append) || node.is(Opcode::PutNested) ||
         (node.is(Opcode::Put) && node.type == node.operands[0]->type);
}

} // namespace

CarriedContainers::CarriedContainers(const Preheader &preheader) {
  const Loop &loop = preheader.loop;
  std::map<const Node *, const Node *> origins;
  const auto originOf = [&](const Node *value) {
    const auto found = origins.find(value);
    return found == origins.end() ? nullptr : found->second;
  };
  const auto commonOrigin = [&](const Node *parameter) {
    const std::vector<Node *> values = preheader.incoming(parameter);
    const Node *first = originOf(values.front());
    return std::ranges::count(values, first, originOf) == std::ssize(values) ? first : nullptr;
  };
  for (const Block *block : loop.blocks) {
    for (const Node *parameter : block->parameters)
      origins[parameter] = block == loop.header ? parameter : commonOrigin(parameter);
    for (const Node *node : block->nodes)
      origins[node] = changesContainer(*node) ? originOf(node->operands[0]) : nullptr;
  }
  for (size_t position = 0; position < loop.header->parameters.size(); ++position) {
    const Node *parameter = loop.header->parameters[position];
    if (!parameter->type.isSingle() || !isCounted(parameter->type) ||
        commonOrigin(parameter) != parameter)
      continue;
    Carried &each = carried.emplace_back();
    each.position = position;
    for (const auto &[value, origin] : origins)
      if (origin == parameter)
        carriers[value] = &each;
  }
  for (const Block *block : loop.blocks)
    for (Node *node : block->nodes)
      if (const auto found = carriers.find(node); found != carriers.end()) {
        Carried *each = found->second;
        each->changes.push_back(node);
        each->items |= node->is(Opcode::PutNested) ? types::List : node->operands.back()->type;
        each->appends += node->is(Opcode::Append) ? 1 : 0;
        each->hasNestedPut |= node->is(Opcode::PutNested);
      }
}

const Carried *CarriedContainers::of(const Node *value) const {
  const auto found = carriers.find(value);
  return found == carriers.end() ? nullptr : found->second;
}

} // namespace rpl::ir
