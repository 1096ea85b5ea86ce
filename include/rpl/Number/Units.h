// Units of measurement, without the number that they measure.
#pragma once

#include "rpl/Number/BigInt.h"

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rpl {

/// The units that all others are made of, in the order in which UBASE gives them.
constexpr std::array<std::string_view, 9> BaseUnits = {"kg", "m",   "A", "s", "K",
                                                       "cd", "mol", "r", "sr"};
/// The exponent of each base unit.
using Dimensions = std::array<double, BaseUnits.size()>;

/// A conversion factor. It is kept as a fraction, so that 12 inches are exactly one foot.
struct Scale {
  BigInt numerator = 1;
  BigInt denominator = 1;
  /// What no fraction holds: π, and roots.
  double irrational = 1;

  /// Reads digits with an optional point and exponent, such as 1.5E-3.
  static Scale fromDecimal(std::string_view text);
  [[nodiscard]] Scale power(double exponent) const;
  friend Scale operator*(const Scale &left, const Scale &right);
  friend Scale operator/(const Scale &left, const Scale &right);
};

struct UnitDefinition {
  /// With its prefix.
  std::string symbol;
  /// Its size in base units.
  Scale scale;
  Dimensions dimensions{};
  /// The exponents of the base units that a program has made up, in the order of their making.
  std::vector<double> furtherDimensions;
  /// For a temperature scale, how many hundredths of its degree its zero lies above absolute zero.
  int64_t zero = 0;
  bool isTemperatureScale = false;
};

/// A built-in unit, which may have an SI prefix. Null for an unknown symbol. A symbol always
/// gives the same definition.
std::shared_ptr<const UnitDefinition> findUnit(std::string_view symbol);

/// A product of powers of units, such as kg*m/s^2.
///
/// It is one word: the address of an immutable, counted record, or null for no units. The same
/// factors in the same order always have the same record, so compiled code compares that word.
/// Records are shared by the whole process, and only one thread at a time may use them.
class Units {
public:
  struct Factor {
    std::shared_ptr<const UnitDefinition> unit;
    double exponent = 1;

    friend bool operator==(const Factor &, const Factor &) = default;
  };

  Units() = default;
  explicit Units(std::shared_ptr<const UnitDefinition> unit)
      : Units(std::vector<Factor>{{std::move(unit), 1}}) {}
  Units(const Units &other) : record(other.record) {
    if (record != nullptr)
      ++record->references;
  }
  Units(Units &&other) noexcept : record(std::exchange(other.record, nullptr)) {}
  Units &operator=(Units other) noexcept {
    std::swap(record, other.record);
    return *this;
  }
  ~Units() {
    if (record != nullptr && --record->references == 0)
      destroy(record);
  }

  /// Reads the longest product of known units at `position` and moves past it. Raises "Invalid
  /// unit" if there is none.
  static Units read(std::string_view text, size_t &position);
  /// The same for a text of the project's own, which is all units or empty.
  static Units named(std::string_view text) {
    size_t position = 0;
    return text.empty() ? Units() : read(text, position);
  }
  [[nodiscard]] std::string toString(char decimalMark = '.') const;

  /// A text that keeps the order of the factors and every bit of their exponents. Nothing if
  /// findUnit does not know one of them.
  [[nodiscard]] std::optional<std::string> encode() const;
  /// Gives units identical to those that were encoded. Any other text is "Invalid unit".
  static Units decode(std::string_view text);

  /// The same factors in the same order.
  [[nodiscard]] bool isIdenticalTo(const Units &other) const { return record == other.record; }
  /// The one word, which no other units have while these exist.
  [[nodiscard]] uintptr_t identity() const { return reinterpret_cast<uintptr_t>(record); }
  /// How many different units exist now.
  static size_t recordCount();

  [[nodiscard]] std::span<const Factor> parts() const {
    return record != nullptr ? record->factors : std::span<const Factor>();
  }
  [[nodiscard]] bool empty() const { return record == nullptr; }
  [[nodiscard]] Scale scale() const;
  [[nodiscard]] Dimensions dimensions() const;
  [[nodiscard]] std::vector<double> furtherDimensions() const;
  [[nodiscard]] bool isConsistentWith(const Units &other) const;
  /// With each factor replaced by the first one of `other` that has its dimensions, if any has.
  [[nodiscard]] Units alignedWith(const Units &other) const;
  /// The base units of the same dimensions.
  [[nodiscard]] Units base() const;
  /// Null unless this is a temperature scale alone, which then means a level, not a difference.
  [[nodiscard]] const UnitDefinition *temperatureScale() const;

  [[nodiscard]] Units power(double exponent) const;
  friend Units operator*(const Units &left, const Units &right);
  friend Units operator/(const Units &left, const Units &right);
  /// The same factors in any order.
  friend bool operator==(const Units &left, const Units &right);

private:
  struct Record {
    uint64_t references = 1;
    std::vector<Factor> factors;
  };
  struct Records;

  explicit Units(std::vector<Factor> factors);
  static void destroy(Record *record) noexcept;

  Record *record = nullptr;
};

static_assert(sizeof(Units) == sizeof(uintptr_t));

} // namespace rpl
