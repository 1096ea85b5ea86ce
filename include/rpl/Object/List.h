// A list keeps its items' payloads in one array. While all items have the same tag, as in a list of
// integers, of reals or of strings, the list is *flat*: it holds that tag once, and an item takes
// eight bytes. Otherwise a second array has a tag for each.
#pragma once

#include "rpl/Object/SharedBuffer.h"
#include "rpl/Object/Value.h"

#include <iterator>

namespace rpl {

/// Objects side by side, for a command's own work.
using Values = Buffer<Value>;

class List : public SharedBuffer<uint64_t, List> {
public:
  static constexpr KindSet Kinds = Kind::List;
  static constexpr size_t MaxSize = Values::MaxSize;
  /// What itemTag() gives for a list that is not flat. No object has this tag.
  static constexpr uint64_t MixedTag = 31;
  static_assert(MixedTag >= KindCount);

  /// The Value that it shows lasts only until it moves on.
  class Iterator {
  public:
    using value_type = Value;
    using difference_type = ptrdiff_t;

    Iterator() = default;
    Iterator(const List &list, size_t index) : list(&list), index(index) {}
    const Value &operator*() const { return *(shown = Borrowed(list->wordsAt(index))); }
    Iterator &operator++() {
      ++index;
      return *this;
    }
    void operator++(int) { ++index; }
    friend bool operator==(const Iterator &a, const Iterator &b) { return a.index == b.index; }

  private:
    const List *list = nullptr;
    size_t index = 0;
    mutable Borrowed shown;
  };

  List() = default;
  explicit List(std::span<const Value> items) { append(items); }
  List(std::initializer_list<Value> items) : List(std::span(items.begin(), items.size())) {}
  List(const List &other) : List(other, 0, other.size()) {}
  /// A slice.
  List(const List &other, size_t start, size_t length) : SharedBuffer(), tag(other.tag) {
    show(other, start, length);
  }
  List(List &&other) noexcept : SharedBuffer(), tag(other.tag) { takeFrom(other); }
  List &operator=(List other) noexcept;
  ~List() { clear(); }
  /// Takes the objects' references, and leaves them undefined.
  static List takingOver(std::span<Value> items);
  /// An empty list, ready for that many items with that tag.
  static List withRoom(uint64_t itemTag, size_t length);
  /// A copy of a slice that is ready to grow a little at both ends.
  static List withMargins(const List &other, size_t start, size_t length);
  /// A list whose items the caller fills in at once, through editPayloads() if it is flat.
  static List unfilled(uint64_t itemTag, size_t length);

  [[nodiscard]] size_t size() const { return count; }
  [[nodiscard]] bool empty() const { return count == 0; }
  [[nodiscard]] Words wordsAt(size_t index) const {
    return {tag != MixedTag ? tag : elements[slots + index], elements[index]};
  }
  Value operator[](size_t index) const { return *Borrowed(wordsAt(index)); }
  [[nodiscard]] Value back() const { return (*this)[count - 1]; }
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, count}; }
  [[nodiscard]] Values values() const;

  [[nodiscard]] uint64_t itemTag() const { return tag; }
  [[nodiscard]] bool isFlat(Kind kind) const { return tag == static_cast<uint64_t>(kind); }
  [[nodiscard]] KindSet itemKinds() const;
  [[nodiscard]] std::span<const uint64_t> payloads() const { return {elements, count}; }
  /// For a change that keeps each item's tag and count of references right.
  std::span<uint64_t> editPayloads() {
    makeExclusive();
    return {elements, count};
  }

  void reserve(size_t length) { reserveSlots(length); }
  /// Makes it ready to hold that many items, among them any of `other`, without allocating.
  void reserveFor(const List &other, size_t length) {
    if (!other.empty())
      admit(other.tag);
    makeExclusive();
    if (const size_t before = count; length > before) {
      extend(length - before);
      count = before;
    }
  }
  /// Whether set() would allocate nothing.
  [[nodiscard]] bool canSetInPlace(const Value &item) const {
    return capacity != 0 && item.isDefined() && (tag == item.rawTag() || tag == MixedTag);
  }
  void set(size_t index, Value item) {
    if (!canSetInPlace(item)) [[unlikely]] {
      admit(item.rawTag());
      makeExclusive();
    }
    const Value replaced = valueOf(wordsAt(index));
    place(elements + index, detachedWords(std::move(item)));
  }
  void push_back(Value item) { // NOLINT(readability-identifier-naming)
    if (item.rawTag() == tag && count < capacity) [[likely]]
      elements[count++] = std::move(item).detach();
    else
      pushAnywhere(std::move(item), /*atFront=*/false);
  }
  void prepend(Value item) {
    if (item.rawTag() != tag || sharesStorage()) [[unlikely]]
      return pushAnywhere(std::move(item), /*atFront=*/true);
    uint64_t *payload = extendFront(1);
    *payload = std::move(item).detach();
  }
  void pop_back() { keep(0, count - 1); } // NOLINT(readability-identifier-naming)
  void append(std::span<const Value> items);
  void append(const List &other) { join(other, /*atFront=*/false); }
  void prepend(const List &other) { join(other, /*atFront=*/true); }
  /// Drops all but a slice.
  void keep(size_t start, size_t length) { narrow(start, length); }
  void reverse();

private:
  friend SharedBuffer;
  static constexpr size_t MaxSlots = MaxSize;

  [[nodiscard]] size_t planes() const { return tag == MixedTag ? 2 : 1; }
  [[nodiscard]] bool mayHoldReferences() const { return Borrowed({tag, 0})->isHeap(); }
  [[nodiscard]] Words wordsAt(const uint64_t *payload) const {
    return {tag != MixedTag ? tag : payload[slots], *payload};
  }
  void retain(const uint64_t *first, size_t length) const {
    if (mayHoldReferences())
      for (const uint64_t &payload : std::span(first, length))
        Value(*Borrowed(wordsAt(&payload))).detach();
  }
  void drop(const uint64_t *first, size_t length) const {
    if (mayHoldReferences())
      for (const uint64_t &payload : std::span(first, length))
        valueOf(wordsAt(&payload));
  }

  void admit(uint64_t itemTag);
  void place(uint64_t *payload, Words item) const {
    assert(tag == MixedTag || tag == item.tag);
    *payload = item.payload;
    if (tag == MixedTag)
      payload[slots] = item.tag;
  }
  void pushAnywhere(Value item, bool atFront);
  void join(const List &other, bool atFront);
  [[nodiscard]] bool mayBeHeldBy(const Value &object, size_t &budget, unsigned depth) const;
  void avoidCycleThrough(const Value &item, size_t &budget);

  uint64_t tag = static_cast<uint64_t>(Kind::Int);
};

/// For a command that takes one object or a list of them.
inline List listOrSingleton(const Value &object) {
  return object.is(Kind::List) ? object.as<List>() : List{object};
}

/// Whether a walk over an object may come to this part, or to the same items, more than once.
inline bool mayRecur(const Value &part) {
  return part.isShared() || (part.is(Kind::List) && part.as<List>().sharesStorage());
}

// These may move an argument into their result, and change it in place if no one else holds it.
// One that fails leaves its arguments as they were.
Value sliceOfList(Value &list, size_t start, size_t length);
Value withItem(Value &list, Value item, bool atFront);
/// The shorter list goes into the room of the longer.
Value joinLists(Value &first, Value &second);

} // namespace rpl
