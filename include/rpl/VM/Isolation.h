// Lets code run many times from one state, and leave no trace: PMAP's items are run so.
#pragma once

#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// Notes the stack, the variables, the current directory, the modes and the screen. While it lives
/// the machine has no debugger.
class Isolation {
public:
  explicit Isolation(Machine &machine);
  Isolation(const Isolation &) = delete;
  Isolation &operator=(const Isolation &) = delete;
  ~Isolation();

  /// Puts all that back. It takes time in proportion to the stack's depth and the variables.
  void restore() noexcept;

private:
  void rebuildDirectories();

  struct SavedCell {
    Symbol *name;
    Value value;
  };

  Machine &machine;
  Values stack;
  std::vector<SavedCell> locals;
  /// Those that are visible. Any other changes only with Globals::changeCount.
  std::vector<SavedCell> globals;
  uint64_t changeCount = 0;
  /// Oldest first.
  std::vector<SavedCell> home;
  std::vector<Symbol *> path;

  Arithmetic arithmetic = machine.arithmetic;
  Modes modes = machine.modes;
  uint64_t randomState = machine.randomState;
  ErrorCode lastError = machine.lastError;
  std::string lastUserMessage = machine.lastUserMessage;
  std::vector<Value> lastArguments = machine.lastArguments;
  std::vector<Machine::SavedState> savedStates = machine.savedStates;
  std::shared_ptr<Screen> screen;
  Debugger *debugger;
};

} // namespace rpl
