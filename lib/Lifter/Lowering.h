// What a lowering may do. A lowering is a free function that turns one instruction into IR for the
// current path; they are in Lowerings/, a file for each family.
//
// It works in three steps, and FrameState.h says why their order is asserted:
//   1. Look at the operands. If there is no quick way for them, return FallBack.
//   2. Check whatever the quick way relies on.
//   3. Commit: change the stack, the variables or the modes, and return Done.
//
// A lowering need only be right for the cases that it accepts, since the command's overloads do the
// rest. Its helpers give a null Node where it has to fall back, and finish() takes that too.
#pragma once

#include "Aggregates.h"
#include "Inliner.h"
#include "RuntimeCalls.h"

namespace rpl::lifting {

enum class [[nodiscard]] Outcome : uint8_t {
  /// The path has been handed on.
  Done,
  /// Nothing is committed, and the generic runtime is to do the instruction.
  FallBack,
};

class Lowering {
public:
  Lowering(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
           Aggregates &aggregates, VirtualStack &stack, Variables &variables,
           ErrorHandlers &handlers, Inliner &inliner, RuntimeCalls &runtime)
      : make(cursor.make), model(job.model), dialect(job.machine.dialect), speculation(speculation),
        aggregates(aggregates), stack(stack), variables(variables), job(job), cursor(cursor),
        guards(guards), handlers(handlers), inliner(inliner), runtime(runtime) {}

  ir::Builder &make;
  const NumberModel &model;
  const Dialect &dialect;
  Speculation &speculation;
  Aggregates &aggregates;
  VirtualStack &stack;
  Variables &variables;

  // Looking.
  [[nodiscard]] const Instruction &instruction() const { return cursor.instruction(); }
  [[nodiscard]] const Command &command() const { return instruction().value.asCommand(); }
  [[nodiscard]] const Activation &frame() const { return *cursor.frame; }
  [[nodiscard]] const FrameState &state() const { return cursor.state; }
  [[nodiscard]] Node *level(size_t number) const { return state().level(number); }
  [[nodiscard]] Type typeOf(const Node *value) const { return state().typeOf(value); }
  /// These two are null unless the node is such a constant.
  [[nodiscard]] const Value *objectOf(const Node *node) const { return job.pool.objectOf(node); }
  [[nodiscard]] Symbol *symbolOf(const Node *node) const { return job.pool.symbolOf(node); }
  /// As Variables knows it.
  int nameOf(Symbol &symbol) { return job.pool.add(symbol); }
  /// For its tables of commands and symbols.
  [[nodiscard]] Environment &environment() const { return job.machine; }
  /// Whether the machine's variables are as the code will find them.
  [[nodiscard]] bool readsLiveValues() const { return job.request.readsLiveValues; }
  [[nodiscard]] bool expectsDictionaries() const { return job.request.expectsDictionaries; }
  [[nodiscard]] bool hasCalculatorDigits() const { return job.hasCalculatorDigits; }
  /// See Compilation::isExact. Within →NUM, nothing is.
  bool isExact() { return !frame().wantsNumbers && job.isExact(); }
  [[nodiscard]] bool isWithinIfErr() const { return handlers.areInReach(); }
  [[nodiscard]] Site site(Site::Subject subject = Site::Subject::Operation,
                          uint32_t number = 0) const {
    return cursor.site(subject, number);
  }
  /// Whether a rare case of this instruction has turned out not to be rare.
  [[nodiscard]] bool hasFailed() const { return speculation.hasFailed(site()); }
  void noteUse(const Node *value, Use use) { speculation.noteUse(value, use); }
  void remark(std::string text) { cursor.remark(std::move(text)); }

  /// An instruction with a side effect commits.
  Node *emit(Opcode opcode, std::vector<Node *> operands = {});
  Node *constant(const Value &object) { return cursor.constant(object); }
  /// See FrameState::intermediate.
  Node *intermediate(const Node *source, int role, const std::function<Node *()> &make) {
    return cursor.state.intermediate(source, role, make);
  }

  // Checking. Each goes on where its test holds, and ends the path if that is nowhere.
  /// The value as a `type`, or null if it is none. Where it may be either, this forks: the
  /// instruction is lowered again for the other types.
  Node *forkOnType(Node *value, Type type);
  /// Elsewhere the generic runtime does the instruction: by a side exit while that is rare.
  void fallBackUnless(Node *test);
  /// The same for a case that is not expected to be rare.
  void fallBackIf(Node *test);
  /// For an error, or something else that only the interpreter does.
  void interpretUnless(Node *test) { guards.interpretUnless(test); }
  Node *narrowOrInterpret(Node *value, Type type);
  /// For an error that IFERR may often catch. `error` emits its number.
  void raiseUnless(Node *test, const std::function<Node *()> &error) {
    handlers.raiseUnless(test, error);
  }
  /// The lowering must ask whether `site` has failed, and then do without the speculation.
  void deoptimizeUnless(Node *test, const Site &site, ExitReason reason) {
    guards.deoptimizeUnless(test, site, reason);
  }
  /// For an instruction that makes its own check.
  Guards::Exit exitFor(ExitReason reason) { return guards.exitBefore(site(), reason); }
  /// Leaves the instruction to the interpreter in any case.
  [[noreturn]] void interpret() { guards.deoptimize(ExitReason::Interpreted); }
  /// Makes a level the narrowed form of itself, for the instructions that follow.
  void narrowLevel(size_t number, Type type);

  // Committing.
  void push(Node *value) { cursor.state.push(value); }
  /// Deepest first.
  std::vector<Node *> pop(size_t count) { return cursor.state.pop(count); }
  /// Guards the type of a result that has been pushed, or written to a variable.
  void speculateOnLevel(size_t number, Type likely);
  void speculateOnVariable(int name, Type likely);

  // Handing the path on.
  /// Replaces `count` operands with the results. Falls back if one of those is null. It makes a
  /// real of a count or a test where the mode has such.
  Outcome finish(size_t count, std::initializer_list<Node *> results);
  /// An integer that is not negative, as the mode has counts.
  Node *asCount(Node *integer);
  Outcome next() { return goTo(frame().pc + 1); }
  Outcome goTo(uint32_t pc);
  /// Each arm returns an Outcome of its own.
  template <typename IfTrue, typename IfFalse>
  Outcome branch(Node *test, IfTrue ifTrue, IfFalse ifFalse) {
    cursor.branch(test, [&] { settle(ifTrue()); }, [&] { settle(ifFalse()); });
    return Outcome::Done;
  }
  /// Runs a program, an algebraic or a list in place of `operandCount` operands.
  Outcome call(const Value &callee, size_t operandCount);
  /// See Inliner::attempt.
  Outcome attempt(const Value &code, const Value &formula, bool wantsNumbers,
                  std::span<Node *const> inputs, size_t operandCount) {
    return inliner.attempt(code, formula, wantsNumbers, inputs, operandCount) ? Outcome::Done
                                                                              : Outcome::FallBack;
  }
  /// The Code of a program.
  const Code &codeOf(const Value &program) { return job.pool[*inliner.codeOf(program)].as<Code>(); }
  /// Calls the runtime, with a narrower prediction than the command's overloads allow.
  Outcome runCommand(const Prediction &prediction);
  /// Acts on what a lowering has returned.
  void settle(Outcome outcome);

  /// The result of the last PUT by value that checked the limit on memory.
  const Node *lastCheckedPut = nullptr;

private:
  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  ErrorHandlers &handlers;
  Inliner &inliner;
  RuntimeCalls &runtime;
};

} // namespace rpl::lifting
