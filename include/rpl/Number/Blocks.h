// Blocks of memory for objects and their elements.
//
// Programs make and drop small objects all the time, so a small block that is released waits in a
// list for the next request of its size. Each is still a block of malloc's: the limit on memory
// sees it, and realloc may grow it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdlib>

namespace rpl::memory {

namespace detail {

struct FreeList {
  void *first = nullptr;
  /// How many more blocks it takes.
  size_t room = 0;
};

/// The sizes are those that malloc would round to anyway: 8, 24, 40 and so on.
constexpr size_t sizeClassOf(size_t bytes) { return (bytes + 7) / 16; }
constexpr size_t bytesOfClass(size_t sizeClass) { return sizeClass * 16 + 8; }

inline std::array<FreeList, 66> freeLists;

} // namespace detail

/// Until this is called no block is kept, so a library needs no lock for its host's threads.
void keepReleasedBlocks();
/// Gives the blocks that are waiting back to malloc.
void freeKeptBlocks();

/// Null if the system has no more.
inline void *allocate(size_t bytes) {
  const size_t sizeClass = detail::sizeClassOf(bytes);
  if (sizeClass < detail::freeLists.size())
    if (detail::FreeList &list = detail::freeLists[sizeClass]; void *block = list.first) {
      list.first = *static_cast<void **>(block);
      ++list.room;
      return block;
    }
  return std::malloc(detail::bytesOfClass(sizeClass));
}

/// `bytes` is what was asked for. The block is not null.
inline void release(void *block, size_t bytes) noexcept {
  const size_t sizeClass = detail::sizeClassOf(bytes);
  if (sizeClass >= detail::freeLists.size() || detail::freeLists[sizeClass].room == 0)
    return std::free(block);
  detail::FreeList &list = detail::freeLists[sizeClass];
  *static_cast<void **>(block) = list.first;
  list.first = block;
  --list.room;
}

/// As realloc, for a block of `before` bytes or null.
void *reallocate(void *block, size_t before, size_t bytes);

} // namespace rpl::memory
