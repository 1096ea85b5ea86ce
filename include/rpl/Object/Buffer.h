// A growable array with a layout that compiled code knows. It grows with realloc, which moves
// large blocks without copying, so its elements must not mind being moved as bytes.
#pragma once

#include "rpl/Number/Memory.h"

#include "rpl/Number/Blocks.h"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <utility>

namespace rpl {

/// No string, list or array is larger; beyond it is the error "Insufficient memory".
constexpr size_t MaxBufferBytes = size_t{1} << 30;

[[noreturn]] void refuseLargeBuffer();
/// Grows a block from `before` to `count` elements, or raises "Insufficient memory".
void *growBlock(void *block, size_t before, size_t count, size_t elementSize);
/// The same from nothing.
inline void *newBlock(size_t count, size_t elementSize) {
  constexpr size_t Few = 64;
  if (count <= Few) [[likely]] {
    memory::charge(count * elementSize);
    if (void *block = memory::allocate(count * elementSize)) [[likely]]
      return block;
  }
  return growBlock(nullptr, 0, count, elementSize);
}

template <typename T>
class Buffer {
public:
  using value_type = T;
  static constexpr size_t MaxSize = MaxBufferBytes / sizeof(T);

  Buffer() = default;
  explicit Buffer(std::span<const T> source) { append(source); }
  Buffer(std::initializer_list<T> source) { append({source.begin(), source.size()}); }
  Buffer(size_t copies, const T &element) { resize(copies, element); }
  Buffer(const Buffer &other) { append(other); }
  Buffer(Buffer &&other) noexcept { swap(other); }
  Buffer &operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() {
    std::destroy_n(elements, count);
    if (elements != nullptr)
      memory::release(static_cast<void *>(elements), capacity * sizeof(T));
  }

  [[nodiscard]] size_t size() const { return count; }
  [[nodiscard]] bool empty() const { return count == 0; }
  T *data() { return elements; }
  T *begin() { return elements; }
  T *end() { return elements + count; }
  T &back() { return elements[count - 1]; }
  T &operator[](size_t index) { return elements[index]; }
  [[nodiscard]] const T *data() const { return elements; }
  [[nodiscard]] const T *begin() const { return elements; }
  [[nodiscard]] const T *end() const { return elements + count; }
  [[nodiscard]] const T &back() const { return elements[count - 1]; }
  const T &operator[](size_t index) const { return elements[index]; }

  [[nodiscard]] bool hasRoomFor(size_t more) const { return capacity - count >= more; }
  void reserve(size_t wanted) {
    if (wanted <= capacity)
      return;
    wanted = std::max(wanted, std::min(2 * capacity, MaxSize));
    elements = static_cast<T *>(elements == nullptr ? newBlock(wanted, sizeof(T))
                                                    : growBlock(static_cast<void *>(elements),
                                                                capacity, wanted, sizeof(T)));
    capacity = wanted;
  }
  void push_back(T element) { // NOLINT(readability-identifier-naming)
    if (count == capacity)
      reserve(count + 1);
    std::construct_at(elements + count++, std::move(element));
  }
  void pop_back() { std::destroy_at(elements + --count); } // NOLINT(readability-identifier-naming)
  /// `source` must not be a part of this buffer.
  void append(std::span<const T> source) {
    reserve(count + source.size());
    std::uninitialized_copy(source.begin(), source.end(), end());
    count += source.size();
  }
  void resize(size_t wanted, const T &filler = T()) {
    reserve(wanted);
    if (wanted > count)
      std::uninitialized_fill(end(), elements + wanted, filler);
    else
      std::destroy(elements + wanted, end());
    count = wanted;
  }

private:
  void swap(Buffer &other) noexcept {
    std::swap(elements, other.elements);
    std::swap(count, other.count);
    std::swap(capacity, other.capacity);
  }

  T *elements = nullptr;
  size_t count = 0;
  size_t capacity = 0;
};

} // namespace rpl
