// What becomes of an undefined name once it has been pushed, judged by the words around it.
#pragma once

#include "Survey.h"

namespace rpl::checking {

enum class NameFlow : uint8_t {
  /// A command takes it, and nothing is left over: `MASS 2 *`.
  Operand,
  /// It stays on the stack, or what stands before it as if it were an argument does: `10 SQUARES`,
  /// `5 FACTORIAL 1 +`.
  Stranded,
  Unknown,
};

/// `pc` is that of the name.
NameFlow flowOf(const Survey &survey, const Code &code, uint32_t pc);

} // namespace rpl::checking
