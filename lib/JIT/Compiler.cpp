#include "Compiler.h"

#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/Number/Budget.h"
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

Compiler::Compiler(const JitOptions &options, const Layout &layout)
    : options(options), layout(layout) {
  if (options.writesPerfMap)
    perfMap.emplace();
}

Compiler::~Compiler() {
  if (!worker)
    return;
  {
    const std::scoped_lock lock(mutex);
    isStopping = true;
  }
  wakeUp.notify_one();
  pthread_join(*worker, nullptr);
}

void Compiler::loadBackEnd() {
  // LLVM aborts when it gets no memory, and what it takes must not be missed by the program.
  constexpr size_t LeastAddressSpace = size_t{200} << 20;
  if (memory::addressSpaceLeft() < LeastAddressSpace) {
    problem = "the limit on address space leaves no room for it";
    return;
  }
  void *library = dlopen(options.backEnd.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void *make = library != nullptr ? dlsym(library, codegen::MakeNativeCompilerName) : nullptr;
  if (make == nullptr) {
    problem = dlerror();
    return;
  }
  const codegen::Options codeOptions{
      .layout = layout, .fastMath = options.fastMath, .cpu = "native"};
  backEnd.reset(reinterpret_cast<codegen::MakeNativeCompiler *>(make)(codeOptions,
                                                                      helperAddresses(), problem));
}

void Compiler::translate(Job &job) {
  if (!backEnd && problem.empty())
    loadBackEnd();
  ir::Module &module = job.unit.module;
  ir::optimize(module);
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
  job.isDone.store(true, std::memory_order_release);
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
  }
  wakeUp.notify_one();
}

bool Compiler::isBehind() {
  constexpr size_t MostWaiting = 8;
  const std::scoped_lock lock(mutex);
  return waiting.size() >= MostWaiting;
}

void Compiler::work() {
  // Jobs that arrive meanwhile can still go first.
  loadBackEnd();
  std::unique_lock lock(mutex);
  while (wakeUp.wait(lock, [&] { return isStopping || !waiting.empty(); }), !isStopping) {
    const std::shared_ptr<Job> job = std::move(waiting.back());
    waiting.pop_back();
    lock.unlock();
    compileNow(*job);
    lock.lock();
  }
}

} // namespace rpl
