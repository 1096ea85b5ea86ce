// What the families that compute with numbers share.
#pragma once

#include "rpl/Numerics/Conversions.h"
#include "rpl/VM/CommandBuilder.h"
#include "rpl/VM/Interrupt.h"

#include <limits>

namespace rpl {

using RealResult = Result<kinds::RealNumber>;
using NumberResult = Result<kinds::Number>;

/// What a function given to `onReals` returns to leave the case to the overloads.
constexpr double NotReal = std::numeric_limits<double>::quiet_NaN();

/// Turns the NaN of a function that has no value into an error.
inline double requireValue(double result, ErrorCode error = ErrorCode::UndefinedResult) {
  if (std::isnan(result))
    fail(error);
  return result;
}

} // namespace rpl
