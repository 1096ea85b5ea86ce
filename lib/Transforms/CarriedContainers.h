// The containers that go round a loop: from a parameter of its header, through changes, back to it.
#pragma once

#include "Preheader.h"

namespace rpl::ir {

struct Carried {
  /// Among the header's parameters.
  size_t position = 0;
  std::vector<Node *> changes;
  /// Of what is put in or appended.
  Type items;
  int64_t appends = 0;
  bool hasNestedPut = false;
};

class CarriedContainers {
public:
  explicit CarriedContainers(const Preheader &preheader);

  [[nodiscard]] const std::deque<Carried> &all() const { return carried; }
  /// The container of which the value is a state, or null.
  [[nodiscard]] const Carried *of(const Node *value) const;

private:
  std::deque<Carried> carried;
  std::map<const Node *, Carried *> carriers;
};

} // namespace rpl::ir
