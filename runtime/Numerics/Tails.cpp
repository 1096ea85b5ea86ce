// Boost.Math's incomplete gamma and beta functions do the work. Their series take about √a steps
// and lose digits as the parameters grow, so for large ones the density is integrated instead.
#include "rpl/Numerics/Tails.h"

#include "rpl/Number/Error.h"

// Boost includes <iostream> without using it, and every program would pay for setting up its
// streams at the start. This is the guard of that header.
#define _GLIBCXX_IOSTREAM 1 // NOLINT(bugprone-reserved-identifier,readability-identifier-naming)

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace rpl {
namespace {

namespace policies = boost::math::policies;
/// A factor that is out of range is no failure; a wrong argument or a series that does not end is.
using Policy = policies::policy<policies::overflow_error<policies::ignore_error>,
                                policies::domain_error<policies::errno_on_error>,
                                policies::pole_error<policies::errno_on_error>,
                                policies::rounding_error<policies::errno_on_error>,
                                policies::evaluation_error<policies::errno_on_error>>;

constexpr long double LargeParameter = 1e4;

template <typename Function>
long double checked(Function function) {
  errno = 0;
  const long double chance = function();
  if (errno == EDOM || !std::isfinite(chance))
    fail(ErrorCode::UndefinedResult, "the probability does not converge");
  return std::clamp(chance, 0.0L, 1.0L);
}

/// e^t - 1 - t, without cancellation.
long double beyondTangent(long double t) {
  if (std::abs(t) > 0.5)
    return std::expm1(t) - t;
  long double sum = 0;
  for (int order = 18; order >= 2; --order)
    sum = (1 + sum) * t / order;
  return sum * t;
}

/// The upper tail from `start` of a density that is proportional to e^-depth(s). The depth is
/// convex, is 0 at 0, and is about 1/2 at ±`width`.
long double integratedTail(const std::function<long double(long double)> &depth, long double width,
                           long double start) {
  constexpr long double NegligibleDepth = 48;
  constexpr long double DepthOfPanel = 12;
  const auto outwardFrom = [&](long double from, long double step) {
    const long double top = depth(from);
    const auto density = [&](long double s) { return std::exp(top - depth(s)); };
    long double sum = 0;
    for (; std::exp(-top) != 0 && depth(from) - top < NegligibleDepth; from += step) {
      while (depth(from + step) - depth(from) > DepthOfPanel)
        step /= 2;
      sum += boost::math::quadrature::gauss<long double, 20, Policy>::integrate(
          density, std::min(from, from + step), std::max(from, from + step));
    }
    return sum * std::exp(-top);
  };
  const long double step = 2 * width;
  const long double beyond = outwardFrom(start, std::copysign(step, start)) /
                             (outwardFrom(0, step) + outwardFrom(0, -step));
  return std::signbit(start) ? 1 - beyond : beyond;
}

} // namespace

long double gammaTail(long double shape, long double x, long double logRatio) {
  if (std::isinf(x))
    return 0;
  if (shape < LargeParameter)
    return checked([&] { return boost::math::gamma_q(shape, x, Policy()); });
  return integratedTail([&](long double s) { return shape * beyondTangent(s); },
                        1 / std::sqrt(shape), logRatio);
}

long double ratioTail(long double a, long double b, long double x, long double logRatio) {
  if (std::isinf(x))
    return 0;
  if (std::min(a, b) > 1 && std::max(a, b) > LargeParameter) {
    const long double p = a / (a + b);
    const long double q = b / (a + b);
    const auto depth = [&](long double s) {
      return (a + b) * std::log1p(p * beyondTangent(q * s) + q * beyondTangent(-p * s));
    };
    return integratedTail(depth, 1 / std::sqrt(a * q), logRatio);
  }
  // Of the two forms, this takes the one whose argument is not rounded towards 1.
  return checked([&] {
    return a * x < b ? boost::math::ibetac(a, b, a * x / (a * x + b), Policy())
                     : boost::math::ibeta(b, a, b / (a * x + b), Policy());
  });
}

} // namespace rpl
