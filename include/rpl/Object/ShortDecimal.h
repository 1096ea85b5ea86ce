// The layout of a Value of Kind::Decimal.
//
// From its low end, the tag has the coefficient's top 4 bits, the rounded bit and the sign among
// the DecimalTagBits, a signed exponent of 11 bits, and 45 more bits of the coefficient. Rotating
// it joins those 49. The payload has the coefficient's low 64 bits.
#pragma once

#include "rpl/Number/Wide.h"
#include "rpl/Object/QuickDecimal.h"

namespace rpl {

struct ShortDecimal {
  static constexpr KindSet Operands = Kind::Int | Kind::Decimal;
  static constexpr uint64_t RoundedBit = 1 << 4;
  static constexpr uint64_t SignBit = 1 << 6;
  static constexpr int ExponentShift = 8;
  static constexpr int ExponentBits = 11;
  static constexpr int CoefficientShift = ExponentShift + ExponentBits;
  static constexpr int CoefficientBits = 113;
  static constexpr uint64_t HighMask = (uint64_t{1} << (CoefficientBits - 64)) - 1;
  static constexpr int MaxExponent = (1 << (ExponentBits - 1)) - 1;
  /// Every coefficient of this many digits fits.
  static constexpr int Digits = 34;
  /// No arithmetic has a narrower range than the HP's.
  static constexpr int NarrowestRange = 499;
  static constexpr int SafeExponent = NarrowestRange - Digits;

  UInt128 coefficient;
  int exponent;
  /// RoundedBit and SignBit. Zero may have either sign.
  uint64_t flags;

  /// From an Int or a Decimal.
  static ShortDecimal of(Words number) {
    if (static_cast<Kind>(number.tag) == Kind::Int) {
      const bool isNegative = static_cast<int64_t>(number.payload) < 0;
      return {isNegative ? -number.payload : number.payload, 0, isNegative ? SignBit : 0};
    }
    return {joinWords(std::rotr(number.tag, CoefficientShift) & HighMask, number.payload),
            static_cast<int>(static_cast<int64_t>(number.tag << (64 - CoefficientShift)) >>
                             (64 - ExponentBits)),
            number.tag & (RoundedBit | SignBit)};
  }

  static uint64_t flagsOfProduct(const ShortDecimal &a, const ShortDecimal &b) {
    return (a.flags | (b.flags & RoundedBit)) ^ (b.flags & SignBit);
  }

  [[nodiscard]] Words words() const {
    const uint64_t exponentField = static_cast<uint64_t>(exponent) & ((1 << ExponentBits) - 1);
    return {DecimalTagBits | flags | exponentField << ExponentShift |
                std::rotl(highWord(coefficient), CoefficientShift),
            lowWord(coefficient)};
  }
  [[nodiscard]] bool isAlwaysInRange() const {
    return exponent >= -SafeExponent && exponent <= SafeExponent;
  }
  [[nodiscard]] bool isNegative() const { return (flags & SignBit) != 0; }
  [[nodiscard]] int sign() const { return coefficient == 0 ? 0 : isNegative() ? -1 : 1; }
};

} // namespace rpl
