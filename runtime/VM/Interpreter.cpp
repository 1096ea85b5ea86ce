// The meaning of each instruction, in full, and what happens after an error. FastPaths.cpp runs
// the common cases and returns here for the rest.
#include "Counting.h"
#include "FastPaths.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Listing.h"
#include "rpl/VM/Tiering.h"

namespace rpl {
namespace {

class Interpreter {
public:
  explicit Interpreter(Machine &machine) : machine(machine), floor(machine.frameEnd) {}

  void run(const Value &code) {
    machine.pushFrame(code);
    ++machine.nestedCalls;
    while (machine.frameEnd != floor) {
      try {
        runUntilError();
      } catch (Error &error) {
        if (handle(error))
          continue;
        --machine.nestedCalls;
        throw;
      } catch (...) {
        while (machine.frameEnd != floor)
          leaveFrame();
        --machine.nestedCalls;
        throw;
      }
    }
    --machine.nestedCalls;
  }

private:
  [[nodiscard]] Frame &frame() const { return machine.frameEnd[-1]; }
  [[nodiscard]] Code &code() const { return frame().code.shared<Code>(); }
  void jumpTo(uint32_t pc) const { frame().pc = &code().instructions[pc]; }

  void runUntilError() {
    // A compiled program that a command or compiled code calls need not go through the loop.
    if (Instruction &first = *frame().pc;
        first.op == Op::Entry && first.region->unit != nullptr && machine.stepObserver == nullptr) {
      enter(*first.region);
      if (frame().pc->op == Op::Return && machine.frameEnd - 1 == floor)
        return machine.popFrame();
    }
    while (machine.frameEnd != floor) {
      if (machine.stepObserver != nullptr)
        machine.stepObserver->beforeStep(frame());
      else
        runFastPaths(machine, floor);
      step(*frame().pc);
    }
  }

  void step(Instruction &instruction) {
    instruction.hasRun = true;
    switch (instruction.op) {
    case Op::Entry:
      return enter(*instruction.region);
    case Op::Push:
    case Op::Local:
      machine.stack.push(*instruction.source);
      break;
    case Op::Name:
      machine.beginName(*instruction.symbol, instruction.number != 0);
      break;
    case Op::Apply:
      machine.beginApplication(*instruction.symbol, instruction.number);
      break;
    case Op::Command:
      runCommand(instruction);
      break;
    case Op::Jump:
      return jumpTo(instruction.number);
    case Op::JumpIfFalse:
      // The jump before the second choice leads past it.
      if (staysUndecided(instruction.value))
        return jumpTo(instruction.target[-1].number);
      if (!popTest())
        return jumpTo(instruction.number);
      break;
    case Op::Bind:
      bind({instruction.names, instruction.number});
      break;
    case Op::OpenScope:
      machine.locals.openScope();
      break;
    case Op::CloseScope:
      machine.locals.closeScope();
      break;
    case Op::BeginCount:
      if (!beginCount(machine, instruction.region->counting))
        return jumpTo(instruction.region->end);
      break;
    case Op::Next:
    case Op::Step:
      if (advance(instruction))
        return jumpTo(instruction.number);
      break;
    case Op::Return:
      machine.stack.requireSlack();
      machine.popFrame();
      if (machine.frameEnd == floor)
        return;
      break;
    }
    finishInstruction();
  }

  void finishInstruction() {
    if (machine.pendingCall.isDefined())
      machine.pushFrame(std::exchange(machine.pendingCall, {}));
    else
      ++frame().pc;
  }

  void runCommand(const Instruction &instruction) {
    const Command &command = instruction.value.asCommand();
    if (hasYielded(instruction))
      machine.beginName(*instruction.symbol, /*inAlgebraic=*/false);
    else if (machine.stepObserver != nullptr || !runBeforeStore(machine, &instruction))
      machine.beginCommand(command);
  }

  /// Whether the test on top has been replaced by a symbolic IFTE of these choices, if any.
  bool staysUndecided(const Value &choices) {
    Stack &stack = machine.stack;
    if (!choices.is(Kind::List) || !stack.level(1).is(kinds::Symbolic))
      return false;
    Value outcome =
        machine.compute(machine.commands.get(hidden::Decide), {stack.level(1), choices});
    stack.level(1) = std::move(outcome);
    return stack.level(1).is(Kind::Algebraic);
  }

