#include "rpl/IO/Process.h"

#include "rpl/IO/Descriptor.h"

#include <cstdio>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rpl::io {

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string &input) {
  std::vector<char *> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string &word : words)
    arguments.push_back(word.data());
  arguments.push_back(nullptr);

  // While SIGCHLD is ignored, as our parent may have left it, no child's status is kept.
  struct sigaction byDefault{};
  byDefault.sa_handler = SIG_DFL;
  sigaction(SIGCHLD, &byDefault, &earlierAction);

  std::fflush(stdout);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (!input.empty())
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
  const int problem =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (problem != 0) {
    sigaction(SIGCHLD, &earlierAction, nullptr);
    throwSystemError(problem);
  }
}

ChildProcess::~ChildProcess() { sigaction(SIGCHLD, &earlierAction, nullptr); }

bool ChildProcess::wait() const {
  int status = 0;
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR)
      return false;
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

void endChild(pid_t child) {
  // Only while it is our unreaped child is the number still its own.
  if (waitpid(child, nullptr, WNOHANG) != 0)
    return;
  kill(child, SIGKILL);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

} // namespace rpl::io
