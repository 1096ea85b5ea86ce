#include "rpl/IO/StandardStreams.h"

#include "rpl/IO/Descriptor.h"

#include <csignal>
#include <cstdio>
#include <unistd.h>

namespace rpl::io {
namespace {

volatile std::sig_atomic_t isPipeClosed = 0;

std::function<void(int, std::string_view)> &destination() {
  // It is never destroyed, since the streams are flushed after that would happen.
  static auto &function = *new std::function<void(int, std::string_view)>(writeAll);
  return function;
}

template <int Number>
ssize_t writeTo(void * /*cookie*/, const char *bytes, size_t count) {
  try {
    destination()(Number, {bytes, count});
    return static_cast<ssize_t>(count);
  } catch (const std::system_error &error) {
    errno = error.code().value();
    return 0;
  }
}

void replace(FILE *&stream, cookie_write_function_t *write, int buffering) {
  FILE *waiting = fopencookie(nullptr, "w", {nullptr, write, nullptr, nullptr});
  if (waiting == nullptr)
    return;
  std::setvbuf(waiting, nullptr, buffering, 0);
  std::fflush(stream);
  stream = waiting;
}

} // namespace

void makeStandardStreamsWait() {
  static bool isDone = false;
  if (std::exchange(isDone, true))
    return;
  replace(stdout, writeTo<STDOUT_FILENO>, isatty(STDOUT_FILENO) != 0 ? _IOLBF : _IOFBF);
  replace(stderr, writeTo<STDERR_FILENO>, _IONBF);
}

void divertStandardStreams(std::function<void(int, std::string_view)> sink) {
  makeStandardStreamsWait();
  destination() = std::move(sink);
}

void deferClosedPipe() {
  std::signal(SIGPIPE, [](int /*signal*/) { isPipeClosed = 1; });
}

bool hasMetClosedPipe() { return isPipeClosed != 0; }

void endIfPipeClosed() {
  if (!hasMetClosedPipe())
    return;
  std::fflush(stdout);
  std::signal(SIGPIPE, SIG_DFL);
  std::raise(SIGPIPE);
}

} // namespace rpl::io
