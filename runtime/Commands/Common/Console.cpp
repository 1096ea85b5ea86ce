#include "rpl/Commands/Console.h"

#include "rpl/IO/Descriptor.h"
#include "rpl/IO/LineReader.h"
#include "rpl/IO/StandardStreams.h"
#include "rpl/Number/Error.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Print.h"

#include <cstdio>
#include <cstring>
#include <poll.h>
#include <unistd.h>

namespace rpl {
namespace {

std::function<std::optional<std::string>(std::string_view)> &lineEditor() {
  static std::function<std::optional<std::string>(std::string_view)> editor;
  return editor;
}

/// It goes through `stdin`, whose buffer a library shares with its host.
int nextInputByte() {
  // After a hang-up it no longer looks like one.
  static const bool isTerminal = isInputTerminal();
  while (true) {
    awaitInput();
    if (const int byte = std::getchar(); byte != EOF)
      return byte;
    const int problem = std::ferror(stdin) != 0 ? errno : 0;
    if (problem != 0 || isTerminal)
      std::clearerr(stdin);
    if (problem == EAGAIN || problem == EINTR)
      io::awaitReady(STDIN_FILENO, POLLIN);
    else if (problem == 0 || problem == EBADF || isTerminal)
      return EOF;
    else
      fail(ErrorCode::FileError, std::string("standard input: ") + std::strerror(problem));
  }
}

io::LineReader &inputReader() {
  static io::LineReader reader(nextInputByte, String::MaxSize);
  return reader;
}

template <typename Text>
Text readInput(Text (io::LineReader::*read)()) {
  try {
    return (inputReader().*read)();
  } catch (const std::length_error &) {
    fail(ErrorCode::InsufficientMemory, "the input is longer than a string can be");
  }
}

} // namespace

void tellUser(std::string_view text) {
  std::fflush(stdout);
  // A closed pipe ends the process without a message, even where it first saves the variables.
  if (!io::hasMetClosedPipe())
    std::fwrite(text.data(), 1, text.size(), stderr);
}

bool isInputTerminal() { return isatty(STDIN_FILENO) != 0; }

void setLineEditor(std::function<std::optional<std::string>(std::string_view)> editor) {
  lineEditor() = std::move(editor);
}

std::optional<std::string> askUser(std::string_view prompt) {
  if (lineEditor())
    return lineEditor()(prompt);
  tellUser(prompt);
  if (io::hasMetClosedPipe())
    fail(ErrorCode::OutputFailed);
  // A terminal echoes the end of the user's line.
  if (!prompt.empty() && !isInputTerminal())
    tellUser("\n");
  return readInput(&io::LineReader::nextLine);
}

std::string restOfInput() { return readInput(&io::LineReader::rest); }

void writeLine(const std::string &text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  if (std::fputc('\n', stdout) == EOF || std::ferror(stdout) != 0)
    fail(ErrorCode::OutputFailed);
}

std::string displayText(const Value &object, const Modes &modes) {
  return object.is(Kind::String) ? object.as<String>().toUtf8() : toSource(object, modes);
}

} // namespace rpl
