// Lets PUT and appending skip the check that the container has one owner. Runs after
// reference counting.
//  1. Where every iteration of a loop puts into a container, unshare it once on the way in.
//  2. A container is unique if it comes from a change, or from unique ones, and is never retained.
//  3. A put into a unique container works in place. LLVM then sees that the container stays the
//     same, and keeps its size and address in registers.
// The flat changes of a versioned loop rely on the test before `own`. Where the container has been
// retained since, they become ordinary ones again.
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>

namespace rpl::ir {
namespace {

bool keepsKind(const Node &node) {
  return (node.is(Opcode::Put) && node.type == node.operands[0]->type) || node.is(Opcode::Append);
}

bool isFlatChange(const Node &node) {
  return node.is(Opcode::PutFlat) || node.is(Opcode::AppendFlat);
}

bool isRetainedIn(const Block &block, const Node *value) {
  return std::ranges::any_of(block.nodes, [&](const Node *node) {
    return node->is(Opcode::Retain) && node->operands[0] == value;
  });
}

bool isPutInto(const Node *value, const Node *original) {
  return keepsKind(*value) &&
         (value->operands[0] == original || isPutInto(value->operands[0], original));
}

class Unsharer {
public:
  explicit Unsharer(Function &function) : function(function), flow(function) {}

  void run() {
    checkFlatChanges();
    for (const Block *block : flow.order())
      for (size_t index = 0; index < block->parameters.size(); ++index)
        unshareOnEntry(*block, index);
    const std::vector<bool> isUnique = findUnique([](const Node &node, const Block &) {
      return keepsKind(node) || isFlatChange(node) || node.is(Opcode::Unshare);
    });
    for (const Block *block : flow.order())
      for (Node *node : block->nodes)
        if (keepsKind(*node) && isUnique[node->operands[0]->id])
          node->opcode = node->is(Opcode::Put) ? Opcode::PutInPlace : Opcode::AppendInPlace;
  }

private:
  void checkFlatChanges() {
    const std::vector<bool> isOwned = findUnique([](const Node &node, const Block &block) {
      return isFlatChange(node) || (node.is(Opcode::Own) && !isRetainedIn(block, node.operands[0]));
    });
    bool hasDemoted = false;
    for (const Block *block : flow.order())
      for (Node *node : block->nodes)
        if (isFlatChange(*node) && !isOwned[node->operands[0]->id]) {
          node->opcode = node->is(Opcode::PutFlat) ? Opcode::Put : Opcode::Append;
          hasDemoted = true;
        }
    if (hasDemoted)
      checkFlatChanges();
  }

  void unshareOnEntry(const Block &header, size_t index) {
    const Node *parameter = header.parameters[index];
    std::vector<Block *> entries;
    bool isLoop = false;
    for (Block *predecessor : flow.predecessors(&header)) {
      const Node *argument = predecessor->terminator()->operands[index];
      if (!flow.dominates(&header, predecessor))
        entries.push_back(predecessor);
      else if (isLoop = true; !isPutInto(argument, parameter))
        return;
    }
    if (!isLoop)
      return;
    for (Block *entry : entries) {
      Node *&argument = entry->terminator()->operands[index];
      argument = function.makeNode(Opcode::Unshare, parameter->type, {argument});
      entry->nodes.insert(entry->nodes.end() - 1, argument);
    }
  }

  /// By node: whether it is such a source, or a parameter that gets only those, and is not
  /// retained.
  std::vector<bool> findUnique(bool (*isSource)(const Node &, const Block &)) const {
    std::vector<bool> isUnique(function.nodeCount());
    for (const Block *block : flow.order()) {
      for (const Node *parameter : block->parameters)
        isUnique[parameter->id] = block != function.blocks.front();
      for (const Node *node : block->nodes)
        isUnique[node->id] = isSource(*node, *block);
    }
    for (const Block *block : flow.order())
      for (const Node *node : block->nodes)
        if (node->is(Opcode::Retain))
          isUnique[node->operands[0]->id] = false;
    for (bool changed = true; changed;) {
      changed = false;
      for (const Block *block : flow.order()) {
        const Node &branch = *block->terminator();
        for (size_t index = 0; branch.is(Opcode::Branch) && index < branch.operands.size();
             ++index) {
          auto parameter = isUnique[branch.targets[0]->parameters[index]->id];
          if (parameter && !isUnique[branch.operands[index]->id])
            parameter = false, changed = true;
        }
      }
    }
    return isUnique;
  }

  Function &function;
  const ControlFlow flow;
};

} // namespace

void putInPlace(Function &function) { Unsharer(function).run(); }

} // namespace rpl::ir
