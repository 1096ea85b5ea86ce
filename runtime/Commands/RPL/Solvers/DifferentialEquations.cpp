// RKF, RRK and their single steps. Each leaves its list and its tolerance for the next call.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/InitialValues.h"

namespace rpl {
namespace {

using ProblemList = Arg<Kind::List>;

[[noreturn]] void failToAdvance(const OdeState &state) {
  fail(ErrorCode::UndefinedResult,
       "the solution goes no further than " + formatReal(state.t, Notation::Standard, 0));
}

double requireFinite(double number) {
  if (!std::isfinite(number))
    fail(ErrorCode::BadArgumentValue, "a time or a step must be finite");
  return number;
}

template <bool MayBeStiff>
std::tuple<Value, Value> solveUpTo(Machine &machine, ProblemList definition,
                                   Arg<kinds::RealNumber | Kind::List> control, double end) {
  const List numbers = listOrSingleton(control);
  if (numbers.empty() || numbers.size() > 2)
    fail(ErrorCode::BadArgumentValue, "the list is { tolerance first-step }");
  InitialValueProblem problem(machine, definition->as<List>(), MayBeStiff);
  OdeSolver solver = problem.solver(toReal(numbers[0]));
  solver.size = numbers.size() == 2 ? requireFinite(toReal(numbers[1])) : 0;
  if (!solver.advanceTo(problem.state, requireFinite(end)))
    failToAdvance(problem.state);
  problem.storeState();
  return {definition, numbers[0]};
}

OdeSolver takeStep(Machine &machine, const List &definition, bool mayBeStiff, double tolerance,
                   double size) {
  InitialValueProblem problem(machine, definition, mayBeStiff);
  OdeSolver solver = problem.solver(tolerance);
  solver.size = requireFinite(size);
  if (!solver.step(problem.state))
    failToAdvance(problem.state);
  problem.storeState();
  return solver;
}

template <OdeMethod Method>
std::tuple<Value, Value, Value, double> estimateStep(Machine &machine, ProblemList definition,
                                                     RealNumber size) {
  const InitialValueProblem problem(machine, definition->as<List>(),
                                    Method == OdeMethod::Rosenbrock);
  const OdeStep step = tryStep(problem.system, Method, problem.state, requireFinite(toReal(size)));
  if (!std::isfinite(step.error))
    fail(ErrorCode::UndefinedResult, "the function has no value within the step");
  return {definition, size, problem.toValue(step.change), step.error};
}

} // namespace

void addDifferentialEquationCommands(CommandTable &table) {
  table.beginFamily("Solvers");
  table
      .add("RKF", "{ t y f } tolerance end -> list tolerance",
           "Solves y' = f from the values in t and y up to the end, and stores the new ones.")
      .on(solveUpTo<false>)
      .example("0 'T' STO 1 'Y' STO { T Y 'Y' } 1E-12 1 RKF DROP2 Y 9 RND ==> 2.718281828");
  table
      .add("RRK", "{ t y f ∂f/∂y ∂f/∂t } tolerance end -> list tolerance",
           "The same for an equation that may be stiff.")
      .on(solveUpTo<true>)
      .example("0 'T' STO 0 'Y' STO { T Y '1E6*(2-Y)' -1E6 0 } 1E-9 50 RRK DROP2 Y 6 RND ==> 2.");
  table
      .add("RKFSTEP", "{ t y f } tolerance step -> list tolerance next",
           "Takes one step of RKF, of at most that size, and proposes the next.")
      .on([](Machine &machine, ProblemList definition, RealNumber tolerance, double size) {
        const double next =
            takeStep(machine, definition->as<List>(), false, toReal(tolerance), size).size;
        return std::tuple<Value, Value, double>(definition, tolerance, next);
      })
      .example("0 'T' STO 0 'Y' STO { T Y '2*T' } 1E-6 3 RKFSTEP NIP NIP Y ==> 15. ;; 9.");
  table
      .add("RRKSTEP", "{ t y f ∂f/∂y ∂f/∂t } tolerance step last -> list tolerance next method",
           "The same for RRK. The method is 1 for RKF's and -1 for the stiff one.")
      .on([](Machine &machine, ProblemList definition, RealNumber tolerance, double size,
             RealNumber /*lastMethod*/) {
        const OdeSolver solver =
            takeStep(machine, definition->as<List>(), true, toReal(tolerance), size);
        return std::tuple<Value, Value, double, double>(definition, tolerance, solver.size,
                                                        static_cast<int>(solver.method));
      })
      .example(
          "0 'T' STO 2 'Y' STO { T Y '99*(2-Y)' -99 0 } 1E-6 1 0 RRKSTEP 4 ROLLD 3 DROPN ==> -1.");
  table
      .add("RKFERR", "{ t y f } step -> list step change error",
           "Gives the change in y over a step of RKF and its estimated error, and stores nothing.")
      .on(estimateStep<OdeMethod::Fehlberg>)
      .example("0 'T' STO 1 'Y' STO { T Y 'Y' } 0.1 RKFERR DROP NIP NIP 7 RND ==> 0.1051709");
  table
      .add("RSBERR", "{ t y f ∂f/∂y ∂f/∂t } step -> list step change error",
           "The same for the stiff method.")
      .on(estimateStep<OdeMethod::Rosenbrock>)
      .example("0 'T' STO 1 'Y' STO { T Y 'Y' 1 0 } 0.1 RSBERR DROP NIP NIP 5 RND ==> 0.10517");
}

} // namespace rpl
