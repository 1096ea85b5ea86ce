// Any object as the key of a dictionary. Keys are the same if == holds between them.
//
// Hashes depend on a secret that each process draws anew, so no input can be prepared to collide.
// No program can see them: a dictionary's order is that of insertion.
#pragma once

#include "rpl/Object/Dictionary.h"

namespace rpl {

// What compiled code gets for a key in place of its entry's place.
constexpr int64_t MissingKey = -1;
/// Hashing it has failed, or it is missing and the dictionary is full.
constexpr int64_t TroubledKey = -2;

/// Raises an error for an object that holds a NaN, which equals nothing.
uint64_t hashOf(const Value &key);

std::optional<size_t> placeOfKey(const Dictionary &dictionary, const Value &key);
/// Raises "Bad argument value", and shows the key, if it is missing.
const Value &valueOfKey(const Dictionary &dictionary, const Value &key);

// These change the dictionary in place, unless it is shared. If they fail, nothing has changed.
void putKey(Value &dictionary, const Value &key, Value value);
void removeKey(Value &dictionary, const Value &key);

/// Of keys and values in turn, whose number is even. A key that comes again gets the later value.
template <typename Range>
Value dictionaryOf(const Range &keysAndValues) {
  assert(keysAndValues.size() % 2 == 0);
  Value dictionary = Value::of(Dictionary());
  for (size_t index = 0; index < keysAndValues.size(); index += 2)
    putKey(dictionary, keysAndValues[index], keysAndValues[index + 1]);
  return dictionary;
}

} // namespace rpl
