// The limit on the process's heap.
//
// Counting every block in and out would slow each allocation, and miss those that libraries make.
// So objects only use up an allowance, and when that has run out the allocator is asked how much
// is really in use.
#pragma once

#include "rpl/Number/Blocks.h"

#include <atomic>
#include <cstddef>
#include <cstdint>

namespace rpl::memory {

constexpr size_t DefaultLimit = size_t{2} << 30;
constexpr size_t LeastLimit = size_t{16} << 20;

/// There is none at first, since a library shares the heap with its host. See also Budget.h.
void setLimit(size_t bytes);
size_t limit();

/// The bytes that may be allocated before the next measurement. Compiled code reads it.
inline std::atomic<int64_t> allowance = INT64_MAX;

/// Renews the allowance, or raises "Insufficient memory" if `wanted` more bytes would not fit.
void measure(size_t wanted);

/// Asks the allocator, which may take long.
size_t bytesInUse();
/// How often measure() has found too little room.
size_t refusalCount();

/// Uses up allowance, and leaves the measuring to the next charge. Gives what is left.
inline int64_t count(size_t bytes) {
  const int64_t left = allowance.load(std::memory_order_relaxed) - static_cast<int64_t>(bytes);
  allowance.store(left, std::memory_order_relaxed);
  return left;
}

/// To be called before allocating that much.
inline void charge(size_t bytes) {
  if (count(bytes) < 0) [[unlikely]]
    measure(bytes);
}

/// For when the system refuses memory to code that can neither go on nor be unwound. It calls
/// `onExhaustion`; if that is null or returns, the process ends with an error.
[[noreturn]] void exhausted();
inline void (*onExhaustion)() = nullptr;

/// While one exists, going past the limit raises no error but leaves the allowance negative.
class NonThrowingAllocation {
public:
  NonThrowingAllocation() { ++depth; }
  NonThrowingAllocation(const NonThrowingAllocation &) = delete;
  NonThrowingAllocation &operator=(const NonThrowingAllocation &) = delete;
  ~NonThrowingAllocation() { --depth; }
  static bool holds() { return depth != 0; }

private:
  static inline thread_local int depth = 0;
};

} // namespace rpl::memory
