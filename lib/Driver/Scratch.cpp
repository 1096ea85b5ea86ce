#include "Scratch.h"

#include "rpl/Driver/CommandLine.h"
#include "rpl/IO/Process.h"

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

namespace rpl {
namespace {

std::atomic<int> pendingSignal = 0;
std::atomic<pid_t> runningChild = 0;

void stopChild() {
  if (const pid_t child = runningChild; child != 0)
    kill(child, SIGTERM);
}

void postpone(int signal) {
  const int savedErrno = errno;
  pendingSignal = signal;
  stopChild();
  errno = savedErrno;
}

} // namespace

Scratch::Scratch(Keys keys) {
  struct sigaction action{};
  action.sa_flags = SA_RESTART;
  for (size_t index = 0; index < Signals.size(); ++index) {
    const bool isKey = Signals[index] == SIGINT || Signals[index] == SIGQUIT;
    // A program would inherit SIG_IGN.
    action.sa_handler = isKey && keys == Keys::GoToProgram ? +[](int) {} : postpone;
    sigaction(Signals[index], nullptr, &earlierActions[index]);
    if (earlierActions[index].sa_handler != SIG_IGN)
      sigaction(Signals[index], &action, nullptr);
  }

  if (const char *parent = std::getenv("TMPDIR"))
    earlierTmpdir = parent;
  const std::string parent = earlierTmpdir.value_or("");
  std::error_code ignored;
  path = std::filesystem::absolute(parent.empty() ? "/tmp" : parent, ignored) / "rplc-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) {
    const std::string cause = std::strerror(errno);
    releaseSignals();
    throw ToolError("cannot make '" + path + "': " + cause, 1);
  }
  setenv("TMPDIR", path.c_str(), 1);
}

Scratch::~Scratch() {
  if (earlierTmpdir)
    setenv("TMPDIR", earlierTmpdir->c_str(), 1);
  else
    unsetenv("TMPDIR");
  // A linker whose driver has been stopped may still be making and removing files.
  constexpr int MostAttempts = 10;
  std::error_code problem;
  for (int attempt = 0; attempt < MostAttempts && (attempt == 0 || problem); ++attempt)
    std::filesystem::remove_all(path, problem);
  releaseSignals();
}

void Scratch::releaseSignals() {
  for (size_t index = 0; index < Signals.size(); ++index)
    sigaction(Signals[index], &earlierActions[index], nullptr);
  if (const int signal = pendingSignal.exchange(0); signal != 0)
    std::raise(signal);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it needs the handlers.
std::optional<bool> Scratch::run(std::vector<std::string> words) {
  try {
    const io::ChildProcess child(std::move(words));
    runningChild = child.id();
    if (pendingSignal != 0)
      stopChild();
    const bool succeeded = child.wait();
    runningChild = 0;
    return succeeded;
  } catch (const std::system_error &) {
    return std::nullopt;
  }
}

} // namespace rpl
