// Finds a root in up to four steps, stopping at the first that succeeds:
//
// 1. Narrow a change of sign between the guesses.
// 2. Follow secants downhill from the best guess.
// 3. Scan outward in growing strides for a change of sign.
// 4. Settle on the least absolute value, which is also how a root without such a change is found.
#include "rpl/Number/Error.h"
#include "rpl/Numerics/Calculus.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace rpl {
namespace {

/// `Real` holds every argument and value of the function. Steps are computed in extended reals.
template <typename Real>
struct PointOf {
  using Point = PointOf;
  Real x = 0;
  Real y = std::numeric_limits<Real>::quiet_NaN();

  [[nodiscard]] bool hasValue() const { return !std::isnan(y); }
  [[nodiscard]] bool isLowerThan(Point other) const {
    return hasValue() && !(std::abs(y) >= std::abs(other.y));
  }
  [[nodiscard]] bool isOppositeTo(Point other) const {
    return (y < 0 && other.y > 0) || (y > 0 && other.y < 0);
  }
};

long double extended(long double number) { return number; }

template <typename Point>
long double secantRoot(Point a, Point b) {
  return b.x - (extended(b.x) - a.x) * (b.y / (extended(b.y) - a.y));
}

template <typename Real>
bool liesBetween(Real x, Real a, Real b) {
  return x > std::min(a, b) && x < std::max(a, b);
}

template <typename Real>
class RootSearch {
  using Point = PointOf<Real>;

public:
  RootSearch(const RealMapping &function, const RealModel &model)
      : function(function), model(model),
        hasSubnormals(model.smallest == std::numeric_limits<double>::denorm_min()) {}

  long double run(std::span<const long double> guesses) {
    std::vector<Point> points;
    points.reserve(guesses.size());
    for (const long double guess : guesses)
      if (points.emplace_back(sample(guess)).y == 0)
        return guess;
    std::ranges::sort(points, {}, &Point::x);
    for (size_t index = 1; index < points.size(); ++index)
      if (const auto root = narrow(points[index - 1], points[index]))
        return *root;

    const Point start = lowest.hasValue() ? lowest : points.front();
    if (const auto root = descend(start))
      return *root;
    // A root that only touches zero is nearer than anything that the scan could find.
    if (hasSettled && std::abs(lowest.y) < 4 * model.epsilon * std::abs(start.y))
      return polish();
    if (const auto root = scan(start))
      return *root;
    if (!lowest.hasValue())
      fail(ErrorCode::BadGuesses);
    if (!varies)
      fail(ErrorCode::ConstantEquation);
    if (const auto root = descend(lowest))
      return *root;
    return jump ? *jump : polish();
  }

private:
  /// The nearest number that the function can be given.
  [[nodiscard]] Real snap(long double x) const {
    if (std::abs(x) < model.smallest)
      return 0;
    if (std::is_same_v<Real, double> ||
        (std::abs(x) <= std::numeric_limits<double>::max() &&
         (hasSubnormals || std::abs(x) >= std::numeric_limits<double>::min())))
      return static_cast<double>(x);
    int exponent = 0;
    const auto fraction = static_cast<double>(std::frexp(x, &exponent));
    return std::ldexp(static_cast<long double>(fraction), exponent);
  }

  /// The real with about as many below it as above, so that 70 halvings exhaust any range.
  [[nodiscard]] Real medianReal(long double a, long double b) const {
    if ((a < 0 && b > 0) || (a > 0 && b < 0))
      return 0;
    const long double low = std::max(std::min(std::abs(a), std::abs(b)), model.smallest);
    const long double high = std::max(std::abs(a), std::abs(b));
    return snap(high > 2 * low ? std::copysign(std::sqrt(low) * std::sqrt(high), a + b)
                               : (a + b) / 2);
  }

  /// Whether their median differs from both.
  [[nodiscard]] bool hasRoomBetween(Real a, Real b) const {
    // Far apart and well within the range, it must; that spares the square roots.
    const Real least = std::min(std::abs(a), std::abs(b));
    if (least > farFromZero && std::abs(a - b) > Real{0x1p-48} * least)
      return true;
    return liesBetween(medianReal(a, b), a, b);
  }

  /// A small step at the scale of `x`, which still changes the function by more than its noise.
  [[nodiscard]] long double nudge(long double x) const {
    return (x == 0 ? 1 : std::abs(x)) * std::max(1e-3L, std::sqrt(model.epsilon));
  }

  Point sample(long double x) { return sampleSnapped(snap(x)); }

  [[gnu::always_inline]] Point sampleSnapped(Real x) {
    if (!(std::abs(x) <= largest))
      return {x};
    const Point point{x, static_cast<Real>(function(x))};
    varies |= point.hasValue() && lowest.hasValue() && point.y != lowest.y;
    if (point.isLowerThan(lowest))
      lowest = point;
    return point;
  }

  /// The root at `b`, or between the points if their signs differ. A pole is not one.
  std::optional<long double> narrow(Point a, Point b) {
    if (b.y == 0)
      return b.x;
    if (!a.isOppositeTo(b))
      return std::nullopt;
    const long double outerSize = std::max(std::abs(a.y), std::abs(b.y));
    Point previous = a;
    for (unsigned step = 1; hasRoomBetween(a.x, b.x); ++step) {
      // Secants are fast near the root; the halvings between them bound the number of steps.
      Real x = snap(step % 3 != 0 ? secantRoot(previous, b) : (extended(a.x) + b.x) / 2);
      if (step % 6 == 0 || !liesBetween(x, a.x, b.x))
        x = medianReal(a.x, b.x);
      const Point inner = sampleNear(x, a.x, b.x);
      if (inner.y == 0)
        return inner.x;
      if (!inner.hasValue())
        return noteJump(x);
      previous = std::exchange(b, inner);
      if (!a.isOppositeTo(b))
        a = previous;
    }
    const Point best = a.isLowerThan(b) ? a : b;
    if (std::abs(best.y) < outerSize / 2)
      return best.x;
    return noteJump(best.x);
  }

