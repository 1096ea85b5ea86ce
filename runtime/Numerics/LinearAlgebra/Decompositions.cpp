#include "rpl/Numerics/Decompositions.h"

#include "rpl/Numerics/EigenMatrices.h"

#include <Eigen/QR>
#include <Eigen/SVD>

namespace rpl {
namespace {

using Factors = std::tuple<Array, Array, Array>;

/// Calls `method` with a real matrix or a complex one.
template <typename Method>
auto inOwnField(const Array &array, Method method) {
  const Eigen::MatrixXcd matrix = toEigen(array);
  return holdsComplex(array) ? method(matrix) : method(Eigen::MatrixXd(matrix.real()));
}

/// Dividing by it is exact, and keeps squares within range.
template <typename Matrix>
double powerOfTwoNear(const Matrix &matrix) {
  const double largest = matrix.cwiseAbs().maxCoeff();
  return std::isnormal(largest) ? std::ldexp(1.0, std::ilogb(largest)) : 1;
}

template <typename Matrix>
Factors orthogonalFactors(const Matrix &given, bool isOfRows) {
  const double scale = powerOfTwoNear(given);
  const Matrix matrix = (isOfRows ? Matrix(given.adjoint()) : given) * (1 / scale);
  const Eigen::ColPivHouseholderQR<Matrix> factors(matrix);
  Matrix q = factors.householderQ();
  Matrix r = factors.matrixQR().template triangularView<Eigen::Upper>();
  r *= scale;
  // The HP 48 also reflects a column that has only zeros under the diagonal.
  for (Eigen::Index step = 0; step < factors.hCoeffs().size(); ++step)
    if (factors.hCoeffs()(step) == 0.0 && r(step, step) != 0.0) {
      q.col(step) *= -1;
      r.row(step) *= -1;
    }
  const auto &order = factors.colsPermutation().indices();
  Array permutation = generateMatrix(order.size(), order.size(), [&](int row, int column) {
    return Value::integer((isOfRows ? order(row) == column : order(column) == row) ? 1 : 0);
  });
  if (isOfRows)
    return {fromEigen(Matrix(r.adjoint())), fromEigen(Matrix(q.adjoint())), std::move(permutation)};
  return {fromEigen(q), fromEigen(r), std::move(permutation)};
}

Array vectorOf(const Eigen::VectorXd &elements) {
  return generateArray({0, static_cast<size_t>(elements.size())},
                       [&](Eigen::Index index) { return Value::real(elements(index)); });
}

/// A square factor has as many elements as a long side has pairs.
void requireRoomForFactors(const Array &matrix) {
  const auto [rows, columns] = matrixShape(matrix);
  const size_t longest = std::max(rows, columns);
  if (longest * longest > Values::MaxSize)
    refuseLargeBuffer();
  memory::charge(longest * longest * sizeof(Value));
}

} // namespace

Factors qrDecomposition(const Array &matrix) {
  requireRoomForFactors(matrix);
  return inOwnField(matrix, [](const auto &each) { return orthogonalFactors(each, false); });
}

Factors lqDecomposition(const Array &matrix) {
  requireRoomForFactors(matrix);
  return inOwnField(matrix, [](const auto &each) { return orthogonalFactors(each, true); });
}

// Jacobi's method is slower than divide and conquer, but gets small values right too.
Factors singularValueDecomposition(const Array &matrix) {
  requireRoomForFactors(matrix);
  return inOwnField(matrix, []<typename Matrix>(const Matrix &each) -> Factors {
    const Eigen::JacobiSVD<Matrix> factors(each, Eigen::ComputeFullU | Eigen::ComputeFullV);
    return {fromEigen(factors.matrixU()), fromEigen(Matrix(factors.matrixV().adjoint())),
            vectorOf(factors.singularValues())};
  });
}

Array singularValuesOf(const Array &array) {
  return inOwnField(array, []<typename Matrix>(const Matrix &each) {
    return vectorOf(Eigen::JacobiSVD<Matrix>(each).singularValues());
  });
}

LinearSolver linearSolverFor(const std::vector<double> &matrix, size_t columns) {
  const auto width = static_cast<Eigen::Index>(columns);
  Eigen::MatrixXd scaled =
      Eigen::Map<const Eigen::MatrixXd>(matrix.data(), width, std::ssize(matrix) / width)
          .transpose();
  if (!scaled.allFinite())
    return [columns](const std::vector<double> & /*right*/) {
      return std::vector(columns, std::numeric_limits<double>::quiet_NaN());
    };
  // The rank is judged by the sizes of the columns, which only reflect the unknowns' units.
  Eigen::VectorXd scales(width);
  for (Eigen::Index column = 0; column < width; ++column) {
    scales(column) = 1 / powerOfTwoNear(scaled.col(column));
    scaled.col(column) *= scales(column);
  }
  return [factors = Eigen::ColPivHouseholderQR<Eigen::MatrixXd>(scaled),
          scales](const std::vector<double> &right) {
    const Eigen::VectorXd given =
        Eigen::Map<const Eigen::VectorXd>(right.data(), std::ssize(right));
    const Eigen::VectorXd solution = Eigen::VectorXd(factors.solve(given)).cwiseProduct(scales);
    return std::vector<double>(solution.begin(), solution.end());
  };
}

} // namespace rpl
