// The words of VC. A vector is a List, so that each coordinate stays an integer or a real.
#pragma once

#include "rpl/Object/Modes.h"
#include "rpl/Object/Value.h"
#include "rpl/VM/Dialect.h"

#include <string>

namespace rpl {

class CommandTable;

namespace vc {

constexpr Dialect TheDialect{.name = "vc",
                             .arithmetic = {},
                             .listEvaluation = ListEvaluation::Leave,
                             .plusJoinsLists = false,
                             .namesRunOnlyPrograms = true,
                             .hasMatrixAlgebra = false};

/// The words of these families give an Int for a truth value, so that a branch can take it as it
/// is. Those of the second take such Ints too. The frontend converts.
constexpr std::string_view TestFamily = "Tests";
constexpr std::string_view LogicFamily = "Logic";

/// The commands that only the frontend emits. Errors name them without the #.
namespace hidden {
constexpr std::string_view Store = "#def";
constexpr std::string_view StoreLocal = "#local def";
constexpr std::string_view DeclareLocal = "#local";
constexpr std::string_view ToBoolean = "#test";
constexpr std::string_view FromBoolean = "#condition";
constexpr std::string_view Count = "#repeat";
constexpr std::string_view Index = "#index";
/// These two count from 1.
constexpr std::string_view Get = "#coordinate";
constexpr std::string_view Put = "#coordinate def";
constexpr std::string_view Run = "#run";
constexpr std::string_view Depth = "#[";
constexpr std::string_view MakeVector = "#]";
constexpr std::string_view Swap = "#swap";
constexpr std::string_view Rotate = "#ifelse";
constexpr std::string_view Duplicate = "#dup";
constexpr std::string_view Drop = "#drop";
constexpr std::string_view Increment = "#increment";
constexpr std::string_view StrayBreak = "#break";
} // namespace hidden

void addCommands(CommandTable &table);

/// The item as = prints it.
std::string toText(const Value &item, const Modes &modes);

} // namespace vc
} // namespace rpl
