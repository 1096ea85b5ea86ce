#pragma once

#include "rpl/Number/Error.h"
#include "rpl/Object/Value.h"
#include "rpl/VM/Reservation.h"

#include <memory>
#include <span>

namespace rpl {

/// The data stack. Below its base lie undefined values, so a fast path that checks the kinds of
/// its arguments has checked their number too.
class Stack {
public:
  /// Or what memory::budget() allows. Checked on each iteration and call, and by commands that push
  /// many objects.
  static constexpr size_t MaxDepth = size_t{1} << 25;

  Stack();
  ~Stack() { drop(depth()); }

  [[nodiscard]] size_t depth() const { return end - base; }
  void require(size_t count) const {
    if (depth() < count)
      underflow(count);
  }
  void requireRoom(size_t count) const {
    if (count > MaxDepth || end + count > limit)
      overflow();
  }

  /// For code that has run long without an iteration or a call. It may go well past the limit.
  void requireSlack() const {
    if (end > brink)
      overflow();
  }

  // The rest check nothing.
  /// Level 1 is the top.
  [[nodiscard]] Value &level(size_t level) const { return *(end - level); }
  /// Deepest first.
  [[nodiscard]] std::span<Value> top(size_t count) const { return {end - count, count}; }
  void push(Value value) { std::construct_at(end++, std::move(value)); }
  Value pop() { return std::move(*--end); }
  void drop(size_t count) {
    for (; count != 0; --count)
      std::destroy_at(--end);
  }

  Value *end;
  Value *base;
  Value *limit;
  /// Halfway from the limit to the end of the slots.
  Value *brink;

private:
  [[noreturn]] void underflow(size_t count) const;
  [[noreturn]] void overflow() const;

  Reservation slots;
};

} // namespace rpl
