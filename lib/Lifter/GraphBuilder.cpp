#include "GraphBuilder.h"

#include "Lowerings/Lowerings.h"

namespace rpl::lifting {
namespace {

/// LLVM's time grows faster than a function does, and beyond this it would be seconds.
constexpr size_t MaxCost = 9'000;

/// Whether the paths have chosen different names or programs for this instruction, as in
/// `IF t THEN 'A' ELSE 'B' END STO`. Merged, they would leave it to the generic runtime.
bool chooseItsOperand(std::span<const FrameState> paths, const Instruction &instruction) {
  constexpr size_t MostPaths = 4;
  const Primitive primitive = primitiveOf(instruction);
  if (paths.size() > MostPaths ||
      (familyOf(primitive) != PrimitiveFamily::Variable && primitive != Primitive::Evaluate))
    return false;
  const auto hasChosen = [](const FrameState &path) {
    return !path.stack.empty() && path.stack.back()->isPooled() &&
           path.stack.back()->type.within(Kind::Name | Kind::Program | Kind::Algebraic);
  };
  return std::ranges::all_of(paths, hasChosen) &&
         std::ranges::any_of(paths, [&](const FrameState &path) {
           return !isSame(path.stack.back(), paths.front().stack.back());
         });
}

} // namespace

void GraphBuilder::buildRegion() {
  const auto &code = job.request.code.as<Code>();
  const Region &region = *job.request.region;
  if (region.end - region.begin > MaxCost)
    throw TooCostly();
  ir::Function &function =
      *job.unit.module.functions.emplace_back(std::make_unique<ir::Function>());
  function.name = (code.name.empty() ? "program" : code.name) + (region.isLoop() ? ".loop" : "");
  function.comment = fullPlaceOf(code, region.begin);
  function.isRegion = true;

  Activation root;
  root.code = job.request.code;
  root.pc = region.begin;
  root.firstScope = -code.instructions[region.begin].scopeDepth;
  cursor.begin(function, root);
  functions.beginRegion();
  guards.checkNumberModel();
  walk(root);
  if (!region.isLoop()) {
    function.comment += ", " + root.signature.describe();
    if (code.source)
      job.unit.remarks.push_back({job.request.code, 0,
                                  "program " + code.name + (code.name.empty() ? "" : " ") +
                                      "compiled: " + root.signature.describe()});
  }
  functions.buildAll([this](Activation &frame) { walk(frame); });
}

void GraphBuilder::walk(Activation &frame) {
  Activation *caller = std::exchange(cursor.frame, &frame);
  frame.signature.begin(cursor.state);
  marks.beginActivation();
  cursor.waitAt(frame, frame.pc);

  while (!frame.pending.empty()) {
    auto arrivals = frame.pending.extract(frame.pending.begin());
    frame.pc = arrivals.key();
    loops.advanceTo(frame.pc);
    cursor.markPlace();
    // What is held across an instruction is work for the register allocator.
    const FrameState &first = arrivals.mapped().front();
    job.unit.cost += 1 + (first.cells.size() + first.stack.size()) / 16;
    if (job.unit.cost > MaxCost)
      throw TooCostly();
    liftArrivals(std::move(arrivals.mapped()));
  }
  loops.endActivation();
  cursor.frame = caller;
}

void GraphBuilder::liftArrivals(std::vector<FrameState> paths) {
  const auto liftEach = [&](auto lift) {
    for (FrameState &path : paths) {
      cursor.resume(std::move(path));
      untilPathEnds(lift);
    }
  };
  // Paths may differ in the locals that LSTO has made, which matters no more once these end.
  if (cursor.frame->isRegion() && !job.request.region->contains(cursor.frame->pc))
    return liftEach([&] { leaveRegion(); });
  const Instruction &instruction = cursor.instruction();
  if (instruction.op == Op::CloseScope)
    return liftEach([&] { lowering.settle(lower(instruction)); });
  // Errors leave stacks of different depths, which would meet only on the real stack.
  if (primitiveOf(instruction) == Primitive::Unwind)
    return liftEach([&] { liftInstruction(); });
  if (chooseItsOperand(paths, instruction) && !marks.beginsStatement(paths))
    return liftEach([&] { liftInstruction(); });

  untilPathEnds([&] {
    const bool isMarked = marks.beginsStatement(paths);
    merger.merge(std::move(paths));
    if (isMarked)
      marks.markStatement();
    liftInstruction();
  });
}

void GraphBuilder::liftInstruction() {
  Activation &frame = *cursor.frame;
  const Instruction &instruction = cursor.instruction();
  assert(!cursor.state.isCommitted());
  untilPathEnds([&] {
    guards.stress();
    lowering.settle(lower(instruction));
  });
  while (!frame.otherTypes.empty()) {
    cursor.resume(std::move(frame.otherTypes.back()));
    frame.otherTypes.pop_back();
    untilPathEnds([&] { lowering.settle(lower(instruction)); });
  }
  if (!frame.fallingBack.empty())
    untilPathEnds([&] {
      merger.merge(std::exchange(frame.fallingBack, {}));
      runtime.runInstruction();
    });
  if (!frame.jumpingBack.empty()) {
    frame.pc = instruction.number;
    merger.merge(std::exchange(frame.jumpingBack, {}));
    loops.jumpBack();
  }
}

Outcome GraphBuilder::lower(const Instruction &instruction) {
  switch (instruction.op) {
  case Op::Entry:
    if (instruction.region->isLoop())
      loops.enter(*instruction.region);
    // Each iteration begins a statement, even in a loop that is all on one line.
    cursor.state.line = 0;
    return lowering.next();
  case Op::Push:
    return lowering.finish(0, {lowering.constant(instruction.value)});
  case Op::Name:
    return lowerName(lowering, *instruction.symbol, 0);
  case Op::Local:
    return lowerLocal(lowering);
  case Op::Apply:
    return lowerApply(lowering);
  case Op::Command:
    return lowerCommand(lowering);
  case Op::Jump:
    return lowering.goTo(instruction.number);
  case Op::JumpIfFalse:
    return lowerJumpIfFalse(lowering);
  case Op::Bind:
    return lowerBind(lowering);
  case Op::OpenScope:
    lowering.variables.openScope({}, {});
    return lowering.next();
  case Op::CloseScope:
    lowering.variables.closeScope();
    return lowering.next();
  case Op::BeginCount:
    return lowerBeginCount(lowering);
  case Op::Next:
  case Op::Step:
    return lowerAdvance(lowering);
  case Op::Return:
    break;
  }
  liftReturn();
  return Outcome::Done;
}

void GraphBuilder::liftReturn() {
  Activation &frame = *cursor.frame;
  frame.signature.noteReturn(cursor.state);
  if (frame.isRegion())
    leaveRegion();
  else if (frame.caller == nullptr)
    functions.emitReturn();
  else
    frame.returns.push_back(cursor.suspend());
}

void GraphBuilder::leaveRegion() {
  if (!cursor.state.scopes.empty())
    guards.deoptimize(ExitReason::Interpreted);
  // Handing over to the interpreter is no word's work.
  cursor.make.place.origin = ir::Place::NoOrigin;
  lowering.stack.spill();
  for (const Variable &held : cursor.state.cells)
    if (held.value != nullptr && held.isPromoted)
      cursor.emit(Opcode::VarPut, {cursor.pooled(held.name), held.value});
  cursor.emit(Opcode::Leave, {cursor.make.integer(cursor.frame->pc)});
}

} // namespace rpl::lifting
