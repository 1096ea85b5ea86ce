// Eigenvalues, and the Schur form that they come from, through Eigen in binary64. The solver for
// real matrices keeps real values real, and complex ones in exact pairs.
#include "rpl/Numerics/Decompositions.h"
#include "rpl/Numerics/EigenMatrices.h"
#include "rpl/Numerics/Eigenvalues.h"

#include <Eigen/Eigenvalues>

namespace rpl {
namespace {

constexpr double Infinity = std::numeric_limits<double>::infinity();

/// A value's condition number is the product of the lengths of its left and right vectors.
double amplificationOfValues(const Eigen::VectorXcd &values, const Eigen::MatrixXcd &vectors,
                             double norm) {
  const Eigen::MatrixXcd left = inverseOf(vectors);
  double worst = 0;
  for (Eigen::Index index = 0; index < values.size(); ++index) {
    const double growth =
        left.row(index).norm() * vectors.col(index).norm() * norm / std::abs(values(index));
    if (!std::isfinite(growth))
      return Infinity;
    worst = std::max(worst, growth);
  }
  return worst;
}

template <typename Solver>
EigenEstimate collect(const Solver &solver, const Eigenproblem &problem, double norm,
                      bool wantsAmplification) {
  if (solver.info() != Eigen::Success)
    return {{}, Infinity};
  EigenEstimate estimate{{}, 0};
  for (const std::complex<double> value : solver.eigenvalues())
    estimate.pairs.push_back({{value.real(), value.imag()}, {}});
  if (!problem.wantsVectors && !wantsAmplification)
    return estimate;

  const Eigen::MatrixXcd &vectors = solver.eigenvectors();
  if (wantsAmplification)
    estimate.amplification = amplificationOfValues(solver.eigenvalues(), vectors, norm);
  for (Eigen::Index column = 0; problem.wantsVectors && column < vectors.cols(); ++column) {
    Eigen::Index largest = 0;
    vectors.col(column).cwiseAbs2().maxCoeff(&largest);
    for (const std::complex<double> each : vectors.col(column)) {
      const Complex element =
          divideComplex(fromStandard(each), fromStandard(vectors(largest, column)));
      estimate.pairs[column].vector.emplace_back(element.re, element.im);
      if (element != Complex{})
        estimate.amplification = std::max(estimate.amplification, 1 / magnitude(element));
    }
  }
  return estimate;
}

template <typename Solver>
std::tuple<Array, Array> schurFactors(const typename Solver::MatrixType &matrix) {
  const Solver solver(matrix);
  if (solver.info() != Eigen::Success || !solver.matrixT().allFinite())
    fail(ErrorCode::UndefinedResult, "the iteration does not converge");
  typename Solver::MatrixType triangle = solver.matrixT();
  // Anything else in it is rounding errors.
  if (matrix == matrix.adjoint())
    triangle =
        solver.matrixT().diagonal().real().template cast<typename Solver::Scalar>().asDiagonal();
  return {fromEigen(solver.matrixU()), fromEigen(triangle)};
}

} // namespace

std::tuple<Array, Array> schurDecomposition(const Array &square) {
  squareOrder(square);
  const Eigen::MatrixXcd matrix = toEigen(square);
  return holdsComplex(square) ? schurFactors<Eigen::ComplexSchur<Eigen::MatrixXcd>>(matrix)
                              : schurFactors<Eigen::RealSchur<Eigen::MatrixXd>>(matrix.real());
}

EigenEstimate estimateEigenpairs(const Eigenproblem &problem, bool wantsAmplification) {
  const auto order = static_cast<Eigen::Index>(problem.order);
  Eigen::MatrixXcd matrix(order, order);
  for (Eigen::Index index = 0; index < matrix.size(); ++index) {
    const BigComplex &element = problem.elements[index];
    matrix(index / order, index % order) = {element.real().toDouble(), element.imag().toDouble()};
  }
  const bool needsVectors = problem.wantsVectors || wantsAmplification;
  const double norm = matrix.norm();
  if (problem.isComplex)
    return collect(Eigen::ComplexEigenSolver<Eigen::MatrixXcd>(matrix, needsVectors), problem, norm,
                   wantsAmplification);
  const Eigen::MatrixXd real = matrix.real();
  return collect(Eigen::EigenSolver<Eigen::MatrixXd>(real, needsVectors), problem, norm,
                 wantsAmplification);
}

} // namespace rpl
