#include "rpl/Algebra/NumericalCalculus.h"

#include "rpl/Algebra/Expressions.h"
#include "rpl/Numerics/BigFloat.h"
#include "rpl/Numerics/Calculus.h"
#include "rpl/Numerics/Conversions.h"
#include "rpl/Numerics/Magnitudes.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Interrupt.h"

namespace rpl {
namespace {

constexpr long double NoValue = std::numeric_limits<long double>::quiet_NaN();
/// The methods multiply two numbers, for which extended reals must have room.
constexpr int MaxDecimalExponent = 2000;
constexpr int MaxBinaryExponent = MaxDecimalExponent * 10 / 3;

RealModel modelOf(const Arithmetic &arithmetic) {
  RealModel model;
  if (arithmetic.model.isDecimal()) {
    model.epsilon =
        std::max(model.epsilon, 5 * std::pow(10.0L, -std::min(arithmetic.model.precision(), 20)));
    model.smallest = std::pow(10.0L, -std::min(arithmetic.maxExponent, MaxDecimalExponent));
    model.largest = 9.99L / model.smallest;
  }
  return model;
}

/// Divides by 2^`scale`. A number beyond the range stays apart from zero and from infinity.
long double toLongDouble(const Value &number, int64_t scale = 0) {
  const double real = toReal(number);
  if (scale == 0 && (std::isnormal(real) || number.is(Kind::Real) || isZero(number)))
    return real;
  const BigFloat exact = ldexp(BigFloat(number), -scale);
  if (exact.sign() == 0 || !isfinite(exact) || std::abs(exact.exponent()) <= MaxBinaryExponent)
    return exact.toLongDouble();
  return std::ldexp(static_cast<long double>(exact.sign()),
                    exact.exponent() < 0 ? -MaxBinaryExponent : MaxBinaryExponent);
}

/// Multiplies by 2^`scale`, and keeps the digits of binary64.
Value fromLongDouble(Arithmetic arithmetic, long double number, int64_t scale = 0) {
  const auto real = static_cast<double>(number);
  if (scale == 0 && (!arithmetic.model.isDecimal() || std::isnormal(real) || number == 0))
    return arithmetic.real(real);
  arithmetic.model = arithmetic.model.withDigits(std::min(arithmetic.model.precision(), 16));
  return ldexp(BigFloat(number), scale).toValue(arithmetic);
}

/// Whether it is a decimal at the end of the range, which is what an overflow may give.
bool isSaturated(const Arithmetic &arithmetic, const Value &number) {
  if (!number.is(kinds::Decimal) || std::abs(toReal(number)) < std::numeric_limits<double>::max())
    return false;
  const Decimal size = toDecimal(number).absolute();
  return size.isInfinite || size >= largestDecimal(arithmetic);
}

/// A variable gets all the digits of binary64, so that its own rounding adds no noise.
Arithmetic forVariables(const Arithmetic &arithmetic) {
  constexpr int Digits = std::numeric_limits<double>::max_digits10;
  return withGuardDigits(arithmetic, std::max(0, Digits - arithmetic.model.precision()));
}

/// Gives `function` the value of a variable in these units, which `numberAt` makes of the method's
/// number unless it is a binary real. Both must outlive the result.
template <typename Function, typename NumberAt>
RealMapping mappingOf(const Arithmetic &arithmetic, const Units &units, const Function &function,
                      const NumberAt &numberAt) {
  if (!arithmetic.model.isDecimal() && units.empty())
    return RealMapping::ofBinary64([&](double x) { return function(Value::real(x)); });
  return [&](long double x) { return function(Unit{numberAt(x), units}.toValue()); };
}

Unit quantityOf(Machine &machine, const Value &expression) {
  return Unit::from(resultOf(machine, expression, Goal::Number));
}

/// Whether an error only says that a function has no real value at some point.
bool isOutsideDomain(const Error &error) {
  return error.code == ErrorCode::UndefinedResult || error.code == ErrorCode::InfiniteResult ||
         error.code == ErrorCode::Overflow || error.code == ErrorCode::BadArgumentValue ||
         error.code == ErrorCode::BadArgumentType || error.code == ErrorCode::PositiveUnderflow ||
         error.code == ErrorCode::NegativeUnderflow;
}

/// An expression as a function with real values.
class RealFormula {
public:
  RealFormula(Machine &machine, const Value &expression)
      : machine(machine), expression(expression) {
    if (nesting == MaxNesting)
      fail(ErrorCode::RecursionTooDeep, "∫ and ROOT nest at most 10,000 deep");
    ++nesting;
  }
  RealFormula(const RealFormula &) = delete;
  RealFormula &operator=(const RealFormula &) = delete;
  ~RealFormula() { --nesting; }

