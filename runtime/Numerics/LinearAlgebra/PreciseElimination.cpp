// Gauss-Jordan elimination on long binary reals. Their length grows with the spread of the
// elements' sizes, so that the smallest element still counts beside the largest.
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/BigFloat.h"
#include "rpl/Numerics/Conversions.h"
#include "rpl/Numerics/LinearAlgebra.h"
#include "rpl/Numerics/Magnitudes.h"
#include "rpl/VM/Interrupt.h"

#include <random>

#include <vector>

namespace rpl {
namespace {

using Row = std::vector<BigComplex>;
using DecimalMatrix = std::vector<Row>;

/// Two thirds of the bits leave room for the product of any two elements. A difference that is
/// lost in the last third is taken for rounding errors.
int64_t workingBits(const Arithmetic &arithmetic, const Array &matrix,
                    const Array *right = nullptr) {
  const size_t operations = matrix.size() * std::min(matrix.shape().rows, matrix.shape().columns);
  int64_t spread = Magnitudes(matrix).affordableSpread(operations);
  if (right != nullptr)
    spread += Magnitudes(*right).affordableSpread(operations);
  return 3 * (resultBits(arithmetic) + spread);
}

BigFloat minusProduct(const BigFloat &from, const BigFloat &a, const BigFloat &b) {
  if (a.sign() == 0 || b.sign() == 0)
    return from;
  const BigFloat rest = from - a * b;
  return rest.exponent() < from.exponent() - BigFloat::precision() * 2 / 3 ? BigFloat() : rest;
}

void subtractProduct(BigComplex &from, const BigComplex &a, const BigComplex &b) {
  from.real(minusProduct(from.real(), a.real(), b.real()));
  if (a.imag().sign() == 0 && b.imag().sign() == 0)
    return;
  from.real(minusProduct(from.real(), -a.imag(), b.imag()));
  from.imag(minusProduct(minusProduct(from.imag(), a.real(), b.imag()), a.imag(), b.real()));
}

BigComplex times(const BigComplex &a, const BigComplex &b) {
  BigComplex product;
  subtractProduct(product, -a, b);
  return product;
}

DecimalMatrix toRows(const Array &array, size_t count) {
  DecimalMatrix rows(count);
  for (size_t index = 0; index < array.size(); ++index)
    rows[index / (array.size() / count)].push_back(toBigComplex(array[index]));
  return rows;
}

DecimalMatrix toRows(const Array &matrix) { return toRows(matrix, matrix.shape().rows); }

/// Rounds the results of a problem, which are complex if any of its numbers is.
class Results {
public:
  Results(const Arithmetic &arithmetic, const Array &matrix, const Array *right = nullptr)
      : arithmetic(arithmetic),
        isComplex(holdsComplex(matrix) || (right != nullptr && holdsComplex(*right))),
        isRounded(holdsRounded(matrix) || (right != nullptr && holdsRounded(*right))) {}

  [[nodiscard]] Value number(const BigComplex &result) const {
    const Value rounded = toValue(arithmetic, result, isRounded);
    return isComplex ? arithmetic.complex(realPart(rounded), imaginaryPart(rounded)) : rounded;
  }
  [[nodiscard]] Array array(Shape shape, const DecimalMatrix &rows) const {
    const size_t width = rows.front().size();
    return generateArray(shape,
                         [&](size_t index) { return number(rows[index / width][index % width]); });
  }

private:
  const Arithmetic &arithmetic;
  bool isComplex;
  bool isRounded;
};

/// A copy in which each inexact element has moved by some hundred rounding errors, or nothing if
/// all are exact. The moves are complex, since those are far less likely to cancel each other.
DecimalMatrix perturbedRows(const Array &matrix) {
  if (std::ranges::none_of(elementsOf(matrix), isInexactBinary))
    return {};
  std::minstd_rand generator; // NOLINT(cert-msc32-c,cert-msc51-cpp): results must repeat.
  const auto move = [&] {
    return BigFloat(0x1p-44 * (2 * static_cast<double>(generator()) / std::minstd_rand::max() - 1));
  };
  DecimalMatrix rows = toRows(matrix);
  const size_t columns = matrix.shape().columns;
  for (size_t index = 0; index < matrix.size(); ++index)
    if (isInexactBinary(matrix[index]))
      rows[index / columns][index % columns] *= BigComplex{1 + move(), move()};
  return rows;
}

class Elimination {
public:
  /// Only the first `columns` give pivots. A `twin` is a perturbed copy that undergoes the same
  /// steps, and an entry in which the two differ altogether counts as zero. Unlike a threshold,
  /// that test does not depend on the scales of rows and columns.
  Elimination(DecimalMatrix matrix, size_t columns, DecimalMatrix twin = {})
      : rows(std::move(matrix)), twin(std::move(twin)), scales(rows.size()) {
    for (size_t row = 0; row < rows.size(); ++row)
      for (size_t column = 0; column < columns; ++column)
        scales[row] = std::max(scales[row], roughSize(rows[row][column]));
    for (size_t column = 0; column < columns && pivots.size() < rows.size(); ++column)
      eliminateBelow(column);
  }

