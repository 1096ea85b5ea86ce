// Tiering. A region is lifted where it turns hot, with the machine's stack and variables as
// value profiles, and compiled while the interpreter goes on. Its countdown then serves to look
// whether the code is ready. A guard that keeps failing is noted, and the region starts over.
//
// LLVM takes a tenth of the time if it does not optimise. So such baseline code comes first, and
// hands over at a loop's header or a call once the optimised code is there.
#include "Garbage.h"
#include "Statistics.h"
#include "Version.h"
#include "rpl/Lifter/Remarks.h"
#include "rpl/VM/Machine.h"

#include <cmath>
#include <cstdio>
#include <list>
#include <unordered_map>

namespace rpl {
namespace {

constexpr int64_t HotLoop = 4'000;
/// Higher, so that a loop is compiled before the programs that it would inline.
constexpr int64_t HotProgram = 10'000;
constexpr int64_t EntriesBetweenLooks = 200;
/// What running a compiled loop counts for the region around it.
constexpr int64_t InnerLoopIterations = 100;
/// After that many, a region is compiled once more without speculation.
constexpr unsigned MaxSpeculativeCompilations = 10;
constexpr size_t RegionsBetweenSweeps = 32;

/// Loading LLVM takes about this long, and slows the program by a tenth of that meanwhile.
constexpr auto ShortRun = std::chrono::milliseconds(18);
constexpr double InstructionsInShortRun = 30e6;

/// About how many instructions are left to run, as far as the counted loops around it tell.
double workAhead(const Region &region) {
  double work = region.end - region.begin;
  for (const Region *loop = &region; loop != nullptr; loop = loop->parent) {
    const Counting &counting = loop->counting;
    if (counting.counter != nullptr && counting.counter->value.is(kinds::RealNumber) &&
        counting.end->value.is(kinds::RealNumber))
      work *= std::abs(toReal(counting.end->value) - toReal(counting.counter->value)) + 1;
  }
  return work;
}

/// Whether it is the program that has used up the memory or the native stack.
bool isForWantOfRoom(const std::exception &failure) {
  const auto *error = dynamic_cast<const Error *>(&failure);
  return error != nullptr && (error->code == ErrorCode::InsufficientMemory ||
                              error->code == ErrorCode::RecursionTooDeep);
}

struct HotRegion {
  Value code;
  Version *version = nullptr;
  unsigned compilations = 0;
};

class TieredJit final : public Jit {
public:
  explicit TieredJit(JitOptions options) : options(std::move(options)) {}

  void countedDown(Machine &machine, const Value &code, Region &region) override {
    if (options.profile != nullptr && !region.isCounting)
      options.profile->noteCode(code);
    if (options.isOff) {
      region.countdown = INT64_MAX;
      return;
    }
    if (!std::exchange(region.isCounting, true) && !options.isEager) {
      region.countdown += options.threshold != 0 ? options.threshold
                          : region.isLoop()      ? HotLoop
                                                 : HotProgram;
      return;
    }
    if (!waits() && !hotRegions.contains(&region) && canWait(region)) {
      region.countdown = region.isLoop() ? HotLoop : HotProgram;
      return;
    }
    HotRegion &hot = hotRegions[&region];
    hot.code = code;
    if (hot.version == nullptr)
      tryToCompile(machine, region, hot);
    if (hot.version == nullptr)
      region.countdown = INT64_MAX;
    else
      installWhatIsReady(region, *hot.version);
  }

  int64_t enter(Machine &machine, const Value & /*code*/, Region &region) override {
    const auto &code = static_cast<const TierCode &>(*region.unit);
    Version &version = *code.version;
    if (region.parent != nullptr)
      region.parent->countdown -= InnerLoopIterations;
    const bool isTimed = nesting == 0 && isTrialRunning();
    const auto start =
        isTimed ? Statistics::Clock::now() - totals.compilingInForeground : totals.start;
    ++version.activations;
    ++nesting;
    const int64_t pc = options.sampler == nullptr ? code.run(&machine) : runSampled(machine, code);
    --version.activations;
    --nesting;
    if (isTimed)
      totals.inCompiledCode += Statistics::Clock::now() - totals.compilingInForeground - start;
    if (region.unit == &version.baseline)
      leaveBaselineIfSuperseded(region, version);
    return pc;
  }

  void tookSideExit(Machine & /*machine*/, Region &region, CompiledUnit &unit,
                    const ExitReport &report) override {
    Version &version = *static_cast<TierCode &>(unit).version;
    if (version.sites[report.tag].reason == ExitReason::Superseded)
      return;
    Version::Failures &failures = version.failures[report.tag];
    ++failures.count;
    if (options.profile != nullptr)
      options.profile->noteExit(version.sites[report.tag]);
    failures.seen |= report.seen;
    if (version.isRetired || version.sites[report.tag].reason == ExitReason::Interpreted ||
        !failures.rate.isTooHigh())
      return;
    HotRegion &hot = hotRegions[&region];
    if (hot.compilations <= MaxSpeculativeCompilations)
      retire(region, hot);
  }

