// The statistics data: the matrix in the variable ΣDAT, which has a row for each observation.
#pragma once

#include "ArrayArguments.h"

namespace rpl {

const Array &statisticsData(Machine &machine);
/// One column, counted from 0, which must hold only real numbers.
Values sampleOf(const Array &data, size_t column);

enum class SampleAxis : uint8_t { X, Y };
/// The column that ΣPAR chooses for it.
Values chosenSample(Machine &machine, SampleAxis axis);

struct Frequencies {
  std::vector<int64_t> counts;
  int64_t below = 0;
  int64_t above = 0;
};
/// A bin has its lower end, and the last its upper one too. The width is positive.
Frequencies countInBins(const Arithmetic &arithmetic, const Values &sample, const Value &start,
                        const Value &width, size_t binCount);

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
