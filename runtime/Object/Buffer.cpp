#include "rpl/Object/Buffer.h"

#include "rpl/Number/Error.h"
#include "rpl/Number/Memory.h"

#include <bit>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace rpl {
namespace {

/// Filling a large block otherwise spends more time in page faults than in the program.
void preferHugePages(void *block, size_t bytes) {
  constexpr size_t WorthAsking = size_t{4} << 20;
  if (bytes < WorthAsking)
    return;
  // The advice must cover the whole mapping: a split one could no longer grow without a copy.
  const size_t intoPage = std::bit_cast<uintptr_t>(block) % getpagesize();
  madvise(static_cast<char *>(block) - intoPage, malloc_usable_size(block) + intoPage,
          MADV_HUGEPAGE);
}

} // namespace

void refuseLargeBuffer() {
  fail(ErrorCode::InsufficientMemory, "the object would be larger than 1 GiB");
}

void *growBlock(void *block, size_t before, size_t count, size_t elementSize) {
  if (count > MaxBufferBytes || count * elementSize > MaxBufferBytes)
    refuseLargeBuffer();
  memory::charge((count - before) * elementSize);
  void *resized = memory::reallocate(block, before * elementSize, count * elementSize);
  if (resized == nullptr)
    fail(ErrorCode::InsufficientMemory);
  preferHugePages(resized, count * elementSize);
  return resized;
}

} // namespace rpl
