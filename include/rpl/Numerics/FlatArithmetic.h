// Arithmetic on the payloads of flat arrays.
//
// Each function gives what Arithmetic would, element by element and in the same order. Where that
// is not flat, or is an error, it changes nothing and gives an undefined Value. An operand that is
// not const is used up if it is unshared and the result fits into it.
#pragma once

#include "rpl/Object/Array.h"
#include "rpl/Object/Numbers.h"

namespace rpl::flat {

// An operand is an array, or a number that stands for every element. Arrays have the same shape.
Value add(const NumberModel &model, Value &left, Value &right);
Value subtract(const NumberModel &model, Value &left, Value &right);
Value multiply(const NumberModel &model, Value &left, Value &right);
/// The divisor is a number.
Value divide(const NumberModel &model, Value &dividend, Value &divisor);
Value negate(const NumberModel &model, Value &array);

/// The arrays have the same size.
Value dot(const NumberModel &model, const Array &left, const Array &right);
Value cross(const NumberModel &model, const Array &left, const Array &right);
/// `right` is as high as the matrix `left` is wide, and the result has that shape. Where one of
/// them holds reals, the sums are binary whatever the model.
Value product(const NumberModel &model, const Array &left, const Array &right, Shape shape);

} // namespace rpl::flat
