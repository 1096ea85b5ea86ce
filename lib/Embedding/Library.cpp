// What the functions of a shared library call. Each library has a private copy of the runtime, and
// so of this file's variables.
//
// Compiled code finds its objects through tables in the library, so there can be only one machine,
// and threads take turns at it.
#include "ForeignValues.h"
#include "rpl/Executable/Executable.h"
#include "rpl/Number/Budget.h"
#include "rpl/Number/HostState.h"
#include "rpl/Object/List.h"
#include "rpl/Report/Report.h"
#include "rpl/Session/Languages.h"
#include "rpl/VM/NativeStack.h"

#include <clocale>
#include <csetjmp>
#include <mutex>
#include <pthread.h>
#include <thread>

namespace rpl {
namespace {

/// What a thread may read until its next call.
struct Outcome {
  std::string message;
  std::vector<ForeignStorage> results;
  /// Its message could not be made, or need not be.
  bool isOutOfMemory = false;
};

struct Call {
  const LibraryImage &image;
  uint64_t index;
  /// The arguments that have not been taken yet, and then the addresses for the results.
  const uint64_t *words;
  Outcome &outcome;
  ErrorCode status = ErrorCode::None;
};

class Library {
public:
  explicit Library(const LibraryImage &image)
      : session(openRPL(scriptOf(image.program.texts.all()), Purpose::RunCompiled)) {
    std::string problem;
    for (const Table<char> &text : image.exports.all())
      exports.push_back(parseExport({text.items, text.size}, problem).value_or(Export()));
    root = libraryRoot(machine, session->code(), exports);
    tiering = installUnits(machine, root, image.program.units.all());
    machine.debugger = nullptr;
    isSetUp = exports.front().program == Export::WholeSource;
  }

  void run(Call &call) {
    const Export &declared = exports[call.index];
    try {
      if (!isSetUp)
        setUp();
      for (const ForeignType type : declared.arguments)
        machine.stack.push(fromForeign(machine, type, call.words));
      machine.call(root.as<List>()[call.index + 1]);
      deliver(declared, call);
    } catch (const Error &error) {
      call.status = error.code;
      call.outcome.message = describeError(machine, error, declared.function);
      call.outcome.message.pop_back();
    }
    machine.stack.drop(machine.stack.depth());
  }

private:
  void setUp() {
    machine.call(session->code());
    machine.stack.drop(machine.stack.depth());
    isSetUp = true;
  }

  /// Writes all results or none.
  void deliver(const Export &declared, Call &call) {
    const size_t count = declared.results.size();
    if (machine.stack.depth() != count)
      fail(ErrorCode::WrongArgumentCount,
           "results declared: " + std::to_string(count) +
               ", left on the stack: " + std::to_string(machine.stack.depth()));
    if (call.outcome.results.size() < count)
      call.outcome.results.resize(count);
    results.clear();
    for (size_t index = 0; index < count; ++index)
      toForeign(machine, declared.results[index], machine.stack.level(count - index),
                call.outcome.results[index], results);
    for (size_t index = 0; index < results.size(); ++index)
      if (call.words[index] != 0)
        std::memcpy(std::bit_cast<void *>(call.words[index]), &results[index], sizeof(uint64_t));
  }

  static Machine &machineOf(const std::unique_ptr<Session> &opened) {
    if (!opened)
      fail(ErrorCode::InvalidSyntax);
    return opened->machine();
  }

  std::unique_ptr<Session> session;
  Machine &machine = machineOf(session);
  std::vector<Export> exports;
  Value root;
  std::unique_ptr<Tiering> tiering;
  std::vector<uint64_t> results;
  bool isSetUp = false;
};

// These are never destroyed, since another thread may be in a call when the process ends.
std::timed_mutex turn;
/// Keeps new calls from taking the turn that a fork is waiting for.
std::atomic<int> waitingForks = 0;
NativeStack *nativeStack = nullptr;
Library *library = nullptr;
/// The host's locale must not change how numbers are read.
locale_t plainLocale = nullptr;
std::jmp_buf exhausted;

thread_local Outcome outcomeOfThread;
thread_local bool forksBetweenCalls = false;

// A child has only the thread that forked, so a call that another one is making would never end
// there. The fork waits for it, but not long: the host may need the child in order to end the call.
void beforeFork() {
  constexpr std::chrono::seconds Patience(2);
  ++waitingForks;
  forksBetweenCalls = turn.try_lock_until(std::chrono::system_clock::now() + Patience);
  --waitingForks;
}

void afterForkInParent() {
  if (forksBetweenCalls)
    turn.unlock();
}

void afterForkInChild() {
  std::construct_at(&turn);
  waitingForks = 0;
  if (!forksBetweenCalls)
    library = nullptr;
}

[[gnu::constructor]] void watchForks() {
  pthread_atfork(beforeFork, afterForkInParent, afterForkInChild);
}

NativeStack *makeNativeStack() {
  // The heap is the host's, so only the stacks get a share of what the system allows.
  memory::Budget budget = memory::budgetWithin(
      {memory::addressSpaceLeft(), memory::controlGroupLimit()}, memory::Unlimited);
  budget.heap = memory::Unlimited;
  memory::setBudget(budget);
  return new NativeStack();
}

void runOnNativeStack(void *pending) {
  Call &call = *static_cast<Call *>(pending);
  // Compiled code holds a part of the machine's state in registers, and cannot be unwound.
  if (setjmp(exhausted) != 0) // NOLINT(cert-err52-cpp)
    throw std::bad_alloc();
  if (library == nullptr) {
    memory::onExhaustion = [] { std::longjmp(exhausted, 1); }; // NOLINT(cert-err52-cpp)
    library = new Library(call.image);
  }
  library->run(call);
}

} // namespace

int rplCall(const LibraryImage *image, uint64_t index, const uint64_t *words) noexcept {
  Call call{*image, index, words, outcomeOfThread};
  call.outcome.message.clear();
  call.outcome.isOutOfMemory = false;
  while (waitingForks.load(std::memory_order_relaxed) != 0)
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  const std::scoped_lock lock(turn);
  const HostState hostState;
  if (plainLocale == nullptr)
    plainLocale = newlocale(LC_ALL_MASK, "C", nullptr);
  const locale_t hostLocale = uselocale(plainLocale); // NOLINT(misc-misplaced-const)
  try {
    if (nativeStack == nullptr)
      nativeStack = makeNativeStack();
    nativeStack->run(runOnNativeStack, &call);
  } catch (const std::exception &) {
    // The machine may be in any state, so the next call starts a new one.
    library = nullptr;
    call.status = ErrorCode::InsufficientMemory;
    call.outcome.isOutOfMemory = true;
  }
  uselocale(hostLocale);
  return static_cast<int>(call.status);
}

const char *rplLastMessage() noexcept {
  const Outcome &outcome = outcomeOfThread;
  return outcome.isOutOfMemory ? "error: Insufficient memory" : outcome.message.c_str();
}

} // namespace rpl
