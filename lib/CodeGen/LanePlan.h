// Finds the loops that can run several iterations at once, one in each lane of a vector.
//
// LLVM vectorises only loops without side exits, and a sum of integers or a division of reals has
// one that depends on the data. Here a group of iterations is computed, then checked, and only then
// stored. If a check fails in any lane, the plain loop goes on from the start of that group.
#pragma once

#include "rpl/IR/Loops.h"

#include <map>

namespace rpl::codegen {

struct LanePlan {
  enum class Role : uint8_t {
    /// The same in all iterations.
    Uniform,
    /// An integer that grows by one in each.
    Counter,
    /// A number or a truth value for each lane.
    Varying,
    /// A container that the loop changes.
    Container,
    /// An integer that is only added to, or a step on the way to its next value.
    Sum,
    /// A parameter that only exits use, such as a variable that each iteration sets anew.
    Unread,
  };

  const ir::Block *header = nullptr;
  /// Without the two branches.
  std::vector<const ir::Node *> body;
  /// The loop goes on while this is true. It compares a counter with a uniform limit.
  const ir::Node *test = nullptr;
  /// What the next iteration gets.
  std::vector<ir::Node *> next;
  std::map<const ir::Node *, Role> roles;
  bool hasStores = false;

  [[nodiscard]] Role roleOf(const ir::Node *node) const {
    const auto found = roles.find(node);
    return found == roles.end() ? Role::Uniform : found->second;
  }
};

/// `hasWideIntegers` says that the processor can multiply and order integers in vectors.
std::optional<LanePlan> planLanes(const ir::Loop &loop, bool hasWideIntegers);

} // namespace rpl::codegen
