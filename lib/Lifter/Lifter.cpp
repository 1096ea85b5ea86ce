// Walks the bytecode in the order of its positions, so that all forward paths to an instruction
// have arrived before it is lifted.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

/// LLVM's time grows faster than a function does, and beyond this it would be seconds.
constexpr size_t MaxWeight = 9'000;

} // namespace

Lifter::Lifter(Machine &machine, const LiftRequest &request, Knowledge &knowledge, Plan &plan)
    : machine(machine), request(request), knowledge(knowledge), plan(plan) {}

LiftedUnit Lifter::run() {
  const auto &code = request.code.as<Code>();
  const Region &region = *request.region;
  if (region.end - region.begin > MaxWeight)
    throw Declined();
  ir::Function &function = *unit.module.functions.emplace_back(std::make_unique<ir::Function>());
  function.name = (code.name.empty() ? "program" : code.name) + (region.isLoop() ? ".loop" : "");
  function.comment = fullPlaceOf(code, region.begin);
  function.isRegion = true;
  make.function = &function;
  make.block = function.addBlock("entry");

  Activation root;
  root.code = request.code;
  root.pc = region.begin;
  root.firstScope = -root.instruction().scopeDepth;
  current = &root;
  callRoom = emit(Opcode::CallRoom);
  checkCallRoom();
  checkArithmetic();
  walk(root, region.begin);
  if (!region.isLoop()) {
    function.comment += ", " + root.signature.describe();
    if (code.source)
      unit.remarks.push_back({request.code, 0,
                              "program " + code.name + (code.name.empty() ? "" : " ") +
                                  "compiled: " + root.signature.describe()});
  }

  // Lifting one may find more.
  for (size_t index = 0; index < functions.size(); ++index) // NOLINT(modernize-loop-convert)
    liftProgram(functions[index].first);
  return std::move(unit);
}

void Lifter::walk(Activation &frame, uint32_t begin) {
  Activation *caller = std::exchange(current, &frame);
  const bool isRoot = frame.caller == nullptr && program == nullptr;
  state.block = make.block;
  state.refinements.clear();
  frame.signature.entry = state.height;
  noteCopy();
  frame.pending[begin].push_back(std::move(state));
  const auto leaveLoopsWithout = [&](uint32_t pc) {
    while (!loops.empty() && loops.back().depth == frame.depth &&
           (!loops.back().region->contains(pc) || loops.back().region->begin == pc))
      loops.pop_back();
  };

  while (!frame.pending.empty()) {
    auto arrivals = frame.pending.extract(frame.pending.begin());
    frame.pc = arrivals.key();
    leaveLoopsWithout(frame.pc);
    make.place = placeOf(frame.bytecode(), frame.pc);
    // What is held across an instruction is work for the register allocator.
    const State &first = arrivals.mapped().front();
    unit.cost += 1 + (first.cells.size() + first.stack.size()) / 16;
    if (unit.cost > MaxWeight)
      throw Declined();

    // Paths may differ in the locals that LSTO has made, which matters no more once these end.
    const bool leaves = isRoot && !request.region->contains(frame.pc);
    if (leaves || frame.instruction().op == Op::CloseScope) {
      for (State &path : arrivals.mapped()) {
        resume(std::move(path));
        attempt([&] { leaves ? leave(frame.pc) : (closeScope(), next()); });
      }
      continue;
    }
    // Errors leave stacks of different depths, which would meet only on the real stack.
    if (const Instruction &next = frame.instruction();
        next.op == Op::Command && next.value.asCommand().primitive == Primitive::Unwind) {
      for (State &path : arrivals.mapped()) {
        resume(std::move(path));
        liftInstruction();
      }
      continue;
    }
    attempt([&] {
      const bool isMarked = beginsStatement(arrivals.mapped());
      merge(std::move(arrivals.mapped()));
      if (isMarked)
        markStatement();
      liftInstruction();
    });
  }
  leaveLoopsWithout(UINT32_MAX);
  current = caller;
}

void Lifter::liftInstruction() {
  Activation &frame = *current;
  const Instruction &instruction = frame.instruction();
  attempt([&] {
    stress();
    lower(instruction);
  });
  while (!frame.retries.empty()) {
    resume(std::move(frame.retries.back()));
    frame.retries.pop_back();
    attempt([&] { lower(instruction); });
  }
  if (!frame.needGeneric.empty())
    attempt([&] {
      merge(std::exchange(frame.needGeneric, {}));
      lowerGeneric();
    });
  if (!frame.jumpingBack.empty()) {
    frame.pc = instruction.number;
    merge(std::exchange(frame.jumpingBack, {}));
    jumpBack(frame.pc);
  }
}

