// A name together with its cell.
//
// Binding is shallow: the cell always holds what the name means right now, whether that is a local
// or a global variable. Making a local saves the cell, and leaving its scope restores it.
#pragma once

#include "rpl/Object/Value.h"

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace rpl {

struct GlobalVariable;

struct Symbol {
  /// No variable that a store could go to: the name is undefined, or only visible from here.
  static constexpr uint32_t NoHome = 0;
  static constexpr uint32_t GlobalHome = 1;

  Value value;
  /// Where the variable in the cell lives. Above GlobalHome, its place among the local bindings.
  uint32_t home = NoHome;
  /// Holds a loop's own state: no program can name it.
  bool isHidden = false;
  /// Some source uses it as a variable's name, so a command of the same name may be hidden.
  bool isClaimed = false;
  /// The user has been told that IFERR caught the refusal of this HP command.
  bool hasWarned = false;
  /// Runs in place of the name while that is undefined.
  const Command *fallback = nullptr;
  /// The innermost global variable of this name along the current path, or null.
  GlobalVariable *global = nullptr;
  std::string name;

  [[nodiscard]] bool isLocal() const { return home > GlobalHome; }
};

class SymbolTable {
public:
  Symbol &intern(std::string_view name) { return intern(ordinary, name); }
  /// A symbol apart from the ordinary one, for dialects whose locals a callee does not see.
  Symbol &internPrivate(std::string_view name) { return intern(unseen, name); }
  Symbol &internHidden(std::string_view name);

private:
  using Index = std::unordered_map<std::string_view, Symbol *>;
  Symbol &intern(Index &index, std::string_view name);

  std::deque<Symbol> symbols;
  Index ordinary;
  Index unseen;
  Index hidden;
};

} // namespace rpl
