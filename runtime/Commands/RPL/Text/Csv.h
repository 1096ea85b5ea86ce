// Tables as spreadsheets save them; docs/language/text.md has the rules. CsvRecords.h cuts the text
// into fields, CsvDelimiter.cpp finds out at what, and CsvNumbers.h says which fields are numbers.
#pragma once

#include "rpl/Object/List.h"
#include "rpl/Object/Numbers.h"

#include <optional>
#include <string_view>

namespace rpl {

/// What is not given is found from the text.
struct CsvFormat {
  static constexpr std::string_view Delimiters = "\t;,|: ";

  std::optional<char> delimiter = std::nullopt;
  std::optional<char> decimalMark = std::nullopt;
};

/// A list of rows. Text that is malformed or ambiguous is "Bad argument value", with its line.
List readCsv(const Arithmetic &arithmetic, std::string_view utf8, CsvFormat format);

/// For a table of one column. No field holds this unless it is quoted.
constexpr char NoDelimiter = '\n';
char findDelimiter(std::string_view text);

} // namespace rpl
