#include "rpl/Commands/Debugging.h"

#include "rpl/VM/Screen.h"

namespace rpl {

Debugger &debuggerOf(Machine &machine) {
  if (machine.debugger == nullptr)
    fail(ErrorCode::Unsupported, "there is no debugger");
  return *machine.debugger;
}

CommandBuilder addHalting(CommandTable &table, std::string_view name) {
  return table
      .add(name, "->", "Suspends the program and takes command lines from standard input.",
           [](Machine &machine) { debuggerOf(machine).halt(); })
      .primitive(Primitive::Interpreted);
}

CommandBuilder addResuming(CommandTable &table, std::string_view name, Debugger::Pace pace) {
  const char *help = pace == Debugger::Pace::Run ? "Lets the halted program go on, if there is one."
                     : pace == Debugger::Pace::StepOver
                         ? "Runs the next word of the halted program."
                         : "Like SST, but halts inside a program it calls.";
  return table.add(name, "->", help)
      .on([pace](Machine &machine) {
        if (!machine.hasScreen() || !std::exchange(machine.screen().awaitsContinue, false))
          debuggerOf(machine).resume(pace);
      })
      .primitive(Primitive::Interpreted);
}

CommandBuilder addKilling(CommandTable &table, std::string_view name) {
  return table
      .add(name, "->", "Ends every program, also those that are halted.",
           [] { fail(ErrorCode::Killed); })
      .neverReturns()
      .primitive(Primitive::Interpreted);
}

} // namespace rpl
