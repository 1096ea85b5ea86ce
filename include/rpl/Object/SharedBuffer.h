// The storage of lists and strings: a view of a run of elements, with room at both ends.
//
// A copy or a long slice is another view of the same block, so it takes constant time. Nothing that
// a view shows changes while the block is shared, but the view that ends where the block's elements
// do may still grow into the room there. So appending and prepending take amortised constant time
// even while the older, shorter value is still held somewhere.
//
// A view is never much smaller than its block: one that would be gets a block of its own. And when
// only one view is left, the elements outside it are dropped.
#pragma once

#include "rpl/Number/Memory.h"
#include "rpl/Object/Buffer.h"

#include <cassert>
#include <cstdint>
#include <cstring>

namespace rpl {

/// `Owner` derives from this, and says what the elements are:
///   MaxSlots                  the most that a block holds
///   planes()                  how many arrays of `slots` elements lie in the block, end to end
///   retain(first, count)      is told of elements that have been copied
///   drop(first, count)        and of those that no view shows any more
template <typename T, typename Owner>
class SharedBuffer {
public:
  /// A block of more bytes than this is given up when only such a share of it is shown.
  static constexpr size_t SmallBlock = 512;
  static constexpr size_t MostWaste = 8;

  [[nodiscard]] bool sharesStorage() const { return sharing != nullptr && sharing->views > 1; }

protected:
  SharedBuffer() = default; // NOLINT(bugprone-crtp-constructor-accessibility)

  /// Makes this empty buffer show a part of `other`.
  [[gnu::always_inline]] void show(const SharedBuffer &other, size_t start, size_t length) {
    assert(elements == nullptr && start + length <= other.count);
    if (length == 0)
      return;
    if (length * sizeof(T) < LeastSharedBytes || !other.isWorthKeepingFor(length))
      return copyFrom(other, start, length, 0, 0);
    other.beginSharing();
    elements = other.elements + start;
    count = length;
    slots = other.slots;
    front = other.front + start;
    sharing = other.sharing;
    ++sharing->views;
    sharing->sumOfStarts += front;
    sharing->sumOfEnds += front + count;
  }

  void takeFrom(SharedBuffer &other) noexcept {
    assert(elements == nullptr);
    elements = std::exchange(other.elements, nullptr);
    count = std::exchange(other.count, 0);
    capacity = std::exchange(other.capacity, 0);
    slots = std::exchange(other.slots, 0);
    front = std::exchange(other.front, 0);
    sharing = std::exchange(other.sharing, nullptr);
  }

  /// Leaves it empty. The owner's destructor calls this.
  [[gnu::always_inline]] void clear() noexcept {
    if (elements != nullptr)
      leaveBlock();
  }

  /// Lets the elements be changed in place.
  void makeExclusive() {
    if (sharing != nullptr && !reclaim())
      relocate(0, 0);
  }

  /// Keeps only a part.
  void narrow(size_t start, size_t length) {
    assert(start + length <= count);
    if (length == 0 && (sharing != nullptr || !isWorthKeepingFor(0) || owner().planes() != 1))
      return clear();
    if (sharing != nullptr && !reclaim()) {
      sharing->sumOfStarts += start;
      sharing->sumOfEnds -= count - start - length;
    } else {
      owner().drop(elements, start);
      owner().drop(elements + start + length, count - start - length);
      capacity -= start;
    }
    elements += start;
    front += start;
    count = length;
    if (!isWorthKeepingFor(length)) {
      // This frees memory, so the limit must not refuse it.
      const memory::NonThrowingAllocation nonThrowing;
      relocate(0, 0);
    }
  }

  /// Adds that many elements at the end, for the caller to fill at once.
  T *extend(size_t more) {
    if (count + more > capacity) [[unlikely]]
      makeRoomAfter(more);
    count += more;
    return elements + count - more;
  }

  /// The same at the front.
  T *extendFront(size_t more) {
    if (front < more || sharing != nullptr) [[unlikely]]
      makeRoomBefore(more);
    if (sharing == nullptr)
      capacity += more;
    front -= more;
    count += more;
    return elements -= more;
  }

  /// Gives this empty buffer a block of its own, with that much room around the elements.
  [[gnu::always_inline]] void copyFrom(const SharedBuffer &other, size_t start, size_t length,
                                       size_t before, size_t after) {
    copyBits(other, start, length, before, after);
    other.owner().retain(other.elements + start, length);
  }

  [[gnu::always_inline]] void reserveSlots(size_t wanted) {
    if (elements == nullptr && wanted != 0)
      return takeNewBlock(0, 0, wanted, owner().planes());
    makeExclusive();
    if (wanted > capacity)
      relocate(0, wanted - count);
  }

  /// Gives the block another plane, which the caller fills. It is exclusive.
  void addPlane() {
    assert(sharing == nullptr && owner().planes() == 1);
    elements = static_cast<T *>(growBlock(elements - front, slots, 2 * size_t{slots}, sizeof(T)));
    elements += front;
  }

  /// All the elements that the block keeps alive.
  [[nodiscard]] std::span<const T> held() const {
    return sharing == nullptr
               ? std::span<const T>(elements, count)
               : std::span<const T>(elements - front + sharing->low, sharing->high - sharing->low);
  }
  [[nodiscard]] bool hasBlockOf(const SharedBuffer &other) const {
    return sharing != nullptr && sharing == other.sharing;
  }

