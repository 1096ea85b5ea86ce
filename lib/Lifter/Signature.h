// The stack effects of programs that are inlined or entered, for the reader of remarks and of the
// IR. The code does not depend on them.
#pragma once

#include "FrameState.h"
#include "rpl/Lifter/Lift.h"

namespace rpl::lifting {

/// What a program has been seen to take and leave.
class Signature {
public:
  void begin(const FrameState &state) { entry = state.height; }
  /// An instruction uses the top `count` values.
  void noteOperands(const FrameState &state, size_t count);
  void noteReturn(const FrameState &state);
  [[nodiscard]] std::string describe() const;
  [[nodiscard]] StackTypes ownStack(const FrameState &state) const;

private:
  Height entry;
  /// Deepest first.
  std::vector<Type> arguments;
  std::vector<Type> results;
  bool returns = false;
  bool varies = false;
};

std::string describeEffect(std::span<const Type> arguments, std::span<const Type> results);

} // namespace rpl::lifting
