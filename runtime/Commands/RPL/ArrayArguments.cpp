#include "ArrayArguments.h"

#include "Arguments.h"
#include "rpl/Object/Tagged.h"

namespace rpl {

Array popArray(Stack &stack, Shape shape) {
  stack.require(shape.size());
  Array array = makeArray(shape, stack.top(shape.size()));
  stack.drop(shape.size());
  return array;
}

void pushElements(Stack &stack, const Array &array) {
  stack.requireRoom(array.size());
  for (size_t index = 0; index < array.size(); ++index)
    stack.push(array[index]);
}

bool holdsOnlyReals(std::span<const Value> objects) {
  return std::ranges::all_of(objects, [](const Value &item) { return item.is(kinds::RealNumber); });
}

List evaluateToReals(Machine &machine, const List &list) {
  if (holdsOnlyReals(list))
    return list;
  requireNativeStack();
  Stack &stack = machine.stack;
  const size_t depth = stack.depth();
  for (const Value &item : list)
    machine.evaluateNumerically(untagged(item));
  stack.require(depth);
  for (Value &number : stack.top(stack.depth() - depth))
    number = Value(untagged(number));
  return popList(stack, stack.depth() - depth);
}

size_t toDimension(const Value &size) {
  const int64_t count = toRoundedInt(size);
  if (count < 1)
    fail(ErrorCode::BadArgumentValue, "an array has at least one row and one column");
  if (static_cast<size_t>(count) > MaxBufferBytes)
    fail(ErrorCode::InsufficientMemory);
  return static_cast<size_t>(count);
}

Shape toShape(const List &sizes) {
  const auto sizeAt = [&](size_t index) { return toDimension(sizes[index]); };
  if (sizes.size() != 1 && sizes.size() != 2)
    fail(ErrorCode::BadArgumentValue, "an array has one or two dimensions");
  return sizes.size() == 1 ? Shape{0, sizeAt(0)} : Shape{sizeAt(0), sizeAt(1)};
}

List fromShape(Shape shape) {
  const Value columns = Value::integer(static_cast<int64_t>(shape.columns));
  if (shape.isVector())
    return {columns};
  return {Value::integer(static_cast<int64_t>(shape.rows)), columns};
}

size_t placeIn(Shape shape, const List &position) {
  if (position.size() == 1)
    return toIndex(toRoundedInt(position[0]), shape.size());
  if (position.size() != 2 || shape.isVector())
    fail(ErrorCode::BadArgumentValue, "the index has the wrong number of dimensions");
  const size_t row = toIndex(toRoundedInt(position[0]), shape.rows);
  return row * shape.columns + toIndex(toRoundedInt(position[1]), shape.columns);
}

} // namespace rpl
