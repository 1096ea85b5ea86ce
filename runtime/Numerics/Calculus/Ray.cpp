// Integrates towards an end or towards infinity. The variable is the logarithm of the distance from
// the origin, in which all scales are alike and a power becomes an exponential.
//
// 1. Scan in strides, until the function has died away or the numbers run out.
// 2. In the first case integrate that far. In the second, integrate equal shells and sum their
//    series.
// 3. If an oscillation defeats that, cut the function off smoothly, further and further out.
#include "Extrapolation.h"
#include "Integrand.h"

#include <numbers>

namespace rpl {
namespace {

/// About a factor of 4, but one that does not lead to round numbers, where zeros and poles are.
constexpr long double Stride = 1.375;
constexpr size_t MaxHalvings = 3000;

class Ray {
public:
  Ray(const Integrand &integrand, long double origin, long double offset, bool isOutward)
      : integrand(integrand), origin(origin), offset(offset), isOutward(isOutward) {}

  Area integrate() {
    constexpr size_t ShellCount = 32;
    const Extent extent = scan();
    Quadrature quadrature = quadratureOf([&](long double u) { return density(u); });
    for (size_t index = 0; index < scanned.size(); ++index)
      quadrature.addWitness(Stride * index, scanned[index]);
    if (extent.hasDecayed) {
      // The further the scan has gone, the less likely is any detail.
      for (long double from = 0, width = 0; from < extent.length; from += width) {
        width = (from < 16 * Stride ? 2 : 8) * Stride;
        quadrature.addPiece(from, std::min(from + width, extent.length));
      }
    } else {
      const long double width = extent.length / ShellCount;
      for (size_t shell = 0; shell < ShellCount; ++shell) {
        const long double end = width * (shell + 1);
        quadrature.addWitness(end, densityIfAny(end));
        quadrature.addPiece(width * shell, end);
      }
    }
    const bool isResolved = quadrature.refine(MaxHalvings);
    const Area area = extent.hasDecayed ? quadrature.total() : sumOfSeries(quadrature.areas());
    if (!isResolved) {
      const Area smoothed = integrateWaves(extent.length);
      return smoothed.error < area.error ? smoothed : area;
    }
    integrand.splitIfSingular(quadrature, [&](long double u) { return toX(u); });
    return area;
  }

private:
  struct Extent {
    long double length;
    bool hasDecayed;
  };

  [[nodiscard]] long double offsetAt(long double u) const {
    return offset * std::exp(isOutward ? u : -u);
  }
  [[nodiscard]] long double toX(long double u) const { return origin + offsetAt(u); }
  [[nodiscard]] long double density(long double u) const {
    const long double step = offsetAt(u);
    return integrand(origin + step) * std::abs(step);
  }
  [[nodiscard]] long double densityIfAny(long double u) const {
    return integrand.function(toX(u)) * std::abs(offsetAt(u));
  }
  [[nodiscard]] Quadrature quadratureOf(RealMapping function) const {
    const auto resolution = [this](long double u) {
      return integrand.model.epsilon * (1 + std::abs(origin / offsetAt(u)));
    };
    return {std::move(function), resolution, integrand.model};
  }
  [[nodiscard]] bool isNegligible(long double value) const {
    return std::abs(value) <= peak * wantedError(integrand.model) / 1000;
  }

  Extent scan() {
    constexpr long double Lookahead = 12 * Stride;
    const long double last = isOutward ? integrand.model.largest / 16 : integrand.nearestTo(origin);
    const long double maxLength = std::abs(std::log(last / std::abs(offset)));
    scanned.push_back(density(0));
    peak = std::abs(scanned[0]);
    constexpr long double Never = std::numeric_limits<long double>::infinity();
    // Where the function was first negligible, since it last was not.
    long double quietFrom = Never;
    // A function that fades and then comes back for good is a quotient of overflows, such as
    // x³ / (exp x - 1) where those give the largest number.
    long double fadedAt = Never;
    const auto decay = [&] { return quietFrom != Never ? quietFrom : fadedAt; };
    for (long double u = Stride; u <= maxLength; u += Stride) {
      const long double value = densityIfAny(u);
      const bool mayHaveOverflowed = value == 0 && isOutward && u > 70 && peak != 0;
      if (!std::isfinite(value) || (mayHaveOverflowed && quietFrom == Never))
        return decay() != Never ? Extent{decay(), true} : extentUpTo(u);
      scanned.push_back(value);
      peak = std::max(peak, std::abs(value));
      if (peak == 0 || !isNegligible(value))
        quietFrom = Never;
      else if (quietFrom == Never)
        quietFrom = u;
      if (quietFrom == u && value != 0)
        fadedAt = u;
      if (u - quietFrom >= Lookahead)
        break;
    }
    if (peak == 0)
      return {Stride, true};
    return {std::min(decay(), maxLength), decay() != Never};
  }

