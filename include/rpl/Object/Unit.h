// A real number with units, and its arithmetic.
#pragma once

#include "rpl/Number/Units.h"
#include "rpl/Object/Numbers.h"

namespace rpl {

struct Unit {
  static constexpr KindSet Kinds = Kind::Unit;

  Value number;
  Units units;

  /// A Unit as it is, and any other object as a number without units.
  static Unit from(const Value &quantity) {
    return quantity.is(Kind::Unit) ? quantity.as<Unit>() : Unit{quantity, {}};
  }
  /// The number alone where no units are left. A number that is not real is "Bad argument value".
  [[nodiscard]] Value toValue() const &;
  [[nodiscard]] Value toValue() &&;
};

/// How a number in some units becomes one in others: it is multiplied by `multiplier`, `shift` is
/// added, the sum is divided by `divisor`, and the quotient is multiplied by `irrational` unless
/// that is 1. The three Values are integers.
struct Conversion {
  /// The number stays as it is, and none of the steps is taken.
  bool isIdentity = true;
  Value multiplier = Value::integer(1);
  /// Undefined unless it converts between two temperature scales.
  Value shift;
  Value divisor = Value::integer(1);
  double irrational = 1;
};

/// Nothing if the units are inconsistent.
std::optional<Conversion> conversionBetween(const Units &from, const Units &to);
/// False for two temperature scales with different zeros, since nothing says which operand of a sum
/// is the level and which the difference. It does not ask whether the units are consistent.
bool canBeAdded(const Units &from, const Units &to);

/// Operands of different dimensions raise "Inconsistent units".
struct UnitArithmetic {
  Arithmetic numbers;

  /// Between two temperature scales it converts a level; anywhere else a degree is a difference.
  [[nodiscard]] Unit convert(const Unit &quantity, const Units &target) const;
  /// Converts an operand of a sum. Units that cannot be added are inconsistent here.
  [[nodiscard]] Value addendIn(const Unit &quantity, const Units &target) const;

  /// These two give their results in the units of `right`.
  [[nodiscard]] Unit add(const Unit &left, const Unit &right) const;
  [[nodiscard]] Unit subtract(const Unit &left, const Unit &right) const;
  [[nodiscard]] Unit multiply(const Unit &left, const Unit &right) const;
  [[nodiscard]] Unit divide(const Unit &left, const Unit &right) const;
  [[nodiscard]] Unit power(const Unit &base, const Unit &exponent) const;
  [[nodiscard]] std::partial_ordering compare(const Unit &left, const Unit &right) const;
};

} // namespace rpl
