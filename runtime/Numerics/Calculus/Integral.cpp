// Divides an integral among the methods:
//
// 1. The range is split at zero, and wherever the function turns out to be singular.
// 2. A finite range goes to the quadrature, and what lies beyond one to a ray.
// 3. If the quadrature closes in on an end, the distance from that is taken as a square, which
//    smooths the likes of 1/√x. Failing that, a ray goes there.
// 4. A range in which the function seems to be zero is searched for a place where it is not.
#include "Integrand.h"
#include "rpl/Number/Error.h"

#include <algorithm>

namespace rpl {
namespace {

/// Calls `visit` with each distance from an end at which to look for what the nodes would miss.
template <typename Visit>
void forEachProbe(const Integrand &integrand, long double end, long double reach, Visit visit) {
  for (const long double fraction : {1e-4L, 1e-7L, 1e-10L, 1e-13L}) {
    const long double distance = std::max(fraction * reach, integrand.nearestTo(end));
    if (distance < reach / 1000)
      visit(distance);
    if (distance > fraction * reach)
      break;
  }
}

std::optional<Area> integrateBySquares(const Integrand &integrand, long double end,
                                       long double offset) {
  constexpr size_t MaxHalvings = 4;
  const long double reach = std::abs(offset);
  Quadrature quadrature(
      [&](long double root) { return 2 * root * reach * integrand(end + offset * root * root); },
      [&](long double root) { return integrand.resolutionAt(end) / (2 * root * reach); },
      integrand.model);
  const auto atRoot = [&](long double root) {
    return 2 * root * reach * integrand.function(end + offset * root * root);
  };
  quadrature.addWitness(1, atRoot(1));
  forEachProbe(integrand, end, reach, [&](long double distance) {
    const long double root = std::sqrt(distance / reach);
    quadrature.addProbe(root, atRoot(root), root);
  });
  try {
    quadrature.addPiece(0, 1);
    if (quadrature.refine(MaxHalvings) && quadrature.total().size != 0)
      return quadrature.total();
  } catch (const Singularity &) {
    // The nodes have come too near the end for the function's digits. A ray finds out how near.
    return std::nullopt;
  }
  return std::nullopt;
}

std::optional<Area> integrateFromEnd(const Integrand &integrand, long double end,
                                     long double offset) {
  if (std::abs(offset) < 100 * integrand.nearestTo(end))
    return std::nullopt;
  if (const std::optional<Area> area = integrateBySquares(integrand, end, offset))
    return area;
  return integrateInward(integrand, end, offset);
}

/// For a range in which the nodes saw only zeros: the function may have died away before the first.
Area integrateNearEnds(const Integrand &integrand, long double from, long double to) {
  Area area;
  for (const auto &[end, offset] :
       {std::pair(from, (to - from) / 2), std::pair(to, (from - to) / 2)}) {
    const long double nearest = integrand.nearestTo(end);
    if (std::abs(offset) < 100 * nearest)
      continue;
    const long double value = integrand.function(end + std::copysign(nearest, offset));
    if (std::isfinite(value) && value != 0)
      area += integrateInward(integrand, end, offset);
  }
  return area;
}

Area integrateFinite(const Integrand &integrand, long double from, long double to) {
  constexpr size_t MaxHalvings = 30000;
  const long double width = to - from;
  const long double middle = from + width / 2;
  Quadrature quadrature(
      std::cref(integrand), [&](long double x) { return integrand.resolutionAt(x); },
      integrand.model);
  const auto addProbes = [&](long double end, int direction) {
    forEachProbe(integrand, end, width, [&](long double distance) {
      const long double x = end + direction * distance;
      quadrature.addProbe(x, integrand.function(x), distance);
    });
  };
  addProbes(from, 1);
  addProbes(to, -1);
  quadrature.addWitness(middle, integrand.function(middle));
  quadrature.addPiece(from, middle);
  quadrature.addPiece(middle, to);
  const bool isResolved =
      quadrature.refine(MaxHalvings, [&](const Quadrature::Piece &piece) -> std::optional<Area> {
        if (piece.depth >= 2 && piece.from == from)
          return integrateFromEnd(integrand, from, piece.to - from);
        if (piece.depth >= 2 && piece.to == to)
          return integrateFromEnd(integrand, to, piece.from - to);
        return std::nullopt;
      });
  if (isResolved)
    integrand.splitIfSingular(quadrature, std::identity());
  const Area area = quadrature.total();
  return area.size == 0 ? integrateNearEnds(integrand, from, to) : area;
}

/// Throws Singularity at the first point that it finds with a value other than zero.
void searchForValues(const Integrand &integrand, long double from, long double to) {
  constexpr int EvenSteps = 256;
  const auto look = [&](long double x) {
    if (const long double value = integrand.function(x); std::isfinite(value) && value != 0)
      throw Singularity{x};
  };
  const long double width = to - from;
  for (int step = 0; std::isfinite(width) && step < EvenSteps; ++step)
    look(from + width * (step + 0.5) / EvenSteps);
  const long double furthest = std::min(width / 4, integrand.model.largest / 16);
  for (const auto &[end, direction] : {std::pair(from, 1), std::pair(to, -1)})
    // Everyday distances get the finest steps.
    for (long double distance = integrand.nearestTo(end); distance < furthest;
         distance *= distance > 0.1 && distance < 1e7 ? 1.01 : 64)
      look(end + direction * distance);
}

class Integrator {
public:
  explicit Integrator(const Integrand &integrand) : integrand(integrand) {}

