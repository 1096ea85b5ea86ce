// All the roots of a polynomial, each to the precision of the arithmetic, whatever their sizes.
#pragma once

#include "rpl/Object/Array.h"
#include "rpl/Object/Numbers.h"

namespace rpl {

/// The coefficients begin with the highest power's, which is not zero. Gives the smallest first.
Array polynomialRoots(const Arithmetic &arithmetic, const Array &coefficients);

} // namespace rpl
