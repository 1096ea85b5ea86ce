#include "FunctionBuilder.h"

namespace rpl::lifting {
namespace {

Slot levelSlot(size_t number) { return {Slot::OnStack, static_cast<int>(number)}; }

} // namespace

void FunctionBuilder::beginRegion() {
  callRoom = cursor.emit(Opcode::CallRoom);
  checkCallRoom();
}

void FunctionBuilder::checkCallRoom() {
  // Near the limit the interpreter takes over and counts exactly.
  guards.interpretUnless(
      cursor.emit(Opcode::LessInt, {cursor.make.integer(Activation::MaxDepth), callRoom}));
}

bool FunctionBuilder::canCall(int code) {
  return !*job.assumptions.about.functions[code].isOpaque &&
         speculation.failuresAt(cursor.site(Site::Subject::Arguments)) == 0;
}

std::vector<Node *> FunctionBuilder::passVariables(FunctionAssumptions &callee, int code) {
  // A copy, since a recursive call adds to the very assumptions that it reads.
  const auto known = callee.freeVariables();
  for (const auto &[name, use] : std::map(known.begin(), known.end())) {
    if (*use.isWritten)
      variables.prepareWrite(name);
    else
      variables.load(name);
  }
  Assumptions &assumptions = job.assumptions;
  const bool localsDiffer = !job.machine.dialect.namesRunOnlyPrograms;
  std::vector<Node *> values;
  for (auto &[name, use] : callee.freeVariables()) {
    Variable &passed = variables.load(name);
    if (localsDiffer && passed.value->isPooled() && passed.value->type == Kind::Program &&
        (passed.facts & (IsLocal | IsGlobal)) == 0) {
      // Checked here, it need not be checked in every call.
      const bool isLocal = job.request.readsLiveValues && job.pool.symbol(name).isLocal();
      Node *isSo = cursor.emit(Opcode::Xor, {cursor.emit(Opcode::VarIsLocal, {cursor.pooled(name)}),
                                             cursor.make.boolean(!isLocal)});
      guards.deoptimizeUnless(isSo, cursor.site(), ExitReason::Misspeculation);
      passed.facts |= isLocal ? IsLocal : IsGlobal;
    }
    assumptions.include(
        use.in, {passed.value->type, *use.isWritten ? Node::NotPooled : passed.value->poolIndex});
    speculation.passOnUses(passed.value, &use.in);
    speculation.structures.send(passed.value, Junction::intoFunction(code, {Slot::InCell, name}));
    assumptions.keepOnly(use.facts, passed.facts);
    if ((passed.facts & IsUnlisted) != 0)
      assumptions.set(use.isEverUnlisted);
    if (*use.isEverUnlisted && (*use.facts & IsLocal) == 0 && (localsDiffer || *use.isWritten))
      assumptions.set(callee.isOpaque);
    if (use.in->poolIndex == Node::NotPooled || *use.isWritten)
      values.push_back(passed.value);
  }
  return values;
}

void FunctionBuilder::call(int code, size_t operandCount) {
  assert(canCall(code));
  cursor.noteSideEffect();
  FunctionAssumptions &callee = job.assumptions.about.functions[code];
  FrameState &state = cursor.state;
  const size_t argumentCount = callee.arguments().size();
  stack.pull(operandCount + argumentCount, ExitReason::RareCase);
  const std::vector<Node *> passed = passVariables(callee, code);
  state.drop(operandCount);

  std::vector<Node *> operands = {
      cursor.emit(Opcode::SubBits, {callRoom, cursor.make.integer(cursor.frame->depth + 1)})};
  for (size_t number = argumentCount; number != 0; --number) {
    Assumed<Join> &argument = callee.arguments()[number - 1];
    Node *value = state.level(number);
    speculation.noteUse(value, AsCarried);
    speculation.passOnUses(value, &argument);
    speculation.structures.send(value, Junction::intoFunction(code, levelSlot(number)));
    job.assumptions.include(argument, {value->type, value->poolIndex});
    if (argument->poolIndex == Node::NotPooled)
      operands.push_back(value);
  }
  operands.insert(operands.end(), passed.begin(), passed.end());
  state.drop(argumentCount);
  if (callee.spills()) {
    if (!state.stack.empty())
      speculation.structures.send(state.level(1), Junction::intoFunction(code, levelSlot(1)));
    stack.spill();
    stack.forgetHeight();
    stack.notePassed(speculation.structures.at(Junction::outOfFunction(code, levelSlot(1))));
  }
  Node *succeeded = cursor.emit(Opcode::Call, operands);
  succeeded->callee = functionFor(code);

  // While the callee runs, it alone holds the variables that it writes.
  for (const auto &[name, use] : callee.freeVariables())
    if (*use.isWritten)
      variables.load(name).value = cursor.make.undefined();
  Node *hasReturned = callee.returns() ? succeeded : cursor.make.boolean(false);
  guards.deoptimizeUnless(hasReturned, guards.exitDuringCall());
  takeResults(callee, code, succeeded);
  cursor.next();
}

void FunctionBuilder::takeResults(FunctionAssumptions &callee, int code, Node *call) {
  int64_t index = 0;
  const auto result = [&](Type type, Slot slot) {
    if (type.empty())
      throw PathEnded();
    Node *value = cursor.make.emit(Opcode::Result, type, {call, cursor.make.integer(index++)});
    speculation.structures.receive(value, Junction::outOfFunction(code, slot));
    return value;
  };
  for (size_t number = callee.results().size(); const Assumed<Type> &type : callee.results())
    cursor.state.push(result(*type, levelSlot(number--)));
  for (const auto &[name, use] : callee.freeVariables())
    if (*use.isWritten)
      variables.load(name).value = result(*use.out, {Slot::InCell, name});
}

ir::Function *FunctionBuilder::functionFor(int code) {
  for (const auto &[known, function] : functions)
    if (known == code)
      return function;
  auto *function = job.unit.module.functions.emplace_back(std::make_unique<ir::Function>()).get();
  functions.emplace_back(code, function);
  return function;
}

void FunctionBuilder::buildAll(const Walk &walk) {
  // Building one may find more.
  for (size_t index = 0; index < functions.size(); ++index) // NOLINT(modernize-loop-convert)
    build(functions[index].first, walk);
}

void FunctionBuilder::build(int code, const Walk &walk) {
  FunctionAssumptions &assumed = job.assumptions.about.functions[code];
  Activation frame;
  frame.code = job.pool[code];
  frame.function = &assumed;
  frame.context = -1 - code;
  ir::Function &function = *functionFor(code);
  function.name = frame.bytecode().name.empty() ? "program" : frame.bytecode().name;
  function.comment = fullPlaceOf(frame.bytecode(), 0);
  currentCode = code;
  cursor.begin(function, frame);
  cursor.state.height.isProfiled = false;

  if (!takeParameters(assumed))
    return job.assumptions.iterateAgain();
  checkCallRoom();
  guards.poll();
  if (assumed.spills()) {
    guards.interpretUnless(cursor.emit(Opcode::StackFits, {cursor.make.integer(0)}));
    stack.notePassed(speculation.structures.at(Junction::intoFunction(code, levelSlot(1))));
  }
  job.unit.inlinedPrograms.push_back(frame.code);
  walk(frame);
}

/// False if the signature has one that no call has passed yet.
bool FunctionBuilder::takeParameters(FunctionAssumptions &assumed) {
  ir::Function &function = *cursor.make.function;
  FrameState &state = cursor.state;
  bool areAllPassed = true;
  const auto parameter = [&](const Assumed<Join> &join, Slot slot, bool mayBeConstant) {
    areAllPassed &= !join->type.empty();
    if (mayBeConstant && join->poolIndex != Node::NotPooled)
      return cursor.pooled(join->poolIndex);
    Node *value = function.addParameter(cursor.make.block, join->type);
    speculation.passOnUses(&join, value);
    speculation.structures.receive(value, Junction::intoFunction(currentCode, slot));
    return value;
  };
  callRoom = function.addParameter(cursor.make.block, types::Int);
  callRoom->name = "room";
  std::vector<Type> argumentTypes;
  for (size_t number = assumed.arguments().size(); number != 0; --number) {
    state.stack.push_back(parameter(assumed.arguments()[number - 1], levelSlot(number), true));
    argumentTypes.push_back(state.stack.back()->type);
  }
  for (const Assumed<Type> &type : assumed.results())
    function.results.push_back(*type);
  cursor.remark("program " + function.name + " compiled: " +
                (assumed.spills() ? "on the real stack, since its effect varies"
                                  : describeEffect(argumentTypes, function.results)));
  for (const auto &[name, use] : assumed.freeVariables()) {
    Node *value = parameter(use.in, {Slot::InCell, name}, !*use.isWritten);
    value->name = job.pool.symbol(name).name;
    const auto facts = static_cast<uint8_t>(*use.facts | (*use.isEverUnlisted ? IsUnlisted : 0));
    state.cells.push_back({name, value, *use.isWritten, facts});
    if (*use.isWritten && assumed.returns())
      function.results.push_back(*use.out);
  }
  return areAllPassed;
}

void FunctionBuilder::emitReturn() {
  Assumptions &assumptions = job.assumptions;
  FunctionAssumptions &assumed = *cursor.frame->function;
  FrameState &state = cursor.state;
  for (const Slot slot : state.slots())
    speculation.structures.send(state.valueAt(slot), Junction::outOfFunction(currentCode, slot));
  if (assumed.spills()) {
    // The callers may all push before any of them calls or loops again.
    guards.interpretUnless(cursor.emit(Opcode::StackFits, {cursor.make.integer(0)}));
    stack.spill();
  }
  // A path lifted before the signature gained arguments has too few results.
  const auto argumentsLeft = std::ssize(state.stack) - state.height.offset;
  if (!assumed.spills() && argumentsLeft != std::ssize(assumed.arguments()))
    return assumptions.iterateAgain();
  if (!assumed.returns())
    assumptions.setResultCount(assumed, state.stack.size());
  if (assumed.results().size() != state.stack.size())
    return assumptions.moveToRealStack(assumed);

  std::vector<Node *> values = state.stack;
  for (size_t index = 0; index < values.size(); ++index)
    assumptions.include(assumed.results()[index], values[index]->type);
  for (const Variable &held : state.cells)
    if (FreeVariable &use = assumptions.freeVariable(assumed, held.name); *use.isWritten) {
      assumptions.include(use.out, held.value->type);
      values.push_back(held.value);
    }
  cursor.emit(Opcode::Return, values);
}

} // namespace rpl::lifting