void Lifter::lower(const Instruction &instruction) {
  switch (instruction.op) {
  case Op::Entry:
    if (instruction.region->isLoop())
      enterLoop(*instruction.region);
    // Each pass begins a statement, even in a loop that is all on one line.
    state.line = 0;
    return next();
  case Op::Push:
    return replace(0, {constant(instruction.value)});
  case Op::Name:
    return lowerName(*instruction.symbol, 0);
  case Op::Local:
    return replace(0, {as(read(*instruction.symbol), kinds::Any)});
  case Op::Apply:
    return lowerApply(*instruction.symbol);
  case Op::Command:
    return lowerCommand(instruction.value.asCommand());
  case Op::Jump:
    return goTo(instruction.number);
  case Op::JumpIfFalse: {
    need(1);
    Node *test = truth(level(1));
    drop(1);
    return branch(test, [&] { next(); }, [&] { goTo(instruction.number); });
  }
  case Op::Bind: {
    need(instruction.number);
    const std::vector<Node *> values(state.stack.end() - instruction.number, state.stack.end());
    drop(values.size());
    openScope({instruction.names, values.size()}, values);
    return next();
  }
  case Op::OpenScope:
    openScope({}, {});
    return next();
  case Op::CloseScope:
    closeScope();
    return next();
  case Op::BeginCount:
    return lowerBeginCount(*instruction.region);
  case Op::Next:
  case Op::Step:
    return lowerAdvance(instruction);
  case Op::Return:
    noteResults();
    if (current->caller == nullptr)
      return program != nullptr ? returnFromProgram() : leave(current->pc);
    state.block = make.block;
    current->returns.push_back(std::move(state));
    return;
  }
}

void Lifter::attempt(const std::function<void()> &path) {
  try {
    path();
  } catch (const PathEnded &) { // NOLINT(bugprone-empty-catch): the other paths go on.
  }
}

void Lifter::goTo(uint32_t pc) {
  state.block = make.block;
  state.refinements.clear();
  (pc <= current->pc ? current->jumpingBack : current->pending[pc]).push_back(std::move(state));
}

void Lifter::leave(uint32_t pc) {
  if (!state.scopes.empty())
    bailOut(ExitReason::Interpreted);
  spill();
  for (const Variable &held : state.cells)
    if (held.value != nullptr && held.isTaken)
      emit(Opcode::VarPut, {linkNode(held.link), held.value});
  emit(Opcode::Leave, {make.integer(pc)});
}

void Lifter::resume(State resumed) {
  state = std::move(resumed);
  make.block = state.block;
}

State Lifter::splitOff(Node *test) {
  State other = state;
  ir::Block *ifTrue = make.function->addBlock("then");
  other.block = make.function->addBlock("else");
  make.branchIf(test, ifTrue, other.block);
  make.block = ifTrue;
  return other;
}

void Lifter::branch(Node *test, const std::function<void()> &ifTrue,
                    const std::function<void()> &ifFalse) {
  if (const auto known = test->asBool())
    return *known ? ifTrue() : ifFalse();
  State other = splitOff(test);
  const std::string place = make.place;
  attempt(ifTrue);
  resume(std::move(other));
  make.place = place;
  ifFalse();
}

void Lifter::remark(std::string text) {
  unit.remarks.push_back({current->code, current->pc, std::move(text)});
}

int Lifter::linkTo(const Value &object) {
  const auto [entry, isNew] = knowledge.linkIndex.try_emplace(
      {object.rawTag(), object.rawPayload()}, static_cast<int>(knowledge.links.size()));
  if (isNew)
    knowledge.links.push_back(object);
  return entry->second;
}

Node *Lifter::linkNode(int link) {
  return make.function->makePooled(knowledge.links[link].kind(), link);
}

Node *Lifter::constant(const Value &object) {
  if (object.is(types::Number | Kind::Binary | Kind::Boolean))
    return make.function->makeConstant(object.kind(), object.asInt());
  if (object.is(Kind::Decimal))
    return decimalConstant(object);
  if (object.is(Kind::Extended))
    return extendedConstant(object);
  if (object.is(Kind::Complex))
    return emit(Opcode::MakeComplex,
                {make.real(object.as<Complex>().re), make.real(object.as<Complex>().im)});
  return linkNode(linkTo(object));
}

const Value *Lifter::objectOf(const Node *node) const {
  return node->isPooled() ? &knowledge.links[node->poolIndex] : nullptr;
}

Symbol *Lifter::symbolOf(const Node *node) const {
  return node->isPooled() && node->type == Kind::Name ? &objectOf(node)->asName() : nullptr;
}

} // namespace rpl::lifting
