// DOLIST and DOSUBS may leave out their count where their function shows it.
#pragma once

#include "rpl/Object/Value.h"

#include <optional>

namespace rpl {

/// How many arguments a lone command or a program that begins with → takes; otherwise 1. Nothing
/// for a program that is a lone name, since that depends on what the name holds.
std::optional<int64_t> evidentArgumentCount(const Value &function);

} // namespace rpl
