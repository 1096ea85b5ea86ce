// Threaded code over machine numbers. Each path is a member of Cursor that either does its
// instructions and returns true, or changes nothing and returns false. The cursor's two pointers
// stay in registers, and are written back before anything else can look at them.
#include "FastPaths.h"

#include "FastArithmetic.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Program.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Resolution.h"
#include "rpl/VM/WholeQuotients.h"

#include <atomic>
#include <cmath>

namespace rpl {
namespace {

using namespace fast; // NOLINT(google-build-using-namespace)

RPL_INLINE bool isIndexInto(const Value &index, size_t size) {
  return index.is(Kind::Int) && static_cast<uint64_t>(index.asInt()) - 1 < size;
}

RPL_INLINE void noteSize(Instruction &instruction, const Value &result) {
  if (!result.is(kinds::Array | Kind::List)) [[likely]]
    return;
  if (result.is(Kind::List))
    instruction.resultSize.note(0, result.as<List>().size());
  else
    instruction.resultSize.note(result.as<Array>().shape().rows,
                                result.as<Array>().shape().columns);
}

RPL_INLINE void noteResult(Instruction &instruction, const Value &result) {
  instruction.resultKinds |= result.kind();
  noteSize(instruction, result);
}

RPL_INLINE Value &containerAt(Value &slot) {
  return slot.is(Kind::Name) ? slot.asName().value : slot;
}

template <bool IsProfiled>
class Cursor {
public:
  Cursor(Machine &machine, const Frame *floor) : machine(machine), floor(floor) { load(); }

  [[nodiscard]] RPL_INLINE uint8_t path() const {
    publish(0);
    return pc->fastPath;
  }
  RPL_INLINE void publish(uintptr_t mark) const {
    if constexpr (IsProfiled)
      machine.runningInstruction.store(reinterpret_cast<uintptr_t>(pc) + mark,
                                       std::memory_order_relaxed);
  }
  RPL_INLINE void save() const {
    machine.stack.end = top;
    machine.frameEnd[-1].pc = pc;
  }

  /// What a path that declines falls back on, short of the full interpreter.
  RPL_INLINE bool runPlainly() {
    switch (pc->op) {
    case Op::Push:
    case Op::Local:
      return runPushSource();
    case Op::Name:
      return runName();
    case Op::Command:
      return runCommand();
    default:
      return false;
    }
  }

  template <Primitive Operation, Operands From, Sink To>
  RPL_INLINE bool runBinary() {
    constexpr int Sources = static_cast<int>(From);
    const Value &left = From == Operands::TwoSources ? *pc->source : top[Sources - 2];
    const Value &right = From == Operands::Stack ? top[-1] : *pc[Sources - 1].source;
    if constexpr (isTest(Operation) && To == Sink::Stack)
      if (machine.arithmetic.model.hasRealCounts()) [[unlikely]]
        return false;
    Words result{};
    if (!compute<Operation>(left, right, machine.arithmetic, result)) [[unlikely]]
      return false;
    if constexpr (Operation == Primitive::Divide)
      pc[Sources].resultKinds |= kindOfTag(result.tag);
    top -= 2 - Sources;
    pc += Sources + 1;
    if constexpr (To == Sink::Branch) {
      branch(result.payload != 0);
      return true;
    }
    if constexpr (To == Sink::Store) {
      Symbol &symbol = pc->value.asName();
      if (symbol.home != Symbol::NoHome && !symbol.value.isHeap()) [[likely]] {
        place(result, &symbol.value);
        pc += 2;
        return true;
      }
    }
    place(result, top++);
    return true;
  }

  RPL_INLINE static bool runNone() { return false; }

  /// Always declines, to runPlainly.
  RPL_INLINE bool runCheckpoint() {
    save();
    machine.stack.requireSlack();
    return false;
  }

  RPL_INLINE bool runEntry() {
    // A signal may change the limit; see Interrupt.h.
    if (--pc->region->countdown < 0 ||
        top > std::atomic_ref(machine.stack.limit).load(std::memory_order_relaxed)) [[unlikely]]
      return false;
    ++pc;
    return true;
  }

