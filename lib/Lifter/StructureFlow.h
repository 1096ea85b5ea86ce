// Follows the likely structure of values through the code.
//
// It starts from constants and value profiles. Where it flows backwards, round a loop or into a
// function, it is remembered for the next iteration. Nothing here has to be right, since whatever
// relies on it is guarded.
#pragma once

#include "Cursor.h"

#include <unordered_map>

namespace rpl::lifting {

/// A place where values from different parts of the code meet.
struct Junction {
  InlinedPc place;
  Slot slot;

  /// Programs and variables are given by their indices in the constant pool.
  static Junction intoFunction(int code, Slot slot) { return {{-1 - code, UINT32_MAX}, slot}; }
  static Junction outOfFunction(int code, Slot slot) { return {{-1 - code, UINT32_MAX - 1}, slot}; }
  friend auto operator<=>(const Junction &, const Junction &) = default;
};
/// It outlasts an iteration.
using StructureProfile = std::map<Junction, Structure>;

class StructureFlow {
public:
  StructureFlow(Compilation &job, StructureProfile &junctions) : job(job), junctions(junctions) {}

  Structure of(const Node *value);
  /// The same, for a decision that changes the code.
  Structure consult(const Node *value);
  void note(const Node *value, const Structure &structure);
  /// For the result of a command, of which `instruction` may have a profile.
  void noteResult(const Node *value, Structure likely, const Instruction &instruction);
  /// What a command that stays generic most likely gives.
  Structure likelyResult(const Command &command, std::span<Node *const> arguments);

  void send(const Node *value, const Junction &junction);
  void receive(const Node *value, const Junction &junction);
  Structure at(const Junction &junction);
  /// For a variable that is written back and read again.
  void sendToCell(const Node *value, int name) { send(value, cellOf(name)); }
  Structure inCell(int name) { return at(cellOf(name)); }
  /// Whether the code may rest on less than is known by now.
  [[nodiscard]] bool hasChanged() const { return isConsulted && hasGrown; }

private:
  static Junction cellOf(int name) { return {{0, UINT32_MAX}, {Slot::InCell, name}}; }
  Structure derive(const Node *value);
  Structure ofAssembly(const Node &value);
  Structure withParts(const Node *list, const Structure &added);

  Compilation &job;
  StructureProfile &junctions;
  std::unordered_map<const Node *, Structure> known;
  std::set<Junction> received;
  bool isConsulted = false;
  bool hasGrown = false;
};

} // namespace rpl::lifting
