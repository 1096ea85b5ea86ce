// Objects share their parts, so a list that is doubled 60 times takes little memory and could never
// be written out. Whatever would walk or copy each part asks here first.
#pragma once

#include "rpl/Object/List.h"

namespace rpl {

/// How many parts the object has when written out, or 2^48 if it has more. It takes time in
/// proportion to the memory that the object holds.
size_t countParts(const Value &object);

/// Raises "Insufficient memory" unless that many bytes for each of those parts could fit.
void requireRoomToExpand(const Value &object, size_t bytesPerPart);

/// For an item of a list that is being mapped, with its sublists, to a new one.
inline void requireRoomToMap(const Value &item) {
  if (item.is(Kind::List) && mayRecur(item))
    requireRoomToExpand(item, sizeof(Value));
}

} // namespace rpl
