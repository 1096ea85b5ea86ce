// Looks 500 times a second at what a machine is doing.
//
// A timer's signal interrupts the machine's own thread, at any point. So the handler follows no
// pointer to an object and allocates nothing: it counts raw addresses in a table of fixed size, and
// Profile.h gives them a meaning afterwards.
#pragma once

#include "rpl/CodeGen/CodeGen.h"
#include "rpl/VM/Machine.h"

#include <csignal>

namespace rpl {

enum class Tier : uint8_t {
  /// The interpreter's fast paths.
  Interpreted,
  /// Machine code from the JIT.
  Compiled,
  /// Commands and helpers, whichever of those two has called them.
  Runtime,
  /// The JIT, while the program waits for it.
  Compiling,
};
constexpr size_t TierCount = 4;

/// There is one at a time, on the thread that runs the machine.
class Sampler {
public:
  /// One run of compiled code, which lives on the native stack meanwhile.
  struct Run {
    uint32_t unit = 0;
    uintptr_t begin = 0;
    uintptr_t end = 0;
    const Frame *frameEnd = nullptr;
    const Run *outer = nullptr;
    /// The marks of the outer run.
    int32_t runtimeMark = 0;
    int32_t functionMark = 0;
  };

  /// A part of a sample.
  struct Step {
    enum class Sort : uint8_t {
      /// The address of the instruction at which a frame has last been saved.
      Frame,
      /// Machine::runningInstruction.
      Running,
      /// An address in the unit's machine code.
      Native,
      // The unit's CallMarks.
      RuntimeMark,
      FunctionMark,
    };
    Sort sort = Sort::Frame;
    Tier tier = Tier::Interpreted;
    uint32_t unit = 0;
    uint64_t value = 0;

    bool operator==(const Step &) const = default;
  };
  struct Sample {
    /// Innermost first. The first has the sample's tier.
    std::vector<Step> steps;
    uint64_t count = 0;
  };

  /// Without `keepsSteps` it only counts by tier. Throws std::system_error.
  Sampler(Machine &machine, bool keepsSteps);
  Sampler(const Sampler &) = delete;
  Sampler &operator=(const Sampler &) = delete;
  ~Sampler() { stop(); }
  void stop();

  void enter(Run &run) {
    run.frameEnd = machine.frameEnd;
    run.outer = innermostRun.load(std::memory_order_relaxed);
    run.runtimeMark = marks.runtime.load(std::memory_order_relaxed);
    run.functionMark = marks.function.load(std::memory_order_relaxed);
    marks.runtime.store(ir::Place::NoOrigin, std::memory_order_relaxed);
    innermostRun.store(&run, std::memory_order_release);
  }
  void leave(const Run &run) {
    innermostRun.store(run.outer, std::memory_order_release);
    marks.runtime.store(run.runtimeMark, std::memory_order_relaxed);
    marks.function.store(run.functionMark, std::memory_order_relaxed);
  }

  codegen::CallMarks marks;
  std::atomic<bool> isCompiling = false;

  // These are for after stop(). Their counts are in milliseconds.
  [[nodiscard]] const std::array<uint64_t, TierCount> &countsByTier() const { return counts; }
  /// Those for which the table had no room are missing.
  [[nodiscard]] std::vector<Sample> samples() const;

private:
  /// Samples that begin alike share their first nodes.
  struct Node {
    Step step;
    /// An index plus one, or 0 for a sample's first.
    uint32_t previous = 0;
    uint64_t count = 0;
  };
  struct Table {
    static constexpr size_t Capacity = 200'000;
    std::array<Node, Capacity> nodes;
    /// A hash table of indices plus one.
    std::array<uint32_t, size_t{1} << 18> slots;
    size_t size;
  };

  static void onSignal(int signal, siginfo_t *information, void *context);
  void takeSample(uintptr_t address, uint64_t weight);
  /// Gives the index plus one, or 0 if there is no room.
  uint32_t intern(uint32_t previous, const Step &step);

  Machine &machine;
  const Frame *firstFrame;
  std::atomic<const Run *> innermostRun = nullptr;
  std::array<uint64_t, TierCount> counts{};
  std::unique_ptr<Table, void (*)(void *)> table;
  std::optional<timer_t> timer;
};

} // namespace rpl
