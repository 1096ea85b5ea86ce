// What the helpers that allocate share.
#pragma once

#include "rpl/Object/Value.h"

#include <exception>

namespace rpl {

inline HeapObject *detached(Value value) {
  return std::bit_cast<HeapObject *>(std::move(value).detach());
}

/// Compiled code checks the limits on size and memory, so only the system itself can refuse here.
template <typename Body>
auto allocating(Body body) noexcept {
  const memory::NonThrowingAllocation nonThrowing;
  try {
    return body();
  } catch (const std::exception &) { // NOLINT(bugprone-empty-catch)
    // Dealt with below: a jump must not leave a handler.
  }
  memory::exhausted();
}

template <typename T>
const T &contentsOf(const HeapObject *object) {
  return static_cast<const Boxed<T> *>(object)->contents;
}

} // namespace rpl
