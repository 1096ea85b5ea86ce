// Decimal arithmetic in registers, for compiled code and the interpreter's fast paths.
//
// Reals must be decimal, and each operand an Int or a Decimal. A function gives exactly what its
// command would, or else an Undefined tag: where that is an error, is neither of those two kinds,
// or would set an exception flag. So none has an effect.
#pragma once

#include "rpl/Object/Numbers.h"

namespace rpl {

enum class AngleMode : uint8_t;
enum class Elementary : uint8_t;

// At least one operand is a Decimal, and so is the result.
Words quickAdd(const Arithmetic &arithmetic, Words left, Words right) noexcept;
Words quickSubtract(const Arithmetic &arithmetic, Words left, Words right) noexcept;
Words quickMultiply(const Arithmetic &arithmetic, Words left, Words right) noexcept;
Words quickModulo(const Arithmetic &arithmetic, Words left, Words right) noexcept;

Words quickPower(const Arithmetic &arithmetic, Words base, Words exponent) noexcept;
/// Two Ints give an Int where the division is exact.
Words quickDivide(const Arithmetic &arithmetic, Words left, Words right) noexcept;
// These three give a Decimal.
Words quickFraction(const Arithmetic &arithmetic, Words number) noexcept;
Words quickApply(const Arithmetic &arithmetic, Elementary function, Words number,
                 AngleMode mode) noexcept;
Words quickSquareRoot(const Arithmetic &arithmetic, Words number) noexcept;
/// Gives the operand's kind.
Words quickNegate(const Arithmetic &arithmetic, Words number) noexcept;

/// Gives a Decimal with at most `places` digits after the point. A tie goes away from zero.
Words quickShorten(const Arithmetic &arithmetic, Words number, int places, bool rounds) noexcept;
/// `coefficient` × 10^`exponent`, rounded to the precision.
Words quickFromDigits(const Arithmetic &arithmetic, uint64_t coefficient, int exponent) noexcept;
/// The shortest decimal that identifies a finite binary real, rounded to the precision.
Words quickFromReal(const Arithmetic &arithmetic, double number) noexcept;

// These give an Int.
Words quickTruncate(const Arithmetic &arithmetic, Words number) noexcept;
Words quickFloor(const Arithmetic &arithmetic, Words number) noexcept;
Words quickCeiling(const Arithmetic &arithmetic, Words number) noexcept;

/// -1, 0 or 1, by the exact values.
int64_t quickCompare(Words left, Words right) noexcept;

} // namespace rpl
