// Decides what a word means: a local, a command or a variable.
#pragma once

#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Environment.h"

#include <unordered_set>
#include <vector>

namespace rpl {

class Names {
public:
  explicit Names(Environment &environment) : environment(environment) {}

  /// The local of that name that is written around this place, or exists right now.
  [[nodiscard]] Symbol *findLocal(std::string_view word) const;
  /// The command that `word` is certain to mean.
  const Command *findCommand(std::string_view word);
  /// Whether `word` is C$, and no variable has that name.
  bool beginsCountedString(std::string_view word);
  /// A name where it is used.
  Symbol &use(std::string_view word, uint32_t offset);
  /// A name where only a variable's can stand, which hides a command that is not reserved.
  Symbol &claim(std::string_view word, uint32_t offset);

  /// A name that has been used, where it is plainly meant as a variable's.
  Symbol &noteVariable(Symbol &symbol, bool isQuoted = true);

  /// A name that was read in an earlier run.
  void adopt(std::string_view word);

  /// A local, which hides any command but a keyword until it is forgotten.
  Symbol &declare(std::string_view word, uint32_t offset);
  [[nodiscard]] size_t localCount() const { return locals.size(); }
  void forgetLocalsFrom(size_t count) { locals.resize(count); }

  /// The first use of each HP command that is not provided, and that no variable hides.
  [[nodiscard]] std::vector<Diagnostic> unprovidedCommands() const;

  /// A word was read as a command before it was claimed, so the text must be read again.
  bool hasMisread = false;

private:
  void hideCommand(std::string_view word);

  Environment &environment;
  std::vector<Symbol *> locals;
  std::vector<const Command *> hideableCommands;
  bool hasReadCountedString = false;
  std::unordered_set<const Symbol *> usedNames;
  std::vector<std::pair<const Symbol *, uint32_t>> unprovidedUses;
};

} // namespace rpl
