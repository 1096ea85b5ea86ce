#pragma once

#include "rpl/VM/Command.h"
#include "rpl/VM/Dialect.h"

#include <deque>
#include <unordered_map>

namespace rpl {

class CommandBuilder;

/// The commands of one dialect. Every text given to it must outlive it.
class CommandTable {
public:
  explicit CommandTable(const Dialect &dialect) : ownDialect(dialect) {}

  [[nodiscard]] const Dialect &dialect() const { return ownDialect; }
  /// Null for an unknown name.
  [[nodiscard]] const Command *find(std::string_view name) const;
  /// For a name that the caller knows to be there.
  [[nodiscard]] const Command &get(std::string_view name) const { return *byName.at(name); }
  [[nodiscard]] const std::deque<Command> &all() const { return commands; }
  [[nodiscard]] const std::deque<Command> &hidden() const { return hiddenCommands; }
  /// Its other spellings, sorted.
  [[nodiscard]] std::vector<std::string_view> aliasesOf(const Command &command) const;
  /// Each name of the commands in all(), in that order, and then each alias, sorted.
  [[nodiscard]] std::vector<std::pair<std::string_view, const Command *>> spellings() const;

  /// Names the family of the commands added next.
  void beginFamily(std::string_view name) { family = name; }
  /// Declares a command; CommandBuilder.h says how to give it a meaning.
  CommandBuilder add(std::string_view name, std::string_view signature, std::string_view help);
  template <typename Function>
  CommandBuilder add(std::string_view name, std::string_view signature, std::string_view help,
                     Function function);
  /// Declares one that only a frontend emits: all() leaves it out, and its name begins with #.
  CommandBuilder addHidden(std::string_view name);
  /// Reopens a command, so that a family can teach it further kinds.
  CommandBuilder extend(std::string_view name);

  /// How a function acts on operands of which some are symbolic. A table with functions sets it.
  Value (*applySymbolically)(Machine &, const Command &, std::span<const Value> operands) = nullptr;
  /// What that gives outside exact mode.
  static constexpr KindSet SymbolicResults =
      kinds::Symbolic | kinds::MachineNumber | Kind::Decimal | kinds::Fraction;

private:
  friend class CommandBuilder;

  const Dialect &ownDialect;
  std::string_view family;
  std::deque<Command> commands;
  std::deque<Command> hiddenCommands;
  std::unordered_map<std::string_view, Command *> byName;
};

} // namespace rpl
