// The limits of sequences and series of areas.
#pragma once

#include "Quadrature.h"

namespace rpl {

/// Wynn's epsilon algorithm: the limit of the sums on which its last estimates agree best. Even
/// divergent sums may have one.
Integral limitOf(std::vector<long double> sums);

/// The sum of an endless series that begins with these terms, and goes on about geometrically. Its
/// error is unknown if the terms do not shrink.
Area sumOfSeries(std::span<const Area> terms);

} // namespace rpl
