// Initial-value problems, by Fehlberg's method and by Shampine's form of Rosenbrock's. Programs see
// the steps and the error estimates, so these follow the HP 48's, which Boost.Odeint's do not.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace rpl {

struct OdeState {
  double t = 0;
  std::vector<double> y;
};

/// Each function gives NaN where it has no value.
struct OdeSystem {
  using Function = std::function<std::vector<double>(const OdeState &)>;

  Function slope;
  /// The partial derivatives by y, in row order, and by t. Null unless the problem may be stiff.
  Function byState;
  Function byTime;
  /// A bound on the relative error of their results.
  double epsilon = 0;
};

/// The numbers are those that RRKSTEP gives.
enum class OdeMethod : int8_t { Rosenbrock = -1, Fehlberg = 1 };

struct OdeStep {
  std::vector<double> change;
  /// An estimate of the length of the error. Not finite if the step met no value.
  double error = 0;
};
OdeStep tryStep(const OdeSystem &system, OdeMethod method, const OdeState &state, double size);

class OdeSolver {
public:
  /// `tolerance` bounds the absolute error of each step.
  OdeSolver(OdeSystem system, double tolerance) : system(std::move(system)), tolerance(tolerance) {}

  // These two give false, and leave the last good state, where no step is short enough.
  /// Takes a step of at most `size`.
  bool step(OdeState &state);
  bool advanceTo(OdeState &state, double end);

  /// Of the next step. With 0, advanceTo chooses one.
  double size = 0;
  /// That of the last step.
  OdeMethod method = OdeMethod::Fehlberg;

private:
  OdeSystem system;
  double tolerance;
};

} // namespace rpl
