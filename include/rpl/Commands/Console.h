// The screen is standard output and the keyboard standard input. What is meant for the person
// rather than for a pipe goes to standard error.
#pragma once

#include "rpl/Object/Modes.h"
#include "rpl/Object/Value.h"

#include <functional>
#include <optional>
#include <string>

namespace rpl {

/// Writes to standard error, after all that is waiting for standard output.
void tellUser(std::string_view text);

/// Shows `prompt` and reads a line, without its end. Nothing at the end of the input.
std::optional<std::string> askUser(std::string_view prompt);

/// Has askUser call this instead, until it is replaced by an empty one.
void setLineEditor(std::function<std::optional<std::string>(std::string_view prompt)> editor);

/// What askUser has not yet read of standard input.
std::string restOfInput();

/// Says that standard input holds the program's data or its source, and nothing for the debugger.
void noteInputIsData();
/// As askUser, but on the terminal if standard input is data and the process has one.
std::optional<std::string> askDebuggerLine(std::string_view prompt);

/// While one exists, reading standard input is an error.
class WithoutInput {
public:
  WithoutInput() { ++count; }
  WithoutInput(const WithoutInput &) = delete;
  WithoutInput &operator=(const WithoutInput &) = delete;
  ~WithoutInput() { --count; }
  static bool holds() { return count != 0; }

private:
  static inline int count = 0;
};

/// False without input.
bool isInputTerminal();

bool isOutputTerminal();

/// Writes lines to a terminal. They take the place of the last frame, unless something else has
/// been shown or asked since.
void showFrame(const std::string &lines);
/// Makes the last frame stay.
void keepFrame();

/// These two write to standard output.
void writeText(std::string_view text);
void writeLine(const std::string &text);

/// The commands that would set the notation, the base, the angle mode and polar coordinates.
std::string describeModes(const Modes &modes);

/// A string without its quotes, or any other object as it is written.
std::string displayText(const Value &object, const Modes &modes);

} // namespace rpl