  /// A real number, with or without units. Undefined where it has no such value.
  Value evaluate() {
    stopIfInterrupted();
    try {
      Value quantity = resultOf(machine, expression, Goal::Number);
      if (quantity.is(kinds::RealNumber | Kind::Unit))
        return quantity;
      lastError = Error(ErrorCode::BadArgumentType);
    } catch (const Error &error) {
      if (!isOutsideDomain(error))
        throw;
      lastError = error;
    }
    discardTrace(machine);
    return {};
  }

  std::optional<Error> lastError;

private:
  /// Each level multiplies the evaluations, so only a recursion without end gets this deep.
  static constexpr size_t MaxNesting = 10'000;
  static inline thread_local size_t nesting = 0;

  Machine &machine;
  const Value &expression;
};

/// The power of two that brings a number of this binary exponent into the methods' range.
int64_t scaleFor(std::optional<int64_t> exponent) {
  return exponent && std::abs(*exponent) > MaxBinaryExponent / 2 ? *exponent : 0;
}

/// Maps the variable t of the integrator to x = origin + t·2^scale. That is x = t unless decimal
/// limits are too large, too small or too close for the integrator's numbers.
struct Axis {
  Axis(const Arithmetic &arithmetic, const Value &lower, const Value &upper)
      : numbers(forVariables(arithmetic)), model(modelOf(arithmetic)) {
    const auto isInfinite = [&](const Value &end) {
      // MAXR is how an HP program says infinity.
      return end.is(kinds::Decimal) ? isSaturated(arithmetic, end)
                                    : !(std::abs(toReal(end)) < std::numeric_limits<double>::max());
    };
    const std::optional<int64_t> largest =
        std::max(isInfinite(lower) ? std::nullopt : binaryExponent(lower),
                 isInfinite(upper) ? std::nullopt : binaryExponent(upper));
    if (arithmetic.model.isDecimal())
      scale = scaleFor(largest);
    if (exceedsBinary(arithmetic) && !isInfinite(lower) && !isInfinite(upper))
      if (const auto width = binaryExponent(numbers.subtract(upper, lower));
          width && largest && *width < *largest - 8)
        origin = lower;
    const auto toT = [&](const Value &end) {
      if (isInfinite(end))
        return toReal(end) * std::numeric_limits<long double>::infinity();
      return toLongDouble(origin ? numbers.subtract(end, *origin) : end, scale);
    };
    from = toT(lower);
    to = toT(upper);
    if (origin)
      model.smallest =
          std::max(model.smallest, 0x1p-76L * std::abs(toLongDouble(*origin, scale)) *
                                       std::pow(10.0L, 1 - arithmetic.model.precision()));
  }

  [[nodiscard]] Value at(long double t) const {
    const Value offset = fromLongDouble(numbers, t, scale);
    return origin ? numbers.add(*origin, offset) : offset;
  }

