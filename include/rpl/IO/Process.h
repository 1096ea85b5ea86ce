// Other programs, which are started without a shell.
#pragma once

#include <csignal>
#include <string>
#include <vector>

namespace rpl::io {

/// Kills a child if it is still running, and waits for it.
void endChild(pid_t child);

class ChildProcess {
public:
  /// Looks for the first word on the path. Its standard input is the file `input`, unless that is
  /// empty. Throws std::system_error if it cannot be started.
  explicit ChildProcess(std::vector<std::string> words, const std::string &input = {});
  ChildProcess(const ChildProcess &) = delete;
  ChildProcess &operator=(const ChildProcess &) = delete;
  ~ChildProcess();

  [[nodiscard]] pid_t id() const { return child; }
  /// Waits for its end. True only if it is known to have succeeded.
  [[nodiscard]] bool wait() const;

private:
  pid_t child = 0;
  struct sigaction earlierAction{};
};

} // namespace rpl::io