  /// Samples `x`, or where that has no value, some other point between `a` and `b`.
  [[gnu::always_inline]] Point sampleNear(Real x, Real a, Real b) {
    constexpr std::array Fractions = {0.382, 0.618, 0.1, 0.9, 0.001, 0.999};
    Point point = sampleSnapped(x);
    for (const long double fraction : Fractions) {
      if (point.hasValue())
        break;
      if (const Real other = snap(a + (extended(b) - a) * fraction); liesBetween(other, a, b))
        point = sample(other);
    }
    return point;
  }

  std::optional<long double> noteJump(long double x) {
    jump = jump.value_or(x);
    return std::nullopt;
  }

  std::optional<long double> descend(Point current) {
    constexpr int MaxSteps = 200;
    constexpr int MaxRetreats = 40;
    constexpr long double MaxGrowth = 100;
    if (!current.hasValue())
      return std::nullopt;
    Point previous = sample(current.x + nudge(current.x));
    if (!previous.hasValue())
      previous = sample(current.x - nudge(current.x));
    if (const auto root = narrow(current, previous))
      return root;
    for (int count = 0; count < MaxSteps && previous.hasValue(); ++count) {
      const long double limit = MaxGrowth * std::abs(extended(current.x) - previous.x);
      long double step = std::clamp(secantRoot(previous, current) - current.x, -limit, limit);
      Point next;
      for (int retreat = 0; !next.isLowerThan(current); ++retreat, step /= 2) {
        if (retreat == MaxRetreats || snap(current.x + step) == current.x) {
          hasSettled = true;
          return std::nullopt;
        }
        next = sample(current.x + step);
        if (const auto root = narrow(current, next))
          return root;
      }
      previous = std::exchange(current, next);
    }
    hasSettled = std::abs(extended(current.x) - previous.x) < model.epsilon;
    return std::nullopt;
  }

  std::optional<long double> scan(Point start) {
    // Strides grow slowly at first, so as not to step over a pair of roots, and then very fast.
    constexpr int SlowStrides = 120;
    std::array<Point, 2> outermost = {start, start};
    long double distance = nudge(start.x);
    for (int count = 0; distance <= model.largest; distance *= ++count < SlowStrides ? 1.25 : 100) {
      for (Point &last : outermost) {
        const Point next = sample(start.x + (&last == outermost.data() ? distance : -distance));
        // Far out, zero is more likely an underflow than a root.
        if (next.y == 0 && count >= SlowStrides)
          continue;
        if (const auto root = narrow(last, next))
          return root;
        if (const auto root = searchEdge(last, next))
          return root;
        last = next;
      }
    }
    return std::nullopt;
  }

  /// Where only one of the points has a value, looks from it to the edge of the domain.
  std::optional<long double> searchEdge(Point inside, Point outside) {
    if (inside.hasValue() == outside.hasValue())
      return std::nullopt;
    if (!inside.hasValue())
      std::swap(inside, outside);
    for (Real x = medianReal(inside.x, outside.x); liesBetween(x, inside.x, outside.x);
         x = medianReal(inside.x, outside.x)) {
      const Point middle = sample(x);
      if (const auto root = narrow(inside, middle))
        return root;
      (middle.hasValue() ? inside : outside) = middle;
    }
    return std::nullopt;
  }

  /// Moves to the nearest local minimum of the absolute value.
  long double polish() {
    constexpr int MaxSteps = 400;
    if (const Point near = lowest; std::abs(near.x) < 1e-6) {
      // From afar, a root such as that of x³ - 1E-90 looks like one at zero.
      const Point zero = sample(0);
      const bool isZeroLowest = zero.hasValue() && !lowest.isLowerThan(zero);
      if (const auto root = narrow(near, zero))
        return *root;
      if (isZeroLowest)
        return narrow(zero, sample(-near.x)).value_or(0);
    }
    long double step = nudge(lowest.x);
    for (int count = 0; count < MaxSteps && snap(lowest.x + step) != lowest.x; ++count) {
      const Point centre = lowest;
      const bool moved = sample(centre.x + step).isLowerThan(centre) ||
                         sample(centre.x - step).isLowerThan(centre);
      step *= moved ? 2 : 0.25;
    }
    return lowest.x;
  }

  const RealMapping &function;
  const RealModel &model;
  /// Found once, since the processor takes long to load a subnormal constant.
  const bool hasSubnormals;
  const Real farFromZero = static_cast<Real>(std::max(4 * model.smallest, 0x1p-900L));
  const Real largest = static_cast<Real>(model.largest);
  Point lowest;
  std::optional<long double> jump;
  bool varies = false;
  /// The descent came to rest, rather than running off along an asymptote.
  bool hasSettled = false;
};

} // namespace

long double findRoot(const RealMapping &function, std::span<const long double> guesses,
                     const RealModel &model) {
  // From a guess near the end of its range, a scan would step beyond binary64.
  const auto isModerate = [](long double guess) { return std::abs(guess) < 1e290L; };
  return function.isOfBinary64() && std::ranges::all_of(guesses, isModerate)
             ? RootSearch<double>(function, model).run(guesses)
             : RootSearch<long double>(function, model).run(guesses);
}

} // namespace rpl
