// Finds where a curve runs, and where it has a pole, a jump or no value.
#pragma once

#include "rpl/Graphics/Raster.h"

#include <functional>
#include <vector>

namespace rpl {

/// A part of a curve without a gap.
struct Stretch {
  /// Its ends, and the points at the given steps, which are what a calculator joins.
  std::vector<Point> samples;
  /// The same with more points where it bends.
  std::vector<Point> outline;
};

/// Gives a place in pixels, or nothing where it has no value.
using Path = std::function<std::optional<Point>(double parameter)>;

struct Steps {
  double from = 0;
  double to = 0;
  /// The last may be shorter than the others.
  double count = 1;
};

/// `last` is the picture's last pixel. Far from the picture the curve is followed only roughly.
std::vector<Stretch> traceCurve(const Path &path, Steps steps, Point last);

/// Gives NaN where it has no value.
using ScalarField = std::function<double(Point pixels)>;
/// The segments on which a field is zero. Where its sign changes at a pole there are none.
std::vector<Segment> traceZeros(const ScalarField &field, Point last);

} // namespace rpl
