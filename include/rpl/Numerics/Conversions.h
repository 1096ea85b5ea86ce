// Between the numbers of a program and those that numerical methods work on.
#pragma once

#include "rpl/Number/Error.h"
#include "rpl/Object/Decimals.h"

#include <cmath>

namespace rpl {

/// Whether a result from binary64 would leave digits wrong.
inline bool exceedsBinary(const Arithmetic &arithmetic) {
  return arithmetic.model.precision() > 14;
}

/// Converts a std::complex. Adding zero turns -0 into 0.
template <typename Standard>
Complex fromStandard(const Standard &number) {
  return {number.real() + 0.0, number.imag() + 0.0};
}

/// Whether a real number has no fraction.
inline bool isWhole(const Value &number) {
  if (number.is(kinds::Decimal))
    return toDecimal(number).isWhole();
  return !number.is(Kind::Real) ||
         (std::isfinite(number.asReal()) && number.asReal() == std::trunc(number.asReal()));
}

/// An integer, or a real without a fraction. Any other real is "Bad argument value".
inline BigInt toWhole(const Value &number) {
  if (!isWhole(number))
    fail(ErrorCode::BadArgumentValue, "the number must be whole");
  if (number.is(kinds::Decimal))
    return toDecimal(number).toInteger();
  return number.is(Kind::Real) ? BigInt::fromReal(number.asReal()) : toBigInt(number);
}

} // namespace rpl
