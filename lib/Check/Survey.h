#pragma once

#include "rpl/VM/Code.h"

#include <set>
#include <span>
#include <unordered_map>

namespace rpl::checking {

/// What the source as a whole does with a name.
struct NameUse {
  unsigned stores = 0;
  bool isLocal = false;
  /// It is pushed somewhere, so a command or another program may change its variable.
  bool isQuoted = false;
  /// What is stored in it by a literal that the name would run.
  Value runnable;
};

struct Survey {
  /// `objects` are all that the main program leads to.
  explicit Survey(std::span<const Value> objects);

  [[nodiscard]] NameUse useOf(const Symbol &name) const;

  std::unordered_map<const Symbol *, NameUse> names;
  /// Some program is passed around, so any variable might come to hold it.
  bool passesPrograms = false;
  /// The Codes that count the stack, and so mean to leave different depths on it.
  std::set<const Code *> countingCodes;

private:
  void noteStore(const Symbol &name, const Value &contents);
  void note(const Code &code, const Instruction &instruction);
};

} // namespace rpl::checking
