// Picks what a command does with its arguments: an overload, or else one of the general rules.
// Command::effectOn predicts the same choice from types, so the two change together.
#include "rpl/Object/Algebraic.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Machine.h"

#include <algorithm>

namespace rpl {
namespace {

bool matches(const Overload &overload, const Value *stackEnd) {
  const Value *arguments = stackEnd - overload.argumentCount;
  for (size_t index = 0; index < overload.argumentCount; ++index)
    if (!arguments[index].is(overload.accepts[index]))
      return false;
  return overload.condition == nullptr || overload.condition(arguments);
}

bool anyIs(std::span<const Value> objects, KindSet kinds) {
  return std::ranges::any_of(objects, [&](const Value &object) { return object.is(kinds); });
}

void buildAlgebraic(Machine &machine, const Command &command) {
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
      fail(ErrorCode::InvalidDimension);
    length = argument.as<List>().size();
  }

  const size_t depth = stack.depth();
  List results;
  try {
    for (size_t index = 0; index < length.value_or(0); ++index) {
      stopIfInterrupted();
      for (const Value &argument : arguments) {
        const Value &item = argument.is(Kind::List) ? argument.as<List>()[index] : argument;
        requireRoomToMap(item);
        stack.push(item);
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

/// A command that fails leaves its arguments with their tags.
void dispatchUntagged(Machine &machine, const Command &command) {
  Stack &stack = machine.stack;
  const size_t depth = stack.depth();
  const auto arguments = stack.top(command.argumentCount());
  const List originals(arguments);
  for (Value &argument : arguments)
    argument = untagged(argument);
  try {
    dispatch(machine, command);
  } catch (const Error &) {
    if (machine.trace.empty() && stack.depth() == depth)
      std::ranges::copy(originals, arguments.begin());
    throw;
  }
}

void dispatch(Machine &machine, const Command &command) {
  if (machine.arithmetic.isDecimal())
    for (const Overload &overload : command.decimalOverloads)
      if (matches(overload, machine.stack.end))
        return overload.run(machine, overload);
  if (const Overload *overload = command.overloadFor(machine.stack.end))
    return overload->run(machine, *overload);
  if (command.isKeyword)
    fail(ErrorCode::InvalidSyntax);
  machine.stack.require(command.argumentCount());
  const auto arguments = machine.stack.top(command.argumentCount());
  if (anyIs(arguments, Kind::Tagged))
    return dispatchUntagged(machine, command);
  if (command.mapsOverLists && anyIs(arguments, Kind::List))
    return mapOverLists(machine, command);
  if (command.isFunction && anyIs(arguments, kinds::Symbolic) &&
      !anyIs(arguments, kinds::Any - OperandKinds))
    return buildAlgebraic(machine, command);
  fail(ErrorCode::BadArgumentType);
}

/// Gives the result of a command that has met a pole, if flag -22 allows one.
bool passesPole(Machine &machine, const Command &command) {
  SystemFlags &flags = machine.modes.systemFlags;
  if (command.poleFunction == nullptr || !flags[flag::InfiniteResultIsAllowed])
    return false;
  List arguments(machine.stack.top(command.argumentCount()));
  for (Value &argument : arguments)
    argument = Value(untagged(argument));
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

/// Gathers all that dispatch may do with arguments of some types.
class Prediction {
public:
  Prediction(const Command &command, std::span<const KindSet> arguments)
      : command(command), arguments(arguments.begin(), arguments.end()) {}

  /// Returns whether one of the overloads is certain to run.
  bool includeOverloads() {
    for (const Overload &overload : command.overloads) {
      bool may = true;
      bool must = overload.argumentCount == arguments.size();
      if (must)
        for (size_t index = 0; index < arguments.size(); ++index) {
          may &= arguments[index].overlaps(overload.accepts[index]);
          must &= arguments[index].within(overload.accepts[index]);
        }
      if (may)
        include(overload);
      if (must && overload.condition == nullptr)
        return true;
    }
    return false;
  }

  /// Returns whether an argument may have had a tag, beneath which anything may lie.
  bool stripTags() {
    const bool mayBeTagged = mayHave(Kind::Tagged);
    for (KindSet &argument : arguments)
      if (argument.overlaps(Kind::Tagged))
        argument = kinds::Any - Kind::Tagged;
    return mayBeTagged;
  }

  void includeGeneralRules() {
    if (command.mapsOverLists && mayHave(Kind::List))
      for (Overload mapped : command.overloads) {
        mapped.resultCount = std::min<uint8_t>(command.overloads.front().resultCount, 1);
        mapped.produces[0] = Kind::List;
        include(mapped);
      }
    if (command.isFunction && mayHave(kinds::Symbolic)) {
      Overload symbolic;
      symbolic.argumentCount = arguments.size();
      symbolic.resultCount = 1;
      symbolic.produces[0] = CommandTable::SymbolicResults;
      include(symbolic);
    }
  }

  Effect finish() {
    // A command that can only fail leaves nothing that the compiler could describe.
    if (!anyMatches)
      effect.effects = Effects::OnStack;
    return std::move(effect);
  }

private:
  [[nodiscard]] bool mayHave(KindSet kinds) const {
    return std::ranges::any_of(arguments, [&](KindSet each) { return each.overlaps(kinds); });
  }

  void include(const Overload &overload) {
    effect.effects |= overload.effects;
    if (overload.argumentCount != arguments.size() ||
        (anyMatches && overload.resultCount != effect.results.size()))
      effect.effects |= Effects::OnStack;
    anyMatches = true;
    effect.results.resize(overload.resultCount);
    for (size_t index = 0; index < overload.resultCount; ++index)
      effect.results[index] |= overload.produces[index];
  }

  const Command &command;
  std::vector<KindSet> arguments;
  Effect effect;
  bool anyMatches = false;
};

} // namespace

const Overload *Command::overloadFor(const Value *stackEnd) const {
  for (const Overload &overload : overloads)
    if (matches(overload, stackEnd))
      return &overload;
  return nullptr;
}

void Machine::beginCommand(const Command &command) {
  try {
    dispatch(*this, command);
  } catch (Error &error) {
    if (trace.empty() && error.code == ErrorCode::InfiniteResult && passesPole(*this, command))
      return;
    if (trace.empty())
      error.command = command.name;
    throw;
  } catch (const std::bad_alloc &) {
    fail(ErrorCode::InsufficientMemory, "the system has no more");
  }
}

Effect Command::effectOn(std::span<const KindSet> arguments) const {
  Prediction prediction(*this, arguments);
  if (prediction.includeOverloads())
    return prediction.finish();
  if (prediction.stripTags() && prediction.includeOverloads())
    return prediction.finish();
  prediction.includeGeneralRules();
  return prediction.finish();
}

} // namespace rpl
