// Finds the stack effects of a source's programs, and what is wrong with them, without running any.
//
// The lifter cannot do this job: it speculates, and leaves to the interpreter whatever does not
// fit. A warning here rests on what is certain.
#pragma once

#include "rpl/VM/Machine.h"

#include <string>

namespace rpl {

struct CheckReport {
  /// A line for each program.
  std::string effects;
  std::string warnings;
};

CheckReport check(Machine &machine, const Value &mainCode);

} // namespace rpl
