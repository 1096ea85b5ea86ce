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
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

namespace rpl {
namespace {

std::function<std::optional<std::string>(std::string_view)> &lineEditor() {
  static std::function<std::optional<std::string>(std::string_view)> editor;
  return editor;
}

/// How many lines the frame has that the cursor is still right under.
ptrdiff_t &linesOfFrame() {
  static ptrdiff_t count = 0;
  return count;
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
  if (WithoutInput::holds())
    fail(ErrorCode::FileError, "the items of PMAP have no standard input");
  try {
    return (inputReader().*read)();
  } catch (const std::length_error &) {
    fail(ErrorCode::InsufficientMemory, "the input is longer than a string can be");
  }
}

bool &isInputData() {
  static bool isData = false;
  return isData;
}

/// A process in the background would be stopped for reading it.
io::Descriptor openOwnTerminal() {
  io::Descriptor terminal(open("/dev/tty", O_RDWR | O_CLOEXEC));
  return terminal.isOpen() && tcgetpgrp(terminal.get()) == getpgrp() ? std::move(terminal)
                                                                     : io::Descriptor();
}

std::optional<std::string> readLineOf(const io::Descriptor &terminal) {
  const auto nextByte = [&] {
    unsigned char byte = 0;
    ssize_t count = 0;
    do
      count = read(terminal.get(), &byte, 1);
    while (count < 0 && errno == EINTR);
    return count == 1 ? int{byte} : EOF;
  };
  return io::LineReader(nextByte, String::MaxSize).nextLine();
}

} // namespace

void tellUser(std::string_view text) {
  keepFrame();
  std::fflush(stdout);
  // A closed pipe ends the process without a message, even where it first saves the variables.
  if (!io::hasMetClosedPipe())
    std::fwrite(text.data(), 1, text.size(), stderr);
}

bool isInputTerminal() { return !WithoutInput::holds() && isatty(STDIN_FILENO) != 0; }

bool isOutputTerminal() { return isatty(STDOUT_FILENO) != 0; }

void showFrame(const std::string &lines) {
  if (linesOfFrame() != 0)
    std::printf("\r\033[%tdA\033[J", linesOfFrame());
  std::fputs(lines.c_str(), stdout);
  std::fflush(stdout);
  linesOfFrame() = std::ranges::count(lines, '\n');
}

void keepFrame() { linesOfFrame() = 0; }

void setLineEditor(std::function<std::optional<std::string>(std::string_view)> editor) {
  lineEditor() = std::move(editor);
}

std::optional<std::string> askUser(std::string_view prompt) {
  keepFrame();
  if (lineEditor() && !WithoutInput::holds())
    return lineEditor()(prompt);
  tellUser(prompt);
  if (io::hasMetClosedPipe())
    fail(ErrorCode::OutputFailed);
  // A terminal echoes the end of the user's line.
  if (!prompt.empty() && !isInputTerminal())
    tellUser("\n");
  return readInput(&io::LineReader::nextLine);
}

void noteInputIsData() { isInputData() = true; }

std::optional<std::string> askDebuggerLine(std::string_view prompt) {
  if (isInputData() && !isInputTerminal() && !WithoutInput::holds())
    if (const io::Descriptor terminal = openOwnTerminal(); terminal.isOpen()) {
      tellUser(prompt);
      return readLineOf(terminal);
    }
  return askUser(isInputTerminal() ? prompt : "");
}

std::string restOfInput() { return readInput(&io::LineReader::rest); }

void writeText(std::string_view text) {
  keepFrame();
  std::fwrite(text.data(), 1, text.size(), stdout);
  if (std::ferror(stdout) != 0)
    fail(ErrorCode::OutputFailed);
}

void writeLine(const std::string &text) {
  writeText(text);
  if (std::fputc('\n', stdout) == EOF)
    fail(ErrorCode::OutputFailed);
}

std::string describeModes(const Modes &modes) {
  constexpr std::array<char[4], 4> Notations = {"STD", "FIX", "SCI", "ENG"};
  constexpr std::array<char[5], 3> Angles = {"RAD", "DEG", "GRAD"};
  const char *base = modes.base == 2    ? "BIN"
                     : modes.base == 8  ? "OCT"
                     : modes.base == 10 ? "DEC"
                                        : "HEX";
  const char *coordinates = modes.isSpherical() ? " SPHERE" : modes.isPolar() ? " CYLIN" : "";
  return (modes.notation == Notation::Standard ? "" : std::to_string(modes.digits) + " ") +
         Notations[static_cast<size_t>(modes.notation)] + " " + base + " " +
         Angles[static_cast<size_t>(modes.angle)] + coordinates;
}

std::string displayText(const Value &object, const Modes &modes) {
  return object.is(Kind::String) ? object.as<String>().toUtf8() : toSource(object, modes);
}

} // namespace rpl
