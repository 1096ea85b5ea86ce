#pragma once

#include "rpl/Lifter/Lift.h"
#include "rpl/Profile/Sampler.h"

#include <chrono>

namespace rpl {

/// What --stats reports.
struct Statistics {
  using Clock = std::chrono::steady_clock;
  using Duration = std::chrono::nanoseconds;

  Clock::time_point start = Clock::now();
  /// Only while baseline code is on trial.
  Duration inCompiledCode{};
  /// The program waits for the first, and goes on during the second.
  Duration compilingInForeground{};
  Duration compilingInBackground{};
  unsigned units = 0;
  unsigned recompilations = 0;
  unsigned freedUnits = 0;
  /// By place and cause.
  std::map<std::string, uint64_t> sideExits;

  void countExits(const ExitSite &site, uint64_t count);
  /// The time outside the JIT is divided as the samples are.
  [[nodiscard]] std::string report(const std::array<uint64_t, TierCount> &samples) const;
};

} // namespace rpl