  /// The columns that are independent of those before them.
  [[nodiscard]] const std::vector<size_t> &pivotColumns() const { return pivots; }
  [[nodiscard]] bool isSingular() const { return pivots.size() < rows.size(); }
  [[nodiscard]] BigComplex determinant() const {
    return isSingular() ? BigComplex() : pivotProduct;
  }

  /// The reduced row echelon form.
  DecimalMatrix reduce() {
    for (size_t step = pivots.size(); step-- != 0;)
      forBoth([&](DecimalMatrix &matrix) { clearColumn(matrix, step, 0, step); });
    for (size_t row = 0; row < rows.size(); ++row)
      for (size_t column = 0; column < rows[row].size(); ++column)
        if (isNegligible(row, column))
          rows[row][column] = BigComplex();
    return std::move(rows);
  }

private:
  template <typename Step>
  void forBoth(Step step) {
    step(rows);
    if (!twin.empty())
      step(twin);
  }

  [[nodiscard]] bool isNegligible(size_t row, size_t column) const {
    const BigComplex &entry = rows[row][column];
    return roughSize(entry) <= (twin.empty() ? BigFloat() : roughSize(twin[row][column] - entry));
  }

  /// The remaining row whose entry is largest for its scale.
  [[nodiscard]] std::optional<size_t> choosePivot(size_t column) const {
    std::optional<size_t> best;
    BigFloat largest;
    for (size_t row = pivots.size(); row < rows.size(); ++row) {
      if (isNegligible(row, column))
        continue;
      if (const BigFloat size = roughSize(rows[row][column]) / scales[row]; size > largest) {
        largest = size;
        best = row;
      }
    }
    return best;
  }

  void eliminateBelow(size_t column) {
    const size_t step = pivots.size();
    const std::optional<size_t> best = choosePivot(column);
    if (!best) {
      for (size_t row = step; row < rows.size(); ++row)
        forBoth([&](DecimalMatrix &matrix) { matrix[row][column] = BigComplex(); });
      return;
    }
    pivots.push_back(column);
    pivotProduct = times(*best == step ? pivotProduct : -pivotProduct, rows[*best][column]);
    std::swap(scales[step], scales[*best]);
    forBoth([&](DecimalMatrix &matrix) {
      std::swap(matrix[step], matrix[*best]);
      const BigComplex inverse = BigComplex(1) / matrix[step][column];
      for (BigComplex &entry : matrix[step])
        entry = times(entry, inverse);
      matrix[step][column] = 1;
      clearColumn(matrix, step, step + 1, matrix.size());
    });
  }

  /// Subtracts multiples of the pivot's row from the rows from `first` to before `end`.
  void clearColumn(DecimalMatrix &matrix, size_t step, size_t first, size_t end) const {
    const Row &source = matrix[step];
    std::vector<size_t> filled;
    for (size_t column = pivots[step] + 1; column < source.size(); ++column)
      if (roughSize(source[column]).sign() != 0)
        filled.push_back(column);
    for (size_t row = first; row < end; ++row) {
      stopIfInterrupted();
      const BigComplex factor = std::exchange(matrix[row][pivots[step]], {});
      if (roughSize(factor).sign() != 0)
        for (const size_t column : filled)
          subtractProduct(matrix[row][column], factor, source[column]);
    }
  }

