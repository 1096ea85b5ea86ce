// One round of lifting. Its parts are in the files that the headings below name.
//
// Each instruction is lifted on `state`, and every guard rebuilds the interpreter's state from it.
// So a lowering first looks at its operands and makes its checks, and only then changes `state`.
#pragma once

#include "Plan.h"
#include "rpl/IR/Builder.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Resolution.h"

#include <deque>
#include <functional>
#include <unordered_map>

namespace rpl::lifting {

using ir::Opcode;
namespace types = ir::types;

/// Thrown when the current path goes no further.
struct PathEnded {};
/// Thrown when the region is too large.
struct Declined {};

/// A copy of a loop whose body is being lifted.
struct Loop {
  const Region *region = nullptr;
  int depth = 0;
  int version = 0;
  LoopPlan *plan = nullptr;
  /// The state at its header.
  State entry;
  std::vector<Slot> parameters;
  /// For a later version: the one before, and the slots that it handed over narrowed.
  LoopPlan *previous = nullptr;
  std::vector<std::pair<Slot, Type>> narrowed;
  /// How far below its entry's top the body has reached into the real stack.
  size_t reach = 0;
};

/// What a program has been seen to take and leave, deepest first.
struct Signature {
  Height entry;
  std::vector<Type> arguments;
  std::vector<Type> results;
  bool returns = false;
  bool varies = false;

  [[nodiscard]] std::string describe() const;
};

std::string describeEffect(std::span<const Type> arguments, std::span<const Type> results);

/// A frame that the interpreter would have.
struct Activation {
  Value code;
  Activation *caller = nullptr;
  int context = 0;
  /// How many frames are inlined below it.
  int depth = 0;
  /// The index in State::scopes of its first scope; negative if some were open on entry.
  int firstScope = 0;
  uint32_t pc = 0;
  Signature signature;
  /// Its own entry in the SourceMap, and that of its latest statement.
  int copy = ir::SourceMap::None;
  int statement = ir::SourceMap::None;

  /// The paths that wait at each position.
  std::map<uint32_t, std::vector<State>> pending;
  std::vector<State> returns;
  std::map<uint32_t, Loop> nextVersions;
  std::map<std::pair<uint32_t, int>, int> loopCopies;

  // Paths within the current instruction.
  std::vector<State> retries;
  std::vector<State> needGeneric;
  std::vector<State> jumpingBack;

  [[nodiscard]] const Code &bytecode() const { return code.as<Code>(); }
  [[nodiscard]] const Instruction &instruction() const { return bytecode().instructions[pc]; }
};

/// Two numbers of one type.
/// That a value is `object`, or else that it has `type`.
struct Guess {
  /// Null if there is nothing to check.
  Node *test = nullptr;
  Node *object = nullptr;
  Type type;
};

struct NumberPair {
  Node *left;
  Node *right;
  [[nodiscard]] bool areIntegers() const { return left->type == types::Int; }
};

class Lifter {
public:
  Lifter(Machine &machine, const LiftRequest &request, Knowledge &knowledge, Plan &plan);

  LiftedUnit run();
  bool planChanged = false;
  bool usesChanged = false;

private:
  static constexpr int MaxInlineDepth = 24;

  // Lifter.cpp: walking the bytecode.
  void walk(Activation &frame, uint32_t begin);
  void liftInstruction();
  void lower(const Instruction &instruction);
  void attempt(const std::function<void()> &path);
  void goTo(uint32_t pc);
  void next() { goTo(current->pc + 1); }
  void leave(uint32_t pc);
  void resume(State resumed);
  /// Goes on where `test` holds, and returns the path where it does not.
  State splitOff(Node *test);
  void branch(Node *test, const std::function<void()> &ifTrue,
              const std::function<void()> &ifFalse);
  void replan(bool changed = true) { planChanged |= changed; }
  void remark(std::string text);
  int linkTo(const Value &object);
  int linkTo(Symbol &symbol) { return linkTo(Value::name(symbol)); }
  Node *linkNode(int link);
  Node *constant(const Value &object);
  /// The object, if the node is a link.
  [[nodiscard]] const Value *objectOf(const Node *node) const;
  [[nodiscard]] Symbol *symbolOf(const Node *node) const;
  [[nodiscard]] Spot spot() const { return {current->context, current->pc}; }
  Node *emit(Opcode opcode, std::vector<Node *> operands = {}) {
    return make.emit(opcode, std::move(operands));
  }

