// Tiering. A region is lifted where it turns hot, with the machine's stack and variables as
// value profiles, and compiled while the interpreter goes on. Its countdown then serves to look
// whether the code is ready. A guard that keeps failing is noted, and the region starts over.
#include "Compiler.h"
#include "Garbage.h"
#include "Statistics.h"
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

struct Version : CompiledUnit {
  struct Failures {
    FailureRate rate;
    KindSet seen;
    uint64_t count = 0;
  };

  std::shared_ptr<Job> job;
  std::vector<Value> objects;
  std::vector<ExitSite> sites;
  std::vector<Failures> failures;
  /// How many native frames are running it.
  unsigned activations = 0;
  bool isRetired = false;
};

struct HotRegion {
  Value code;
  Version *version = nullptr;
  unsigned compilations = 0;
};

class TieredJit final : public Jit {
public:
  explicit TieredJit(JitOptions options) : options(std::move(options)) {}

  void countedDown(Machine &machine, const Value &code, Region &region) override {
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
    else if (hot.version->job->isDone.load(std::memory_order_acquire))
      install(region, *hot.version);
    else
      region.countdown = EntriesBetweenLooks;
  }

  int64_t enter(Machine &machine, const Value & /*code*/, Region &region) override {
    auto &version = static_cast<Version &>(*region.unit);
    if (region.parent != nullptr)
      region.parent->countdown -= InnerLoopIterations;
    const bool isTimed = options.keepsStatistics && nesting == 0;
    const auto start =
        isTimed ? Statistics::Clock::now() - totals.compilingInForeground : totals.start;
    ++version.activations;
    ++nesting;
    const int64_t pc = version.run(&machine);
    --version.activations;
    --nesting;
    if (isTimed)
      totals.inCompiledCode += Statistics::Clock::now() - totals.compilingInForeground - start;
    return pc;
  }

  void tookSideExit(Machine & /*machine*/, Region &region, CompiledUnit &unit,
                    const ExitReport &report) override {
    auto &version = static_cast<Version &>(unit);
    Version::Failures &failures = version.failures[report.tag];
    ++failures.count;
    failures.seen |= report.seen;
    if (version.isRetired || version.sites[report.tag].reason == ExitReason::Interpreted ||
        !failures.rate.isTooHigh())
      return;
    HotRegion &hot = hotRegions[&region];
    if (hot.compilations <= MaxSpeculativeCompilations)
      retire(region, hot);
  }

  [[nodiscard]] std::string statistics() const override {
    Statistics all = totals;
    for (const Version &version : versions)
      countExits(all, version);
    return all.report();
  }

private:
  [[nodiscard]] bool waits() const { return options.isEager || options.threshold != 0; }

  /// Whether the code would come too late to pay for lifting it now.
  bool canWait(const Region &region) {
    return workAhead(region) < InstructionsInShortRun &&
           (compiler ? compiler->isBehind() : Statistics::Clock::now() - totals.start < ShortRun);
  }

  /// Whatever goes wrong, the program goes on in the interpreter.
  void tryToCompile(Machine &machine, const Region &region, HotRegion &hot) {
    try {
      compile(machine, region, hot);
    } catch (const std::exception &failure) {
      if (options.mustNotFail && !isForWantOfRoom(failure))
        dieOfJitFailure(failure.what());
      hot.version = nullptr;
      if (options.printsRemarks)
        remarks.print({hot.code, region.begin, std::string("not compiled: ") + failure.what()});
    }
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
                       .stressSeed = options.stressSeed,
                       .feedback = &feedback[hot.code.rawPayload()]});
    if (options.printsRemarks && lifted)
      remarks.print(*lifted);
    else if (options.printsRemarks)
      remarks.print({hot.code, region.begin, "not compiled: it is too large"});
    if (lifted) {
      hot.version = &versionOf(std::move(*lifted));
      totals.recompilations += hot.compilations > 1 ? 1 : 0;
      ++totals.units;
      if (!compiler)
        compiler.emplace(options, Layout::of(machine));
      if (waits())
        compiler->compileNow(*hot.version->job);
      else
        compiler->compileLater(hot.version->job);
    }
    totals.compilingInForeground += Statistics::Clock::now() - start;
  }

  Version &versionOf(LiftedUnit lifted) {
    Version &version = versions.emplace_back();
    version.objects = std::move(lifted.pool);
    version.sites = std::move(lifted.sites);
    version.failures.resize(version.sites.size());
    version.job = std::make_shared<Job>();
    codegen::Unit &unit = version.job->unit;
    unit.module = std::move(lifted.module);
    for (size_t site = 0; site < version.sites.size(); ++site)
      unit.siteTags.push_back(static_cast<int64_t>(site));
    for (const Value &object : version.objects)
      unit.pool.push_back(object.rawPayload());
    return version;
  }

  void install(Region &region, Version &version) {
    const Job &job = *version.job;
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
    version.run = job.code->run;
    version.deoptSteps = job.code->deoptSteps;
    version.pool = version.objects;
    region.unit = &version;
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
  /// Before `versions`, whose code it must outlive.
  std::optional<Compiler> compiler;
  std::list<Version> versions;
  std::unordered_map<Region *, HotRegion> hotRegions;
  size_t regionsAtNextSweep = RegionsBetweenSweeps;
  /// By the address of the Code whose regions were compiled.
  std::unordered_map<uint64_t, Feedback> feedback;
  RemarkPrinter remarks;
  Statistics totals;
  unsigned nesting = 0;
  bool hasWarned = false;
};

} // namespace

std::unique_ptr<Jit> makeJit(JitOptions options) {
  return std::make_unique<TieredJit>(std::move(options));
}

} // namespace rpl
