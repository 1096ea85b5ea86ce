// Conversions between arrays and Eigen's matrices. Eigen is slow to compile: include this
// sparingly.
#pragma once

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Conversions.h"

#include <Eigen/Core>

namespace rpl {

/// A vector becomes a column. Elements that are not finite would keep iterations from ending.
inline Eigen::MatrixXcd toEigen(const Array &array) {
  const Shape shape = array.shape();
  const auto columns = static_cast<Eigen::Index>(shape.isVector() ? 1 : shape.columns);
  Eigen::MatrixXcd matrix(static_cast<Eigen::Index>(array.size()) / columns, columns);
  for (Eigen::Index index = 0; index < matrix.size(); ++index) {
    const auto [re, im] = toComplex(array[index]);
    if (!std::isfinite(re) || !std::isfinite(im))
      fail(ErrorCode::UndefinedResult, "an element is not finite");
    matrix(index / columns, index % columns) = {re, im};
  }
  return matrix;
}

template <typename Matrix>
Array fromEigen(const Matrix &matrix) {
  return generateMatrix(matrix.rows(), matrix.cols(), [&](Eigen::Index row, Eigen::Index column) {
    if constexpr (Eigen::NumTraits<typename Matrix::Scalar>::IsComplex)
      return Value::of(fromStandard(matrix(row, column)));
    else
      return Value::real(matrix(row, column) + 0.0);
  });
}

/// That of a singular matrix has elements that are not finite.
Eigen::MatrixXcd inverseOf(const Eigen::MatrixXcd &square);

} // namespace rpl
