// Makes a short list, a small array or a quantity only on the paths that need it as an object.
//
// The lifter works on the parts of such an object, and so do its exits. What is left may be one use
// after a loop or on a rare path, and the allocation moves there. It never moves into a loop.
#include "rpl/IR/Loops.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <ranges>

namespace rpl::ir {
namespace {

bool canSink(const Node *node) { return node->isAssembly() || node->is(Opcode::Product); }

class Sinker {
public:
  explicit Sinker(Function &function)
      : function(function), flow(function), loops(function, flow), uses(function.nodeCount()) {}

  void run() {
    function.blocks = flow.order();
    for (Block *block : function.blocks)
      for (Node *node : block->nodes)
        noteUses(*node, *block);
    // Backwards, so that an object has moved before its parts follow.
    for (Block *block : std::views::reverse(function.blocks))
      for (size_t index = block->nodes.size(); index-- != 0;)
        if (canSink(block->nodes[index]) && sink(*block->nodes[index], *block))
          block->nodes.erase(block->nodes.begin() + static_cast<ptrdiff_t>(index));
  }

private:
  struct Use {
    Node *user;
    Block *block;
  };

  void noteUses(Node &user, Block &block) {
    user.forEachUse([&](const Node *used) {
      if (canSink(used))
        uses[used->id].push_back({&user, &block});
    });
  }

  /// The block itself, or the one before the outermost loop that holds it but not `home`.
  [[nodiscard]] Block *outsideLoops(Block *block, const Block &home) const {
    for (const Loop *loop : loops.around(block))
      if (std::ranges::count(loops.around(&home), loop) == 0)
        return outsideLoops(flow.immediateDominator(loop->header), home);
    return block;
  }

  bool sink(const Node &node, const Block &home) {
    const std::vector<Use> users = std::move(uses[node.id]);
    std::vector<Block *> places;
    places.reserve(users.size());
    for (const Use &use : users)
      places.push_back(outsideLoops(use.block, home));
    if (std::ranges::count(places, &home) != 0)
      return false;

    std::ranges::sort(places, {}, [&](const Block *block) { return flow.position(block); });
    std::vector<Use> copies;
    const auto copyFor = [&](const Block *block) {
      return std::ranges::find_if(
          copies, [&](const Use &copy) { return flow.dominates(copy.block, block); });
    };
    for (Block *place : places)
      if (copyFor(place) == copies.end())
        copies.push_back({copyInto(*place, node), place});
    for (const Use &use : users)
      use.user->forEachUse([&](Node *&used) {
        if (used == &node)
          used = copyFor(use.block)->user;
      });
    return true;
  }

  Node *copyInto(Block &block, const Node &original) {
    Node *copy = function.makeCopy(original);
    uses.resize(function.nodeCount());
    const auto firstUse = std::ranges::find_if(block.nodes, [&](Node *node) {
      bool isUser = node == block.terminator();
      node->forEachUse([&](const Node *used) { isUser |= used == &original; });
      return isUser;
    });
    block.nodes.insert(firstUse, copy);
    for (const Node *part : original.operands)
      if (canSink(part))
        std::erase_if(uses[part->id], [&](const Use &use) { return use.user == &original; });
    noteUses(*copy, block);
    return copy;
  }

  Function &function;
  const ControlFlow flow;
  const Loops loops;
  std::vector<std::vector<Use>> uses;
};

} // namespace

void sinkAllocations(Function &function) { Sinker(function).run(); }

} // namespace rpl::ir
