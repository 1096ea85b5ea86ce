// Each usual delimiter is tried on the first records. The one that gives most of them the same
// number of fields wins.
#include "Csv.h"
#include "CsvNumbers.h"
#include "CsvRecords.h"
#include "rpl/Number/Error.h"

#include <map>

namespace rpl {
namespace {

constexpr size_t SampledRecords = 1000;

struct Trial {
  char delimiter;
  /// How many records have the most usual number of fields, of those with several.
  size_t agreeing = 0;
  /// The line of the first with several.
  size_t line = 0;
  bool hasMisplacedQuotes = false;

  [[nodiscard]] auto rank() const { return std::pair(agreeing, !hasMisplacedQuotes); }
};

Trial tryDelimiter(std::string_view text, char delimiter) {
  Trial trial{delimiter};
  std::map<size_t, size_t> recordsByWidth;
  try {
    CsvRecords records(text, delimiter);
    for (size_t count = 0; count < SampledRecords && records.advance(); ++count) {
      if (records.fields().size() == 1)
        continue;
      trial.agreeing = std::max(trial.agreeing, ++recordsByWidth[records.fields().size()]);
      trial.line = trial.line == 0 ? records.line() : trial.line;
    }
  } catch (const Error &error) {
    if (error.code != ErrorCode::BadArgumentValue)
      throw;
    trial.hasMisplacedQuotes = true;
  }
  return trial;
}

/// Whether each comma in the fields, from the record `first` on, is part of a number, or else is
/// followed by a space if `allowsProse`.
bool explainsCommas(std::string_view text, char delimiter, size_t first, bool allowsProse) {
  CsvRecords records(text, delimiter);
  std::string digits;
  for (size_t count = 0; count < SampledRecords && records.advance(); ++count)
    for (const CsvField &field : records.fields()) {
      const size_t comma = field.written.find(',');
      if (comma == std::string_view::npos || (field.isQuoted && allowsProse))
        continue;
      const bool isProse = allowsProse && field.written.substr(comma).starts_with(", ");
      if (count < first || !(isProse || readNumeral(field.written, ',', digits) != Numeral::None))
        return false;
    }
  return true;
}

/// A heading without a comma, and under it numbers with decimal commas.
bool isOneColumnOfNumbers(std::string_view text) {
  try {
    return explainsCommas(text, NoDelimiter, 1, /*allowsProse=*/false);
  } catch (const Error &) {
    return false;
  }
}

} // namespace

char findDelimiter(std::string_view text) {
  const Trial tab = tryDelimiter(text, '\t');
  const Trial semicolon = tryDelimiter(text, ';');
  const Trial comma = tryDelimiter(text, ',');
  const Trial best = std::ranges::max({tab, semicolon, comma}, {}, &Trial::rank);
  if (best.agreeing == 0 || (best.delimiter == ',' && isOneColumnOfNumbers(text)))
    return NoDelimiter;
  if (best.delimiter == ';' && !best.hasMisplacedQuotes && comma.rank() == best.rank() &&
      !explainsCommas(text, ';', 0, /*allowsProse=*/true))
    refuseLine(best.line, R"(commas or semicolons could be what separates the fields; say which, )"
                          R"(as in { ";" } CSV→)");
  return best.delimiter;
}

} // namespace rpl
