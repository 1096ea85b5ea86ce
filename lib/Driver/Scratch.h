// A temporary folder, and the programs that work in it.
#pragma once

#include <array>
#include <csignal>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace rpl {

/// While there is one, a signal that would end the process, such as Ctrl-C, first stops the running
/// program and waits for the folder to be removed. There is only one at a time.
class Scratch {
public:
  /// An editor has its own uses for Ctrl-C and Ctrl-\ keys.
  enum class Keys : uint8_t { Stop, GoToProgram };

  /// Throws ToolError.
  explicit Scratch(Keys keys = Keys::Stop);
  Scratch(const Scratch &) = delete;
  Scratch &operator=(const Scratch &) = delete;
  ~Scratch();

  /// Absolute, so that no path in it can be taken for an option or a response file.
  [[nodiscard]] const std::string &folder() const { return path; }

  /// Whether the program succeeded; nothing if it could not be started. The folder is its TMPDIR.
  std::optional<bool> run(std::vector<std::string> words);

private:
  /// Puts the signals' actions back, and then raises the one that has come, if any has.
  void releaseSignals();

  static constexpr std::array Signals = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXFSZ};
  std::array<struct sigaction, Signals.size()> earlierActions{};
  std::string path;
  std::optional<std::string> earlierTmpdir;
};

} // namespace rpl
