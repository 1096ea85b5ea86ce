// The functions of Helpers.def. None lets an exception into compiled code.
#include "rpl/VM/Helpers.h"

#include "rpl/Number/Extended.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/QuickDecimal.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Code.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/NativeStack.h"

namespace rpl {
namespace {

HeapObject *detached(Value value) { return std::bit_cast<HeapObject *>(std::move(value).detach()); }

/// Beyond this many nested interpreters, compiled code leaves its calls to the innermost, which
/// makes them without nesting further.
constexpr size_t MostNestedCalls = 256;

/// Compiled code checks the limits on size and memory, so only the system itself can refuse here.
template <typename Body>
auto allocating(Body body) noexcept {
  const memory::NonThrowingAllocation nonThrowing;
  try {
    return body();
  } catch (const std::exception &) { // NOLINT(bugprone-empty-catch)
    // Dealt with below: a jump must not leave a handler.
  }
  memory::exhausted();
}

template <typename T, typename Change>
HeapObject *edited(HeapObject *object, Change change) noexcept {
  return allocating([&] {
    Value value = Value::adopt(KindsOf<T>.first(), std::bit_cast<uint64_t>(object));
    change(value.edit<T>());
    return detached(std::move(value));
  });
}

template <typename T>
const T &contentsOf(const HeapObject *object) {
  return static_cast<const Boxed<T> *>(object)->contents;
}

template <typename Body>
bool succeeds(Machine &machine, Body body) noexcept {
  try {
    body();
    return true;
  } catch (Error &error) {
    machine.pendingError = std::move(error);
  } catch (const std::bad_alloc &) {
    machine.pendingError.emplace(ErrorCode::InsufficientMemory);
  }
  return false;
}

} // namespace

extern "C" {

void rplLogExit(Machine *machine, const uint64_t *words, uint64_t count, uint64_t exit) {
  allocating([&] {
    std::vector<uint64_t> &log = machine->exitLog;
    log.insert(log.end(), words, words + count);
    log.insert(log.end(), {count, exit});
  });
}

void rplDestroy(HeapObject *object) { Value::destroy(object); }

HeapObject *rplBoxComplex(double re, double im) {
  return allocating([&] { return detached(Value::of(Complex{re, im})); });
}

HeapObject *rplUnshareList(HeapObject *list) {
  return edited<List>(list, [](List &) {});
}

HeapObject *rplUnshareArray(HeapObject *array) {
  return edited<Array>(array, [](Array &) {});
}

HeapObject *rplUnshareString(HeapObject *text) {
  return edited<String>(text, [](String &) {});
}

Words rplPutElement(Words container, Words element, uint64_t index) {
  return allocating([&] {
    Value array = valueOf(container);
    Array::put(array, index, valueOf(element));
    return Words{array.rawTag(), std::move(array).detach()};
  });
}

HeapObject *rplMakeList(uint64_t size) {
  return allocating([&] { return detached(Value::of(List(size, Value()))); });
}

HeapObject *rplAppendItem(HeapObject *list, Words item) {
  return edited<List>(list, [&](List &items) { items.push_back(valueOf(item)); });
}

HeapObject *rplJoinLists(HeapObject *list, const HeapObject *other) {
  return edited<List>(list, [&](List &items) { items.append(contentsOf<List>(other)); });
}

HeapObject *rplCharacter(Machine *machine, uint64_t code) {
  return allocating([&] { return detached(machine->character(code)); });
}

HeapObject *rplAppendCharacter(HeapObject *text, uint64_t code) {
  return edited<String>(text, [&](String &each) { each.append(static_cast<char32_t>(code)); });
}

HeapObject *rplJoinStrings(HeapObject *text, const HeapObject *other) {
  return edited<String>(text, [&](String &each) { each.append(contentsOf<String>(other)); });
}

bool rplEqualStrings(const HeapObject *left, const HeapObject *right) {
  return contentsOf<String>(left) == contentsOf<String>(right);
}

void rplDefine(Machine *machine, Symbol *symbol) {
  allocating([&] { machine->globals.define(*symbol); });
}

void rplBind(Machine *machine, Symbol *symbol) {
  allocating([&] { machine->locals.bind(*symbol, {}); });
}

void rplOpenScope(Machine *machine) {
  allocating([&] { machine->locals.openScope(); });
}

void rplCloseScope(Machine *machine) { machine->locals.closeScope(); }

bool rplCatch(Machine *machine) {
  if (!machine->pendingError || !machine->pendingError->isCatchable() || isInterrupted())
    return false;
  machine->catchError(*machine->pendingError);
  machine->pendingError.reset();
  return true;
}

bool rplCommand(Machine *machine, const Command *command) {
  return succeeds(*machine, [&] { machine->execute(*command); });
}

bool rplInterpret(Machine *machine, const HeapObject *code, uint64_t pc, int64_t inlinedFrames) {
  const Instruction &instruction = contentsOf<Code>(code).instructions[pc];
  const NumberModel compiledFor = machine->arithmetic.model;
  machine->callRoom -= inlinedFrames;
  const bool succeeded = succeeds(*machine, [&] {
    if (instruction.op == Op::Name)
      machine->beginName(*instruction.symbol, instruction.number != 0);
    else if (instruction.op == Op::Apply)
      machine->beginApplication(*instruction.symbol, instruction.number);
    else
      machine->beginCommand(instruction.value.asCommand());
    if (machine->nestedCalls < MostNestedCalls)
      machine->finishPendingCall();
  });
  machine->callRoom += inlinedFrames;
  return succeeded && !machine->pendingCall.isDefined() && machine->stepObserver == nullptr &&
         compiledFor.sharesCodeWith(machine->arithmetic.model);
}

int64_t rplCallRoom(Machine *machine, int64_t frameBytes, int64_t frameObjects) {
  // The other half is for the commands that the deepest call runs.
  const auto nativeRoom = static_cast<int64_t>(nativeStackLeft() / 2);
  // A side exit puts all that the frames hold on the data stack.
  const int64_t dataRoom = machine->stack.brink - machine->stack.end;
  return std::min({machine->callRoom, nativeRoom / frameBytes, dataRoom / frameObjects});
}

double rplRatio(int64_t dividend, int64_t divisor) { return integerRatio(dividend, divisor); }
double rplModReal(double dividend, double divisor) { return floorModulo(dividend, divisor); }
double rplPowReal(double base, double exponent) { return realPower(base, exponent); }
int64_t rplPowInt(int64_t base, int64_t exponent) { return integerPower(base, exponent); }
double rplRandom(Machine *machine) { return nextRandom(machine->randomState); }

bool rplStressPasses(uint64_t odds) {
  // A state of its own leaves the program's random numbers alone.
  thread_local uint64_t state = 0;
  return randomBelow(state, odds) != 0;
}

long double rplSettle(const Arithmetic *arithmetic, long double result) {
  return settled(result, arithmetic->hasIntegerBias);
}

bool rplOvershoots(double counter, double start, double end, double step) {
  return overshootIsRounding(counter, start, end, step);
}

Words rplAddDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickAdd(*arithmetic, left, right);
}
Words rplSubDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickSubtract(*arithmetic, left, right);
}
Words rplMulDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickMultiply(*arithmetic, left, right);
}
Words rplDivDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickDivide(*arithmetic, left, right);
}
Words rplModDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickModulo(*arithmetic, left, right);
}
Words rplSqrtDecimal(const Arithmetic *arithmetic, Words number) {
  return quickSquareRoot(*arithmetic, number);
}
Words rplNegDecimal(const Arithmetic *arithmetic, Words number) {
  return quickNegate(*arithmetic, number);
}
Words rplTruncDecimal(const Arithmetic *arithmetic, Words number) {
  return quickTruncate(*arithmetic, number);
}
Words rplFloorDecimal(const Arithmetic *arithmetic, Words number) {
  return quickFloor(*arithmetic, number);
}
Words rplCeilDecimal(const Arithmetic *arithmetic, Words number) {
  return quickCeiling(*arithmetic, number);
}
int64_t rplCompareDecimal(Words left, Words right) { return quickCompare(left, right); }

} // extern "C"

std::vector<uint64_t> helperAddresses() {
  return {
#define HELPER(NAME, ...) std::bit_cast<uint64_t>(&(NAME)),
#include "rpl/VM/Helpers.def"
  };
}

} // namespace rpl
