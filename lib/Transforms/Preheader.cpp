#include "Preheader.h"

#include <algorithm>

namespace rpl::ir {

Preheader::Preheader(Function &function, const ControlFlow &flow, const Loop &loop)
    : flow(flow), loop(loop), make{&function, function.addBlock("before"), {}},
      arguments(loop.entries.front()->terminator()->operands), first(make.block),
      pending(make.boolean(true)) {
  assert(loop.entries.size() == 1);
  for (Block *block : loop.blocks)
    for (const auto *nodes : {&block->parameters, &block->nodes})
      for (const Node *node : *nodes)
        homes[node] = block;
}

Block *Preheader::homeOf(const Node *node) const {
  const auto found = homes.find(node);
  return found == homes.end() ? nullptr : found->second;
}

bool Preheader::runsInEachIteration(const Node *node) const {
  return std::ranges::all_of(
      loop.latches, [&](const Block *latch) { return flow.dominates(homeOf(node), latch); });
}

std::optional<size_t> Preheader::positionInHeader(const Node *node) const {
  const std::vector<Node *> &parameters = loop.header->parameters;
  const auto found = std::ranges::find(parameters, node);
  return found == parameters.end() ? std::nullopt : std::optional(found - parameters.begin());
}

std::vector<Node *> Preheader::incoming(const Node *parameter) const {
  const Block *block = homeOf(parameter);
  const auto position = std::ranges::find(block->parameters, parameter) - block->parameters.begin();
  std::vector<Node *> values;
  for (const Block *from : block == loop.header ? loop.latches : flow.predecessors(block))
    values.push_back(from->terminator()->operands[position]);
  return values;
}

Node *Preheader::invariant(Node *node) {
  if (homeOf(node) == nullptr)
    return node;
  if (const auto [entry, isNew] = invariants.try_emplace(node); !isNew)
    return entry->second;
  return invariants[node] = computeInvariant(*node);
}

Node *Preheader::computeInvariant(Node &node) {
  if (node.is(Opcode::Parameter) || !node.canRunEarly())
    return nullptr;
  if (Node *direction = settledDirection(node))
    return direction;
  std::vector<Node *> operands;
  for (Node *operand : node.operands)
    if (operands.emplace_back(invariant(operand)) == nullptr)
      return nullptr;
  return make.early(node, std::move(operands));
}

/// A STEP loop carries its direction, which the first step sets: `sign == 0 ? x : sign`.
Node *Preheader::settledDirection(const Node &select) {
  if (!select.is(Opcode::Select))
    return nullptr;
  const Node *test = select.operands[0];
  const Node *sign = select.operands[2];
  const std::optional<size_t> position = positionInHeader(sign);
  if (!position || !test->is(Opcode::EqualInt) || test->operands[0] != sign ||
      test->operands[1]->asInt() != 0 ||
      !std::ranges::all_of(incoming(sign), [&](const Node *next) { return next == &select; }))
    return nullptr;
  Node *chosen = invariant(select.operands[1]);
  if (chosen == nullptr)
    return nullptr;
  Node *start = arguments[*position];
  return make.select(make.emit(Opcode::EqualInt, {start, make.integer(0)}), chosen, start);
}

void Preheader::commit() {
  Node *test = std::exchange(pending, make.boolean(true));
  hasFailed |= test->asBool() == false;
  if (test->asBool() == true)
    return;
  Block *passed = make.function->addBlock("then");
  Block *failed = make.function->addBlock("else");
  make.branchIf(make.emit(Opcode::Likely, {test}), passed, failed);
  make.block = failed;
  make.branch(loop.header, arguments);
  make.block = passed;
}

void Preheader::enter(Block *fastHeader) {
  commit();
  make.branch(fastHeader, arguments);
  Node *entry = loop.entries.front()->terminator();
  entry->operands.clear();
  entry->targets[0] = first;
}

} // namespace rpl::ir
