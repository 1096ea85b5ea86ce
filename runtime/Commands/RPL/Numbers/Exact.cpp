// What commands do with integers and fractions in exact mode. One that has no overload here takes a
// fraction as a real.
#include "Families.h"
#include "rpl/Algebra/ExactFunctions.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/ScalarArithmetic.h"
#include "rpl/Object/Fractions.h"

namespace rpl {
namespace {

using Fraction = Arg<kinds::Fraction>;
using Rational = Arg<kinds::Rational>;
using RationalResult = Result<kinds::Rational>;
using ExactResult = Result<kinds::Rational | Kind::Algebraic>;
using Operation = Value (*)(const Value &, const Value &);

/// For a command that does with two integers what it does in any mode.
void extendToFractions(CommandTable &table, std::string_view name, Operation operation) {
  table.extend(name)
      .exactly([operation](Fraction a, Rational b) -> RationalResult { return operation(a, b); })
      .exactly([operation](Integer a, Fraction b) -> RationalResult { return operation(a, b); });
}

void extendToFractions(CommandTable &table, std::string_view name,
                       Value (*operation)(const Value &)) {
  table.extend(name).exactly([operation](Fraction a) -> RationalResult { return operation(a); });
}

void extendToRationals(CommandTable &table, std::string_view name, Operation operation) {
  table.extend(name).exactly(
      [operation](Rational a, Rational b) -> RationalResult { return operation(a, b); });
}

Value percentOf(const Value &total, const Value &part) {
  return rational::divide(rational::multiply(Value::integer(100), part), total);
}

void extendArithmetic(CommandTable &table) {
  extendToFractions(table, "+", rational::add);
  extendToFractions(table, "ADD", rational::add);
  extendToFractions(table, "-", rational::subtract);
  extendToFractions(table, "*", rational::multiply);
  extendToFractions(table, "MOD", rational::modulo);
  extendToFractions(table, "MIN", [](const Value &a, const Value &b) {
    return rational::compare(b, a) < 0 ? b : a;
  });
  extendToFractions(table, "MAX", [](const Value &a, const Value &b) {
    return rational::compare(b, a) > 0 ? b : a;
  });
  extendToRationals(table, "/", rational::divide);
  extendToRationals(table, "%", [](const Value &a, const Value &b) {
    return rational::divide(rational::multiply(a, b), Value::integer(100));
  });
  extendToRationals(table, "%T", percentOf);
  extendToRationals(table, "%CH", [](const Value &a, const Value &b) {
    return percentOf(a, rational::subtract(b, a));
  });
  table.extend("INV").exactly(
      [](Rational a) -> RationalResult { return rational::divide(Value::integer(1), a); });
  table.extend("^")
      .exactly([](Rational base, Integer exponent) -> RationalResult {
        return rational::power(base, exponent);
      })
      .exactly([](Environment &environment, Rational base, Fraction exponent) -> ExactResult {
        return ScalarArithmetic{environment}.power(base, exponent);
      });
}

void extendParts(CommandTable &table) {
  extendToFractions(table, "NEG", rational::negate);
  extendToFractions(table, "ABS", rational::absolute);
  extendToFractions(table, "SQ", [](const Value &a) { return rational::multiply(a, a); });
  extendToFractions(table, "SIGN", [](const Value &a) { return Value::integer(signOf(a)); });
  extendToFractions(table, "IP", rational::truncate);
  extendToFractions(table, "FLOOR", rational::floor);
  extendToFractions(table, "CEIL", rational::ceiling);
  extendToFractions(table, "FP",
                    [](const Value &a) { return rational::subtract(a, rational::truncate(a)); });
  extendToFractions(table, "RE", realPart);
  extendToFractions(table, "CONJ", realPart);
  extendToFractions(table, "IM", imaginaryPart);
}

Value complexOf(Environment &environment, const Value &re, const Value &im) {
  const ScalarArithmetic scalars{environment};
  return scalars.add(re, scalars.multiply(im, call(environment, "i", {})));
}

void extendComplex(CommandTable &table) {
  using Part = Arg<kinds::Rational | kinds::Symbolic>;
  table.extend("R→C").exactly(
      [](Environment &environment, Part re, Part im) -> Result<kinds::Scalar> {
        return complexOf(environment, re, im);
      },
      [](const Value *parts) {
        return !parts[0].is(kinds::Integer) || !parts[1].is(kinds::Integer);
      });
  table.extend("C→R").exactly([](Machine &machine, Arg<kinds::Fraction | kinds::Symbolic> number) {
    return std::tuple(machine.compute(machine.commands.get("RE"), {number}),
                      machine.compute(machine.commands.get("IM"), {number}));
  });
}

Value valueOrFormula(Environment &environment, const Command &command,
                     std::vector<Value> operands) {
  Value known = knownValue(environment, command, operands);
  return known.isDefined() ? known : makeAlgebraic(Value::command(command), std::move(operands));
}

void extendFunctions(CommandTable &table) {
  for (const char *name :
       {"√",    "LN",   "LOG",  "LNP1", "EXP",  "ALOG", "EXPM",  "SIN",   "COS",   "TAN",
        "ASIN", "ACOS", "ATAN", "SINH", "COSH", "TANH", "ASINH", "ACOSH", "ATANH", "ARG"})
    table.extend(name).exactly(
        [command = &table.get(name)](Environment &environment, Rational x) -> ExactResult {
          return valueOrFormula(environment, *command, {x.value});
        });
  table.extend("XROOT").exactly([command = &table.get("XROOT")](Environment &environment,
                                                                Rational y,
                                                                Rational x) -> ExactResult {
    return valueOrFormula(environment, *command, {y.value, x.value});
  });
}

void extendComparison(CommandTable &table, std::string_view name,
                      bool (*holds)(std::partial_ordering)) {
  table.extend(name)
      .on([holds](Fraction a, Rational b) { return holds(rational::compare(a, b)); })
      .on([holds](Integer a, Fraction b) { return holds(rational::compare(a, b)); });
}

/// Beside a real, a fraction counts as the real nearest to it, as it does in a subtraction.
template <bool Expected>
void extendEquality(CommandTable &table, std::string_view name) {
  const auto test = [](Environment &environment, const Value &fraction, const Value &real) {
    return std::is_eq(compareNumbers(approximated(environment.arithmetic, fraction), real)) ==
           Expected;
  };
  using Real = Arg<kinds::Real>;
  table.extend(name)
      .on([test](Environment &environment, Fraction a, Real b) { return test(environment, a, b); })
      .first()
      .on([test](Environment &environment, Real a, Fraction b) { return test(environment, b, a); })
      .first();
}

void extendTests(CommandTable &table) {
  extendComparison(table, "<", [](std::partial_ordering order) { return order < 0; });
  extendComparison(table, ">", [](std::partial_ordering order) { return order > 0; });
  extendComparison(table, "≤", [](std::partial_ordering order) { return order <= 0; });
  extendComparison(table, "≥", [](std::partial_ordering order) { return order >= 0; });
  extendEquality<true>(table, "==");
  extendEquality<false>(table, "≠");
}

void markCounts(CommandTable &table) {
  for (const char *name :
       {"==",   "≠",     "<",    ">",      "≤",      "≥",     "SAME",     "AND",   "OR",
        "XOR",  "NOT",   "FS?",  "FC?",    "FS?C",   "FC?C",  "ISPRIME?", "SIZE",  "POS",
        "NUM",  "DEPTH", "TYPE", "VTYPE",  "LIST→",  "ARRY→", "OBJ→",     "NDUPN", "SREPL",
        "RCWS", "RANK",  "NΣ",   "↑MATCH", "↓MATCH", "LININ", "PIX?",     "HAS?"})
    table.extend(name).givesCount();
}

} // namespace

void addExactOverloads(CommandTable &table) {
  if (!table.dialect().hasExactMode())
    return;
  extendArithmetic(table);
  extendParts(table);
  extendComplex(table);
  extendFunctions(table);
  extendTests(table);
  markCounts(table);
}

} // namespace rpl
