#include "rpl/Profile/Sampler.h"

#include "rpl/IO/Descriptor.h"

#include <ucontext.h>
#include <unistd.h>

namespace rpl {
namespace {

/// A signal can cost 20 µs in a virtual machine.
constexpr uint64_t IntervalMilliseconds = 2;
constexpr long IntervalNanoseconds = IntervalMilliseconds * 1'000'000;
/// Of a deeper recursion, only the innermost calls are kept.
constexpr ptrdiff_t MaxFrames = 48;

std::atomic<Sampler *> activeSampler = nullptr;

} // namespace

Sampler::Sampler(Machine &machine, bool keepsSteps)
    : machine(machine), firstFrame(machine.frameEnd),
      // Its pages cost nothing until they are used.
      table(static_cast<Table *>(keepsSteps ? std::calloc(1, sizeof(Table)) : nullptr), std::free) {
  assert(activeSampler == nullptr);
  if (keepsSteps && !table)
    io::throwSystemError(ENOMEM);
  struct sigaction action{};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  sigaction(SIGPROF, &action, nullptr);
  sigset_t own;
  sigemptyset(&own);
  sigaddset(&own, SIGPROF);
  pthread_sigmask(SIG_UNBLOCK, &own, nullptr);

  // Time on the clock, so that waiting for input or for the algebra's helper shows too.
  sigevent event{};
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = SIGPROF;
  event._sigev_un._tid = gettid();
  timer_t made{};
  if (timer_create(CLOCK_MONOTONIC, &event, &made) != 0)
    io::throwSystemError();
  timer = made;
  machine.isSampled = true;
  activeSampler = this;
  const itimerspec period{{0, IntervalNanoseconds}, {0, IntervalNanoseconds}};
  timer_settime(made, 0, &period, nullptr);
}

// The handler stays, since a signal may still be on its way.
void Sampler::stop() {
  if (!timer)
    return;
  activeSampler = nullptr;
  timer_delete(*timer);
  timer.reset();
  machine.isSampled = false;
}

void Sampler::onSignal(int /*signal*/, siginfo_t *information, void *context) {
  if (Sampler *sampler = activeSampler; sampler != nullptr && information->si_code == SI_TIMER)
    sampler->takeSample(static_cast<ucontext_t *>(context)->uc_mcontext.gregs[REG_RIP],
                        IntervalMilliseconds * (1 + information->si_overrun));
}

uint32_t Sampler::intern(uint32_t previous, const Step &step) {
  constexpr uint64_t Multiplier = 0x9E3779B97F4A7C15;
  const uint64_t hash =
      ((step.value * Multiplier + previous) * Multiplier + step.unit) * Multiplier;
  for (size_t index = hash >> 32;; ++index) {
    uint32_t &slot = table->slots[index % table->slots.size()];
    if (slot == 0 && table->size == Table::Capacity)
      return 0;
    if (slot == 0) {
      table->nodes[table->size] = {step, previous};
      slot = ++table->size;
    }
    if (const Node &node = table->nodes[slot - 1]; node.previous == previous && node.step == step)
      return slot;
  }
}

void Sampler::takeSample(uintptr_t address, uint64_t weight) {
  using enum Step::Sort;
  const rpl::Frame *frameEnd = std::atomic_ref(machine.frameEnd).load(std::memory_order_relaxed);
  if (frameEnd == firstFrame)
    return;
  const Run *run = innermostRun;
  int32_t runtimeMark = marks.runtime;
  int32_t functionMark = marks.function;
  Step first{Running, Tier::Interpreted, 0, machine.runningInstruction};
  if (run == nullptr || run->frameEnd != frameEnd)
    first.tier = isCompiling                                ? Tier::Compiling
                 : (first.value & Machine::InFullPath) != 0 ? Tier::Runtime
                                                            : Tier::Interpreted;
  else if (address >= run->begin && address < run->end)
    first = {Native, Tier::Compiled, run->unit, address};
  else
    first = {RuntimeMark, Tier::Runtime, run->unit, static_cast<uint32_t>(runtimeMark)};
  counts[static_cast<size_t>(first.tier)] += weight;
  if (!table)
    return;

  uint32_t last = intern(0, first);
  // Once the table is full, a new sample keeps as much as is there already.
  auto addStep = [&, isCut = last == 0](Step::Sort sort, uint32_t unit, uint64_t value) mutable {
    const uint32_t next = isCut ? 0 : intern(last, {sort, first.tier, unit, value});
    isCut = next == 0;
    last = isCut ? last : next;
  };
  for (const rpl::Frame *end = frameEnd; end != firstFrame && frameEnd - end < MaxFrames; --end) {
    if (run != nullptr && run->frameEnd == end) {
      if (end != frameEnd)
        addStep(RuntimeMark, run->unit, static_cast<uint32_t>(runtimeMark));
      addStep(FunctionMark, run->unit, static_cast<uint32_t>(functionMark));
      runtimeMark = run->runtimeMark;
      functionMark = run->functionMark;
      run = run->outer;
    }
    addStep(Frame, 0, reinterpret_cast<uintptr_t>(end[-1].pc));
  }
  if (last != 0)
    table->nodes[last - 1].count += weight;
}

std::vector<Sampler::Sample> Sampler::samples() const {
  assert(!timer && table);
  std::vector<Sample> all;
  for (const Node &leaf : std::span(table->nodes).first(table->size)) {
    if (leaf.count == 0)
      continue;
    Sample &sample = all.emplace_back(Sample{{leaf.step}, leaf.count});
    for (uint32_t index = leaf.previous; index != 0; index = table->nodes[index - 1].previous)
      sample.steps.push_back(table->nodes[index - 1].step);
    std::ranges::reverse(sample.steps);
  }
  return all;
}

} // namespace rpl
