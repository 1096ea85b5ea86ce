// Eigenvalues and eigenvectors of any real or complex matrix.
#pragma once

#include "rpl/Numerics/BigFloat.h"
#include "rpl/Object/Array.h"

#include <optional>
#include <vector>

namespace rpl {

Array eigenvaluesOf(const Arithmetic &arithmetic, const Array &square);
/// The vectors as columns, whose largest elements are 1, and the values.
std::tuple<Array, Array> eigensystemOf(const Arithmetic &arithmetic, const Array &square);

/// What the two solvers beneath those take and give.
struct Eigenproblem {
  size_t order;
  /// In row order.
  std::vector<BigComplex> elements;
  bool isComplex;
  bool wantsVectors;
};
struct Eigenpair {
  BigComplex value;
  std::vector<BigComplex> vector;
};
/// Empty if the iteration does not converge.
using Eigenpairs = std::vector<Eigenpair>;

struct EigenEstimate {
  Eigenpairs pairs;
  /// The most by which a relative error of the matrix grows in any number of the result.
  double amplification;
};
/// Works in binary64, whose range must hold the elements. Each vector's largest element is 1.
EigenEstimate estimateEigenpairs(const Eigenproblem &problem, bool wantsAmplification);
/// Works at BigFloat's precision.
Eigenpairs preciseEigenpairs(const Eigenproblem &problem);

} // namespace rpl