  Area integrate(long double from, long double to) {
    if (from < 0 && to > 0)
      return integrateSplit(from, 0, to);
    long double split = 0;
    try {
      const Area area = integrateWhole(from, to);
      if (area.size == 0)
        searchForValues(integrand, from, to);
      return area;
    } catch (const Singularity &singularity) {
      split = singularity.position;
    }
    if (splitsLeft-- == 0 || !(from < split && split < to))
      fail(ErrorCode::UndefinedResult, "the integrand has no value in a part of the range");
    return integrateSplit(from, split, to);
  }

private:
  Area integrateSplit(long double from, long double split, long double to) {
    const Area lower = integrate(from, split);
    return std::isfinite(lower.error) ? lower + integrate(split, to) : lower;
  }

  [[nodiscard]] Area integrateWhole(long double from, long double to) const {
    if (std::isfinite(from) && std::isfinite(to))
      return integrateFinite(integrand, from, to);
    // The ray must not begin at a round number, where the function may be singular.
    constexpr long double Stretch = 1.0471975511965976;
    const long double end = std::isinf(to) ? from : to;
    const long double offset =
        (std::isinf(to) ? Stretch : -Stretch) * std::max(1.0L, std::abs(end));
    const Area near =
        integrateFinite(integrand, std::min(end, end + offset), std::max(end, end + offset));
    return near + integrateOutward(integrand, end, offset);
  }

  const Integrand &integrand;
  int splitsLeft = 40;
};

} // namespace

long double Integrand::operator()(long double x) const {
  const long double value = function(x);
  if (!std::isfinite(value))
    throw Singularity{x};
  return value;
}

void Integrand::splitIfSingular(const Quadrature &quadrature, const RealMapping &toX) const {
  const std::optional<Quadrature::Piece> piece = quadrature.singularPiece();
  if (!piece)
    return;
  // A ternary search for the peak, which may lie just outside the piece.
  const long double width = piece->to - piece->from;
  long double a = toX(piece->from - width);
  long double b = toX(piece->to + width);
  const long double edge = std::max(std::abs((*this)(a)), std::abs((*this)(b)));
  for (int step = 0; step < 60; ++step) {
    const long double third = (b - a) / 3;
    if (std::abs((*this)(a + third)) < std::abs((*this)(b - third)))
      a += third;
    else
      b -= third;
  }
  // A mere jump is as well resolved as it can be.
  if (std::abs((*this)(a)) > 1.01 * edge)
    throw Singularity{a};
}

Integral integrate(const RealMapping &function, long double from, long double to,
                   const RealModel &model) {
  if (from == to)
    return {};
  const Integrand integrand{function, model};
  const Area area = Integrator(integrand).integrate(std::min(from, to), std::max(from, to));
  if (!std::isfinite(area.value) || !area.isWithin(std::max(1e-5L, 100 * model.epsilon)))
    fail(ErrorCode::UndefinedResult, "the integral does not converge");
  // What is left where the areas cancel is only rounding errors.
  if (std::abs(area.value) <= model.epsilon * area.size / 4)
    return {0, area.error + std::abs(area.value)};
  return {from < to ? area.value : -area.value, area.error};
}

} // namespace rpl