  // Merging.cpp: where paths meet.
  void merge(std::vector<State> paths);
  void alignForMerge(std::vector<State> &paths);
  static std::vector<Slot> slotsOf(const State &path);
  static Variable *variableAt(State &path, Slot slot);
  static Node *&valueAt(State &path, Slot slot);
  static bool haveSameLocals(const State &left, const State &right);

  // Guards.cpp: side exits, and the cases that they leave to others.
  [[nodiscard]] Site site(Site::Subject subject, uint32_t level = 0) const;
  [[nodiscard]] SiteHistory historyOf(const Site &where) const;
  [[nodiscard]] bool hasFailed(const Site &where) const;
  std::unique_ptr<ir::Exit> makeExit(const Site &where, ExitReason reason,
                                     std::span<Node *const> held = {}, int movedLink = -1);
  /// `held` are still on the real stack. The variable `movedLink` is rebuilt from the first.
  std::unique_ptr<ir::Exit> exitAfterFailure(std::span<Node *const> held, int movedLink);
  void addToExit(ir::Exit &exit, Node *value) const;
  void guard(Node *test, std::unique_ptr<ir::Exit> exit);
  void guard(Node *test, const Site &where, ExitReason reason);
  /// For what fails only with an error. `error` may name it, for an IFERR in compiled code.
  void require(Node *test, const std::function<Node *()> &error = {});
  /// For where the code keeps what it allocates, so that it could go on without bound.
  void requireMemory() { require(emit(Opcode::MemoryFits)); }
  void stress();
  /// For what is normally true; the generic runtime does the rest.
  void expect(Node *test);
  [[noreturn]] void bailOut(ExitReason reason);
  [[noreturn]] void useGeneric();
  /// The innermost IFERR around this point, if it is compiled too.
  [[nodiscard]] std::pair<Activation *, const Handler *> findHandler() const;
  void jumpToHandler();

  // SpeculationLevel.cpp: values of unknown type.
  [[nodiscard]] Type typeOf(const Node *value) const;
  /// The value as a `type` on this path, or null. Where it may be either, the instruction is
  /// lifted again for the other case.
  Node *tryAs(Node *value, Type type);
  Node *as(Node *value, Type type);
  Type likelyType(Type declared, const Site &where, Type sampled);
  void noteOrigin(const Node *value, const Site &where, Type sampled);
  Guess makeGuess(Node *value, const Site &where, const ValueProfile &sample);
  void relyOn(const Guess &checked, Node *&value, const Site &where, const ValueProfile &sample);
  void guess(Node *&value, const Site &where, const ValueProfile &sample,
             bool instructionIsDone = false);
  [[nodiscard]] Type guessFromUses(const Site &where) const;
  void noteUse(const Node *value, uint8_t use);
  /// Each of the two is a Node, or the Join of a parameter.
  void inheritOrigins(const void *from, const void *to);
  [[nodiscard]] ValueProfile sampleOfVariable(int link, bool wasPutBack) const;
  [[nodiscard]] ValueProfile sampleOfLevel(size_t level) const;
  [[nodiscard]] ValueProfile sampleOf(const Node *value) const;

  // StackEffects.cpp: the values above the real stack.
  void need(size_t count, ExitReason reason = ExitReason::Interpreted);
  void pull(size_t missing, ExitReason reason);
  [[nodiscard]] Node *level(size_t number) const {
    return state.stack[state.stack.size() - number];
  }
  void push(Node *value);
  void drop(size_t count);
  /// Finishes an instruction.
  void replace(size_t count, std::initializer_list<Node *> results);
  void spill(size_t kept = 0);
  void forgetHeight();
  void lowerDepth();
  void lowerUnwind();
  void lowerShuffle(const Command &command);
  void lowerCountedShuffle(Primitive primitive);

  // Signatures.cpp.
  void noteArguments(size_t count);
  void noteResults();

