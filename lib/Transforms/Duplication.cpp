#include "Duplication.h"

#include "rpl/IR/Builder.h"
#include "rpl/IR/ControlFlow.h"

#include <algorithm>
#include <set>

namespace rpl::ir {
namespace {

/// Finds which definition of one value reaches a block, and adds a parameter where several do.
class ReachingDefinition {
public:
  /// `starts` are the first blocks of the two copies.
  ReachingDefinition(Function &function, const ControlFlow &flow, const Node &value,
                     std::array<const Block *, 2> starts)
      : function(function), flow(flow), value(value), starts(starts) {}

  void define(const Block *block, Node *definition) {
    defining.insert(block);
    known[block] = definition;
  }

  Node *at(Block *block) {
    Node *definition = find(block);
    while (!unfilled.empty()) {
      const Block *join = unfilled.back();
      unfilled.pop_back();
      for (Block *predecessor : flow.predecessors(join))
        predecessor->terminator()->operands.push_back(find(predecessor));
    }
    return definition;
  }

private:
  /// Whether all paths from the block's dominator to it keep clear of the definitions.
  [[nodiscard]] bool inheritsFromDominator(const Block *block) const {
    const Block *dominator = flow.immediateDominator(block);
    return flow.predecessors(block).size() == 1 ||
           (!defining.contains(dominator) && std::ranges::none_of(starts, [&](const Block *start) {
             return flow.dominates(dominator, start);
           }));
  }

  Node *find(Block *block) {
    while (!known.contains(block) && inheritsFromDominator(block))
      block = flow.immediateDominator(block);
    Node *&definition = known[block];
    if (definition == nullptr) {
      assert(!flow.predecessors(block).empty() && "a use is not dominated by its definition");
      definition = function.addParameter(block, value.type);
      definition->name = value.name;
      unfilled.push_back(block);
    }
    return definition;
  }

  Function &function;
  const ControlFlow &flow;
  const Node &value;
  std::array<const Block *, 2> starts;
  std::set<const Block *> defining;
  std::map<const Block *, Node *> known;
  /// Blocks whose new parameter has no arguments yet.
  std::vector<Block *> unfilled;
};

} // namespace

Duplicate::Duplicate(Function &function, std::vector<Block *> blocks)
    : function(function), originals(std::move(blocks)) {
  for (const Block *block : originals) {
    Block *copy = blockCopies[block] = function.addBlock(block->name);
    copy->comment = block->comment;
    for (const Node *parameter : block->parameters)
      copy->parameters.push_back(nodeCopies[parameter] = function.makeCopy(*parameter));
    for (const Node *node : block->nodes)
      copy->nodes.push_back(nodeCopies[node] = function.makeCopy(*node));
  }
  for (const Block *block : originals) {
    const Block *copy = blockCopies[block];
    for (Node *node : copy->nodes)
      node->forEachUse([&](Node *&use) { use = of(use); });
    for (size_t index = 0; index < block->successors().size(); ++index) {
      Block *&target = copy->terminator()->targets[index];
      if (blockCopies.contains(target))
        target = blockCopies[target];
      else if (block->terminator()->is(Opcode::BranchIf))
        splitExit(block->terminator()->targets[index], target);
    }
  }
}

/// The target of a `br.if` has no other predecessor.
void Duplicate::splitExit(Block *&target, Block *&targetOfCopy) {
  Block *join = target;
  assert(join->parameters.empty());
  for (Block **edge : {&target, &targetOfCopy}) {
    *edge = function.addBlock(join->name);
    Builder{&function, *edge, {}}.branch(join);
  }
  join->name = "join";
}

Node *Duplicate::of(Node *original) const {
  const auto found = nodeCopies.find(original);
  return found == nodeCopies.end() ? original : found->second;
}

void Duplicate::replace(Node *original, Node *value) {
  const Node *twin = std::exchange(nodeCopies.at(original), value);
  for (const Block *block : originals)
    for (Node *node : blockCopies[block]->nodes)
      node->forEachUse([&](Node *&use) { use = use == twin ? value : use; });
}

Node *Duplicate::insertBefore(Node *original, Opcode opcode, std::vector<Node *> operands) {
  Node *node = function.makeNode(opcode, info(opcode).result.value_or(Type()), std::move(operands));
  for (const Block *block : originals) {
    std::vector<Node *> &nodes = of(block)->nodes;
    if (const auto place = std::ranges::find(nodes, of(original)); place != nodes.end())
      nodes.insert(place, node);
  }
  return node;
}

void Duplicate::remove(Node *original) {
  for (const Block *block : originals)
    std::erase(blockCopies[block]->nodes, of(original));
}

void Duplicate::joinResults() {
  const ControlFlow flow(function);
  function.blocks = flow.order();
  struct Use {
    Block *block;
    Node *user;
  };
  // By id, so that the parameters come in the same order each time.
  std::map<uint32_t, std::pair<Node *, std::vector<Use>>> escaping;
  for (Block *block : function.blocks)
    if (!blockCopies.contains(block))
      for (Node *user : block->nodes)
        user->forEachUse([&](Node *used) {
          if (nodeCopies.contains(used))
            escaping.try_emplace(used->id, used, std::vector<Use>())
                .first->second.second.push_back({block, user});
        });
  for (const auto &[id, found] : escaping) {
    Node *value = found.first;
    ReachingDefinition reaching(function, flow, *value, {originals.front(), entry()});
    for (const Block *block : originals) {
      reaching.define(block, value);
      reaching.define(blockCopies[block], of(value));
    }
    for (const Use &use : found.second) {
      Node *definition = reaching.at(use.block);
      use.user->forEachUse([&](Node *&used) { used = used == value ? definition : used; });
    }
  }
}

} // namespace rpl::ir