  // The baseline thread hands jobs to the other one.
  void stopThreads() override {
    for (std::optional<Compiler> *compiler : {&baseline, &optimizer})
      if (*compiler)
        (*compiler)->stop();
  }

  void resumeThreads() override {
    for (std::optional<Compiler> *compiler : {&optimizer, &baseline})
      if (*compiler)
        (*compiler)->resume();
  }

  [[nodiscard]] std::string statistics() const override {
    Statistics all = totals;
    for (const Version &version : versions)
      countExits(all, version);
    return all.report(options.sampler != nullptr ? options.sampler->countsByTier()
                                                 : std::array<uint64_t, TierCount>());
  }

private:
  [[nodiscard]] bool waits() const { return options.isEager || options.threshold != 0; }

  [[gnu::noinline]] int64_t runSampled(Machine &machine, const TierCode &code) const {
    Sampler::Run run = code.extent;
    options.sampler->enter(run);
    const int64_t pc = code.run(&machine);
    options.sampler->leave(run);
    return pc;
  }

  void markCompiling(bool isCompiling) const {
    if (options.sampler != nullptr)
      options.sampler->isCompiling = isCompiling;
  }

  /// What shows or maps the code would show two of each region. Stress tests both ways.
  [[nodiscard]] bool usesBaseline() const {
    return waits() ? options.stressSeed % 3 == 2
                   : options.dump == Dump::Nothing && !options.writesPerfMap;
  }

  /// Reading the clock at each entry costs little as long as that soon ends.
  bool isTrialRunning() {
    if (timedEntries == 0)
      return false;
    --timedEntries;
    return true;
  }

  /// Whether the code would come too late to pay for lifting it now.
  bool canWait(const Region &region) {
    return workAhead(region) < InstructionsInShortRun &&
           (optimizer ? optimizer->isBehind() || (baseline && baseline->isBehind())
                      : Statistics::Clock::now() - totals.start < ShortRun);
  }

  /// Whatever goes wrong, the program goes on in the interpreter.
  void tryToCompile(Machine &machine, const Region &region, HotRegion &hot) {
    markCompiling(true);
    try {
      compile(machine, region, hot);
    } catch (const std::exception &failure) {
      if (options.mustNotFail && !isForWantOfRoom(failure))
        dieOfJitFailure(failure.what());
      hot.version = nullptr;
      if (options.printsRemarks)
        remarks.print({hot.code, region.begin, std::string("not compiled: ") + failure.what()});
    }
    markCompiling(false);
    if (options.profile != nullptr && hot.version == nullptr)
      options.profile->noteOmission(region);
  }

  void compile(Machine &machine, const Region &region, HotRegion &hot) {
    const auto start = Statistics::Clock::now();
    freeRetiredVersions();
    if (hotRegions.size() >= regionsAtNextSweep)
      forgetUnreachableCode();
    const bool isLast = hot.compilations++ == MaxSpeculativeCompilations;
    std::optional<LiftedUnit> lifted =
        lift(machine, {.code = hot.code,
                       .region = &region,
                       .speculation = isLast ? SpeculationLevel::None : SpeculationLevel::Integers,
                       .readsLiveValues = true,
                       .trustsProfile = !options.isEager,
                       .isInterruptible = options.isInterruptible,
                       .canBeSuperseded = usesBaseline(),
                       .stressSeed = options.stressSeed,
                       .keepsOrigins = options.profile != nullptr,
                       .feedback = &feedback[hot.code.rawPayload()]});
    if (options.printsRemarks && lifted)
      remarks.print(*lifted);
    else if (options.printsRemarks)
      remarks.print({hot.code, region.begin, "not compiled: it is too large"});
    if (lifted) {
      Profile::Origins origins =
          options.profile != nullptr ? options.profile->noteLifted(*lifted) : nullptr;
      hot.version = &versions.emplace_back(std::move(*lifted), region, usesBaseline());
      hot.version->origins = std::move(origins);
      totals.recompilations += hot.compilations > 1 ? 1 : 0;
      ++totals.units;
      submit(*hot.version, machine);
    }
    totals.compilingInForeground += Statistics::Clock::now() - start;
  }

  void submit(Version &version, const Machine &machine) {
    if (!optimizer) {
      optimizer.emplace(options, Layout::of(machine));
      if (usesBaseline())
        baseline.emplace(options, Layout::of(machine), &*optimizer);
    }
    Compiler &first = baseline ? *baseline : *optimizer;
    const std::shared_ptr<Job> &job = baseline ? version.baseline.job : version.optimized.job;
    if (waits())
      return first.compileNow(*job);
    first.compileLater(job);
  }

  void installWhatIsReady(Region &region, Version &version) {
    region.countdown = EntriesBetweenLooks;
    if (version.optimized.job->isReady())
      return install(region, version.optimized);
    const Job *job = version.baseline.job.get();
    if (job != nullptr && job->isReady() && !job->hasFailed() && isBaselineWorthIt(version))
      install(region, version.baseline);
  }

