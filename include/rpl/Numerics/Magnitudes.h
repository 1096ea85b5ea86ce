// How large and how small the numbers of a problem are, which decides the method that solves it.
#pragma once

#include "rpl/Object/Array.h"
#include "rpl/Object/Numbers.h"

#include <cmath>
#include <limits>
#include <optional>

namespace rpl {

/// About the binary logarithm of a number's size. Nothing for zero, or a number that is not finite.
std::optional<int64_t> binaryExponent(const Value &number);
inline std::optional<int64_t> binaryExponent(double number) {
  constexpr int FractionBits = std::numeric_limits<double>::digits - 1;
  constexpr int Bias = std::numeric_limits<double>::max_exponent - 1;
  if (std::isnormal(number)) [[likely]]
    return (std::bit_cast<int64_t>(std::abs(number)) >> FractionBits) - Bias;
  return std::isfinite(number) && number != 0 ? std::optional(std::ilogb(number)) : std::nullopt;
}

/// The range of the binary exponents of some numbers.
class Magnitudes {
public:
  Magnitudes() = default;
  explicit Magnitudes(const Array &array);
  explicit Magnitudes(std::span<const Value> numbers);
  void include(std::optional<int64_t> exponent) {
    least = std::min(least, exponent.value_or(least));
    most = std::max(most, exponent.value_or(most));
  }

  [[nodiscard]] std::optional<int64_t> highest() const;
  [[nodiscard]] int64_t spread() const { return most < least ? 0 : most - least; }
  /// Whether binary64 has room for a product of four of the numbers.
  [[nodiscard]] bool isModerate() const { return least > -200 && most < 200; }
  /// Whether, besides, a sum in binary64 keeps twelve digits of its smallest term.
  [[nodiscard]] bool isWellScaled() const { return isModerate() && spread() <= 13; }
  /// The spread, or as many bits of it as a method of so many operations has time to carry along.
  [[nodiscard]] int64_t affordableSpread(size_t operations) const;

private:
  int64_t least = INT32_MAX;
  int64_t most = INT32_MIN;
};

/// An arithmetic for intermediate results. Decimals get guard digits. Binary reals stay as they are
/// if the numbers are moderate, and otherwise give way to decimals for their wider range.
Arithmetic withRoomFor(const Arithmetic &arithmetic, std::span<const Value> numbers);

/// Whether an element is a decimal that has lost digits.
bool holdsRounded(const Array &array);
/// Whether a number is binary, and may differ by a rounding error from the one that was meant.
bool isInexactBinary(const Value &number);

} // namespace rpl
