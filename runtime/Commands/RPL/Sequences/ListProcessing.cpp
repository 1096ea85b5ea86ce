// Commands that run a function over the items of lists.
//
// As on the HP 48G, DOLIST, DOSUBS and SEQ leave each pass's results on the stack, where later
// passes can see them, and gather them at the end. If nothing was left, they make no list.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"
#include "Terms.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Object/Fractions.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/EvidentArguments.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Interrupt.h"

namespace rpl {
namespace {

/// A program that is a lone name takes as many as what the name holds.
int64_t argumentCountOf(const Value &function) {
  if (const auto count = evidentArgumentCount(function))
    return *count;
  const Value named = resolveFunction(function.as<Program>().words.front().object);
  const bool isLoneWord = named.is(Kind::Program) && named.as<Program>().words.size() == 1;
  return isLoneWord ? 1 : evidentArgumentCount(named).value_or(1);
}

List mapItems(Machine &machine, const List &items, const Value &function) {
  requireNativeStack();
  List results;
  results.reserve(items.size());
  for (const Value &item : items) {
    if (item.is(Kind::List)) {
      requireRoomToMap(item);
      results.push_back(Value::of(mapItems(machine, item.as<List>(), function)));
      continue;
    }
    const size_t depth = machine.stack.depth();
    machine.stack.push(item);
    machine.evaluate(function);
    moveResults(machine.stack, depth, results);
  }
  return results;
}

/// The lists are the top `count` objects.
void applyAcross(Machine &machine, int64_t count, const Value &function) {
  Stack &stack = machine.stack;
  if (count < 1)
    fail(ErrorCode::BadArgumentValue);
  const Values lists(topObjects(stack, count));
  for (const Value &list : lists) {
    if (!list.is(Kind::List))
      fail(ErrorCode::BadArgumentType);
    requireDimensions(list.as<List>().size() == lists[0].as<List>().size());
  }
  stack.drop(lists.size());
  const size_t depth = stack.depth();
  const size_t passes = lists[0].as<List>().size();
  for (size_t index = 0; index < passes; ++index) {
    stack.requireRoom(lists.size());
    for (const Value &list : lists)
      stack.push(list.as<List>()[index]);
    machine.evaluate(function);
  }
  gatherResults(stack, depth, passes);
}

void applyToWindows(Machine &machine, const List &list, int64_t width, const Value &function) {
  if (width < 1)
    fail(ErrorCode::BadArgumentValue);
  const int64_t passes = std::max<int64_t>(0, static_cast<int64_t>(list.size()) - width + 1);
  Symbol &number = machine.symbols.internPrivate(hidden::WindowNumber);
  LocalScope scope(machine);
  scope.set(number, {});
  scope.set(machine.symbols.internPrivate(hidden::WindowCount), Value::integer(passes));
  const size_t depth = machine.stack.depth();
  for (int64_t pass = 0; pass < passes; ++pass) {
    number.value = Value::integer(pass + 1);
    pushItems(machine.stack, list, pass, width);
    machine.evaluate(function);
  }
  gatherResults(machine.stack, depth, passes);
}

auto windowState(std::string_view name) {
  return [name](Machine &machine) {
    const Value &state = machine.symbols.internPrivate(name).value;
    if (!state.isDefined())
      fail(ErrorCode::UndefinedLocalName, "no DOSUBS is running");
    return state.asInt();
  };
}

void stream(Machine &machine, const List &list, const Value &function) {
  requireDimensions(!list.empty());
  machine.stack.push(list[0]);
  for (size_t index = 1; index < list.size(); ++index) {
    machine.stack.push(list[index]);
    machine.evaluate(function);
  }
}

Array tabulate(Machine &machine, RealNumber rows, RealNumber columns, Applicable function) {
  const Shape shape = toShape({rows.value, columns.value});
  const Value program = resolveFunction(function);
  return generateMatrix(shape.rows, shape.columns, [&](int64_t row, int64_t column) {
    machine.stack.push(Value::integer(row + 1));
    machine.stack.push(Value::integer(column + 1));
    machine.evaluate(program);
    machine.stack.require(1);
    return machine.stack.pop();
  });
}

using Bound = Arg<kinds::RealNumber | kinds::Symbolic>;
using ExactBound = Arg<kinds::Rational>;

bool hasFractionAsBound(const Value *arguments) {
  return kindsIn({arguments + 2, 3}).overlaps(kinds::Fraction);
}

void exactSequence(Machine &machine, const Value &term, Symbol &index, ExactBound from,
                   ExactBound to, ExactBound by) {
  if (isZero(by))
    fail(ErrorCode::BadArgumentValue, "the sequence would never end");
  const Value steps = rational::floor(rational::divide(rational::subtract(to, from), by));
  if (toReal(steps) > Stack::MaxDepth)
    fail(ErrorCode::InsufficientMemory);
  const size_t depth = machine.stack.depth();
  LocalScope scope(machine);
  scope.set(index, from);
  const int64_t count = signOf(steps) < 0 ? 1 : steps.asInt() + 1;
  for (int64_t done = 1; done <= count; ++done) {
    machine.evaluate(term);
    index.value = rational::add(from, rational::multiply(Value::integer(done), by));
  }
  gatherResults(machine.stack, depth, 1);
}

void sequence(Machine &machine, const Value &term, Symbol &index, Bound from, Bound to, Bound by) {
  const List bounds = evaluateToReals(machine, {from.value, to.value, by.value});
  if (bounds.size() != 3)
    fail(ErrorCode::BadArgumentValue);
  const int64_t count = countTerms(machine.arithmetic, bounds[0], bounds[1], bounds[2]);
  const size_t depth = machine.stack.depth();
  LocalScope scope(machine);
  scope.set(index, bounds[0]);
  for (int64_t done = 1; done <= count; ++done) {
    machine.evaluate(term);
    index.value = valueAfter(machine.arithmetic, bounds[0], bounds[2], done);
  }
  gatherResults(machine.stack, depth, 1);
}

void addApplications(CommandTable &table) {
  table
      .add("MAP", "list|array program -> list|array",
           "Applies a program to each item, at any depth.")
      .on([](Machine &machine, const List &list, Applicable function) {
        return mapItems(machine, list, resolveFunction(function));
      })
      .on([](Machine &machine, const Array &array, Applicable function) {
        const List results = mapItems(machine, List(elementsOf(array)), resolveFunction(function));
        requireDimensions(results.size() == array.size());
        return makeArray(array.shape(), results.values());
      })
      .example("{ 1 2 3 } « SQ » MAP ==> { 1 4 9 }");
  table
      .add("DOLIST", "list1 … listn n program -> list",
           "Applies a program to the items of n lists in step. An evident n may be left out.")
      .leavesVarying()
      .on([](Machine &machine, int64_t count, Applicable function) {
        applyAcross(machine, count, resolveFunction(function));
      })
      .on([](Machine &machine, Arg<Kind::List> last, Applicable function) {
        machine.stack.push(last);
        applyAcross(machine, argumentCountOf(resolveFunction(function)), resolveFunction(function));
      })
      .example("{ 1 2 } { 10 20 } 2 « + » DOLIST ==> { 11 22 }");
  table
      .add("DOSUBS", "list n program -> list",
           "Applies a program to each run of n neighbouring items. An evident n may be left out.")
      .on([](Machine &machine, const List &list, int64_t width, Applicable function) {
        applyToWindows(machine, list, width, resolveFunction(function));
      })
      .on([](Machine &machine, const List &list, Applicable function) {
        applyToWindows(machine, list, argumentCountOf(resolveFunction(function)),
                       resolveFunction(function));
      })
      .first()
      .example("{ 1 2 3 } 2 « + » DOSUBS ==> { 3 5 }");
  table.add("LCXM", "rows columns program -> matrix", "Makes a matrix from a function of i and j.")
      .on(tabulate)
      .example("2 2 « 10 * + » LCXM ==> [[ 11 21 ] [ 12 22 ]]");
  table.add("NSUB", "-> n", "Gives the number of the pass that DOSUBS is making.")
      .on(windowState(hidden::WindowNumber))
      .primitive(Primitive::WindowNumber)
      .example("{ 7 7 } 1 « NSUB * » DOSUBS ==> { 7 14 }");
  table.add("ENDSUB", "-> n", "Gives the number of passes that DOSUBS makes.")
      .on(windowState(hidden::WindowCount))
      .primitive(Primitive::WindowCount)
      .example("{ 2 4 } 1 « ENDSUB / » DOSUBS ==> { 1 2 }");
  table.add("STREAM", "list program -> result", "Combines the items from left to right.")
      .leaves(1)
      .on([](Machine &machine, const List &list, Applicable function) {
        stream(machine, list, resolveFunction(function));
      })
      .example("{ 2 3 4 } « * » STREAM ==> 24");
  table
      .add("SEQ", "term name start end step -> list",
           "Lists the values of a term while a name counts from start to end.", sequence)
      .exactly(exactSequence, hasFractionAsBound)
      .leaves(1)
      .example("'k^2' 'k' 1 4 1 SEQ ==> { 1 4 9 16 }");
}

/// `command` on anything, without the detour through the stack for numbers.
struct Operator {
  const Command *command;
  Value (Arithmetic::*onNumbers)(const Value &, const Value &) const;

