// The functions of Helpers.def that read and change dictionaries.
#include "Allocating.h"
#include "rpl/Number/Error.h"
#include "rpl/VM/Helpers.h"
#include "rpl/VM/Keys.h"

namespace rpl {
namespace {

template <typename Change>
HeapObject *changedDictionary(HeapObject *object, Change change) noexcept {
  return allocating([&] {
    Value dictionary = Value::adopt(Kind::Dictionary, std::bit_cast<uint64_t>(object));
    change(dictionary.edit<Dictionary>());
    return detached(std::move(dictionary));
  });
}

} // namespace

extern "C" {

int64_t rplFindEntry(const HeapObject *object, Words key) {
  const auto &dictionary = contentsOf<Dictionary>(object);
  try {
    if (const std::optional<size_t> place = placeOfKey(dictionary, *Borrowed(key)))
      return static_cast<int64_t>(*place);
    return dictionary.size() < Dictionary::MaxSize ? MissingKey : TroubledKey;
  } catch (const std::exception &) {
    return TroubledKey;
  }
}

Words rplEntryValue(const HeapObject *dictionary, uint64_t place) {
  return detachedWords(contentsOf<Dictionary>(dictionary)[place].value);
}

uint64_t rplEntryCount(const HeapObject *dictionary) {
  return contentsOf<Dictionary>(dictionary).size();
}

HeapObject *rplPutEntry(HeapObject *object, int64_t place, Words key, Words value) {
  return changedDictionary(object, [&](Dictionary &dictionary) {
    if (place == MissingKey)
      dictionary.add({*Borrowed(key), valueOf(value), hashOf(*Borrowed(key))});
    else
      dictionary.set(place, valueOf(value));
  });
}

HeapObject *rplRemoveEntry(HeapObject *object, int64_t place) {
  if (place == MissingKey)
    return object;
  return changedDictionary(object, [&](Dictionary &dictionary) { dictionary.remove(place); });
}

} // extern "C"

} // namespace rpl
