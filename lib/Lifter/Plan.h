// What the lifter has to assume before it can know: the types at a loop's header, the signature of
// a recursive program, which scopes other programs may look into.
//
// It starts from the most hopeful plan. Whenever the code turns out not to fit, it widens the plan
// and lifts the whole region again, until a round changes nothing.
#pragma once

#include "State.h"
#include "rpl/Lifter/Lift.h"

#include <deque>
#include <map>
#include <set>

namespace rpl::lifting {

/// A stack level or a variable of a State.
struct Slot {
  static constexpr int OnStack = -2;
  static constexpr int InCell = -1;

  /// One of the above, or the index of a scope.
  int place;
  /// A level counted from the top, or a link.
  int index;
  friend auto operator<=>(const Slot &, const Slot &) = default;
};

struct SlotPlan {
  bool varies = false;
  Type type;
  uint8_t facts = AllFacts;
  /// It does not stay real (or complex) once it has turned so.
  bool turnsBack = false;
};

struct LoopPlan {
  std::map<Slot, SlotPlan> slots;
  /// How many levels to take off the real stack before the loop.
  size_t depth = 0;
  /// A pass changes the stack's depth, so the loop works on the real stack.
  bool spills = false;
  /// It runs programs that the lifter cannot see into, so variables stay in their cells.
  bool isOpaque = false;
  /// The variables to load before the loop.
  std::set<int> cells;
};

/// The values that meet in a parameter or a result.
struct Join {
  Type type;
  /// Set while they are all this one link.
  int link = Node::NotPooled;

  /// Returns whether that changed anything.
  bool add(Type other, int otherLink) {
    const Join before = *this;
    link = type.empty() || link == otherLink ? otherLink : Node::NotPooled;
    type |= other;
    return type != before.type || link != before.link;
  }
};

/// A variable that a called program uses but does not bind. It is passed like an argument, and
/// returned like a result if it is written.
struct FreeVariable {
  Join in;
  Type out;
  bool isWritten = false;
  uint8_t facts = AllFacts;
  bool isEverUnlisted = false;
};

/// The signature of a program that is called rather than inlined.
struct ProgramPlan {
  /// Level 1 first.
  std::vector<Join> arguments;
  /// Deepest first; unset until a path through it has returned.
  std::optional<std::vector<Type>> results;
  std::map<int, FreeVariable> freeVariables;
  /// It has no fixed stack effect, so it works on the real stack.
  bool spills = false;
  /// Only the runtime can call it.
  bool isOpaque = false;
};

/// How a value of unknown type is used.
enum Use : uint8_t {
  AsNumber = 1,
  AsInteger = 2,
  AsReal = 4,
  AsBits = 8,
  AsString = 16,
  /// It goes round a loop, or into a recursive call.
  AsCarried = 32,
};

struct Plan {
  struct LoopKey {
    Spot spot;
    /// Counts the copies of the loop that one lifting of its program makes.
    int copy;
    int version;
    friend auto operator<=>(const LoopKey &, const LoopKey &) = default;
  };

  std::map<LoopKey, LoopPlan> loops;
  /// By the link of their Code.
  std::map<int, ProgramPlan> programs;
  std::set<Spot> visibleScopes;
  std::set<int> writtenVariables;
  /// What has been put in each cell that may be read again.
  std::map<int, Join> cellContents;
  /// What has been put in lists.
  Type listItems;
};

/// What outlasts a change of guesses, which starts the Plan afresh.
struct Knowledge {
  std::map<Site, uint8_t> uses;
  std::set<int> recursivePrograms;
  /// The links of lists and of their Codes, which the machine does not keep for long.
  std::map<int, int> listCodes;
  std::map<std::pair<Spot, int>, int> contexts;
  std::deque<Value> links;
  std::map<std::pair<uint64_t, uint64_t>, int> linkIndex;
};

} // namespace rpl::lifting
