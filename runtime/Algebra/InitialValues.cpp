#include "rpl/Algebra/InitialValues.h"

#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/NumericalCalculus.h"
#include "rpl/Numerics/ArrayTools.h"

#include <cmath>

namespace rpl {
namespace {

Symbol &nameInProblem(const List &definition, size_t place, bool needsDerivatives) {
  if (definition.size() != 5 && (needsDerivatives || definition.size() != 3))
    fail(ErrorCode::BadArgumentValue,
         needsDerivatives ? "the list is { t y f ∂f/∂y ∂f/∂t }" : "the list is { t y f }");
  if (!definition[place].is(Kind::Name))
    fail(ErrorCode::BadArgumentType, "the list begins with two names");
  return definition[place].asName();
}

/// Of a real or an array. Empty for anything else.
std::vector<double> realsIn(const Value &object) {
  if (object.is(kinds::RealNumber))
    return {toReal(object)};
  std::vector<double> reals;
  if (object.is(kinds::Array) && kindsIn(object.as<Array>()).within(kinds::RealNumber))
    for (size_t index = 0; index < object.as<Array>().size(); ++index)
      reals.push_back(toReal(object.as<Array>()[index]));
  return reals;
}

bool areFinite(std::span<const double> reals) {
  return std::ranges::all_of(reals, [](double each) { return std::isfinite(each); });
}

} // namespace

InitialValueProblem::InitialValueProblem(Machine &machine, const List &definition,
                                         bool needsDerivatives)
    : machine(machine), time(nameInProblem(definition, 0, needsDerivatives)),
      unknown(nameInProblem(definition, 1, needsDerivatives)),
      storedTime(resultOf(machine, Machine::recall(time), Goal::Number)),
      storedUnknown(resultOf(machine, Machine::recall(unknown), Goal::Number)) {
  state.y = realsIn(storedUnknown);
  if (!storedTime.is(kinds::RealNumber) || state.y.empty())
    fail(ErrorCode::BadArgumentType,
         time.name + " holds a real, and " + unknown.name + " a real or a vector of reals");
  state.t = toReal(storedTime);
  if (!std::isfinite(state.t) || !areFinite(state.y))
    fail(ErrorCode::BadArgumentValue, "the initial values must be finite");
  // At the start, the function's own error says more than that the solution goes no further.
  if (realsIn(resultOf(machine, definition[2], Goal::Number)).empty())
    fail(ErrorCode::BadArgumentType, "the function gives a real or a vector of reals");
  const size_t order = state.y.size();
  system.slope = functionOf(definition[2], order);
  system.epsilon = roundingErrorOf(machine.arithmetic);
  if (needsDerivatives) {
    system.byState = functionOf(definition[3], order * order);
    system.byTime = functionOf(definition[4], order);
  }
}

InitialValueProblem::~InitialValueProblem() {
  // A name that has a home is stored to without allocating.
  if (time.home != Symbol::NoHome)
    time.value = std::move(storedTime);
  if (unknown.home != Symbol::NoHome)
    unknown.value = std::move(storedUnknown);
}

OdeSystem::Function InitialValueProblem::functionOf(const Value &formula, size_t size) {
  return [this, formula, size](const OdeState &at) {
    std::vector<double> reals;
    if (std::isfinite(at.t) && areFinite(at.y)) {
      machine.store(time, machine.arithmetic.real(at.t));
      machine.store(unknown, toValue(at.y));
      reals = realsIn(numberOrNothing(machine, formula));
    }
    if (reals.empty())
      reals.assign(size, std::numeric_limits<double>::quiet_NaN());
    if (reals.size() != size)
      fail(ErrorCode::InvalidDimension, "a function gives " + std::to_string(reals.size()) +
                                            " numbers, and not " + std::to_string(size));
    return reals;
  };
}

OdeSolver InitialValueProblem::solver(double tolerance) const {
  if (!(tolerance > 0))
    fail(ErrorCode::BadArgumentValue, "the tolerance must be positive");
  return {system, tolerance};
}

void InitialValueProblem::storeState() {
  storedTime = machine.arithmetic.real(state.t);
  storedUnknown = toValue(state.y);
  machine.store(time, storedTime);
  machine.store(unknown, storedUnknown);
}

Value InitialValueProblem::toValue(std::span<const double> elements) const {
  const Arithmetic &arithmetic = machine.arithmetic;
  if (!storedUnknown.is(kinds::Array))
    return arithmetic.real(elements[0]);
  return Value::of(generateArray(storedUnknown.as<Array>().shape(),
                                 [&](size_t index) { return arithmetic.real(elements[index]); }));
}

} // namespace rpl
