// One lifting of a region, with the code that each tier makes of it.
#pragma once

#include "Compiler.h"
#include "rpl/Profile/Profile.h"

namespace rpl {

struct Version;

struct TierCode : CompiledUnit {
  Version *version = nullptr;
  /// Null where there is no such tier.
  std::shared_ptr<Job> job;
  /// What the sampler is to know of each run.
  Sampler::Run extent;

  /// Takes the code of its job, which has succeeded.
  void adopt();
};

struct Version {
  struct Failures {
    FailureRate rate;
    KindSet seen;
    uint64_t count = 0;
  };
  /// When the measuring began, and the time in compiled code until then.
  struct Trial {
    std::chrono::steady_clock::time_point start;
    std::chrono::nanoseconds inCompiledCode;
  };

  Version(LiftedUnit lifted, const Region &region, bool withBaseline);
  Version(const Version &) = delete;
  Version &operator=(const Version &) = delete;
  ~Version() = default;

  [[nodiscard]] Succession &succession() const { return *baseline.job->succession; }

  TierCode baseline;
  TierCode optimized;
  std::vector<Value> objects;
  std::vector<ExitSite> sites;
  std::vector<Failures> failures;
  Profile::Origins origins;
  bool hasInnerLoops;
  std::optional<Trial> trial;
  /// How many native frames are running it.
  unsigned activations = 0;
  bool isRetired = false;
};

} // namespace rpl
