#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace rpl {

/// A problem that ends a tool with `status`, printed after the tool's name.
struct ToolError : std::runtime_error {
  int status;
  explicit ToolError(const std::string &message, int status = 2)
      : std::runtime_error(message), status(status) {}
};

/// A number of bytes, written as 500M, 2G, 1.5GiB or the like. Each unit is 1024 of the last.
size_t parseSize(const std::string &text, size_t least);

class CommandLine {
public:
  using Handler = std::function<void(const std::string &)>;

  CommandLine(std::string tool, std::string usage)
      : tool(std::move(tool)), usage(std::move(usage)) {}

  void flag(std::string name, std::string help, bool &target);
  /// Written `--name=VALUE` or `--name VALUE`, and `-n VALUE` or `-nVALUE`.
  void option(std::string name, std::string valueName, std::string help, Handler handler);
  void option(std::string name, std::string valueName, std::string help, std::string &target);
  /// An option with one of some words as its value; `handler` gets that word's position.
  void choice(std::string name, std::vector<std::string> words, std::string help,
              const std::function<void(size_t)> &handler);

  /// Lists the option just added on the line of the one before, whose help covers both.
  void shareLine() { options.back().sharesLine = true; }

  /// Makes all words after the first operand, or after the value of `lastOption`, operands.
  void stopAtFirstOperand(std::string lastOption);

  /// Whether `--` has ended the options.
  [[nodiscard]] bool hasEndMark() const { return sawEndMark; }

  /// Handles the options, --help and --version, then calls `body` with the operands. Reports a
  /// ToolError from either. Returns the exit status.
  int run(int argc, char **argv, const std::function<int(std::span<const std::string>)> &body);

private:
  struct Option {
    std::string name;
    std::string valueName;
    std::string help;
    Handler handler;
    bool sharesLine = false;
  };

  std::vector<std::string> parse(std::span<char *> words);
  [[nodiscard]] std::string help() const;

  std::string tool;
  std::string usage;
  std::vector<Option> options;
  std::string endingOption;
  bool sawEndMark = false;
};

} // namespace rpl