  // Compiled code uses these; see Layout.h.
  T *elements = nullptr;
  size_t count = 0;
  /// The slots from `elements` on that may be written. It is 0 while the block may be shared.
  mutable size_t capacity = 0;
  /// Of the whole block, in each plane.
  uint32_t slots = 0;
  /// How many of them lie before `elements`.
  uint32_t front = 0;

private:
  static constexpr size_t LeastSharedBytes = 256;
  static constexpr size_t LeastSlots = 32 / sizeof(T);

  struct Sharing {
    uint32_t views;
    /// The slots that are in use.
    uint32_t low;
    uint32_t high;
    /// Over all views, and modulo 2^32. They tell where the last one lies.
    uint32_t sumOfStarts;
    uint32_t sumOfEnds;
  };

  [[nodiscard]] const Owner &owner() const { return static_cast<const Owner &>(*this); }

  [[nodiscard]] bool isWorthKeepingFor(size_t length) const {
    return length * MostWaste >= slots || slots * sizeof(T) <= SmallBlock;
  }
  [[nodiscard]] size_t spareSlots(size_t more) const {
    return Owner::MaxSlots - std::min(Owner::MaxSlots, count + more);
  }

  [[gnu::always_inline]] void leaveBlock() noexcept {
    if (sharing != nullptr && !reclaim()) {
      leaveOtherViews();
    } else {
      owner().drop(elements, count);
      freeBlock();
    }
    forget();
  }

  void forget() {
    elements = nullptr;
    count = capacity = slots = front = 0;
    sharing = nullptr;
  }

  void freeBlock() noexcept {
    memory::release(elements - front, slots * owner().planes() * sizeof(T));
  }

  void beginSharing() const {
    if (sharing != nullptr)
      return;
    const auto end = static_cast<uint32_t>(front + count);
    sharing = new (newBlock(1, sizeof(Sharing))) Sharing{1, front, end, front, end};
    capacity = 0;
  }

  /// Makes the block exclusive again if the other views have gone.
  bool reclaim() noexcept {
    if (sharing->views > 1)
      return false;
    assert(sharing->low == front && sharing->high == front + count);
    memory::release(std::exchange(sharing, nullptr), sizeof(Sharing));
    capacity = slots - front;
    return true;
  }

  void leaveOtherViews() noexcept {
    sharing->sumOfStarts -= front;
    sharing->sumOfEnds -= front + count;
    if (--sharing->views > 1)
      return;
    const size_t start = sharing->sumOfStarts;
    const size_t end = sharing->sumOfEnds;
    const size_t low = std::exchange(sharing->low, start);
    const size_t high = std::exchange(sharing->high, end);
    owner().drop(elements - front + low, start - low);
    owner().drop(elements - front + end, high - end);
  }

  [[gnu::always_inline]] void takeNewBlock(size_t before, size_t length, size_t after,
                                           size_t planes) {
    const size_t total = before + length + after;
    if (total > Owner::MaxSlots)
      refuseLargeBuffer();
    elements = static_cast<T *>(newBlock(total * planes, sizeof(T))) + before;
    count = length;
    capacity = length + after;
    slots = total;
    front = before;
  }

  [[gnu::always_inline]] void copyBits(const SharedBuffer &other, size_t start, size_t length,
                                       size_t before, size_t after) {
    const size_t planes = other.owner().planes();
    takeNewBlock(before, length, after, planes);
    for (size_t plane = 0; plane < planes && length != 0; ++plane)
      std::memcpy(elements + plane * slots, other.elements + plane * other.slots + start,
                  length * sizeof(T));
  }

  [[gnu::noinline]] void makeRoomBefore(size_t more) {
    const bool isShared = sharing != nullptr && !reclaim();
    if (front < more || (isShared && sharing->low != front)) {
      const size_t spare = std::min(std::max(count / 2, LeastSlots), spareSlots(more));
      relocate(more + spare,
               std::min({slots - front - count, count / 2, spareSlots(more + spare)}));
    } else if (isShared) {
      sharing->low -= more;
      sharing->sumOfStarts -= more;
    }
  }

  void relocate(size_t before, size_t after) {
    SharedBuffer moved;
    if (sharing != nullptr) {
      moved.copyFrom(*this, 0, count, before, after);
      clear();
    } else {
      moved.copyBits(*this, 0, count, before, after);
      if (elements != nullptr)
        freeBlock();
      forget();
    }
    takeFrom(moved);
  }

  [[gnu::noinline]] void makeRoomAfter(size_t more) {
    const bool isShared = sharing != nullptr && !reclaim();
    if (front + count + more <= slots && (!isShared || sharing->high == front + count)) {
      if (isShared) {
        sharing->high += more;
        sharing->sumOfEnds += more;
      }
      return;
    }
    const size_t wanted = std::max(isShared ? count + count / 2 : 2 * count, LeastSlots);
    const size_t spare = std::min(wanted - std::min(wanted, count + more), spareSlots(more));
    const size_t total = front + count + more + spare;
    if (isShared || front > count / 8 || owner().planes() != 1 || total > Owner::MaxSlots)
      return relocate(std::min({size_t{front}, count / 2, spareSlots(more + spare)}), more + spare);
    // The system moves a large block without copying it.
    elements = static_cast<T *>(growBlock(elements - front, slots, total, sizeof(T))) + front;
    slots = total;
    capacity = total - front;
  }

  mutable Sharing *sharing = nullptr;
};

} // namespace rpl