  RPL_INLINE bool runPushScalar() {
    place(wordsOf(pc++->value), top++);
    return true;
  }

  RPL_INLINE bool runPushSource() {
    std::construct_at(top++, *pc++->source);
    return true;
  }

  RPL_INLINE bool runName() {
    const Value &contents = *pc->source;
    if (!contents.is(kinds::RunByName)) [[likely]]
      return runPushSource();
    if (pc->symbol->isLocal() && !machine.dialect.namesRunOnlyPrograms)
      return runPushSource();
    return contents.is(Kind::Program) && call(contents.as<Program>().code);
  }

  RPL_INLINE bool runStore() {
    Symbol &symbol = pc->value.asName();
    if (symbol.home == Symbol::NoHome || !top[-1].isDefined())
      return false;
    const Words old = wordsOf(symbol.value);
    place(wordsOf(*--top), &symbol.value);
    valueOf(old);
    pc += 2;
    return true;
  }

  RPL_INLINE bool runCommand() {
    const Command &command = pc->value.asCommand();
    if (command.primitive == Primitive::Interpreted || hasYielded(*pc))
      return false;
    pc->hasRun = true;
    const bool splits = takesApart(command.primitive);
    if (splits)
      noteSize(*pc, top[-1]);
    save();
    publish(Machine::InFullPath);
    if (pc[1].fastPath != static_cast<uint8_t>(FastPath::Store) || !runBeforeStore(machine, pc))
      machine.beginCommand(command);
    if (machine.pendingCall.isDefined())
      machine.pushFrame(std::exchange(machine.pendingCall, {}));
    else if (splits)
      machine.frameEnd[-1].pc++->resultKinds |= machine.stack.end[-1].kind();
    else
      noteResult(*machine.frameEnd[-1].pc++, machine.stack.end[-1]);
    load();
    return true;
  }

  RPL_INLINE bool runJump() {
    pc = pc->target;
    return true;
  }

  RPL_INLINE bool runJumpIfFalse() {
    if (top[-1].is(Kind::Int)) [[likely]] {
      branch((--top)->asInt() != 0);
      return true;
    }
    if (top[-1].is(Kind::Real)) {
      branch((--top)->asReal() != 0);
      return true;
    }
    return false;
  }

  RPL_INLINE bool runBind() {
    const uint32_t count = pc->number;
    if (top - machine.stack.base < count || !machine.locals.hasRoomFor(count + 1))
      return false;
    machine.locals.openScope();
    top -= count;
    for (uint32_t index = 0; index < count; ++index)
      machine.locals.bind(*pc->names[index], std::move(top[index]));
    ++pc;
    return true;
  }

  RPL_INLINE bool runCloseScope() {
    machine.locals.closeScope();
    ++pc;
    return true;
  }

  RPL_INLINE bool runNext() {
    const Counting &counting = pc->region->counting;
    Value &counter = counting.counter->value;
    const Value &end = counting.end->value;
    if (counter.is(Kind::Int) && end.is(Kind::Int)) [[likely]] {
      if (counter.asInt() >= end.asInt()) {
        ++pc;
        return true;
      }
      place(integerWords(counter.asInt() + 1), &counter);
      return loopAgain();
    }
    return advanceWithin(counting, Value::integer(1), false) && loopAgain();
  }

  RPL_INLINE bool runStep() {
    const Counting &counting = pc->region->counting;
    double step = 0;
    if (!readReal(top[-1], step))
      return false;
    bool down = counting.direction == Direction::Down ||
                (counting.direction == Direction::EachStep && step < 0);
    if (counting.sign != nullptr) {
      if (counting.sign->value.asInt() == 0)
        return false;
      down = counting.sign->value.asInt() < 0;
    }
    return advanceWithin(counting, top[-1], down) && (--top, loopAgain());
  }

  RPL_INLINE bool runReturn() {
    if (machine.frameEnd - 1 == floor || machine.stepObserver != nullptr ||
        top > machine.stack.brink)
      return false;
    machine.popFrame();
    pc = machine.frameEnd[-1].pc;
    pc++->resultKinds |= top[-1].kind();
    return true;
  }

