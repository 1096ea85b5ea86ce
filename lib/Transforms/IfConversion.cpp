// If-conversion: runs both arms of a small branch and selects the results.
//
// LLVM does this itself only for arms without side exits, and almost all integer arithmetic has
// one. A branch that depends on the data then costs a misprediction where C's would not. Here each
// exit in an arm becomes conditional on that arm being the one taken.
#include "rpl/IR/Builder.h"
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <ranges>

namespace rpl::ir {
namespace {

constexpr size_t MaxInstructions = 10;

bool isCheapAndSafe(const Node *node) {
  return node->is(Opcode::Guard) || node->is(Opcode::Branch) ||
         (node->canRunEarly() && std::ranges::none_of(node->operands, isCounted, &Node::type));
}

bool canConvert(const Node &branch, const ControlFlow &flow) {
  const auto [first, second] = branch.targets;
  bool hasExit = false;
  for (const Block *arm : branch.targets) {
    if (flow.predecessors(arm).size() != 1 || arm->nodes.empty() ||
        !arm->terminator()->is(Opcode::Branch) || !std::ranges::all_of(arm->nodes, isCheapAndSafe))
      return false;
    hasExit |= std::ranges::any_of(arm->nodes, [](const Node *node) { return !!node->exit; });
  }
  const Block *join = first->terminator()->targets[0];
  const auto isMachineValue = [](const Node *parameter) {
    return !isCounted(parameter->type) && !isTagged(parameter->type);
  };
  return hasExit && join == second->terminator()->targets[0] &&
         first->nodes.size() + second->nodes.size() <= MaxInstructions + 2 &&
         std::ranges::all_of(join->parameters, isMachineValue);
}

void convert(Function &function, Block &block) {
  const Node &branch = *block.terminator();
  block.nodes.pop_back();
  Builder make{&function, &block, branch.place};
  Node *test = branch.operands[0];
  const Node &ifTrue = *branch.targets[0]->terminator();
  const Node &ifFalse = *branch.targets[1]->terminator();
  for (Block *arm : branch.targets) {
    Node *isTaken = nullptr;
    arm->nodes.pop_back();
    for (Node *node : std::exchange(arm->nodes, {})) {
      if (node->exit) {
        if (isTaken == nullptr)
          isTaken = arm == branch.targets[0] ? test : make.negate(test);
        Node *&onlyIf = node->exit->onlyIf;
        onlyIf = onlyIf == nullptr ? isTaken : make.both(isTaken, onlyIf);
      }
      block.nodes.push_back(node);
    }
  }
  std::vector<Node *> arguments;
  arguments.reserve(ifTrue.operands.size());
  for (size_t index = 0; index < ifTrue.operands.size(); ++index)
    arguments.push_back(make.select(test, ifTrue.operands[index], ifFalse.operands[index]));
  make.branch(ifTrue.targets[0], std::move(arguments));
}

} // namespace

void convertIfs(Function &function) {
  const ControlFlow flow(function);
  function.blocks = flow.order();
  for (Block *block : std::views::reverse(flow.order()))
    if (block->terminator()->is(Opcode::BranchIf) && canConvert(*block->terminator(), flow))
      convert(function, *block);
  std::erase_if(function.blocks, [](const Block *block) { return block->nodes.empty(); });
}

} // namespace rpl::ir
