// Statistics on two columns of ΣDAT. The variable ΣPAR says which, and keeps the fitted curve:
// { x-column y-column intercept slope model }.
#include "Families.h"
#include "Numeric.h"
#include "Samples.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Object/DecimalMath.h"
#include "rpl/Object/Tagged.h"

namespace rpl {
namespace {

/// A curve that is a straight line once logarithms are taken.
struct Model {
  std::string_view name;
  bool takesLogOfX;
  bool takesLogOfY;
  std::string_view help;
  std::string_view example;
};

constexpr std::array<Model, 4> Models{{
    {"LINFIT", false, false, "Makes LR fit y = b + m·x.",
     "[[ 1 3 ] [ 3 7 ]] STOΣ LINFIT LR DROP2 4 PREDY ==> 9"},
    {"LOGFIT", true, false, "Makes LR fit y = b + m·ln x.",
     "[[ 1 3 ] [ 10 5 ]] STOΣ LOGFIT LR DROP2 100 PREDY ==> 7."},
    {"EXPFIT", false, true, "Makes LR fit y = b·exp(m·x).",
     "[[ 1 3 ] [ 2 6 ]] STOΣ EXPFIT LR DROP2 3 PREDY ==> 12."},
    {"PWRFIT", true, true, "Makes LR fit y = b·x^m.",
     "[[ 1 3 ] [ 2 12 ]] STOΣ PWRFIT LR DROP2 3 PREDY ==> 27."},
}};

Value straighten(const Arithmetic &arithmetic, const Value &number, bool takesLog) {
  if (!takesLog)
    return number;
  if (signOf(number) <= 0)
    fail(isZero(number) ? ErrorCode::StatisticsLogOfZero : ErrorCode::StatisticsLogOfNegative);
  return arithmetic.model.isDecimal()
             ? decimal::apply(withGuardDigits(arithmetic), Elementary::Ln, number)
             : Value::real(std::log(toReal(number)));
}

Value unstraighten(const Arithmetic &arithmetic, const Value &number, bool takesLog) {
  if (takesLog && arithmetic.model.isDecimal())
    return decimal::apply(arithmetic, Elementary::Exp, number);
  return takesLog ? Value::real(std::exp(toReal(number))) : number;
}

struct Parameters {
  int64_t xColumn = 1;
  int64_t yColumn = 2;
  Value intercept = Value::integer(0);
  Value slope = Value::integer(0);
  const Model *model = Models.data();

  explicit Parameters(Machine &machine) {
    const Value &stored = variable(machine).value;
    if (!stored.isDefined())
      return;
    constexpr size_t Numbers = 4;
    if (!stored.is(Kind::List) || stored.as<List>().size() < Numbers)
      fail(ErrorCode::InvalidStatisticsParameters);
    const auto &items = stored.as<List>();
    if (!holdsOnlyReals(List(items, 0, Numbers)))
      fail(ErrorCode::InvalidStatisticsParameters);
    xColumn = toRoundedInt(items[0]);
    yColumn = toRoundedInt(items[1]);
    intercept = items[2];
    slope = items[3];
    for (const Model &each : Models)
      if (items.back().is(Kind::Command) && items.back().asCommand().name == each.name)
        model = &each;
  }

  void store(Machine &machine) const {
    machine.store(variable(machine),
                  Value::of(List{Value::integer(xColumn), Value::integer(yColumn), intercept, slope,
                                 Value::command(machine.commands.get(model->name))}));
  }

  static Symbol &variable(Machine &machine) { return machine.symbols.intern("ΣPAR"); }
};

Values readColumn(Machine &machine, int64_t number, bool takesLog) {
  const Array &data = statisticsData(machine);
  if (number < 1 || static_cast<size_t>(number) > data.shape().columns)
    fail(ErrorCode::InvalidStatisticsParameters, "ΣDAT has no such column");
  Values sample = sampleOf(data, number - 1);
  for (Value &each : sample)
    each = straighten(machine.arithmetic, each, takesLog);
  return sample;
}

/// The two columns, as the model makes a straight line of them.
struct Pairs {
  Parameters parameters;
  Values x;
  Values y;
  Arithmetic wide;

  explicit Pairs(Machine &machine) : Pairs(machine, Parameters(machine)) {}
  Pairs(Machine &machine, Parameters chosen)
      : parameters(std::move(chosen)),
        x(readColumn(machine, parameters.xColumn, parameters.model->takesLogOfX)),
        y(readColumn(machine, parameters.yColumn, parameters.model->takesLogOfY)),
        wide(withRoomFor(machine.arithmetic, x, y)) {}

