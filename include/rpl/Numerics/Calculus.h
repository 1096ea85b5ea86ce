// Integrals and roots of real functions of one real. They work in extended reals, whose range is
// wider than that of most number models, and aim at what the function's own model can deliver.
// Boost.Math's methods would take the function's rounding errors for detail, and chase them.
#pragma once

#include <functional>
#include <limits>
#include <span>

namespace rpl {

/// Gives NaN where it has no value. Binary64 holds all the digits that it must heed.
class RealMapping {
public:
  RealMapping() = default;
  template <std::invocable<long double> Function>
  RealMapping(Function function) // NOLINT(google-explicit-constructor)
      : onExtended(std::move(function)) {}

  /// For a function that computes in binary64. Extended reals are slow to store and to load, and
  /// this spares the methods most of that.
  static RealMapping ofBinary64(std::function<long double(double)> function) {
    RealMapping mapping;
    mapping.onBinary64 = std::move(function);
    return mapping;
  }
  [[nodiscard]] bool isOfBinary64() const { return onBinary64 != nullptr; }

  long double operator()(long double x) const {
    return isOfBinary64() ? onBinary64(static_cast<double>(x)) : onExtended(x);
  }

private:
  std::function<long double(long double)> onExtended;
  std::function<long double(double)> onBinary64;
};

/// The numbers that a function computes with.
struct RealModel {
  /// A bound on the relative error of one rounding.
  long double epsilon = std::numeric_limits<double>::epsilon();
  long double smallest = std::numeric_limits<double>::denorm_min();
  long double largest = std::numeric_limits<double>::max();
};

struct Integral {
  long double value = 0;
  /// An estimate of the absolute error.
  long double error = 0;
};

/// Aims at 13 digits, or all of the model's. The limits may be infinite. `function` may be singular
/// at them and at a few points between. Raises "Undefined result" unless five digits settle.
Integral integrate(const RealMapping &function, long double from, long double to,
                   const RealModel &model = {});

/// Looks for a root near the guesses, of which there is at least one. Where there is no root, gives
/// a point at which the sign jumps, or else the point nearest to zero. Raises "Bad guess(es)" if it
/// finds no value, and "Constant?" if only one.
long double findRoot(const RealMapping &function, std::span<const long double> guesses,
                     const RealModel &model = {});

} // namespace rpl
