#pragma once

#include "rpl/Object/Value.h"

namespace rpl {

/// How numbers are compared, alone and within other objects.
enum class Likeness : uint8_t {
  /// 2 equals 2. and (2,0).
  Value,
  /// The kinds must agree too.
  KindAndValue,
};

/// Whether two objects have the same structure and equal parts.
bool areEqual(const Value &left, const Value &right, Likeness likeness);

} // namespace rpl
