// Ranges within strings and lists, for SUB and REPL.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace rpl {

struct Slice {
  size_t start;
  size_t count;
};

/// Rounds a position and brings it within 0 to `size`.
inline size_t clampPosition(double position, size_t size) {
  return position > 0
             ? static_cast<size_t>(std::min(std::round(position), static_cast<double>(size)))
             : 0;
}

/// The elements from `first` to `last`, counted from 1, that exist among `size`.
inline Slice sliceOf(double first, double last, size_t size) {
  const size_t start = clampPosition(first - 1, size);
  return {start, std::max(start, clampPosition(last, size)) - start};
}

} // namespace rpl
