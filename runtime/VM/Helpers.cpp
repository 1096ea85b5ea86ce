// The functions of Helpers.def, but for those on containers. None lets an exception into compiled
// code.
#include "rpl/VM/Helpers.h"

#include "Allocating.h"
#include "rpl/Number/Extended.h"
#include "rpl/Number/ShortIntegers.h"
#include "rpl/VM/Code.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/NativeStack.h"

namespace rpl {
namespace {

/// Beyond this many nested interpreters, compiled code leaves its calls to the innermost, which
/// makes them without nesting further.
constexpr size_t MostNestedCalls = 256;

/// Copies word by word: a wider load of what was just stored as two words would stall.
void moveWords(const Value &from, Value *to) { std::construct_at(to, valueOf(wordsOf(from))); }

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

bool isModestInteger(const Value &number) {
  return number.is(Kind::Int) || (number.is(Kind::BigInt) && isModest(number.as<BigInt>()));
}

/// Of modest integers. A big one that nothing else holds becomes the result.
Value combineIntegers(const Arithmetic &arithmetic, Primitive operation, Value &left,
                      Value &right) {
  if (operation == Primitive::Modulo)
    return arithmetic.modulo(left, right);
  const auto isReusable = [](const Value &each) {
    return each.is(Kind::BigInt) && !each.isShared();
  };
  const bool turns = operation != Primitive::Subtract && !isReusable(left);
  Value &target = turns ? right : left;
  const Value &other = turns ? left : right;
  if (!isReusable(target))
    return operation == Primitive::Add        ? arithmetic.add(left, right)
           : operation == Primitive::Subtract ? arithmetic.subtract(left, right)
                                              : arithmetic.multiply(left, right);
  const auto change = operation == Primitive::Add        ? addTo
                      : operation == Primitive::Subtract ? subtractFrom
                                                         : multiplyBy;
  auto &number = target.shared<BigInt>();
  if (other.is(Kind::Int))
    change(number, *BigIntView(other.asInt()));
  else
    change(number, other.as<BigInt>());
  const std::optional<int64_t> small = number.toInt();
  return small ? Value::integer(*small) : std::move(target);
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

void rplRoll(Machine *machine, uint64_t count) {
  Value *top = machine->stack.end - 1;
  Value *place = machine->stack.end - count;
  const Borrowed deepest(wordsOf(*place));
  for (; place != top; ++place) {
    moveWords(place[1], place);
    // Most counts are small, and a call of memmove would take longer.
    asm volatile("");
  }
  moveWords(*deepest, top);
}

void rplRollDown(Machine *machine, uint64_t count) {
  Value *deepest = machine->stack.end - count;
  Value *place = machine->stack.end - 1;
  const Borrowed top(wordsOf(*place));
  for (; place != deepest; --place) {
    moveWords(place[-1], place);
    asm volatile("");
  }
  moveWords(*top, deepest);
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

Words rplOperate(Machine *machine, const Command *command, Words leftWords, Words rightWords) {
  Value left = valueOf(leftWords);
  Value right = valueOf(rightWords);
  // Once the allowance has run out, the command measures the memory and may raise the error.
  if (isModestInteger(left) && isModestInteger(right) && memory::count(0) >= 0)
    return allocating([&] {
      return detachedWords(combineIntegers(machine->arithmetic, command->primitive, left, right));
    });
  Stack &stack = machine->stack;
  std::construct_at(stack.end++, std::move(left));
  std::construct_at(stack.end++, std::move(right));
  if (!rplCommand(machine, command))
    return {};
  return detachedWords(stack.pop());
}

bool rplOverload(Machine *machine, const Command *command, uint64_t index) {
  return succeeds(*machine, [&] { machine->beginCommand(*command, command->overloadAt(index)); });
}

bool rplApplies(Machine *machine, const Command *command, uint64_t index) {
  return command->overloadAt(index).condition(machine->stack.end);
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

Words rplProduct(int64_t left, int64_t right, int64_t addend) {
  return allocating([&] {
    constexpr Arithmetic Exact;
    Value result = Exact.multiply(Value::integer(left), Value::integer(right));
    if (addend != 0)
      result = Exact.add(result, Value::integer(addend));
    return detachedWords(std::move(result));
  });
}

int64_t rplProductModulo(int64_t left, int64_t right, int64_t addend, int64_t modulus) {
  const __int128_t sum = __int128_t{left} * right + addend;
  if (sum >= 0 && modulus > 0) [[likely]]
    return static_cast<int64_t>(static_cast<__uint128_t>(sum) % static_cast<uint64_t>(modulus));
  const auto remainder = static_cast<int64_t>(sum % modulus);
  return remainder != 0 && (remainder ^ modulus) < 0 ? remainder + modulus : remainder;
}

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

} // extern "C"

std::vector<uint64_t> helperAddresses() {
  return {
#define HELPER(NAME, ...) std::bit_cast<uint64_t>(&(NAME)),
#include "rpl/VM/Helpers.def"
  };
}

} // namespace rpl
