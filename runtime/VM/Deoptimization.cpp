// Makes the interpreter's state after a side exit.
//
// Each native frame logs its words, then their count and its exit, and returns to its caller,
// which does the same. Reading the log from its end thus gives the outermost frame first.
#include "rpl/Object/Array.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Tiering.h"

#include <chrono>

namespace rpl {
namespace {

class Deoptimizer {
public:
  Deoptimizer(Machine &machine, const CompiledUnit &unit) : machine(machine), unit(unit) {}

  ExitReport run() {
    std::vector<uint64_t> &log = machine.exitLog;
    holdArguments();
    for (size_t end = log.size(); end != 0;) {
      steps = &unit.deoptSteps[log[end - 1]];
      report.tag = steps[-1];
      end -= 2 + log[end - 2];
      words = log.data() + end;
      while (applyStep()) {
      }
    }
    log.clear();
    return report;
  }

private:
  /// A command that failed in the innermost frame has left its arguments on the stack, and what the
  /// outer frames hold belongs below them.
  void holdArguments() {
    const std::vector<uint64_t> &log = machine.exitLog;
    const int64_t *innermost = nullptr;
    for (size_t end = log.size(); end != 0; end -= 2 + log[end - 2])
      innermost = &unit.deoptSteps[log[end - 1]];
    if (innermost == nullptr || static_cast<DeoptStep>(innermost[0]) != DeoptStep::Hold)
      return;
    const auto arguments = machine.stack.top(innermost[1]);
    held.assign(arguments.begin(), arguments.end());
    machine.stack.drop(innermost[1]);
  }

  Values objects(int64_t count) {
    Values all;
    for (int64_t index = 0; index < count; ++index)
      all.push_back(object());
    return all;
  }

  Value object() {
    const auto step = static_cast<DeoptStep>(*steps++);
    const int64_t number = *steps++;
    switch (step) {
    case DeoptStep::Unboxed:
      return Value::borrow(number, *words++);
    case DeoptStep::Tagged:
      words += 2;
      return Value::borrow(words[-2], words[-1]);
    case DeoptStep::Complex:
      words += 2;
      return Value::of(Complex{std::bit_cast<double>(words[-2]), std::bit_cast<double>(words[-1])});
    case DeoptStep::Pooled:
      return unit.pool[number];
    case DeoptStep::Int:
      return Value::integer(number);
    case DeoptStep::Real:
      return Value::adopt(Kind::Real, number);
    case DeoptStep::List:
      return Value::of(List(objects(number)));
    case DeoptStep::Array: {
      const auto rows = static_cast<size_t>(object().asInt());
      const Values elements = objects(number - 1);
      return Value::of(Array({rows, elements.size() / std::max<size_t>(rows, 1)}, elements));
    }
    case DeoptStep::Quantity: {
      const Values parts = objects(2);
      return Value::of(Unit{parts[1], parts[0].as<Unit>().units});
    }
    case DeoptStep::DecimalComplex: {
      const Values parts = objects(2);
      return Value::of(DecimalComplex{parts[0], parts[1]});
    }
    case DeoptStep::Replaced: {
      Values parts = objects(3);
      parts[0].edit<List>().set(parts[1].asInt(), parts[2]);
      return parts[0];
    }
    case DeoptStep::Product: {
      const Values parts = objects(3);
      return machine.arithmetic.add(machine.arithmetic.multiply(parts[0], parts[1]), parts[2]);
    }
    case DeoptStep::Quotient: {
      const Value dividend = object();
      return machine.arithmetic.divide(dividend, object());
    }
    case DeoptStep::Character:
      return machine.character(object().asInt());
    case DeoptStep::Held:
      return held[number];
    case DeoptStep::Undefined:
      return {};
#define STEP(NAME, NUMBER) case DeoptStep::NAME:
#define OBJECT_STEP(NAME, NUMBER)
#include "rpl/VM/DeoptSteps.def"
      break;
    }
    assert(false && "the step is no object");
    return {};
  }

  bool applyStep() {
    const auto step = static_cast<DeoptStep>(steps[0]);
    const int64_t number = steps[1];
    steps += isObject(step) ? 0 : 2;
    switch (step) {
#define STEP(NAME, NUMBER)
#define OBJECT_STEP(NAME, NUMBER) case DeoptStep::NAME:
#include "rpl/VM/DeoptSteps.def"
      machine.stack.push(object());
      break;
    case DeoptStep::Hold:
      assert(std::ssize(held) == number && "it is the first step of the innermost frame");
      break;
    case DeoptStep::Set:
      unit.pool[number].asName().value = object();
      break;
    case DeoptStep::Bind:
      machine.locals.bind(unit.pool[number].asName(), object());
      break;
    case DeoptStep::OpenScope:
      machine.locals.openScope();
      break;
    case DeoptStep::At: {
      Frame &frame = machine.frameEnd[-1];
      frame.pc = &frame.code.shared<Code>().instructions[number];
      break;
    }
    case DeoptStep::Call:
      machine.pushFrame(unit.pool[number]);
      break;
    case DeoptStep::Drop: {
      const Value borrowed = object();
      Value::adopt(borrowed.rawTag(), borrowed.rawPayload());
      break;
    }
    case DeoptStep::Saw:
      report.seen = object().kind();
      break;
    case DeoptStep::Done:
      report.instructionIsDone = true;
      break;
    case DeoptStep::Retry:
      machine.pendingError.reset();
      break;
    case DeoptStep::End:
      return false;
    }
    return true;
  }

  Machine &machine;
  const CompiledUnit &unit;
  const int64_t *steps = nullptr;
  const uint64_t *words = nullptr;
  std::vector<Value> held;
  ExitReport report;
};

} // namespace

bool FailureRate::isTooHigh() {
  constexpr unsigned RunLength = 12;
  constexpr int64_t RunNanoseconds = 20'000'000;
  const int64_t now =
      std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
  if (count == 0 || now - firstNanosecond > RunNanoseconds) {
    count = 0;
    firstNanosecond = now;
  }
  return ++count >= RunLength;
}

ExitReport deoptimize(Machine &machine, const CompiledUnit &unit) {
  const memory::NonThrowingAllocation nonThrowing;
  return Deoptimizer(machine, unit).run();
}

} // namespace rpl