  Arithmetic numbers;
  RealModel model;
  std::optional<Value> origin;
  int64_t scale = 0;
  long double from = 0;
  long double to = 0;
};

/// The function has no guard digits, so the secant method goes on only while it gains.
Value refinedRoot(const Arithmetic &arithmetic, Value best,
                  const std::function<std::optional<Value>(const Value &)> &function) {
  constexpr int MaxSteps = 40;
  const Arithmetic wide = withGuardDigits(arithmetic);
  const auto isSmaller = [&](const Value &a, const Value &b) {
    return compareNumbers(wide.absolute(a), wide.absolute(b)) < 0;
  };
  Value other = arithmetic.multiply(best, arithmetic.real(1 + 1e-9));
  std::optional<Value> atBest = function(best);
  std::optional<Value> atOther = function(other);
  for (int step = 0; step < MaxSteps && atBest && atOther && compareNumbers(*atBest, *atOther) != 0;
       ++step) {
    const Value slope = wide.divide(wide.subtract(*atBest, *atOther), wide.subtract(best, other));
    const Value change = wide.divide(*atBest, slope);
    if (isSmaller(wide.multiply(best, wide.real(1e-6)), change))
      break;
    Value next = arithmetic.subtract(best, change);
    std::optional<Value> atNext = function(next);
    if (!atNext || !isSmaller(*atNext, *atBest))
      break;
    other = std::exchange(best, std::move(next));
    atOther = std::exchange(atBest, std::move(atNext));
  }
  return best;
}

} // namespace

Value numberOrNothing(Machine &machine, const Value &expression) {
  stopIfInterrupted();
  try {
    return resultOf(machine, expression, Goal::Number);
  } catch (const Error &error) {
    if (!isOutsideDomain(error))
      throw;
  }
  discardTrace(machine);
  return {};
}

double roundingErrorOf(const Arithmetic &arithmetic) {
  return static_cast<double>(modelOf(arithmetic).epsilon);
}

Value definiteIntegral(Machine &machine, const Value &from, const Value &to, const Value &integrand,
                       Symbol &variable) {
  const Arithmetic arithmetic = machine.arithmetic;
  const UnitArithmetic quantities{arithmetic};
  const Unit lower = quantityOf(machine, from);
  const Unit upper = quantities.convert(quantityOf(machine, to), lower.units);
  const Axis axis(arithmetic, lower.number, upper.number);
  if (std::isnan(axis.from) || std::isnan(axis.to))
    fail(ErrorCode::UndefinedResult, "a limit is not a number");

  RealFormula formula(machine, integrand);
  std::optional<Units> heightUnits;
  Magnitudes heights;
  int64_t heightScale = 0;
  bool hadValue = true;
  bool wasOutOfRange = false;
  LocalScope scope(machine);
  const auto heightOf = [&](const Unit &y) {
    if (!heightUnits)
      heightUnits = y.units;
    const Value number = quantities.convert(y, *heightUnits).number;
    const std::optional<int64_t> exponent = binaryExponent(number);
    heights.include(exponent);
    // Cut off at the largest number, a pole would seem to have a finite area.
    if (isSaturated(arithmetic, number))
      return NoValue;
    if (exponent && *exponent - heightScale > MaxBinaryExponent) {
      wasOutOfRange = true;
      return NoValue;
    }
    return toLongDouble(number, heightScale);
  };
  const auto numberAt = [&](long double t) { return axis.at(t); };
  const auto height = [&](Value x) -> long double {
    scope.set(variable, std::move(x));
    const Value y = formula.evaluate();
    hadValue = y.isDefined();
    if (y.is(Kind::Real) && heightScale == 0 && heightUnits && heightUnits->empty()) {
      heights.include(binaryExponent(y.asReal()));
      return y.asReal();
    }
    return hadValue ? heightOf(Unit::from(y)) : NoValue;
  };
  const auto measure = [&] {
    try {
      return integrate(mappingOf(arithmetic, lower.units, height, numberAt), axis.from, axis.to,
                       axis.model);
    } catch (const Error &error) {
      // The integrand's own error says more than that it has no value.
      if (error.code == ErrorCode::UndefinedResult && !hadValue)
        throw Error(*formula.lastError);
      throw;
    }
  };
  Integral integral;
  try {
    integral = measure();
  } catch (const Error &error) {
    if (error.code != ErrorCode::UndefinedResult || !wasOutOfRange)
      throw;
  }
  heightScale = scaleFor(heights.highest());
  if (heightScale != 0)
    integral = measure();

  const int64_t scale = axis.scale + heightScale;
  machine.store(machine.symbols.intern("IERR"), fromLongDouble(arithmetic, integral.error, scale));
  return Unit{fromLongDouble(arithmetic, integral.value, scale),
              heightUnits.value_or(Units()) * lower.units}
      .toValue();
}

Value rootOf(Machine &machine, const Value &function, Symbol &unknown,
             std::span<const Value> guesses) {
  const Arithmetic arithmetic = machine.arithmetic;
  Values numbers;
  Units units;
  for (const Value &each : guesses) {
    const Unit guess = quantityOf(machine, each);
    if (numbers.empty())
      units = guess.units;
    numbers.push_back(UnitArithmetic{arithmetic}.convert(guess, units).number);
  }
  const int64_t scale = arithmetic.model.isDecimal() ? scaleFor(Magnitudes(numbers).highest()) : 0;
  std::vector<long double> starts;
  for (const Value &number : numbers)
    starts.push_back(toLongDouble(number, scale));

  RealFormula formula(machine, function);
  const auto valueAt = [&](const Value &x) -> std::optional<Value> {
    machine.store(unknown, Unit{x, units}.toValue());
    const Value y = formula.evaluate();
    return y.isDefined() ? std::optional(Unit::from(y).number) : std::nullopt;
  };
  const Arithmetic variables = forVariables(arithmetic);
  std::optional<int64_t> heightScale;
  const auto numberAt = [&](long double x) { return fromLongDouble(variables, x, scale); };
  const auto residual = [&](Value x) -> long double {
    machine.store(unknown, std::move(x));
    const Value y = formula.evaluate();
    if (y.is(Kind::Real) && heightScale == 0)
      return y.asReal();
    if (!y.isDefined())
      return NoValue;
    const Value number = Unit::from(y).number;
    if (!heightScale)
      heightScale = scaleFor(binaryExponent(number));
    return toLongDouble(number, *heightScale);
  };
  try {
    Value number = fromLongDouble(
        arithmetic,
        findRoot(mappingOf(arithmetic, units, residual, numberAt), starts, modelOf(arithmetic)),
        scale);
    if (exceedsBinary(arithmetic))
      number = refinedRoot(arithmetic, number, valueAt);
    Value root = Unit{number, units}.toValue();
    machine.store(unknown, root);
    return root;
  } catch (const Error &) {
    machine.store(unknown, Unit{arithmetic.inexact(numbers[0]), units}.toValue());
    throw;
  }
}

} // namespace rpl
