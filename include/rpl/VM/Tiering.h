// How the interpreter and compiled code hand over to each other.
//
// Compiled code speculates: it covers the common cases only, each behind a guard, and keeps values
// in registers. When a guard fails, the code takes a side exit and logs the values that it holds.
// `deoptimize` then follows the exit's frame state to make the stack, variables and frames that the
// interpreter would have had. The interpreter redoes the instruction, so errors and every rare case
// have one implementation.
#pragma once

#include "rpl/VM/Code.h"

#include <array>
#include <span>

namespace rpl {

class Machine;

/// A frame state is a list of these, in prefix order. Each is followed by one number.
enum class DeoptStep : uint8_t {
#define STEP(NAME, ...) NAME,
#include "rpl/VM/DeoptSteps.def"
};

/// Whether the step stands for an object.
constexpr bool isObject(DeoptStep step) {
  constexpr std::array AreObjects = {
#define STEP(NAME, NUMBER) false,
#define OBJECT_STEP(NAME, NUMBER) true,
#include "rpl/VM/DeoptSteps.def"
  };
  return AreObjects[static_cast<size_t>(step)];
}

/// Whether the step's number is an index into the constant pool.
constexpr bool numbersPoolEntry(DeoptStep step) {
  enum Number : uint8_t { Plain, PoolEntry };
  constexpr std::array Numbers = {
#define STEP(NAME, NUMBER) NUMBER,
#include "rpl/VM/DeoptSteps.def"
  };
  return Numbers[static_cast<size_t>(step)] == PoolEntry;
}

/// Native code for one region.
struct CompiledUnit {
  static constexpr int64_t SideExit = -1;

  /// Returns the position at which the region's frame goes on, or SideExit.
  int64_t (*run)(Machine *) = nullptr;
  /// The steps of all exits; an exit is known by its index here.
  std::span<const int64_t> deoptSteps;
  /// The names, commands, objects and Codes that the code refers to.
  std::span<const Value> pool;
};

enum class ExitReason : uint8_t {
  /// A value had another type, or a name another meaning.
  Misspeculation,
  /// An overflow, or another case that the fast code leaves out.
  RareCase,
  /// The instruction had never run when the code was compiled.
  Unreached,
  /// An error, or something else that only the interpreter does. Compiling again would not help.
  Interpreted,
  /// There is better code for the region by now.
  Superseded,
};

/// Tells a guard that keeps failing from one that fails now and then. An exit is cheap, and code
/// that avoids it is slower on every iteration.
class FailureRate {
public:
  /// Counts a failure. True if it ends a quick run of them.
  bool isTooHigh();

private:
  unsigned count = 0;
  int64_t firstNanosecond = 0;
};

struct ExitReport {
  /// The number that stands before the steps of the failing guard's exit.
  int64_t tag = 0;
  KindSet seen;
  bool instructionIsDone = false;
};

/// Applies and clears Machine::exitLog.
ExitReport deoptimize(Machine &machine, const CompiledUnit &unit);

/// Decides what is compiled. The JIT and compiled executables each have one.
class Tiering {
public:
  virtual ~Tiering() = default;
  /// The countdown of `region`, which has no unit, ran out. Sets its unit or a new countdown.
  virtual void countedDown(Machine &machine, const Value &code, Region &region) = 0;
  /// Runs the unit of `region`.
  virtual int64_t enter(Machine &machine, const Value &code, Region &region) = 0;
  virtual void tookSideExit(Machine &machine, Region &region, CompiledUnit &unit,
                            const ExitReport &report) = 0;
  /// For a fork. Stopping waits for what is being compiled.
  virtual void stopThreads() {}
  virtual void resumeThreads() {}
};

} // namespace rpl
