// Makes a short list, a small array or a quantity only on the paths that need it as an object.
//
// The lifter works on the parts of such an object, and so do its exits. What is left may be one use
// after a loop or on a rare path, and the allocation moves there. It never moves into a loop.
#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <ranges>

namespace rpl::ir {
namespace {

bool canSink(const Node *node) { return node->isAssembly() || node->is(Opcode::Product); }

class Sinker {
public:
  explicit Sinker(Function &function)
      : function(function), flow(function), headers(function.blockCount()),
        uses(function.nodeCount()) {}

  void run() {
    function.blocks = flow.order();
    for (Block *block : function.blocks) {
      findLoop(*block);
      for (Node *node : block->nodes)
        noteUses(*node, *block);
    }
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

  void findLoop(Block &header) {
    std::vector<Block *> work;
    std::ranges::copy_if(flow.predecessors(&header), std::back_inserter(work),
                         [&](const Block *from) { return flow.dominates(&header, from); });
    if (!work.empty())
      headers[header.id].push_back(&header);
    while (!work.empty()) {
      const Block *block = work.back();
      work.pop_back();
      if (std::ranges::count(headers[block->id], &header) != 0)
        continue;
      headers[block->id].push_back(&header);
      std::ranges::copy(flow.predecessors(block), std::back_inserter(work));
    }
  }

  void noteUses(Node &user, Block &block) {
    user.forEachUse([&](const Node *used) {
      if (canSink(used))
        uses[used->id].push_back({&user, &block});
    });
  }

  /// The block itself, or the one before the outermost loop that holds it but not `home`.
  [[nodiscard]] Block *outsideLoops(Block *block, const Block &home) const {
    for (const Block *header : headers[block->id])
      if (std::ranges::count(headers[home.id], header) == 0)
        return outsideLoops(flow.immediateDominator(header), home);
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
    Node *copy = function.makeNode(original.opcode, original.type, original.operands);
    copy->name = original.name;
    copy->place = original.place;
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
  /// Of the loops around each block, outermost first.
  std::vector<std::vector<const Block *>> headers;
  std::vector<std::vector<Use>> uses;
};

} // namespace

void sinkAllocations(Function &function) { Sinker(function).run(); }

} // namespace rpl::ir
