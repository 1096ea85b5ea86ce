// LASTARG. The dispatcher keeps nothing: the frontend puts a hidden command before each command
// whose arguments a LASTARG may ask for.
#include "Arguments.h"
#include "Families.h"
#include "rpl/VM/HiddenCommands.h"

namespace rpl {

void addLastArgumentCommands(CommandTable &table) {
  table.beginFamily("Stack");
  table
      .add("LASTARG", "-> arguments", "Pushes the arguments of the last command that took any.",
           [](Machine &machine) {
             if (!machine.modes.keepsLastArguments)
               fail(ErrorCode::LastArgumentsDisabled);
             pushAll(machine.stack, machine.lastArguments);
           })
      .leavesVarying()
      .alias("LAST")
      .example("3 4 + LASTARG ==> 7 ;; 3 ;; 4");
  for (size_t count = 1; count <= hidden::Keep.size(); ++count)
    table.addHidden(hidden::Keep[count - 1]).onlyObserves().on([count](Machine &machine) {
      const auto arguments = machine.stack.top(machine.stack.depth() < count ? 0 : count);
      machine.lastArguments.assign(arguments.begin(), arguments.end());
    });
}

} // namespace rpl
