// Orthogonal decompositions of real and complex matrices, through Eigen and so in binary64.
#pragma once

#include "rpl/Object/Array.h"

#include <functional>
#include <tuple>
#include <vector>

namespace rpl {

/// Q, R and P of A·P = Q·R, where R's diagonal falls in size.
std::tuple<Array, Array, Array> qrDecomposition(const Array &matrix);
/// L, Q and P of P·A = L·Q.
std::tuple<Array, Array, Array> lqDecomposition(const Array &matrix);
/// U, V and the values s, largest first, of A = U·diag(s)·V.
std::tuple<Array, Array, Array> singularValueDecomposition(const Array &matrix);
/// A vector counts as a column.
Array singularValuesOf(const Array &array);
/// Q and T of A = Q·T·Qᴴ. For a real matrix, T has a block of order 2 for each complex pair.
std::tuple<Array, Array> schurDecomposition(const Array &square);

/// Gives the solution with the least residual for a right-hand side.
using LinearSolver = std::function<std::vector<double>(const std::vector<double> &)>;
/// `matrix` is in row order. Where it has an element that is not finite, so has each solution.
LinearSolver linearSolverFor(const std::vector<double> &matrix, size_t columns);

} // namespace rpl
