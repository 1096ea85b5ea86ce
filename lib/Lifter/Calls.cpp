// Names, EVAL and calls.
//
// A known program is inlined. One that is recursive or large becomes a function of its own, with a
// signature found by fixpoint: it takes its stack arguments and the outer variables that it uses,
// and returns its results and the variables that it writes.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr size_t SmallProgram = 80;
constexpr size_t SmallRecursion = 40;
constexpr size_t InliningBudget = 3500;

} // namespace

void Lifter::lowerName(Symbol &symbol, size_t operandCount) {
  const int link = linkTo(symbol);
  Variable &named = variable(link);
  Node *contents = named.value;
  constexpr Type Data = kinds::Any - kinds::RunByName;
  const bool localsDiffer = !machine.dialect.namesRunOnlyPrograms;
  if (localsDiffer && (named.facts & IsLocal) != 0)
    return replace(operandCount, {as(contents, kinds::Any)});

  const Site where = site(Site::Subject::Operation);
  if (typeOf(contents).overlaps(Data)) {
    // Without any guess, only a name that the source defines as a program is worth a generic call.
    const bool isKnownToRun = request.speculation == SpeculationLevel::None
                                  ? sampleOfVariable(link, false).object.isDefined()
                                  : hasFailed(where);
    if (isKnownToRun)
      expect(make.is(contents, Data));
    else
      guard(make.is(contents, Data), where, ExitReason::RareCase);
    Node *data = make.narrow(contents, Data);
    inheritOrigins(contents, data);
    return replace(operandCount, {data});
  }
  if (!contents->isPooled() || historyOf(where).failures != 0)
    useGeneric();

  if (localsDiffer && (named.facts & IsGlobal) == 0) {
    Node *isLocal = emit(Opcode::VarIsLocal, {linkNode(link)});
    if (request.readsLiveValues && symbol.isLocal()) {
      guard(isLocal, where, ExitReason::Misspeculation);
      return replace(operandCount, {contents});
    }
    guard(make.negate(isLocal), where, ExitReason::Misspeculation);
    named.facts |= IsGlobal;
  }
  if (contents->type != Kind::Program)
    useGeneric();
  call(*objectOf(contents), operandCount);
}

void Lifter::lowerApply(Symbol &function) {
  const size_t count = current->instruction().number;
  need(count);
  Node *contents = read(function);
  if (contents->isPooled() && contents->type == Kind::Program) {
    skipIfUnreached();
    const int link = linkToCode(*objectOf(contents));
    if (!knowledge.links[link].as<Code>().canBeAppliedTo(count))
      bailOut(ExitReason::Interpreted);
    return call(*objectOf(contents), 0);
  }
  Node *container = asContainer(contents);
  const std::vector<Node *> indices(state.stack.end() - static_cast<ptrdiff_t>(count),
                                    state.stack.end());
  Node *offset = offsetInto(container, count == 1 ? level(1) : emit(Opcode::MakeList, indices));
  replace(count, {elementOf(container, offset)});
}

void Lifter::lowerConditional(bool hasElse) {
  const size_t count = hasElse ? 3 : 2;
  need(count);
  Node *ifTrue = level(count - 1);
  Node *ifFalse = level(1);
  branch(
      truth(level(count)), [&] { evaluate(ifTrue, count); },
      [&] { hasElse ? evaluate(ifFalse, count) : replace(count, {}); });
}

void Lifter::evaluate(Node *object, size_t operandCount) {
  if (Symbol *symbol = symbolOf(object))
    return lowerName(*symbol, operandCount);
  const bool runsLists = machine.dialect.listEvaluation == ListEvaluation::Run;
  if (object->isPooled() &&
      object->type.within(Kind::Program | Kind::Algebraic | (runsLists ? types::List : Type())))
    return call(*objectOf(object), operandCount);
  if (Node *data = tryAs(object, kinds::Any - kinds::RunByEval - Kind::Directory))
    return replace(operandCount, {data});
  useGeneric();
}

bool Lifter::shouldInline(int link) {
  const Value &code = knowledge.links[link];
  int copies = 0;
  for (const Activation *frame = current; frame != nullptr; frame = frame->caller)
    copies += frame->code.isIdenticalTo(code) ? 1 : 0;
  if (copies != 0)
    replan(knowledge.recursivePrograms.insert(link).second);
  const size_t length = code.as<Code>().instructions.size();
  if (current->depth + 1 == MaxInlineDepth)
    return false;
  // Unrolling a small recursion once saves the calls that only reach its base case.
  if (knowledge.recursivePrograms.contains(link))
    return program != nullptr && copies == 1 && current->depth == 0 && length <= SmallRecursion &&
           request.speculation == SpeculationLevel::Integers;
  return unit.cost + length < InliningBudget &&
         (length <= SmallProgram || timesInlined[link]++ < 2);
}

