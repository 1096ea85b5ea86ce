// A function as the parts of the integrator see it.
#pragma once

#include "Quadrature.h"

namespace rpl {

/// Thrown to have the range split at a point, which is then treated as an end.
struct Singularity {
  long double position;
};

struct Integrand {
  const RealMapping &function;
  const RealModel &model;

  /// Throws Singularity where the function has no finite value.
  long double operator()(long double x) const;
  [[nodiscard]] long double resolutionAt(long double x) const {
    return std::max(model.epsilon * std::abs(x), model.smallest);
  }
  /// The least distance from an end at which values still mean something.
  [[nodiscard]] long double nearestTo(long double end) const {
    return std::max(16 * model.epsilon * std::abs(end), 0x1p80L * model.smallest);
  }
  /// Throws Singularity if the quadrature has closed in on one. `toX` maps its variable.
  void splitIfSingular(const Quadrature &quadrature, const RealMapping &toX) const;
};

/// The integral over the points from `origin + offset` inward to `origin`, or outward to infinity.
/// It copes with any scale, a singular origin, a slow decay and an endless oscillation.
Area integrateInward(const Integrand &integrand, long double origin, long double offset);
Area integrateOutward(const Integrand &integrand, long double origin, long double offset);

} // namespace rpl
