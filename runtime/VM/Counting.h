// The rules of FOR and START loops, for numbers of any kind.
#pragma once

#include "rpl/VM/Code.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// Pops the start and the end and opens the loop's scope. False if the loop is not to run.
bool beginCount(Machine &machine, const Counting &counting);
/// Adds `step` to the counter. False if the loop is done.
bool advanceCount(Machine &machine, const Counting &counting, const Value &step);
/// Turns a name or an algebraic at that level into a number; any other non-number is an error.
void requireNumberAt(Machine &machine, size_t level);

} // namespace rpl
