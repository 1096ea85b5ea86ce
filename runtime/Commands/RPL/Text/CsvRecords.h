// Cuts text into records and fields, as RFC 4180 says, but with any delimiter and any line end.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rpl {

/// Raises "Bad argument value".
[[noreturn]] void refuseLine(size_t line, const std::string &problem);

struct CsvField {
  /// Without the quotes around it, but with the doubled ones within.
  std::string_view written;
  bool isQuoted = false;

  [[nodiscard]] bool isBlank() const {
    return !isQuoted && written.find_first_not_of(" \t") == std::string_view::npos;
  }
  /// With \n as its line ends.
  [[nodiscard]] std::string unquoted() const;
};

class CsvRecords {
public:
  CsvRecords(std::string_view text, char delimiter) : rest(text), delimiter(delimiter) {}

  /// Reads the next record that is not blank. False at the end. Misplaced quotes raise an error.
  bool advance();
  [[nodiscard]] const std::vector<CsvField> &fields() const { return current; }
  /// Where the record begins.
  [[nodiscard]] size_t line() const { return firstLineOfRecord; }

private:
  CsvField field();
  CsvField quotedField();
  [[nodiscard]] bool endsField(char byte) const {
    return byte == delimiter || byte == '\n' || byte == '\r';
  }
  [[nodiscard]] size_t leadingSpaces() const;

  std::string_view rest;
  char delimiter;
  size_t nextLine = 1;
  size_t firstLineOfRecord = 0;
  std::vector<CsvField> current;
};

} // namespace rpl
