#include "rpl/Numerics/FlatArithmetic.h"

#include "rpl/VM/Interrupt.h"

#include <functional>

namespace rpl::flat {
namespace {

using Payloads = Buffer<uint64_t>;

constexpr KindSet IntegerOperands = Kind::Int | Kind::IntArray;
constexpr KindSet FlatOperands = IntegerOperands | Kind::Real | Kind::RealArray;

/// The elements of a flat array, or one machine number at every index.
class Elements {
public:
  explicit Elements(const Array &array)
      : first(array.payloads().data()), areIntegers(array.kind() == Kind::IntArray) {
    assert(array.isFlat());
  }
  explicit Elements(const Value &operand)
      : number(operand.rawPayload()), areIntegers(operand.is(IntegerOperands)) {
    if (operand.is(kinds::Array))
      first = operand.as<Array>().payloads().data();
  }

  /// Wide enough for the sum or the product of two.
  [[nodiscard]] __int128_t integerAt(size_t index) const {
    return static_cast<int64_t>(payloadAt(index));
  }
  [[nodiscard]] double realAt(size_t index) const {
    return areIntegers ? static_cast<double>(static_cast<int64_t>(payloadAt(index)))
                       : std::bit_cast<double>(payloadAt(index));
  }

private:
  [[nodiscard]] uint64_t payloadAt(size_t index) const {
    return first != nullptr ? first[index] : number;
  }