  bool popTest() {
    machine.stack.require(1);
    Value test = machine.stack.pop();
    try {
      return machine.isTrue(test);
    } catch (const Error &) {
      if (machine.trace.empty())
        machine.stack.push(std::move(test));
      throw;
    }
  }

  void bind(std::span<Symbol *const> names) {
    machine.stack.require(names.size());
    machine.locals.openScope();
    Value *value = machine.stack.top(names.size()).data();
    for (Symbol *name : names)
      machine.locals.bind(*name, std::move(*value++));
    machine.stack.drop(names.size());
  }

  bool advance(const Instruction &instruction) {
    const Counting &counting = instruction.region->counting;
    if (instruction.op == Op::Next)
      return advanceCount(machine, counting, Value::integer(1));
    requireNumberAt(machine, 1);
    const bool again = advanceCount(machine, counting, machine.stack.level(1));
    machine.stack.drop(1);
    return again;
  }

  void enter(Region &region) {
    machine.stack.requireRoom(0);
    if (machine.tiering == nullptr)
      region.countdown = INT64_MAX;
    else if (machine.stepObserver == nullptr && region.unit == nullptr && region.countdown < 0)
      machine.tiering->countedDown(machine, frame().code, region);
    if (region.unit == nullptr || machine.stepObserver != nullptr) {
      ++frame().pc;
      return;
    }

    CompiledUnit &unit = *region.unit;
    const int64_t pc = machine.tiering->enter(machine, frame().code, region);
    if (pc != CompiledUnit::SideExit)
      return jumpTo(pc);
    const ExitReport report = deoptimize(machine, unit);
    machine.tiering->tookSideExit(machine, region, unit, report);
    if (machine.pendingError) {
      Error error = std::move(*machine.pendingError);
      machine.pendingError.reset();
      throw error; // NOLINT(misc-throw-by-value-catch-by-reference)
    }
    if (report.instructionIsDone)
      return finishInstruction();
    // Compiled code may have gone past the limit, and have left for that reason.
    memory::charge(0);
    if (frame().pc->op == Op::Entry) {
      // Entering again at once would fail in the same way.
      machine.stack.requireRoom(0);
      ++frame().pc;
    }
  }

  void closeScopesDownTo(unsigned depth) {
    for (unsigned open = frame().pc->scopeDepth; open > depth; --open)
      machine.locals.closeScope();
  }

  void leaveFrame() {
    closeScopesDownTo(0);
    machine.popFrame();
  }

  /// Leaves frames up to the nearest IFERR. False if this run has none.
  bool handle(Error &error) {
    machine.pendingCall = {};
    const bool isFinal = isInterrupted();
    if (isFinal)
      error = Error(ErrorCode::Interrupted);
    if (error.command.empty() && frame().pc->op != Op::Entry && frame().pc->op != Op::Push)
      error.command = describe(*frame().pc);
    if (frame().pc->op == Op::Command && !isFinal)
      machine.settleFailure(frame().pc->value.asCommand(), error);
    for (; machine.frameEnd != floor; leaveFrame()) {
      const uint32_t pc = code().pcOf(frame().pc);
      if (const Handler *handler = code().handlerFor(pc);
          handler && error.isCatchable() && !isFinal) {
        closeScopesDownTo(code().instructions[handler->target].scopeDepth);
        machine.catchError(error);
        jumpTo(handler->target);
        return true;
      }
      if (machine.trace.size() < Machine::MaxTraceLength)
        machine.trace.push_back({frame().code, pc});
      else
        ++machine.untracedFrames;
    }
    return false;
  }

  Machine &machine;
  /// The frames below belong to whoever called.
  Frame *floor;
};

} // namespace

void Machine::call(const Value &code) {
  // An error leaves each of these runs by several C++ exceptions, which take microseconds. A
  // recursion without end is to be reported within a second or two.
  constexpr size_t LeastNesting = size_t{1} << 17;
  constexpr size_t BytesPerNesting = memory::DefaultLimit / LeastNesting;
  if (nestedCalls >= LeastNesting && nestedCalls >= memory::limit() / BytesPerNesting)
    fail(ErrorCode::RecursionTooDeep, "calls through commands nest at most " +
                                          std::to_string(nestedCalls) +
                                          " deep; a larger --max-memory allows more");
  requireNativeStack();
  Interpreter(*this).run(code);
}

} // namespace rpl
