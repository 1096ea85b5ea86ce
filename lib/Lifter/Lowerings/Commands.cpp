// From a command to its lowering.
#include "Numbers.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

/// It has no overload for that, but maps over them.
bool computesOnLists(const Command &command, std::span<const Type> arguments) {
  return command.mapsOverLists && familyOf(command.primitive) == PrimitiveFamily::Arithmetic &&
         std::ranges::count(arguments.last(command.argumentCount()), types::List) != 0;
}

} // namespace

Outcome lowerNone(Lowering & /*here*/) { return Outcome::FallBack; }

Outcome lowerInterpreted(Lowering &here) {
  // An attempt that often comes here is given up.
  if (here.frame().attempt != nullptr) {
    here.deoptimizeUnless(here.make.boolean(here.hasFailed()), here.site(), ExitReason::RareCase);
    return Outcome::FallBack;
  }
  if (!here.command().isHidden)
    here.remark(std::string(here.command().name) + " runs in the interpreter");
  here.interpret();
}

Outcome lowerCommand(Lowering &here) {
  static constexpr std::array Lowerings = {
#define PRIMITIVE(NAME, ...) lower##NAME,
#include "rpl/VM/Primitives.def"
  };
  const Command &command = here.command();
  if (Symbol *variable = here.instruction().symbol)
    here.interpretUnless(here.make.is(here.variables.read(*variable), Kind::Undefined));
  if (familyOf(command.primitive) != PrimitiveFamily::Generic) {
    here.stack.pull(command.argumentCount());
    // A lowering serves several languages, and may know kinds that this one's command does not
    // take.
    const size_t known = std::min(here.state().stack.size(), Overload::MaxArguments);
    const std::vector<Type> arguments = here.state().typesOfTop(known);
    if (const std::optional<Outcome> outcome = lowerExactly(here, arguments))
      return *outcome;
    if (!command.overloads.empty() && !mayHaveOverload(command, arguments) &&
        !computesOnLists(command, arguments))
      return Outcome::FallBack;
    here.stack.pull(operandCountOf(command.primitive));
  }
  return Lowerings[static_cast<size_t>(command.primitive)](here);
}

} // namespace rpl::lifting
