#include "OpenLoops.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {

void OpenLoops::closeOutside(int depth, uint32_t pc) {
  while (!loops.empty() && loops.back().depth == depth &&
         (!loops.back().region->contains(pc) || loops.back().region->begin == pc))
    loops.pop_back();
}

Loop *OpenLoops::find(int depth, uint32_t header) {
  for (Loop &loop : std::views::reverse(loops))
    if (loop.depth == depth && loop.region->begin == header)
      return &loop;
  return nullptr;
}

void OpenLoops::notePop(int epoch, int offset) {
  for (Loop &loop : loops)
    if (const Height &entry = loop.entry.height; entry.epoch == epoch && entry.offset > offset)
      loop.reach = std::max<size_t>(loop.reach, entry.offset - offset);
}

void OpenLoops::noteLoad(int name, size_t scopeCount) {
  for (const Loop &loop : loops)
    if (!*loop.assumed->isOpaque && scopeCount <= loop.entry.scopes.size())
      assumptions.include(loop.assumed->cells, name);
}

void OpenLoops::noteUnknownCode() {
  for (const Loop &loop : loops)
    assumptions.set(loop.assumed->isOpaque);
}

} // namespace rpl::lifting
