// Common subexpression elimination: reuses the result of an equal instruction that dominates, and
// drops a guard that has been passed.
//
// LLVM would do so too, but only after reference counting. A repeated index check between two PUTs
// would by then have kept the old list for its exit, and so have made the first PUT copy it.
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <map>

namespace rpl::ir {
namespace {

using Key = std::vector<int64_t>;

bool canShare(const Node &node) {
  if (node.exit && node.exit->onlyIf != nullptr)
    return false;
  // A container that is made once for two uses has two owners. An item has one more anyway.
  return node.is(Opcode::Guard) || node.is(Opcode::Get) ||
         (info(node.opcode).isFunctional() && !isCounted(node.type));
}

Key keyOf(const Node &node) {
  Key key = {static_cast<int64_t>(node.opcode), node.type.bits, node.tested.bits};
  for (const Node *operand : node.operands) {
    while (node.readsShape() && (operand->is(Opcode::Put) || operand->is(Opcode::PutFlat)))
      operand = operand->operands[0];
    if (operand->isConstant())
      key.insert(key.end(), {-1, operand->type.bits, operand->poolIndex, operand->bits});
    else
      key.push_back(operand->id);
  }
  return key;
}

class Sharer {
public:
  explicit Sharer(Function &function)
      : function(function), flow(function), replacements(function.nodeCount()) {}

  void run() {
    function.blocks = flow.order();
    for (Block *block : function.blocks)
      std::erase_if(block->nodes, [&](Node *node) { return isRepeated(*node, *block); });
  }

private:
  bool isRepeated(Node &node, const Block &block) {
    node.forEachUse([&](Node *&use) {
      if (replacements[use->id] != nullptr)
        use = replacements[use->id];
    });
    if (!canShare(node))
      return false;
    auto &equals = seen[keyOf(node)];
    for (const auto &[earlier, home] : equals)
      if ((earlier->exit || !node.exit) && flow.dominates(home, &block)) {
        replacements[node.id] = earlier;
        if (earlier->name.empty())
          earlier->name = node.name;
        return true;
      }
    equals.emplace_back(&node, &block);
    return false;
  }

  Function &function;
  const ControlFlow flow;
  std::vector<Node *> replacements;
  std::map<Key, std::vector<std::pair<Node *, const Block *>>> seen;
};

} // namespace

void eliminateCommonSubexpressions(Function &function) { Sharer(function).run(); }

} // namespace rpl::ir
