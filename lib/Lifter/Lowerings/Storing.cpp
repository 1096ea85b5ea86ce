// Storing, recalling and binding variables whose names are known.
#include "Numbers.h"
#include "rpl/VM/Listing.h"

namespace rpl::lifting {
namespace {

/// The name in that level, if it is a constant.
std::optional<int> nameAt(Lowering &here, size_t number) {
  Symbol *symbol = here.symbolOf(here.level(number));
  return symbol != nullptr ? std::optional(here.nameOf(*symbol)) : std::nullopt;
}

Node *recall(Lowering &here, Symbol &symbol) {
  return here.narrowOrInterpret(here.variables.read(symbol), kinds::Any);
}

/// STO+ and its like, which take the name on either side.
Outcome update(Lowering &here, Operator operation) {
  const bool nameIsFirst = !here.typeOf(here.level(1)).overlaps(Kind::Name);
  const std::optional<int> name = nameAt(here, nameIsFirst ? 2 : 1);
  if (!name)
    return Outcome::FallBack;
  Node *contents = here.variables.prepareWrite(*name);
  Node *result = nameIsFirst ? arithmetic(here, operation, contents, here.level(1))
                             : arithmetic(here, operation, here.level(2), contents);
  if (result == nullptr)
    return Outcome::FallBack;
  here.variables.write(*name, result);
  return here.finish(2, {});
}

Outcome updateByOne(Lowering &here, Operator operation) {
  const std::optional<int> name = nameAt(here, 1);
  Node *number = name ? asNumber(here, here.variables.prepareWrite(*name)) : nullptr;
  if (number == nullptr)
    return Outcome::FallBack;
  Node *result = arithmetic(here, operation, number, here.make.integer(1));
  here.variables.write(*name, result);
  return here.finish(1, {result});
}

} // namespace

Outcome lowerLocal(Lowering &here) {
  return here.finish(0, {recall(here, *here.instruction().symbol)});
}

Outcome lowerBind(Lowering &here) {
  const Instruction &instruction = here.instruction();
  here.stack.pull(instruction.number);
  here.variables.openScope({instruction.names, instruction.number}, here.pop(instruction.number));
  return here.next();
}

Outcome lowerRecall(Lowering &here) {
  Symbol *symbol = here.symbolOf(here.level(1));
  return here.finish(1, {symbol != nullptr ? recall(here, *symbol) : nullptr});
}

Outcome lowerStore(Lowering &here) {
  const std::optional<int> name = nameAt(here, 1);
  if (!name)
    return Outcome::FallBack;
  here.variables.prepareWrite(*name, /*readsContents=*/false);
  here.variables.write(*name, here.level(2));
  return here.finish(2, {});
}

Outcome lowerDefine(Lowering &here) {
  // An executable has only the programs of equations that stand right before it.
  const Value *equation = here.objectOf(here.level(1));
  const std::optional<Definition> defined =
      equation != nullptr && (&here.instruction())[-1].value.isIdenticalTo(*equation)
          ? findDefinitionIn(here.environment(), *equation)
          : std::nullopt;
  if (!defined)
    return Outcome::FallBack;
  const int name = here.nameOf(*defined->name);
  here.variables.prepareWrite(name, /*readsContents=*/false);
  here.variables.write(name, here.constant(defined->contents));
  return here.finish(1, {});
}

Outcome lowerStoreLocal(Lowering &here) {
  const std::optional<int> name = nameAt(here, 1);
  if (!name)
    return Outcome::FallBack;
  here.variables.storeLocal(*name, here.level(2));
  return here.finish(2, {});
}

Outcome lowerDeclareLocal(Lowering &here) {
  const std::optional<int> name = nameAt(here, 1);
  if (!name)
    return Outcome::FallBack;
  Node *contents = here.variables.load(*name).value;
  // A name that nothing is known about is most likely this scope's alone.
  if (contents->type == kinds::All && !here.hasFailed()) {
    here.deoptimizeUnless(here.make.is(contents, Kind::Undefined), here.site(),
                          ExitReason::Misspeculation);
    contents = here.make.undefined();
  }
  here.variables.storeLocal(*name, contents);
  return here.finish(1, {});
}

Outcome lowerStoreSum(Lowering &here) { return update(here, Operator::Add); }
Outcome lowerStoreDifference(Lowering &here) { return update(here, Operator::Subtract); }
Outcome lowerStoreProduct(Lowering &here) { return update(here, Operator::Multiply); }
Outcome lowerStoreQuotient(Lowering &here) { return update(here, Operator::Divide); }
Outcome lowerIncrement(Lowering &here) { return updateByOne(here, Operator::Add); }
Outcome lowerDecrement(Lowering &here) { return updateByOne(here, Operator::Subtract); }

} // namespace rpl::lifting
