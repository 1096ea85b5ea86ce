// Values that are integers of either kind, as operands of BigInt's functions.
#pragma once

#include "rpl/Number/ShortIntegers.h"
#include "rpl/Object/Value.h"

namespace rpl {

/// Calls `operation` on two integers as BigInts, without copying or allocating either.
template <typename Operation>
auto onBigInts(const Value &left, const Value &right, Operation operation) {
  if (left.is(Kind::BigInt) && right.is(Kind::BigInt))
    return operation(left.as<BigInt>(), right.as<BigInt>());
  if (left.is(Kind::BigInt))
    return operation(left.as<BigInt>(), *BigIntView(right.asInt()));
  if (right.is(Kind::BigInt))
    return operation(*BigIntView(left.asInt()), right.as<BigInt>());
  return operation(*BigIntView(left.asInt()), *BigIntView(right.asInt()));
}

} // namespace rpl
