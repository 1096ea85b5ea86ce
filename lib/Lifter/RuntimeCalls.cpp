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

bool areAllWithin(std::span<const Type> types, Type allowed) {
  return std::ranges::all_of(types, [&](Type type) { return type.within(allowed); });
}

/// Whether it gives only integers for integers, where those are exact.
bool keepsIntegers(Primitive primitive) {
  constexpr std::array Closed = {Primitive::Add,
                                 Primitive::Subtract,
                                 Primitive::Multiply,
                                 Primitive::Modulo,
                                 Primitive::Square,
                                 Primitive::Negate,
                                 Primitive::Absolute,
                                 Primitive::EuclideanQuotient,
                                 Primitive::EuclideanRemainder,
                                 Primitive::AddItems,
                                 Primitive::EuclideanDivision};
  return std::ranges::count(Closed, primitive) != 0;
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
  if (maySwitchExactness(command))
    return interpret("it may switch exact mode");
  const std::vector<Type> arguments = cursor.state.typesOfTop(command.argumentCount());
  const std::optional<size_t> overload = chooseOverload(command, arguments);
  Prediction prediction;
  if (overload && *overload < command.overloads.size()) {
    const Overload &chosen = command.overloads[*overload];
    prediction = {chosen.effects,
                  {chosen.produces.begin(), chosen.produces.begin() + chosen.resultCount}};
  } else {
    prediction = speculateOnEffects(command, arguments);
  }
  admitToAttempt(command, arguments, prediction);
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
  run({command, overload}, prediction);
}

bool RuntimeCalls::isExactFor(const Command &command, std::span<const Type> arguments) {
  return dependsOnExactness(command, arguments) && job.isExact();
}

Prediction RuntimeCalls::predict(const Command &command, std::span<const Type> arguments) {
  return rpl::predict(command, arguments, isExactFor(command, arguments));
}

bool RuntimeCalls::maySwitchExactness(const Command &command) const {
  constexpr auto Switch = -static_cast<int64_t>(flag::Approximate);
  return command.changesFlags && job.machine.dialect.hasExactMode() &&
         cursor.state.level(1)->asInt().value_or(Switch) == Switch;
}

/// A condition on the arguments' contents is guarded where that keeps the effects small.
std::optional<size_t> RuntimeCalls::chooseOverload(const Command &command,
                                                   std::span<const Type> arguments) {
  const std::optional<size_t> index =
      certainOverload(command, arguments, {job.model.isDecimal(), isExactFor(command, arguments)});
  if (!index || command.overloadAt(*index).condition == nullptr)
    return index;
  const Site site = cursor.site(Site::Subject::Arguments, 2);
  if (command.overloadAt(*index).effects != Effects::OnOperands || speculation.hasFailed(site) ||
      predict(command, arguments).effects == Effects::OnOperands ||
      std::ranges::count(arguments, types::Complex) != 0)
    return std::nullopt;
  std::vector<Node *> operands = {cursor.constant(Value::command(command)),
                                  cursor.make.integer(static_cast<int64_t>(*index))};
  std::ranges::copy(cursor.state.top(arguments.size()), std::back_inserter(operands));
  guards.deoptimizeUnless(cursor.emit(Opcode::Applies, operands), site, ExitReason::RareCase);
  return index;
}

/// A command that maps over lists has small effects if they hold only numbers.
std::optional<Prediction> RuntimeCalls::speculateOnItems(const Command &command,
                                                         std::vector<Type> arguments) {
  const Site site = cursor.site(Site::Subject::Arguments, 3);
  if (!command.mapsOverLists || speculation.hasFailed(site) ||
      mayHaveOverload(command, arguments) || std::ranges::count(arguments, types::List) == 0)
    return std::nullopt;
  std::vector<Node *> lists;
  for (size_t index = 0; index < arguments.size(); ++index)
    if (arguments[index] == types::List) {
      lists.push_back(cursor.state.level(arguments.size() - index));
      arguments[index] = kinds::Number;
    }
  if (!areAllWithin(arguments, kinds::Number))
    return std::nullopt;
  if (const Prediction each = predict(command, arguments);
      each.effects != Effects::OnOperands || each.results.size() != 1)
    return std::nullopt;
  ir::Builder &make = cursor.make;
  for (Node *list : lists) {
    Node *others = cursor.emit(Opcode::AndBits,
                               {cursor.emit(Opcode::ItemKinds, {make.narrow(list, types::List)}),
                                make.integer((kinds::All - kinds::Number).bits)});
    guards.deoptimizeUnless(cursor.emit(Opcode::EqualInt, {others, make.integer(0)}), site,
                            ExitReason::RareCase);
  }
  return Prediction{Effects::OnOperands, {types::List}};
}

