#include "Cursor.h"

#include "rpl/Number/Extended.h"
#include "rpl/VM/Print.h"

namespace rpl::lifting {

void Cursor::remark(std::string text) {
  if (frame->attempt == nullptr)
    job.unit.remarks.push_back({frame->code, frame->pc, std::move(text)});
}

void Cursor::markPlace() {
  if (job.request.keepsOrigins) {
    frame->origin = static_cast<int>(job.unit.origins.size());
    job.unit.origins.push_back(
        {frame->code, frame->pc,
         frame->caller != nullptr ? frame->caller->origin : ir::Place::NoOrigin,
         frame->function != nullptr});
  }
  make.place = {placeOf(frame->bytecode(), frame->pc), frame->origin};
}

void Cursor::noteOperands(size_t count) {
  for (Activation *each = frame; each != nullptr; each = each->caller)
    each->signature.noteOperands(state, count);
  if (frame->origin != ir::Place::NoOrigin)
    for (const Node *operand : state.top(count))
      job.unit.origins[frame->origin].kinds |= isVague(operand->type) ? Type() : operand->type;
}

void Cursor::noteOutcome() {
  Origin &origin = job.unit.origins[frame->origin];
  origin.stacks.push_back(frame->signature.ownStack(state));
  if (instruction().op == Op::Command && !state.stack.empty() && !isVague(state.level(1)->type) &&
      instruction().value.asCommand().usualResultCount() != 0)
    origin.kinds |= state.level(1)->type;
  if (instruction().op != Op::Bind || state.scopes.empty() || !origin.bindings.empty())
    return;
  for (const Variable &local : state.scopes.back().locals)
    if (const Symbol &name = job.pool.symbol(local.name); !name.isHidden && local.value != nullptr)
      origin.bindings += (origin.bindings.empty() ? "" : ", ") + name.name + ": " +
                         ir::toString(local.value->type);
}

void Cursor::noteSideEffect() {
  if (frame->attempt == nullptr)
    return;
  const Activation &outer = *frame->attempt->frame;
  job.assumptions.include(job.assumptions.about.impureFormulas, {outer.context, outer.pc});
  job.assumptions.abandonPath();
}

Node *Cursor::pooled(int index) const {
  return make.function->makePooled(job.pool[index].kind(), index);
}

Node *Cursor::constant(const Value &object) {
  const auto fromWords = [&](Opcode opcode, uint64_t upper, std::string text) {
    Node *node =
        emit(opcode, {make.integer(static_cast<int64_t>(upper)), make.integer(object.asInt())});
    node->name = std::move(text);
    return node;
  };
  if (object.is(types::Number | Kind::Binary | Kind::Boolean))
    return make.function->makeConstant(object.kind(), object.asInt());
  if (object.is(Kind::Decimal))
    return fromWords(Opcode::MakeDecimal, object.rawTag(), toSource(object, {}));
  if (object.is(Kind::Fraction))
    return fromWords(Opcode::MakeFraction, object.rawTag(), "");
  if (object.is(Kind::Extended))
    return fromWords(Opcode::MakeExtended, object.rawTag() >> ExtendedShift,
                     extendedText(object.asExtended()));
  if (object.is(Kind::Complex))
    return emit(Opcode::MakeComplex,
                {make.real(object.as<Complex>().re), make.real(object.as<Complex>().im)});
  return pooled(job.pool.add(object));
}

void Cursor::begin(ir::Function &function, Activation &activation) {
  make.function = &function;
  make.block = function.addBlock("entry");
  make.place = {};
  state = {};
  frame = &activation;
}

FrameState Cursor::suspend() {
  assert(make.block != nullptr && "the path has been handed on");
  state.block = std::exchange(make.block, nullptr);
  return std::move(state);
}

void Cursor::resume(FrameState path) {
  assert(path.block != nullptr);
  state = std::move(path);
  make.block = state.block;
}

FrameState Cursor::splitOff(Node *test) {
  assert(test->type == types::Bool);
  FrameState other = state;
  ir::Block *ifTrue = make.function->addBlock("then");
  other.block = make.function->addBlock("else");
  make.branchIf(test, ifTrue, other.block);
  make.block = ifTrue;
  return other;
}

void Cursor::goTo(uint32_t pc) {
  if (frame->origin != ir::Place::NoOrigin)
    noteOutcome();
  if (pc > frame->pc)
    return waitAt(*frame, pc);
  state.beginInstruction();
  frame->jumpingBack.push_back(suspend());
}

void Cursor::waitAt(Activation &target, uint32_t pc) {
  state.beginInstruction();
  target.pending[pc].push_back(suspend());
}

} // namespace rpl::lifting
