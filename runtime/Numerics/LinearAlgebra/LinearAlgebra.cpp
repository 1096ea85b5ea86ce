// Chooses a method for each problem: the exact one for whole numbers, binary64 where that loses
// nothing to the scaling of the matrix, and otherwise the precise one.
#include "rpl/Numerics/LinearAlgebra.h"

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Magnitudes.h"

#include <cmath>

#include <vector>

namespace rpl {
namespace {

/// Whether the largest elements of all rows and columns are alike.
bool hasEvenLines(const Array &matrix) {
  const auto [rows, columns] = matrix.shape();
  std::vector<Magnitudes> lines(rows + columns);
  for (size_t index = 0; index < matrix.size(); ++index) {
    const std::optional<int64_t> exponent = binaryExponent(matrix[index]);
    lines[index / columns].include(exponent);
    lines[rows + index % columns].include(exponent);
  }
  Magnitudes largest;
  for (const Magnitudes &line : lines)
    largest.include(line.highest());
  return largest.isWellScaled();
}

bool suitsBinary(const Arithmetic &arithmetic, const Array &matrix) {
  // Among this many elements some are small by chance.
  constexpr size_t ManyElements = 1000;
  if (arithmetic.model.isDecimal())
    return false;
  return matrix.size() < ManyElements ? Magnitudes(matrix).isWellScaled() : hasEvenLines(matrix);
}

bool fitsBinary(const Array &array) {
  return std::ranges::all_of(elementsOf(array), [](const Value &element) {
    return std::isfinite(magnitude(toComplex(element)));
  });
}

/// The precise method would take seconds over a large matrix, for which scaling the rows must do.
bool suitsBinaryFactors(const Arithmetic &arithmetic, const Array &square) {
  constexpr size_t LargeOrder = 100;
  return suitsBinary(arithmetic, square) ||
         (!arithmetic.model.isDecimal() && square.shape().rows > LargeOrder && fitsBinary(square));
}

/// A matrix such as [[ 1E-5 3E-5 ] [ 1 3 ]] is singular but for the rounding of its elements.
bool isSingularInBinary(const Arithmetic &arithmetic, const Array &square) {
  return !arithmetic.model.isDecimal() && fitsBinary(square) && approximate::hasZeroPivot(square) &&
         precise::rank(arithmetic, square) < square.shape().rows;
}

/// A huge binary real is whole too, but its rounding error must not add to the rank.
bool hasExactRank(const Array &matrix) {
  return exact::suits(matrix) && std::ranges::none_of(elementsOf(matrix), isInexactBinary);
}

} // namespace

Value determinantOf(const Arithmetic &arithmetic, const Array &square) {
  if (exact::suits(square))
    return exact::determinant(arithmetic, square);
  if (small::suits(arithmetic, square))
    return small::determinant(square);
  if (suitsBinaryFactors(arithmetic, square) || isSingularInBinary(arithmetic, square))
    return approximate::determinant(square);
  return precise::determinant(arithmetic, square);
}

Array solveSystem(const Arithmetic &arithmetic, const Array &square, const Array &right) {
  std::optional<Array> solution;
  if (exact::suits(square) && exact::suits(right))
    solution = exact::solve(arithmetic, square, right);
  else if (small::suits(arithmetic, square) && small::suitsRightSide(right))
    solution = small::solve(square, right);
  else if (suitsBinaryFactors(arithmetic, square) && Magnitudes(right).isModerate())
    solution = approximate::solve(square, right);
  else if (!isSingularInBinary(arithmetic, square))
    solution = precise::solve(arithmetic, square, right);
  if (!solution)
    fail(ErrorCode::InfiniteResult, "the matrix is singular");
  return std::move(*solution);
}

Array reducedRowsOf(const Arithmetic &arithmetic, const Array &matrix) {
  if (hasExactRank(matrix))
    return exact::reduceRows(arithmetic, matrix);
  return suitsBinary(arithmetic, matrix) ? approximate::reduceRows(matrix)
                                         : precise::reduceRows(arithmetic, matrix);
}

size_t rankOf(const Arithmetic &arithmetic, const Array &matrix) {
  if (hasExactRank(matrix))
    return exact::rank(matrix);
  return suitsBinary(arithmetic, matrix) ? approximate::rank(matrix)
                                         : precise::rank(arithmetic, matrix);
}

Array leastSquaresOf(const Arithmetic &arithmetic, const Array &matrix, const Array &right) {
  if (suitsBinary(arithmetic, matrix) && Magnitudes(right).isModerate())
    return approximate::leastSquares(matrix, right);
  return precise::leastSquares(arithmetic, matrix, right);
}

} // namespace rpl
