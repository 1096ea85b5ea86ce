#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rpl {

/// Counted from 1, the column in characters.
struct Position {
  uint32_t line = 0;
  uint32_t column = 0;
};

/// A user's text, decoded to UTF-8 with \n as its line end. Offsets are bytes into text().
class SourceFile {
public:
  /// Straight-line code that long could push more than the stack keeps in reserve.
  static constexpr size_t MaxBytes = size_t{32} << 20;

  SourceFile(std::string name, std::string_view bytes);

  [[nodiscard]] const std::string &name() const { return fileName; }
  [[nodiscard]] std::string_view text() const { return contents; }
  [[nodiscard]] Position position(uint32_t offset) const;
  [[nodiscard]] uint32_t lineCount() const { return lineStarts.size(); }
  /// For a line from 1 to lineCount().
  [[nodiscard]] uint32_t startOfLine(uint32_t line) const { return lineStarts[line - 1]; }
  /// The line that holds `offset`, without its end.
  [[nodiscard]] std::string_view lineAt(uint32_t offset) const;

private:
  std::string fileName;
  std::string contents;
  std::vector<uint32_t> lineStarts;
};

} // namespace rpl
