// Steps that the sessions of several languages take.
#pragma once

#include "rpl/Session/Session.h"
#include "rpl/Source/SourceFile.h"

namespace rpl {

using Source = std::shared_ptr<const SourceFile>;

/// The files to load, and then the program.
std::vector<Source> sourcesOf(const Script &script);

/// Runs a Code. A command that ends the program, such as KILL, is no error.
void runUntilStopped(Machine &machine, const Value &code);

} // namespace rpl