/// A function of numbers is the only command that may be run and then run again.
void RuntimeCalls::admitToAttempt(const Command &command, std::span<const Type> arguments,
                                  const Prediction &prediction) {
  if (cursor.frame->attempt == nullptr ||
      (command.isFunction && !arguments.empty() && prediction.effects == Effects::OnOperands &&
       areAllWithin(arguments, kinds::Number | Kind::Unit) &&
       // The machine does not leave exact mode for a →NUM that is compiled.
       !(cursor.frame->wantsNumbers && isExactFor(command, arguments))))
    return;
  if (cursor.state.isRefined() && !speculation.hasFailed(cursor.site()))
    guards.deoptimize(ExitReason::RareCase);
  cursor.noteSideEffect();
}

/// An argument of unknown type is seldom one of the kinds that give a command wider effects, so a
/// guard against those keeps everything else in registers.
Prediction RuntimeCalls::speculateOnEffects(const Command &command, std::vector<Type> arguments) {
  Prediction prediction = predict(command, arguments);
  const Site site = cursor.site(Site::Subject::Arguments, 1);
  if (prediction.effects == Effects::OnOperands || speculation.failuresAt(site) != 0)
    return prediction;
  if (const std::optional<Prediction> mapped = speculateOnItems(command, arguments))
    return *mapped;
  for (const Type unlikely :
       {kinds::Symbolic | Kind::Program | Kind::Command | Kind::Directory | Kind::Graphic,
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
  cursor.noteSideEffect();
  run({command, std::nullopt}, prediction);
}

void RuntimeCalls::run(const Callee &callee, const Prediction &prediction) {
  assert(prediction.effects != Effects::OnEverything && !cursor.state.isCommitted());
  if (prediction.effects == Effects::OnOperands)
    return runOnOperands(callee, prediction.results);
  // It most likely leaves the parts of its only argument, or copies of its first.
  const size_t count = callee.command.argumentCount();
  const Structure first =
      count != 0 ? speculation.structures.of(cursor.state.level(count)) : Structure();
  stack.spill();
  stack.noteLeft(count == 1 ? first.parts() : first);
  stack.forgetHeight();
  if (Type &likelyTop = cursor.state.height.likelyTop;
      likelyTop.empty() && !prediction.results.empty())
    likelyTop = prediction.results.back();
  emitCommand(callee, {});
  cursor.next();
}

/// For a command that has no profile.
Type RuntimeCalls::likelyResult(const Command &command, std::span<Node *const> arguments,
                                Type declared, const Structure &structure) {
  if (!speculation.isOptimistic() || declared.isSingle() ||
      (job.model.isExact() && declared.overlaps(kinds::Fraction)))
    return {};
  Type all;
  for (const Node *argument : arguments)
    all |= argument->type;
  const Type parts = structure.parts().kinds();
  Type likely;
  if (all.within(kinds::Integer) && all.overlaps(Kind::BigInt))
    likely = command.primitive == Primitive::Modulo && arguments[1]->type == types::Int
                 ? types::Int
                 : kinds::Integer;
  else if (all == types::Int && command.primitive == Primitive::Power)
    likely = kinds::Integer;
  else if (declared.within(kinds::Array))
    likely = all.overlaps(Kind::RealArray | Kind::Real) && job.model.isBinary() ? Kind::RealArray
                                                                                : Type();
  else if (declared.overlaps(types::Int) && parts.within(job.model.unboxedNumbers()) &&
           parts.overlaps(job.model.unboxedReal()))
    likely = job.model.unboxedNumbers();
  if (!likely.empty())
    speculation.noteOptimism();
  return likely;
}

bool RuntimeCalls::mayOperateOnIntegers(const Command &command) const {
  constexpr std::array Operators = {Primitive::Add, Primitive::Subtract, Primitive::Multiply,
                                    Primitive::Modulo};
  return hasBigIntegers(job.model) && std::ranges::count(Operators, command.primitive) != 0 &&
         !handlers.areInReach() && std::ranges::all_of(cursor.state.typesOfTop(2), [](Type type) {
           return type.overlaps(kinds::Integer);
         });
}

void RuntimeCalls::runOnOperands(const Callee &callee, std::span<const Type> results) {
  const Command &command = callee.command;
  FrameState &state = cursor.state;
  const bool givesIntegers =
      hasBigIntegers(job.model) && keepsIntegers(command.primitive) &&
      areAllWithin(state.typesOfTop(command.argumentCount()), kinds::Integer);
  const bool isInRegisters = results.size() == 1 && mayOperateOnIntegers(command);
  const std::vector<Node *> arguments = state.pop(command.argumentCount());
  // In `L x + 'L' STO` the variable need not keep the list that the command is changing.
  HeldArguments held{arguments};
  if (const Instruction *following = &cursor.instruction() + 1;
      !arguments.empty() && !results.empty() && startsStore(following))
    held.lender = job.pool.add(following->value.asName());

  // A command declares what it gives with binary reals, and with decimals that is only likely.
  const bool isDecimal = job.model.isDecimal();
  const std::vector<Type> certain = givesIntegers ? std::vector(results.size(), kinds::Integer)
                                    : isDecimal   ? std::vector(results.size(), kinds::Any)
                                                  : std::vector(results.begin(), results.end());
  bool isCaught = false;
  if (isInRegisters) {
    Node *result =
        cursor.make.emit(Opcode::Operate, certain[0] | Kind::Undefined,
                         {cursor.constant(Value::command(command)), arguments[0], arguments[1]});
    guards.deoptimizeUnless(cursor.make.is(result, certain[0]),
                            guards.exitAfter(cursor.site(), ExitReason::Interpreted, held));
    state.push(cursor.make.narrow(result, certain[0]));
  } else {
    for (Node *argument : arguments)
      cursor.emit(Opcode::StackPush, {argument});
    isCaught = emitCommand(callee, held);
    popResults(certain);
  }
  if (held.lender != Node::NotPooled && !isCaught) {
    Variable *lender = state.findLocal(held.lender);
    lender = lender != nullptr ? lender : state.findCell(held.lender);
    if (lender != nullptr && lender->value == arguments.front() &&
        ir::isCounted(lender->value->type))
      lender->value = state.level(1);
  }
  const Structure structure = speculation.structures.likelyResult(command, arguments);
  for (size_t number = 1; number <= results.size(); ++number) {
    Type likely = number == 1 ? cursor.instruction().resultKinds : Type();
    if (number == 1)
      speculation.structures.noteResult(state.level(1), structure, cursor.instruction());
    if (likely.empty())
      likely = likelyResult(command, arguments, results[results.size() - number], structure);
    if (isDecimal && likely.empty())
      likely = job.model.resultKinds(results[results.size() - number]) - Kind::BigDecimal;
    speculation.speculateOnResult(state.level(number), cursor.site(Site::Subject::Result, number),
                                  {likely, {}});
  }
  cursor.next();
}

bool RuntimeCalls::emitCommand(const Callee &callee, const HeldArguments &held) {
  cursor.state.commit();
  Node *command = cursor.constant(Value::command(callee.command));
  Node *succeeded =
      callee.overload
          ? cursor.emit(Opcode::Overload,
                        {command, cursor.make.integer(static_cast<int64_t>(*callee.overload))})
          : cursor.emit(Opcode::Command, {command});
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
  cursor.noteSideEffect();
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
