// Which fields of a table are numbers. 1.234 and 1,234 each mean two things, so such fields wait
// until the rest of their column, or of the table, has shown which mark is the decimal one.
#pragma once

#include "Csv.h"

#include <string>
#include <vector>

namespace rpl {

enum class Numeral : uint8_t {
  None,
  Plain,
  /// Its thousands are set apart, as in 1,234.5 or 1 234.
  Grouped,
};

/// Reads a field with that decimal mark. `digits` gets the number as a program would write it.
Numeral readNumeral(std::string_view field, char decimalMark, std::string &digits);

class CsvNumbers {
public:
  CsvNumbers(const Arithmetic &arithmetic, CsvFormat format)
      : arithmetic(arithmetic), format(format) {}

  struct Place {
    size_t row;
    size_t column;
    size_t line;
  };
  /// Undefined if the field is text, or is text for now. It must stay until settle().
  Value read(std::string_view field, const Place &place);
  /// Puts the numbers that have waited in their places.
  void settle(List &rows);

private:
  struct Evidence {
    bool hasPoint = false;
    bool hasComma = false;
    /// Digits and marks that make no number, as in addresses and telephone numbers.
    bool hasCodes = false;

    [[nodiscard]] std::optional<char> mark() const;
  };
  struct WaitingField {
    std::string_view text;
    Place place;
  };

  Evidence &evidenceIn(size_t column);
  std::optional<char> markFor(const WaitingField &field);
  Value valueOfDigits();

  const Arithmetic &arithmetic;
  CsvFormat format;
  std::vector<Evidence> columns;
  Evidence whole;
  Buffer<WaitingField> waiting;
  std::string digits;
};

} // namespace rpl
