#include "Names.h"

#include "HPCommands.h"
#include "Scanner.h"
#include "rpl/VM/HiddenCommands.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr std::string_view CountedStringMark = "C$";

/// The HP 48 and 50 lack a few reserved words, so their programs use those as names.
bool canBeHidden(const Command &command) {
  constexpr std::array<std::string_view, 5> Lacking = {"ABORT", "CLMF", "EXIT", "P→R", "R→P"};
  return !command.isReserved || std::ranges::find(Lacking, command.name) != Lacking.end();
}

void requireValidName(std::string_view word, uint32_t offset) {
  if (word.empty())
    throw SyntaxError(offset, "expected a name");
  if (isValidName(word))
    return;
  const bool looksNumeric = isDigit(word[0]) || word[0] == '.';
  throw SyntaxError(offset, std::string(word) + " is not a " +
                                (looksNumeric ? "number or a name" : "command or a name"));
}

} // namespace

Symbol *Names::findLocal(std::string_view word) const {
  Symbol &symbol = environment.localNamed(word);
  return symbol.isLocal() || std::ranges::find(locals, &symbol) != locals.end() ? &symbol : nullptr;
}

const Command *Names::findCommand(std::string_view word) {
  const Command *command = environment.commands.find(word);
  if (command == nullptr || findLocal(word) != nullptr)
    return nullptr;
  if (!canBeHidden(*command))
    return command;
  if (environment.symbols.intern(word).isClaimed)
    return nullptr;
  hideableCommands.push_back(command);
  return command;
}

bool Names::beginsCountedString(std::string_view word) {
  if (word != CountedStringMark || findLocal(word) || environment.symbols.intern(word).isClaimed)
    return false;
  hasReadCountedString = true;
  return true;
}

Symbol &Names::use(std::string_view word, uint32_t offset) {
  if (Symbol *local = findLocal(word))
    return *local;
  if (!isValidName(word) && !isHPCommand(word))
    requireValidName(word, offset);
  Symbol &symbol = environment.symbols.intern(word);
  if (usedNames.insert(&symbol).second && isHPCommand(word) &&
      environment.commands.find(word) == nullptr && !(symbol.isClaimed && yieldsToNames(word))) {
    symbol.fallback = &environment.commands.get(hidden::Unprovided);
    unprovidedUses.emplace_back(&symbol, offset);
  }
  return symbol;
}

Symbol &Names::noteVariable(Symbol &symbol, bool isQuoted) {
  if (symbol.fallback != nullptr && symbol.fallback->yieldsToVariable && !isQuoted)
    symbol.fallback = nullptr;
  if (symbol.fallback != nullptr && yieldsToNames(symbol.name))
    hideCommand(symbol.name);
  return symbol;
}

std::vector<Diagnostic> Names::unprovidedCommands() const {
  std::vector<Diagnostic> warnings;
  for (const auto &[symbol, offset] : unprovidedUses)
    if (!symbol->isClaimed)
      warnings.push_back({offset, symbol->name + " is an HP command that is not provided; reaching "
                                                 "it is an error"});
  return warnings;
}

void Names::hideCommand(std::string_view word) {
  Symbol &symbol = environment.symbols.intern(word);
  if (std::exchange(symbol.isClaimed, true))
    return;
  if (symbol.fallback != nullptr && yieldsToNames(word))
    symbol.fallback = nullptr;
  hasMisread |= word == CountedStringMark && hasReadCountedString;
  if (const Command *command = environment.commands.find(word); command && canBeHidden(*command)) {
    symbol.fallback = yieldsToNames(word) ? nullptr : command;
    hasMisread |= std::ranges::find(hideableCommands, command) != hideableCommands.end();
  }
}

Symbol &Names::claim(std::string_view word, uint32_t offset) {
  if (Symbol *local = findLocal(word))
    return *local;
  if (const Command *command = environment.commands.find(word); command && !canBeHidden(*command))
    throw SyntaxError(offset, std::string(word) + " is a command, and cannot name a variable");
  Symbol &symbol = use(word, offset);
  hideCommand(word);
  return symbol;
}

void Names::adopt(std::string_view word) {
  if (isHPCommand(word))
    use(word, 0);
  if (environment.commands.find(word) != nullptr || word == CountedStringMark ||
      yieldsToNames(word))
    hideCommand(word);
}

Symbol &Names::declare(std::string_view word, uint32_t offset) {
  if (const Command *command = environment.commands.find(word); command && command->isKeyword)
    throw SyntaxError(offset, "expected the name of a local, not " + std::string(word));
  requireValidName(word, offset);
  Symbol &symbol = environment.localNamed(word);
  // A program called from here may mean this local by that name.
  if (&symbol == &environment.symbols.intern(word))
    hideCommand(word);
  locals.push_back(&symbol);
  return symbol;
}

} // namespace rpl
