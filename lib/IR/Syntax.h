// What the printer and the parser of the IR must agree on.
#pragma once

#include "rpl/IR/IR.h"

namespace rpl::ir {

/// How a step of an exit is written: its word, then its number or pool entry, then its objects.
struct StepSyntax {
  enum Argument : uint8_t { Nothing, Number, PoolEntry };
  /// Marks a step whose number is its count of objects.
  static constexpr int Counted = -1;

  DeoptStep kind;
  std::string_view word;
  Argument argument;
  int objects;
};

constexpr std::array<StepSyntax, 19> StepSyntaxes = {{
    {DeoptStep::Array, "array", StepSyntax::Nothing, StepSyntax::Counted},
    {DeoptStep::Quantity, "quantity", StepSyntax::Nothing, 2},
    {DeoptStep::DecimalComplex, "complex", StepSyntax::Nothing, 2},
    {DeoptStep::Replaced, "replaced", StepSyntax::Nothing, 3},
    {DeoptStep::Product, "product", StepSyntax::Nothing, 3},
    {DeoptStep::Retry, "retry", StepSyntax::Nothing, 0},
    {DeoptStep::List, "list", StepSyntax::Nothing, StepSyntax::Counted},
    {DeoptStep::Quotient, "quotient", StepSyntax::Nothing, 2},
    {DeoptStep::Character, "character", StepSyntax::Nothing, 1},
    {DeoptStep::Held, "held", StepSyntax::Number, 0},
    {DeoptStep::Hold, "hold", StepSyntax::Number, 0},
    {DeoptStep::Set, "set", StepSyntax::PoolEntry, 1},
    {DeoptStep::Bind, "bind", StepSyntax::PoolEntry, 1},
    {DeoptStep::OpenScope, "scope", StepSyntax::Nothing, 0},
    {DeoptStep::At, "at", StepSyntax::Number, 0},
    {DeoptStep::Call, "enter", StepSyntax::PoolEntry, 0},
    {DeoptStep::Drop, "drop", StepSyntax::Nothing, 1},
    {DeoptStep::Saw, "saw", StepSyntax::Nothing, 1},
    {DeoptStep::Done, "done", StepSyntax::Nothing, 0},
}};

/// Whether a character may stand in a name that is not in quotes.
constexpr bool isNameCharacter(char character) {
  return static_cast<unsigned char>(character) > ' ' &&
         std::string_view("\"(),:;=[]{}\\").find(character) == std::string_view::npos;
}

} // namespace rpl::ir
