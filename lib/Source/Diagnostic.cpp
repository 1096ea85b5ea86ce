#include "rpl/Source/Diagnostic.h"

#include "rpl/Number/Utf8.h"

#include <cstdlib>
#include <unistd.h>

namespace rpl {
namespace {

/// Of a longer line, only this many characters on each side of the caret are shown.
constexpr size_t Reach = 80;

std::string excerpt(std::string_view line, size_t column) {
  const size_t first = column > Reach ? column - Reach : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string indent(shown.size(), ' ');
  size_t position = 0;
  for (size_t current = 1; position < line.size() && current <= column + Reach; ++current) {
    const char32_t character = decodeUtf8(line, position).value_or(0);
    if (current < first)
      continue;
    // Control characters from the file must not reach the terminal.
    const bool isControl = character < ' ' || (character >= 0x7F && character < 0xA0);
    appendUtf8(shown, isControl && character != '\t' ? U'?' : character);
    if (current < column)
      indent += character == '\t' ? '\t' : ' ';
  }
  return shown + (position < line.size() ? "...\n" : "\n") + indent + "^\n";
}

bool wantsColour() {
  const auto setting = [](const char *name) {
    const char *value = std::getenv(name);
    return std::string_view(value != nullptr ? value : "");
  };
  return isatty(STDERR_FILENO) != 0 && setting("NO_COLOR").empty() && !setting("TERM").empty() &&
         setting("TERM") != "dumb";
}

} // namespace

std::string label(std::string_view severity) {
  const std::string text = std::string(severity) + ":";
  if (!wantsColour())
    return text + " ";
  const char *colour = severity == "error"     ? "\033[1;31m"
                       : severity == "warning" ? "\033[1;35m"
                                               : "\033[1;36m";
  return colour + text + "\033[0m ";
}

std::string describePlace(const SourceFile &source, uint32_t offset) {
  const Position position = source.position(offset);
  return source.name() + ":" + std::to_string(position.line) + ":" +
         std::to_string(position.column);
}

std::string render(const SourceFile &source, std::string_view severity,
                   const Diagnostic &diagnostic) {
  const SourceFile &file = diagnostic.source ? *diagnostic.source : source;
  return describePlace(file, diagnostic.offset) + ": " + label(severity) + diagnostic.message +
         "\n" + excerpt(file.lineAt(diagnostic.offset), file.position(diagnostic.offset).column);
}

} // namespace rpl
