#pragma once

#include "rpl/Object/Algebraic.h"
#include "rpl/VM/CommandTable.h"

#include <optional>

namespace rpl {

class Environment;

/// Whether `object` is an algebraic whose outermost function is the named command.
inline bool isCallOf(const Value &object, std::string_view command) {
  if (!object.is(Kind::Algebraic))
    return false;
  const Value &function = object.as<Algebraic>().function;
  return function.is(Kind::Command) && function.asCommand().name == command;
}
inline bool isEquation(const Value &object) { return isCallOf(object, "="); }

/// 'a-b' for 'a=b': what ROOT evaluates. The equation keeps it, so that its code can turn hot.
inline const Value &differenceOfSides(const CommandTable &commands, const Value &equation) {
  assert(isEquation(equation));
  const auto &sides = equation.as<Algebraic>();
  if (!sides.difference.isDefined())
    sides.difference = Value::of(Algebraic{Value::command(commands.get("-")), sides.operands, {}});
  return sides.difference;
}

/// What DEFINE stores: a formula for 'A=…', and a program for 'F(x)=…'.
struct Definition {
  Symbol *name;
  Value contents;
};
/// Raises DEFINE's errors. The equation keeps the program, so that it is the same each time and an
/// executable can have code for it.
Definition definitionIn(Environment &environment, const Value &equation);
/// Nothing where that would be an error.
std::optional<Definition> findDefinitionIn(Environment &environment, const Value &object);

} // namespace rpl
