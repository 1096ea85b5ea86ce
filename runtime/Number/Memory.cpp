#include "rpl/Number/Memory.h"

#include "rpl/Number/Error.h"

#include <cstdio>
#include <cstdlib>
#include <malloc.h>
#include <sys/resource.h>

// Null unless a sanitizer is linked in, whose allocator mallinfo2 does not see.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] size_t __sanitizer_get_current_allocated_bytes();

namespace rpl::memory {
namespace {

size_t mostBytes = SIZE_MAX;
/// The last measurement was over the limit, and no error has been raised for it.
bool owesError = false;
size_t refusals = 0;

/// How far the heap can grow between two measurements.
size_t interval() { return mostBytes / 16; }

/// Asking the allocator takes time in proportion to its free blocks, so first try an upper bound:
/// no buffer has more untouched room than contents.
size_t estimateOfUse(size_t wanted) {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const size_t bound = 2 * static_cast<size_t>(usage.ru_maxrss) * 1024;
  return __sanitizer_get_current_allocated_bytes == nullptr &&
                 bound + wanted + interval() <= mostBytes
             ? bound
             : bytesInUse();
}

} // namespace

size_t bytesInUse() {
  if (__sanitizer_get_current_allocated_bytes != nullptr)
    return __sanitizer_get_current_allocated_bytes();
  freeKeptBlocks();
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

size_t refusalCount() { return refusals; }

void setLimit(size_t bytes) {
  mostBytes = bytes;
  allowance = static_cast<int64_t>(interval());
}

size_t limit() { return mostBytes; }

void measure(size_t wanted) {
  if (owesError && NonThrowingAllocation::holds())
    return;
  const size_t used = estimateOfUse(wanted);
  owesError = used + wanted > mostBytes;
  if (!owesError) {
    allowance = static_cast<int64_t>(interval());
    return;
  }
  ++refusals;
  if (NonThrowingAllocation::holds())
    return;
  owesError = false;
  // A handler needs a little room to read the error and to free what it can.
  constexpr int64_t RoomForHandlers = int64_t{64} << 10;
  allowance = used < mostBytes + 2 * interval() ? RoomForHandlers : 0;
  fail(ErrorCode::InsufficientMemory,
       "the limit is " + std::to_string(mostBytes >> 20) + " MiB; --max-memory sets it");
}

void exhausted() {
  if (onExhaustion != nullptr)
    onExhaustion();
  std::fflush(stdout);
  std::fprintf(stderr, "error: %s\n", errorMessage(ErrorCode::InsufficientMemory));
  std::_Exit(1);
}

} // namespace rpl::memory
