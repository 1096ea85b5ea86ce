// Building algebraics while a program runs.
#pragma once

#include "rpl/Object/Algebraic.h"
#include "rpl/VM/Command.h"

namespace rpl {

/// Whether `object` is an algebraic whose outermost function is the named command.
inline bool isCallOf(const Value &object, std::string_view command) {
  if (!object.is(Kind::Algebraic))
    return false;
  const Value &function = object.as<Algebraic>().function;
  return function.is(Kind::Command) && function.asCommand().name == command;
}
inline bool isEquation(const Value &object) { return isCallOf(object, "="); }

/// The algebraic just as given. Raises "Insufficient memory" if, written out, it would be huge.
Value makeAlgebraic(Value function, std::vector<Value> operands);

/// `command` on operands of which some are symbolic. It works on both sides of an equation, and
/// makes HP's automatic simplifications, such as X*1 to X.
Value applySymbolically(Machine &machine, const Command &command, std::span<const Value> operands);

} // namespace rpl
