#include "rpl/Source/SourceFile.h"

#include "rpl/IO/Encoding.h"
#include "rpl/Source/Excerpt.h"

#include <algorithm>

namespace rpl {

SourceFile::SourceFile(std::string name, std::string_view bytes)
    : fileName(std::move(name)), contents(decodeText(bytes)), lineStarts{0} {
  if (contents.starts_with("#!"))
    contents.erase(0, contents.find('\n'));
  for (size_t offset = 0; offset < contents.size(); ++offset)
    if (contents[offset] == '\n')
      lineStarts.push_back(offset + 1);
}

Position SourceFile::position(uint32_t offset) const {
  const auto nextLine = std::ranges::upper_bound(lineStarts, offset);
  const std::string_view before = text().substr(nextLine[-1], offset - nextLine[-1]);
  return {static_cast<uint32_t>(nextLine - lineStarts.begin()),
          static_cast<uint32_t>(characterCount(before) + 1)};
}

std::string_view SourceFile::lineAt(uint32_t offset) const {
  const std::string_view rest = text().substr(lineStarts[position(offset).line - 1]);
  return rest.substr(0, rest.find('\n'));
}

} // namespace rpl