  // Statements.cpp: marks for a debugger.
  void noteCopy();
  [[nodiscard]] bool beginsStatement(std::span<const State> paths) const;
  void markStatement();
  void resumeStatement();

  // Variables.cpp.
  Variable *findLocal(int link);
  Variable &cell(int link, bool guessesType);
  void holdCells(std::span<const int> links);
  [[nodiscard]] Site siteOfVariable(int link) const;
  void noteHome(Variable &held) const;
  Variable &variable(int link, bool guessesType = true);
  Node *read(Symbol &symbol) { return variable(linkTo(symbol)).value; }
  /// Makes the variable ready for write(), and gives its contents.
  Node *prepareWrite(int link, bool readsContents);
  void write(int link, Node *value);
  void putBack(Variable &held);
  void putBackAll();
  void openScope(std::span<Symbol *const> names, std::span<Node *const> values);
  void closeScope();
  void makeScopesVisible();
  void storeLocal(int link, Node *value);
  void lowerDeclareLocal();
  void lowerVariableCommand(Primitive primitive);
  [[nodiscard]] bool isHidden(int link) const;

  // Loops.cpp: headers and back edges.
  void enterLoop(const Region &region);
  void prepareForLoop(const LoopPlan &loopPlan);
  void describeLoop(const Loop &loop);
  void jumpBack(uint32_t header);
  bool fitStack(Loop &loop);
  void fitCells(Loop &loop);
  [[nodiscard]] std::vector<std::pair<Slot, Type>> slotsToNarrow(Loop &loop);
  void startNextVersion(Loop &loop, std::vector<std::pair<Slot, Type>> narrowed);
  void closeLoop(Loop &loop);

  // Counting.cpp: FOR and START.
  void lowerBeginCount(const Region &region);
  void guessSmallBounds(const Region &region);
  void lowerAdvance(const Instruction &instruction);

  // Calls.cpp: names, EVAL and programs.
  void lowerName(Symbol &symbol, size_t operandCount);
  void lowerApply(Symbol &function);
  void lowerConditional(bool hasElse);
  void evaluate(Node *object, size_t operandCount);
  int linkToCode(const Value &callee);
  void call(const Value &callee, size_t operandCount);
  [[nodiscard]] bool shouldInline(int link);
  void inlineCall(int link);
  void callProgram(int link, size_t operandCount);
  std::vector<Node *> passVariables(ProgramPlan &callee);
  ir::Function *functionFor(int link);
  void liftProgram(int link);
  void returnFromProgram();
  void checkCallRoom();
  void checkInterrupt();

  // Commands.cpp: the primitives, and the generic runtime for the rest.
  bool refusesOperands(const Command &command);
  void lowerCommand(const Command &command);
  void lowerGeneric();
  void callCommand(const Command &command, const Prediction &effect);
  Prediction narrowToSimpleEffect(const Command &command, std::vector<Type> arguments);
  void interpret(const std::string &why);
  void skipIfUnreached();
  void lowerFlagCommand(Primitive primitive);

  // Arithmetic.cpp.
  Node *arithmetic(Primitive operation, Node *left, Node *right);
  Node *integerArithmetic(Primitive operation, Node *left, Node *right);
  Node *realArithmetic(Primitive operation, Node *left, Node *right);
  Node *checked(Opcode opcode, Node *left, Node *right);
  Node *multiplyIntegers(Node *left, Node *right);
  Node *divideIntegers(Node *dividend, Node *divisor);
  Node *remainder(Node *dividend, Node *divisor);
  void requireDivisor(Node *isZero, const std::function<Node *()> &dividendIsZero);
  Node *unary(const Command &command, Node *operand);
  Node *roundToInteger(Primitive operation, Node *number);
  Node *wholeQuotient(Primitive rounding, Node *dividend, Node *divisor);
  Node *adjusted(Primitive rounding, Node *truncated, Node *isAbove, Node *isBelow);
  Node *asNumber(Node *value, uint8_t use = AsNumber);
  /// Both as integers on this path, or two nulls.
  NumberPair asIntegers(Node *left, Node *right);
  /// Where it must be exact, the pair is good only for comparing.
  NumberPair unify(Node *left, Node *right, bool mustBeExact);
  void checkArithmetic();
  /// For what is compiled for binary reals alone.
  void requireBinaryReals();
  Node *toReal(Node *number);
  Node *toExactReal(Node *number);
  bool seesThrough(const Node *number);
  Node *unlessNaN(Node *real);

