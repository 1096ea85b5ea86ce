// Writes the commands that apply a program to a list as loops of bytecode. The compiler can then
// inline the program, and a deoptimisation within it has a frame to return to.
#pragma once

#include "rpl/Object/Program.h"
#include "rpl/VM/CodeBuilder.h"
#include "rpl/VM/Environment.h"

namespace rpl {

/// Emits a command, or a test and the loop that stands for it where the test holds. `before` are
/// the words that run straight into it, from which the loop takes its count or its name.
void emitCommand(CodeBuilder &builder, Environment &environment, const Command &command,
                 std::span<const Word> before);

} // namespace rpl
