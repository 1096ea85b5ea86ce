#include "ForkedWorkers.h"

#include "WorkerProcess.h"
#include "rpl/Commands/Console.h"
#include "rpl/IO/StandardStreams.h"
#include "rpl/Object/String.h"
#include "rpl/Saving/HomeFormat.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Saving.h"
#include "rpl/VM/Tiering.h"

#include <chrono>
#include <list>
#include <map>
#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

namespace rpl {
namespace {

using Clock = std::chrono::steady_clock;

constexpr auto TimeToStartWorkers = std::chrono::milliseconds(1);
constexpr size_t MaxWorkers = 1024;
constexpr size_t BatchesPerWorker = 32;
/// A task that writes more is left to this process, where its output need not wait.
constexpr size_t MaxOutputOfTask = size_t{4} << 20;

/// The last message of a worker that has reported on each batch that it took.
constexpr std::string_view Farewell = "done";

size_t workerCount() {
  if (const char *setting = std::getenv("RPL_WORKERS"); setting != nullptr && *setting != '\0') {
    const size_t count = parseAll<size_t>(setting).value_or(0);
    if (count == 0 || count > MaxWorkers)
      fail(ErrorCode::BadArgumentValue, "RPL_WORKERS must be a number from 1 to 1024");
    return count;
  }
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

/// What a worker says of one batch.
struct BatchReport {
  /// In the order of writing, each with the number of its stream.
  std::vector<std::pair<int, std::string>> output;
  /// Fewer than the batch has tasks, if one has failed.
  List results;
};

void appendNumber(std::string &message, size_t number) { message += toChars(number) + " "; }

size_t takeNumber(std::string_view &message) {
  const size_t end = message.find(' ');
  const size_t number = parseAll<size_t>(message.substr(0, end)).value_or(0);
  message.remove_prefix(end + 1);
  return number;
}

std::string encode(Machine &machine, size_t batch, BatchReport report) {
  std::string message;
  appendNumber(message, batch);
  appendNumber(message, report.output.size());
  for (const auto &[stream, bytes] : report.output) {
    appendNumber(message, stream);
    appendNumber(message, bytes.size());
    message += bytes;
  }
  Directory holder;
  holder.variables.push_back({&machine.symbols.intern("R"), Value::of(std::move(report.results))});
  return message + writeHome(machine, holder);
}

/// Writes the output, and gives the results.
List replay(Machine &machine, std::string_view message) {
  takeNumber(message);
  for (size_t pieces = takeNumber(message); pieces != 0; --pieces) {
    const size_t stream = takeNumber(message);
    const size_t length = takeNumber(message);
    const std::string_view bytes = message.substr(0, length);
    message.remove_prefix(bytes.size());
    (stream == STDOUT_FILENO ? writeText : tellUser)(bytes);
  }
  try {
    List results = readHome(machine, message).home.variables.front().contents.as<List>();
    memory::measure(0);
    return results;
  } catch (const SyntaxError &error) {
    fail(ErrorCode::InsufficientMemory, error.message);
  }
}

/// A counter that forked processes share.
class SharedCounter {
public:
  explicit SharedCounter(size_t start) {
    void *page =
        mmap(nullptr, sizeof *value, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
      io::throwSystemError();
    value = new (page) std::atomic<size_t>(start);
  }
  SharedCounter(const SharedCounter &) = delete;
  SharedCounter &operator=(const SharedCounter &) = delete;
  ~SharedCounter() { munmap(value, sizeof *value); }

  size_t take() { return (*value)++; }

private:
  std::atomic<size_t> *value;
};

/// The workers of one call. `results` has those of the tasks that are done.
class Team {
public:
  Team(Machine &machine, const Workers::Task &task, List &results, size_t count, size_t size)
      : machine(machine), task(task), results(results), first(results.size()), count(count),
        size(size), batchSize(std::max<size_t>(1, (count - first) / (BatchesPerWorker * size))) {}

  /// This process does the first batch, so that its JIT comes to know the program too, and later
  /// workers inherit the code. Then one more worker takes its place.
  void run() {
    start(size - 1);
    while (results.size() < endOf(0))
      results.push_back(task(results.size()));
    start(1);
    for (size_t batch = 1; results.size() == endOf(batch - 1) && results.size() < count; ++batch)
      if (const std::optional<std::string> message = awaitReport(batch))
        results.append(replay(machine, *message));
  }

private:
  [[nodiscard]] size_t endOf(size_t batch) const {
    return std::min(count, first + (batch + 1) * batchSize);
  }

  void start(size_t number) {
    std::fflush(stdout);
    const size_t used = std::min(memory::bytesInUse(), memory::limit());
    const size_t share = used + (memory::limit() - used) / size;
    if (machine.tiering != nullptr)
      machine.tiering->stopThreads();
    try {
      for (; number != 0; --number)
        workers.emplace_back([&](const WorkerProcess::Send &send) { work(share, send); });
    } catch (const std::system_error &) { // NOLINT(bugprone-empty-catch): fewer will do.
    }
    if (machine.tiering != nullptr)
      machine.tiering->resumeThreads();
  }

  /// In a worker. Its limit on memory is its share, so the run counts only if it never met that.
  void work(size_t memoryShare, const WorkerProcess::Send &send) {
    memory::setLimit(memoryShare);
    if (machine.tiering != nullptr)
      machine.tiering->resumeThreads();
    const size_t refusals = memory::refusalCount();
    BatchReport report;
    size_t outputOfTask = 0;
    io::divertStandardStreams([&](int stream, std::string_view bytes) {
      if ((outputOfTask += bytes.size()) > MaxOutputOfTask)
        std::_Exit(0);
      report.output.emplace_back(stream, bytes);
    });
    for (bool hasFailed = false; !hasFailed;) {
      const size_t batch = nextBatch.take();
      if (endOf(batch - 1) == count)
        break;
      for (size_t index = endOf(batch - 1); index < endOf(batch) && !hasFailed; ++index) {
        const size_t pieces = report.output.size();
        outputOfTask = 0;
        Value result = attempt(index);
        hasFailed = !result.isDefined() || memory::refusalCount() != refusals;
        if (hasFailed)
          report.output.resize(pieces);
        else
          report.results.push_back(std::move(result));
      }
      send(encode(machine, batch, std::exchange(report, {})));
    }
    send(Farewell);
  }

  /// Undefined if it fails.
  Value attempt(size_t index) {
    try {
      Value result = task(index);
      std::fflush(stdout);
      return result;
    } catch (const Error &) {
      return {};
    }
  }

  /// Nothing if a worker has died, which may be the one that has this batch.
  std::optional<std::string> awaitReport(size_t batch) {
    constexpr int MillisecondsBetweenLooks = 100;
    while (!reports.contains(batch)) {
      std::vector<pollfd> pipes;
      for (const WorkerProcess &worker : workers)
        pipes.push_back({worker.descriptor(), POLLIN, 0});
      if (workers.empty() || hasLostWorker)
        return std::nullopt;
      poll(pipes.data(), pipes.size(), MillisecondsBetweenLooks);
      stopIfInterrupted();
      auto worker = workers.begin();
      for (const pollfd &pipe : pipes)
        worker = pipe.revents != 0 && !readFrom(*worker) ? workers.erase(worker) : ++worker;
    }
    return std::move(reports.extract(batch).mapped());
  }

  /// False once it has ended.
  bool readFrom(WorkerProcess &worker) {
    worker.receive();
    while (std::optional<std::string> message = worker.takeMessage()) {
      if (*message == Farewell)
        return false;
      memory::charge(message->size());
      std::string_view rest = *message;
      const size_t batch = takeNumber(rest);
      reports[batch] = std::move(*message);
    }
    hasLostWorker |= worker.descriptor() < 0;
    return true;
  }

  Machine &machine;
  const Workers::Task &task;
  List &results;
  size_t first;
  size_t count;
  size_t size;
  size_t batchSize;
  SharedCounter nextBatch{1};
  std::list<WorkerProcess> workers;
  /// Those that have come before their turn.
  std::map<size_t, std::string> reports;
  bool hasLostWorker = false;
};

} // namespace

List ForkedWorkers::run(size_t count, const Task &task, uint64_t job) {
  const size_t most = workerCount();
  const Clock::time_point start = Clock::now();
  List results;
  const auto finishHere = [&] {
    while (results.size() < count)
      results.push_back(task(results.size()));
  };
  // All cores are taken, or else a PMAP within the one task may have them.
  if (isBusy || count == 1) {
    finishHere();
    return results;
  }
  isBusy = true;
  const std::unique_ptr<bool, void (*)(bool *)> busyTillEnd(&isBusy,
                                                            [](bool *flag) { *flag = false; });

  while (quickJob == job && results.size() < count && Clock::now() - start < TimeToStartWorkers)
    results.push_back(task(results.size()));
  quickJob.reset();
  if (const size_t size = std::min(most, count - results.size()); size > 1) {
    try {
      Team(machine, task, results, count, size).run();
    } catch (const std::system_error &) { // NOLINT(bugprone-empty-catch): it is done below.
    }
  }
  finishHere();
  if (Clock::now() - start < 8 * TimeToStartWorkers)
    quickJob = job;
  return results;
}

} // namespace rpl
