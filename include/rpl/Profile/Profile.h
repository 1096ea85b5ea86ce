// Gives samples their places in the source, and says why the costly words are so.
#pragma once

#include "rpl/CodeGen/NativeCompiler.h"
#include "rpl/Lifter/WordSummary.h"
#include "rpl/Profile/Sampler.h"

#include <set>

namespace rpl {

/// The JIT tells it what runs. It keeps each Code that it is told of and that has a source.
class Profile {
public:
  struct Point {
    const Code *code = nullptr;
    uint32_t pc = 0;
  };
  /// A sample with its places.
  struct Trace {
    /// Innermost first, and only what has a source.
    std::vector<Point> points;
    Tier tier = Tier::Interpreted;
    /// The innermost is compiled code, or a command that such code has called.
    bool isInCompiledCode = false;
    /// The innermost has run code that was made at run time.
    bool isInMadeCode = false;
    uint64_t count = 0;
  };
  using Origins = std::shared_ptr<const std::vector<Origin>>;

  void noteCode(const Value &code);
  Origins noteLifted(const LiftedUnit &unit);
  /// Gives the number for Sampler::Run.
  uint32_t noteUnit(Origins origins, const codegen::NativeCode &code);
  void noteOmission(const Region &region) { omissions.insert(&region); }
  void noteExit(const ExitSite &site);

  [[nodiscard]] std::vector<Trace> trace(const Sampler &sampler) const;

  WordSummaries words;
  std::map<WordPlace, uint64_t> exits;
  /// The regions that are too large to be compiled.
  std::set<const Region *> omissions;

private:
  struct Unit {
    Origins origins;
    std::vector<std::pair<uint64_t, int>> addresses;
  };

  /// It has no Code unless the address is in a known one.
  [[nodiscard]] Point pointAt(uintptr_t address) const;
  void addFrame(Trace &trace, std::span<const Sampler::Step> steps) const;

  /// By the address of the first instruction.
  std::map<uintptr_t, Value> codes;
  std::vector<Unit> units;
};

struct ProfileSetting {
  NumberModel model;
  bool isJitOff = false;
  /// The reals have been decimal from the start, and not by SETPREC.
  bool mayChooseReals = false;
};

/// The costly lines and words, and hints.
std::string reportProfile(const Profile &profile, const Sampler &sampler,
                          const ProfileSetting &setting);
/// A line for each chain of calls, with its milliseconds, as tools for flame graphs read them.
std::string foldStacks(const Profile &profile, const Sampler &sampler);

} // namespace rpl
