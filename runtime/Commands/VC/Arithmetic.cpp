// Arithmetic on numbers and vectors, functions and tests.
#include "Families.h"
#include "rpl/Commands/RealFunctions.h"
#include "rpl/VM/Equality.h"

#include <numbers>

namespace rpl::vc {
namespace {

using Operation = Value (Arithmetic::*)(const Value &, const Value &) const;
using NumberResult = Result<kinds::RealNumber>;
using Vector = Arg<Kind::List>;

void requireSameLength(const List &left, const List &right) {
  if (left.size() != right.size())
    fail(ErrorCode::InvalidDimension, "the vectors differ in length");
}

template <typename Function>
Value mapped(const Value &vector, Function function) {
  requireNativeStack();
  List result;
  result.reserve(vector.as<List>().size());
  for (const Value &coordinate : vector.as<List>())
    result.push_back(function(coordinate));
  return Value::of(std::move(result));
}

Value onNumbers(Operation operation, const Value &left, const Value &right) {
  if (!left.is(kinds::RealNumber) || !right.is(kinds::RealNumber))
    fail(ErrorCode::BadArgumentType);
  return (TheDialect.arithmetic.*operation)(left, right);
}

/// A sum or a difference.
Value byCoordinate(Operation operation, const Value &left, const Value &right) {
  if (!left.is(Kind::List) || !right.is(Kind::List))
    return onNumbers(operation, left, right);
  requireSameLength(left.as<List>(), right.as<List>());
  size_t index = 0;
  return mapped(left, [&](const Value &own) {
    return byCoordinate(operation, own, right.as<List>()[index++]);
  });
}

/// A product with a number, or a quotient.
Value scaled(Operation operation, const Value &item, const Value &number) {
  if (!item.is(Kind::List))
    return onNumbers(operation, item, number);
  return mapped(item, [&](const Value &own) { return scaled(operation, own, number); });
}

/// The dot product. A vector of vectors is a matrix, by rows.
Value product(const Value &left, const Value &right) {
  const auto &factors = left.as<List>();
  if (!factors.empty() &&
      std::ranges::all_of(factors, [](const Value &row) { return row.is(Kind::List); }))
    return mapped(left, [&](const Value &row) { return product(row, right); });
  requireSameLength(factors, right.as<List>());
  Value sum = Value::integer(0);
  for (size_t index = 0; index < factors.size(); ++index) {
    Value term = scaled(&Arithmetic::multiply, right.as<List>()[index], factors[index]);
    sum = index == 0 ? std::move(term) : byCoordinate(&Arithmetic::add, sum, term);
  }
  return sum;
}

List crossProduct(const List &left, const List &right) {
  if (left.size() != 3 || right.size() != 3)
    fail(ErrorCode::InvalidDimension, "both vectors must have three coordinates");
  const auto minor = [&](size_t i, size_t j) {
    return onNumbers(&Arithmetic::subtract, onNumbers(&Arithmetic::multiply, left[i], right[j]),
                     onNumbers(&Arithmetic::multiply, left[j], right[i]));
  };
  return {minor(1, 2), minor(2, 0), minor(0, 1)};
}

CommandBuilder addOperator(CommandTable &table, std::string_view name, std::string_view help,
                           Operation operation, Primitive primitive) {
  return table.add(name, "a b -> c", help)
      .on([operation](RealNumber left, RealNumber right) -> NumberResult {
        return (TheDialect.arithmetic.*operation)(left, right);
      })
      .primitive(primitive);
}

bool holdsMachineNumbers(const Value &vector) {
  return vector.as<List>().itemKinds().within(kinds::MachineNumber);
}

/// An operand that nothing else holds takes the result, where no error can come halfway.
auto onVectors(Operation operation) {
  return [operation](Vector left, Vector right) -> Result<Kind::List> {
    if (!holdsMachineNumbers(left) || !holdsMachineNumbers(right))
      return byCoordinate(operation, left, right);
    const auto &first = left->as<List>();
    const auto &second = right->as<List>();
    requireSameLength(first, second);
    Value &result = left->isShared() ? right.value : left.value;
    List &coordinates = result.edit<List>();
    for (size_t index = 0; index < first.size(); ++index)
      coordinates.set(index, (TheDialect.arithmetic.*operation)(first[index], second[index]));
    return std::move(result);
  };
}

Result<Kind::List> scaledInPlace(Operation operation, Value &vector, const Value &number) {
  if (!holdsMachineNumbers(vector) || isZero(number))
    return scaled(operation, vector, number);
  auto &coordinates = vector.edit<List>();
  for (size_t index = 0; index < coordinates.size(); ++index)
    coordinates.set(index, (TheDialect.arithmetic.*operation)(coordinates[index], number));
  return std::move(vector);
}

auto onVectorAndNumber(Operation operation) {
  return [operation](Vector vector, RealNumber number) {
    return scaledInPlace(operation, vector.value, number);
  };
}

void addOperators(CommandTable &table) {
  addOperator(table, "+", "Adds numbers or vectors, or appends any item to a string.",
              &Arithmetic::add, Primitive::Add)
      .on(onVectors(&Arithmetic::add))
      .on([](Environment &environment, Arg<Kind::String> text,
             const Value &item) -> Result<Kind::String> {
        const String tail =
            item.is(Kind::String) ? item.as<String>() : String(toText(item, environment.modes));
        text->edit<String>().append(tail);
        return std::move(text.value);
      })
      .on([](Environment &environment, const Value &item, const String &tail) {
        String text(toText(item, environment.modes));
        text.append(tail);
        return text;
      });
  addOperator(table, "-", "Subtracts numbers or vectors.", &Arithmetic::subtract,
              Primitive::Subtract)
      .on(onVectors(&Arithmetic::subtract));
  addOperator(table, "*", "Multiplies numbers, scales a vector, or takes a dot product.",
              &Arithmetic::multiply, Primitive::Multiply)
      .on(onVectorAndNumber(&Arithmetic::multiply))
      .on([](RealNumber number, Vector vector) {
        return scaledInPlace(&Arithmetic::multiply, vector.value, number);
      })
      .on([](Vector left, Vector right) -> Result<kinds::RealNumber | Kind::List> {
        return product(left, right);
      });
  addOperator(table, "/", "Divides a number or a vector by a number.", &Arithmetic::divide,
              Primitive::Divide)
      .on(onVectorAndNumber(&Arithmetic::divide));
  addOperator(table, "mod", "Gives the remainder, with the divisor's sign.", &Arithmetic::modulo,
              Primitive::Modulo);
  table.add("^", "x y -> z", "Raises x to the power y, which must be whole if x is negative.")
      .on([](RealNumber base, RealNumber exponent) -> NumberResult {
        return realOnlyPower(TheDialect.arithmetic, base, exponent);
      })
      .primitive(Primitive::Power);
  table.add("cross", "u v -> w", "Takes the cross product of two vectors in space.", crossProduct);
}

void addFunctions(CommandTable &table) {
  table.add("floor", "x -> n", "Gives the largest integer that is not above the number.")
      .on([](RealNumber x) -> NumberResult { return roundedDown(TheDialect.arithmetic, x); })
      .primitive(Primitive::Floor);
  table.add("sqrt", "x -> y", "Takes the square root of a number that is not negative.")
      .on([](RealNumber x) { return realOnlySquareRoot(x); })
      .primitive(Primitive::SquareRoot);
  table.add("abs", "x -> y", "Takes the absolute value of a number.")
      .on([](RealNumber x) -> NumberResult { return TheDialect.arithmetic.absolute(x); })
      .primitive(Primitive::Absolute);
  table.add("neg", "x -> y", "Changes the sign of a number.")
      .on([](RealNumber x) -> NumberResult { return TheDialect.arithmetic.negate(x); })
      .primitive(Primitive::Negate);
  addRealOnlyFunction(table, "log", "Takes the natural logarithm.", naturalLogarithm).alias("ln");
  addElementaryFunctions(table);
  table.add("pi", "-> x", "Gives 3.14159…").constant(std::numbers::pi);
}

CommandBuilder addTest(CommandTable &table, std::string_view name, std::string_view help,
                       bool (*holds)(std::partial_ordering), Primitive primitive) {
  return table.add(name, "a b -> boolean", help)
      .on([holds](RealNumber a, RealNumber b) { return holds(compareNumbers(a, b)); })
      .on([holds](const String &a, const String &b) { return holds(a <=> b); })
      .primitive(primitive);
}

void addTests(CommandTable &table) {
  using Order = std::partial_ordering;
  using Comparable = Arg<Kind::List | Kind::Boolean>;
  table.beginFamily(TestFamily);
  addTest(table, "lt", "Tests a < b.", [](Order order) { return order < 0; }, Primitive::Less);
  addTest(
      table, "le", "Tests a ≤ b.", [](Order order) { return order <= 0; }, Primitive::LessOrEqual);
  addTest(table, "gt", "Tests a > b.", [](Order order) { return order > 0; }, Primitive::Greater);
  addTest(
      table, "ge", "Tests a ≥ b.", [](Order order) { return order >= 0; },
      Primitive::GreaterOrEqual);
  addTest(
      table, "eq", "Tests a = b.", [](Order order) { return order == 0; }, Primitive::Equal)
      .on([](Comparable a, Comparable b) { return areEqual(a, b, Likeness::Value); });
  addTest(
      table, "ne", "Tests a ≠ b.", [](Order order) { return order != 0; }, Primitive::NotEqual)
      .on([](Comparable a, Comparable b) { return !areEqual(a, b, Likeness::Value); });

  table.beginFamily(LogicFamily);
  addConnectives(table);
  table.add("not", "boolean -> boolean", "Tests whether it is false.")
      .on([](RealNumber a) { return isZero(a); })
      .primitive(Primitive::Not);

  table.addHidden(hidden::ToBoolean)
      .on([](Arg<Kind::Int> test) -> Result<Kind::Boolean> {
        return Value::boolean(test->asInt() != 0);
      })
      .primitive(Primitive::ToBoolean);
  table.addHidden(hidden::FromBoolean)
      .on([](const Value &truth) {
        if (!truth.is(Kind::Boolean))
          fail(ErrorCode::BadArgumentType, "expected true or false");
        return truth.asBoolean();
      })
      .primitive(Primitive::FromBoolean);
}

} // namespace

void addArithmetic(CommandTable &table) {
  table.beginFamily("Arithmetic");
  addOperators(table);
  addFunctions(table);
  addTests(table);
}

} // namespace rpl::vc
