// What each word of a source has become in compiled code, over all its copies.
#pragma once

#include "rpl/Lifter/Lift.h"

namespace rpl {

/// Where a word is written. A formula that is evaluated in place is one word.
struct WordPlace {
  const SourceFile *source = nullptr;
  uint32_t offset = 0;

  static WordPlace of(const Code &code, uint32_t pc);
  friend auto operator<=>(const WordPlace &, const WordPlace &) = default;
};

struct WordSummary {
  /// Each once, without those that only steer, test types or count references.
  std::vector<ir::Opcode> opcodes;
  std::vector<std::string> remarks;
  std::string bindings;
  KindSet kinds;
  /// After it: one for each depth.
  std::vector<StackTypes> stacks;
  bool mayExit = false;
  /// On some path it hands over to the interpreter.
  bool bailsOut = false;

  /// The names of the opcodes.
  [[nodiscard]] std::string listOpcodes() const;
};

using WordSummaries = std::map<WordPlace, WordSummary>;

/// For a unit that has its origins. Code without a source counts for the word that runs it.
void summarizeWords(const LiftedUnit &unit, WordSummaries &summaries);

} // namespace rpl
