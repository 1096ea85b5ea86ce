#include "rpl/VM/CommandBuilder.h"
#include "rpl/VM/KindDescriptor.h"

#include <algorithm>

namespace rpl {
namespace {

void runShuffle(Machine &machine, const Overload &overload) {
  std::string_view results;
  std::memcpy(static_cast<void *>(&results), &overload.captures, sizeof results);
  std::array<Value, Overload::MaxArguments> arguments;
  for (size_t index = overload.argumentCount; index-- != 0;)
    arguments[index] = machine.stack.pop();
  for (const char letter : results)
    machine.stack.push(arguments[letter - 'a']);
}

} // namespace

bool Command::hasFixedArgumentCount() const {
  return std::ranges::count(overloads, argumentCount(), &Overload::argumentCount) ==
         std::ssize(overloads);
}

std::optional<size_t> Command::usualResultCount() const {
  if (hasVaryingResults || overloads.empty())
    return std::nullopt;
  return resultCount.value_or(overloads.front().resultCount);
}

const Command *CommandTable::find(std::string_view name) const {
  const auto found = byName.find(name);
  return found == byName.end() ? nullptr : found->second;
}

std::vector<std::pair<std::string_view, const Command *>> CommandTable::spellings() const {
  std::vector<std::pair<std::string_view, const Command *>> names;
  names.reserve(byName.size());
  for (const Command &command : commands)
    names.emplace_back(command.name, &command);
  for (const auto &[name, command] : byName)
    if (name != command->name && !command->isHidden)
      names.emplace_back(name, command);
  std::sort(names.begin() + std::ssize(commands), names.end());
  return names;
}

std::vector<std::string_view> CommandTable::aliasesOf(const Command &command) const {
  std::vector<std::string_view> aliases;
  for (const auto &[name, named] : byName)
    if (named == &command && name != command.name)
      aliases.push_back(name);
  std::ranges::sort(aliases);
  return aliases;
}

CommandBuilder CommandTable::add(std::string_view name, std::string_view signature,
                                 std::string_view help) {
  // Growing step by step would be a noticeable part of a short run.
  constexpr size_t RoomForNames = 1024;
  if (commands.empty())
    byName.reserve(RoomForNames);
  Command &command = commands.emplace_back();
  command.name = name;
  command.signature = signature;
  command.help = help;
  command.family = family;
  return CommandBuilder(*this, command).alias(name);
}

CommandBuilder CommandTable::addHidden(std::string_view name) {
  Command &command = hiddenCommands.emplace_back();
  command.isHidden = true;
  // No signature states its results, and so nothing checks them.
  command.hasVaryingResults = true;
  command.name = name;
  return CommandBuilder(*this, command).alias(name);
}

CommandBuilder CommandTable::extend(std::string_view name) { return {*this, *byName.at(name)}; }

CommandBuilder &CommandBuilder::alias(std::string_view name) {
  [[maybe_unused]] const bool isNew = table.byName.emplace(name, &command).second;
  assert(isNew);
  return *this;
}

CommandBuilder &CommandBuilder::addOverload(const Overload &overload) {
  command.overloads.push_back(overload);
  return *this;
}

CommandBuilder &CommandBuilder::first() {
  std::rotate(command.overloads.begin(), command.overloads.end() - 1, command.overloads.end());
  return *this;
}

CommandBuilder &CommandBuilder::holds(std::initializer_list<unsigned> places) {
  for (const unsigned place : places)
    command.heldOperands |= 1U << place;
  return *this;
}

CommandBuilder &CommandBuilder::onReals(RealFunction function) {
  command.realFunction = function;
  return primitive(Primitive::RealFunction);
}

CommandBuilder &CommandBuilder::onReals(RealFunctionOfTwo function) {
  command.realFunctionOfTwo = function;
  return primitive(Primitive::RealFunctionOfTwo);
}

CommandBuilder &CommandBuilder::onDecimals(Elementary function) {
  command.decimalFunction = function;
  return *this;
}

CommandBuilder &CommandBuilder::onExtended(ExtendedFunction function) {
  command.extendedFunction = function;
  return primitive(Primitive::ExtendedFunction);
}

CommandBuilder &CommandBuilder::onExtended(ExtendedFunctionOfTwo function) {
  command.extendedFunctionOfTwo = function;
  return primitive(Primitive::ExtendedFunctionOfTwo);
}

CommandBuilder &CommandBuilder::constant(double value) {
  command.constant = value;
  return on([value] { return value; }).primitive(Primitive::Constant);
}

CommandBuilder &CommandBuilder::shuffle(size_t count, std::string_view results) {
  Overload overload;
  overload.accepts.fill(kinds::Any);
  overload.produces.fill(kinds::Any);
  overload.argumentCount = count;
  overload.resultCount = results.size();
  overload.run = runShuffle;
  std::memcpy(&overload.captures, &results, sizeof results);
  command.shuffle = results;
  return addOverload(overload).primitive(Primitive::Shuffle);
}

void binding::makeResultsDecimal(const Arithmetic &arithmetic, std::span<Value> results) {
  for (Value &result : results)
    if (const auto convert = descriptorOf(result).makeDecimal)
      convert(arithmetic, result);
}

void binding::runOffStack(Machine &machine, const Overload &overload,
                          void (*body)(Machine &, const Overload &, Value *)) {
  Stack &stack = machine.stack;
  std::array<Value, Overload::MaxArguments> arguments;
  for (size_t index = overload.argumentCount; index-- != 0;)
    arguments[index] = stack.pop();
  const size_t depth = stack.depth();
  try {
    body(machine, overload, arguments.data());
  } catch (const Error &error) {
    // After an error within a program that the command ran, the stack is that program's.
    if (error.code != ErrorCode::Resumed && machine.trace.empty() && stack.depth() >= depth) {
      stack.drop(stack.depth() - depth);
      for (size_t index = 0; index < overload.argumentCount; ++index)
        stack.push(std::move(arguments[index]));
    }
    throw;
  }
}

} // namespace rpl
