// Arithmetic on whole lists of machine numbers, without a dispatch for each item.
#pragma once

#include "rpl/VM/Environment.h"

namespace rpl {

/// The list that mapping `command` over `arguments` gives, whose lists are of one length.
/// Undefined, having changed nothing, if any item needs the command itself.
Value mapOverNumbers(const Environment &environment, const Command &command,
                     std::span<const Value> arguments);

} // namespace rpl
