#include "CsvRecords.h"

#include "rpl/Number/Error.h"
#include "rpl/Number/Memory.h"

#include <algorithm>

namespace rpl {
namespace {

/// The \r of a \r\n is none.
bool isLineEndAt(std::string_view text, size_t index) {
  return text[index] == '\n' || (text[index] == '\r' && !text.substr(index + 1).starts_with('\n'));
}

} // namespace

void refuseLine(size_t line, const std::string &problem) {
  fail(ErrorCode::BadArgumentValue, "line " + std::to_string(line) + ": " + problem);
}

std::string CsvField::unquoted() const {
  std::string text;
  for (size_t index = 0; index < written.size(); ++index) {
    if (isLineEndAt(written, index))
      text += '\n';
    else if (written[index] != '\r')
      text += written[index];
    index += written[index] == '"' ? 1 : 0;
  }
  return text;
}

size_t CsvRecords::leadingSpaces() const {
  return delimiter == ' ' ? 0 : std::min(rest.find_first_not_of(' '), rest.size());
}

CsvField CsvRecords::quotedField() {
  const size_t opening = nextLine;
  size_t end = 0;
  for (;; ++end) {
    if (end == rest.size())
      refuseLine(opening, "a quote is never closed");
    if (rest[end] == '"' && !rest.substr(end + 1).starts_with('"'))
      break;
    nextLine += isLineEndAt(rest, end) ? 1 : 0;
    end += rest[end] == '"' ? 1 : 0;
  }
  const CsvField found{rest.substr(0, end), true};
  rest.remove_prefix(end + 1);
  rest.remove_prefix(leadingSpaces());
  if (!rest.empty() && !endsField(rest[0]))
    refuseLine(opening, "a field goes on after its closing quote; a quote within quotes is "
                        "written twice");
  return found;
}

CsvField CsvRecords::field() {
  if (const size_t spaces = leadingSpaces(); spaces < rest.size() && rest[spaces] == '"') {
    rest.remove_prefix(spaces + 1);
    return quotedField();
  }
  size_t end = 0;
  while (end < rest.size() && !endsField(rest[end]))
    ++end;
  const CsvField found{rest.substr(0, end)};
  rest.remove_prefix(end);
  return found;
}

bool CsvRecords::advance() {
  while (!rest.empty()) {
    firstLineOfRecord = nextLine;
    current.clear();
    for (bool goesOn = true; goesOn;) {
      if (current.size() == current.capacity())
        memory::charge(2 * current.size() * sizeof(CsvField));
      current.push_back(field());
      goesOn = rest.starts_with(delimiter) && delimiter != '\n';
      rest.remove_prefix(rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1);
    }
    ++nextLine;
    // A spreadsheet writes an empty row as its delimiters alone.
    if (!std::ranges::all_of(current, &CsvField::isBlank))
      return true;
  }
  return false;
}

} // namespace rpl
