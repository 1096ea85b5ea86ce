// The statistics data: the matrix in the variable ΣDAT, which has a row for each observation.
#pragma once

#include "ArrayArguments.h"

namespace rpl {

const Array &statisticsData(Machine &machine);
/// One column, counted from 0, which must hold only real numbers.
Values sampleOf(const Array &data, size_t column);

/// Whether the observations are drawn from a larger population, or are all of it.
enum class Scope : uint8_t { Sample, Population };

/// An arithmetic for intermediate results on two samples. See Magnitudes.h.
Arithmetic withRoomFor(const Arithmetic &arithmetic, const Values &x, const Values &y);
/// Divides two intermediate results of the arithmetic `wide`, and rounds once.
Value quotientOf(const Arithmetic &arithmetic, const Arithmetic &wide, const Value &dividend,
                 const Value &divisor);

Value totalOf(const Arithmetic &arithmetic, const Values &sample);
Value meanOf(const Arithmetic &arithmetic, const Values &sample);
Value covarianceOf(const Arithmetic &arithmetic, const Values &x, const Values &y, Scope scope);

} // namespace rpl
