// The values that SEQ gives its name.
#pragma once

#include "rpl/Object/Numbers.h"

namespace rpl {

/// How many terms SEQ makes between these real numbers. It raises SEQ's errors.
int64_t countTerms(const Arithmetic &arithmetic, const Value &from, const Value &to,
                   const Value &by);

/// The value after `count` steps, which is not 0.
inline Value valueAfter(const Arithmetic &arithmetic, const Value &from, const Value &by,
                        int64_t count) {
  return arithmetic.add(from, arithmetic.multiply(Value::integer(count), by));
}

} // namespace rpl
