#include "rpl/Source/Diagnostic.h"

#include "rpl/Number/Utf8.h"
#include "rpl/Source/Excerpt.h"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <map>
#include <unistd.h>

namespace rpl {
namespace {

/// Of a longer line, only this many characters on each side of the caret are shown.
constexpr size_t Reach = 80;

/// The range ends before `endColumn`.
std::string excerpt(std::string_view line, size_t column, size_t endColumn) {
  const size_t first = column > Reach ? column - Reach : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string indent(shown.size(), ' ');
  std::string mark = "^";
  size_t position = 0;
  for (size_t current = 1; position < line.size() && current <= column + Reach; ++current) {
    const char32_t character = decodeUtf8(line, position).value_or(0);
    if (current < first)
      continue;
    appendUtf8(shown, character);
    if (current < column)
      indent += character == '\t' ? '\t' : ' ';
    else if (current > column && current < endColumn)
      mark += '~';
  }
  return printable(shown) + (position < line.size() ? "...\n" : "\n") + indent + mark + "\n";
}

size_t delimiterAt(std::string_view text) {
  if (text.starts_with("«") || text.starts_with("»"))
    return std::string_view("«").size();
  return std::string_view(" \t\n{}[]()'`\",;").find(text.front()) != text.npos ? 1 : 0;
}

std::string renderUpTo(const SourceFile &file, std::string_view severity,
                       const Diagnostic &diagnostic, uint32_t end) {
  const Position first = file.position(diagnostic.offset);
  const Position last = file.position(end);
  return describePlace(file, diagnostic.offset) + ": " + label(severity) + diagnostic.message +
         "\n" +
         excerpt(file.lineAt(diagnostic.offset), first.column,
                 last.line == first.line ? last.column : SIZE_MAX);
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

void sortByPlace(std::vector<Diagnostic> &diagnostics) {
  std::map<const SourceFile *, size_t> fileOrder;
  std::map<std::pair<size_t, uint32_t>, Diagnostic> byPlace;
  for (Diagnostic &each : diagnostics) {
    const size_t file = fileOrder.try_emplace(each.source.get(), fileOrder.size()).first->second;
    byPlace.try_emplace({file, each.offset}, std::move(each));
  }
  diagnostics.clear();
  for (auto &[place, each] : byPlace)
    diagnostics.push_back(std::move(each));
}

uint32_t endOf(const SourceFile &file, const Diagnostic &diagnostic) {
  const std::string_view text = file.text();
  size_t end = diagnostic.offset;
  if (diagnostic.end > end || end >= text.size())
    return std::min<size_t>(std::max<size_t>(diagnostic.end, end), text.size());
  if (const char quote = text[end]; quote == '"' || quote == '\'' || quote == '`')
    if (const size_t closer = text.find_first_of(std::string{quote, '\n'}, end + 1);
        closer != text.npos && text[closer] == quote)
      return closer + 1;
  if (const size_t length = delimiterAt(text.substr(end)); length != 0)
    return end + length;
  while (end < text.size() && delimiterAt(text.substr(end)) == 0)
    ++end;
  return end;
}

SyntaxError::SyntaxError(std::vector<Diagnostic> errors) {
  assert(!errors.empty());
  sortByPlace(errors);
  errors.resize(std::min(errors.size(), MaxSyntaxErrors));
  Diagnostic::operator=(std::move(errors.front()));
  further.assign(errors.begin() + 1, errors.end());
}

std::vector<Diagnostic> SyntaxError::all() const {
  std::vector<Diagnostic> errors = {{offset, message, source, end}};
  errors.insert(errors.end(), further.begin(), further.end());
  return errors;
}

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
  return renderUpTo(diagnostic.source ? *diagnostic.source : source, severity, diagnostic,
                    diagnostic.offset);
}

std::string renderRanges(const SourceFile &source, std::string_view severity,
                         std::span<const Diagnostic> diagnostics) {
  std::string text;
  for (const Diagnostic &each : diagnostics) {
    const SourceFile &file = each.source ? *each.source : source;
    text += renderUpTo(file, severity, each, endOf(file, each));
  }
  return text;
}

std::string renderErrors(const SourceFile &source, const SyntaxError &error) {
  const std::vector<Diagnostic> errors = error.all();
  return renderRanges(source, "error", errors) +
         (errors.size() < MaxSyntaxErrors ? "" : "note: there may be more errors than these\n");
}

} // namespace rpl
