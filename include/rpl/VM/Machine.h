// One calculator: its stack, variables, modes and the calls in progress. Compiled code reaches all
// of that through one pointer, and so needs no global state of its own.
#pragma once

#include "rpl/VM/Environment.h"
#include "rpl/VM/OverloadCache.h"
#include "rpl/VM/Stack.h"
#include "rpl/VM/Variables.h"

#include <optional>

namespace rpl {

class Debugger;
class Tiering;
class Workers;
struct Instruction;

struct Frame {
  Value code;
  /// The instruction that is running; in a caller, the call.
  Instruction *pc;
};

/// A frame that an error has left.
struct TracePoint {
  Value code;
  uint32_t pc;
};

/// Is told before each instruction while it is set, and keeps compiled code from running.
class StepObserver {
public:
  virtual ~StepObserver() = default;
  virtual void beforeStep(const Frame &frame) = 0;
};

class Machine : public Environment {
public:
  static constexpr int64_t MaxCallDepth = 1'000'000;

  explicit Machine(const CommandTable &commands);
  ~Machine();

  Stack stack;
  Locals locals;
  Globals globals{locals, dialect.storeReachesParents};
  Tiering *tiering = nullptr;
  StepObserver *stepObserver = nullptr;
  Debugger *debugger = nullptr;
  Workers *workers = nullptr;

  // These run to the end before they return.
  /// Runs a Code.
  void call(const Value &code);
  void execute(const Command &command);
  /// EVAL.
  void evaluate(const Value &object);
  /// →NUM: evaluates until nothing symbolic is left on top.
  void evaluateNumerically(const Value &object);
  /// The result of `command` on `arguments`.
  Value compute(const Command &command, std::initializer_list<Value> arguments);
  /// Whether a test holds. A name or an algebraic is evaluated first.
  bool isTrue(const Value &test);

  // These leave a program that they would call in `pendingCall`, for the interpreter to enter
  // without nesting. A command may use one as its last act.
  void beginCommand(const Command &command);
  /// For one whose overload has been resolved.
  void beginCommand(const Command &command, const Overload &overload);
  void beginEvaluation(const Value &object);
  void beginName(Symbol &symbol, bool inAlgebraic);
  void beginApplication(Symbol &function, size_t argumentCount);
  Value pendingCall;
  void finishPendingCall();

  /// STO.
  void store(Symbol &symbol, Value value) {
    if (symbol.home == Symbol::NoHome)
      globals.define(symbol);
    symbol.value = std::move(value);
  }
  /// The variable's contents, or the error "Undefined name".
  static const Value &recall(const Symbol &symbol);

  /// The Code of a Program or an Algebraic, compiled on first use.
  const Value &codeOf(const Value &object);
  /// The Code that runs a list. That of the last few lists is kept.
  const Value &codeOfList(const Value &list);

  /// The frames that the error now in flight has left, innermost first, up to MaxTraceLength.
  static constexpr size_t MaxTraceLength = 12;
  std::vector<TracePoint> trace;
  size_t untracedFrames = 0;
  /// An error that compiled code met and has yet to hand to the interpreter.
  std::optional<Error> pendingError;
  /// Notes a caught error for ERRM and ERRN.
  void catchError(const Error &error);
  /// Null, or is told when IFERR catches "Command not provided", while `trace` still has its place.
  void (*onUnprovidedCaught)(Machine &, const Error &) = nullptr;
  /// Drops the arguments of a command that has failed, if the dialect and its flags say so.
  void settleFailure(const Command &command, const Error &error);

  /// What PUSH has saved for POP.
  struct SavedState {
    Modes modes;
    std::vector<Symbol *> path;
  };
  std::vector<SavedState> savedStates;

  /// How many more calls may nest. Compiled code counts the frames that it does not make.
  int64_t callRoom = MaxCallDepth;
  /// How many runs of call() are in progress. Each takes native stack.
  size_t nestedCalls = 0;
  /// One past the innermost frame.
  Frame *frameEnd;
  void pushFrame(Value code);
  void popFrame() {
    std::destroy_at(--frameEnd);
    ++callRoom;
  }

  OverloadCache overloads;

  /// For compiled code, which reaches everything through the machine.
  const std::atomic<int64_t> *memoryAllowance = &memory::allowance;

  /// What side exits have recorded and the interpreter has yet to apply; see Tiering.h.
  std::vector<uint64_t> exitLog;

  /// While `isSampled`, the interpreter keeps the address of its instruction here, with InFullPath
  /// added once the fast paths have handed that on.
  std::atomic<uintptr_t> runningInstruction = 0;
  bool isSampled = false;
  static constexpr uintptr_t InFullPath = 1;

private:
  void beginFallback(const Symbol &symbol);
  /// Pushes the array with each of its formulas and fractions evaluated.
  void evaluateArray(const Value &array);

  Reservation frameMemory;
  /// Pairs of a list and its Code.
  std::array<std::pair<Value, Value>, 61> listCodes;
};

/// Runs `body` on a native stack of the size that memory::budget() gives.
void runOnLargeStack(void (*body)(void *), void *argument);
/// Raises "Recursion too deep" if that stack is nearly used up.
void requireNativeStack();

} // namespace rpl
