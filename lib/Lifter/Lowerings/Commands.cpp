// From a command to its lowering.
#include "Lowerings.h"

namespace rpl::lifting {

Outcome lowerNone(Lowering & /*here*/) { return Outcome::FallBack; }

Outcome lowerInterpreted(Lowering &here) {
  here.remark(std::string(here.command().name) + " runs in the interpreter");
  here.interpret();
}

Outcome lowerCommand(Lowering &here) {
  static constexpr std::array Lowerings = {
#define PRIMITIVE(NAME, ...) lower##NAME,
#include "rpl/VM/Primitives.def"
  };
  const Command &command = here.command();
  if (familyOf(command.primitive) != PrimitiveFamily::Generic) {
    here.stack.pull(command.argumentCount());
    // A lowering serves several languages, and may know kinds that this one's command does not
    // take.
    const size_t known = std::min(here.state().stack.size(), Overload::MaxArguments);
    if (!command.overloads.empty() && !mayHaveOverload(command, here.state().typesOfTop(known)))
      return Outcome::FallBack;
    here.stack.pull(operandCountOf(command.primitive));
  }
  return Lowerings[static_cast<size_t>(command.primitive)](here);
}

} // namespace rpl::lifting
