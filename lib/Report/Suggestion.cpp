// A misspelled command is a good name, so it is pushed and a later command fails.
#include "Suggestion.h"

#include "rpl/Object/Algebraic.h"
#include "rpl/Report/Speller.h"
#include "rpl/VM/Code.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr size_t MaxSuspects = 64;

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
  if (suspects.names.empty())
    return "";
  const Speller commands = Speller::ofCommands(machine.commands);
  for (const Symbol *suspect : suspects.names)
    if (const Speller::Match match = commands.nearest(suspect->name); match.slip != Slip::More)
      return "note: " + suspect->name + " is not defined; did you mean " + std::string(match.name) +
             "?\n";
  return "";
}

} // namespace rpl