  // Tests.cpp.
  Node *truth(Node *value);
  Node *convert(Primitive operation, Node *value);
  Node *compare(Primitive operation, Node *left, Node *right);
  Node *compareNumbers(Primitive operation, NumberPair numbers);
  Node *logic(Primitive operation, Node *left, Node *right);
  Node *extreme(Primitive operation, Node *left, Node *right);

  // Decimals.cpp.
  Node *decimalConstant(const Value &number);
  Node *quickly(Opcode opcode, std::vector<Node *> operands, Type result);
  Node *decimalArithmetic(Primitive operation, Node *left, Node *right);
  Node *decimalUnary(Primitive operation, Node *number);

  // Extended.cpp.
  Node *extendedConstant(const Value &number);
  Node *widened(Node *number);
  Node *settle(Node *result);
  Node *extendedArithmetic(Primitive operation, Node *left, Node *right);
  Node *extendedUnary(Primitive operation, Node *number);
  void lowerExtendedFunction(const Command &command);
  void lowerCompareWithin();
  void lowerRandomBetween();

  // ComplexNumbers.cpp.
  [[nodiscard]] bool mayBeComplex(const Node *value) const;
  NumberPair partsOf(Node *number);
  Node *complexArithmetic(Primitive operation, Node *left, Node *right);
  Node *complexUnary(Primitive operation, Node *number);

  // BinaryIntegers.cpp.
  Node *wordMask();
  Node *bitsOf(Node *value);
  Node *binaryOf(Node *bits);
  Node *binaryArithmetic(Primitive operation, Node *left, Node *right);
  Node *binaryUnary(Primitive operation, Node *operand);

  // Containers.cpp: lists, arrays and strings.
  Node *asContainer(Node *value);
  Node *sizeOf(Node *container);
  void requireRoom(Node *container, Node *added);
  Node *asIndex(Node *value);
  Node *offsetInto(Node *container, Node *index);
  Node *asElement(Node *container, Node *value);
  Node *nextIndex(Node *container, Node *offset);
  void lowerGet(bool advances);
  Node *elementOf(Node *container, Node *offset);
  Node *withElement(Node *container, Node *offset, Node *element);
  void guessKindAfterPut(Node *&container, const Node *element);
  void lowerPut(bool advances);
  void lowerMakeList();
  void lowerListTest(Primitive primitive);
  void lowerCollect();
  void lowerConstantArray(const Command &command);
  void lowerTextCommand(Primitive primitive);
  Node *characterOf(Node *value);
  Node *concatenate(Node *left, Node *right);
  void noteListItem(const Node *item);

  // EndlessVectors.cpp.
  Node *asEndlessOffset(Node *index);
  void lowerGetEndless();
  void lowerPutEndless();

  Machine &machine;
  const LiftRequest &request;
  Knowledge &knowledge;
  Plan &plan;
  LiftedUnit unit;
  /// The reals that compiled code works on, and those with the integers.
  const Type realType = machine.arithmetic.model.isExtended() ? types::Extended
                        : request.realsAreDecimal             ? types::Decimal
                                                              : types::Real;
  const Type numberType = realType | types::Int;
  /// What the runtime takes as a loop's bound or an index.
  const Type countType = numberType - types::Extended;

  ir::Builder make;
  /// `make.block` stands in for its block while it is current.
  State state;
  Activation *current = nullptr;
  std::deque<Loop> loops;
  /// The program being lifted as a function; null in the region itself.
  ProgramPlan *program = nullptr;
  Node *callRoom = nullptr;
  std::vector<std::pair<int, ir::Function *>> functions;
  std::map<int, int> timesInlined;
  std::unordered_map<const void *, std::vector<Site>> origins;
  /// The height that each result of DEPTH stands for.
  std::unordered_map<const Node *, Height> depths;
  /// The result of the last PUT by value that checked the limit on memory.
  const Node *lastCheckedPut = nullptr;
  int lastEpoch = 0;
  bool hasInterpreted = false;
};

} // namespace rpl::lifting
