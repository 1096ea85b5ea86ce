// Finds the stack effects of a source's programs, and what is wrong with them, without running any.
//
// The lifter cannot do this job: it speculates, and leaves to the interpreter whatever does not
// fit. A warning here rests on what is certain.
#pragma once

#include "rpl/Source/Diagnostic.h"
#include "rpl/Source/Mentions.h"
#include "rpl/VM/Machine.h"

#include <string>

namespace rpl {

struct ProgramEffect {
  std::shared_ptr<const SourceFile> source;
  uint32_t offset = 0;
  /// Empty if it is stored in no variable.
  std::string name;
  /// Such as ( int -> real ), or why it has none.
  std::string effect;
};

/// Each warning, here and below, has its source.
struct CheckReport {
  std::vector<ProgramEffect> effects;
  std::vector<Diagnostic> warnings;
};

CheckReport check(Machine &machine, const Value &mainCode);

/// Warns of names that nothing stores or binds. Such a name is also a good symbol, so unlike the
/// other warnings these rest on what is likely.
std::vector<Diagnostic> findSlips(Machine &machine, const Value &mainCode,
                                  std::span<const FileMentions> files);

} // namespace rpl