  const uint64_t *first = nullptr;
  uint64_t number = 0;
  bool areIntegers;
};

bool holds(const NumberModel &model, __int128_t whole) {
  return whole <= model.wholeLimit() && whole >= -model.wholeLimit();
}

uint64_t payloadOf(double number) { return std::bit_cast<uint64_t>(number); }

/// The array of that kind with `payloadAt(index)` at each index, which may read the operands there.
template <typename Function>
Value generate(Kind kind, Value &left, Value &right, Function payloadAt) {
  for (Value *operand : {&left, &right}) {
    if (!operand->is(kind) || operand->isShared())
      continue;
    const std::span<uint64_t> payloads = operand->shared<Array>().editPayloads();
    for (size_t index = 0; index < payloads.size(); ++index)
      payloads[index] = payloadAt(index);
    return std::move(*operand);
  }
  const Shape shape = (left.is(kinds::Array) ? left : right).as<Array>().shape();
  Payloads payloads(shape.size(), 0);
  for (size_t index = 0; index < payloads.size(); ++index)
    payloads[index] = payloadAt(index);
  return Value::of(Array(shape, kind, std::move(payloads)));
}

template <typename Operation>
Value onReals(const NumberModel &model, Value &left, Value &right, Operation operation) {
  if (!model.isBinary() || !left.is(FlatOperands) || !right.is(FlatOperands))
    return {};
  return generate(Kind::RealArray, left, right,
                  [a = Elements(left), b = Elements(right), operation](size_t index) {
                    return payloadOf(operation(a.realAt(index), b.realAt(index)));
                  });
}

template <typename Operation>
Value combine(const NumberModel &model, Value &left, Value &right, Operation operation) {
  if (!left.is(IntegerOperands) || !right.is(IntegerOperands))
    return onReals(model, left, right, operation);
  const auto resultAt = [a = Elements(left), b = Elements(right), operation](size_t index) {
    return operation(a.integerAt(index), b.integerAt(index));
  };
  const size_t size = (left.is(kinds::Array) ? left : right).as<Array>().size();
  for (size_t index = 0; index < size; ++index)
    if (!holds(model, resultAt(index)))
      return {};
  return generate(Kind::IntArray, left, right,
                  [&](size_t index) { return static_cast<uint64_t>(resultAt(index)); });
}

bool areIntegers(const Array &left, const Array &right) {
  return left.kind() == Kind::IntArray && right.kind() == Kind::IntArray;
}

/// Adds a product to a sum. False if the model does not hold one of the two as an integer.
bool accumulate(const NumberModel &model, uint64_t &sum, __int128_t product) {
  const __int128_t next = static_cast<int64_t>(sum) + product;
  sum = static_cast<uint64_t>(next);
  return holds(model, product) && holds(model, next);
}

/// `step(sums, left index, right index)` adds one product to each sum of a row, or gives up. Each
/// sum takes its products in order, but going by rows is many times faster than sum by sum.
template <typename Step>
Value sumProducts(const Array &left, const Array &right, Shape shape, Kind kind, Step step) {
  const auto [rows, inner] = left.shape();
  const size_t columns = right.shape().isVector() ? 1 : right.shape().columns;
  Payloads sums(shape.size(), 0);
  for (size_t row = 0; row < rows; ++row) {
    stopIfInterrupted();
    uint64_t *line = sums.data() + row * columns;
    for (size_t place = 0; place < inner; ++place)
      if (!step(std::span(line, columns), row * inner + place, place * columns))
        return {};
  }
  return Value::of(Array(shape, kind, std::move(sums)));
}

Array withReals(const Array &integers) {
  const Elements elements(integers);
  Payloads payloads(integers.size(), 0);
  for (size_t index = 0; index < payloads.size(); ++index)
    payloads[index] = payloadOf(elements.realAt(index));
  return {integers.shape(), Kind::RealArray, std::move(payloads)};
}

} // namespace

Value add(const NumberModel &model, Value &left, Value &right) {
  return combine(model, left, right, std::plus());
}
Value subtract(const NumberModel &model, Value &left, Value &right) {
  return combine(model, left, right, std::minus());
}
Value multiply(const NumberModel &model, Value &left, Value &right) {
  return combine(model, left, right, std::multiplies());
}

Value divide(const NumberModel &model, Value &dividend, Value &divisor) {
  if (!divisor.is(kinds::MachineNumber) || isZero(divisor) ||
      (dividend.is(IntegerOperands) && divisor.is(IntegerOperands)))
    return {};
  return onReals(model, dividend, divisor, std::divides());
}

Value negate(const NumberModel &model, Value &array) {
  Value unused = Value::integer(0);
  return combine(model, array, unused, [](auto element, auto /*unused*/) { return -element; });
}

Value dot(const NumberModel &model, const Array &left, const Array &right) {
  if (!left.isFlat() || !right.isFlat())
    return {};
  const Elements a(left);
  const Elements b(right);
  if (areIntegers(left, right)) {
    uint64_t sum = 0;
    for (size_t index = 0; index < left.size(); ++index)
      if (!accumulate(model, sum, a.integerAt(index) * b.integerAt(index)))
        return {};
    return Value::adopt(Kind::Int, sum);
  }
  if (!model.isBinary())
    return {};
  double sum = a.realAt(0) * b.realAt(0);
  for (size_t index = 1; index < left.size(); ++index)
    sum += a.realAt(index) * b.realAt(index);
  return Value::real(sum);
}

Value cross(const NumberModel &model, const Array &left, const Array &right) {
  constexpr Shape InSpace{0, 3};
  const bool isWhole = areIntegers(left, right);
  // A missing third element is the integer 0, whose products with integers have no sign.
  if (left.shape() != InSpace || right.shape() != InSpace || !left.isFlat() || !right.isFlat() ||
      (!isWhole && !model.isBinary()))
    return {};
  const Elements a(left);
  const Elements b(right);
  Payloads payloads(InSpace.size(), 0);
  for (size_t axis = 0; axis < InSpace.size(); ++axis) {
    const size_t next = (axis + 1) % 3;
    const size_t last = (axis + 2) % 3;
    if (!isWhole)
      payloads[axis] = payloadOf(a.realAt(next) * b.realAt(last) - a.realAt(last) * b.realAt(next));
    else if (!accumulate(model, payloads[axis], a.integerAt(next) * b.integerAt(last)) ||
             !accumulate(model, payloads[axis], -a.integerAt(last) * b.integerAt(next)))
      return {};
  }
  return Value::of(Array(InSpace, isWhole ? Kind::IntArray : Kind::RealArray, std::move(payloads)));
}

Value product(const NumberModel &model, const Array &left, const Array &right, Shape shape) {
  if (!left.isFlat() || !right.isFlat())
    return {};
  const Elements a(left);
  if (areIntegers(left, right))
    return sumProducts(
        left, right, shape, Kind::IntArray,
        [&, b = Elements(right)](std::span<uint64_t> sums, size_t from, size_t start) {
          const __int128_t factor = a.integerAt(from);
          for (uint64_t &sum : sums)
            if (!accumulate(model, sum, factor * b.integerAt(start++)))
              return false;
          return true;
        });
  if (right.kind() == Kind::IntArray)
    return product(model, left, withReals(right), shape);
  const uint64_t *reals = right.payloads().data();
  return sumProducts(left, right, shape, Kind::RealArray,
                     [&](std::span<uint64_t> sums, size_t from, size_t start) {
                       const double factor = a.realAt(from);
                       for (uint64_t &sum : sums)
                         sum = payloadOf(std::bit_cast<double>(sum) +
                                         factor * std::bit_cast<double>(reals[start++]));
                       return true;
                     });
}

} // namespace rpl::flat
