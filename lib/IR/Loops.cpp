#include "rpl/IR/Loops.h"

#include <algorithm>

namespace rpl::ir {

bool Loop::contains(const Block *block) const {
  return std::ranges::find(blocks, block) != blocks.end();
}

size_t Loop::nodeCount() const {
  size_t count = 0;
  for (const Block *block : blocks)
    count += block->nodes.size();
  return count;
}

bool Loop::isLeftFrom(const Block *block) const {
  return std::ranges::any_of(block->successors(),
                             [&](const Block *successor) { return !contains(successor); });
}

Loops::Loops(const Function &function, const ControlFlow &flow) : enclosing(function.blockCount()) {
  for (Block *block : flow.order()) {
    Loop loop;
    loop.header = block;
    for (Block *from : flow.predecessors(block))
      (flow.dominates(block, from) ? loop.latches : loop.entries).push_back(from);
    if (!loop.latches.empty())
      findBody(loops.emplace_back(std::move(loop)), flow);
    for (Loop *each : enclosing[block->id])
      each->blocks.push_back(block);
  }
}

void Loops::findBody(Loop &loop, const ControlFlow &flow) {
  for (Loop *outer : enclosing[loop.header->id])
    outer->isInnermost = false;
  enclosing[loop.header->id].push_back(&loop);
  std::vector<Block *> work = loop.latches;
  while (!work.empty()) {
    const Block *block = work.back();
    work.pop_back();
    std::vector<Loop *> &known = enclosing[block->id];
    if (!known.empty() && known.back() == &loop)
      continue;
    known.push_back(&loop);
    std::ranges::copy(flow.predecessors(block), std::back_inserter(work));
  }
}

} // namespace rpl::ir
