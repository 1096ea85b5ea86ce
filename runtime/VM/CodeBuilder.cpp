#include "rpl/VM/CodeBuilder.h"

#include "FastPaths.h"
#include "rpl/Object/Algebraic.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/WholeQuotients.h"

#include <algorithm>

namespace rpl {

const Handler *Code::handlerFor(uint32_t pc) const {
  for (const Handler &handler : handlers)
    if (pc >= handler.begin && pc < handler.end)
      return &handler;
  return nullptr;
}

CodeBuilder::CodeBuilder(SymbolTable &symbols, std::shared_ptr<const SourceFile> source,
                         uint32_t offset)
    : symbols(symbols), result(Value::of(Code())), code(result.shared<Code>()),
      region(&code.regions.emplace_back()), offset(offset) {
  code.source = std::move(source);
  emit(Op::Entry).region = region;
}

void CodeBuilder::at(uint32_t newOffset, Value newWord) {
  offset = newOffset;
  word = std::move(newWord);
}

Instruction &CodeBuilder::emit(Op op) {
  code.offsets.push_back(offset);
  Instruction &instruction = code.instructions.emplace_back();
  instruction.op = op;
  instruction.scopeDepth = openScopes;
  instruction.value = word;
  return instruction;
}

void CodeBuilder::push(Value object) {
  emit(Op::Push).value = object.isQuoted() ? Value::name(object.asName()) : std::move(object);
}

void CodeBuilder::name(Symbol &symbol, bool inAlgebraic) {
  Instruction &instruction = emit(Op::Name);
  instruction.symbol = &symbol;
  instruction.number = inAlgebraic ? 1 : 0;
  instruction.value = Value::name(symbol);
}

void CodeBuilder::local(Symbol &symbol) { emit(Op::Local).symbol = &symbol; }

void CodeBuilder::apply(Symbol &function, uint32_t argumentCount) {
  Instruction &instruction = emit(Op::Apply);
  instruction.symbol = &function;
  instruction.number = argumentCount;
  instruction.value = Value::name(function);
}

void CodeBuilder::command(const Command &command) {
  Instruction &instruction = emit(Op::Command);
  instruction.value = Value::command(command);
  if (command.yieldsToVariable)
    instruction.symbol = &symbols.intern(command.name);
}

void CodeBuilder::expression(const Value &expression, std::span<Symbol *const> locals) {
  requireNativeStack();
  if (expression.is(Kind::Name)) {
    if (std::ranges::find(locals, &expression.asName()) != locals.end())
      return local(expression.asName());
    return name(expression.asName(), true);
  }
  if (!expression.is(Kind::Algebraic))
    return push(expression);

  requireRoomToExpand(expression, sizeof(Instruction));
  const Value &function = expression.as<Algebraic>().function;
  const std::vector<Value> &operands = expression.as<Algebraic>().operands;
  if (function.is(Kind::Command) && function.asCommand().primitive == Primitive::IfThenElse) {
    this->expression(operands[0], locals);
    word = function;
    const PendingJump toElse = jumpIfFalse();
    code.instructions[toElse].value = Value::of(List{operands[1], operands[2]});
    this->expression(operands[1], locals);
    const PendingJump toEnd = jump();
    land(toElse);
    this->expression(operands[2], locals);
    land(toEnd);
    return;
  }
  if (function.is(Kind::Command) && function.asCommand().gathersOperands) {
    for (const Value &operand : std::span(operands).subspan(1))
      this->expression(operand, locals);
    push(Value::integer(static_cast<int64_t>(operands.size()) - 1));
    push(operands[0]);
    return command(function.asCommand());
  }
  unsigned held = function.is(Kind::Command) ? function.asCommand().heldOperands : 0;
  for (const Value &operand : operands) {
    if ((held & 1) != 0)
      push(operand);
    else
      this->expression(operand, locals);
    held >>= 1;
  }
  if (function.is(Kind::Command))
    command(function.asCommand());
  else
    apply(function.asName(), operands.size());
}

CodeBuilder::PendingJump CodeBuilder::jump() {
  emit(Op::Jump);
  return pc() - 1;
}

CodeBuilder::PendingJump CodeBuilder::jumpIfFalse() {
  emit(Op::JumpIfFalse);
  return pc() - 1;
}

void CodeBuilder::land(PendingJump jump) { code.instructions[jump].number = lastLanding = pc(); }

CodeBuilder::PendingJump CodeBuilder::jumpOutTo(unsigned depth) {
  const unsigned before = openScopes;
  while (openScopes > depth)
    closeScope();
  const PendingJump pending = jump();
  openScopes = before;
  return pending;
}

void CodeBuilder::catchErrors(uint32_t begin, uint32_t end) {
  code.handlers.push_back({begin, end, lastLanding = pc()});
}

void CodeBuilder::bind(std::vector<Symbol *> names) {
  Instruction &instruction = emit(Op::Bind);
  instruction.number = names.size();
  instruction.names = code.nameLists.emplace_back(std::move(names)).data();
  ++openScopes;
}

void CodeBuilder::openScope() {
  emit(Op::OpenScope);
  ++openScopes;
}

void CodeBuilder::closeScope() {
  emit(Op::CloseScope);
  --openScopes;
}

Region &CodeBuilder::beginLoop() {
  Region &loop = code.regions.emplace_back();
  loop.parent = region;
  loop.begin = pc();
  region->hasInnerLoop = true;
  region = &loop;
  emit(Op::Entry).region = region;
  return loop;
}

void CodeBuilder::endLoop(bool conditional) {
  emit(conditional ? Op::JumpIfFalse : Op::Jump).number = region->begin;
  region->end = pc();
  region = region->parent;
}

Symbol &CodeBuilder::hidden(const char *role) {
  // Nested loops get different symbols, so that compiled code can hold all of them at once.
  unsigned nesting = 0;
  for (const Region *outer = region; outer->isLoop(); outer = outer->parent)
    ++nesting;
  return symbols.internHidden(std::string("#") + role + std::to_string(nesting));
}

Region &CodeBuilder::beginCount(Symbol *counter, Direction direction, bool mayBeEmpty) {
  emit(Op::BeginCount);
  ++openScopes;
  Region &loop = beginLoop();
  code.instructions[loop.begin - 1].region = &loop;
  loop.counting.counter = counter != nullptr ? counter : &hidden("count");
  loop.counting.end = &hidden("end");
  loop.counting.direction = direction;
  loop.counting.mayBeEmpty = mayBeEmpty;
  return loop;
}

void CodeBuilder::endCount(bool withStep) {
  Counting &counting = region->counting;
  const bool stepIsLiteral = withStep && lastLanding != pc() && last().op == Op::Push &&
                             last().value.is(kinds::RealNumber);
  const bool followsStep =
      counting.direction == Direction::FirstStep || counting.direction == Direction::EachStep;
  if (!withStep)
    counting.direction = Direction::Up;
  else if (stepIsLiteral && followsStep)
    counting.direction = signOf(last().value) < 0 ? Direction::Down : Direction::Up;
  if (withStep && !(stepIsLiteral && last().value.is(Kind::Int)))
    counting.start = &hidden("start");
  if (counting.direction == Direction::FirstStep || counting.direction == Direction::Bounds)
    counting.sign = &hidden("sign");

  Instruction &instruction = emit(withStep ? Op::Step : Op::Next);
  instruction.region = region;
  instruction.number = region->begin;
  region->end = pc();
  region = region->parent;
}

Value CodeBuilder::finish() {
  emit(Op::Return);
  memory::charge(code.instructions.size() * sizeof(Instruction));
  region->end = pc();
  chooseWholeQuotients(code);
  chooseFastPaths(code);
  return std::move(result);
}

} // namespace rpl
