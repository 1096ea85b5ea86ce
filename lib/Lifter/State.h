// What the lifter knows at one point of one path.
#pragma once

#include "rpl/IR/IR.h"

#include <compare>
#include <vector>

namespace rpl::lifting {

using ir::Node;
using ir::Type;

/// A position in the bytecode, told apart for each place where its program is inlined.
struct Spot {
  int context = 0;
  uint32_t pc = 0;
  friend auto operator<=>(const Spot &, const Spot &) = default;
};

/// What is certain about a variable.
enum Facts : uint8_t {
  NoFacts = 0,
  HasHome = 1,
  IsGlobal = 2,
  IsLocal = 4,
  /// Bound only in some caller's registers, so its symbol in memory says nothing about it.
  IsUnlisted = 8,
  AllFacts = 15,
};

struct Variable {
  /// The link of its name.
  int link = 0;
  /// Null once it has been put back in its cell.
  Node *value = nullptr;
  /// Its cell is empty, so the value has to go back there.
  bool isTaken = false;
  uint8_t facts = NoFacts;
};

struct Scope {
  Spot spot;
  /// Made in the machine, for programs that the lifter cannot see into. Its variables then count
  /// as cells, and `locals` only names them.
  bool isVisible = false;
  std::vector<Variable> locals;
};

struct Height {
  /// Heights can be compared within one epoch. Each unknown stack effect begins another.
  int epoch = 0;
  /// Counts the real stack and the values above it alike.
  int offset = 0;
  /// The real stack is still much as the region found it.
  bool isSampled = true;
  /// What the interpreter has seen on top after the last unknown effect.
  Type likelyTop;
};

struct State {
  ir::Block *block = nullptr;
  /// The values above the real stack, deepest first.
  std::vector<Node *> stack;
  Height height;
  std::vector<Scope> scopes;
  /// The variables from outside that have been touched, by link.
  std::vector<Variable> cells;
  /// The line of the last statement that was marked for a debugger.
  uint32_t line = 0;
  /// Types narrowed by tests within the current instruction.
  std::vector<std::pair<const Node *, Type>> refinements;
};

} // namespace rpl::lifting