  /// Baseline code has the inner loops in it, and would keep their own optimised code from running.
  /// So it is declined where the interpreter takes little of the time anyway.
  bool isBaselineWorthIt(Version &version) {
    constexpr unsigned TimedEntries = 2'000;
    std::atomic<bool> &isDeclined = version.succession().isBaselineDeclined;
    if (!version.hasInnerLoops || waits() || isDeclined)
      return !isDeclined;
    const auto now = Statistics::Clock::now();
    if (!version.trial) {
      version.trial = {now, totals.inCompiledCode};
      timedEntries = TimedEntries;
      return false;
    }
    const auto [start, compiledBefore] = *version.trial;
    isDeclined = 3 * (totals.inCompiledCode - compiledBefore) > 2 * (now - start);
    timedEntries = 0;
    return !isDeclined;
  }

  void leaveBaselineIfSuperseded(Region &region, Version &version) {
    std::atomic<uint64_t> &count = version.succession().progress.count;
    count.store(count.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
    if (const Job &job = *version.optimized.job; job.isReady() && !job.hasFailed())
      install(region, version.optimized);
  }

  void install(Region &region, TierCode &code) {
    const Job &job = *code.job;
    if (!waits())
      totals.compilingInBackground += job.duration;
    if (job.hasFailed()) {
      if (!std::exchange(hasWarned, true))
        std::fprintf(stderr, "rpli: warning: interpreting, since the JIT failed: %s\n",
                     job.text.c_str());
      region.countdown = INT64_MAX;
      return;
    }
    std::fputs(job.text.c_str(), stderr);
    code.adopt();
    if (options.profile != nullptr)
      code.extent.unit = options.profile->noteUnit(code.version->origins, *job.code);
    region.unit = &code;
    region.countdown = -1;
  }

  void retire(Region &region, HotRegion &hot) {
    Version &version = *std::exchange(hot.version, nullptr);
    Feedback &learnt = feedback[hot.code.rawPayload()];
    for (size_t index = 0; index < version.sites.size(); ++index) {
      const ExitSite &site = version.sites[index];
      const Version::Failures &failures = version.failures[index];
      if (site.reason == ExitReason::Interpreted || failures.count < 2)
        continue;
      // What has now run is compiled without being told.
      if (site.reason != ExitReason::Unreached ||
          !site.code.as<Code>().instructions[site.pc].hasRun)
        ++learnt[site.site].failures;
      learnt[site.site].seen |= failures.seen;
    }
    version.isRetired = true;
    region.unit = nullptr;
    region.countdown = 0;
  }

  void freeRetiredVersions() {
    versions.remove_if([&](const Version &version) {
      const bool isUnused = version.isRetired && version.activations == 0;
      if (isUnused && options.keepsStatistics)
        countExits(totals, version);
      return isUnused;
    });
  }

  /// Frees the machine code of programs that have been replaced or were made for one use.
  void forgetUnreachableCode() {
    std::vector<const Value *> held;
    held.reserve(hotRegions.size());
    for (const auto &[region, hot] : hotRegions)
      held.push_back(&hot.code);
    for (const Version &version : versions) {
      for (const Value &object : version.objects)
        held.push_back(&object);
      for (const ExitSite &site : version.sites)
        held.push_back(&site.code);
    }
    const std::unordered_set<uint64_t> unreachable = unreachableObjects(held);
    for (auto entry = hotRegions.begin(); entry != hotRegions.end();) {
      auto &[region, hot] = *entry;
      if (!unreachable.contains(hot.code.rawPayload())) {
        ++entry;
        continue;
      }
      if (hot.version != nullptr)
        hot.version->isRetired = true;
      // Other compiled code may still lead to it, and leave into its bytecode.
      region->unit = nullptr;
      region->countdown = 0;
      feedback.erase(hot.code.rawPayload());
      ++totals.freedUnits;
      entry = hotRegions.erase(entry);
    }
    freeRetiredVersions();
    regionsAtNextSweep = RegionsBetweenSweeps + 2 * hotRegions.size();
  }

  static void countExits(Statistics &into, const Version &version) {
    for (size_t index = 0; index < version.sites.size(); ++index)
      into.countExits(version.sites[index], version.failures[index].count);
  }

  JitOptions options;
  /// Before `versions`, whose code they must outlive.
  std::optional<Compiler> optimizer;
  std::optional<Compiler> baseline;
  std::list<Version> versions;
  std::unordered_map<Region *, HotRegion> hotRegions;
  size_t regionsAtNextSweep = RegionsBetweenSweeps;
  /// By the address of the Code whose regions were compiled.
  std::unordered_map<uint64_t, Feedback> feedback;
  RemarkPrinter remarks;
  Statistics totals;
  unsigned nesting = 0;
  unsigned timedEntries = 0;
  bool hasWarned = false;
};

} // namespace

std::unique_ptr<Jit> makeJit(JitOptions options) {
  return std::make_unique<TieredJit>(std::move(options));
}

} // namespace rpl
