// What RPL's prompt shows beside the stack.
#pragma once

#include "rpl/Source/Mentions.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// As "STD HEX RAD approximate".
std::string listModes(const Machine &machine);

/// The modes that differ from the `first` list, and the directory unless it is HOME.
std::string changedModes(const Machine &machine, const std::string &first);

/// A note on each undefined name of a line that is a command in another case.
std::string noteOnLowerCase(Machine &machine, std::span<const Mention> mentions);

} // namespace rpl
