// A differential equation as programs give it: the list { t y f }, or { t y f ∂f/∂y ∂f/∂t } for one
// that may be stiff. The variables t and y hold the state, and y is a real or a vector.
#pragma once

#include "rpl/Numerics/DifferentialEquations.h"
#include "rpl/Object/List.h"
#include "rpl/VM/Machine.h"

namespace rpl {

class InitialValueProblem {
public:
  InitialValueProblem(Machine &machine, const List &definition, bool needsDerivatives);
  InitialValueProblem(const InitialValueProblem &) = delete;
  InitialValueProblem &operator=(const InitialValueProblem &) = delete;
  /// Evaluating changes the variables, so this puts back the last state that was stored.
  ~InitialValueProblem();

  /// Raises "Bad argument value" unless the tolerance is positive.
  [[nodiscard]] OdeSolver solver(double tolerance) const;
  void storeState();
  /// A real or a vector, as y is.
  [[nodiscard]] Value toValue(std::span<const double> elements) const;

  OdeState state;
  OdeSystem system;

private:
  OdeSystem::Function functionOf(const Value &formula, size_t size);

  Machine &machine;
  Symbol &time;
  Symbol &unknown;
  Value storedTime;
  Value storedUnknown;
};

} // namespace rpl