  RPL_INLINE bool runDup() { return copyToTop(top[-1]); }
  RPL_INLINE bool runOver() { return copyToTop(top[-2]); }

  RPL_INLINE bool runDrop() {
    if (!top[-1].isDefined())
      return false;
    std::destroy_at(--top);
    ++pc;
    return true;
  }

  RPL_INLINE bool runSwap() { return top[-2].isDefined() && roll(2); }
  RPL_INLINE bool runRot() { return top[-3].isDefined() && roll(3); }
  RPL_INLINE bool runRoll() { return isLevel(top[-1]) && roll((--top)->asInt()); }

  RPL_INLINE bool runPick() {
    if (!isLevel(top[-1]))
      return false;
    --top;
    return copyToTop(top[-top->asInt()]);
  }

  /// `/` and the IP, FLOOR or CEIL right after it.
  RPL_INLINE bool runWholeQuotient() {
    if (!top[-2].is(Kind::Int) || !top[-1].is(Kind::Int))
      return runBinary<Primitive::Divide, Operands::Stack, Sink::Stack>();
    const int64_t divisor = top[-1].asInt();
    if (divisor == 0 || divisor == -1)
      return false;
    const Primitive rounding = pc++->value.asCommand().rounding;
    return replace(2, integerWords(wholeQuotient(top[-2].asInt(), divisor, rounding)));
  }

  RPL_INLINE bool runSquare() {
    Words result{};
    return compute<Primitive::Multiply>(top[-1], top[-1], machine.arithmetic, result) &&
           replace(1, result);
  }

  RPL_INLINE bool runSquareOfSource() {
    Words result{};
    return compute<Primitive::Multiply>(*pc->source, *pc->source, machine.arithmetic, result) &&
           (++pc, replace(0, result));
  }

  RPL_INLINE bool runAbsolute() {
    if (top[-1].is(Kind::Int) && top[-1].asInt() != INT64_MIN)
      return replace(1, integerWords(std::abs(top[-1].asInt())));
    return top[-1].is(Kind::Real) && !machine.arithmetic.model.isDecimal() &&
           replace(1, realWords(std::abs(top[-1].asReal())));
  }

  RPL_INLINE bool runPower() {
    double exponent = 0;
    if (!top[-2].is(Kind::Real) || !readReal(top[-1], exponent) ||
        machine.arithmetic.model.isDecimal())
      return false;
    const double result = realPower(top[-2].asReal(), exponent);
    return !std::isnan(result) && replace(2, realWords(result));
  }

  RPL_INLINE bool runRealFunction() {
    double argument = 0;
    const NumberModel &model = machine.arithmetic.model;
    if (!readReal(top[-1], argument) || model.isDecimal() ||
        (model.isExact() && top[-1].is(Kind::Int)))
      return false;
    const double result = pc->value.asCommand().realFunction(argument, machine.modes.angle);
    return !std::isnan(result) && replace(1, realWords(result));
  }

  RPL_INLINE bool runSettle() {
    if (top[-1].is(kinds::Symbolic))
      return false;
    ++pc;
    return true;
  }

  RPL_INLINE bool runGet() {
    const Value &container = containerAt(top[-2]);
    const Value &index = top[-1];
    if (container.is(Kind::List) && isIndexInto(index, container.as<List>().size()))
      return replaceContainer(2, container.as<List>()[index.asInt() - 1]);
    if (container.is(kinds::Array) && isIndexInto(index, container.as<Array>().size()))
      return replaceContainer(2, container.as<Array>()[index.asInt() - 1]);
    return false;
  }

  /// `2 →LIST GET`.
  RPL_INLINE bool runGetByPair() {
    const Value &container = containerAt(top[-3]);
    if (!container.is(kinds::Array))
      return false;
    const auto &matrix = container.as<Array>();
    if (!isIndexInto(top[-2], matrix.shape().rows) || !isIndexInto(top[-1], matrix.shape().columns))
      return false;
    pc += 2;
    return replaceContainer(3, matrix.at(top[-2].asInt() - 1, top[-1].asInt() - 1));
  }

