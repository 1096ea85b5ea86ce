// What the tools and the prompt need of RPL's pictures and menus.
#pragma once

#include "rpl/VM/Environment.h"

#include <string>

namespace rpl {

/// Whether its ending names a format that writePicture has.
bool isPictureFile(std::string_view path);
/// Writes PICT. Raises "File error", or "Bad argument value" for another ending.
void writePicture(Environment &environment, const std::string &path);

/// Brings a terminal that follows PICT up to date. For whenever a program waits or ends.
void refreshView(Environment &environment);
/// The same at the end of a line at the prompt, where a plot is shown unasked.
void endView(Environment &environment);

/// The keys of the custom menu, as a line for a terminal. Empty if there is no menu or no terminal.
std::string menuLine(Environment &environment);
/// A line that was typed under that menu, with a last word such as F2 spelled out as a command.
std::string withMenuKey(Environment &environment, const std::string &line);

} // namespace rpl
