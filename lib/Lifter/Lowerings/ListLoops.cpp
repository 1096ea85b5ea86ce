// The hidden commands of the loops that stand for MAP, DOLIST and their kin; see HiddenCommands.h.
#include "Containers.h"

#include "rpl/VM/HiddenCommands.h"

namespace rpl::lifting {
namespace {

/// The other outcome calls the command itself, for which everything would be written back.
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

/// Level 1 is the count that the frontend has pushed. Under it lie a program, the count again
/// unless that is negative, and the lists.
Outcome testLists(Lowering &here, size_t listCount) {
  ir::Builder &make = here.make;
  const int64_t count = here.level(1)->bits;
  const size_t above = count < 0 ? 2 : 3;
  here.stack.pull(above + listCount);
  Node *test = make.is(here.level(2), Kind::Program);
  if (count > 0 && here.level(3)->asInt() != count)
    return Outcome::FallBack;
  for (size_t number = above + 1; number <= above + listCount; ++number)
    test = make.both(test, make.is(here.level(number), types::List));
  const std::optional<bool> holds = speculateOnTest(here, test, true)->asBool();
  if (!holds)
    return Outcome::FallBack;
  for (size_t number = above + 1; *holds && number <= above + listCount; ++number) {
    here.narrowLevel(number, types::List);
    if (number != above + 1)
      here.interpretUnless(here.emit(Opcode::EqualInt, {sizeOf(here, here.level(number)),
                                                        sizeOf(here, here.level(above + 1))}));
  }
  return here.finish(1, {make.boolean(*holds)});
}

Outcome recallWindow(Lowering &here, std::string_view name) {
  Node *value = here.variables.read(here.environment().symbols.internPrivate(name));
  return here.finish(0, {here.narrowOrInterpret(value, types::Int)});
}

} // namespace

Outcome lowerCanDoList(Lowering &here) { return testLists(here, std::abs(here.level(1)->bits)); }
Outcome lowerCanDoWindows(Lowering &here) { return testLists(here, 1); }

Outcome lowerCanDoSequence(Lowering &here) {
  constexpr size_t Bounds = 3;
  here.stack.pull(Bounds + 3);
  const Symbol *index = here.symbolOf(here.level(1));
  if (here.symbolOf(here.level(Bounds + 2)) != index)
    return Outcome::FallBack;
  ir::Builder &make = here.make;
  Node *term = here.level(Bounds + 3);
  Node *test = here.symbolOf(term) == index ? make.boolean(true)
                                            : make.is(term, Kind::Program | Kind::Algebraic);
  for (size_t number = 2; number < 2 + Bounds; ++number) {
    here.noteUse(here.level(number), AsInteger);
    test = make.both(test, make.is(here.level(number), kinds::RealNumber));
  }
  if (speculateOnTest(here, test, true)->asBool() != true)
    return Outcome::FallBack;
  return here.finish(1, {make.boolean(true)});
}

Outcome lowerMark(Lowering &here) { return lowerDepth(here); }

Outcome lowerGather(Lowering &here) {
  ir::Builder &make = here.make;
  Node *depth = here.narrowOrInterpret(here.level(2), types::Int);
  Node *hasRun = here.emit(Opcode::LessInt,
                           {make.integer(0), here.narrowOrInterpret(here.level(1), types::Int)});
  if (here.stack.countAbove(depth) == 2) {
    here.fallBackUnless(hasRun);
    return here.finish(2, {});
  }
  const Structure items = here.stack.likelyAbove(depth, 2);
  here.stack.spill(2);
  Node *count = here.emit(Opcode::SubInt, {here.emit(Opcode::StackDepth), depth});
  here.fallBackUnless(
      here.emit(Opcode::LessEqualInt, {here.emit(Opcode::FromBool, {hasRun}), count}));
  return gather(here, 2, count, depth, items);
}

Outcome lowerWindowNumber(Lowering &here) { return recallWindow(here, hidden::WindowNumber); }
Outcome lowerWindowCount(Lowering &here) { return recallWindow(here, hidden::WindowCount); }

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
