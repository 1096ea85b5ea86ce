// GMP has no way to fail: it aborts if it gets no memory, and an exception from its allocator would
// leave its numbers half made. So the room for an operation is checked before GMP is called.
#pragma once

#include <cstdint>

namespace rpl {

/// The most memory that an operation takes at once, as a multiple of its largest number.
enum class Workspace : uint8_t {
  Sum = 1,
  /// With one short operand.
  ShortProduct = 2,
  /// Products, quotients, powers and roots.
  Product = 6,
  /// Conversions to and from digits, and common divisors.
  Conversion = 12,
  /// Modular powers and MPFR's functions, which keep tables of powers.
  Table = 80,
};

void requireLargeWorkspace(uint64_t bytes);

constexpr uint64_t bytesFor(Workspace operation, uint64_t bits) {
  return bits / 8 * static_cast<uint64_t>(operation);
}
constexpr bool isWorthChecking(Workspace operation, uint64_t bits) {
  return bytesFor(operation, bits) >= 16 << 10;
}

/// Raises "Insufficient memory" unless both the limit and the system have the room.
inline void requireWorkspace(Workspace operation, uint64_t bits) {
  if (isWorthChecking(operation, bits))
    requireLargeWorkspace(bytesFor(operation, bits));
}

} // namespace rpl
