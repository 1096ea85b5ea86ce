// Gauss-Jordan elimination, without fractions on integers and with pivoting on reals.
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Conversions.h"
#include "rpl/Numerics/LinearAlgebra.h"
#include "rpl/VM/Interrupt.h"

#include <vector>

namespace rpl {
namespace {

/// Bareiss's method: each step divides exactly by the pivot before, so the entries stay minors of
/// the matrix. They end as the reduced row echelon form times the last pivot.
class IntegerElimination {
public:
  /// `right` is carried along, but gives no pivots.
  explicit IntegerElimination(const Array &matrix, const Array *right = nullptr)
      : rows(matrix.shape().rows) {
    append(matrix);
    if (right != nullptr)
      append(*right);
    for (size_t column = 0; column < matrix.shape().columns; ++column)
      eliminate(column);
  }

  [[nodiscard]] size_t rank() const { return pivotCount; }

  [[nodiscard]] Value determinant(const Arithmetic &arithmetic) const {
    return finish(arithmetic, pivotCount < rows.size() ? 0 : pivot * sign, 1);
  }

  [[nodiscard]] Array reduced(const Arithmetic &arithmetic, Shape shape, size_t firstColumn) const {
    const size_t width = rows.front().size() - firstColumn;
    return generateArray(shape, [&](size_t index) {
      return finish(arithmetic, rows[index / width][firstColumn + index % width], pivot);
    });
  }

private:
  void append(const Array &array) {
    const size_t width = array.size() / rows.size();
    for (size_t index = 0; index < array.size(); ++index) {
      rows[index / width].push_back(toWhole(array[index]));
      hasReals |= array[index].is(kinds::Real);
    }
  }

  void eliminate(size_t column) {
    const auto next = rows.begin() + static_cast<ptrdiff_t>(pivotCount);
    const auto found =
        std::find_if(next, rows.end(), [&](const auto &row) { return row[column].sign() != 0; });
    if (found == rows.end())
      return;
    if (found != next) {
      std::swap(*found, *next);
      sign = -sign;
    }
    const std::vector<BigInt> &pivotRow = *next;
    for (std::vector<BigInt> &row : rows) {
      if (&row == &pivotRow)
        continue;
      stopIfInterrupted();
      const BigInt factor = row[column];
      for (size_t index = 0; index < row.size(); ++index)
        row[index] = (row[index] * pivotRow[column] - pivotRow[index] * factor) / pivot;
    }
    pivot = pivotRow[column];
    ++pivotCount;
  }

  [[nodiscard]] Value finish(const Arithmetic &arithmetic, const BigInt &numerator,
                             const BigInt &denominator) const {
    if (!hasReals && (numerator % denominator).sign() == 0)
      return arithmetic.whole(numerator / denominator);
    if (arithmetic.model.isDecimal())
      return toValue(arithmetic,
                     roundedQuotient({numerator}, {denominator}, arithmetic.model.precision()));
    return Value::real(BigInt::ratio(numerator, denominator));
  }

  std::vector<std::vector<BigInt>> rows;
  BigInt pivot = 1;
  int64_t sign = 1;
  size_t pivotCount = 0;
  bool hasReals = false;
};

} // namespace

bool exact::suits(const Array &array) {
  // The work grows with the fourth power of the order or faster.
  constexpr size_t MaxOrder = 64;
  if (array.shape().rows > MaxOrder || array.shape().columns > 2 * MaxOrder)
    return false;
  return std::ranges::all_of(elementsOf(array), [](const Value &element) {
    return element.is(kinds::RealNumber) && isWhole(element);
  });
}

Value exact::determinant(const Arithmetic &arithmetic, const Array &square) {
  return IntegerElimination(square).determinant(arithmetic);
}

std::optional<Array> exact::solve(const Arithmetic &arithmetic, const Array &square,
                                  const Array &right) {
  const IntegerElimination elimination(square, &right);
  if (elimination.rank() < square.shape().rows)
    return std::nullopt;
  return elimination.reduced(arithmetic, right.shape(), square.shape().columns);
}

Array exact::reduceRows(const Arithmetic &arithmetic, const Array &matrix) {
  return IntegerElimination(matrix).reduced(arithmetic, matrix.shape(), 0);
}

size_t exact::rank(const Array &matrix) { return IntegerElimination(matrix).rank(); }

Array approximate::reduceRows(const Array &matrix) {
  // A difference this much smaller than its terms is taken for their rounding errors.
  constexpr double Negligible = 1e-13;
  const size_t columns = matrix.shape().columns;
  std::vector<std::vector<Complex>> rows(matrix.shape().rows);
  for (size_t index = 0; index < matrix.size(); ++index)
    rows[index / columns].push_back(toComplex(matrix[index]));

  auto next = rows.begin();
  for (size_t column = 0; column < columns && next != rows.end(); ++column) {
    stopIfInterrupted();
    const auto size = [&](const std::vector<Complex> &row) { return magnitude(row[column]); };
    std::swap(*next, *std::ranges::max_element(next, rows.end(), {}, size));
    const Complex pivot = (*next)[column];
    if (pivot == Complex{})
      continue;
    for (Complex &element : *next)
      element = divideComplex(element, pivot);
    for (std::vector<Complex> &row : rows) {
      const Complex factor = &row == &*next ? Complex{} : row[column];
      for (size_t index = column; index < columns; ++index) {
        const Complex rest = row[index] - factor * (*next)[index];
        row[index] = magnitude(rest) < Negligible * magnitude(row[index]) ? Complex{} : rest;
      }
    }
    ++next;
  }
  const bool complex = holdsComplex(matrix);
  return generateMatrix(rows.size(), columns, [&](size_t row, size_t column) {
    return complex ? Value::of(rows[row][column]) : Value::real(rows[row][column].re + 0.0);
  });
}

} // namespace rpl
