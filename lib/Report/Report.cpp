#include "rpl/Report/Report.h"

#include "Suggestion.h"
#include "rpl/Commands/Console.h"
#include "rpl/Object/String.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Code.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Print.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <unistd.h>

namespace rpl {
namespace {

std::string headline(const Error &error) {
  const std::string command = error.command.substr(hidden::isHidden(error.command) ? 1 : 0);
  std::string text = command.empty() ? error.message : command + ": " + error.message;
  return error.detail.empty() ? text : text + " (" + error.detail + ")";
}

/// One line for each caller, where a call that repeats counts as one.
std::string chainOfCalls(std::span<const TracePoint> trace) {
  std::string text;
  for (size_t index = 1; index < trace.size(); ++index) {
    const Code &callee = trace[index - 1].code.as<Code>();
    const TracePoint &point = trace[index];
    size_t count = 1;
    for (; index + 1 < trace.size() && trace[index + 1].code.isIdenticalTo(point.code) &&
           trace[index + 1].pc == point.pc && &callee == &point.code.as<Code>();
         ++index)
      ++count;
    const Code &caller = point.code.as<Code>();
    text += describePlace(*caller.source, caller.offsets[point.pc]) +
            ": note: " + (callee.name.empty() ? "" : callee.name + " was ") + "called from here" +
            (count > 1 ? ", " + std::to_string(count) + " times\n" : "\n");
  }
  return text;
}

} // namespace

std::string describeError(Machine &machine, const Error &error, std::string_view fallbackPlace) {
  std::vector<TracePoint> trace = std::exchange(machine.trace, {});
  const size_t untraced = std::exchange(machine.untracedFrames, 0);
  const std::string suggestion = suggestCommand(machine, error, trace);
  machine.stepObserver = nullptr;
  std::erase_if(trace, [](const TracePoint &point) { return !point.code.as<Code>().source; });
  // The terminal has echoed ^C.
  const std::string start = isInterrupted() ? "\n" : "";
  if (trace.empty())
    return start + std::string(fallbackPlace) + ": " + label("error") + headline(error) + "\n" +
           suggestion;

  const Code &code = trace[0].code.as<Code>();
  std::string text = render(*code.source, "error", {code.offsets[trace[0].pc], headline(error)}) +
                     chainOfCalls(trace);
  if (untraced != 0)
    text += "note: and " + std::to_string(untraced) + " more calls\n";
  return start + text + suggestion;
}

void printStack(const Machine &machine) {
  const bool showsLevels = isatty(STDOUT_FILENO) != 0;
  for (size_t level = machine.stack.depth(); level != 0 && std::ferror(stdout) == 0; --level) {
    const std::string line = (showsLevels ? std::to_string(level) + ": " : "") +
                             toSource(machine.stack.level(level), machine.modes) + "\n";
    std::fwrite(line.data(), 1, line.size(), stdout);
  }
}

void showStack(const Machine &machine, std::string (*toText)(const Value &, const Modes &)) {
  constexpr size_t ShownLevels = 20;
  constexpr size_t ShownCharacters = 1000;
  const size_t depth = machine.stack.depth();
  std::string text = depth > ShownLevels ? "(" + std::to_string(depth) + " levels)\n" : "";
  const size_t shown = std::min(depth, ShownLevels);
  for (size_t level = shown; level != 0; --level) {
    const std::string whole = toText(machine.stack.level(level), machine.modes);
    // A character has at most four bytes.
    const String object(std::string_view(whole).substr(0, 4 * ShownCharacters + 1));
    text += (level < 10 && shown >= 10 ? " " : "") + std::to_string(level) + ": " +
            object.slice(0, std::min(object.size(), ShownCharacters)).toUtf8() +
            (object.size() > ShownCharacters ? "…\n" : "\n");
  }
  std::fwrite(text.data(), 1, text.size(), stdout);
}

int finishOutput(const std::string &name) {
  if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0)
    return Success;
  tellUser(name + ": error: cannot write to standard output: " + std::strerror(errno) + "\n");
  return RunTimeError;
}

} // namespace rpl
