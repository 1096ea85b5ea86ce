#include "LoopHints.h"

#include <algorithm>

namespace rpl::codegen {
namespace {

using ir::Block;
using ir::Loop;
using ir::Node;
using ir::Opcode;

/// The nodes of a loop that depend on any of `sources` within one iteration.
std::set<const Node *> dependents(const Loop &loop, std::set<const Node *> sources) {
  const auto isIn = [&](const Node *node) { return sources.contains(node); };
  for (const Block *block : loop.blocks)
    for (const Node *node : block->nodes) {
      if (!node->is(Opcode::Branch) && std::ranges::any_of(node->operands, isIn))
        sources.insert(node);
      if (node->is(Opcode::Branch) && node->targets[0] != loop.header)
        for (size_t index = 0; index < node->operands.size(); ++index)
          if (isIn(node->operands[index]))
            sources.insert(node->targets[0]->parameters[index]);
    }
  return sources;
}

/// Whether the branch chooses between reals by a test of the loop's own state, as a simulation
/// does. That is mostly predictable, and a select would make each iteration wait for the test.
bool steersState(const Loop &loop, const Node &branch) {
  const Node *armEnd = branch.targets[0]->terminator();
  if (!armEnd->is(Opcode::Branch) || armEnd->targets[0] == loop.header)
    return false;
  const std::vector<Node *> &results = armEnd->targets[0]->parameters;
  const std::set<const Node *> chosen = dependents(loop, {results.begin(), results.end()});
  const std::vector<Node *> &next = loop.latches.front()->terminator()->operands;
  std::set<const Node *> state;
  for (size_t index = 0; index < next.size(); ++index)
    if (next[index]->type == ir::types::Real && chosen.contains(next[index]))
      state.insert(loop.header->parameters[index]);
  return dependents(loop, std::move(state)).contains(&branch);
}

bool isStrided(const Loop &loop) {
  const std::vector<Node *> &parameters = loop.header->parameters;
  std::set<const Node *> counters;
  std::ranges::copy_if(parameters, std::inserter(counters, counters.end()),
                       [](const Node *parameter) { return parameter->type == ir::types::Int; });
  std::set<const Node *> products;
  for (const Node *node : dependents(loop, std::move(counters)))
    if (node->is(Opcode::MulInt))
      products.insert(node);
  const std::set<const Node *> scaled = dependents(loop, std::move(products));
  return std::ranges::any_of(scaled, [&](const Node *node) {
    return node->is(Opcode::Get) && scaled.contains(node->operands[1]);
  });
}

bool isSpare(const Loop &loop, const ir::ControlFlow &flow) {
  const auto failsTest = [&](const Block *block) {
    const std::vector<Block *> &before = flow.predecessors(block);
    return before.size() == 1 && before[0]->terminator()->targets[1] == block &&
           before[0]->terminator()->operands[0]->is(Opcode::Likely);
  };
  return std::ranges::all_of(loop.entries, failsTest);
}

} // namespace

LoopHints LoopHints::of(const ir::Function &function, const Options &options) {
  // The analyses below take time that grows with the square of a loop's size.
  constexpr size_t MaxNodes = 300;
  LoopHints hints;
  if (options.optimizationLevel == 0)
    return hints;
  const ir::ControlFlow flow(function);
  const ir::Loops loops(function, flow);
  std::set<const Loop *> spare;
  for (const Loop &loop : loops.all()) {
    if (!loop.isInnermost || loop.nodeCount() > MaxNodes)
      continue;
    if (isSpare(loop, flow))
      spare.insert(&loop);
    else if (std::optional<LanePlan> plan = planLanes(loop, !options.cpu.empty()))
      hints.lanes.emplace(loop.entries.front(), std::move(*plan));
    if (spare.contains(&loop) || isStrided(loop))
      for (const Block *latch : loop.latches)
        hints.latches[latch] = spare.contains(&loop) ? Treatment::Spare : Treatment::Strided;
    for (const Block *block : loop.blocks)
      if (const Node &branch = *block->terminator();
          branch.is(Opcode::BranchIf) && !loop.isLeftFrom(block) && steersState(loop, branch))
        hints.keptArms.insert(branch.targets[0]);
  }
  hints.decimals = planDecimals(function, flow, loops, spare);
  return hints;
}

} // namespace rpl::codegen