  /// The function ends somewhere in the stride before `beyond`.
  [[nodiscard]] Extent extentUpTo(long double beyond) const {
    long double within = beyond - Stride;
    long double value = scanned.back();
    for (int step = 0; step < 20 && !isNegligible(value); ++step) {
      const long double middle = (within + beyond) / 2;
      if (const long double next = densityIfAny(middle); std::isfinite(next) && next != 0) {
        within = middle;
        value = next;
      } else {
        beyond = middle;
      }
    }
    if (isNegligible(value) && peak != 0)
      return {within, true};
    // Far enough out, it is the arithmetic that has given up.
    if (within < (isOutward ? 30 : 8))
      throw Singularity{toX(beyond)};
    return {within - Stride, false};
  }

  /// A smooth cut-off leaves next to nothing of a wave, once it spans many of them.
  [[nodiscard]] Area integrateWaves(long double length) const {
    constexpr long double Width = std::numbers::ln2_v<long double>;
    Area best{0, Area::Unknown};
    Area inner;
    std::vector<long double> sums;
    std::vector<long double> waveSizes;
    for (long double from = 0; from + Width <= length; from += Width) {
      const auto integrateShell = [&](RealMapping function) {
        Quadrature quadrature = quadratureOf(std::move(function));
        quadrature.addPiece(from, from + Width);
        return quadrature.refine(MaxHalvings) ? std::optional(quadrature.total()) : std::nullopt;
      };
      const std::optional<Area> whole = integrateShell([&](long double u) { return density(u); });
      if (!whole)
        break;
      const std::optional<Area> faded = integrateShell([&](long double u) {
        return density(u) * std::erfc(static_cast<double>(12 * ((u - from) / Width - 0.5))) / 2;
      });
      if (!faded)
        break;
      sums.push_back(inner.value + faded->value);
      waveSizes.push_back(whole->size / (whole->signChanges + 1));
      inner += *whole;
      if (!convergesInWaves(sums, waveSizes, inner.error)) {
        best.error = Area::Unknown;
        continue;
      }
      const Integral limit = limitOf(sums);
      if (limit.error + inner.error < best.error)
        best = {limit.value, limit.error + inner.error, inner.size};
      if (limit.error <= wantedError(integrand.model) * inner.size + inner.error)
        break;
    }
    return best;
  }

  /// The cut-off would give even sin x an integral. So the waves must shrink, and the sums' steps.
  static bool convergesInWaves(std::span<const long double> sums,
                               std::span<const long double> waveSizes, long double noise) {
    if (sums.size() < 4)
      return false;
    const auto sum = sums.rbegin();
    const auto wave = waveSizes.rbegin();
    return wave[0] < 0.9 * wave[2] &&
           std::abs(sum[0] - sum[1]) <= 0.99 * std::abs(sum[1] - sum[2]) + noise;
  }

  const Integrand &integrand;
  long double origin;
  long double offset;
  bool isOutward;
  /// The density at each stride, and the largest of them.
  std::vector<long double> scanned;
  long double peak = 0;
};

} // namespace

Area integrateInward(const Integrand &integrand, long double origin, long double offset) {
  return Ray(integrand, origin, offset, false).integrate();
}

Area integrateOutward(const Integrand &integrand, long double origin, long double offset) {
  return Ray(integrand, origin, offset, true).integrate();
}

} // namespace rpl
