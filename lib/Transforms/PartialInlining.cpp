// Partial inlining: a caller tests for the callee's base case, and does that itself.
//
// Half of the calls of a recursion on a tree only reach its base case, and each would still save
// the registers that the whole function needs. The base case only computes, so wherever one of its
// branches or checks goes another way, the call is made after all.
#include "rpl/IR/Builder.h"
#include "rpl/IR/Loops.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <map>

namespace rpl::ir {
namespace {

constexpr int MaxNodes = 20;
constexpr size_t MaxCalls = 16;

using Path = std::vector<const Block *>;

bool isPlain(const Node *node) {
  const bool computes =
      node->is(Opcode::Guard) || node->behaviour() == Behaviour::Ends || node->canRunEarly();
  return computes && !node->is(Opcode::Exit) && (!node->exit || node->exit->onlyIf == nullptr) &&
         std::ranges::none_of(node->operands, isCounted, &Node::type);
}

/// The blocks from here to a `return`, last first. Empty if there is no such short, plain way.
Path findBaseCase(const Block &block, int budget) {
  budget -= static_cast<int>(block.nodes.size());
  if (budget < 0 || !std::ranges::all_of(block.nodes, isPlain))
    return {};
  if (block.terminator()->is(Opcode::Return))
    return {&block};
  Path shortest;
  for (const Block *successor : block.successors())
    if (Path rest = findBaseCase(*successor, budget);
        !rest.empty() && (shortest.empty() || rest.size() < shortest.size()))
      shortest = std::move(rest);
  if (!shortest.empty())
    shortest.push_back(&block);
  return shortest;
}

/// A chain of calls has only one base case, so testing for it at each would cost more.
bool branchesOut(const Function &callee) {
  const ControlFlow flow(callee);
  const Loops loops(callee, flow);
  ptrdiff_t calls = 0;
  for (const Block *block : flow.order())
    calls += std::ranges::count(block->nodes, Opcode::Call, &Node::opcode) *
             (loops.around(block).empty() ? 1 : 2);
  return calls > 1;
}

class BaseCase {
public:
  explicit BaseCase(Builder &make) : applies(make.boolean(true)), make(make) {}

  void emit(const Path &path, std::vector<Node *> arguments) {
    for (size_t index = path.size(); index-- != 0;) {
      const Block &block = *path[index];
      for (size_t position = 0; position < block.parameters.size(); ++position)
        values[block.parameters[position]] = arguments[position];
      for (const Node *node : block.nodes) {
        arguments = operandsOf(*node);
        if (node->is(Opcode::BranchIf))
          require(node->targets[0] == path[index - 1] ? arguments[0] : make.negate(arguments[0]));
        else if (node->is(Opcode::Guard))
          require(arguments[0]);
        else if (node != block.terminator())
          values[node] = compute(*node, arguments);
      }
    }
    results = std::move(arguments);
  }

  Node *applies;
  std::vector<Node *> results;

private:
  void require(Node *test) { applies = make.both(applies, test); }

  std::vector<Node *> operandsOf(const Node &node) {
    std::vector<Node *> operands;
    operands.reserve(node.operands.size());
    for (const Node *operand : node.operands)
      operands.push_back(operand->isConstant() ? make.function->makeCopy(*operand)
                                               : values.at(operand));
    return operands;
  }

  Node *compute(const Node &node, const std::vector<Node *> &operands) {
    if (node.exit)
      require(make.negate(make.emit(overflowTestFor(node.opcode), operands)));
    return make.early(node, operands);
  }

  Builder &make;
  std::map<const Node *, Node *> values;
};

/// The call is followed by its guard and its results. Gives the block that has what came after.
Block *inlineBaseCase(Function &function, Block &block, size_t position, const Path &path) {
  const std::vector<Node *> rest(block.nodes.begin() + static_cast<ptrdiff_t>(position),
                                 block.nodes.end());
  Node *call = rest.front();
  block.nodes.resize(position);
  Builder make{&function, &block, call->place};
  BaseCase base(make);
  base.emit(path, call->operands);
  Block *inlined = function.addBlock("then");
  Block *called = function.addBlock("else");
  Block *join = function.addBlock("join");
  make.branchIf(base.applies, inlined, called);

  called->nodes = {call, rest[1]};
  std::vector<Node *> baseResults;
  std::vector<Node *> callResults;
  auto next = rest.begin() + 2;
  for (; (*next)->is(Opcode::Result); ++next) {
    // The result's node becomes the parameter, and so keeps its uses.
    Node &result = **next;
    baseResults.push_back(base.results[result.operands[1]->bits]);
    callResults.push_back(called->nodes.emplace_back(function.makeCopy(result)));
    result.opcode = Opcode::Parameter;
    result.operands.clear();
    join->parameters.push_back(&result);
  }
  join->nodes.assign(next, rest.end());
  make.block = inlined;
  make.branch(join, std::move(baseResults));
  make.block = called;
  make.branch(join, std::move(callResults));
  return join;
}

/// Whether the call has the form that the lifter gives it, and passes no references.
bool isSimpleCall(const Block &block, size_t position) {
  const Node *call = block.nodes[position];
  if (!call->is(Opcode::Call) || std::ranges::any_of(call->operands, isCounted, &Node::type) ||
      std::ranges::any_of(call->callee->results, isCounted))
    return false;
  const Node *guard = block.nodes[position + 1];
  const auto results = std::span(block.nodes).subspan(position + 2);
  const auto count = std::ssize(call->callee->results);
  return guard->is(Opcode::Guard) && guard->operands[0] == call && std::ssize(results) > count &&
         std::ranges::count(results.first(count), Opcode::Result, &Node::opcode) == count;
}

} // namespace

void inlineBaseCases(Function &function) {
  std::vector<Block *> work = function.blocks;
  for (size_t count = 0; !work.empty() && count < MaxCalls;) {
    Block *block = work.back();
    work.pop_back();
    for (size_t position = 0; position < block->nodes.size(); ++position) {
      if (!isSimpleCall(*block, position))
        continue;
      const Function &callee = *block->nodes[position]->callee;
      const Path path = findBaseCase(*callee.blocks.front(), MaxNodes);
      if (path.empty() || !branchesOut(callee))
        continue;
      work.push_back(inlineBaseCase(function, *block, position, path));
      ++count;
      break;
    }
  }
}

} // namespace rpl::ir
