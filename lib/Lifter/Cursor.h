// Where lifting stands: one path, at one instruction of one activation.
//
// The other parts emit code and change the frame state through this. Every other path waits in its
// activation, so forking needs no more than a copy of the frame state.
#pragma once

#include "Assumptions.h"
#include "Signature.h"
#include "rpl/IR/Builder.h"
#include "rpl/Lifter/Lift.h"

#include <functional>

namespace rpl::lifting {

/// Whether a machine integer that overflows becomes a big one.
inline bool hasBigIntegers(const NumberModel &model) {
  return model.hasExactIntegers() && !model.isExtended();
}

/// What one iteration reads, and what it makes.
struct Compilation {
  Machine &machine;
  const LiftRequest &request;
  /// The numbers to compile for.
  const NumberModel model;
  ConstantPool &pool;
  Assumptions &assumptions;
  LiftedUnit unit = {};
  /// The code checks on entry that decimals have twelve digits.
  bool hasCalculatorDigits = false;

  /// Whether the machine is in exact mode. Asking makes the code check that on entry.
  bool isExact() {
    if (machine.dialect.hasExactMode())
      assumptions.set(assumptions.dependsOnExactness);
    return model.isExact();
  }
};

struct Activation;

/// An instruction whose work is lifted from code that the interpreter would not run, as →NUM of a
/// formula is. That code must only compute, so that each exit within it can lead back to before
/// the instruction.
struct Attempt {
  const Activation *frame;
  /// Of the frame state before it.
  size_t stackSize;
  size_t scopeCount;
};

/// A frame that the interpreter would have, or one within an attempt.
struct Activation {
  static constexpr int MaxDepth = 24;

  Value code;
  uint32_t pc = 0;
  /// Null unless it is inlined.
  Activation *caller = nullptr;
  /// The function that its code goes into; null for the region's own.
  FunctionAssumptions *function = nullptr;
  /// The outermost one that it is part of, if any.
  const Attempt *attempt = nullptr;
  /// It is within →NUM.
  bool wantsNumbers = false;
  /// For code that the lifter has written, the address of its formula, which owns its sites.
  uint64_t formula = 0;
  int context = 0;
  /// How many frames are inlined below it.
  int depth = 0;
  /// The index in FrameState::scopes of its first scope; negative if some were open on entry.
  int firstScope = 0;
  Signature signature;
  /// Its own entry in the SourceMap, and that of its latest statement.
  int copy = ir::SourceMap::None;
  int statement = ir::SourceMap::None;
  /// That of its current instruction.
  int origin = ir::Place::NoOrigin;

  /// The paths that wait at each position, and at its end.
  std::map<uint32_t, std::vector<FrameState>> pending;
  std::vector<FrameState> returns;
  // Paths that have yet to finish the current instruction.
  std::vector<FrameState> otherTypes;
  std::vector<FrameState> fallingBack;
  std::vector<FrameState> jumpingBack;

  /// The interpreter has this frame already, and only a part of its code may be compiled.
  [[nodiscard]] bool isRegion() const { return caller == nullptr && function == nullptr; }
  [[nodiscard]] const Code &bytecode() const { return code.as<Code>(); }
};

/// Lifts all paths through an activation, from its `pc`. GraphBuilder does that.
using Walk = std::function<void(Activation &)>;

/// Runs `lift` on the current path, which may end within it.
template <typename Lift>
void untilPathEnds(Lift lift) {
  try {
    lift();
  } catch (const PathEnded &) { // NOLINT(bugprone-empty-catch): the other paths go on.
  }
}

class Cursor {
public:
  explicit Cursor(Compilation &job) : job(job) {}

  /// `make.block` stands in for the state's block while that is current.
  ir::Builder make;
  FrameState state;
  Activation *frame = nullptr;

  [[nodiscard]] const Instruction &instruction() const {
    return frame->bytecode().instructions[frame->pc];
  }
  [[nodiscard]] InlinedPc position() const { return {frame->context, frame->pc}; }
  /// `number` tells apart several of one subject at one instruction.
  [[nodiscard]] Site site(Site::Subject subject = Site::Subject::Operation,
                          uint32_t number = 0) const {
    return {subject, frame->formula != 0 ? frame->formula : frame->code.rawPayload(), frame->pc,
            number};
  }
  /// Comes before whatever an attempt may not do. Within one, it gives that up and ends the path.
  void noteSideEffect();
  void remark(std::string text);
  /// Gives the code that follows the place of the current instruction.
  void markPlace();
  /// The instruction uses the top `count` values.
  void noteOperands(size_t count);

  Node *emit(Opcode opcode, std::vector<Node *> operands = {}) {
    return make.emit(opcode, std::move(operands));
  }
  [[nodiscard]] Node *pooled(int index) const;
  Node *constant(const Value &object);

  /// Starts an empty path at the entry of `function`.
  void begin(ir::Function &function, Activation &activation);
  /// Takes the current path away, to be resumed later.
  FrameState suspend();
  void resume(FrameState path);
  /// Goes on where `test` holds, and returns the path where it does not.
  FrameState splitOff(Node *test);
  /// Lifts each arm that can be reached. Each must hand its path on.
  template <typename IfTrue, typename IfFalse>
  void branch(Node *test, IfTrue ifTrue, IfFalse ifFalse) {
    if (const auto known = test->asBool())
      return *known ? ifTrue() : ifFalse();
    FrameState other = splitOff(test);
    const ir::Place place = make.place;
    untilPathEnds(ifTrue);
    resume(std::move(other));
    make.place = place;
    ifFalse();
  }

  // These hand the current path on.
  void goTo(uint32_t pc);
  void next() { goTo(frame->pc + 1); }
  /// Makes it wait at any position of any activation, even one that has been passed.
  void waitAt(Activation &target, uint32_t pc);

private:
  void noteOutcome();

  Compilation &job;
};

} // namespace rpl::lifting
