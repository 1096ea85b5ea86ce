#include "Workspace.h"

#include "rpl/Number/BigInt.h"
#include "rpl/Number/Error.h"
#include "rpl/Number/Memory.h"

#include <cstdlib>
#include <gmp.h>

namespace rpl {
namespace {

void *reallocate(void *block, size_t before, size_t bytes) {
  memory::count(bytes > before ? bytes - before : 0);
  void *resized = memory::reallocate(block, before, bytes);
  if (resized == nullptr)
    memory::exhausted();
  return resized;
}

void *allocate(size_t bytes) {
  memory::count(bytes);
  void *block = memory::allocate(bytes);
  if (block == nullptr)
    memory::exhausted();
  return block;
}

} // namespace

void requireLargeWorkspace(uint64_t bytes) {
  constexpr uint64_t WorthProbing = 1 << 20;
  memory::charge(bytes);
  if (bytes < WorthProbing && memory::limit() != SIZE_MAX)
    return;
  // Without volatile, the compiler would drop the pair of calls.
  void *volatile probe = std::malloc(bytes);
  if (probe == nullptr)
    fail(ErrorCode::InsufficientMemory, "the system has no room for so large a number");
  std::free(probe);
}

void countBigNumberMemory() { mp_set_memory_functions(allocate, reallocate, memory::release); }

} // namespace rpl
