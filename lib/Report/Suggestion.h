#pragma once

#include "rpl/VM/Machine.h"

#include <string>

namespace rpl {

/// A note on the undefined name, among those near an error, that is one slip away from a command.
/// Empty if there is none.
std::string suggestCommand(Machine &machine, const Error &error, std::span<const TracePoint> trace);

} // namespace rpl
