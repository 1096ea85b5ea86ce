#include "rpl/Number/Blocks.h"

#include <algorithm>
#include <cstring>

// Null unless a sanitizer is linked in, which must see each block released.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] size_t __sanitizer_get_current_allocated_bytes();

namespace rpl::memory {

using detail::bytesOfClass;
using detail::freeLists;
using detail::sizeClassOf;

void keepReleasedBlocks() {
  // Most objects are of the first few sizes.
  constexpr size_t BytesOfCommonSize = size_t{8} << 20;
  constexpr size_t BytesOfRareSize = size_t{256} << 10;
  constexpr size_t CommonSizes = 8;
  if (__sanitizer_get_current_allocated_bytes != nullptr)
    return;
  freeKeptBlocks();
  for (size_t sizeClass = 0; sizeClass < freeLists.size(); ++sizeClass)
    freeLists[sizeClass].room =
        (sizeClass < CommonSizes ? BytesOfCommonSize : BytesOfRareSize) / bytesOfClass(sizeClass);
}

void freeKeptBlocks() {
  for (size_t sizeClass = 0; sizeClass < freeLists.size(); ++sizeClass)
    while (freeLists[sizeClass].first != nullptr)
      std::free(allocate(bytesOfClass(sizeClass)));
}

void *reallocate(void *block, size_t before, size_t bytes) {
  if (block == nullptr)
    return allocate(bytes);
  if (sizeClassOf(bytes) == sizeClassOf(before))
    return block;
  if (sizeClassOf(before) >= freeLists.size())
    return std::realloc(block, bytesOfClass(sizeClassOf(bytes)));
  void *moved = allocate(bytes);
  if (moved != nullptr) {
    std::memcpy(moved, block, std::min(before, bytes));
    release(block, before);
  }
  return moved;
}

} // namespace rpl::memory
