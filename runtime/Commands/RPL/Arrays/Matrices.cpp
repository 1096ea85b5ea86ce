// Arithmetic on arrays, and the commands of linear algebra.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Eigenvalues.h"
#include "rpl/Numerics/LinearAlgebra.h"

namespace rpl {
namespace {

using Operation = Value (Arithmetic::*)(const Value &, const Value &) const;

auto elementwise(Operation operation) {
  return [operation](Environment &environment, const Array &a, const Array &b) {
    requireDimensions(a.shape() == b.shape());
    return generateArray(a.shape(), [&](size_t index) {
      return (environment.arithmetic.*operation)(a[index], b[index]);
    });
  };
}

auto withNumber(Operation operation) {
  return [operation](Environment &environment, const Array &array, Number number) {
    return mapArray(array, [&](const Value &element) {
      return (environment.arithmetic.*operation)(element, number);
    });
  };
}

std::vector<double> toReals(const Array &array) {
  std::vector<double> reals(array.size());
  for (size_t index = 0; index < reals.size(); ++index)
    reals[index] = toReal(array[index]);
  return reals;
}

/// The same sums in the same order as the general product, but many times faster.
Array multiplyReals(const Array &a, const Array &b, Shape shape, size_t columns) {
  const std::vector<double> left = toReals(a);
  const std::vector<double> right = toReals(b);
  const size_t inner = a.shape().columns;
  Buffer<double> product(shape.size(), 0.0);
  for (size_t row = 0; row < a.shape().rows; ++row) {
    stopIfInterrupted();
    for (size_t step = 0; step < inner; ++step) {
      const double factor = left[row * inner + step];
      for (size_t column = 0; column < columns; ++column)
        product[row * columns + column] += factor * right[step * columns + column];
    }
  }
  return generateArray(shape, [&](size_t index) { return Value::real(product[index]); });
}

/// The length of a column, which a vector on the right-hand side is.
size_t height(const Array &array) {
  return array.shape().isVector() ? array.size() : array.shape().rows;
}

Array product(const Arithmetic &arithmetic, const Array &a, const Array &b) {
  const auto [rows, inner] = matrixShape(a);
  requireDimensions(height(b) == inner);
  const size_t columns = b.size() / inner;
  const Shape shape = b.shape().isVector() ? Shape{0, rows} : Shape{rows, columns};
  if (const KindSet both = a.kind() | b.kind();
      both.overlaps(Kind::RealArray) && !both.overlaps(Kind::BoxedArray))
    return multiplyReals(a, b, shape, columns);
  const Arithmetic wide = withGuardDigits(arithmetic);
  return generateArray(shape, [&](size_t index) {
    stopIfInterrupted();
    const Value sum = sumOf(wide, a.shape().columns, [&](size_t step) {
      return wide.multiply(a.at(index / columns, step), b[step * columns + index % columns]);
    });
    return withoutGuardDigits(arithmetic, sum);
  });
}

Array multiply(Environment &environment, const Array &a, const Array &b) {
  return product(environment.arithmetic, a, b);
}

Array divide(Environment &environment, const Array &right, const Array &square) {
  requireDimensions(height(right) == squareOrder(square));
  return solveSystem(environment.arithmetic, square, right);
}

Array invert(Environment &environment, const Array &square) {
  return divide(environment, identityMatrix(squareOrder(square)), square);
}

uint64_t widestInteger(const Array &array) {
  uint64_t bits = 0;
  for (size_t index = 0; index < array.size(); ++index)
    if (const Value element = array[index]; element.is(Kind::BigInt))
      bits = std::max<uint64_t>(bits, element.as<BigInt>().bitCount());
  return bits;
}

Array power(Environment &environment, const Array &square, RealNumber exponent) {
  const std::optional<int64_t> count = toWhole(exponent).absolute().toInt();
  if (!count)
    fail(ErrorCode::BadArgumentValue);
  Array result = identityMatrix(squareOrder(square));
  Array base = toReal(exponent) < 0 ? invert(environment, square) : square;
  for (int64_t rest = *count; rest != 0; rest /= 2) {
    if (rest % 2 != 0)
      result = multiply(environment, result, base);
    if (rest == 1)
      break;
    const uint64_t bitsBefore = widestInteger(base);
    base = multiply(environment, base, base);
    // Elements that grow as fast as they can would take minutes to reach the limit.
    if (const uint64_t bits = widestInteger(base);
        bits > 4096 && bits + 64 > 2 * bitsBefore &&
        static_cast<uint64_t>(rest / 4) > BigInt::MaxBits / bits)
      fail(ErrorCode::InsufficientMemory, "the elements would have more than 2^28 bits");
  }
  return result;
}

double frobeniusNorm(const Array &array) {
  // Extended precision has room for the square of any real.
  long double sum = 0;
  for (size_t index = 0; index < array.size(); ++index) {
    const auto [re, im] = toComplex(array[index]);
    sum += static_cast<long double>(re) * re + static_cast<long double>(im) * im;
  }
  return static_cast<double>(std::sqrt(sum));
}

RealResult decimalNorm(Environment &environment, const Array &array) {
  const Arithmetic wide = withGuardDigits(environment.arithmetic);
  return environment.arithmetic.squareRoot(sumOf(wide, array.size(), [&](size_t index) {
    return realPart(wide.multiply(array[index], conjugate(array[index])));
  }));
}

void extendOperators(CommandTable &table) {
  table.extend("+").on(elementwise(&Arithmetic::add));
  table.extend("-").on(elementwise(&Arithmetic::subtract));
  table.extend("*")
      .on(multiply)
      .on(withNumber(&Arithmetic::multiply))
      .on([](Environment &environment, Number number, const Array &array) {
        return withNumber(&Arithmetic::multiply)(environment, array, number);
      });
  table.extend("/").on(divide).on(withNumber(&Arithmetic::divide));
  table.extend("^").on(power);
  table.extend("INV").on(invert);
  table.extend("ABS").on(frobeniusNorm).inDecimal(decimalNorm);
  table.extend("SQ").on([](Environment &environment, const Array &array) {
    return multiply(environment, array, array);
  });
  table.extend("NEG").on([](Environment &environment, const Array &array) {
    return mapArray(array, [&](const Value &x) { return environment.arithmetic.negate(x); });
  });
}

Array cross(Environment &environment, const Array &first, const Array &second) {
  const auto inSpace = [](const Array &vector) {
    requireDimensions(vector.size() == 2 || vector.size() == 3);
    List elements = vectorElements(vector);
    elements.resize(3, Value::integer(0));
    return elements;
  };
  const List a = inSpace(first);
  const List b = inSpace(second);
  const Arithmetic &arithmetic = environment.arithmetic;
  return generateArray({0, 3}, [&](size_t axis) {
    const size_t next = (axis + 1) % 3;
    const size_t last = (axis + 2) % 3;
    return arithmetic.subtract(arithmetic.multiply(a[next], b[last]),
                               arithmetic.multiply(a[last], b[next]));
  });
}

/// The largest sum of absolute values among the runs of `length` elements.
RealResult largestSum(const Arithmetic &arithmetic, const Array &array, size_t length) {
  Value largest;
  for (size_t start = 0; start < array.size(); start += length) {
    const Value sum = sumOf(arithmetic, length, [&](size_t index) {
      return arithmetic.absolute(array[start + index]);
    });
    if (start == 0 || compareNumbers(sum, largest) > 0)
      largest = sum;
  }
  return largest;
}

RealResult rowNorm(Environment &environment, const Array &array) {
  return largestSum(environment.arithmetic, array, array.size() / height(array));
}

RealResult largestColumnSum(const Arithmetic &arithmetic, const Array &array) {
  return largestSum(arithmetic, array.shape().isVector() ? array : transpose(array), height(array));
}

RealResult columnNorm(Environment &environment, const Array &array) {
  return largestColumnSum(environment.arithmetic, array);
}

Result<Kind::Real> conditionNumber(Environment &environment, const Array &square) {
  const Array identity = identityMatrix(squareOrder(square));
  const Arithmetic wide = withGuardDigits(environment.arithmetic);
  const Array inverse = solveSystem(wide, square, identity);
  return environment.arithmetic.multiply(wide.inexact(largestColumnSum(wide, square).value),
                                         largestColumnSum(wide, inverse).value);
}

void addProducts(CommandTable &table) {
  table.add("DOT", "a b -> x", "Sums the products of matching elements.")
      .on([](Environment &environment, const Array &a, const Array &b) -> NumberResult {
        requireDimensions(a.shape() == b.shape());
        const Arithmetic wide = withGuardDigits(environment.arithmetic);
        const auto product = [&](size_t index) { return wide.multiply(a[index], b[index]); };
        return withoutGuardDigits(environment.arithmetic, sumOf(wide, a.size(), product));
      })
      .mapsOverLists()
      .reserved()
      .example("[ 1 2 3 ] [ 4 5 6 ] DOT ==> 32");
  table.add("CROSS", "a b -> c", "Gives the cross product of vectors of 2 or 3 elements.", cross)
      .mapsOverLists()
      .reserved()
      .example("[ 1 0 0 ] [ 0 1 0 ] CROSS ==> [ 0 0 1 ]");
  table.add("HADAMARD", "a b -> c", "Multiplies matching elements.")
      .on(elementwise(&Arithmetic::multiply))
      .example("[ 1 2 ] [ 3 4 ] HADAMARD ==> [ 3 8 ]");
  table.add("RSD", "b a x -> r", "Gives the residual b - a·x.")
      .on([](Environment &environment, const Array &b, const Array &a, const Array &x) {
        return elementwise(&Arithmetic::subtract)(environment, b, multiply(environment, a, x));
      })
      .reserved()
      .example("[ 5 12 ] [[ 1 2 ] [ 3 4 ]] [ 1 2 ] RSD ==> [ 0 1 ]");
}

void addMeasures(CommandTable &table) {
  table.add("RNRM", "array -> x", "Gives the largest sum of absolute values in a row.", rowNorm)
      .reserved()
      .example("[[ 1 -2 ] [ 3 4 ]] RNRM ==> 7");
  table
      .add("CNRM", "array -> x", "Gives the largest sum of absolute values in a column.",
           columnNorm)
      .reserved()
      .example("[[ 1 -2 ] [ 3 4 ]] CNRM ==> 6");
  table.add("COND", "matrix -> x", "Gives the condition number in the column norm.")
      .on(conditionNumber)
      .example("[[ 1 2 ] [ 3 4 ]] COND ==> 21.");
  table.add("TRACE", "matrix -> x", "Sums the diagonal of a square matrix.")
      .on([](Environment &environment, const Array &square) -> NumberResult {
        return sumOf(environment.arithmetic, squareOrder(square),
                     [&](size_t index) { return square.at(index, index); });
      })
      .example("[[ 1 2 ] [ 3 4 ]] TRACE ==> 5");
  table.add("DET", "matrix -> x", "Gives the determinant.")
      .on([](Environment &environment, const Array &square) -> NumberResult {
        squareOrder(square);
        return determinantOf(environment.arithmetic, square);
      })
      .mapsOverLists()
      .reserved()
      .example("[[ 1 2 ] [ 3 4 ]] DET ==> -2");
  table.add("RANK", "matrix -> n", "Counts the independent rows.")
      .on([](Environment &environment, const Array &matrix) {
        matrixShape(matrix);
        return static_cast<int64_t>(rankOf(environment.arithmetic, matrix));
      })
      .example("[[ 1 2 ] [ 2 4 ]] RANK ==> 1");
}

void addSolvers(CommandTable &table) {
  table.add("RREF", "matrix -> matrix", "Gives the reduced row echelon form.")
      .on([](Environment &environment, const Array &matrix) {
        matrixShape(matrix);
        return reducedRowsOf(environment.arithmetic, matrix);
      })
      .example("[[ 1 2 5 ] [ 3 4 11 ]] RREF ==> [[ 1 0 1 ] [ 0 1 2 ]]");
  table.add("LSQ", "b a -> x", "Gives the shortest x that brings a·x closest to b.")
      .on([](Environment &environment, const Array &right, const Array &matrix) {
        requireDimensions(height(right) == matrixShape(matrix).rows);
        return leastSquaresOf(environment.arithmetic, matrix, right);
      })
      .example("[ 1 2 6 ] [[ 1 ] [ 1 ] [ 1 ]] LSQ ==> [ 3. ]");
  table.add("EGVL", "matrix -> values", "Gives the eigenvalues.")
      .on([](Environment &environment, const Array &square) {
        return eigenvaluesOf(environment.arithmetic, square);
      })
      .example("[[ 2 1 ] [ 0 3 ]] EGVL ==> [ 2. 3. ]");
  table.add("EGV", "matrix -> vectors values", "Gives the eigenvectors, as columns, and values.")
      .on([](Environment &environment, const Array &square) {
        return eigensystemOf(environment.arithmetic, square);
      })
      .example("[[ 2 1 ] [ 0 3 ]] EGV ==> [[ 1. 1. ] [ 0. 1. ]] ;; [ 2. 3. ]");
}

} // namespace

void addMatrixCommands(CommandTable &table) {
  table.beginFamily("Arrays");
  extendOperators(table);
  addProducts(table);
  addMeasures(table);
  addSolvers(table);
}

} // namespace rpl
