// A vector or a matrix, in row order.
//
// Arrays of machine numbers are flat and hold one kind: a real among integers makes all of them
// reals. Any other element, or an integer that no real equals, makes the array boxed.
#pragma once

#include "rpl/Object/Buffer.h"
#include "rpl/Object/Value.h"

#include <span>

namespace rpl {

struct Shape {
  /// Zero for a vector.
  size_t rows = 0;
  size_t columns = 0;

  [[nodiscard]] bool isVector() const { return rows == 0; }
  [[nodiscard]] size_t size() const { return isVector() ? columns : rows * columns; }
  friend bool operator==(Shape, Shape) = default;
};

inline KindSet kindsIn(std::span<const Value> objects) {
  KindSet found;
  for (const Value &object : objects)
    found |= object.kind();
  return found;
}

class Array {
public:
  static constexpr KindSet Kinds = kinds::Array;

  Array(Shape shape, const Value &everyElement);
  Array(Shape shape, std::span<const Value> elements);
  /// An IntArray or a RealArray of zeros.
  Array(Shape shape, Kind kind) : words(shape.size(), 0), dimensions(shape), storage(kind) {
    assert(isFlat());
  }
  /// The same with those payloads.
  Array(Shape shape, Kind kind, Buffer<uint64_t> payloads)
      : words(std::move(payloads)), dimensions(shape), storage(kind) {
    assert(isFlat() && words.size() == shape.size());
  }

  [[nodiscard]] Kind kind() const { return storage; }
  [[nodiscard]] bool isFlat() const { return storage != Kind::BoxedArray; }
  /// Of `count` elements from `start` on. It takes constant time only for a flat array.
  [[nodiscard]] KindSet kindsAmong(size_t start, size_t count) const;
  [[nodiscard]] Shape shape() const { return dimensions; }
  [[nodiscard]] size_t size() const { return words.size() + boxes.size(); }
  Value operator[](size_t index) const {
    if (storage == Kind::BoxedArray)
      return boxes[index];
    return Value::adopt(storage == Kind::IntArray ? Kind::Int : Kind::Real, words[index]);
  }
  [[nodiscard]] Value at(size_t row, size_t column) const {
    return (*this)[row * dimensions.columns + column];
  }

  /// Those of a flat array.
  [[nodiscard]] std::span<const uint64_t> payloads() const { return words; }
  std::span<uint64_t> editPayloads() { return words; }

  /// Replaces `count` elements from `start` on with `added`, for which the array's kind has room.
  /// At the end, or where the size stays, it takes amortised constant time per added element.
  void splice(size_t start, size_t count, std::span<const Value> added, Shape shape);
  /// Replaces an element of the array in `array`, whose kind may change with it.
  static void put(Value &array, size_t index, const Value &element);
  /// Adds a row to the matrix in `matrix`, in amortised constant time per element.
  static void appendRow(Value &matrix, std::span<const Value> row);
  /// Lengthens a vector with zeros.
  void lengthen(size_t length);
  /// Replaces an element of a flat array with a number of the kind it holds.
  void putWord(size_t index, uint64_t payload) { words[index] = payload; }

private:
  void set(size_t index, const Value &element);
  void makeRoomFor(const Value &element);

  Buffer<uint64_t> words;
  Shape dimensions;
  Buffer<Value> boxes;
  Kind storage = Kind::IntArray;
};

} // namespace rpl
