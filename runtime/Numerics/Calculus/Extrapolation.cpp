#include "Extrapolation.h"

#include <utility>

namespace rpl {

Integral limitOf(std::vector<long double> sums) {
  Integral best{sums.back(), Area::Unknown};
  std::vector<long double> before(sums.size() + 1);
  for (bool holdsEstimates = true; sums.size() >= 3; holdsEstimates = !holdsEstimates) {
    const auto last = sums.rbegin();
    if (const long double spread = std::abs(last[0] - last[1]) + std::abs(last[0] - last[2]);
        holdsEstimates && spread < best.error)
      best = {last[0], spread};
    std::vector<long double> next(sums.size() - 1);
    for (size_t index = 0; index < next.size(); ++index)
      next[index] = before[index + 1] + 1 / (sums[index + 1] - sums[index]);
    before = std::exchange(sums, std::move(next));
  }
  return best;
}

Area sumOfSeries(std::span<const Area> terms) {
  constexpr long double MaxRatio = 0.9999;
  Area partial;
  std::vector<long double> sums;
  // The sum so far, with a geometric series for the rest.
  Integral plain{0, Area::Unknown};
  std::vector<Integral> limits;
  long double previousSize = 0;
  for (const Area &term : terms) {
    partial += term;
    sums.push_back(partial.value);
    const long double ratio = term.size == 0 ? 0 : term.size / previousSize;
    previousSize = term.size;
    if (!(ratio < MaxRatio)) {
      plain = {partial.value, Area::Unknown};
      continue;
    }
    const long double noise = partial.error / (1 - ratio);
    const long double value = partial.value + term.value * ratio / (1 - ratio);
    plain = {value, std::abs(value - plain.value) / (1 - ratio) + noise};
    const Integral limit = limitOf(sums);
    limits.push_back({limit.value, limit.error + noise});
  }
  // The first terms have the least noise, but the last ones show whether their pattern holds.
  Integral best = plain;
  for (const Integral &limit : limits)
    if (std::isfinite(plain.error) && limit.error < best.error &&
        std::abs(limit.value - plain.value) <= 4 * (plain.error + limit.error))
      best = limit;
  return {best.value, best.error, std::max(partial.size, std::abs(best.value))};
}

} // namespace rpl
