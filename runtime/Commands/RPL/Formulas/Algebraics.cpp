// Equations, and the commands that take an expression together with a variable in it. They
// evaluate one and the same object many times, so its code turns hot like any other.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/NumericalCalculus.h"
#include "rpl/CAS/Query.h"

namespace rpl {
namespace {

using Formula = Arg<OperandKinds | Kind::Program>;

Value numberOf(Machine &machine, const Value &expression) {
  return resultOf(machine, expression, Goal::Number);
}

Value equate(Machine &machine, Expression left, Expression right) {
  if (machine.wantsNumbers && machine.arithmetic.model.isBinary() &&
      left->is(kinds::MachineNumber) && right->is(kinds::MachineNumber))
    return machine.arithmetic.subtract(left, right);
  if (isEquation(left) || isEquation(right))
    fail(ErrorCode::BadArgumentType);
  return machine.wantsNumbers ? machine.compute(machine.commands.get("-"), {left, right})
                              : call(machine, "=", {left, right});
}

/// One term of a sum. A variable in it may hold an expression in the index.
Value termOf(Machine &machine, const Value &body) {
  const Goal goal = machine.wantsNumbers ? Goal::Number : Goal::Expression;
  Value term = resultOf(machine, body, goal);
  return term.is(kinds::Symbolic) ? resultOf(machine, term, goal) : std::move(term);
}

Value sumTerms(Machine &machine, Symbol &index, Value counter, const Value &last,
               const Value &body) {
  if (!counter.is(kinds::RealNumber) || !last.is(kinds::RealNumber))
    fail(ErrorCode::BadArgumentType);
  if (!(std::abs(toReal(counter)) < MaxExactInReal && std::abs(toReal(last)) < MaxExactInReal))
    fail(ErrorCode::BadArgumentValue, "the limits of a sum must be below 2^53");
  const Arithmetic &arithmetic = machine.arithmetic;
  LocalScope scope(machine);
  Value sum;
  for (; compareNumbers(counter, last) <= 0; counter = arithmetic.add(counter, Value::integer(1))) {
    stopIfInterrupted();
    scope.set(index, counter);
    const Value term = termOf(machine, body);
    if (sum.is(kinds::Number) && term.is(kinds::Number))
      sum = arithmetic.add(sum, term);
    else
      sum = sum.isDefined() ? machine.compute(machine.commands.get("+"), {sum, term}) : term;
  }
  return sum.isDefined() ? sum : Value::integer(0);
}

Value summation(Machine &machine, Symbol &index, Expression first, Expression last,
                Expression body) {
  Value start;
  Value end;
  if (machine.arithmetic.model.isExact() && last->is(kinds::Real) && std::isinf(toReal(last)))
    return cas::closedForm(machine, call(machine, "Σ", {Value::name(index), first, last, body}));
  const Value pending = orSymbolic(
      machine,
      [&] {
        start = numberOf(machine, first);
        end = numberOf(machine, last);
        return Value();
      },
      [&] {
        return substituteVariables(call(machine, "Σ", {Value::name(index), first, last, body}));
      });
  if (!pending.isDefined())
    return sumTerms(machine, index, start, end, body);
  return machine.arithmetic.model.isExact() ? cas::closedForm(machine, pending) : pending;
}

bool isExactLimit(const Value &limit) {
  return limit.is(kinds::Rational | kinds::Symbolic) ||
         (limit.is(kinds::Real) && std::isinf(toReal(limit)));
}

Value integration(Machine &machine, Expression from, Expression to, Formula integrand,
                  Symbol &variable) {
  const auto numerically = [&] { return definiteIntegral(machine, from, to, integrand, variable); };
  if (integrand->is(Kind::Program))
    return numerically();
  // As on an HP 49, a real among the limits asks for a number.
  if (machine.arithmetic.model.isExact() && isExactLimit(from) && isExactLimit(to))
    return cas::closedForm(machine,
                           call(machine, "∫", {from, to, integrand, Value::name(variable)}));
  return orSymbolic(machine, numerically, [&] {
    return substituteVariables(call(machine, "∫", {from, to, integrand, Value::name(variable)}));
  });
}

Value derivative(Machine &machine, Expression expression, Symbol &variable) {
  Value result;
  {
    // →NUM would make an error of names that are meant to stay.
    const NumericMode mode(machine, /*wantsNumbers=*/false);
    result = differentiate(machine, expression, variable);
  }
  return orSymbolic(
      machine, [&] { return resultOf(machine, result, Goal::Expression); },
      [&] { return substituteVariables(result); });
}

Value solve(Machine &machine, Formula equation, Symbol &unknown,
            Arg<OperandKinds | Kind::List> guess) {
  const Values given = listOrSingleton(guess).values();
  if (given.empty() || given.size() > 3)
    fail(ErrorCode::BadArgumentValue, "there are one to three guesses");
  const Value &function =
      isEquation(equation) ? differenceOfSides(machine.commands, equation) : equation.value;
  return rootOf(machine, function, unknown, given);
}

/// Names, each followed by its value, from an equation, a list of equations, or such a list.
List bindingsOf(const Value &object) {
  List bindings;
  for (const Value &item : listOrSingleton(object)) {
    if (isEquation(item))
      bindings.append(item.as<Algebraic>().operands);
    else
      bindings.push_back(item.is(Kind::Name) ? Value::name(item.asName()) : item);
  }
  bool isValid = bindings.size() % 2 == 0;
  for (size_t index = 0; index < bindings.size(); ++index)
    isValid &= bindings[index].is(index % 2 == 0 ? KindSet(Kind::Name) : OperandKinds);
  if (!isValid)
    fail(ErrorCode::BadArgumentValue, "each name needs one value");
  return bindings;
}

using Bindings = Arg<Kind::Algebraic | Kind::List>;

Value where(Machine &machine, Expression subject, Bindings given) {
  List bindings = bindingsOf(given);
  for (size_t index = 1; index < bindings.size(); index += 2)
    bindings.set(index, resultOf(machine, bindings[index], Goal::Expression));
  // The subject may be the name of an expression, whose names are to be replaced too.
  const bool isIndirect = subject->is(Kind::Name) && subject->asName().value.is(Kind::Algebraic);
  const Value expression = isIndirect ? subject->asName().value : subject.value;
  LocalScope scope(machine);
  for (size_t index = 0; index < bindings.size(); index += 2)
    scope.set(bindings[index].asName(), bindings[index + 1]);
  return resultOf(machine, expression, Goal::Expression);
}

void addCalculus(CommandTable &table) {
  table.add("Σ", "'name' first last term -> sum", "Sums a term over an index: 'Σ(k=1,n,k^2)'.")
      .on(summation)
      .primitive(Primitive::Summation)
      .holds({0, 3})
      .example("'Σ(k=1,100,k^2)' EVAL ==> 338350");
  table
      .add("∫", "from to integrand 'name' -> integral",
           "Integrates numerically, and stores the estimated error in IERR: '∫(0,1,X^2,X)'.")
      .on(integration)
      .holds({2, 3})
      .reserved()
      .example("0 1 'X^2' 'X' ∫ ==> 0.333333333333");
  table.add("∂", "expression 'name' -> derivative", "Differentiates symbolically: '∂X(X^2)'.")
      .on(derivative)
      .holds({0, 1})
      .reserved()
      .example("'X^3' 'X' ∂ ==> '3*X^2'");
  table
      .add("ROOT", "equation 'name' guess -> root",
           "Solves numerically, from a guess or a list of up to three, and stores the root.")
      .on(solve)
      .reserved()
      .example("'X^2=2' 'X' 1 ROOT ==> 1.41421356237");
}

} // namespace

void addAlgebraicCommands(CommandTable &table) {
  table.beginFamily("Algebraics");
  table.add("=", "a b -> 'a=b'", "Makes an equation. →NUM gives the difference of its sides.")
      .on(equate)
      .mapsOverLists()
      .reserved()
      .example("'X' 2 = ==> 'X=2'");
  addCalculus(table);
  table
      .add("SUBST", "expression 'name=value' -> expression", "Replaces a name, without evaluating.")
      .on([](Expression subject, Bindings given) -> Result<OperandKinds> {
        return substitute(subject, bindingsOf(given));
      })
      .example("'X^2+1' 'X=A+B' SUBST ==> '(A+B)^2+1'");
  table
      .add("|", "expression { name value … } -> result",
           "Evaluates with names given values: 'X*Y|(X=2)'.")
      .on(where)
      .holds({0, 1})
      .example("'X*Y+1' { X 2 } | ==> '2*Y+1'");
  table.add("STEQ", "equation ->", "Stores the current equation, the variable EQ.")
      .on([](Machine &machine, const Value &equation) {
        machine.store(machine.symbols.intern("EQ"), equation);
      })
      .reserved()
      .example("'X=1' STEQ EQ ==> 'X=1'");
  table.add("RCEQ", "-> equation", "Recalls the current equation.")
      .on([](Machine &machine) {
        const Value &equation = machine.symbols.intern("EQ").value;
        if (!equation.isDefined())
          fail(ErrorCode::NoCurrentEquation);
        return equation;
      })
      .reserved()
      .example("'X=1' STEQ RCEQ ==> 'X=1'");
}

} // namespace rpl
