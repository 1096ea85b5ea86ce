#include "rpl/Report/Report.h"

#include "Suggestion.h"
#include "rpl/Commands/Console.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/String.h"
#include "rpl/Report/Speller.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/Source/Excerpt.h"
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

/// The kinds of its arguments do not show what is wrong with 3 'VAR' STO.
Error withPlainCause(const Machine &machine, Error error) {
  const Command *command = machine.commands.find(error.command);
  if (error.code == ErrorCode::BadArgumentType && command != nullptr &&
      machine.stack.depth() != 0 && familyOf(command->primitive) == PrimitiveFamily::Variable)
    if (std::string cause = explainCommandAsName(machine.stack.level(1)); !cause.empty())
      error.detail = std::move(cause);
  return error;
}

using ToText = std::string (*)(const Value &, const Modes &);

/// With its columns aligned. The rows after the first begin with `indent`.
std::string inRows(const Array &matrix, const Modes &modes, ToText toText, size_t indent) {
  constexpr size_t ShownRows = 12;
  constexpr size_t ShownColumns = 12;
  constexpr size_t ShownCharacters = 60;
  const Shape shape = matrix.shape();
  std::vector<std::string> rows(std::min<size_t>(shape.rows, ShownRows));
  for (size_t column = 0; column < std::min<size_t>(shape.columns, ShownColumns); ++column) {
    std::vector<std::string> cells;
    size_t width = 0;
    for (size_t row = 0; row < rows.size(); ++row) {
      cells.push_back(printable(toText(matrix.at(row, column), modes), ShownCharacters));
      width = std::max(width, characterCount(cells.back()));
    }
    for (size_t row = 0; row < rows.size(); ++row)
      rows[row] += padded("", width - characterCount(cells[row])) + cells[row] + " ";
  }
  const std::string newLine = "\n" + padded("", indent + 1);
  std::string text = "[";
  for (const std::string &row : rows)
    text += (&row == rows.data() ? "[ " : newLine + "[ ") + row +
            (shape.columns > ShownColumns ? "… ]" : "]");
  const bool isCut = shape.rows > ShownRows || shape.columns > ShownColumns;
  return text + (shape.rows > ShownRows ? newLine + "… ]" : "]") +
         (isCut ? "  (" + std::to_string(shape.rows) + " × " + std::to_string(shape.columns) + ")"
                : "");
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

std::string describeError(Machine &machine, const Error &raised, std::string_view fallbackPlace) {
  const Error error = withPlainCause(machine, raised);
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

void showStack(const Machine &machine, ToText toText) {
  constexpr size_t ShownLevels = 20;
  constexpr size_t ShownCharacters = 1000;
  const size_t depth = machine.stack.depth();
  std::string text = depth > ShownLevels ? "(" + std::to_string(depth) + " levels)\n" : "";
  const size_t shown = std::min(depth, ShownLevels);
  for (size_t level = shown; level != 0; --level) {
    const std::string number =
        (level < 10 && shown >= 10 ? " " : "") + std::to_string(level) + ": ";
    const Value &value = machine.stack.level(level);
    if (value.is(kinds::Array) && value.as<Array>().shape().rows > 1) {
      text += number + inRows(value.as<Array>(), machine.modes, toText, number.size()) + "\n";
      continue;
    }
    const std::string whole = toText(value, machine.modes);
    // A character has at most four bytes.
    const String object(std::string_view(whole).substr(0, 4 * ShownCharacters + 1));
    text += number + object.slice(0, std::min(object.size(), ShownCharacters)).toUtf8() +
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