  [[nodiscard]] Value covariance(const Values &a, const Values &b) const {
    return covarianceOf(wide, a, b, Scope::Sample);
  }
};

Value correlationOf(const Machine &machine, const Pairs &pairs) {
  const Arithmetic &wide = pairs.wide;
  const Value spread = wide.squareRoot(wide.multiply(
      wide.inexact(pairs.covariance(pairs.x, pairs.x)), pairs.covariance(pairs.y, pairs.y)));
  return quotientOf(machine.arithmetic, wide, pairs.covariance(pairs.x, pairs.y), spread);
}

RealResult correlation(Machine &machine) { return correlationOf(machine, Pairs(machine)); }

std::tuple<Value, Value> regress(Machine &machine) {
  const Arithmetic &arithmetic = machine.arithmetic;
  Pairs pairs(machine);
  const Arithmetic &wide = pairs.wide;
  Parameters &fit = pairs.parameters;
  const Value slope =
      wide.divide(pairs.covariance(pairs.x, pairs.y), pairs.covariance(pairs.x, pairs.x));
  const Value meanY = meanOf(wide, pairs.y);
  Value intercept = wide.subtract(meanY, wide.multiply(slope, meanOf(wide, pairs.x)));
  // What is left only in the last guard digits is their rounding errors.
  if (wide.model.isDecimal() && !isZero(intercept) && !isZero(meanY) &&
      toDecimal(intercept).magnitude() < toDecimal(meanY).magnitude() - wide.model.precision() + 4)
    intercept = wide.subtract(intercept, intercept);
  fit.slope = withoutGuardDigits(arithmetic, slope);
  fit.intercept =
      withoutGuardDigits(arithmetic, unstraighten(arithmetic, intercept, fit.model->takesLogOfY));
  fit.store(machine);
  if (!machine.dialect.tagsResults)
    return {fit.intercept, fit.slope};
  return {Value::of(Tagged{"Intercept", fit.intercept}), Value::of(Tagged{"Slope", fit.slope})};
}

/// Passes over the models whose logarithms the data do not have.
void fitBest(Machine &machine) {
  Parameters best(machine);
  Parameters tried = best;
  double closest = -1;
  for (const Model &model : Models) {
    tried.model = &model;
    try {
      // Rounding errors must not put a model ahead of a simpler one that fits as well.
      if (const double fit = std::abs(toReal(correlationOf(machine, Pairs(machine, tried))));
          fit > closest + 1e-14) {
        closest = fit;
        best.model = &model;
      }
    } catch (const Error &error) {
      if (error.code != ErrorCode::StatisticsLogOfNegative &&
          error.code != ErrorCode::StatisticsLogOfZero)
        throw;
    }
  }
  best.store(machine);
  regress(machine);
}

Result<Kind::Algebraic> fittedFormula(Machine &machine) {
  const Parameters fit(machine);
  const Model &model = *fit.model;
  const Value x = Value::name(machine.symbols.intern("X"));
  if (model.takesLogOfY)
    return call(machine, "*",
                {fit.intercept, model.takesLogOfX
                                    ? call(machine, "^", {x, fit.slope})
                                    : call(machine, "EXP", {call(machine, "*", {fit.slope, x})})});
  const Value term = model.takesLogOfX ? call(machine, "LN", {x}) : x;
  return call(machine, signOf(fit.slope) < 0 ? "-" : "+",
              {fit.intercept, call(machine, "*", {machine.arithmetic.absolute(fit.slope), term})});
}

RealResult predictY(Machine &machine, RealNumber x) {
  const Arithmetic &arithmetic = machine.arithmetic;
  const Parameters fit(machine);
  const Value rise =
      arithmetic.multiply(fit.slope, straighten(arithmetic, x, fit.model->takesLogOfX));
  return fit.model->takesLogOfY
             ? arithmetic.multiply(fit.intercept, unstraighten(arithmetic, rise, true))
             : arithmetic.add(fit.intercept, rise);
}

RealResult predictX(Machine &machine, RealNumber y) {
  const Arithmetic &arithmetic = machine.arithmetic;
  const Parameters fit(machine);
  const Value rise = fit.model->takesLogOfY
                         ? straighten(arithmetic, arithmetic.divide(y, fit.intercept), true)
                         : arithmetic.subtract(y, fit.intercept);
  return unstraighten(arithmetic, arithmetic.divide(rise, fit.slope), fit.model->takesLogOfX);
}

void chooseColumn(Parameters &parameters, int64_t Parameters::*axis, int64_t number) {
  if (number < 1)
    fail(ErrorCode::BadArgumentValue, "columns are counted from 1");
  parameters.*axis = number;
}

void addSettings(CommandTable &table) {
  table.add("COLΣ", "x y ->", "Chooses the columns of x and y.")
      .on([](Machine &machine, int64_t x, int64_t y) {
        Parameters parameters(machine);
        chooseColumn(parameters, &Parameters::xColumn, x);
        chooseColumn(parameters, &Parameters::yColumn, y);
        parameters.store(machine);
      })
      .reserved()
      .example("3 1 COLΣ ΣPAR ==> { 3 1 0 0 LINFIT }");
  const auto choosing = [](int64_t Parameters::*axis) {
    return [axis](Machine &machine, int64_t number) {
      Parameters parameters(machine);
      chooseColumn(parameters, axis, number);
      parameters.store(machine);
    };
  };
  table.add("XCOL", "n ->", "Chooses the column of x.", choosing(&Parameters::xColumn))
      .example("3 XCOL ΣPAR ==> { 3 2 0 0 LINFIT }");
  table.add("YCOL", "n ->", "Chooses the column of y.", choosing(&Parameters::yColumn))
      .example("3 YCOL ΣPAR ==> { 1 3 0 0 LINFIT }");
  for (const Model &model : Models)
    table.add(model.name, "->", model.help)
        .on([chosen = &model](Machine &machine) {
          Parameters parameters(machine);
          parameters.model = chosen;
          parameters.store(machine);
        })
        .example(model.example);
}

/// Sums one column, or the products of two.
auto summing(int64_t Parameters::*first, int64_t Parameters::*second = nullptr) {
  return [first, second](Machine &machine) -> RealResult {
    const Parameters parameters(machine);
    const Arithmetic &arithmetic = machine.arithmetic;
    const Values a = readColumn(machine, parameters.*first, false);
    if (second == nullptr)
      return totalOf(arithmetic, a);
    const Values b = readColumn(machine, parameters.*second, false);
    return sumOf(arithmetic, a.size(),
                 [&](size_t index) { return arithmetic.multiply(a[index], b[index]); });
  };
}

void addSums(CommandTable &table) {
  constexpr auto X = &Parameters::xColumn;
  constexpr auto Y = &Parameters::yColumn;
  table.add("ΣX", "-> sum", "Sums the x column.", summing(X))
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ ΣX ==> 4");
  table.add("ΣY", "-> sum", "Sums the y column.", summing(Y))
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ ΣY ==> 6");
  table.add("ΣX2", "-> sum", "Sums the squares in the x column.", summing(X, X))
      .alias("ΣX^2")
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ ΣX2 ==> 10");
  table.add("ΣY2", "-> sum", "Sums the squares in the y column.", summing(Y, Y))
      .alias("ΣY^2")
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ ΣY2 ==> 20");
  table.add("ΣXY", "-> sum", "Sums the products of x and y.", summing(X, Y))
      .alias("ΣX*Y")
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ ΣXY ==> 14");
}

auto covariance(Scope scope) {
  return [scope](Machine &machine) -> RealResult {
    const Pairs pairs(machine);
    return covarianceOf(machine.arithmetic, pairs.x, pairs.y, scope);
  };
}

} // namespace

Values chosenSample(Machine &machine, SampleAxis axis) {
  const Parameters parameters(machine);
  return readColumn(machine, axis == SampleAxis::X ? parameters.xColumn : parameters.yColumn,
                    false);
}

void addRegressionCommands(CommandTable &table) {
  table.beginFamily("Statistics");
  addSettings(table);
  addSums(table);
  table.add("COV", "-> x", "Gives the sample covariance.", covariance(Scope::Sample))
      .reserved()
      .example("[[ 1 2 ] [ 3 6 ]] STOΣ COV ==> 4");
  table.add("PCOV", "-> x", "Gives the population covariance.", covariance(Scope::Population))
      .example("[[ 1 2 ] [ 3 6 ]] STOΣ PCOV ==> 2");
  table.add("CORR", "-> r", "Gives the correlation coefficient.", correlation)
      .reserved()
      .example("[[ 1 1 ] [ 2 3 ] [ 3 2 ]] STOΣ CORR ==> 0.5");
  table.add("LR", "-> intercept slope", "Fits the chosen model, at first a line.", regress)
      .reserved()
      .example("[[ 1 3 ] [ 3 7 ]] STOΣ LR ==> :Intercept:1 ;; :Slope:2");
  table
      .add("BESTFIT", "->", "Chooses the model with the closest correlation, and fits it.", fitBest)
      .example("[[ 1 2 ] [ 2 8 ] [ 3 18 ]] STOΣ BESTFIT ΣPAR 5 GET ==> PWRFIT");
  table
      .add("ΣLINE", "-> formula", "Gives the curve of the last LR, as a formula in X.",
           fittedFormula)
      .example("[[ 1 3 ] [ 3 7 ]] STOΣ LR DROP2 ΣLINE ==> '1+2*X'");
  table.add("PREDV", "x -> y", "Predicts y from the last LR.", predictY)
      .alias("PREDY")
      .mapsOverLists()
      .reserved()
      .example("[[ 1 3 ] [ 3 7 ]] STOΣ LR DROP2 10 PREDV ==> 21");
  table.add("PREDX", "y -> x", "Predicts x from the last LR.", predictX)
      .mapsOverLists()
      .example("[[ 1 3 ] [ 3 7 ]] STOΣ LR DROP2 21 PREDX ==> 10");
}

} // namespace rpl
