// Factors of a matrix. Those by elimination are worked out in the arithmetic of the dialect.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/ScalarArithmetic.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Decompositions.h"
#include "rpl/Numerics/Eigenvalues.h"

#include <numeric>

namespace rpl {
namespace {

/// A square matrix of numbers that is worked on in place.
struct Square {
  explicit Square(const Array &matrix) : order(squareOrder(matrix)), elements(elementsOf(matrix)) {
    if (!std::ranges::all_of(
            elements, [](const Value &each) { return each.is(kinds::Number | kinds::Fraction); }))
      fail(ErrorCode::BadArgumentType);
  }

  Value &at(size_t row, size_t column) { return elements[row * order + column]; }

  size_t order;
  Values elements;
};

size_t pivotRow(const Arithmetic &arithmetic, Square &square, size_t column) {
  size_t best = column;
  for (size_t row = column + 1; row < square.order; ++row)
    if (compareNumbers(arithmetic.absolute(square.at(row, column)),
                       arithmetic.absolute(square.at(best, column))) > 0)
      best = row;
  return best;
}

/// Takes from the rows and columns beyond `step` what the factors' row and column `step` explain.
void eliminate(const Arithmetic &arithmetic, Square &square, size_t step) {
  stopIfInterrupted();
  for (size_t row = step + 1; row < square.order; ++row)
    for (size_t column = step + 1; column < square.order; ++column)
      square.at(row, column) =
          arithmetic.subtract(square.at(row, column),
                              arithmetic.multiply(square.at(row, step), square.at(step, column)));
}

/// Crout's form, in which the upper factor has the diagonal of ones.
std::tuple<Array, Array, Array> lowerAndUpper(Environment &environment, const Array &matrix) {
  const Arithmetic &arithmetic = environment.arithmetic;
  Square square(matrix);
  const size_t order = square.order;
  std::vector<size_t> origins(order);
  std::iota(origins.begin(), origins.end(), 0);
  for (size_t step = 0; step < order; ++step) {
    const size_t pivot = pivotRow(arithmetic, square, step);
    std::swap(origins[step], origins[pivot]);
    for (size_t column = 0; column < order; ++column)
      std::swap(square.at(step, column), square.at(pivot, column));
    for (size_t column = step + 1; column < order; ++column)
      if (Value &element = square.at(step, column); !isZero(element))
        element = arithmetic.divide(element, square.at(step, step));
    eliminate(arithmetic, square, step);
  }
  return {generateMatrix(order, order,
                         [&](size_t row, size_t column) {
                           return column <= row ? square.at(row, column) : Value::integer(0);
                         }),
          generateMatrix(order, order,
                         [&](size_t row, size_t column) {
                           return column > row ? square.at(row, column)
                                               : Value::integer(column == row ? 1 : 0);
                         }),
          generateMatrix(order, order, [&](size_t row, size_t column) {
            return Value::integer(origins[row] == column ? 1 : 0);
          })};
}

Array cholesky(Environment &environment, const Array &matrix) {
  const Arithmetic &arithmetic = environment.arithmetic;
  Square square(matrix);
  if (holdsComplex(matrix))
    fail(ErrorCode::BadArgumentType);
  for (size_t step = 0; step < square.order; ++step) {
    Value &diagonal = square.at(step, step);
    if (signOf(diagonal) <= 0)
      fail(ErrorCode::BadArgumentValue, "the matrix is not positive definite");
    diagonal = arithmetic.squareRoot(diagonal);
    for (size_t other = step + 1; other < square.order; ++other) {
      square.at(step, other) = arithmetic.divide(square.at(step, other), diagonal);
      square.at(other, step) = square.at(step, other);
    }
    eliminate(arithmetic, square, step);
  }
  return generateMatrix(square.order, square.order, [&](size_t row, size_t column) {
    return column >= row ? square.at(row, column) : Value::integer(0);
  });
}

Array vandermonde(Environment &environment, const List &numbers) {
  requireDimensions(!numbers.empty());
  return generateMatrix(numbers.size(), numbers.size(), [&](size_t row, size_t column) {
    if (!numbers[row].is(kinds::Scalar))
      fail(ErrorCode::BadArgumentType);
    return ScalarArithmetic{environment}.power(numbers[row],
                                               Value::integer(static_cast<int64_t>(column)));
  });
}

Result<Kind::Real> spectralRadius(Environment &environment, const Array &matrix) {
  const Arithmetic &arithmetic = environment.arithmetic;
  squareOrder(matrix);
  Value radius = Value::integer(0);
  for (const Value &value : elementsOf(eigenvaluesOf(arithmetic, matrix)))
    if (Value size = arithmetic.absolute(value); compareNumbers(size, radius) > 0)
      radius = std::move(size);
  return arithmetic.inexact(radius);
}

void addOrthogonalFactors(CommandTable &table) {
  table.add("QR", "A -> Q R P", "Factors as A·P = Q·R: Q is orthogonal, and R upper triangular.")
      .on(qrDecomposition)
      .example("[[ 3 ] [ 4 ]] QR DROP ==> [[ -0.6 -0.8 ] [ -0.8 0.6 ]] ;; [[ -5. ] [ 0. ]]");
  table.add("LQ", "A -> L Q P", "Factors as P·A = L·Q, where L is lower triangular.")
      .on(lqDecomposition)
      .example("[[ 3 4 ]] LQ DROP2 ==> [[ -5. 0. ]]");
  table.add("SVD", "A -> U V s", "Factors as A = U·diag(s)·V, with orthogonal U and V.")
      .on(singularValueDecomposition)
      .example("[[ 0 2 ] [ 5 0 ]] SVD NIP NIP ==> [ 5. 2. ]");
  table.add("SVL", "A -> s", "Gives the singular values, largest first.")
      .on([](const Array &matrix) {
        matrixShape(matrix);
        return singularValuesOf(matrix);
      })
      .example("[[ 3 0 ] [ 4 5 ]] SVL ==> [ 6.7082039325 2.2360679775 ]");
  table
      .add("SCHUR", "A -> Q T", "Factors as A = Q·T·TRN(Q), where T is upper triangular or nearly.")
      .on(schurDecomposition)
      .example("[[ 5 2 ] [ 2 2 ]] SCHUR NIP ==> [[ 6. 0. ] [ 0. 1. ]]");
  table.add("SNRM", "array -> x", "Gives the spectral norm: the largest singular value.")
      .on([](const Array &array) { return singularValuesOf(array)[0].asReal(); })
      .example("[[ 0 2 ] [ -5 0 ]] SNRM ==> 5.");
  table.add("SRAD", "A -> x", "Gives the largest absolute value of an eigenvalue.", spectralRadius)
      .example("[[ 0 -4 ] [ 1 0 ]] SRAD ==> 2.");
}

} // namespace

void addFactorizationCommands(CommandTable &table) {
  table.beginFamily("Arrays");
  table.add("LU", "A -> L U P", "Factors a square matrix as P·A = L·U, with ones on U's diagonal.")
      .on(lowerAndUpper)
      .example(
          "[[ 1 5 ] [ 2 4 ]] LU ==> [[ 2 0 ] [ 1 3 ]] ;; [[ 1 2 ] [ 0 1 ]] ;; [[ 0 1 ] [ 1 0 ]]");
  table.add("CHOLESKY", "A -> U", "Factors a symmetric matrix as Uᵀ·U, from its upper triangle.")
      .on(cholesky)
      .example("[[ 4 2 ] [ 2 10 ]] CHOLESKY ==> [[ 2. 1. ] [ 0. 3. ]]");
  addOrthogonalFactors(table);
  table.add("VANDERMONDE", "numbers -> matrix", "Makes a row of rising powers for each number.")
      .on(vandermonde)
      .on([](Environment &environment, const Array &vector) {
        return vandermonde(environment, List(vectorElements(vector)));
      })
      .example("{ 2 3 } VANDERMONDE ==> [[ 1 2 ] [ 1 3 ]]");
}

} // namespace rpl
