// Removes the instructions and block parameters that nothing needs. It marks from what acts or may
// take an exit; a branch's argument is needed only if its parameter is.
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

namespace rpl::ir {

void removeDeadCode(Function &function) {
  const ControlFlow flow(function);
  function.blocks = flow.order();
  std::vector<bool> isNeeded(function.nodeCount());
  std::vector<std::vector<Node *>> arguments(function.nodeCount());
  std::vector<Node *> work;
  const auto mark = [&](Node *node) {
    if (!isNeeded[node->id])
      work.push_back(node);
    isNeeded[node->id] = true;
  };

  for (Node *parameter : function.blocks.front()->parameters)
    mark(parameter);
  for (const Block *block : function.blocks) {
    for (Node *node : block->nodes)
      // Other passes may have relied on an overflow's exit, even if its result is now unused.
      if (info(node->opcode).mustStay() || node->exit)
        mark(node);
    if (const Node *branch = block->terminator(); branch->is(Opcode::Branch))
      for (size_t index = 0; index < branch->operands.size(); ++index)
        arguments[branch->targets[0]->parameters[index]->id].push_back(branch->operands[index]);
  }
  while (!work.empty()) {
    Node *node = work.back();
    work.pop_back();
    if (!node->is(Opcode::Branch))
      node->forEachUse(mark);
    for (Node *argument : arguments[node->id])
      mark(argument);
  }

  const auto isDead = [&](const Node *node) { return !isNeeded[node->id]; };
  for (const Block *block : function.blocks) {
    Node *branch = block->terminator();
    if (!branch->is(Opcode::Branch))
      continue;
    std::vector<Node *> kept;
    for (size_t index = 0; index < branch->operands.size(); ++index)
      if (!isDead(branch->targets[0]->parameters[index]))
        kept.push_back(branch->operands[index]);
    branch->operands = std::move(kept);
  }
  for (Block *block : function.blocks) {
    std::erase_if(block->parameters, isDead);
    std::erase_if(block->nodes, isDead);
  }
}

} // namespace rpl::ir
