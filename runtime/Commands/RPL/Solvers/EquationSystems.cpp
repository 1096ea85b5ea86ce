// Several equations: all at once with MSLV, or one after another with MROOT.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/NumericalCalculus.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/NonlinearSystems.h"
#include "rpl/Object/Unit.h"

namespace rpl {
namespace {

using ListOrVector = Arg<kinds::Array | Kind::List>;

Values itemsOfEither(const Value &given) {
  return given.is(Kind::List) ? given.as<List>().values() : vectorElements(given.as<Array>());
}

/// With a complex guess, each unknown and each residual is a pair of reals.
Value solveTogether(Machine &machine, const Values &equations, const Values &names,
                    Values guesses) {
  if (!kindsIn(equations).within(kinds::Scalar | Kind::Program) ||
      !kindsIn(names).within(Kind::Name))
    fail(ErrorCode::BadArgumentType);
  requireDimensions(!equations.empty() && !names.empty() && names.size() == guesses.size());
  for (Value &guess : guesses)
    guess = resultOf(machine, guess, Goal::Number);
  const size_t parts = kindsIn(guesses).overlaps(kinds::Complex) ? 2 : 1;
  const auto append = [&](std::vector<double> &reals, Complex number) {
    reals.push_back(parts == 2 || number.im == 0 ? number.re : NotReal);
    if (parts == 2)
      reals.push_back(number.im);
  };
  const auto numberAt = [&](const Arithmetic &arithmetic, std::span<const double> reals,
                            size_t index) {
    const Value first = arithmetic.real(reals[parts * index]);
    return parts == 1 ? first : arithmetic.complex(first, arithmetic.real(reals[2 * index + 1]));
  };

  std::vector<double> start;
  for (const Value &guess : guesses)
    append(start, toComplex(guess));
  LocalScope scope(machine);
  const Residuals residuals = [&](const std::vector<double> &point) {
    if (!std::ranges::all_of(point, [](double each) { return std::isfinite(each); }))
      return std::vector(parts * equations.size(), NotReal);
    for (size_t index = 0; index < names.size(); ++index)
      scope.set(names[index].asName(), numberAt(withGuardDigits(machine.arithmetic), point, index));
    std::vector<double> values;
    for (const Value &equation : equations) {
      const Value value = Unit::from(numberOrNothing(machine, equation)).number;
      append(values, value.is(kinds::Number) ? toComplex(value) : Complex{NotReal, NotReal});
    }
    return values;
  };
  const auto root = findCommonRoot(residuals, start, roundingErrorOf(machine.arithmetic));
  if (!root)
    fail(ErrorCode::NoSolution, "none was found near the guess");
  return Value::of(generateArray(
      {0, names.size()}, [&](size_t index) { return numberAt(machine.arithmetic, *root, index); }));
}

bool hasName(const List &names, const Symbol &name) {
  return std::ranges::any_of(names, [&](const Value &each) { return &each.asName() == &name; });
}

/// Adds the variables of a formula, and those of the formulas that they hold.
void collectVariables(const Value &formula, List &names, std::vector<Symbol *> &followed) {
  requireNativeStack();
  for (Symbol *name : namesIn(formula)) {
    if (!name->value.is(Kind::Algebraic)) {
      if (!hasName(names, *name) && !name->value.is(Kind::Program))
        names.push_back(Value::name(*name));
    } else if (std::ranges::count(followed, name) == 0) {
      followed.push_back(name);
      collectVariables(name->value, names, followed);
    }
  }
}

List variablesOf(const List &formulas) {
  List names;
  std::vector<Symbol *> followed;
  for (const Value &formula : formulas)
    collectVariables(formula, names, followed);
  return names;
}

/// The variable Mpar: { "title" equations variables given calculated }.
struct EquationSet {
  static Symbol &variable(Machine &machine) { return machine.symbols.intern("Mpar"); }

  static EquationSet load(Machine &machine) {
    const Value &stored = variable(machine).value;
    const Values items = stored.is(Kind::List) ? stored.as<List>().values() : Values();
    const auto listAt = [&](size_t index, KindSet kinds) {
      if (items.size() != 5 || !items[index].is(Kind::List) ||
          !kindsIn(items[index].as<List>().values()).within(kinds))
        fail(ErrorCode::InvalidSolverParameters, "MINIT makes it from EQ");
      return items[index].as<List>();
    };
    List equations = listAt(1, kinds::Symbolic);
    return {items[0], std::move(equations), listAt(2, Kind::Name), listAt(3, Kind::Name),
            listAt(4, Kind::Name)};
  }

