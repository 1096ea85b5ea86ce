// Generic code, for the paths on which no lowering applies.
//
// A command gets its arguments on the real stack and runs in the runtime, and the code around it
// stays compiled. How much else has to leave the registers follows from the command's effects on
// arguments of the types at hand.
#pragma once

#include "ErrorHandlers.h"
#include "VirtualStack.h"
#include "rpl/VM/Resolution.h"

namespace rpl::lifting {

class RuntimeCalls {
public:
  RuntimeCalls(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
               OpenLoops &loops, VirtualStack &stack, Variables &variables, ErrorHandlers &handlers)
      : job(job), cursor(cursor), guards(guards), speculation(speculation), loops(loops),
        stack(stack), variables(variables), handlers(handlers) {}

  // Both hand the path on.
  /// Does the current instruction, whatever it is.
  void runInstruction();
  /// For a caller that knows more about the command than its overloads declare.
  void runCommand(const Command &command, const Prediction &prediction);

private:
  Prediction speculateOnEffects(const Command &command, std::vector<Type> arguments);
  void runOnOperands(const Command &command, std::span<const Type> results);
  /// Returns whether a failure goes to a compiled handler.
  bool emitCommand(const Command &command, const HeldArguments &held);
  void popResults(std::span<const Type> types);
  void interpret(const std::string &why);

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  OpenLoops &loops;
  VirtualStack &stack;
  Variables &variables;
  ErrorHandlers &handlers;
};

} // namespace rpl::lifting
