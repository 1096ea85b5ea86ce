#include "rpl/Numerics/NonlinearSystems.h"

#include "rpl/Numerics/Decompositions.h"

#include <algorithm>
#include <cmath>

namespace rpl {
namespace {

class NewtonIteration {
public:
  using Vector = std::vector<double>;

  NewtonIteration(const Residuals &residuals, const Vector &start, double epsilon)
      : residuals(residuals), epsilon(epsilon), x(start), f(residuals(start)) {
    for (const double each : start)
      typical.push_back(each == 0 ? 1 : std::abs(each));
  }

  std::optional<Vector> run() && {
    constexpr int MaxSteps = 200;
    for (int count = 0; count < MaxSteps; ++count) {
      if (std::ranges::count(f, 0.0) == std::ssize(f))
        return std::move(x);
      const bool hasSlopes = linearize();
      for (size_t row = 0; count == 0 && row < f.size(); ++row)
        startingSizes.push_back(std::abs(f[row]) + sensitivities[row]);
      if (!hasSlopes || !descend())
        break;
    }
    if (!isRoot())
      return std::nullopt;
    roundOffZeros();
    return std::move(x);
  }

private:
  /// The size by which a change of an unknown is judged.
  [[nodiscard]] double scaleOf(size_t index) const {
    return std::max(std::abs(x[index]), 1e-3 * typical[index]);
  }

  /// Weights each equation by how much it changes with the unknowns, so that its units do not
  /// count.
  bool linearize() {
    jacobian.assign(f.size() * x.size(), 0);
    for (size_t column = 0; column < x.size(); ++column)
      for (const double direction : {1, -1}) {
        Vector moved = x;
        moved[column] += direction * std::sqrt(epsilon) * scaleOf(column);
        const Vector changed = residuals(moved);
        bool isFinite = true;
        for (size_t row = 0; row < f.size(); ++row) {
          double &slope = jacobian[row * x.size() + column];
          slope = (changed[row] - f[row]) / (moved[column] - x[column]);
          isFinite = isFinite && std::isfinite(slope);
        }
        if (isFinite)
          break;
      }
    sensitivities.assign(f.size(), 0);
    for (size_t index = 0; index < jacobian.size(); ++index)
      sensitivities[index / x.size()] += std::abs(jacobian[index]) * scaleOf(index % x.size());
    for (size_t index = 0; index < jacobian.size(); ++index)
      jacobian[index] *= weightOf(index / x.size());
    return std::ranges::all_of(jacobian, [](double each) { return std::isfinite(each); });
  }

  [[nodiscard]] double weightOf(size_t row) const {
    return std::isnormal(sensitivities[row]) ? 1 / sensitivities[row] : 1;
  }

  [[nodiscard]] double distanceOf(const Vector &values) const {
    double length = 0;
    for (size_t row = 0; row < values.size(); ++row)
      length = std::hypot(length, values[row] * weightOf(row));
    return length;
  }

  /// False if no part of Newton's step brings the residuals nearer to zero.
  bool descend() {
    constexpr int MaxHalvings = 40;
    Vector weighted = f;
    for (size_t row = 0; row < f.size(); ++row)
      weighted[row] *= weightOf(row);
    const Vector step = linearSolverFor(jacobian, x.size())(weighted);
    for (int halvings = 0; halvings < MaxHalvings; ++halvings) {
      Vector next = x;
      for (size_t index = 0; index < x.size(); ++index)
        next[index] -= std::ldexp(step[index], -halvings);
      if (next == x)
        break;
      if (Vector values = residuals(next); distanceOf(values) < distanceOf(f)) {
        x = std::move(next);
        f = std::move(values);
        return true;
      }
    }
    return false;
  }

  /// Whether the residuals are no more than a change in the unknowns' last digits would make. At a
  /// double root that is half of the digits. Equations that contradict one another pass that test
  /// far from the start, but their residuals have not fallen.
  [[nodiscard]] bool isRoot() const {
    for (size_t row = 0; row < f.size(); ++row) {
      const double residual = std::abs(f[row]);
      if (residual > 1e-5 * std::ranges::max(startingSizes))
        return false;
      const double share = residual <= 1e-5 * startingSizes[row] ? std::sqrt(epsilon) : 8 * epsilon;
      if (!(residual <= share * sensitivities[row]) || std::isinf(sensitivities[row]))
        return false;
    }
    return true;
  }

  /// The iteration comes ever nearer to a root at zero, and never reaches it.
  void roundOffZeros() {
    Vector rounded = x;
    for (size_t index = 0; index < x.size(); ++index)
      if (std::abs(x[index]) < std::sqrt(epsilon) * typical[index])
        rounded[index] = 0;
    if (rounded != x && distanceOf(residuals(rounded)) <= distanceOf(f))
      x = std::move(rounded);
  }

  const Residuals &residuals;
  double epsilon;
  Vector x;
  Vector f;
  Vector typical;
  /// In row order, and weighted.
  Vector jacobian;
  Vector sensitivities;
  Vector startingSizes;
};

} // namespace

// A guess may be a point of symmetry, from which no direction leads downhill. Other starts lie ever
// farther from it, spread by the golden ratio.
std::optional<std::vector<double>>
findCommonRoot(const Residuals &residuals, const std::vector<double> &guess, double epsilon) {
  constexpr int MaxStarts = 12;
  double spread = 0;
  for (int attempt = 0; attempt < MaxStarts; ++attempt) {
    std::vector<double> start = guess;
    for (double &each : start) {
      spread = std::fmod(spread + 0.6180339887, 1);
      each += 0.05 * attempt * attempt * (2 * spread - 1) * (each == 0 ? 1 : std::abs(each));
    }
    if (auto root = NewtonIteration(residuals, start, epsilon).run())
      return root;
  }
  return std::nullopt;
}

} // namespace rpl
