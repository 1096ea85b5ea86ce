// Remembers what an operation on units gave. Its keys keep their records alive, so it starts afresh
// when it is full: a loop that makes ever new units then holds only a bounded number of them.
#pragma once

#include "rpl/Number/Units.h"

#include <algorithm>
#include <bit>

namespace rpl {

/// `Operand` is Units or double. The table is never freed, so that it outlives every static object
/// that has units.
template <typename Operand, typename Result>
class UnitsMemo {
public:
  /// The reference lasts until the next call. `compute` may use this memo itself.
  template <typename Compute>
  const Result &recall(const Units &units, const Operand &operand, Compute compute) {
    if (entries != nullptr)
      if (const Entry &entry = slotFor(units, operand); entry.isUsed) [[likely]]
        return entry.result;
    return remember(units, operand, compute);
  }

private:
  static constexpr unsigned SlotBits = 9;
  static constexpr size_t SlotCount = size_t{1} << SlotBits;

  struct Entry {
    Units units;
    Operand operand{};
    bool isUsed = false;
    Result result{};
  };

  static uint64_t wordOf(const Units &units) { return units.identity(); }
  static uint64_t wordOf(double number) { return std::bit_cast<uint64_t>(number); }

  /// The entry for that key, or else the free one where it belongs.
  Entry &slotFor(const Units &units, const Operand &operand) {
    constexpr uint64_t GoldenRatio = 0x9E3779B97F4A7C15;
    size_t index = (wordOf(units) * GoldenRatio + wordOf(operand)) * GoldenRatio >> (64 - SlotBits);
    for (;; index = (index + 1) % SlotCount)
      if (Entry &entry = entries[index];
          !entry.isUsed ||
          (entry.units.isIdenticalTo(units) && wordOf(entry.operand) == wordOf(operand)))
        return entry;
  }

  template <typename Compute>
  [[gnu::noinline]] const Result &remember(const Units &units, const Operand &operand,
                                           Compute compute) {
    Entry made{units, operand, true, compute()};
    if (entries == nullptr)
      entries = new Entry[SlotCount];
    if (usedCount == SlotCount / 2) {
      std::fill_n(entries, SlotCount, Entry());
      usedCount = 0;
    }
    ++usedCount;
    Entry &entry = slotFor(made.units, made.operand);
    entry = std::move(made);
    return entry.result;
  }

  Entry *entries = nullptr;
  size_t usedCount = 0;
};

} // namespace rpl
