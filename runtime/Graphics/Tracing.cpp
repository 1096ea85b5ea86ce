#include "rpl/Graphics/Tracing.h"

#include <array>
#include <cmath>

namespace rpl {
namespace {

Point partWayTo(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

class CurveTracer {
public:
  CurveTracer(const Path &path, Point last) : path(path), last(last) {}

  std::vector<Stretch> trace(Steps steps) && {
    // So many points need no others between them.
    constexpr double ManySteps = 20'000;
    const int halvings = steps.count > ManySteps ? 0 : 4;
    Sample previous = sample(steps.from);
    add(previous);
    const auto count = static_cast<int64_t>(std::ceil(steps.count - 1e-9));
    for (int64_t step = 1; step <= count; ++step) {
      const double distance = (steps.to - steps.from) * static_cast<double>(step) / steps.count;
      const Sample next = sample(step == count ? steps.to : steps.from + distance);
      follow(previous, next, halvings);
      keepLastPoint();
      previous = next;
    }
    return std::move(stretches);
  }

private:
  static constexpr int Bisections = 40;

  struct Sample {
    double parameter;
    bool exists;
    Point place;
  };

  [[nodiscard]] Sample sample(double parameter) const {
    const std::optional<Point> place = path(parameter);
    if (!place || std::isnan(place->x) || std::isnan(place->y))
      return {parameter, false, {}};
    return {parameter, true, withinReach(*place)};
  }
  [[nodiscard]] Sample between(const Sample &from, const Sample &to, double share = 0.5) const {
    return sample(from.parameter + share * (to.parameter - from.parameter));
  }

  /// Brings a place that is far outside the picture near to it.
  [[nodiscard]] Point seen(const Sample &each) const {
    return {std::clamp(each.place.x, -last.x, 2 * last.x),
            std::clamp(each.place.y, -last.y, 2 * last.y)};
  }
  static double distance(Point from, Point to) { return std::hypot(to.x - from.x, to.y - from.y); }

  void add(const Sample &each) {
    if (!each.exists)
      return;
    if (!std::exchange(isOpen, true))
      stretches.push_back({{each.place}, {}});
    stretches.back().outline.push_back(each.place);
  }
  void keepLastPoint() {
    if (isOpen && stretches.back().samples.back() != stretches.back().outline.back())
      stretches.back().samples.push_back(stretches.back().outline.back());
  }
  void leaveGap() {
    keepLastPoint();
    isOpen = false;
  }

  /// Adds what lies after `from`, up to and with `to`.
  void follow(const Sample &from, const Sample &to, int halvings) {
    // Not a half, since a jump may have its mean value right in the middle.
    constexpr double Share = 0.46;
    constexpr double Tolerance = 0.02;
    if (!from.exists && !to.exists)
      return;
    if (halvings == 0)
      return from.exists && to.exists ? crossJump(from, to) : crossEdge(from, to);
    const Sample middle = between(from, to, Share);
    if (from.exists && middle.exists && to.exists &&
        distance(seen(middle), partWayTo(seen(from), seen(to), Share)) < Tolerance)
      return add(to);
    follow(from, middle, halvings - 1);
    follow(middle, to, halvings - 1);
  }

  /// Just one of them exists.
  void crossEdge(const Sample &from, const Sample &to) {
    Sample inside = from.exists ? from : to;
    Sample outside = from.exists ? to : from;
    for (int count = 0; count < Bisections; ++count) {
      const Sample middle = between(inside, outside);
      if (middle.parameter == inside.parameter || middle.parameter == outside.parameter)
        break;
      (middle.exists ? inside : outside) = middle;
    }
    add(inside);
    if (from.exists)
      leaveGap();
    add(to);
  }

  /// Where the curve is only steep, a shorter step makes a shorter jump.
  void crossJump(Sample from, const Sample &end) {
    constexpr double Unnoticed = 0.5;
    Sample to = end;
    for (int count = 0; count < Bisections; ++count) {
      if (distance(seen(from), seen(to)) < Unnoticed)
        return add(end);
      const Sample middle = between(from, to);
      if (!middle.exists)
        break;
      if (distance(seen(from), seen(middle)) > distance(seen(middle), seen(to)))
        to = middle;
      else
        from = middle;
    }
    add(from);
    leaveGap();
    add(to);
    add(end);
  }

  const Path &path;
  Point last;
  std::vector<Stretch> stretches;
  bool isOpen = false;
};

struct Corner {
  Point place;
  double value;
};

std::optional<Point> zeroOnEdge(const ScalarField &field, const Corner &from, const Corner &to) {
  if (std::isnan(from.value + to.value) || (from.value < 0) == (to.value < 0))
    return std::nullopt;
  const Point zero = partWayTo(from.place, to.place, from.value / (from.value - to.value));
  // Towards a pole the values grow.
  const double value = field(zero);
  const double sameSide = (value < 0) == (from.value < 0) ? from.value : to.value;
  return std::abs(value) <= std::abs(sameSide) + 1e-9 * std::abs(from.value - to.value)
             ? std::optional(zero)
             : std::nullopt;
}

} // namespace

std::vector<Stretch> traceCurve(const Path &path, Steps steps, Point last) {
  return CurveTracer(path, last).trace(steps);
}

// Marching squares.
std::vector<Segment> traceZeros(const ScalarField &field, Point last) {
  constexpr double MaxCells = 400;
  const auto columns = static_cast<int>(std::min(last.x, MaxCells));
  const auto rows = static_cast<int>(std::min(last.y, MaxCells));
  std::vector<Segment> segments;
  std::vector<Corner> above;
  for (int row = 0; row <= rows; ++row) {
    std::vector<Corner> below;
    for (int column = 0; column <= columns; ++column) {
      const Point place{last.x * column / columns, last.y * row / rows};
      below.push_back({place, field(place)});
    }
    for (size_t column = 1; column < above.size(); ++column) {
      const std::array cell = {above[column - 1], above[column], below[column], below[column - 1]};
      std::vector<Point> zeros;
      for (size_t side = 0; side < cell.size(); ++side)
        if (const auto zero = zeroOnEdge(field, cell[side], cell[(side + 1) % cell.size()]))
          zeros.push_back(*zero);
      for (size_t index = 1; index < zeros.size(); index += 2)
        segments.push_back({zeros[index - 1], zeros[index]});
    }
    above = std::move(below);
  }
  return segments;
}

} // namespace rpl
