#pragma once

#include "PerfMap.h"
#include "rpl/CodeGen/NativeCompiler.h"
#include "rpl/JIT/Jit.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <pthread.h>

namespace rpl {

/// What the two jobs of a unit that is compiled in both tiers share.
struct Succession {
  codegen::Progress progress;
  /// The baseline code will not run, so its count does not show whether the region does.
  std::atomic<bool> isBaselineDeclined = false;
  /// Only the optimising thread uses this.
  uint64_t lastCount = 0;
};

/// A lifted unit on its way to machine code. It holds nothing of the machine's.
struct Job {
  codegen::Unit unit;
  /// Null unless the unit is compiled in both tiers.
  std::shared_ptr<Succession> succession;
  /// For a baseline job: the optimising one, which gets a copy of the unit and starts after it.
  std::shared_ptr<Job> successor;
  /// These are valid once `isDone` is set. The code is null or cannot run if `text` is a problem.
  std::unique_ptr<codegen::NativeCode> code;
  std::string text;
  std::chrono::nanoseconds duration{};
  std::atomic<bool> isDone = false;

  [[nodiscard]] bool isReady() const { return isDone.load(std::memory_order_acquire); }
  [[nodiscard]] bool hasFailed() const { return !code || code->run == nullptr; }
};

/// What JitOptions::mustNotFail asks for.
[[noreturn]] void dieOfJitFailure(const std::string &problem);

/// Runs the passes and LLVM for one tier. It loads LLVM for the first job.
class Compiler {
public:
  /// With an `optimizer` it makes baseline code, and hands each job's successor on to that.
  Compiler(const JitOptions &options, const Layout &layout, Compiler *optimizer = nullptr);
  ~Compiler() { stop(); }

  void compileNow(Job &job);
  /// The job whose baseline code runs most goes first, and else the latest, which is usually the
  /// loop around the earlier ones.
  void compileLater(std::shared_ptr<Job> job);
  /// Whether a further job would wait long.
  bool isBehind();
  /// Ends its thread after the present job. The others wait for resume() or the next job.
  void stop();
  void resume();

private:
  bool startWorker();
  void work();
  std::shared_ptr<Job> takeJob(std::unique_lock<std::mutex> &lock, std::chrono::milliseconds watch);
  void loadBackEnd();
  void translate(Job &job);
  void finish(Job &job) const;

  const JitOptions &options;
  Layout layout;
  Compiler *optimizer;
  std::unique_ptr<codegen::NativeCompiler> backEnd;
  std::string problem;
  std::optional<PerfMap> perfMap;

  std::mutex mutex;
  std::condition_variable wakeUp;
  std::vector<std::shared_ptr<Job>> waiting;
  /// How many of those were passed over at the last look, since their baseline code was not
  /// running.
  size_t dormantCount = 0;
  bool hasNewJob = false;
  bool isStopping = false;
  std::optional<pthread_t> worker;
};

} // namespace rpl
