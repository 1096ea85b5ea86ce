// Checks on arguments that several families share.
#pragma once

#include "rpl/Object/List.h"
#include "rpl/VM/Machine.h"

namespace rpl {

inline size_t toCount(int64_t number) {
  if (number < 0)
    fail(ErrorCode::BadArgumentValue,
         "a count cannot be negative, as " + std::to_string(number) + " is");
  return static_cast<size_t>(number);
}

/// The top `count` objects, deepest first, or "Too few arguments".
inline std::span<Value> topObjects(const Stack &stack, int64_t count) {
  stack.require(toCount(count));
  return stack.top(static_cast<size_t>(count));
}

/// The place, counted from 0, of element `number` of `size`, which is counted from 1.
inline size_t toIndex(int64_t number, size_t size) {
  if (number < 1 || static_cast<uint64_t>(number) > size)
    fail(ErrorCode::BadArgumentValue,
         std::to_string(number) + (size == 0 ? " is no index, since there are no items"
                                             : " is not within 1 to " + std::to_string(size)));
  return static_cast<size_t>(number - 1);
}

/// Lets `change` work on a variable's contents, in place where that can be.
template <typename Change>
void changeVariable(Machine &machine, Symbol &name, Change change) {
  if (name.home != Symbol::NoHome && name.value.isDefined())
    return change(name.value);
  // The variable belongs to a directory above, which keeps its own copy.
  Value contents = Machine::recall(name);
  change(contents);
  machine.store(name, std::move(contents));
}

inline void pushAll(Stack &stack, std::span<const Value> objects) {
  stack.requireRoom(objects.size());
  for (const Value &object : objects)
    stack.push(object);
}

inline void pushItems(Stack &stack, const List &list, size_t start, size_t count) {
  stack.requireRoom(count);
  for (size_t index = start; index < start + count; ++index)
    stack.push(list[index]);
}

/// Takes the top `count` objects off the stack.
inline List popList(Stack &stack, size_t count) {
  List list = List::takingOver(stack.top(count));
  stack.end -= count;
  return list;
}

/// Takes off the stack whatever lies above `depth`, and adds it to `results`.
inline void moveResults(Stack &stack, size_t depth, List &results) {
  if (stack.depth() <= depth)
    return;
  const auto objects = stack.top(stack.depth() - depth);
  results.append(objects);
  stack.drop(objects.size());
}

/// Makes a list of what lies above `depth`, unless there were passes and they left nothing.
inline void gatherResults(Stack &stack, size_t depth, size_t passes) {
  if (const size_t count = stack.depth() - std::min(depth, stack.depth());
      count != 0 || passes == 0)
    stack.push(Value::of(popList(stack, count)));
}

} // namespace rpl