  RPL_INLINE bool runPut() {
    if (!top[-3].is(Kind::Name) || top[-3].asName().home == Symbol::NoHome)
      return false;
    const Value &container = top[-3].asName().value;
    const Value &index = top[-2];
    if (container.isShared())
      return false;
    if (container.is(Kind::List) && isIndexInto(index, container.as<List>().size()) &&
        container.as<List>().canSetInPlace(top[-1]))
      container.shared<List>().set(index.asInt() - 1, std::move(top[-1]));
    else if (((container.is(Kind::IntArray) && top[-1].is(Kind::Int)) ||
              (container.is(Kind::RealArray) && top[-1].is(Kind::Real))) &&
             isIndexInto(index, container.as<Array>().size()))
      container.shared<Array>().putWord(index.asInt() - 1, top[-1].rawPayload());
    else
      return false;
    top -= 3;
    ++pc;
    return true;
  }

  /// SUB for one character.
  RPL_INLINE bool runPart() {
    if (!top[-3].is(Kind::String) || !top[-1].isIdenticalTo(top[-2]) ||
        !isIndexInto(top[-1], top[-3].as<String>().size()))
      return false;
    return replaceContainer(3, machine.character(top[-3].as<String>()[top[-1].asInt() - 1]));
  }

private:
  RPL_INLINE void load() {
    top = machine.stack.end;
    pc = machine.frameEnd[-1].pc;
  }

  /// Finishes a JumpIfFalse.
  RPL_INLINE void branch(bool test) {
    // A conditional move would hide the branch from the processor's predictor.
    if (test) {
      ++pc;
      asm volatile("");
    } else {
      pc = pc->target;
    }
  }

  RPL_INLINE bool loopAgain() {
    pc = pc->target;
    runEntry();
    return true;
  }

  /// Adds `step` to the counter if that leaves it within the loop's end.
  RPL_INLINE bool advanceWithin(const Counting &counting, const Value &step, bool down) const {
    Value &counter = counting.counter->value;
    Words next{};
    Words isWithin{};
    if (!compute<Primitive::Add>(counter, step, machine.arithmetic, next))
      return false;
    Value sum = valueOf(next);
    const Value &end = counting.end->value;
    const bool compared = compute<Primitive::LessOrEqual>(down ? end : sum, down ? sum : end,
                                                          machine.arithmetic, isWithin);
    std::move(sum).detach();
    if (!compared || isWithin.payload == 0)
      return false;
    place(next, &counter);
    return true;
  }

  RPL_INLINE bool call(const Value &code) {
    if (!code.isDefined() || machine.callRoom <= 0)
      return false;
    pc->hasRun = true;
    machine.frameEnd[-1].pc = pc;
    --machine.callRoom;
    pc = code.shared<Code>().instructions.data();
    new (machine.frameEnd++) Frame{code, pc};
    runEntry();
    return true;
  }

  [[nodiscard]] RPL_INLINE bool isLevel(const Value &level) const {
    return isIndexInto(level, top - machine.stack.base - 1);
  }

  RPL_INLINE bool copyToTop(const Value &value) {
    if (!value.isDefined())
      return false;
    std::construct_at(top++, value);
    ++pc;
    return true;
  }

  RPL_INLINE bool roll(int64_t count) {
    const Words deepest = wordsOf(top[-count]);
    for (int64_t level = count; level > 1; --level)
      place(wordsOf(top[1 - level]), top - level);
    place(deepest, top - 1);
    ++pc;
    return true;
  }

  /// Finishes a command whose arguments are machine numbers.
  RPL_INLINE bool replace(int argumentCount, Words result) {
    top -= argumentCount;
    place(result, top++);
    ++pc;
    return true;
  }

  /// Finishes a command whose deepest argument alone may be on the heap.
  RPL_INLINE bool replaceContainer(int argumentCount, Value result) {
    noteResult(*pc, result);
    top -= argumentCount - 1;
    top[-1] = std::move(result);
    ++pc;
    return true;
  }

