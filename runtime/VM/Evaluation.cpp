// What it means to evaluate each kind of object.
#include "rpl/Object/Algebraic.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/Fractions.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/CodeBuilder.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Reader.h"
#include "rpl/VM/Resolution.h"

#include <unordered_set>

namespace rpl {
namespace {

/// A chain of names longer than this is taken for a circle.
constexpr int MaxIndirections = 10'000;
/// So is an algebraic that →NUM makes grow to more instructions.
constexpr size_t MaxGrowth = size_t{1} << 20;

/// Whether an undefined name runs the command that it hides. A released program may use the name of
/// a later command as a symbol, so such a one runs only on arguments that it takes.
bool fallsBack(const Symbol &symbol, const Stack &stack, bool isOperand) {
  const Command *command = symbol.fallback;
  if (command == nullptr || !command->yieldsToVariable)
    return command != nullptr;
  if (isOperand || stack.depth() < command->argumentCount())
    return false;
  std::vector<KindSet> types;
  for (const Value &argument : std::span(stack.end - command->argumentCount(), stack.end))
    types.emplace_back(argument.kind());
  return mayAccept(*command, types);
}

Program asProgram(const List &list) {
  Program program;
  for (const Value &item : list)
    program.words.push_back({item, 0});
  return program;
}

void evaluateElements(Machine &machine, const List &list) {
  Stack &stack = machine.stack;
  const size_t depth = stack.depth();
  for (const Value &item : list)
    machine.evaluate(item);
  const size_t count = stack.depth() - std::min(depth, stack.depth());
  List results(stack.top(count));
  stack.drop(count);
  stack.push(Value::of(std::move(results)));
}

/// Replaces the indices of 'A(2,3)' with that element.
void indexInto(Machine &machine, const Value &container, size_t indexCount) {
  Stack &stack = machine.stack;
  const Value index = indexCount == 1 ? stack.level(1) : Value::of(List(stack.top(indexCount)));
  Value element = machine.compute(machine.commands.get("GET"), {container, index});
  stack.drop(indexCount);
  stack.push(std::move(element));
}

/// Adds the names that a name or an algebraic looks up.
void collectNames(Machine &machine, const Value &symbolic,
                  std::unordered_set<const Symbol *> &names) {
  if (symbolic.is(Kind::Name)) {
    names.insert(&symbolic.asName());
    return;
  }
  for (const Instruction &instruction : machine.codeOf(symbolic).as<Code>().instructions)
    if (instruction.op == Op::Name || instruction.op == Op::Apply)
      names.insert(instruction.symbol);
}

bool hasOutgrown(Machine &machine, const Value &symbolic) {
  return symbolic.is(Kind::Algebraic) &&
         machine.codeOf(symbolic).as<Code>().instructions.size() > MaxGrowth;
}

bool hasSymbolicTop(const Stack &stack) { return stack.level(1).is(kinds::Symbolic); }

/// Goes on after a first evaluation that has left a name or an algebraic. Each round resolves one
/// level of names, so only a circle needs more rounds than it has names.
void resolveNames(Machine &machine) {
  Stack &stack = machine.stack;
  // Most often this one round is all, and then no names are collected.
  const Value first = stack.level(1);
  if (hasOutgrown(machine, first))
    fail(ErrorCode::CircularReference);
  machine.evaluate(stack.pop());
  if (!hasSymbolicTop(stack))
    return;
  std::unordered_set<const Symbol *> names;
  collectNames(machine, first, names);
  for (size_t round = 2; hasSymbolicTop(stack); ++round) {
    collectNames(machine, stack.level(1), names);
    if (hasOutgrown(machine, stack.level(1)) || round > names.size() + 1)
      fail(ErrorCode::CircularReference);
    machine.evaluate(stack.pop());
  }
}

/// Whether evaluating it could change one of its elements.
bool isExactArray(const Value &object) {
  return object.is(Kind::BoxedArray) && object.as<Array>()
                                            .kindsAmong(0, object.as<Array>().size())
                                            .overlaps(kinds::Symbolic | kinds::Fraction);
}

} // namespace

const Value &Machine::codeOf(const Value &object) {
  if (object.is(Kind::Program)) {
    const auto &program = object.as<Program>();
    if (!program.code.isDefined())
      program.code = reader->compile(program);
    return program.code;
  }
  const auto &expression = object.as<Algebraic>();
  if (!expression.code.isDefined()) {
    CodeBuilder builder(symbols, nullptr, 0);
    builder.expression(object, {});
    if (dialect.evaluationMayBeNumeric)
      builder.command(commands.get(hidden::Settle));
    if (dialect.hasExactMode())
      builder.command(commands.get(hidden::Simplify));
    expression.code = builder.finish();
  }
  return expression.code;
}

const Value &Machine::codeOfList(const Value &list) {
  auto &[known, code] = listCodes[list.rawPayload() % listCodes.size()];
  if (!known.isIdenticalTo(list)) {
    code = reader->compile(asProgram(list.as<List>()));
    known = list;
  }
  return code;
}

void Machine::beginFallback(const Symbol &symbol) {
  try {
    beginCommand(*symbol.fallback);
  } catch (Error &error) {
    if (trace.empty())
      error.command = symbol.name;
    throw;
  }
}

void Machine::beginName(Symbol &symbol, bool inAlgebraic) {
  if (dialect.namesRunOnlyPrograms && !symbol.value.is(Kind::Undefined | Kind::Program))
    return stack.push(symbol.value);
  if (dialect.namesRunOnlyPrograms && symbol.value.isDefined())
    return beginEvaluation(symbol.value);
  if (dialect.namesRunOnlyPrograms)
    return symbol.fallback != nullptr ? beginFallback(symbol) : fail(ErrorCode::UndefinedName);
  if (inAlgebraic && symbol.value.is(Kind::Name) && dialect.algebraicsStopAtNames)
    return stack.push(symbol.value);
  Symbol *current = &symbol;
  for (int count = 0; current->value.is(Kind::Name) && !current->isLocal(); ++count) {
    if (count == MaxIndirections)
      fail(ErrorCode::CircularReference, symbol.name);
    current = &current->value.asName();
  }
  const Value &contents = current->value;
  if (current->isLocal() || !contents.is(kinds::RunByName))
    stack.push(contents);
  else if (contents.is(Kind::Directory))
    globals.enter(*current);
  else if (contents.isDefined())
    beginEvaluation(Value(contents));
  else if (fallsBack(*current, stack, inAlgebraic))
    beginFallback(*current);
  else if (inAlgebraic && wantsNumbers)
    fail(ErrorCode::UndefinedName, current->name);
  else
    stack.push(Value::name(*current));
}

void Machine::beginApplication(Symbol &function, size_t argumentCount) {
  stack.require(argumentCount);
  const Value &contents = function.value;
  const bool isContainer = contents.is(kinds::Array | Kind::List);
  const auto isSymbolic = [](const Value &operand) { return operand.is(kinds::Symbolic); };
  if (contents.is(Kind::Program)) {
    const Value &code = codeOf(contents);
    if (!code.as<Code>().canBeAppliedTo(argumentCount))
      fail(ErrorCode::WrongArgumentCount);
    pendingCall = code;
  } else if (isContainer && std::ranges::none_of(stack.top(argumentCount), isSymbolic)) {
    indexInto(*this, contents, argumentCount);
  } else if (contents.isDefined() && !isContainer) {
    fail(ErrorCode::InvalidUserFunction);
  } else if (!isContainer && fallsBack(function, stack, /*isOperand=*/false)) {
    if (function.fallback->argumentCount() != argumentCount &&
        function.fallback->primitive != Primitive::Interpreted)
      fail(ErrorCode::WrongArgumentCount);
    beginFallback(function);
  } else if (wantsNumbers && !isContainer) {
    fail(ErrorCode::UndefinedName, function.name);
  } else {
    const auto operands = stack.top(argumentCount);
    Algebraic call{Value::name(function), {operands.begin(), operands.end()}, {}};
    stack.drop(argumentCount);
    stack.push(Value::of(std::move(call)));
  }
}

void Machine::evaluateArray(const Value &array) {
  const Command &evaluation = commands.get(wantsNumbers ? "→NUM" : "EVAL");
  const auto &original = array.as<Array>();
  Values elements;
  for (size_t index = 0; index < original.size(); ++index) {
    elements.push_back(untagged(compute(evaluation, {original[index]})));
    if (!elements.back().is(kinds::Scalar | Kind::Angle))
      fail(ErrorCode::InvalidArrayElement);
  }
  stack.push(Value::of(Array(original.shape(), elements)));
}

void Machine::beginEvaluation(const Value &object) {
  requireNativeStack();
  if (object.is(Kind::Program | Kind::Algebraic))
    pendingCall = codeOf(object);
  else if (object.is(Kind::Name))
    beginName(object.asName(), wantsNumbers);
  else if (object.is(Kind::Command))
    beginCommand(object.asCommand());
  else if (object.is(Kind::Tagged))
    beginEvaluation(untagged(object));
  else if (object.is(Kind::List) && dialect.listEvaluation == ListEvaluation::ByElement)
    evaluateElements(*this, object.as<List>());
  else if (object.is(Kind::List) && dialect.listEvaluation == ListEvaluation::Run)
    pendingCall = codeOfList(object);
  else if (isExactArray(object))
    evaluateArray(object);
  else
    stack.push(arithmetic.model.isExact() ? object : approximated(arithmetic, object));
}

void Machine::finishPendingCall() {
  if (pendingCall.isDefined())
    call(std::exchange(pendingCall, {}));
}

void Machine::execute(const Command &command) {
  beginCommand(command);
  finishPendingCall();
}

void Machine::evaluate(const Value &object) {
  // A command may evaluate other commands or names in a loop, and never come to a region's entry.
  stopIfInterrupted();
  if (object.is(Kind::Program | Kind::Algebraic))
    return call(codeOf(object));
  beginEvaluation(object);
  finishPendingCall();
}

Value Machine::compute(const Command &command, std::initializer_list<Value> arguments) {
  const size_t depth = stack.depth();
  for (const Value &argument : arguments)
    stack.push(argument);
  try {
    execute(command);
  } catch (const Error &) {
    stack.drop(stack.depth() - std::min(depth, stack.depth()));
    throw;
  }
  return stack.pop();
}

void Machine::evaluateNumerically(const Value &object) {
  // A program's own algebraics stay symbolic; only its result is taken further.
  const bool isSymbolic = object.is(kinds::Symbolic) || isExactArray(object);
  if (!isSymbolic) {
    evaluate(object);
    if (!stack.level(1).is(kinds::Symbolic | kinds::Fraction) && !isExactArray(stack.level(1)))
      return;
  }
  const NumericMode mode(*this, /*wantsNumbers=*/true);
  if (isSymbolic)
    evaluate(object);
  else
    evaluate(stack.pop());
  if (hasSymbolicTop(stack))
    resolveNames(*this);
  if (stack.level(1).is(kinds::Fraction) || isExactArray(stack.level(1)))
    evaluate(stack.pop());
}

bool Machine::isTrue(const Value &test) {
  if (test.is(kinds::RealNumber | kinds::Fraction))
    return !isZero(test);
  if (test.is(Kind::Extended))
    return test.asExtended() != 0;
  if (test.is(kinds::Symbolic)) {
    evaluateNumerically(test);
    stack.require(1);
    return isTrue(stack.pop());
  }
  if (test.is(Kind::Tagged))
    return isTrue(untagged(test));
  if (dialect.testsMustBeReal)
    fail(ErrorCode::BadArgumentType);
  return !test.is(Kind::Binary) || test.asBinary() != 0;
}

} // namespace rpl
