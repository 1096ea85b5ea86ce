// Eigen's solvers for eigenvalues, on long binary reals.
#include "rpl/Numerics/Eigenvalues.h"

#include <Eigen/Eigenvalues>

// NOLINTBEGIN(readability-identifier-naming): the names are Eigen's.
template <>
struct Eigen::NumTraits<rpl::BigFloat> : Eigen::GenericNumTraits<rpl::BigFloat> {
  static rpl::BigFloat epsilon() { return ldexp(Real(1), 1 - Real::precision()); }
  static rpl::BigFloat dummy_precision() { return ldexp(epsilon(), 10); }
  static rpl::BigFloat infinity() { return std::numeric_limits<double>::infinity(); }
  static rpl::BigFloat quiet_NaN() { return std::numeric_limits<double>::quiet_NaN(); }
  enum : uint8_t { IsSigned = 1, RequireInitialization = 1, AddCost = 100, MulCost = 100 };
};
// NOLINTEND(readability-identifier-naming)

namespace rpl {
namespace {

template <typename Scalar>
using Matrix = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;

template <typename Solver, typename Convert>
Eigenpairs solveWith(const Eigenproblem &problem, Convert convert) {
  const auto order = static_cast<Eigen::Index>(problem.order);
  typename Solver::MatrixType matrix(order, order);
  for (Eigen::Index index = 0; index < matrix.size(); ++index)
    matrix(index / order, index % order) = convert(problem.elements[index]);
  Solver solver;
  // Towards a multiple value, each step gains only a bit or so.
  solver.setMaxIterations(order * (40 + BigFloat::precision()));
  solver.compute(matrix, problem.wantsVectors);
  Eigenpairs pairs;
  if (solver.info() != Eigen::Success)
    return pairs;
  for (const BigComplex &value : solver.eigenvalues())
    pairs.push_back({value, {}});
  if (problem.wantsVectors) {
    const Matrix<BigComplex> &vectors = solver.eigenvectors();
    for (Eigen::Index index = 0; index < vectors.size(); ++index)
      pairs[index / order].vector.push_back(vectors(index % order, index / order));
  }
  return pairs;
}

} // namespace

Eigenpairs preciseEigenpairs(const Eigenproblem &problem) {
  if (problem.isComplex)
    return solveWith<Eigen::ComplexEigenSolver<Matrix<BigComplex>>>(problem, std::identity());
  return solveWith<Eigen::EigenSolver<Matrix<BigFloat>>>(
      problem, [](const BigComplex &element) { return element.real(); });
}

} // namespace rpl
