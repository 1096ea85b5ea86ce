// What the tools print about a run.
#pragma once

#include "rpl/VM/Machine.h"

#include <string>

namespace rpl {

enum ExitStatus : uint8_t { Success = 0, RunTimeError = 1, SyntaxOrUsageError = 2 };

/// The error with its place and the chain of calls, which it takes out of Machine::trace.
/// `fallbackPlace` stands in for the place if no frame has a source.
std::string describeError(Machine &machine, const Error &raised, std::string_view fallbackPlace);

/// Writes the stack to standard output, deepest first, with level numbers on a terminal.
void printStack(const Machine &machine);

/// The same for the prompt, where a deep stack or a long object is cut short, and a matrix is in
/// rows.
void showStack(const Machine &machine, std::string (*toText)(const Value &, const Modes &));

/// Flushes standard output. The exit status: an error, reported under `name`, if it was not
/// written.
int finishOutput(const std::string &name);

} // namespace rpl
