#pragma once

#include "rpl/Number/Memory.h"

#include <algorithm>

namespace rpl {

/// Raises the limit on memory while a file of variables is read or written. The limit is for the
/// program's objects, and variables that fit it must not be lost for want of room to work in.
class Headroom {
public:
  explicit Headroom(size_t textBytes) {
    // The variables, those read back beside them, and what gathers their elements meanwhile.
    constexpr size_t CopiesOfObjects = 5;
    constexpr size_t CopiesOfText = 4;
    if (depth++ == 0)
      programLimit = before;
    if (programLimit < SIZE_MAX / (2 * CopiesOfObjects))
      memory::setLimit(std::max(before, CopiesOfObjects * programLimit + CopiesOfText * textBytes));
  }
  Headroom(const Headroom &) = delete;
  Headroom &operator=(const Headroom &) = delete;
  ~Headroom() {
    --depth;
    if (memory::limit() != before)
      memory::setLimit(before);
  }

private:
  /// One within another does not multiply the limit again.
  static inline unsigned depth = 0;
  static inline size_t programLimit = 0;
  size_t before = memory::limit();
};

} // namespace rpl
