// LU factors with partial pivoting, for real matrices of a few rows. Eigen takes these very steps
// on a matrix that fits one of its panels, so the choice between the two changes no result.
#include "rpl/Numerics/LinearAlgebra.h"
#include "rpl/Numerics/Magnitudes.h"

#include <array>

namespace rpl {
namespace {

constexpr size_t MaxOrder = 4;
/// Within this, no product leaves the range, and no row is scaled.
constexpr int64_t MaxExponent = 64;

double realAt(const Array &array, size_t index) {
  const uint64_t payload = array.payloads()[index];
  return array.kind() == Kind::IntArray ? static_cast<double>(static_cast<int64_t>(payload))
                                        : std::bit_cast<double>(payload);
}

/// Nothing unless the array is flat, and each element is zero or of an everyday size.
std::optional<Magnitudes> everydayMagnitudes(const Array &array) {
  if (!array.isFlat())
    return std::nullopt;
  Magnitudes sizes;
  for (size_t index = 0; index < array.size(); ++index) {
    const double element = realAt(array, index);
    const std::optional<int64_t> exponent = binaryExponent(element);
    if (exponent ? std::abs(*exponent) > MaxExponent : element != 0)
      return std::nullopt;
    sizes.include(exponent);
  }
  return sizes;
}

struct Factors {
  explicit Factors(const Array &square) : order(square.shape().rows) {
    for (size_t row = 0; row < order; ++row) {
      sourceRows[row] = row;
      for (size_t column = 0; column < order; ++column)
        rows[row][column] = realAt(square, row * order + column);
    }
    for (size_t column = 0; column < order && !isSingular; ++column)
      eliminate(column);
  }

  void eliminate(size_t column) {
    size_t best = column;
    for (size_t row = column + 1; row < order; ++row)
      if (std::abs(rows[row][column]) > std::abs(rows[best][column]))
        best = row;
    isSingular = rows[best][column] == 0;
    if (isSingular)
      return;
    if (best != column) {
      std::swap(rows[best], rows[column]);
      std::swap(sourceRows[best], sourceRows[column]);
      sign = -sign;
    }
    for (size_t row = column + 1; row < order; ++row) {
      const double factor = rows[row][column] /= rows[column][column];
      for (size_t index = column + 1; index < order; ++index)
        rows[row][index] -= factor * rows[column][index];
    }
  }

  /// `column` is in the order of the pivots.
  void substitute(std::array<double, MaxOrder> &column) const {
    for (size_t known = 0; known < order; ++known)
      for (size_t row = known + 1; row < order; ++row)
        column[row] -= column[known] * rows[row][known];
    for (size_t known = order; known-- != 0;) {
      column[known] *= 1 / rows[known][known];
      for (size_t row = 0; row < known; ++row)
        column[row] -= column[known] * rows[row][known];
    }
  }

  size_t order;
  /// L below the diagonal, and U from it on.
  std::array<std::array<double, MaxOrder>, MaxOrder> rows{};
  std::array<size_t, MaxOrder> sourceRows{};
  double sign = 1;
  bool isSingular = false;
};

} // namespace

bool small::suits(const Arithmetic &arithmetic, const Array &square) {
  if (arithmetic.model.isDecimal() || square.shape().rows > MaxOrder)
    return false;
  const std::optional<Magnitudes> sizes = everydayMagnitudes(square);
  return sizes && sizes->isWellScaled();
}

bool small::suitsRightSide(const Array &right) { return everydayMagnitudes(right).has_value(); }

Value small::determinant(const Array &square) {
  const Factors factors(square);
  double product = factors.isSingular ? 0 : factors.sign;
  for (size_t index = 0; index < factors.order; ++index)
    product *= factors.rows[index][index];
  return Value::real(product + 0.0);
}

std::optional<Array> small::solve(const Array &square, const Array &right) {
  const Factors factors(square);
  if (factors.isSingular)
    return std::nullopt;
  const size_t width = right.shape().isVector() ? 1 : right.shape().columns;
  Buffer<uint64_t> solution(right.size(), 0);
  for (size_t index = 0; index < width; ++index) {
    std::array<double, MaxOrder> column{};
    for (size_t row = 0; row < factors.order; ++row)
      column[row] = realAt(right, factors.sourceRows[row] * width + index);
    factors.substitute(column);
    for (size_t row = 0; row < factors.order; ++row)
      solution[row * width + index] = std::bit_cast<uint64_t>(column[row] + 0.0);
  }
  return Array(right.shape(), Kind::RealArray, std::move(solution));
}

} // namespace rpl