  Machine &machine;
  const Frame *floor;
  Value *top = nullptr;
  Instruction *pc = nullptr;
};

// NOLINTBEGIN(bugprone-macro-parentheses, readability-function-size)
template <bool IsProfiled>
void runThreaded(Machine &machine, const Frame *floor) {
#define RPL_SIMPLE_LABEL(NAME) &&NAME,
#define RPL_BINARY_LABELS(NAME) &&NAME##0, &&NAME##1, &&NAME##2, &&NAME##3, &&NAME##4, &&NAME##5,
  static const void *const Labels[] = {RPL_FOR_EACH_SIMPLE_PATH(RPL_SIMPLE_LABEL)
                                           RPL_FOR_EACH_ARITHMETIC(RPL_BINARY_LABELS)
                                               RPL_FOR_EACH_TEST(RPL_BINARY_LABELS)};
  Cursor<IsProfiled> cursor(machine, floor);
  goto *Labels[cursor.path()];

#define RPL_PATH(LABEL, ...)                                                                       \
  LABEL:                                                                                           \
  if (cursor.__VA_ARGS__()) [[likely]]                                                             \
    goto *Labels[cursor.path()];                                                                   \
  goto declined;
#define RPL_SIMPLE_PATH(NAME) RPL_PATH(NAME, run##NAME)
#define RPL_BINARY_PATHS(NAME, OTHER_SINK)                                                         \
  RPL_PATH(NAME##0, template runBinary<Primitive::NAME, Operands::Stack, Sink::Stack>)             \
  RPL_PATH(NAME##1, template runBinary<Primitive::NAME, Operands::OneSource, Sink::Stack>)         \
  RPL_PATH(NAME##2, template runBinary<Primitive::NAME, Operands::TwoSources, Sink::Stack>)        \
  RPL_PATH(NAME##3, template runBinary<Primitive::NAME, Operands::Stack, OTHER_SINK>)              \
  RPL_PATH(NAME##4, template runBinary<Primitive::NAME, Operands::OneSource, OTHER_SINK>)          \
  RPL_PATH(NAME##5, template runBinary<Primitive::NAME, Operands::TwoSources, OTHER_SINK>)
#define RPL_ARITHMETIC_PATHS(NAME) RPL_BINARY_PATHS(NAME, Sink::Store)
#define RPL_TEST_PATHS(NAME) RPL_BINARY_PATHS(NAME, Sink::Branch)
  RPL_FOR_EACH_SIMPLE_PATH(RPL_SIMPLE_PATH)
  RPL_FOR_EACH_ARITHMETIC(RPL_ARITHMETIC_PATHS)
  RPL_FOR_EACH_TEST(RPL_TEST_PATHS)

declined:
  if (cursor.runPlainly())
    goto *Labels[cursor.path()];
  cursor.save();
  cursor.publish(Machine::InFullPath);
}
// NOLINTEND(bugprone-macro-parentheses, readability-function-size)

} // namespace

void runFastPaths(Machine &machine, const Frame *floor) {
  if (machine.isSampled) [[unlikely]]
    return runThreaded<true>(machine, floor);
  runThreaded<false>(machine, floor);
}

bool runBeforeStore(Machine &machine, const Instruction *instruction) {
  if (!startsStore(instruction + 1))
    return false;
  Symbol &symbol = instruction[1].value.asName();
  const Command &command = instruction->value.asCommand();
  const size_t count = command.argumentCount();
  if (!symbol.value.isHeap() || symbol.home == Symbol::NoHome || count == 0 ||
      machine.stack.depth() < count || !machine.stack.level(count).isIdenticalTo(symbol.value))
    return false;
  const Overload *overload = machine.overloads.find(command, machine.stack.end,
                                                    {.exact = machine.arithmetic.model.isExact()});
  if (overload == nullptr)
    overload = overloadFor(command, machine.stack.end);
  if (overload == nullptr || overload->effects != Effects::OnOperands || overload->resultCount == 0)
    return false;
  symbol.value = {};
  try {
    machine.beginCommand(command);
  } catch (const Error &) {
    symbol.value = machine.stack.level(count);
    throw;
  }
  symbol.value = machine.stack.level(1);
  return true;
}

} // namespace rpl
