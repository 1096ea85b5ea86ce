// Several equations in several unknowns, by Newton's method with a search along each step.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace rpl {

/// Gives NaN where an equation has no value.
using Residuals = std::function<std::vector<double>(const std::vector<double> &)>;

/// A point at which all residuals are zero, as a rule the one nearest to the guess. `epsilon`
/// bounds the relative error of one rounding in them.
std::optional<std::vector<double>> findCommonRoot(const Residuals &residuals,
                                                  const std::vector<double> &guess, double epsilon);

} // namespace rpl
