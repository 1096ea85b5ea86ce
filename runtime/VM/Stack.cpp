#include "rpl/VM/Stack.h"

#include "rpl/Number/Budget.h"

namespace rpl {
namespace {

constexpr size_t Sentinels = 8;

} // namespace

// Twice the limit leaves room for what is pushed between two checks.
Stack::Stack()
    : slots(Sentinels * sizeof(Value) +
            2 * std::min(MaxDepth * sizeof(Value), memory::budget().dataStack)) {
  const size_t capacity = (slots.size() / sizeof(Value) - Sentinels) / 2;
  end = base = slots.as<Value>() + Sentinels;
  limit = base + capacity;
  brink = limit + capacity / 2;
}

void Stack::underflow(size_t count) const {
  fail(ErrorCode::TooFewArguments,
       "it needs " + std::to_string(count) + ", and the stack " +
           (depth() == 0 ? "is empty" : "has " + std::to_string(depth())));
}

void Stack::overflow() const {
  fail(ErrorCode::StackOverflow,
       "the stack holds at most " + std::to_string(limit - base) + " objects");
}

} // namespace rpl