  Value apply(Machine &machine, Value left, const Value &right) const {
    if (left.is(kinds::Number) && right.is(kinds::Number))
      return (machine.arithmetic.*onNumbers)(left, right);
    stopIfInterrupted();
    // Handing over the only reference lets a string or a list grow in place.
    machine.stack.push(std::move(left));
    machine.stack.push(right);
    machine.execute(*command);
    return machine.stack.pop();
  }
};

auto folding(Operator combine) {
  return [combine](Machine &machine, const List &list) {
    requireDimensions(!list.empty());
    Value total = list[0];
    for (size_t index = 1; index < list.size(); ++index)
      total = combine.apply(machine, std::move(total), list[index]);
    return total;
  };
}

bool holdsRealNumbers(const Value *arguments) { return holdsOnlyReals(arguments[0].as<List>()); }

Result<kinds::RealNumber> sumOfNumbers(Environment &environment, const List &list) {
  requireDimensions(!list.empty());
  const Arithmetic &arithmetic = environment.arithmetic;
  const std::span<const uint64_t> payloads = list.payloads();
  Value total = list[0];
  size_t index = 1;
  if (list.isFlat(Kind::Int)) {
    int64_t sum = total.asInt();
    for (int64_t next = 0;
         index < payloads.size() &&
         !__builtin_add_overflow(sum, static_cast<int64_t>(payloads[index]), &next) &&
         arithmetic.model.holds(next);
         ++index)
      sum = next;
    total = Value::integer(sum);
  } else if (list.isFlat(Kind::Real) && arithmetic.model.isBinary()) {
    double sum = total.asReal();
    for (; index < payloads.size(); ++index)
      sum += std::bit_cast<double>(payloads[index]);
    total = Value::real(sum);
  }
  for (; index < list.size(); ++index)
    total = arithmetic.add(total, list[index]);
  return total;
}

Result<kinds::RealNumber> productOfNumbers(Environment &environment, const List &list) {
  requireDimensions(!list.empty());
  Value total = list[0];
  for (size_t index = 1; index < list.size(); ++index)
    total = environment.arithmetic.multiply(total, list[index]);
  return total;
}

void addTotals(CommandTable &table) {
  table.add("ΣLIST", "list -> sum", "Adds up the items.")
      .on(sumOfNumbers)
      .when(holdsRealNumbers)
      .on(folding({&table.get("+"), &Arithmetic::add}))
      .example("{ 1 2 3 } ΣLIST ==> 6");
  table.add("ΠLIST", "list -> product", "Multiplies the items together.")
      .on(productOfNumbers)
      .when(holdsRealNumbers)
      .on(folding({&table.get("*"), &Arithmetic::multiply}))
      .example("{ 2 3 4 } ΠLIST ==> 24");
  table.add("ΔLIST", "list -> list", "Lists the differences between neighbouring items.")
      .on([minus = Operator{&table.get("-"), &Arithmetic::subtract}](Machine &machine,
                                                                     const List &list) {
        requireDimensions(!list.empty());
        List differences;
        for (size_t index = 1; index < list.size(); ++index)
          differences.push_back(minus.apply(machine, list[index], list[index - 1]));
        return differences;
      })
      .example("{ 1 4 9 } ΔLIST ==> { 3 5 }");
}

} // namespace

Value resolveFunction(const Value &function) {
  if (!function.is(Kind::Name))
    return function;
  const Symbol &name = function.asName();
  if (!name.value.isDefined() && name.fallback != nullptr)
    return Value::command(*name.fallback);
  return Machine::recall(name);
}

void addListProcessingCommands(CommandTable &table) {
  table.beginFamily("Lists");
  addApplications(table);
  addTotals(table);
}

} // namespace rpl
