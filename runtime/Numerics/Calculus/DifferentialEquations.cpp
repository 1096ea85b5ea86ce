#include "rpl/Numerics/DifferentialEquations.h"

#include "rpl/Numerics/Decompositions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace rpl {
namespace {

using Rates = std::vector<double>;

/// `origin` plus `factor` times a weighted sum of the stages.
Rates combined(Rates origin, double factor, std::span<const Rates> stages,
               std::initializer_list<double> weights) {
  for (size_t index = 0; index < origin.size(); ++index) {
    double sum = 0;
    for (size_t stage = 0; const double weight : weights)
      sum += weight * stages[stage++][index];
    origin[index] += factor * sum;
  }
  return origin;
}

double lengthOf(const Rates &vector) {
  double length = 0;
  for (const double element : vector)
    length = std::hypot(length, element);
  return length;
}

OdeStep fehlbergStep(const OdeSystem &system, const OdeState &state, double size) {
  std::vector<Rates> stages;
  const auto addStage = [&](double share, std::initializer_list<double> weights) {
    stages.push_back(
        system.slope({state.t + share * size, combined(state.y, size, stages, weights)}));
  };
  addStage(0, {});
  addStage(1. / 4, {1. / 4});
  addStage(3. / 8, {3. / 32, 9. / 32});
  addStage(12. / 13, {1932. / 2197, -7200. / 2197, 7296. / 2197});
  addStage(1, {439. / 216, -8, 3680. / 513, -845. / 4104});
  addStage(1. / 2, {-8. / 27, 2, -3544. / 2565, 1859. / 4104, -11. / 40});
  const Rates zero(state.y.size());
  return {combined(zero, size, stages,
                   {16. / 135, 0, 6656. / 12825, 28561. / 56430, -9. / 50, 2. / 55}),
          lengthOf(combined(zero, size, stages,
                            {1. / 360, 0, -128. / 4275, -2197. / 75240, 1. / 50, 2. / 55}))};
}

OdeStep rosenbrockStep(const OdeSystem &system, const OdeState &state, double size,
                       Rates jacobian) {
  const size_t order = state.y.size();
  for (size_t index = 0; index < jacobian.size(); ++index)
    jacobian[index] = (index % (order + 1) == 0 ? 1 : 0) - size / 2 * jacobian[index];
  const LinearSolver solve = linearSolverFor(jacobian, order);
  const std::array drift = {system.byTime(state)};

  std::vector<Rates> stages;
  const auto slopeAt = [&](double share, std::initializer_list<double> weights) {
    return system.slope({state.t + share * size, combined(state.y, size, stages, weights)});
  };
  const auto addStage = [&](const Rates &slope, double ofDrift,
                            std::initializer_list<double> weights) {
    stages.push_back(solve(combined(combined(slope, size, drift, {ofDrift}), 1, stages, weights)));
  };
  addStage(slopeAt(0, {}), 1. / 2, {});
  addStage(slopeAt(1, {1}), -3. / 2, {-4});
  const Rates third = slopeAt(3. / 5, {24. / 25, 3. / 25});
  addStage(third, 121. / 50, {186. / 25, 6. / 5});
  addStage(third, 29. / 250, {-56. / 125, -27. / 125, -1. / 5});
  const Rates zero(order);
  return {combined(zero, size, stages, {19. / 18, 1. / 4, 25. / 216, 125. / 216}),
          lengthOf(combined(zero, size, stages, {17. / 108, 7. / 72, 0, 125. / 216}))};
}

double columnNorm(const Rates &matrix, size_t order) {
  Rates sums(order);
  for (size_t index = 0; index < matrix.size(); ++index)
    sums[index % order] += std::abs(matrix[index]);
  return std::ranges::max(sums);
}

} // namespace

OdeStep tryStep(const OdeSystem &system, OdeMethod method, const OdeState &state, double size) {
  return method == OdeMethod::Fehlberg ? fehlbergStep(system, state, size)
                                       : rosenbrockStep(system, state, size, system.byState(state));
}

bool OdeSolver::step(OdeState &state) {
  // Beyond this product of the step and the Jacobian's norm, Fehlberg's method is unstable.
  constexpr double StabilityLimit = 2.4;
  constexpr double Safety = 0.9;
  const Rates jacobian = system.byState ? system.byState(state) : Rates();
  // Rounding errors alone must not shorten the step.
  const double allowed = std::max(tolerance, system.epsilon * lengthOf(state.y));
  for (double mostGrowth = 5;; mostGrowth = 1) {
    const bool isStiff =
        system.byState && std::abs(size) * columnNorm(jacobian, state.y.size()) > StabilityLimit;
    method = isStiff ? OdeMethod::Rosenbrock : OdeMethod::Fehlberg;
    const OdeStep tried =
        isStiff ? rosenbrockStep(system, state, size, jacobian) : fehlbergStep(system, state, size);
    Rates next = combined(state.y, 1, {&tried.change, 1}, {1});
    const double error = std::isfinite(tried.error + lengthOf(next)) ? tried.error : HUGE_VAL;
    const double taken = size;
    size *=
        std::clamp(Safety * std::pow(allowed / error, isStiff ? 1. / 4 : 1. / 5), 0.1, mostGrowth);
    if (error <= allowed) {
      state = {state.t + taken, std::move(next)};
      return true;
    }
    if (!std::isnormal(size) || std::abs(size) <= 8 * system.epsilon * std::abs(state.t))
      return false;
  }
}

bool OdeSolver::advanceTo(OdeState &state, double end) {
  if (size == 0 && state.t != end)
    size = std::fmin(std::abs(end - state.t),
                     std::pow(tolerance / lengthOf(system.slope(state)), 1. / 5));
  while (state.t != end) {
    const double start = state.t;
    const double distance = end - start;
    const double wanted = std::max(std::abs(size), 16 * system.epsilon * std::abs(start));
    // Two even steps do better than a long one and a short one.
    size = std::abs(distance) <= wanted      ? distance
           : std::abs(distance) < 2 * wanted ? distance / 2
                                             : std::copysign(wanted, distance);
    if (size == 0 || !step(state))
      return false;
    if (state.t == start + distance)
      state.t = end;
  }
  return true;
}

} // namespace rpl
