#include "rpl/Object/Array.h"

#include "rpl/Number/Error.h"

namespace rpl {
namespace {

size_t checkedSize(Shape shape) {
  if (shape.rows > MaxBufferBytes || shape.columns > MaxBufferBytes)
    fail(ErrorCode::InsufficientMemory, "the object would be larger than 1 GiB");
  return shape.size();
}

/// Puts `room` elements, for the caller to set, in the place of `count` from `start` on.
template <typename T>
void resizeRun(Buffer<T> &elements, size_t start, size_t count, size_t room) {
  const size_t size = elements.size();
  if (room > count) {
    elements.resize(size + room - count);
    std::move_backward(elements.begin() + start + count, elements.begin() + size, elements.end());
  } else if (room < count) {
    std::move(elements.begin() + start + count, elements.end(), elements.begin() + start + room);
    elements.resize(size + room - count);
  }
}

} // namespace

Array::Array(Shape shape, const Value &everyElement) : dimensions(shape) {
  makeRoomFor(everyElement);
  if (storage == Kind::BoxedArray)
    boxes.resize(checkedSize(shape), everyElement);
  else
    words.resize(checkedSize(shape), everyElement.rawPayload());
}

Array::Array(Shape shape, std::span<const Value> elements) : dimensions(shape) {
  assert(elements.size() == shape.size());
  const KindSet found = kindsIn(elements);
  if (!found.within(kinds::MachineNumber)) {
    boxes.append(elements);
    storage = Kind::BoxedArray;
    return;
  }
  words.resize(checkedSize(shape));
  if (found.isSingle()) {
    storage = found == Kind::Int ? Kind::IntArray : Kind::RealArray;
    std::ranges::transform(elements, words.begin(), &Value::rawPayload);
    return;
  }
  for (size_t index = 0; index < elements.size(); ++index)
    set(index, elements[index]);
}

void Array::makeRoomFor(const Value &element) {
  if (storage == Kind::BoxedArray)
    return;
  if (storage == Kind::IntArray
          ? element.is(Kind::Int)
          : element.is(Kind::Real) || (element.is(Kind::Int) && isExactInReal(element.asInt())))
    return;
  const auto convertible = [](uint64_t word) { return isExactInReal(static_cast<int64_t>(word)); };
  if (element.is(Kind::Real) && std::ranges::all_of(words, convertible)) {
    for (uint64_t &word : words)
      word = std::bit_cast<uint64_t>(static_cast<double>(static_cast<int64_t>(word)));
    storage = Kind::RealArray;
    return;
  }
  boxes.reserve(words.size());
  for (size_t index = 0; index < words.size(); ++index)
    boxes.push_back((*this)[index]);
  words = {};
  storage = Kind::BoxedArray;
}

void Array::set(size_t index, const Value &element) {
  makeRoomFor(element);
  if (storage == Kind::BoxedArray)
    boxes[index] = element;
  else if (storage == Kind::RealArray && element.is(Kind::Int))
    words[index] = std::bit_cast<uint64_t>(static_cast<double>(element.asInt()));
  else
    words[index] = element.rawPayload();
}

KindSet Array::kindsAmong(size_t start, size_t count) const {
  if (isFlat())
    return count == 0 ? KindSet() : KindSet((*this)[start].kind());
  return kindsIn(std::span(boxes).subspan(start, count));
}

void Array::splice(size_t start, size_t count, std::span<const Value> added, Shape shape) {
  assert(start + count <= size() && size() - count + added.size() == shape.size());
  [[maybe_unused]] const Kind before = storage;
  if (isFlat())
    resizeRun(words, start, count, added.size());
  else
    resizeRun(boxes, start, count, added.size());
  dimensions = shape;
  for (const Value &element : added)
    set(start++, element);
  assert(storage == before);
}

void Array::appendRow(Value &matrix, std::span<const Value> row) {
  auto &contents = matrix.edit<Array>();
  const size_t start = contents.size();
  if (contents.storage == Kind::BoxedArray)
    contents.boxes.resize(start + row.size());
  else
    contents.words.resize(start + row.size());
  ++contents.dimensions.rows;
  for (size_t column = 0; column < row.size(); ++column)
    put(matrix, start + column, row[column]);
}

void Array::lengthen(size_t length) {
  if (storage == Kind::BoxedArray)
    boxes.resize(length, Value::integer(0));
  else
    words.resize(length);
  dimensions.columns = length;
}

void Array::put(Value &array, size_t index, const Value &element) {
  auto &contents = array.edit<Array>();
  contents.set(index, element);
  array = Value::adopt(contents.kind(), std::move(array).detach());
}

} // namespace rpl
