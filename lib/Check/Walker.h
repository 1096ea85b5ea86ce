// Runs one program on Items. Its parts are in the files that the headings below name.
#pragma once

#include "Path.h"
#include "Survey.h"
#include "rpl/VM/Machine.h"

#include <functional>

namespace rpl::checking {

/// What a program does, whatever it is given.
struct Summary {
  /// The paths that reach its end; nothing if none does.
  std::optional<Path> end;
  /// The likely type of each argument that it has used as something, level 1 first.
  std::vector<KindSet> arguments;

  [[nodiscard]] bool isFixed() const { return end && end->lostAt == 0; }
  [[nodiscard]] size_t argumentCount() const { return std::ssize(end->stack) - end->height; }
  [[nodiscard]] KindSet likelyArgument(size_t index) const {
    return index < arguments.size() ? arguments[index] : kinds::Any;
  }
  bool operator==(const Summary &other) const = default;
};

struct Findings {
  Summary summary;
  /// By position.
  std::map<uint32_t, std::string> typeErrors;
  std::map<uint32_t, std::string> unevenBranches;
};

/// A type in the few words that the user needs.
std::string describeType(KindSet type);
/// `which` is the certain type or the likely one.
std::vector<KindSet> typesOf(std::span<const Item> items, KindSet Item::*which);

class Walker {
public:
  using Summaries = std::function<Summary(const Value &program)>;

  Walker(const Machine &machine, const Survey &survey, const Code &code, Summaries summaryOf)
      : machine(machine), survey(survey), code(code), summaryOf(std::move(summaryOf)) {}

  Findings run();

private:
  struct Arrival {
    uint32_t from;
    Path path;
  };

  // Walker.cpp: control flow.
  /// One pass over the code. False if a loop has more to take into account.
  bool sweep();
  void gather(std::vector<Arrival> arrivals);
  void step(const Instruction &instruction);
  void jumpTo(uint32_t target, Path jumping);
  void openScope(std::span<Symbol *const> names, std::vector<Item> values);
  void beginCount(const Region &region);
  /// The test that sends one branch on by this jump; nothing if it is an exit from a loop.
  [[nodiscard]] std::optional<uint32_t> testBehind(uint32_t jump) const;
  void compareBranches(const Path &one, const Path &other, uint32_t test);
  [[nodiscard]] Cause here() const { return pc + 1; }
  void loseTrack();

  // Words.cpp: names, calls and commands.
  void runName(const Instruction &instruction);
  void call(const Value &program);
  void evaluate(const Item &object);
  void evaluateToNumber(const Item &object);
  void runShuffle(const Command &command);
  void runConditional(bool hasElse);
  void runCommand(const Command &command);
  bool runCountedCommand(Primitive primitive);
  void store(bool isLocal);
  void forgetVariables();
  void forgetVariablesNamedBy(const Command &command, std::span<const Item> operands);
  void runDeclaredCommand(const Command &command);

  // Types.cpp.
  [[nodiscard]] KindSet likelyType(const Item &item) const;
  void settleLikelyTypes();
  void presume(Item &item, KindSet type);
  void presumeOperands(const Command &command, std::span<Item> operands);
  void checkOperands(const Command &command, std::span<const Item> operands);
  void noteTypeError(std::string_view word, std::span<const Item> operands);

  const Machine &machine;
  const Survey &survey;
  const Code &code;
  Summaries summaryOf;
  Findings findings;

  uint32_t pc = 0;
  /// Nothing where the code cannot be reached.
  std::optional<Path> path;
  std::map<uint32_t, std::vector<Arrival>> forwardJumps;
  /// What has come back to each loop's header, in all sweeps.
  std::map<uint32_t, Path> backwardJumps;
  bool loopsAreSettled = true;
};

} // namespace rpl::checking
