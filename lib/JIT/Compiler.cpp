#include "Compiler.h"

#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/Number/Budget.h"
#include "rpl/Profile/Sampler.h"
#include "rpl/Transforms/Passes.h"
#include "rpl/VM/Helpers.h"

#include <cstdio>
#include <cstring>
#include <dlfcn.h>
#include <sysexits.h>

namespace rpl {

void dieOfJitFailure(const std::string &problem) {
  std::fprintf(stderr, "rpli: error: the JIT failed: %s\n", problem.c_str());
  std::_Exit(EX_SOFTWARE);
}

namespace {

/// Takes out the guards at which baseline code hands over to this code.
void removePolls(ir::Module &module) {
  for (const auto &function : module.functions)
    for (ir::Block *block : function->blocks)
      std::erase_if(block->nodes, [](const ir::Node *node) {
        return (node->is(ir::Opcode::Guard) ? node->operands[0] : node)->is(ir::Opcode::IsBest);
      });
}

/// How much its baseline code has run since the last call; nothing if there is none.
std::optional<uint64_t> sampleActivity(Job &job) {
  Succession *succession = job.succession.get();
  if (succession == nullptr || succession->isBaselineDeclined)
    return std::nullopt;
  const uint64_t count = succession->progress.count.load(std::memory_order_relaxed);
  return count - std::exchange(succession->lastCount, count);
}

} // namespace

Compiler::Compiler(const JitOptions &options, const Layout &layout, Compiler *optimizer)
    : options(options), layout(layout), optimizer(optimizer) {
  if (options.writesPerfMap)
    perfMap.emplace();
}

void Compiler::stop() {
  if (!worker)
    return;
  {
    const std::scoped_lock lock(mutex);
    isStopping = true;
  }
  wakeUp.notify_one();
  pthread_join(*worker, nullptr);
  worker.reset();
  isStopping = false;
}

void Compiler::resume() {
  if (!worker && !waiting.empty())
    startWorker();
}

void Compiler::loadBackEnd() {
  if (backEnd || !problem.empty())
    return;
  // LLVM aborts when it gets no memory, and what it takes must not be missed by the program.
  constexpr size_t LeastAddressSpace = size_t{200} << 20;
  if (memory::addressSpaceLeft() < LeastAddressSpace) {
    problem = "the limit on address space leaves no room for it";
    return;
  }
  static std::mutex loading;
  const std::scoped_lock lock(loading);
  void *library = dlopen(options.backEnd.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void *make = library != nullptr ? dlsym(library, codegen::MakeNativeCompilerName) : nullptr;
  if (make == nullptr) {
    problem = dlerror();
    return;
  }
  const codegen::Options codeOptions{.layout = layout,
                                     .optimizationLevel = optimizer != nullptr ? 0U : 2U,
                                     .fastMath = options.fastMath,
                                     .cpu = "native"};
  backEnd.reset(reinterpret_cast<codegen::MakeNativeCompiler *>(make)(codeOptions,
                                                                      helperAddresses(), problem));
}

void Compiler::translate(Job &job) {
  loadBackEnd();
  ir::Module &module = job.unit.module;
  if (options.profile != nullptr)
    job.unit.callMarks = &options.sampler->marks;
  if (job.successor) {
    job.successor->unit = {module.clone(), job.unit.siteTags, job.unit.pool};
    removePolls(job.successor->unit.module);
  }
  ir::optimize(module, optimizer != nullptr ? ir::Effort::Quick : ir::Effort::Full);
  if (options.dump == Dump::IR)
    job.text = ir::print(module);
  ir::finish(module);
  if (const auto fault = ir::verify(module)) {
    job.text = "internal error: invalid IR: " + *fault;
  } else if (problem.empty()) {
    job.code = backEnd->compile(job.unit, options.dump == Dump::LLVM ? codegen::Output::LLVM
                                          : options.dump == Dump::Assembly
                                              ? codegen::Output::Assembly
                                              : std::optional<codegen::Output>());
    if (perfMap)
      perfMap->add(*job.code);
    if (!job.code->text.empty())
      job.text = job.code->text;
  } else {
    job.text = problem;
  }
}

void Compiler::finish(Job &job) const {
  // Here, since a program may end before it looks at the job again.
  if (options.mustNotFail && job.hasFailed())
    dieOfJitFailure(job.text);
  job.unit = {};
  const std::shared_ptr<Job> successor = std::move(job.successor);
  if (successor && job.hasFailed())
    successor->text = job.text;
  const bool supersedes = optimizer == nullptr && job.succession && !job.hasFailed();
  job.isDone.store(true, std::memory_order_release);
  if (supersedes)
    job.succession->progress.limit = 0;
  if (successor && job.hasFailed())
    finish(*successor);
  else if (successor)
    optimizer->compileLater(successor);
}

void Compiler::compileNow(Job &job) {
  const auto start = std::chrono::steady_clock::now();
  try {
    translate(job);
  } catch (const std::bad_alloc &) {
    // LLVM is not written for exceptions, so it is not used again.
    job.text = problem = "out of memory";
  }
  job.duration = std::chrono::steady_clock::now() - start;
  finish(job);
}

bool Compiler::startWorker() {
  // The default follows `ulimit -s`, which may be too small for LLVM or too large to be had.
  constexpr size_t StackBytes = size_t{16} << 20;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, StackBytes);
  const auto run = [](void *compiler) -> void * {
    static_cast<Compiler *>(compiler)->work();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run, this);
  pthread_attr_destroy(&attributes);
  if (error == 0)
    worker = thread;
  else
    problem = std::string("its thread cannot start: ") + std::strerror(error);
  return error == 0;
}

void Compiler::compileLater(std::shared_ptr<Job> job) {
  if (!worker && (!problem.empty() || !startWorker())) {
    job->text = problem;
    return finish(*job);
  }
  {
    const std::scoped_lock lock(mutex);
    waiting.push_back(std::move(job));
    hasNewJob = true;
  }
  wakeUp.notify_one();
}

bool Compiler::isBehind() {
  constexpr size_t MostWaiting = 8;
  const std::scoped_lock lock(mutex);
  return waiting.size() >= dormantCount + MostWaiting;
}

/// Watches the baseline code for that long, and takes the job of the busiest. Code that does not
/// run has most likely been inlined in newer code, so its job waits. Null if all do.
std::shared_ptr<Job> Compiler::takeJob(std::unique_lock<std::mutex> &lock,
                                       std::chrono::milliseconds watch) {
  const bool isChoosing = optimizer == nullptr && waiting.back()->succession;
  if (isChoosing) {
    for (const std::shared_ptr<Job> &job : waiting)
      sampleActivity(*job);
    wakeUp.wait_for(lock, watch);
  }
  std::erase_if(waiting, [](const std::shared_ptr<Job> &job) { return job.use_count() == 1; });
  auto chosen = waiting.end();
  uint64_t most = 0;
  dormantCount = 0;
  for (auto job = waiting.begin(); job != waiting.end(); ++job) {
    const std::optional<uint64_t> activity = isChoosing ? sampleActivity(**job) : std::nullopt;
    if (activity == 0) {
      ++dormantCount;
    } else if (activity.value_or(0) >= most) {
      most = activity.value_or(0);
      chosen = job;
    }
  }
  if (chosen == waiting.end())
    return nullptr;
  std::shared_ptr<Job> job = std::move(*chosen);
  waiting.erase(chosen);
  return job;
}

void Compiler::work() {
  // Jobs that arrive meanwhile can still go first.
  loadBackEnd();
  std::unique_lock lock(mutex);
  constexpr std::chrono::milliseconds ShortestWatch(1);
  constexpr std::chrono::milliseconds LongestWatch(200);
  auto watch = ShortestWatch;
  while (wakeUp.wait(lock, [&] { return isStopping || !waiting.empty(); }), !isStopping) {
    const std::shared_ptr<Job> job = takeJob(lock, watch);
    watch =
        std::exchange(hasNewJob, false) || job ? ShortestWatch : std::min(2 * watch, LongestWatch);
    if (!job)
      continue;
    lock.unlock();
    compileNow(*job);
    lock.lock();
  }
}

} // namespace rpl
