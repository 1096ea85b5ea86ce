// A misspelled command is a good name, so it is pushed and a later command fails.
#include "Suggestion.h"

#include "rpl/Object/Algebraic.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Code.h"

#include <algorithm>

namespace rpl {
namespace {

/// Shorter names are one slip away from too much.
constexpr size_t MinLengthForTypo = 3;
constexpr size_t MaxSuspects = 64;

std::u32string upperCase(std::string_view name) {
  const String characters(name);
  std::u32string result;
  for (size_t index = 0; index < characters.size(); ++index) {
    const char32_t character = characters[index];
    result += character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
  }
  return result;
}

enum class Slip : uint8_t { Case, Exchange, Letter, More };

Slip slipBetween(std::u32string_view typed, std::u32string_view meant) {
  if (typed == meant)
    return Slip::Case;
  if (typed.size() < MinLengthForTypo)
    return Slip::More;
  for (; !typed.empty() && !meant.empty() && typed.front() == meant.front(); meant.remove_prefix(1))
    typed.remove_prefix(1);
  for (; !typed.empty() && !meant.empty() && typed.back() == meant.back(); meant.remove_suffix(1))
    typed.remove_suffix(1);
  if (typed.size() == 2 && meant.size() == 2 && typed[0] == meant[1] && typed[1] == meant[0])
    return Slip::Exchange;
  return typed.size() <= 1 && meant.size() <= 1 ? Slip::Letter : Slip::More;
}

const Command *nearestCommand(const CommandTable &commands, std::string_view name) {
  const std::u32string typed = upperCase(name);
  const Command *nearest = nullptr;
  Slip least = Slip::More;
  for (const Command &command : commands.all()) {
    const std::u32string meant = upperCase(command.name);
    if (const Slip slip = slipBetween(typed, meant); slip < least && meant.size() > 1) {
      least = slip;
      nearest = &command;
    }
  }
  return nearest;
}

/// The undefined names that were met before an error, likeliest culprit first.
class Suspects {
public:
  explicit Suspects(Machine &machine) : machine(machine) {}

  void addObject(const Value &object) {
    if (objectsLeft == 0)
      return;
    --objectsLeft;
    if (object.is(Kind::Name))
      add(object.asName());
    if (!object.is(Kind::Algebraic))
      return;
    addObject(object.as<Algebraic>().function);
    for (const Value &operand : object.as<Algebraic>().operands)
      addObject(operand);
  }

  void addCodeUpTo(const TracePoint &point) {
    const auto &instructions = point.code.as<Code>().instructions;
    for (size_t pc = point.pc + 1; pc-- != 0;)
      if (instructions[pc].op == Op::Name || instructions[pc].op == Op::Apply)
        add(*instructions[pc].symbol);
  }

  std::vector<const Symbol *> names;

private:
  void add(const Symbol &symbol) {
    const bool isLocalName = &symbol != &machine.symbols.intern(symbol.name);
    if (!symbol.value.isDefined() && !symbol.isClaimed && symbol.fallback == nullptr &&
        !isLocalName && names.size() < MaxSuspects && std::ranges::count(names, &symbol) == 0)
      names.push_back(&symbol);
  }

  Machine &machine;
  size_t objectsLeft = MaxSuspects;
};

} // namespace

std::string suggestCommand(Machine &machine, const Error &error,
                           std::span<const TracePoint> trace) {
  if (error.code >= ErrorCode::Unsupported || error.code == ErrorCode::User)
    return "";
  Suspects suspects(machine);
  for (size_t level = 1; level <= std::min(machine.stack.depth(), Overload::MaxArguments); ++level)
    suspects.addObject(machine.stack.level(level));
  for (const TracePoint &point : trace)
    suspects.addCodeUpTo(point);
  for (const Symbol *suspect : suspects.names)
    if (const Command *command = nearestCommand(machine.commands, suspect->name))
      return "note: " + suspect->name + " is not defined; did you mean " +
             std::string(command->name) + "?\n";
  return "";
}

} // namespace rpl
