#include "RuntimeCalls.h"

#include "rpl/VM/Listing.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

std::string describeOperands(std::span<const Type> types) {
  std::string text;
  for (const Type type : types)
    text += (text.empty() ? " on " : ", ") +
            (std::popcount(type.bits) > 4 ? "a value of unknown type" : ir::toString(type));
  return text;
}

} // namespace

void RuntimeCalls::runInstruction() {
  const Instruction &instruction = cursor.instruction();
  if (instruction.op != Op::Command && instruction.op != Op::Name && instruction.op != Op::Apply)
    guards.deoptimize(ExitReason::Interpreted);
  speculation.pruneIfUnreached();
  if (instruction.op != Op::Command)
    return interpret("what it runs is not known");

  const Command &command = instruction.value.asCommand();
  if (command.overloads.empty())
    guards.deoptimize(ExitReason::Interpreted);
  if (!command.hasFixedArgumentCount())
    return interpret("its number of arguments varies");
  stack.pull(command.argumentCount());
  const std::vector<Type> arguments = cursor.state.typesOfTop(command.argumentCount());
  const Prediction prediction = speculateOnEffects(command, arguments);
  // What remains of an unknown type after the likely ones is not worth writing everything back for.
  if (prediction.effects != Effects::OnOperands && cursor.state.isRefined() &&
      !speculation.hasFailed(cursor.site()))
    guards.deoptimize(ExitReason::RareCase);
  if (prediction.effects == Effects::OnEverything)
    return interpret("it may use variables or run programs");

  if (!command.isHidden)
    cursor.remark(
        std::string(command.name) + " stays generic" + describeOperands(arguments) +
        (prediction.effects == Effects::OnStack ? ": its stack effect is not known" : ""));
  runCommand(command, prediction);
}

/// An argument of unknown type is seldom one of the kinds that give a command wider effects, so a
/// guard against those keeps everything else in registers.
Prediction RuntimeCalls::speculateOnEffects(const Command &command, std::vector<Type> arguments) {
  Prediction prediction = predict(command, arguments);
  const Site site = cursor.site(Site::Subject::Arguments, 1);
  if (prediction.effects == Effects::OnOperands || speculation.failuresAt(site) != 0)
    return prediction;
  for (const Type unlikely :
       {kinds::Symbolic | Kind::Program | Kind::Command | Kind::Directory,
        Kind::Tagged | Kind::Unit | Kind::Angle, Type(Kind::List), kinds::Array}) {
    for (Type &type : arguments)
      if (!type.within(unlikely))
        type = type - unlikely;
    Prediction simpler = predict(command, arguments);
    if (simpler.effects != Effects::OnOperands)
      continue;
    for (size_t index = 0; index < arguments.size(); ++index)
      guards.deoptimizeUnless(
          cursor.make.is(cursor.state.level(arguments.size() - index), arguments[index]), site,
          ExitReason::RareCase);
    return simpler;
  }
  return prediction;
}

void RuntimeCalls::runCommand(const Command &command, const Prediction &prediction) {
  assert(prediction.effects != Effects::OnEverything && !cursor.state.isCommitted());
  if (prediction.effects == Effects::OnOperands)
    return runOnOperands(command, prediction.results);
  stack.spill();
  stack.forgetHeight();
  if (Type &likelyTop = cursor.state.height.likelyTop;
      likelyTop.empty() && !prediction.results.empty())
    likelyTop = prediction.results.back();
  emitCommand(command, {});
  cursor.next();
}

void RuntimeCalls::runOnOperands(const Command &command, std::span<const Type> results) {
  FrameState &state = cursor.state;
  const std::vector<Node *> arguments = state.pop(command.argumentCount());
  for (Node *argument : arguments)
    cursor.emit(Opcode::StackPush, {argument});
  // In `L x + 'L' STO` the variable need not keep the list that the command is changing.
  HeldArguments held{arguments};
  if (const Instruction *following = &cursor.instruction() + 1;
      !arguments.empty() && !results.empty() && startsStore(following))
    held.lender = job.pool.add(following->value.asName());
  const bool isCaught = emitCommand(command, held);

  // A command declares what it gives with binary reals, and with decimals that is only likely.
  const bool isDecimal = job.model.isDecimal();
  popResults(isDecimal ? std::vector(results.size(), kinds::Any)
                       : std::vector(results.begin(), results.end()));
  if (held.lender != Node::NotPooled && !isCaught) {
    Variable *lender = state.findLocal(held.lender);
    lender = lender != nullptr ? lender : state.findCell(held.lender);
    if (lender != nullptr && lender->value == arguments.front() &&
        ir::isCounted(lender->value->type))
      lender->value = state.level(1);
  }
  for (size_t number = 1; number <= results.size(); ++number) {
    Type likely = number == 1 ? cursor.instruction().resultKinds : Type();
    if (isDecimal && likely.empty())
      likely = job.model.resultKinds(results[results.size() - number]) - Kind::BigDecimal;
    speculation.speculateOnResult(state.level(number), cursor.site(Site::Subject::Result, number),
                                  {likely, {}});
  }
  cursor.next();
}

bool RuntimeCalls::emitCommand(const Command &command, const HeldArguments &held) {
  cursor.state.commit();
  Node *succeeded = cursor.emit(Opcode::Command, {cursor.constant(Value::command(command))});
  if (!handlers.areInReach() || job.machine.dialect.failureMayDropArguments) {
    guards.deoptimizeUnless(succeeded,
                            guards.exitAfter(cursor.site(), ExitReason::Interpreted, held));
    return false;
  }
  FrameState failed = cursor.splitOff(succeeded);
  FrameState passed = cursor.suspend();
  cursor.resume(std::move(failed));
  std::vector<Type> types;
  for (const Node *argument : held.values)
    types.push_back(argument->type);
  popResults(types);
  Node *isCatchable = cursor.emit(Opcode::ErrorCatch);
  guards.deoptimizeUnless(isCatchable, guards.exitAfter(cursor.site(), ExitReason::Interpreted));
  untilPathEnds([&] { handlers.jumpToHandler(); });
  cursor.resume(std::move(passed));
  return true;
}

/// Takes what the runtime has left on the real stack. The types are deepest first.
void RuntimeCalls::popResults(std::span<const Type> types) {
  std::vector<Node *> popped;
  for (const Type type : std::views::reverse(types))
    popped.push_back(cursor.make.emit(Opcode::StackPop, type));
  for (Node *value : std::views::reverse(popped))
    cursor.state.push(value);
}

void RuntimeCalls::interpret(const std::string &why) {
  const Activation &frame = *cursor.frame;
  cursor.remark(describe(cursor.instruction()) + " stays generic: " + why);
  speculation.noteUnknownCode();
  variables.makeScopesVisible();
  loops.noteUnknownCode();
  stack.spill();
  variables.writeBackAll();
  stack.forgetHeight();
  Node *succeeded =
      cursor.emit(Opcode::Interpret, {cursor.constant(frame.code), cursor.make.integer(frame.pc),
                                      cursor.make.integer(frame.depth)});
  guards.deoptimizeUnless(succeeded, guards.exitAfter(cursor.site(), ExitReason::Interpreted));
  cursor.next();
}

} // namespace rpl::lifting
