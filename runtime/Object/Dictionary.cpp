#include "rpl/Object/Dictionary.h"

#include "rpl/Number/Error.h"

namespace rpl {

void Dictionary::link(size_t place) {
  size_t slot = stored[place].hash & mask();
  while (slots[slot] != Vacant)
    slot = (slot + 1) & mask();
  slots[slot] = slotFor(stored[place].hash, place);
}

/// Later slots move up into the gap. A mark in its place would lengthen each search.
void Dictionary::unlink(size_t place) {
  size_t gap = stored[place].hash & mask();
  while ((slots[gap] & PlaceMask) != place)
    gap = (gap + 1) & mask();
  for (size_t slot = (gap + 1) & mask(); slots[slot] != Vacant; slot = (slot + 1) & mask()) {
    const size_t stepsFromHome = (slot - stored[slots[slot] & PlaceMask].hash) & mask();
    if (stepsFromHome >= ((slot - gap) & mask())) {
      slots[gap] = slots[slot];
      gap = slot;
    }
  }
  slots[gap] = Vacant;
}

/// Closes up the removed entries, and makes slots for half as many again as remain.
void Dictionary::rebuild() {
  constexpr size_t FewestSlots = 8;
  slots = Buffer<uint32_t>(std::max(FewestSlots, std::bit_ceil(3 * count)), Vacant);
  if (count != stored.size()) {
    std::ranges::remove_if(stored, std::not_fn(&Entry::isPresent));
    stored.resize(count);
  }
  constexpr size_t Lookahead = 16;
  for (size_t place = 0; place < stored.size(); ++place) {
    if (place + Lookahead < stored.size())
      __builtin_prefetch(&slots[stored[place + Lookahead].hash & mask()]);
    link(place);
  }
}

void Dictionary::add(Entry entry) {
  assert(entry.isPresent());
  if (count == MaxSize)
    fail(ErrorCode::InsufficientMemory, "a dictionary has at most 2^24 keys");
  if (2 * stored.size() >= slots.size() || stored.size() == Buffer<Entry>::MaxSize)
    rebuild();
  stored.push_back(std::move(entry));
  link(stored.size() - 1);
  ++count;
}

void Dictionary::remove(size_t place) {
  unlink(place);
  stored[place] = {};
  // A walk over the entries must take time in proportion to those that are left.
  if (4 * --count < stored.size()) {
    const memory::NonThrowingAllocation nonThrowing;
    rebuild();
  }
}

} // namespace rpl
