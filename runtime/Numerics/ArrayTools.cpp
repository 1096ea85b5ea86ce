#include "rpl/Numerics/ArrayTools.h"

#include "rpl/Object/Tagged.h"

namespace rpl {
namespace {

/// Keeps every digit of a decimal.
constexpr Arithmetic Lossless{.model = NumberModel::decimal(NumberModel::MaxPrecision)};

} // namespace

void requireDimensions(bool fit) {
  if (!fit)
    fail(ErrorCode::InvalidDimension);
}

Shape matrixShape(const Array &array) {
  requireDimensions(!array.shape().isVector());
  return array.shape();
}

size_t squareOrder(const Array &array) {
  requireDimensions(array.shape().rows == array.shape().columns);
  return array.shape().rows;
}

Array makeArray(Shape shape, std::span<const Value> elements) {
  requireDimensions(!elements.empty());
  KindSet found;
  for (const Value &element : elements)
    found |= element.kind();
  if (found.overlaps(Kind::Tagged))
    return generateArray(shape, [&](size_t index) { return untagged(elements[index]); });
  if (!found.within(kinds::Number))
    fail(ErrorCode::BadArgumentType, "an array holds only numbers");
  if (found.overlaps(kinds::Complex) && !found.isSingle()) {
    const Arithmetic arithmetic = found.overlaps(Kind::DecimalComplex) ? Lossless : Arithmetic();
    return generateArray(shape, [&](size_t index) {
      return arithmetic.complex(realPart(elements[index]), imaginaryPart(elements[index]));
    });
  }
  return {shape, elements};
}

List elementsOf(const Array &array) {
  List elements;
  elements.reserve(array.size());
  for (size_t index = 0; index < array.size(); ++index)
    elements.push_back(array[index]);
  return elements;
}

Array identityMatrix(size_t order) {
  Array matrix({order, order}, Value::integer(0));
  for (size_t index = 0; index < order; ++index)
    matrix.putWord(index * order + index, 1);
  return matrix;
}

List vectorElements(const Array &vector) {
  requireDimensions(vector.shape().isVector());
  return elementsOf(vector);
}

bool holdsComplex(const Array &array) {
  return array.kind() == Kind::BoxedArray &&
         std::ranges::any_of(elementsOf(array),
                             [](const Value &x) { return x.is(kinds::Complex); });
}

Array toComplexArray(const Arithmetic &arithmetic, const Array &array) {
  List elements = elementsOf(array);
  for (Value &element : elements)
    if (element.is(kinds::RealNumber))
      element = arithmetic.complex(element, Value::integer(0));
  return {array.shape(), elements};
}

Array transpose(const Array &matrix) {
  const auto [rows, columns] = matrixShape(matrix);
  return generateMatrix(columns, rows,
                        [&](size_t row, size_t column) { return matrix.at(column, row); });
}

Value conjugate(const Value &number) {
  if (number.is(Kind::DecimalComplex))
    return Lossless.complex(realPart(number), Lossless.negate(imaginaryPart(number)));
  if (!number.is(Kind::Complex))
    return number;
  return Value::of(Complex{number.as<Complex>().re, -number.as<Complex>().im});
}

} // namespace rpl
