#pragma once

#include "rpl/IR/IR.h"

#include <algorithm>

namespace rpl::ir {

/// The integers that a value may be.
struct Range {
  /// Wide enough for any sum or product of two bounds.
  using Bound = __int128_t;

  Bound least = INT64_MIN;
  Bound most = INT64_MAX;

  static Range nothing() { return {1, 0}; }
  [[nodiscard]] bool isEmpty() const { return least > most; }
  [[nodiscard]] bool fits() const { return least >= INT64_MIN && most <= INT64_MAX; }
  [[nodiscard]] bool isWithin(Bound limit) const { return least >= -limit && most <= limit; }
  [[nodiscard]] bool excludes(Bound value) const { return value < least || value > most; }
  [[nodiscard]] Range meet(Range other) const {
    return {std::max(least, other.least), std::min(most, other.most)};
  }
  [[nodiscard]] Range join(Range other) const {
    return isEmpty()         ? other
           : other.isEmpty() ? *this
                             : Range{std::min(least, other.least), std::max(most, other.most)};
  }
  friend bool operator==(Range, Range) = default;
};

/// The range of each integer of a function, where it is defined.
class Ranges {
public:
  explicit Ranges(Function &function);
  /// Nothing is known of a node that was made later.
  [[nodiscard]] Range of(const Node *value) const;

private:
  std::vector<Range> ranges;
};

} // namespace rpl::ir