int Lifter::linkToCode(const Value &callee) {
  try {
    if (!callee.is(Kind::List))
      return linkTo(machine.codeOf(callee));
    const int list = linkTo(callee);
    if (request.listCodes == nullptr && !knowledge.listCodes.contains(list))
      knowledge.listCodes[list] = linkTo(machine.codeOfList(callee));
    if (request.listCodes == nullptr)
      return knowledge.listCodes[list];
  } catch (const Error &) {
    bailOut(ExitReason::Interpreted);
  }
  const auto found = request.listCodes->find(callee.rawPayload());
  if (found == request.listCodes->end())
    useGeneric();
  return linkTo(found->second);
}

void Lifter::call(const Value &callee, size_t operandCount) {
  skipIfUnreached();
  const int link = linkToCode(callee);
  if (!shouldInline(link))
    return callProgram(link, operandCount);
  drop(operandCount);
  inlineCall(link);
}

void Lifter::inlineCall(int link) {
  Activation callee;
  callee.code = knowledge.links[link];
  callee.caller = current;
  callee.context =
      knowledge.contexts.try_emplace({spot(), link}, knowledge.contexts.size() + 1).first->second;
  callee.depth = current->depth + 1;
  callee.firstScope = static_cast<int>(state.scopes.size());
  unit.inlinedPrograms.push_back(callee.code);
  walk(callee, 0);
  if (const std::string &name = callee.bytecode().name;
      !name.empty() && !knowledge.recursivePrograms.contains(link))
    remark(name + " is inlined: " + callee.signature.describe());
  for (State &path : callee.returns) {
    resume(std::move(path));
    resumeStatement();
    next();
  }
}

std::vector<Node *> Lifter::passVariables(ProgramPlan &callee) {
  // A copy, since a recursive call adds to the very plan that it reads.
  for (const auto &[link, use] : std::map(callee.freeVariables)) {
    if (use.isWritten)
      prepareWrite(link, true);
    else
      variable(link);
  }
  std::vector<Node *> values;
  const bool localsDiffer = !machine.dialect.namesRunOnlyPrograms;
  for (auto &[link, use] : callee.freeVariables) {
    Variable &passed = variable(link);
    if (localsDiffer && passed.value->isPooled() && passed.value->type == Kind::Program &&
        (passed.facts & (IsLocal | IsGlobal)) == 0) {
      // Checked here, it need not be checked in every call.
      const bool isLocal = request.readsLiveValues && knowledge.links[link].asName().isLocal();
      guard(emit(Opcode::Xor, {emit(Opcode::VarIsLocal, {linkNode(link)}), make.boolean(!isLocal)}),
            site(Site::Subject::Operation), ExitReason::Misspeculation);
      passed.facts |= isLocal ? IsLocal : IsGlobal;
    }
    replan(
        use.in.add(passed.value->type, use.isWritten ? Node::NotPooled : passed.value->poolIndex));
    inheritOrigins(passed.value, &use.in);
    replan((use.facts & ~passed.facts) != 0);
    use.facts &= passed.facts;
    if ((passed.facts & IsUnlisted) != 0)
      replan(!std::exchange(use.isEverUnlisted, true));
    if (use.isEverUnlisted && (use.facts & IsLocal) == 0 && (localsDiffer || use.isWritten))
      replan(!std::exchange(callee.isOpaque, true));
    if (use.in.link == Node::NotPooled || use.isWritten)
      values.push_back(passed.value);
  }
  return values;
}

void Lifter::callProgram(int link, size_t operandCount) {
  ProgramPlan &callee = plan.programs[link];
  if (callee.isOpaque || historyOf(site(Site::Subject::Arguments)).failures != 0)
    useGeneric();
  const size_t argumentCount = callee.arguments.size();
  need(operandCount + argumentCount, ExitReason::RareCase);
  const std::vector<Node *> variables = passVariables(callee);
  drop(operandCount);

  std::vector<Node *> operands = {
      emit(Opcode::SubBits, {callRoom, make.integer(current->depth + 1)})};
  for (size_t number = argumentCount; number != 0; --number) {
    Join &argument = callee.arguments[number - 1];
    noteUse(level(number), AsCarried);
    inheritOrigins(level(number), &argument);
    replan(argument.add(level(number)->type, level(number)->poolIndex));
    if (argument.link == Node::NotPooled)
      operands.push_back(level(number));
  }
  operands.insert(operands.end(), variables.begin(), variables.end());
  drop(argumentCount);
  if (callee.spills) {
    spill();
    forgetHeight();
  }
  Node *succeeded = emit(Opcode::Call, operands);
  succeeded->callee = functionFor(link);

  // While the callee runs, it alone holds the variables that it writes.
  for (const auto &[variableLink, use] : callee.freeVariables)
    if (use.isWritten)
      variable(variableLink).value = make.undefined();
  guard(callee.results ? succeeded : make.boolean(false),
        makeExit(site(Site::Subject::Operation), ExitReason::Interpreted));

  int64_t index = 0;
  const auto result = [&](Type type) {
    if (type.empty())
      throw PathEnded();
    return make.emit(Opcode::Result, type, {succeeded, make.integer(index++)});
  };
  for (const Type type : *callee.results)
    push(result(type));
  for (const auto &[variableLink, use] : callee.freeVariables)
    if (use.isWritten)
      variable(variableLink).value = result(use.out);
  next();
}

