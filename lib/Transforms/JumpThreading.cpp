// Jump threading: takes a path straight out of a loop where a constant on it decides the loop's
// test.
//
// RPL has no BREAK, and its AND evaluates both operands. So a loop is left by setting a flag that
// its test looks at, or by an IF within the test that leaves 0. Once those are plain exits, the
// other tests dominate the body, and later passes see that they bound the loop.
//
// The blocks between the constant and the test are copied one at a time, for `simplify` to fold.
// Likewise, where paths bring an integer or a real only to have it converted, each does that
// itself.
#include "Duplication.h"

#include "rpl/IR/Builder.h"
#include "rpl/IR/Loops.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>

namespace rpl::ir {
namespace {

/// Each takes a walk over the whole function.
constexpr int MaxCopies = 12;
constexpr size_t MaxCopiedNodes = 10;
constexpr int MaxBlocksToTest = 3;

/// The integers and truth values that are known along a path.
class KnownValues {
public:
  [[nodiscard]] std::optional<int64_t> of(const Node *node) const {
    if (node->isConstant())
      return node->type.within(types::Int | types::Bool) ? std::optional(node->bits) : std::nullopt;
    const auto found = values.find(node);
    return found == values.end() ? std::nullopt : found->second;
  }

  void follow(const Node &branch) {
    const Block &block = *branch.targets[0];
    for (size_t index = 0; index < block.parameters.size(); ++index)
      if (block.parameters[index]->type == types::Int)
        values[block.parameters[index]] = of(branch.operands[index]);
    for (const Node *node : block.nodes)
      values[node] = evaluate(*node);
  }

private:
  [[nodiscard]] std::optional<int64_t> evaluate(const Node &node) const {
    if (node.operands.empty())
      return std::nullopt;
    const std::optional<int64_t> left = of(node.operands.front());
    const std::optional<int64_t> right = of(node.operands.back());
    if (node.is(Opcode::And) && (left == 0 || right == 0))
      return 0;
    if (node.is(Opcode::Or) && (left == 1 || right == 1))
      return 1;
    if (node.is(Opcode::EqualInt) && left && right)
      return left == right ? 1 : 0;
    return node.is(Opcode::Not) && left ? std::optional<int64_t>(1 - *left) : std::nullopt;
  }

  std::map<const Node *, std::optional<int64_t>> values;
};

bool leadsOut(const Node *branch, const Loop &loop) {
  KnownValues known;
  for (int count = 0; count < MaxBlocksToTest; ++count) {
    const Block *block = branch->targets[0];
    if (block->nodes.size() > MaxCopiedNodes)
      return false;
    known.follow(*branch);
    branch = block->terminator();
    if (branch->is(Opcode::BranchIf)) {
      const std::optional<int64_t> outcome = known.of(branch->operands[0]);
      return outcome && !loop.contains(branch->targets[*outcome != 0 ? 0 : 1]);
    }
    if (block == loop.header)
      return false;
  }
  return false;
}

bool threadOne(Function &function) {
  const ControlFlow flow(function);
  const Loops loops(function, flow);
  for (const Block *block : flow.order()) {
    Node *branch = block->terminator();
    if (!branch->is(Opcode::Branch) || loops.around(block).empty() ||
        loops.around(branch->targets[0]) != loops.around(block) ||
        std::ranges::none_of(branch->operands, &Node::isConstant) ||
        !leadsOut(branch, *loops.around(block).back()))
      continue;
    Duplicate copy(function, {branch->targets[0]});
    branch->targets[0] = copy.entry();
    copy.joinResults();
    return true;
  }
  return false;
}

/// For a conversion of one of the block's parameters, which no path brings with a tag.
void convertEarlier(Function &function, const ControlFlow &flow, Block &block, Node &node) {
  const auto found = node.is(Opcode::ToReal) ? std::ranges::find(block.parameters, node.operands[0])
                                             : block.parameters.end();
  const auto position = found - block.parameters.begin();
  const std::vector<Block *> &sources = flow.predecessors(&block);
  const auto isPlain = [&](const Block *from) {
    return from->terminator()->operands[position]->type.isSingle() && !flow.dominates(&block, from);
  };
  if (found == block.parameters.end() || (*found)->type.isSingle() || sources.empty() ||
      !std::ranges::all_of(sources, isPlain))
    return;
  for (Block *from : sources) {
    Node *branch = from->terminator();
    from->nodes.pop_back();
    Builder make{&function, from, node.place};
    branch->operands.push_back(make.emit(Opcode::ToReal, {branch->operands[position]}));
    from->nodes.push_back(branch);
  }
  node.operands = {function.addParameter(&block, types::Real)};
}

} // namespace

void threadJumps(Function &function) {
  for (int count = 0; count < MaxCopies && threadOne(function); ++count)
    simplify(function);
  const ControlFlow flow(function);
  for (Block *block : flow.order())
    for (Node *node : block->nodes)
      convertEarlier(function, flow, *block, *node);
}

} // namespace rpl::ir
