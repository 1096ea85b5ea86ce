// Turns a region of bytecode into typed SSA form, by running it on types and symbolic values.
//
// RPL has no declarations, so types and stack effects come out only by following the code.
// Shuffles, locals and calls leave no instruction. What cannot be inferred is speculated on and
// guarded, and what cannot be speculated on goes through the generic runtime at that point alone.
#pragma once

#include "rpl/IR/IR.h"
#include "rpl/IR/SourceMap.h"
#include "rpl/Lifter/Structure.h"
#include "rpl/Object/NumberModel.h"

#include <compare>
#include <map>

namespace rpl {

/// A place where the lifter speculates.
struct Site {
  enum class Subject : uint8_t { Operation, Result, Arguments, StackLevel, Variable };

  Subject subject;
  /// The address of the Code, or of the variable's symbol.
  uint64_t owner = 0;
  uint32_t pc = 0;
  /// Tells apart several of one subject.
  uint32_t number = 0;

  friend auto operator<=>(const Site &, const Site &) = default;
};

/// What went wrong at sites in earlier compilations.
struct SiteHistory {
  unsigned failures = 0;
  KindSet seen;
};
using Feedback = std::map<Site, SiteHistory>;

struct ExitSite {
  Site site;
  ExitReason reason;
  Value code;
  uint32_t pc;
};

/// A value that the region is likely to find.
struct ValueProfile {
  KindSet type;
  /// Set for a program, an algebraic or a name, where it matters which one it is.
  Value object;
  Structure structure = {};

  static ValueProfile of(const Value &value);
};

struct EntryProfile {
  /// Level 1 first.
  std::vector<ValueProfile> stack;
  std::map<const Symbol *, ValueProfile> variables;
};

/// What to assume about a value for which there is no profile.
enum class SpeculationLevel : uint8_t {
  /// That numbers are integers unless used as reals, and that a division is exact if used so.
  Integers,
  /// Only that what is used as a number is a machine number.
  Numbers,
  /// Nothing; overflow and other rare cases stay in compiled code too.
  None,
};

struct LiftRequest {
  Value code;
  const Region *region = nullptr;
  SpeculationLevel speculation = SpeculationLevel::Integers;
  /// A container of unknown type may well be a dictionary.
  bool expectsDictionaries = false;
  /// The numbers to compile for, if not those that the machine has now.
  std::optional<NumberModel> model = std::nullopt;
  /// The machine stands at the region's entry, so its stack and variables serve as profiles.
  bool readsLiveValues = false;
  /// It is the first code to run, so no variable is defined yet.
  bool startsTheRun = false;
  /// The region has run, so calls and commands that never have can be left out.
  bool trustsProfile = false;
  /// Each iteration and each call of a function looks for Ctrl-C.
  bool isInterruptible = false;
  /// They also look whether there is better code by now.
  bool canBeSuperseded = false;
  /// If not 0, the seed for stress deoptimisation.
  uint64_t stressSeed = 0;
  /// For a debugger: fills in LiftedUnit::sourceMap.
  bool marksStatements = false;
  /// Fills in LiftedUnit::origins, which leaves the code as it is.
  bool keepsOrigins = false;
  const EntryProfile *profile = nullptr;
  const Feedback *feedback = nullptr;
  /// If set, the only lists whose Code may be inlined, by their addresses.
  const std::map<uint64_t, Value> *listCodes = nullptr;
};

struct Remark {
  Value code;
  uint32_t pc;
  std::string text;
};

/// The types of what a program has taken from the stack or put there, deepest first.
struct StackTypes {
  std::vector<KindSet> types;
  /// Otherwise they lie on an unknown number of further objects.
  bool isWhole = true;
};

/// One copy of a bytecode instruction in compiled code.
struct Origin {
  Value code;
  uint32_t pc = 0;
  /// The origin of the call that it is inlined in.
  int caller = ir::Place::NoOrigin;
  /// It is in a function, and not in the region's own code.
  bool isInFunction = false;
  /// Of the operands and the result, where those are known.
  KindSet kinds = {};
  /// After it, for each path that goes on.
  std::vector<StackTypes> stacks = {};
  /// The locals that it makes, with their types.
  std::string bindings = {};
};

struct LiftedUnit {
  ir::Module module;
  /// What the module's pool entries stand for.
  std::vector<Value> pool;
  /// What its exits' sites stand for.
  std::vector<ExitSite> sites;
  std::vector<Remark> remarks;
  std::vector<Origin> origins;
  ir::SourceMap sourceMap;
  /// The types at the entry of each loop within it.
  std::map<const Region *, EntryProfile> loopEntries;
  /// With origins: the stack, level 1 first, at the first call of each program that is inlined.
  std::map<const Region *, std::vector<ValueProfile>> callEntries;
  /// A measure of the work that it is for LLVM: its instructions, and what its exits hold.
  size_t cost = 0;
  /// Whether a lower SpeculationLevel would give other code.
  bool isSpeculative = false;
  /// Whether it runs only in exact mode, or only outside it.
  bool dependsOnExactness = false;
  /// The Codes that it holds a copy of, inlined or as a function, and those that call themselves.
  std::vector<Value> inlinedPrograms;
  std::vector<Value> recursivePrograms;
};

/// Nothing if the region is too large to be worth compiling.
std::optional<LiftedUnit> lift(Machine &machine, const LiftRequest &request);

/// LINE:COLUMN of an instruction, or nothing for code made at run time.
std::string placeOf(const Code &code, uint32_t pc);
/// The same after its file's name.
std::string fullPlaceOf(const Code &code, uint32_t pc);

} // namespace rpl