ir::Function *Lifter::functionFor(int link) {
  for (const auto &[known, function] : functions)
    if (known == link)
      return function;
  auto *function = unit.module.functions.emplace_back(std::make_unique<ir::Function>()).get();
  functions.emplace_back(link, function);
  return function;
}

void Lifter::liftProgram(int link) {
  Activation frame;
  frame.code = knowledge.links[link];
  frame.context = -1 - link;
  current = &frame;
  program = &plan.programs[link];
  ir::Function &function = *(make.function = functionFor(link));
  function.name = frame.bytecode().name.empty() ? "program" : frame.bytecode().name;
  function.comment = fullPlaceOf(frame.bytecode(), 0);
  make.block = function.addBlock("entry");
  make.place.clear();
  state = {};
  state.height.isSampled = false;

  bool isCalledWithAll = true;
  const auto parameter = [&](const Join &join, bool mayBeConstant) {
    isCalledWithAll &= !join.type.empty();
    if (mayBeConstant && join.link != Node::NotPooled)
      return linkNode(join.link);
    Node *value = function.addParameter(make.block, join.type);
    inheritOrigins(&join, value);
    return value;
  };
  callRoom = function.addParameter(make.block, types::Int);
  callRoom->name = "room";
  std::vector<Type> argumentTypes;
  for (size_t number = program->arguments.size(); number != 0; --number) {
    state.stack.push_back(parameter(program->arguments[number - 1], true));
    argumentTypes.push_back(state.stack.back()->type);
  }
  function.results = program->results.value_or(std::vector<Type>());
  remark("program " + function.name + " compiled: " +
         (program->spills ? "on the real stack, since its effect varies"
                          : describeEffect(argumentTypes, function.results)));
  for (const auto &[variableLink, use] : program->freeVariables) {
    Node *value = parameter(use.in, !use.isWritten);
    value->name = knowledge.links[variableLink].asName().name;
    state.cells.push_back(
        {variableLink, value, use.isWritten,
         static_cast<uint8_t>(use.facts | (use.isEverUnlisted ? IsUnlisted : 0))});
    if (use.isWritten && program->results)
      function.results.push_back(use.out);
  }
  if (!isCalledWithAll)
    return replan();
  checkCallRoom();
  checkInterrupt();
  if (program->spills)
    require(emit(Opcode::StackFits, {make.integer(0)}));
  unit.inlinedPrograms.push_back(frame.code);
  walk(frame, 0);
}

void Lifter::returnFromProgram() {
  if (program->spills) {
    // The callers may all push before any of them calls or loops again.
    require(emit(Opcode::StackFits, {make.integer(0)}));
    spill();
  }
  // A path lifted before the signature gained arguments has too few results.
  const auto argumentsLeft = std::ssize(state.stack) - state.height.offset;
  if (!program->spills && argumentsLeft != std::ssize(program->arguments))
    return replan();
  if (!program->results) {
    program->results.emplace(state.stack.size());
    replan();
  }
  if (program->results->size() != state.stack.size())
    forgetHeight();

  std::vector<Node *> values;
  const auto give = [&](Node *value, Type &type) {
    replan(!value->type.within(type));
    type |= value->type;
    values.push_back(value);
  };
  for (size_t index = 0; index < state.stack.size(); ++index)
    give(state.stack[index], (*program->results)[index]);
  for (const Variable &held : state.cells)
    if (FreeVariable &use = program->freeVariables[held.link]; use.isWritten)
      give(held.value, use.out);
  emit(Opcode::Return, values);
}

void Lifter::checkCallRoom() {
  // Near the limit the interpreter takes over and counts exactly.
  require(emit(Opcode::LessInt, {make.integer(MaxInlineDepth), callRoom}));
}

} // namespace rpl::lifting
