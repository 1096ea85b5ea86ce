// Determinants and solutions through Eigen's decompositions. Each is instantiated for complex
// numbers alone, which halves the time to compile it; real matrices stay real within them.
#include "rpl/Numerics/EigenMatrices.h"
#include "rpl/Numerics/LinearAlgebra.h"
#include "rpl/Numerics/Magnitudes.h"

#include <Eigen/LU>
#include <Eigen/QR>
#include <numeric>

namespace rpl {
namespace {

using Triangular = Eigen::PartialPivLU<Eigen::MatrixXcd>;
using Orthogonal = Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXcd>;

int exponentOf(std::complex<double> number) {
  int exponent = 0;
  std::frexp(std::max(std::abs(number.real()), std::abs(number.imag())), &exponent);
  return exponent;
}

std::complex<double> shifted(std::complex<double> number, int power) {
  return {std::ldexp(number.real(), power), std::ldexp(number.imag(), power)};
}

/// The factors of a matrix whose rows, if their sizes differ much, are first made alike. Otherwise
/// a large row would give the pivots, whatever they are worth.
struct ScaledFactors {
  explicit ScaledFactors(const Array &square) {
    Eigen::MatrixXcd matrix = toEigen(square);
    Magnitudes sizes;
    for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
      double largest = 0;
      for (const std::complex<double> element : matrix.row(row))
        largest = std::max({largest, std::abs(element.real()), std::abs(element.imag())});
      exponents.push_back(exponentOf(largest));
      sizes.include(exponents.back());
    }
    if (sizes.isWellScaled())
      exponents.clear();
    factors.compute(scaleRows(std::move(matrix)));
  }

  [[nodiscard]] Eigen::MatrixXcd scaleRows(Eigen::MatrixXcd matrix) const {
    for (Eigen::Index row = 0; row < std::ssize(exponents); ++row)
      for (std::complex<double> &element : matrix.row(row))
        element = shifted(element, -exponents[row]);
    return matrix;
  }
  [[nodiscard]] bool hasZeroPivot() const {
    return (factors.matrixLU().diagonal().array() == 0.0).any();
  }

  std::vector<int> exponents;
  Triangular factors;
};

Value fromEigen(std::complex<double> number, bool isComplex) {
  return isComplex ? Value::of(fromStandard(number)) : Value::real(number.real() + 0.0);
}

Array toSolution(const Eigen::MatrixXcd &solution, const Array &matrix, const Array &right) {
  const bool isComplex = holdsComplex(matrix) || holdsComplex(right);
  return generateArray(solutionShape(matrix, right), [&](Eigen::Index index) {
    return fromEigen(solution(index / solution.cols(), index % solution.cols()), isComplex);
  });
}

} // namespace

Eigen::MatrixXcd inverseOf(const Eigen::MatrixXcd &square) {
  const Eigen::MatrixXcd identity = Eigen::MatrixXcd::Identity(square.rows(), square.cols());
  return Triangular(square).solve(identity);
}

bool approximate::hasZeroPivot(const Array &square) { return ScaledFactors(square).hasZeroPivot(); }

Value approximate::determinant(const Array &square) {
  const ScaledFactors scaled(square);
  // The exponent is kept apart, since a part of the product may be out of range.
  int exponent = std::accumulate(scaled.exponents.begin(), scaled.exponents.end(), 0);
  std::complex<double> product = static_cast<double>(scaled.factors.permutationP().determinant());
  for (const std::complex<double> pivot : scaled.factors.matrixLU().diagonal()) {
    product *= pivot;
    exponent += exponentOf(product);
    product = shifted(product, -exponentOf(product));
  }
  return fromEigen(shifted(product, exponent), holdsComplex(square));
}

std::optional<Array> approximate::solve(const Array &square, const Array &right) {
  const ScaledFactors scaled(square);
  if (scaled.hasZeroPivot())
    return std::nullopt;
  return toSolution(scaled.factors.solve(scaled.scaleRows(toEigen(right))), square, right);
}

size_t approximate::rank(const Array &matrix) { return Orthogonal(toEigen(matrix)).rank(); }

Array approximate::leastSquares(const Array &matrix, const Array &right) {
  return toSolution(Orthogonal(toEigen(matrix)).solve(toEigen(right)), matrix, right);
}

} // namespace rpl
