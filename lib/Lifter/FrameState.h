// The interpreter's state at one point of one path, with SSA values in place of objects.
//
// Stack words and locals only rearrange this, and so leave no instruction. Each guard records it,
// so that deoptimisation can make the state real. The interpreter then redoes the instruction,
// which is right only if the instruction has not yet changed anything. Hence the lifter's central
// rule: check first, and then commit. Whatever changes the meaning of the state commits it, and
// whatever makes a check asserts that it is not committed.
#pragma once

#include "ConstantPool.h"

#include <compare>
#include <span>
#include <vector>

namespace rpl::lifting {

/// A position in the bytecode, told apart for each place where its program is inlined.
struct InlinedPc {
  int context = 0;
  uint32_t pc = 0;
  friend auto operator<=>(const InlinedPc &, const InlinedPc &) = default;
};

/// Whether the object need not exist, since the instruction that would make it has all its parts.
inline bool isVirtual(const Node *value) {
  return value->isAssembly() && value->parts().size() <= SizeProfile::MaxParts;
}
/// Whether it changes a list that is an item of another, which is most likely put back there.
inline bool isChangeOfRow(const Node *value) {
  return value->is(Opcode::Put) && value->type == types::List &&
         value->operands[0]->is(Opcode::Get);
}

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
  /// In the constant pool.
  int name = 0;
  /// Null once it has been written back.
  Node *value = nullptr;
  /// It has moved to a register and its cell is empty, so it has to be written back.
  bool isPromoted = false;
  uint8_t facts = NoFacts;
};

struct Scope {
  InlinedPc opening;
  /// Made in the machine, for programs that the lifter cannot see into. Its variables then count
  /// as cells, and `locals` only names them.
  bool isVisible = false;
  std::vector<Variable> locals;

  [[nodiscard]] bool binds(int name) const;
};

struct Height {
  /// Heights can be compared within one epoch. Each unknown stack effect begins another.
  int epoch = 0;
  /// Counts the real stack and the values above it alike.
  int offset = 0;
  /// The real stack is still much as the region found it.
  bool isProfiled = true;
  /// What the interpreter has seen on top after the last unknown effect.
  Type likelyTop;

  [[nodiscard]] bool isLevelWith(const Height &other) const {
    return epoch == other.epoch && offset == other.offset;
  }
};

/// A stack level or a variable.
struct Slot {
  static constexpr int OnStack = -2;
  static constexpr int InCell = -1;

  /// One of the above, or the index of a scope.
  int place;
  /// A level counted from the top, or a name.
  int index;
  friend auto operator<=>(const Slot &, const Slot &) = default;
};

/// The arguments of a command that has failed, which are still on the real stack.
struct HeldArguments {
  std::span<Node *const> values;
  /// A variable that has lent its object to the first of them, if any.
  int lender = Node::NotPooled;
};

class FrameState {
public:
  ir::Block *block = nullptr;
  /// The values above the real stack, deepest first.
  std::vector<Node *> stack;
  Height height;
  std::vector<Scope> scopes;
  /// The variables from outside that have been touched, sorted by name.
  std::vector<Variable> cells;
  /// The line of the last statement that was marked for a debugger.
  uint32_t line = 0;

  [[nodiscard]] bool isCommitted() const { return committed; }
  void commit() { committed = true; }
  /// Forgets what concerns only the instruction that has ended.
  void beginInstruction();

  /// Counted from 1. A value may be replaced by an equal one without committing.
  [[nodiscard]] Node *level(size_t number) const { return top(number).front(); }
  Node *&level(size_t number);
  /// Deepest first.
  [[nodiscard]] std::span<Node *const> top(size_t count) const;
  void push(Node *value);
  void drop(size_t count);
  std::vector<Node *> pop(size_t count);

  /// The value's type as the forks within this instruction have narrowed it.
  [[nodiscard]] Type typeOf(const Node *value) const;
  [[nodiscard]] std::vector<Type> typesOfTop(size_t count) const;
  void refine(const Node *value, Type type);
  [[nodiscard]] bool isRefined() const { return !refinements.empty(); }
  /// Keeps what holds on all of `paths`, of which this is a copy of the first.
  void joinRefinements(std::span<const FrameState> paths);

  /// A value that the instruction computes from `source` and may fork on. The paths of that fork
  /// lower the instruction again, and must come to the same node.
  template <typename Make>
  Node *intermediate(const Node *source, int role, const Make &make) {
    if (Node *known = findIntermediate(source, role))
      return known;
    Node *made = make();
    intermediates.push_back({beforeNarrowing(source), role, made});
    return made;
  }

  /// The innermost local that is in a register, or null.
  Variable *findLocal(int name);
  Variable *findCell(int name);
  /// Adds the entry if there is none.
  Variable &cellFor(int name);
  [[nodiscard]] bool hasSameLocals(const FrameState &other) const;

  /// Those that hold a value.
  [[nodiscard]] std::vector<Slot> slots() const;
  Node *&valueAt(Slot slot);

  /// Adds the steps that make this stack and these variables.
  void describeIn(ir::Exit &exit, const HeldArguments &held) const;

private:
  struct Intermediate {
    const Node *source;
    int role;
    Node *value;
  };

  /// A path that is lifted again narrows its operands anew, so it knows them by what lies beneath.
  static const Node *beforeNarrowing(const Node *value);
  [[nodiscard]] bool holds(const Node *value) const;
  void describe(ir::Exit &exit, Node *value, int depth = 2) const;
  [[nodiscard]] Node *findIntermediate(const Node *source, int role) const;

  std::vector<std::pair<const Node *, Type>> refinements;
  std::vector<Intermediate> intermediates;
  bool committed = false;
};

} // namespace rpl::lifting