  void store(Machine &machine) const {
    machine.store(variable(machine),
                  Value::of(List{title, Value::of(equations), Value::of(variables),
                                 Value::of(given), Value::of(calculated)}));
  }

  void requireVariable(const Value &name) const {
    if (!name.is(Kind::Name))
      fail(ErrorCode::BadArgumentType);
    if (!hasName(variables, name.asName()))
      fail(ErrorCode::BadArgumentValue, name.asName().name + " is not in the equations");
  }

  void mark(Symbol &name, bool isGiven) {
    for (List *marked : {&given, &calculated}) {
      List others;
      for (const Value &each : *marked)
        if (&each.asName() != &name)
          others.push_back(each);
      *marked = std::move(others);
    }
    (isGiven ? given : calculated).push_back(Value::name(name));
  }

  /// Until MUSER names some, all that have values count, other than those that were calculated.
  [[nodiscard]] bool isKnown(const Symbol &name) const {
    return given.empty() ? name.value.isDefined() && !hasName(calculated, name)
                         : hasName(given, name);
  }

  Value title;
  List equations;
  List variables;
  List given;
  List calculated;
};

void initializeSet(Machine &machine) {
  const Value &stored = machine.symbols.intern("EQ").value;
  if (!stored.isDefined())
    fail(ErrorCode::NoCurrentEquation);
  if (!stored.is(Kind::List) || stored.as<List>().empty() ||
      !stored.as<List>().itemKinds().within(kinds::Symbolic))
    fail(ErrorCode::EquationsInvalid, "it must be a list of equations");
  EquationSet{Value::of(String("EQ")), stored.as<List>(), variablesOf(stored.as<List>()), {}, {}}
      .store(machine);
}

void requireAll(const String &word) {
  if (word != String("ALL"))
    fail(ErrorCode::BadArgumentValue, "the only string that it takes is \"ALL\"");
}

auto marking(bool isGiven) {
  return [isGiven](Machine &machine, Arg<Kind::Name | Kind::List | Kind::String> which) {
    EquationSet set = EquationSet::load(machine);
    if (which->is(Kind::String))
      requireAll(which->as<String>());
    for (const Value &name : which->is(Kind::String) ? set.variables : listOrSingleton(which)) {
      set.requireVariable(name);
      set.mark(name.asName(), isGiven);
    }
    set.store(machine);
  };
}

/// The unknown's value is the guess, and gives the units. ROOT would settle for a minimum.
void solveFor(Machine &machine, const Value &equation, Symbol &unknown) {
  const Value before = unknown.value;
  const Value guess = before.is(kinds::RealNumber | Kind::Unit) ? before : Value::integer(1);
  const Value root = rootOf(machine, equation, unknown, {&guess, 1});
  const auto residualAt = [&](const Value &number) {
    machine.store(unknown, Unit{number, Unit::from(root).units}.toValue());
    const Value residual = Unit::from(numberOrNothing(machine, equation)).number;
    return residual.is(kinds::RealNumber) ? toReal(residual) : NotReal;
  };
  const double x = toReal(Unit::from(root).number);
  const double nearby = residualAt(machine.arithmetic.real(x == 0 ? 1e-9 : x * (1 + 1e-5)));
  const double residual = residualAt(Unit::from(root).number);
  if (std::abs(residual) > std::abs(nearby - residual)) {
    machine.store(unknown, guess);
    fail(ErrorCode::NoSolution, "for " + unknown.name);
  }
}

/// Solves each equation that has one unknown, until `wanted` is found. Null stands for all.
void solveInTurn(Machine &machine, const Symbol *wanted) {
  EquationSet set = EquationSet::load(machine);
  std::vector<const Symbol *> unknowns;
  for (const Value &name : set.variables)
    if (&name.asName() == wanted || !set.isKnown(name.asName()))
      unknowns.push_back(&name.asName());
  const auto isUnknown = [&](const Symbol *name) {
    return std::ranges::count(unknowns, name) != 0;
  };
  const auto isDone = [&] { return wanted != nullptr ? !isUnknown(wanted) : unknowns.empty(); };

  const size_t unknownsAtFirst = unknowns.size();
  for (size_t before = SIZE_MAX; !isDone() && before != unknowns.size();) {
    before = unknowns.size();
    for (const Value &equation : set.equations) {
      std::vector<Symbol *> open;
      for (const Value &name : variablesOf(List{equation}))
        if (isUnknown(&name.asName()))
          open.push_back(&name.asName());
      if (open.size() != 1 || isDone())
        continue;
      solveFor(machine, equation, *open[0]);
      std::erase(unknowns, open[0]);
      set.mark(*open[0], /*isGiven=*/false);
      set.store(machine);
    }
  }
  if (!isDone() && (wanted != nullptr || unknowns.size() == unknownsAtFirst))
    fail(ErrorCode::TooManyUnknowns, "no equation has just one; MSLV solves several at once");
}

void addSetCommands(CommandTable &table) {
  table.add("MINIT", "->", "Makes Mpar for the list of equations in EQ.", initializeSet)
      .example("{ 'A=B+C' } STEQ MINIT Mpar 3 GET ==> { A B C }");
  table
      .add("MUSER", "names ->", "Marks a variable of those, a list or \"ALL\" as given.",
           marking(true))
      .example("{ 'A=2*B' } STEQ MINIT 6 'A' STO 9 'B' STO 'A' MUSER \"ALL\" MROOT B ==> 3.");
  table.add("MCALC", "names ->", "Marks them as to be calculated.", marking(false))
      .example("{ 'A=2*B' } STEQ MINIT 6 'A' STO 9 'B' STO 'A' MCALC \"ALL\" MROOT A ==> 18.");
  table
      .add("MROOT", "'name' -> x",
           "Solves those equations one by one for a variable, or for \"ALL\".")
      .on([](Machine &machine, Arg<Kind::Name> name) {
        EquationSet::load(machine).requireVariable(name);
        solveInTurn(machine, &name->asName());
        return name->asName().value;
      })
      .on([](Machine &machine, const String &word) {
        requireAll(word);
        solveInTurn(machine, nullptr);
      })
      .example("{ 'D=2*A' 'A=B+1' } STEQ MINIT 4 'B' STO 'D' MROOT ==> 10.");
  table.add("MITM", "\"title\" names ->", "Sets the title, and the order of the variables.")
      .on([](Machine &machine, Arg<Kind::String> title, const List &order) {
        EquationSet set = EquationSet::load(machine);
        List names;
        // An empty string leaves a key of the calculator's menu blank.
        for (const Value &item : order)
          if (!item.is(Kind::String)) {
            set.requireVariable(item);
            names.push_back(item);
          }
        for (const Value &name : set.variables)
          if (!hasName(names, name.asName()))
            fail(ErrorCode::BadArgumentValue, name.asName().name + " is missing");
        set.title = title;
        set.variables = std::move(names);
        set.store(machine);
      })
      .example("{ 'A=B' } STEQ MINIT \"Twins\" { B A } MITM Mpar 3 GET ==> { B A }");
  table.add("MSOLVR", "->", "Makes a menu of those variables.")
      .on([](Machine &machine) {
        setSolverMenu(machine, EquationSet::load(machine).variables, "MROOT", "MUSER");
      })
      .example("{ 'A=2*B' } STEQ MINIT MSOLVR 8 1 MENUKEY 2.2 MENUKEY ==> 4.");
}

} // namespace

void addEquationSystemCommands(CommandTable &table) {
  table.beginFamily("Solvers");
  table
      .add("MSLV", "equations names guesses -> equations names solution",
           "Solves a vector of equations numerically, from a guess for each name.")
      .on([](Machine &machine, ListOrVector equations, ListOrVector names, ListOrVector guesses) {
        Value solution = solveTogether(machine, itemsOfEither(equations), itemsOfEither(names),
                                       itemsOfEither(guesses));
        return std::tuple<Value, Value, Value>(equations, names, std::move(solution));
      })
      .example("[ 'X*Y=6' 'X-Y=1' ] [ 'X' 'Y' ] [ 1 1 ] MSLV NIP NIP ==> [ 3. 2. ]");
  addSetCommands(table);
}

} // namespace rpl
