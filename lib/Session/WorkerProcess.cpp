#include "WorkerProcess.h"

#include "rpl/IO/Process.h"

#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace rpl {
namespace {

/// A closed standard stream must not lend it its number.
io::Descriptor aboveStandardStreams(const io::Descriptor &end) {
  io::Descriptor moved(fcntl(end.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  if (!moved.isOpen())
    io::throwSystemError();
  return moved;
}

std::array<io::Descriptor, 2> makePipe() {
  constexpr int PipeBytes = 1 << 20;
  std::array<int, 2> numbers{};
  if (pipe2(numbers.data(), O_CLOEXEC) != 0)
    io::throwSystemError();
  const io::Descriptor reading(numbers[0]);
  const io::Descriptor writing(numbers[1]);
  fcntl(writing.get(), F_SETPIPE_SZ, PipeBytes);
  return {aboveStandardStreams(reading), aboveStandardStreams(writing)};
}

[[noreturn]] void runCopy(pid_t parent, int pipe,
                          const std::function<void(const WorkerProcess::Send &)> &work) noexcept {
  // Ctrl-C is the parent's matter. However that ends, this process ends with it.
  std::signal(SIGINT, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  try {
    if (getppid() == parent)
      work([pipe](std::string_view message) {
        const uint64_t size = message.size();
        io::writeAll(pipe, {reinterpret_cast<const char *>(&size), sizeof size});
        io::writeAll(pipe, message);
      });
  } catch (const std::exception &) { // NOLINT(bugprone-empty-catch): the parent misses a message.
  }
  std::_Exit(0);
}

} // namespace

WorkerProcess::WorkerProcess(const std::function<void(const Send &)> &work) {
  std::array<io::Descriptor, 2> ends = makePipe();
  const pid_t parent = getpid();
  id = fork();
  if (id < 0)
    io::throwSystemError();
  if (id == 0)
    runCopy(parent, ends[1].get(), work);
  pipe = std::move(ends[0]);
}

WorkerProcess::~WorkerProcess() { io::endChild(id); }

void WorkerProcess::receive() {
  std::array<char, size_t{64} << 10> bytes; // NOLINT(cppcoreguidelines-pro-type-member-init)
  const ssize_t count = read(pipe.get(), bytes.data(), bytes.size());
  if (count > 0)
    received.append(bytes.data(), count);
  else if (count == 0 || errno != EINTR)
    pipe = io::Descriptor();
}

std::optional<std::string> WorkerProcess::takeMessage() {
  uint64_t size = 0;
  if (received.size() < sizeof size)
    return std::nullopt;
  std::memcpy(&size, received.data(), sizeof size);
  if (received.size() - sizeof size < size)
    return std::nullopt;
  std::string message = received.substr(sizeof size, size);
  received.erase(0, sizeof size + size);
  return message;
}

} // namespace rpl
