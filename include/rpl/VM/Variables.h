// Local scopes and global variables. The values themselves are in the symbols' cells.
#pragma once

#include "rpl/Object/Buffer.h"
#include "rpl/Object/Symbol.h"

#include <vector>

namespace rpl {

class Locals {
public:
  /// The `home` that the first binding of the innermost scope has or would have.
  uint32_t scopeStart = FirstHome;

  /// Whether that many scopes and bindings can be made without allocating.
  [[nodiscard]] bool hasRoomFor(size_t count) const { return bindings.hasRoomFor(count); }
  void openScope() {
    bindings.push_back({nullptr, {}, scopeStart});
    scopeStart = nextHome();
  }
  /// Makes a local in the innermost scope.
  void bind(Symbol &symbol, Value value) {
    const uint32_t home = nextHome();
    bindings.reserve(bindings.size() + 1);
    bindings.push_back({&symbol, std::exchange(symbol.value, std::move(value)), symbol.home});
    symbol.home = home;
  }
  /// LSTO: binds, unless the innermost scope already has.
  void store(Symbol &symbol, Value value) {
    if (symbol.home >= scopeStart)
      symbol.value = std::move(value);
    else
      bind(symbol, std::move(value));
  }
  void closeScope() {
    for (; bindings.back().symbol != nullptr; bindings.pop_back()) {
      Binding &binding = bindings.back();
      binding.symbol->value = std::move(binding.hidden);
      binding.symbol->home = binding.hiddenHome;
    }
    scopeStart = bindings.back().hiddenHome;
    bindings.pop_back();
  }
  /// Gives back the memory that a runaway recursion has taken.
  void releaseRoom();

  struct Cell {
    Value &value;
    uint32_t &home;
  };
  /// The global variable of that name, even while locals hide it.
  Cell globalCell(Symbol &symbol);
  /// The locals that a program can name right now, oldest first.
  [[nodiscard]] std::vector<Symbol *> visible() const;

private:
  static constexpr uint32_t FirstHome = Symbol::GlobalHome + 1;

  /// What a local hides. One without a symbol marks the start of a scope.
  struct Binding {
    Symbol *symbol;
    Value hidden;
    uint32_t hiddenHome;
  };

  [[nodiscard]] uint32_t nextHome() const { return FirstHome + bindings.size(); }

  Buffer<Binding> bindings;
};

/// The variables of the directories from HOME down to the current one are in their cells. Those of
/// any other directory are in its Directory object. Entering or leaving a directory takes time in
/// proportion to its own variables, and a change to one variable takes amortised constant time.
class Globals {
public:
  Globals(Locals &locals, bool storeReachesParents);
  Globals(const Globals &) = delete;
  Globals &operator=(const Globals &) = delete;
  ~Globals();

  /// Gives a name that has no home one in the current directory. It touches no value and no count
  /// of references, since compiled code may be holding those.
  void define(Symbol &symbol);
  /// Makes a variable in the current directory, which has none of that name, whatever it inherits.
  void create(Symbol &symbol, Value contents);
  /// Removes a variable of the current directory, if it has one of that name.
  void purge(Symbol &symbol);
  /// Those of the current directory, oldest first.
  [[nodiscard]] std::vector<Symbol *> names() const;
  [[nodiscard]] bool isHere(const Symbol &symbol) const;
  /// Makes a variable of the current directory count as its newest.
  void moveToFront(Symbol &symbol);

  /// Goes to the directory that this global variable holds.
  void enter(Symbol &directory);
  /// Goes up, until the path has at most `length` names.
  void leaveDownTo(size_t length);
  /// The directories below HOME.
  [[nodiscard]] std::vector<Symbol *> path() const;
  [[nodiscard]] size_t pathLength() const;
  /// Follows `path` from HOME, as far as it still leads.
  void goTo(const std::vector<Symbol *> &path);

  /// Goes up with each change other than a store to a variable that has a home.
  [[nodiscard]] uint64_t changeCount() const { return changes; }

private:
  struct Level;

  void leave();
  void uncover(GlobalVariable &variable);
  void lockVariables(Level &level);
  void unlockVariables(Level &level);

  Locals &locals;
  bool storeReachesParents;
  std::vector<Level> levels;
  uint64_t changes = 0;
};

} // namespace rpl