  DecimalMatrix rows;
  DecimalMatrix twin;
  std::vector<BigFloat> scales;
  BigComplex pivotProduct{1};
  std::vector<size_t> pivots;
};

Elimination eliminateWithinRounding(const Array &matrix) {
  return {toRows(matrix), matrix.shape().columns, perturbedRows(matrix)};
}

std::optional<DecimalMatrix> solveRows(DecimalMatrix square, const DecimalMatrix &right) {
  const size_t order = square.size();
  for (size_t row = 0; row < order; ++row)
    square[row].insert(square[row].end(), right[row].begin(), right[row].end());
  Elimination elimination(std::move(square), order);
  if (elimination.isSingular())
    return std::nullopt;
  DecimalMatrix solution = elimination.reduce();
  for (Row &row : solution)
    row.erase(row.begin(), row.begin() + static_cast<ptrdiff_t>(order));
  return solution;
}

DecimalMatrix adjoint(const DecimalMatrix &matrix) {
  DecimalMatrix result(matrix.front().size());
  for (const Row &row : matrix)
    for (size_t column = 0; column < row.size(); ++column)
      result[column].push_back(conj(row[column]));
  return result;
}

DecimalMatrix product(const DecimalMatrix &left, const DecimalMatrix &right) {
  DecimalMatrix result(left.size(), Row(right.front().size()));
  for (size_t row = 0; row < left.size(); ++row)
    for (size_t step = 0; step < right.size(); ++step) {
      stopIfInterrupted();
      const BigComplex factor = -left[row][step];
      for (size_t column = 0; column < right[step].size(); ++column)
        subtractProduct(result[row][column], factor, right[step][column]);
    }
  return result;
}

DecimalMatrix solveNormalEquations(DecimalMatrix square, const DecimalMatrix &right) {
  std::optional<DecimalMatrix> solution = solveRows(std::move(square), right);
  if (!solution)
    fail(ErrorCode::UndefinedResult, "the matrix is too badly scaled for its size");
  return std::move(*solution);
}

} // namespace

Value precise::determinant(const Arithmetic &arithmetic, const Array &square) {
  const BigFloat::Precision precision(workingBits(arithmetic, square));
  return Results(arithmetic, square)
      .number(Elimination(toRows(square), square.shape().columns).determinant());
}

std::optional<Array> precise::solve(const Arithmetic &arithmetic, const Array &square,
                                    const Array &right) {
  const BigFloat::Precision precision(workingBits(arithmetic, square, &right));
  const std::optional<DecimalMatrix> solution =
      solveRows(toRows(square), toRows(right, square.shape().rows));
  if (!solution)
    return std::nullopt;
  return Results(arithmetic, square, &right).array(right.shape(), *solution);
}

Array precise::reduceRows(const Arithmetic &arithmetic, const Array &matrix) {
  const BigFloat::Precision precision(workingBits(arithmetic, matrix));
  DecimalMatrix rows = eliminateWithinRounding(matrix).reduce();
  return Results(arithmetic, matrix).array(matrix.shape(), rows);
}

size_t precise::rank(const Arithmetic &arithmetic, const Array &matrix) {
  const BigFloat::Precision precision(workingBits(arithmetic, matrix));
  return eliminateWithinRounding(matrix).pivotColumns().size();
}

/// The matrix is the product of its independent columns and the rows of its echelon form. Each has
/// full rank, so normal equations serve, with twice the digits since they lose half.
Array precise::leastSquares(const Arithmetic &arithmetic, const Array &matrix, const Array &right) {
  const BigFloat::Precision precision(2 * workingBits(arithmetic, matrix, &right));
  const Results results(arithmetic, matrix, &right);
  const Shape shape = solutionShape(matrix, right);
  Elimination elimination = eliminateWithinRounding(matrix);
  const std::vector<size_t> pivots = elimination.pivotColumns();
  if (pivots.empty())
    return {shape, results.number({})};

  DecimalMatrix columns = toRows(matrix);
  for (Row &row : columns) {
    for (size_t index = 0; index < pivots.size(); ++index)
      row[index] = row[pivots[index]];
    row.resize(pivots.size());
  }
  const DecimalMatrix onLeft = adjoint(columns);
  const DecimalMatrix fitted = solveNormalEquations(product(onLeft, columns),
                                                    product(onLeft, toRows(right, columns.size())));
  DecimalMatrix rows = elimination.reduce();
  rows.resize(pivots.size());
  const DecimalMatrix onRight = adjoint(rows);
  return results.array(shape,
                       product(onRight, solveNormalEquations(product(rows, onRight), fitted)));
}

} // namespace rpl
