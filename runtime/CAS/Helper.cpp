#include "rpl/CAS/Helper.h"

#include "rpl/IO/Descriptor.h"
#include "rpl/IO/Process.h"
#include "rpl/Number/Memory.h"
#include "rpl/VM/Interrupt.h"

#include <array>
#include <chrono>
#include <climits>
#include <csignal>
#include <fcntl.h>
#include <mutex>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rpl::cas {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double DefaultSeconds = 60;

std::string setting(const char *name) {
  const char *text = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
  return text != nullptr ? text : "";
}

double secondsAllowed() {
  const std::string text = setting("RPL_ALGEBRA_SECONDS");
  if (text.empty())
    return DefaultSeconds;
  char *end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (*end != '\0' || !(seconds > 0))
    fail(ErrorCode::AlgebraUnavailable, "RPL_ALGEBRA_SECONDS must be a positive number");
  return seconds;
}

/// Empty if there is no such tool.
std::string helperBeside(const std::string &tool) {
  std::array<char, PATH_MAX> path{};
  if (realpath(tool.c_str(), path.data()) == nullptr)
    return "";
  return io::folderOf(path.data()) + "../lib/rplc/" + std::string(HelperName);
}

std::string findHelper(const std::string &suggestion) {
  if (std::string chosen = setting("RPL_ALGEBRA"); !chosen.empty())
    return chosen;
  std::vector<std::string> candidates = {helperBeside("/proc/self/exe")};
  const std::string folders = setting("PATH") + ":";
  for (size_t start = 0, end = 0; (end = folders.find(':', start)) != folders.npos; start = end + 1)
    if (folders[start] == '/')
      candidates.push_back(helperBeside(folders.substr(start, end - start) + "/rpli"));
  candidates.push_back(suggestion);
  for (const std::string &path : candidates)
    if (!path.empty() && access(path.c_str(), X_OK) == 0)
      return path;
  fail(ErrorCode::AlgebraUnavailable,
       "the helper " + std::string(HelperName) +
           " was not found; install rplc, or set RPL_ALGEBRA to its path");
}

class Process {
public:
  explicit Process(std::string path) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
      refuse(path, errno);
    // A closed standard stream must not get the socket's number.
    socket =
        io::Descriptor(fcntl(io::Descriptor(ends[0]).get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    const io::Descriptor other(ends[1]);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, other.get(), STDIN_FILENO);
    // Giac chatters.
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    const std::array<char *, 2> words = {path.data(), nullptr};
    // Giac's own variables would change its syntax and its results.
    std::vector<char *> variables;
    for (char **each = environ; *each != nullptr; ++each)
      if (std::string_view(*each).starts_with("LD_LIBRARY_PATH="))
        variables.push_back(*each);
    variables.push_back(nullptr);
    const int problem =
        posix_spawn(&id, words[0], &actions, nullptr, words.data(), variables.data());
    posix_spawn_file_actions_destroy(&actions);
    if (problem != 0)
      refuse(path, problem);
  }
  Process(const Process &) = delete;
  Process &operator=(const Process &) = delete;
  ~Process() { io::endChild(id); }

  /// False after a fork, and once it has ended.
  [[nodiscard]] bool isUsable() const {
    pollfd hangUp{socket.get(), POLLIN, 0};
    return owner == getpid() && poll(&hangUp, 1, 0) == 0;
  }

  void startClock(double seconds) {
    started = Clock::now();
    allowed = seconds;
  }

  /// These are false, or give nothing, if the helper has ended or talks nonsense.
  bool send(std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t count =
          ::send(socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      if (count >= 0)
        bytes.remove_prefix(count);
      else if (!await(POLLOUT))
        return false;
    }
    return true;
  }

  std::optional<Tree> receive() {
    // A tree takes about this much memory for each byte of its message.
    constexpr size_t Expansion = 12;
    std::string bytes(LengthDigits, '\0');
    const std::optional<size_t> length = fill(bytes) ? parseLength(bytes) : std::nullopt;
    if (!length)
      return std::nullopt;
    memory::charge(*length * Expansion);
    bytes.resize(*length);
    return fill(bytes) ? parseTree(bytes) : std::nullopt;
  }

private:
  [[noreturn]] static void refuse(const std::string &path, int problem) {
    fail(ErrorCode::AlgebraUnavailable,
         "cannot start " + path + ": " + std::generic_category().message(problem));
  }

  bool fill(std::string &bytes) {
    for (size_t done = 0; done < bytes.size();) {
      const ssize_t count = recv(socket.get(), &bytes[done], bytes.size() - done, MSG_DONTWAIT);
      if (count > 0)
        done += count;
      else if (count == 0 || !await(POLLIN))
        return false;
    }
    return true;
  }

  /// After a call that has failed. False if waiting would not help.
  [[nodiscard]] bool await(short event) const {
    constexpr int Milliseconds = 20;
    if (errno != EAGAIN && errno != EINTR)
      return false;
    pollfd source{socket.get(), event, 0};
    do {
      stopIfInterrupted();
      if (std::chrono::duration<double>(Clock::now() - started).count() > allowed)
        fail(ErrorCode::AlgebraTimedOut,
             "RPL_ALGEBRA_SECONDS sets the limit, which is 60 by default");
    } while (poll(&source, 1, Milliseconds) <= 0);
    return true;
  }

  io::Descriptor socket;
  pid_t id = 0;
  pid_t owner = getpid();
  Clock::time_point started;
  double allowed = 0;
};

struct Shared {
  std::mutex lock;
  std::string suggestion;
  std::optional<Process> process;
};

Shared &shared() {
  static Shared state;
  return state;
}

Process &runningHelper(Shared &state) {
  if (state.process && state.process->isUsable())
    return *state.process;
  const std::string path = findHelper(state.suggestion);
  Process &process = state.process.emplace(path);
  process.startClock(DefaultSeconds);
  const std::optional<Tree> greeting = process.receive();
  if (!greeting || greeting->text != Greeting)
    fail(ErrorCode::AlgebraUnavailable,
         path + (greeting ? " is of another version" : " does not start; is Giac installed?"));
  return process;
}

Tree answerTo(Shared &state, const Tree &request) {
  const double seconds = secondsAllowed();
  Process &process = runningHelper(state);
  process.startClock(seconds);
  std::optional<Tree> answer = process.send(toMessage(request)) ? process.receive() : std::nullopt;
  if (!answer)
    fail(ErrorCode::AlgebraFailed, "the helper has crashed");
  if (answer->isCall(answer::OutOfMemory))
    fail(ErrorCode::InsufficientMemory, "the algebra needs more than the limit");
  return std::move(*answer);
}

} // namespace

void suggestHelper(const std::string &path) {
  if (path.empty())
    return;
  const std::scoped_lock held(shared().lock);
  shared().suggestion = path;
}

Tree exchange(const Tree &request) {
  Shared &state = shared();
  const std::scoped_lock held(state.lock);
  Tree answer;
  try {
    answer = answerTo(state, request);
  } catch (...) {
    state.process.reset();
    throw;
  }
  if (!answer.isCall(answer::Result) || answer.parts.size() != 1)
    fail(ErrorCode::BadArgumentValue, "the algebra system cannot do this with such arguments");
  return std::move(answer.parts[0]);
}

} // namespace rpl::cas
