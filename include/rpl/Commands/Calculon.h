// The operators and functions of Calculon's expressions, and what its instructions are made of.
#pragma once

#include "rpl/Object/Value.h"
#include "rpl/VM/Dialect.h"

#include <string>

namespace rpl {

class CommandTable;

namespace calculon {

constexpr Dialect TheDialect{
    .name = "calculon", .arithmetic = {}, .testsMustBeReal = true, .hasMatrixAlgebra = false};

/// Expressions call the commands of this family by name.
constexpr std::string_view FunctionFamily = "Functions";

/// The commands that only the frontend emits. Errors name them without the #.
namespace hidden {
constexpr std::string_view Store = "#store";
constexpr std::string_view Get = "#index";
constexpr std::string_view Put = "#move";
constexpr std::string_view Negate = "#-";
/// Takes a number and a Unit, and gives the number in those units.
constexpr std::string_view WithUnits = "#unit";
constexpr std::string_view Call = "#call";
constexpr std::string_view Throw = "#throw";
constexpr std::string_view Unwind = "#trap";
constexpr std::string_view Swap = "#swap";
constexpr std::string_view Drop = "#drop";
constexpr std::string_view CopyTwo = "#copy";
/// The twin of sin, cos or tan that takes a plain number for degrees.
inline std::string inDegrees(std::string_view function) {
  return "#" + std::string(function) + " deg";
}
} // namespace hidden

void addCommands(CommandTable &table);

/// A number with its units, as an expression would have it.
std::string toText(const Value &result);

} // namespace calculon
} // namespace rpl
