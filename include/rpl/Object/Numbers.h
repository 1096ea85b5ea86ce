// Arithmetic on Values that are numbers of any kind. Other kinds raise "Bad argument type".
#pragma once

#include "rpl/Object/NumberModel.h"
#include "rpl/Object/SystemFlags.h"
#include "rpl/Object/Value.h"

#include <compare>

namespace rpl {

/// What the arithmetic of a machine depends on. Operands may be of either radix; results are of the
/// model's. The functions are not for extended reals.
struct Arithmetic {
  NumberModel model = {};
  /// A decimal that is too large becomes the largest one, and not infinity.
  bool saturates = false;
  /// A trailing dot marks a decimal that has been rounded, and no other.
  bool marksRounding = false;
  /// See settled() in Extended.h.
  bool hasIntegerBias = true;
  /// The first digit of a decimal has a power of ten from minus this to this.
  int32_t maxExponent = 99999;
  /// Null, or the machine's system flags, which govern and record decimals that leave the range.
  SystemFlags *exceptionFlags = nullptr;

  /// A result that was computed in binary, as this arithmetic has it.
  [[nodiscard]] Value real(double number) const;
  /// Converts a number to a real, or leaves it complex, in this arithmetic's radix and precision.
  [[nodiscard]] Value inexact(const Value &number) const;
  [[nodiscard]] Value complex(const Value &re, const Value &im) const;

  /// A whole number as this arithmetic has it: exact, or rounded to a real.
  [[nodiscard]] Value whole(int64_t number) const;
  [[nodiscard]] Value whole(BigInt number) const;
  /// The whole number that the real `number` equals. Infinities stay as they are.
  [[nodiscard]] Value wholeFromReal(double number) const;

  [[nodiscard]] Value add(const Value &left, const Value &right) const;
  [[nodiscard]] Value subtract(const Value &left, const Value &right) const;
  [[nodiscard]] Value multiply(const Value &left, const Value &right) const;
  /// Integers give an integer only where the division is exact.
  [[nodiscard]] Value divide(const Value &left, const Value &right) const;
  [[nodiscard]] Value modulo(const Value &left, const Value &right) const;
  [[nodiscard]] Value power(const Value &base, const Value &exponent) const;
  [[nodiscard]] Value negate(const Value &number) const;
  [[nodiscard]] Value absolute(const Value &number) const;
  [[nodiscard]] Value squareRoot(const Value &number) const;
};

double toReal(const Value &number);
inline long double toExtended(const Value &number) {
  return number.is(Kind::Int) ? number.asInt() : number.asExtended();
}
Complex toComplex(const Value &number);
BigInt toBigInt(const Value &integer);
/// An index or a count: a real is rounded. "Bad argument value" if no machine integer results.
int64_t toRoundedInt(const Value &number);
bool isZero(const Value &number);
/// -1, 0 or 1, for a real number.
int signOf(const Value &number);
Value realPart(const Value &number);
/// That of an integer is the integer 0.
Value imaginaryPart(const Value &number);
/// Compares real numbers by their exact values.
std::partial_ordering compareNumbers(const Value &left, const Value &right);

} // namespace rpl
