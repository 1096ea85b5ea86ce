// Runs what overload resolution picks for a command: an overload, or one of the general rules.
#include "ListArithmetic.h"
#include "rpl/Object/Fractions.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Print.h"
#include "rpl/VM/Resolution.h"

#include <algorithm>

namespace rpl {
namespace {

bool anyIs(std::span<const Value> objects, KindSet kinds) {
  return std::ranges::any_of(objects, [&](const Value &object) { return object.is(kinds); });
}

void buildAlgebraic(Machine &machine, const Command &command) {
  if (cannotBeOperands(command, ValueArguments{machine.stack.end}))
    fail(ErrorCode::BadArgumentType);
  const auto operands = machine.stack.top(command.argumentCount());
  Value result = machine.commands.applySymbolically(machine, command, operands);
  machine.stack.drop(command.argumentCount());
  machine.stack.push(std::move(result));
}

void mapOverLists(Machine &machine, const Command &command) {
  requireNativeStack();
  Stack &stack = machine.stack;
  const auto arguments = stack.top(command.argumentCount());
  std::optional<size_t> length;
  for (const Value &argument : arguments) {
    if (!argument.is(Kind::List))
      continue;
    if (length && *length != argument.as<List>().size())
      fail(ErrorCode::InvalidDimension, "the lists have " + std::to_string(*length) + " and " +
                                            std::to_string(argument.as<List>().size()) + " items");
    length = argument.as<List>().size();
  }

  if (Value computed = mapOverNumbers(machine, command, arguments); computed.isDefined()) {
    stack.drop(arguments.size());
    return stack.push(std::move(computed));
  }
  const size_t depth = stack.depth();
  List results;
  try {
    for (size_t index = 0; index < length.value_or(0); ++index) {
      stopIfInterrupted();
      for (const Value &argument : arguments) {
        const Borrowed item(argument.is(Kind::List) ? argument.as<List>().wordsAt(index)
                                                    : wordsOf(argument));
        requireRoomToMap(*item);
        stack.push(*item);
      }
      machine.execute(command);
      results.append(stack.top(stack.depth() - depth));
      stack.drop(stack.depth() - depth);
    }
  } catch (const Error &) {
    stack.drop(stack.depth() - std::min(depth, stack.depth()));
    throw;
  }
  stack.drop(arguments.size());
  if (command.overloads.front().resultCount != 0)
    stack.push(Value::of(std::move(results)));
}

void dispatch(Machine &machine, const Command &command);

/// A command that fails leaves its arguments as they were.
template <typename Convert>
void dispatchConverted(Machine &machine, const Command &command, Convert convert) {
  Stack &stack = machine.stack;
  const size_t depth = stack.depth();
  const auto arguments = stack.top(command.argumentCount());
  const Values originals(arguments);
  try {
    for (Value &argument : arguments)
      argument = convert(argument);
    dispatch(machine, command);
  } catch (const Error &) {
    if (machine.trace.empty() && stack.depth() == depth)
      std::ranges::copy(originals, arguments.begin());
    throw;
  }
}

void apply(GeneralRule rule, Machine &machine, const Command &command) {
  switch (rule) {
  case GeneralRule::Untag:
    return dispatchConverted(machine, command,
                             [](const Value &object) -> Value { return untagged(object); });
  case GeneralRule::Approximate:
    return dispatchConverted(machine, command, [&](const Value &object) {
      return approximated(machine.arithmetic, object);
    });
  case GeneralRule::MapOverLists:
    return mapOverLists(machine, command);
  case GeneralRule::BuildAlgebraic:
    return buildAlgebraic(machine, command);
  }
}

void dispatch(Machine &machine, const Command &command) {
  const OverloadSets sets = OverloadSets::of(machine.arithmetic.model);
  if (const Overload *known = machine.overloads.find(command, machine.stack.end, sets))
    return known->run(machine, *known);
  if (resolve(
          command, ValueArguments{machine.stack.end}, sets,
          [&](const Overload &overload) { overload.run(machine, overload); },
          [&](GeneralRule rule) { apply(rule, machine, command); }))
    return;
  if (command.isKeyword)
    fail(ErrorCode::InvalidSyntax);
  machine.stack.require(command.argumentCount());
  fail(ErrorCode::BadArgumentType);
}

/// Gives the result of a command that has met a pole, if flag -22 allows one.
bool passesPole(Machine &machine, const Command &command) {
  SystemFlags &flags = machine.modes.systemFlags;
  if (command.poleFunction == nullptr || !flags[flag::InfiniteResultIsAllowed])
    return false;
  Values arguments(machine.stack.top(command.argumentCount()));
  for (Value &argument : arguments)
    argument = approximated(machine.arithmetic, untagged(argument));
  if (anyIs(arguments, kinds::Any - kinds::Number - kinds::Array - Kind::Unit - Kind::Angle))
    return false;
  Value result = command.poleFunction(machine, arguments);
  if (!result.isDefined())
    return false;
  flags[flag::HadInfiniteResult] = true;
  machine.stack.drop(arguments.size());
  machine.stack.push(std::move(result));
  return true;
}

/// For an error that says nothing of its own. The command has left its arguments on the stack.
std::string describeArguments(const Machine &machine, const Command &command, ErrorCode code) {
  const size_t count = command.argumentCount();
  if (code != ErrorCode::BadArgumentType || count == 0 || count > machine.stack.depth() ||
      !command.hasFixedArgumentCount())
    return "";
  std::string text = "given ";
  for (size_t level = count; level != 0; --level)
    text += describeKind(machine.stack.level(level)) + (level > 2    ? ", "
                                                        : level == 2 ? " and "
                                                                     : "");
  return text;
}

template <typename Run>
void runAs(Machine &machine, const Command &command, Run run) {
  try {
    run();
  } catch (Error &error) {
    if (machine.trace.empty() && error.code == ErrorCode::InfiniteResult &&
        passesPole(machine, command))
      return;
    if (machine.trace.empty()) {
      error.command = command.name;
      if (error.detail.empty())
        error.detail = describeArguments(machine, command, error.code);
    }
    throw;
  } catch (const std::bad_alloc &) {
    fail(ErrorCode::InsufficientMemory, "the system has no more");
  }
}

} // namespace

void Machine::beginCommand(const Command &command) {
  runAs(*this, command, [&] { dispatch(*this, command); });
}

void Machine::beginCommand(const Command &command, const Overload &overload) {
  runAs(*this, command, [&] { overload.run(*this, overload); });
}

} // namespace rpl
