// The hidden commands of the loops that stand for MAP and STREAM; see HiddenCommands.h.
#include "Containers.h"

namespace rpl::lifting {
namespace {

/// The other outcome calls MAP or STREAM itself, for which everything would be written back.
Node *speculateOnTest(Lowering &here, Node *test, bool likely) {
  if (test->isConstant() || here.hasFailed())
    return test;
  here.deoptimizeUnless(likely ? test : here.make.negate(test), here.site(), ExitReason::RareCase);
  return here.make.boolean(likely);
}

Node *areListAndProgram(Lowering &here) {
  Node *isList = here.make.is(here.level(2), types::List);
  return speculateOnTest(here, here.make.both(isList, here.make.is(here.level(1), Kind::Program)),
                         true);
}

Outcome pushTestOfList(Lowering &here, Node *test) {
  if (test->asBool() == true)
    here.narrowLevel(2, types::List);
  return here.finish(0, {test});
}

} // namespace

Outcome lowerCanMap(Lowering &here) { return pushTestOfList(here, areListAndProgram(here)); }

Outcome lowerCanStream(Lowering &here) {
  Node *test = areListAndProgram(here);
  if (test->asBool() != false) {
    Node *list = here.forkOnType(here.level(2), types::List);
    if (list == nullptr)
      return here.finish(0, {here.make.boolean(false)});
    here.interpretUnless(here.emit(Opcode::LessInt, {here.make.integer(0), sizeOf(here, list)}));
  }
  return pushTestOfList(here, test);
}

Outcome lowerIsList(Lowering &here) {
  return here.finish(0, {speculateOnTest(here, here.make.is(here.level(1), types::List), false)});
}

Outcome lowerCollect(Lowering &here) {
  const int count = here.stack.countAbove(here.level(2)).value_or(0) - 2;
  if (count < 0 || count > MaxListed)
    return Outcome::FallBack;
  here.stack.pull(count + 2);
  Symbol *symbol = here.symbolOf(here.level(1));
  assert(symbol != nullptr && "the frontend pushes the name just before");
  const int name = here.nameOf(*symbol);
  Node *list = here.narrowOrInterpret(here.variables.prepareWrite(name), types::List);
  interpretUnlessRoom(here, list, here.make.integer(count));
  here.pop(2);
  for (Node *item : here.pop(count)) {
    here.speculation.noteListItem(item);
    list = here.make.emit(Opcode::Append, types::List, {list, item});
  }
  here.variables.write(name, list);
  return here.next();
}

} // namespace rpl::lifting
