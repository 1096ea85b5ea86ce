// Commands that show objects and read keys.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Print.h"

#include <cctype>
#include <csignal>
#include <cstdio>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

namespace rpl {
namespace {

/// A program that only waits for a key would otherwise never end once the input has.
constexpr uint32_t MaxPollsAfterEnd = 10'000'000;

void show(Environment &environment, const Value &object) {
  writeLine(displayText(object, environment.modes));
}

void controlTerminal(const char *sequence) {
  if (isatty(STDOUT_FILENO) == 0)
    return;
  keepFrame();
  std::fputs(sequence, stdout);
  std::fflush(stdout);
}

/// Waits at most `milliseconds`, or for ever if that is negative.
std::optional<char> pollTerminal(int milliseconds) {
  std::fflush(stdout);
  termios before{};
  tcgetattr(STDIN_FILENO, &before);
  termios unbuffered = before;
  unbuffered.c_lflag &= ~static_cast<tcflag_t>(ICANON);
  tcsetattr(STDIN_FILENO, TCSANOW, &unbuffered);
  const auto restore = [](termios *settings) { tcsetattr(STDIN_FILENO, TCSANOW, settings); };
  const std::unique_ptr<termios, decltype(restore)> restorer(&before, restore);
  if (milliseconds < 0)
    awaitInput();
  pollfd input{STDIN_FILENO, POLLIN, 0};
  char key = 0;
  // The profiler's signal must not cut the wait short.
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
  sigaddset(&blocked, SIGPROF);
  const timespec timeout{milliseconds / 1000, milliseconds % 1000 * 1'000'000L};
  const bool isPressed = ppoll(&input, 1, milliseconds < 0 ? nullptr : &timeout, &blocked) > 0 &&
                         read(STDIN_FILENO, &key, 1) == 1;
  return isPressed ? std::optional(key) : std::nullopt;
}

std::optional<char> nextKey(Environment &environment, int milliseconds) {
  refreshView(environment);
  if (std::feof(stdin) != 0) {
    if (++environment.pollsAfterEndOfInput > MaxPollsAfterEnd)
      fail(ErrorCode::InputExhausted);
    return std::nullopt;
  }
  if (isInputTerminal())
    return pollTerminal(milliseconds);
  const std::optional<std::string> line = askUser("");
  return line ? std::optional(line->empty() ? '\n' : line->front()) : std::nullopt;
}

/// The row and the column of the HP 48's key for a character. Any other counts as ENTER.
int64_t keyCode(char key) {
  constexpr std::array<std::string_view, 9> Rows = {
      "ABCDEF", "GHIJKL", "MNOPQR", "STUVWX", "\nYZ\x7F\b", "\n789/", "\n456*", "\n123-", "\n0. +"};
  const auto upper = static_cast<char>(std::toupper(static_cast<unsigned char>(key)));
  for (size_t row = 0; row < Rows.size(); ++row)
    if (const size_t column = Rows[row].find(upper); column != std::string_view::npos)
      return static_cast<int64_t>(10 * (row + 1) + column + 1);
  return keyCode('\n');
}

void pushKey(Machine &machine) {
  const std::optional<char> key = nextKey(machine, 0);
  if (key)
    machine.stack.push(Value::integer(keyCode(*key)));
  machine.stack.push(Value::integer(key ? 1 : 0));
}

} // namespace

int64_t waitForKey(Environment &environment) {
  const std::optional<char> key = nextKey(environment, -1);
  if (!key)
    fail(ErrorCode::EndOfInput);
  return keyCode(*key);
}

void addScreenCommands(CommandTable &table) {
  table.beginFamily("Console");
  table
      .add("DISP", "object line ->", "Writes the object as a line; the number is ignored.",
           [](Environment &environment, const Value &object, RealNumber /*line*/) {
             show(environment, object);
           })
      .reserved()
      .example("\"hello\" 1 DISP ==> hello");
  table.add("MSGBOX", "message ->", "Writes the message as a line.", show)
      .example("\"done\" MSGBOX ==> done");
  table
      .add("PR1", "object -> object", "Writes the object as a line, and leaves it.",
           [](Environment &environment, const Value &object) {
             show(environment, object);
             return object;
           })
      .reserved()
      .example("\"a\" PR1 ==> a ;; \"a\"");
  table
      .add("PRST", "->", "Writes the whole stack, deepest first.",
           [](Machine &machine) {
             for (const Value &object : machine.stack.top(machine.stack.depth()))
               writeLine(toSource(object, machine.modes));
           })
      .reserved()
      .example("1 2 PRST + ==> 1 ;; 2 ;; 3");
  table.add("KEY", "-> key 1 | 0", "The HP 48 code of a key that is waiting, if one is.", pushKey)
      .leavesVarying()
      .reserved()
      .example("KEY ==> 0");
  table.add("CLLCD", "->", "Clears a terminal.", [] { controlTerminal("\033[H\033[2J"); })
      .reserved()
      .example("1 CLLCD ==> 1");
  table.add("CLMF", "->", "Does nothing: no message ever covers the stack.", [] {})
      .reserved()
      .example("1 CLMF ==> 1");
  table
      .add("FREEZE", "areas ->", "Shows PICT anew after PVIEW. What has been written stays anyway.",
           [](Environment &environment, RealNumber /*areas*/) { refreshView(environment); })
      .example("1 7 FREEZE ==> 1");
  table
      .add("BEEP", "hertz seconds ->", "Rings a terminal's bell, unless a flag mutes it.",
           [](Environment &environment, RealNumber /*hertz*/, RealNumber /*seconds*/) {
             if (!environment.modes.isMuted)
               controlTerminal("\a");
           })
      .reserved()
      .example("1 440 0.1 BEEP ==> 1");
}

} // namespace rpl
