// Adds reference counting from liveness alone.
//
// Each value that may be a heap object owns one reference for as long as it is live, however many
// stack levels and variables stand for it. So it is
//  - retained before an instruction that takes it over while it is needed later,
//  - released where it is last used without being taken over,
//  - dropped by each exit at which it is live.
// Constants own nothing: the unit's constant pool keeps them alive.
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <set>

namespace rpl::ir {
namespace {

struct ById {
  bool operator()(const Node *left, const Node *right) const { return left->id < right->id; }
};
using LiveSet = std::set<Node *, ById>;

bool ownsReference(const Node *value) { return isCounted(value->type) && !value->isConstant(); }

class Counter {
public:
  explicit Counter(Function &function)
      : function(function), flow(function), liveIn(function.blockCount()) {}

  void run() {
    function.blocks = flow.order();
    findLiveness();
    for (Block *block : function.blocks)
      countWithin(*block);
    for (Block *block : function.blocks)
      if (block->terminator()->is(Opcode::BranchIf))
        releaseOnEdges(*block);
  }

private:
  [[nodiscard]] LiveSet liveOut(const Block &block) const {
    LiveSet live;
    for (const Block *successor : block.successors())
      live.insert(liveIn[successor->id].begin(), liveIn[successor->id].end());
    return live;
  }

  static void stepBack(Node &node, LiveSet &live) {
    live.erase(&node);
    node.forEachUse([&](Node *used) {
      if (ownsReference(used))
        live.insert(used);
    });
  }

  void findLiveness() {
    for (bool changed = true; changed;) {
      changed = false;
      for (const Block *block : std::views::reverse(function.blocks)) {
        LiveSet live = liveOut(*block);
        for (Node *node : std::views::reverse(block->nodes))
          stepBack(*node, live);
        for (Node *parameter : block->parameters)
          live.erase(parameter);
        changed |= live.size() != liveIn[block->id].size();
        liveIn[block->id] = std::move(live);
      }
    }
  }

  Node *make(Opcode opcode, Node *value) { return function.makeNode(opcode, {}, {value}); }

  /// Appends the node and what it needs to `reversed`, last first.
  void countFor(Node &node, const LiveSet &liveAfter, std::vector<Node *> &reversed) {
    struct Uses {
      int takenOver = 0;
      bool isBorrowed = false;
    };
    std::map<Node *, Uses, ById> uses;
    // Narrowing to a machine value shows that there is no reference to count.
    const bool provesNoReference = node.is(Opcode::Narrow) && !node.type.overlaps(kinds::Heap);
    size_t index = 0;
    node.forEachUse([&](Node *used) {
      const bool takesOver = index < node.operands.size() && node.consumes(index) &&
                             !(node.is(Opcode::Narrow) && node.type == types::Complex);
      ++index;
      if (!isCounted(used->type) || provesNoReference)
        return;
      uses[used].takenOver += takesOver ? 1 : 0;
      uses[used].isBorrowed |= !takesOver;
    });

    if (ownsReference(&node) && !liveAfter.contains(&node))
      reversed.push_back(make(Opcode::Release, &node));
    for (const auto &[value, use] : uses)
      if (use.isBorrowed && ownsReference(value) && !liveAfter.contains(value) &&
          !node.is(Opcode::Exit))
        reversed.push_back(make(Opcode::Release, value));
    reversed.push_back(&node);
    for (const auto &[value, use] : uses) {
      const bool handsOverItsOwn =
          ownsReference(value) && !use.isBorrowed && !liveAfter.contains(value);
      for (int count = handsOverItsOwn ? 1 : 0; count < use.takenOver; ++count)
        reversed.push_back(make(Opcode::Retain, value));
    }
  }

  void countWithin(Block &block) {
    LiveSet live = liveOut(block);
    std::vector<Node *> reversed;
    for (Node *node : std::views::reverse(block.nodes)) {
      countFor(*node, live, reversed);
      stepBack(*node, live);
      if (!node->exit)
        continue;
      for (Node *value : live) {
        node->exit->add(DeoptStep::Drop);
        node->exit->add(value);
      }
    }
    for (Node *parameter : block.parameters)
      if (ownsReference(parameter) && !live.contains(parameter))
        reversed.push_back(make(Opcode::Release, parameter));
    block.nodes.assign(reversed.rbegin(), reversed.rend());
  }

  void releaseOnEdges(const Block &block) {
    const LiveSet live = liveOut(block);
    for (Block *successor : block.successors())
      for (Node *value : live)
        if (!liveIn[successor->id].contains(value))
          successor->nodes.insert(successor->nodes.begin(), make(Opcode::Release, value));
  }

  Function &function;
  const ControlFlow flow;
  std::vector<LiveSet> liveIn;
};

} // namespace

void countReferences(Function &function) { Counter(function).run(); }

} // namespace rpl::ir
