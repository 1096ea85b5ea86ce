// Values by key, in the order in which the keys came.
//
// The entries lie in that order, and a table with linear probing leads from a hash to an entry's
// place. This class knows neither how keys are hashed nor when they are equal; see VM/Keys.h.
#pragma once

#include "rpl/Object/Buffer.h"
#include "rpl/Object/Value.h"

#include <optional>
#include <ranges>

namespace rpl {

class Dictionary {
public:
  static constexpr KindSet Kinds = Kind::Dictionary;
  static constexpr size_t MaxSize = size_t{1} << 24;

  struct Entry {
    /// Undefined once the entry has been removed.
    Value key;
    Value value;
    uint64_t hash = 0;

    [[nodiscard]] bool isPresent() const { return key.isDefined(); }
  };

  [[nodiscard]] size_t size() const { return count; }
  [[nodiscard]] auto entries() const {
    return std::span<const Entry>(stored) | std::views::filter(&Entry::isPresent);
  }

  /// The place of the entry with that hash whose key `matches`. A copy has the same places, and
  /// they hold until an entry is added or removed.
  template <typename Matches>
  [[nodiscard]] std::optional<size_t> find(uint64_t hash, Matches matches) const {
    if (count == 0)
      return std::nullopt;
    for (size_t slot = hash & mask(); slots[slot] != Vacant; slot = (slot + 1) & mask()) {
      const size_t place = slots[slot] & PlaceMask;
      if (slots[slot] == slotFor(hash, place) && stored[place].hash == hash &&
          matches(stored[place].key))
        return place;
    }
    return std::nullopt;
  }
  const Entry &operator[](size_t place) const { return stored[place]; }

  void set(size_t place, Value value) { stored[place].value = std::move(value); }
  /// For a key that it does not have. If this fails, nothing has changed.
  void add(Entry entry);
  void remove(size_t place);

private:
  static constexpr uint32_t Vacant = UINT32_MAX;
  static constexpr uint32_t PlaceMask = (1 << 25) - 1;
  static_assert(Buffer<Entry>::MaxSize < PlaceMask);

  /// The bits above the place are from the hash, so that most other keys are passed unread.
  static uint32_t slotFor(uint64_t hash, size_t place) { return (hash >> 32 & ~PlaceMask) | place; }
  [[nodiscard]] size_t mask() const { return slots.size() - 1; }
  void link(size_t place);
  void unlink(size_t place);
  void rebuild();

  Buffer<Entry> stored;
  /// Their number is a power of two, and at least half of them are vacant.
  Buffer<uint32_t> slots;
  size_t count = 0;
};

} // namespace rpl
