// Each operation finds its exact result in as few words as hold it, and rounds once. What is rare
// goes to the general operations of Decimals.h.
#include "rpl/Object/QuickDecimal.h"

#include "rpl/Object/DecimalMath.h"
#include "rpl/Object/ShortDecimal.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <exception>
#include <limits>

namespace rpl {
namespace {

constexpr uint64_t RoundedBit = ShortDecimal::RoundedBit;
constexpr uint64_t SignBit = ShortDecimal::SignBit;
constexpr Words Declined{0, 0};

bool isInt(Words number) { return static_cast<Kind>(number.tag) == Kind::Int; }
Words intWords(int64_t number) {
  return {static_cast<uint64_t>(Kind::Int), static_cast<uint64_t>(number)};
}

/// The operation gets a copy of the exception flags: compiled code may drop, share or repeat a
/// call, so one that would change them is left to its command.
template <typename Operation>
[[gnu::noinline]] Words generally(const Arithmetic &arithmetic, Operation operation) noexcept {
  const SystemFlags *before = arithmetic.exceptionFlags;
  SystemFlags after;
  Arithmetic trial = arithmetic;
  if (before != nullptr) {
    after = *before;
    trial.exceptionFlags = &after;
  }
  try {
    const Value result = operation(trial);
    return result.isHeap() || (before != nullptr && after != *before) ? Declined : wordsOf(result);
  } catch (const std::exception &) {
    return Declined;
  }
}

template <Value (*Operation)(const Arithmetic &, const Value &, const Value &)>
[[gnu::noinline, gnu::cold]] Words generally(const Arithmetic &arithmetic, Words left,
                                             Words right) noexcept {
  return generally(arithmetic, [&](const Arithmetic &trial) {
    return Operation(trial, valueOf(left), valueOf(right));
  });
}

[[gnu::noinline, gnu::cold]] Words finishGenerally(const Arithmetic &arithmetic,
                                                   UInt128 coefficient, int exponent,
                                                   uint64_t flags) noexcept {
  return generally(arithmetic, [&](const Arithmetic &trial) {
    return toValue(trial, toDecimal(ShortDecimal{coefficient, exponent, flags}));
  });
}

/// For a coefficient that has been rounded.
[[gnu::always_inline]] inline Words finish(const Arithmetic &arithmetic, UInt128 coefficient,
                                           int exponent, uint64_t flags) {
  const ShortDecimal result{coefficient, exponent, flags};
  if (!result.isAlwaysInRange()) [[unlikely]]
    return finishGenerally(arithmetic, coefficient, exponent, flags);
  return result.words();
}

/// For a coefficient that is followed by the fraction `rest`/`unit`, and a little more if
/// `isBeyond`. In that case the unit is even.
template <typename Coefficient, typename Rest>
[[gnu::always_inline]] inline Words
finishRounding(const Arithmetic &arithmetic, Coefficient coefficient, int exponent, uint64_t flags,
               Rest rest, Rest unit, bool isBeyond = false) {
  const Rest tieBreak = (static_cast<Rest>(coefficient) & 1) | static_cast<Rest>(isBeyond);
  coefficient += static_cast<Coefficient>(rest + tieBreak > unit - rest);
  return finish(arithmetic, coefficient, exponent,
                flags | (rest != 0 || isBeyond ? RoundedBit : 0));
}

/// Drops `excess` digits, a word of them at a time.
template <typename Wide>
[[gnu::always_inline]] inline Words dropDigits(const Arithmetic &arithmetic, Wide coefficient,
                                               int exponent, uint64_t flags, int excess) {
  exponent += excess;
  bool isBeyond = false;
  for (; excess > WordDigits; excess -= WordDigits)
    isBeyond |= TenPowers[WordDigits].divide(coefficient) != 0;
  const TenPower &unit = TenPowers[excess];
  const uint64_t rest = unit.divide(coefficient);
  if constexpr (std::is_same_v<Wide, UInt256>)
    return finishRounding(arithmetic, coefficient.low, exponent, flags, rest, unit.value(),
                          isBeyond);
  else
    return finishRounding(arithmetic, coefficient, exponent, flags, rest, unit.value(), isBeyond);
}

[[gnu::noinline]] Words roundTwoWords(const Arithmetic &arithmetic, UInt128 coefficient,
                                      int exponent, uint64_t flags) {
  const int digits = digitCount(coefficient);
  if (std::min<int>(digits, arithmetic.model.precision()) > ShortDecimal::Digits)
    return finishGenerally(arithmetic, coefficient, exponent, flags);
  if (digits <= arithmetic.model.precision())
    return finish(arithmetic, coefficient, exponent, flags);
  return dropDigits(arithmetic, coefficient, exponent, flags,
                    digits - arithmetic.model.precision());
}

[[gnu::always_inline]] inline Words round(const Arithmetic &arithmetic, UInt128 coefficient,
                                          int exponent, uint64_t flags) {
  const int precision = arithmetic.model.precision();
  uint64_t word = lowWord(coefficient);
  if (highWord(coefficient) == 0) {
    // Dividing by 1 costs less than a branch that cannot be predicted.
    const int excess = std::max(digitCount(word) - precision, 0);
    const uint64_t rest = TenPowers[excess].divide(word);
    return finishRounding(arithmetic, word, exponent + excess, flags, rest,
                          TenPowers[excess].value());
  }
  const int excess = digitCount(coefficient) - precision;
  if (precision >= WordDigits || excess > WordDigits)
    return roundTwoWords(arithmetic, coefficient, exponent, flags);
  const uint64_t rest = TenPowers[excess].step(highWord(coefficient), word);
  return finishRounding(arithmetic, word, exponent + excess, flags, rest,
                        TenPowers[excess].value());
}

/// The precision is at most ShortDecimal::Digits.
[[gnu::always_inline]] inline Words round(const Arithmetic &arithmetic, UInt256 coefficient,
                                          int exponent, uint64_t flags) {
  if (coefficient.high == 0)
    return roundTwoWords(arithmetic, coefficient.low, exponent, flags);
  return dropDigits(arithmetic, coefficient, exponent, flags,
                    digitCount(coefficient) - arithmetic.model.precision());
}

bool isLong(const Arithmetic &arithmetic) {
  return arithmetic.model.precision() > ShortDecimal::Digits;
}

/// Whether the coefficient times 10^`gap` stays below 2^127, with room to add another.
bool scalesInTwoWords(UInt128 coefficient, int gap) {
  constexpr uint64_t AboveThirtyTwoDigits = uint64_t{1} << 43;
  const uint64_t high = highWord(coefficient);
  return gap <= (high == 0
                     ? WordDigits - 1
                     : TwoWordDigits - (high < AboveThirtyTwoDigits ? 32 : ShortDecimal::Digits));
}

/// `upper` has the greater exponent.
[[gnu::noinline]] Words addDistant(const Arithmetic &arithmetic, Words upper, Words lower) {
  if (isLong(arithmetic))
    return generally<decimal::add>(arithmetic, upper, lower);
  ShortDecimal a = ShortDecimal::of(upper);
  ShortDecimal b = ShortDecimal::of(lower);
  const uint64_t rounded = (a.flags | b.flags) & RoundedBit;
  if (a.coefficient == 0)
    return roundTwoWords(arithmetic, b.coefficient, b.exponent, b.flags | rounded);
  if (a.exponent - b.exponent > TwoWordDigits) {
    // Far below all digits that matter, only the sign of an operand counts.
    const int lowest = a.exponent + digitCount(a.coefficient) - 2 * TwoWordDigits;
    if (b.exponent < lowest)
      b = {static_cast<UInt128>(b.coefficient != 0), lowest, b.flags};
  }
  const UInt256 scaled = timesPowerOfTen(a.coefficient, a.exponent - b.exponent);
  if (a.isNegative() == b.isNegative())
    return round(arithmetic, scaled + b.coefficient, b.exponent, a.flags | rounded);
  if (scaled < UInt256{0, b.coefficient})
    return roundTwoWords(arithmetic, b.coefficient - scaled.low, b.exponent, b.flags | rounded);
  return round(arithmetic, scaled - b.coefficient, b.exponent, a.flags | rounded);
}

[[gnu::always_inline]] inline Words add(const Arithmetic &arithmetic, ShortDecimal a,
                                        ShortDecimal b) {
  const int exponent = std::min(a.exponent, b.exponent);
  const int leftGap = a.exponent - exponent;
  const int rightGap = b.exponent - exponent;
  UInt128 left = 0;
  UInt128 right = 0;
  if (highWord(a.coefficient | b.coefficient) == 0 && (leftGap | rightGap) < WordDigits) {
    left = UInt128{lowWord(a.coefficient)} * lowWord(PowersOfTen[leftGap]);
    right = UInt128{lowWord(b.coefficient)} * lowWord(PowersOfTen[rightGap]);
  } else if (scalesInTwoWords(a.coefficient, leftGap) &&
             scalesInTwoWords(b.coefficient, rightGap)) {
    left = a.coefficient * lowWord(PowersOfTen[leftGap]);
    right = b.coefficient * lowWord(PowersOfTen[rightGap]);
  } else {
    return leftGap != 0 ? addDistant(arithmetic, a.words(), b.words())
                        : addDistant(arithmetic, b.words(), a.words());
  }
  // Signs are as good as random, so masks take the place of branches.
  const UInt128 differ = -static_cast<UInt128>(a.isNegative() != b.isNegative());
  const UInt128 sum = left + ((right ^ differ) - differ);
  const auto flips = static_cast<UInt128>(static_cast<__int128_t>(sum) >> 127);
  return round(arithmetic, (sum ^ flips) - flips, exponent,
               (a.flags | (b.flags & RoundedBit)) ^ (lowWord(flips) & SignBit));
}

[[gnu::noinline]] Words multiplyWide(const Arithmetic &arithmetic, Words left, Words right) {
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const UInt256 product = fullProduct(a.coefficient, b.coefficient);
  if (isLong(arithmetic) && product.high != 0)
    return generally<decimal::multiply>(arithmetic, left, right);
  return round(arithmetic, product, a.exponent + b.exponent, ShortDecimal::flagsOfProduct(a, b));
}

/// The power of ten that gives the quotient of two coefficients exactly `precision` digits.
template <typename Coefficient>
int quotientScale(Coefficient dividend, Coefficient divisor, int precision) {
  const int lead = digitCount(dividend) - digitCount(divisor);
  const bool startsHigher =
      UInt128{dividend} * static_cast<Coefficient>(PowersOfTen[std::max(-lead, 0)]) >=
      UInt128{divisor} * static_cast<Coefficient>(PowersOfTen[std::max(lead, 0)]);
  return precision - lead - static_cast<int>(startsHigher);
}

[[gnu::noinline]] Words divideWide(const Arithmetic &arithmetic, Words left, Words right) {
  if (isLong(arithmetic))
    return generally<decimal::divide>(arithmetic, left, right);
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const int scale = quotientScale(a.coefficient, b.coefficient, arithmetic.model.precision());
  const UInt128 divisor = b.coefficient * PowersOfTen[std::max(-scale, 0)];
  const auto [quotient, rest] =
      wideQuotient(timesPowerOfTen(a.coefficient, std::max(scale, 0)), divisor);
  return finishRounding(arithmetic, quotient, a.exponent - b.exponent - scale,
                        ShortDecimal::flagsOfProduct(a, b), rest, divisor);
}

Words wholePart(const Arithmetic &arithmetic, Words number, DecimalRounding rounding) {
  if (isInt(number))
    return number;
  const ShortDecimal a = ShortDecimal::of(number);
  UInt128 size = a.coefficient;
  if (a.exponent >= 0) {
    if (size != 0 && digitCount(size) + a.exponent > WordDigits)
      return Declined;
    size *= PowersOfTen[std::min(a.exponent, WordDigits)];
  } else {
    bool hasFraction = false;
    for (int places = std::min(-a.exponent, TwoWordDigits); places > 0; places -= WordDigits)
      hasFraction |= TenPowers[std::min(places, WordDigits)].divide(size) != 0;
    const auto away = a.isNegative() ? DecimalRounding::Floor : DecimalRounding::Ceiling;
    size += static_cast<UInt128>(hasFraction && rounding == away);
  }
  const auto whole = static_cast<__int128_t>(a.isNegative() ? -size : size);
  const auto word = static_cast<int64_t>(whole);
  return word == whole && (arithmetic.model.hasExactIntegers() || arithmetic.model.holds(word))
             ? intWords(word)
             : Declined;
}

} // namespace

Words quickAdd(const Arithmetic &arithmetic, Words left, Words right) noexcept {
  return add(arithmetic, ShortDecimal::of(left), ShortDecimal::of(right));
}

Words quickSubtract(const Arithmetic &arithmetic, Words left, Words right) noexcept {
  ShortDecimal negated = ShortDecimal::of(right);
  negated.flags ^= SignBit;
  return add(arithmetic, ShortDecimal::of(left), negated);
}

Words quickMultiply(const Arithmetic &arithmetic, Words left, Words right) noexcept {
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  if (highWord(a.coefficient | b.coefficient) != 0)
    return multiplyWide(arithmetic, left, right);
  return round(arithmetic, UInt128{lowWord(a.coefficient)} * lowWord(b.coefficient),
               a.exponent + b.exponent, ShortDecimal::flagsOfProduct(a, b));
}

Words quickDivide(const Arithmetic &arithmetic, Words left, Words right) noexcept {
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const uint64_t flags = ShortDecimal::flagsOfProduct(a, b);
  const uint64_t dividend = lowWord(a.coefficient);
  const uint64_t divisor = lowWord(b.coefficient);
  if (b.coefficient == 0)
    return Declined;
  if (isInt(left) && isInt(right) && dividend - 1 >= divisor - 1 && dividend % divisor == 0) {
    const uint64_t size = dividend / divisor;
    if ((flags & SignBit) != 0)
      return intWords(static_cast<int64_t>(-size));
    return size <= INT64_MAX ? intWords(static_cast<int64_t>(size)) : Declined;
  }
  if (a.coefficient == 0)
    return ShortDecimal{0, 0, flags}.words();
  if (highWord(a.coefficient | b.coefficient) != 0 || arithmetic.model.precision() >= WordDigits)
    return divideWide(arithmetic, left, right);
  const int scale = quotientScale(dividend, divisor, arithmetic.model.precision());
  if (scale < 0)
    return divideWide(arithmetic, left, right);
  const UInt128 scaled = dividend * PowersOfTen[scale];
  const uint64_t quotient =
      highWord(scaled) == 0 ? lowWord(scaled) / divisor : lowWord(scaled / divisor);
  return finishRounding(arithmetic, quotient, a.exponent - b.exponent - scale, flags,
                        lowWord(scaled) - quotient * divisor, divisor);
}

Words quickModulo(const Arithmetic &arithmetic, Words left, Words right) noexcept {
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const int exponent = std::min(a.exponent, b.exponent);
  if (b.coefficient == 0 || digitCount(a.coefficient) + a.exponent - exponent > TwoWordDigits ||
      digitCount(b.coefficient) + b.exponent - exponent > TwoWordDigits)
    return generally<decimal::modulo>(arithmetic, left, right);
  const UInt128 divisor = b.coefficient * PowersOfTen[b.exponent - exponent];
  UInt128 rest = a.coefficient * PowersOfTen[a.exponent - exponent] % divisor;
  if (rest != 0 && a.isNegative() != b.isNegative())
    rest = divisor - rest;
  return round(arithmetic, rest, exponent, b.flags | (a.flags & RoundedBit));
}

Words quickPower(const Arithmetic &arithmetic, Words base, Words exponent) noexcept {
  return generally(arithmetic, [&](const Arithmetic &trial) {
    return trial.power(valueOf(base), valueOf(exponent));
  });
}

Words quickApply(const Arithmetic &arithmetic, Elementary function, Words number,
                 AngleMode mode) noexcept {
  return generally(arithmetic, [&](const Arithmetic &trial) {
    return decimal::apply(trial, function, valueOf(number), mode);
  });
}

Words quickFraction(const Arithmetic &arithmetic, Words number) noexcept {
  ShortDecimal a = ShortDecimal::of(number);
  if (a.exponent >= 0 || a.exponent < -WordDigits)
    return quickModulo(arithmetic, number, intWords(a.sign() < 0 ? -1 : 1));
  return round(arithmetic, UInt128{TenPowers[-a.exponent].divide(a.coefficient)}, a.exponent,
               a.flags);
}

Words quickSquareRoot(const Arithmetic &arithmetic, Words number) noexcept {
  const ShortDecimal a = ShortDecimal::of(number);
  if (a.sign() <= 0)
    return a.sign() == 0 ? ShortDecimal{0, 0, a.flags}.words() : Declined;
  int scale = 2 * arithmetic.model.precision() - digitCount(a.coefficient);
  scale -= (a.exponent - scale) & 1;
  if (isLong(arithmetic) || scale < 0)
    return generally(arithmetic, [&](const Arithmetic &trial) {
      return decimal::squareRoot(trial, valueOf(number));
    });
  // The root of an integer is never halfway between two integers.
  const auto [root, rest] = wideSquareRoot(timesPowerOfTen(a.coefficient, scale));
  return finish(arithmetic, root + static_cast<UInt128>(rest > root), (a.exponent - scale) / 2,
                a.flags | (rest != 0 ? RoundedBit : 0));
}

Words quickNegate(const Arithmetic & /*arithmetic*/, Words number) noexcept {
  if (!isInt(number))
    return {number.tag ^ SignBit, number.payload};
  const auto whole = static_cast<int64_t>(number.payload);
  return whole == INT64_MIN ? Declined : intWords(-whole);
}

Words quickShorten(const Arithmetic &arithmetic, Words number, int places, bool rounds) noexcept {
  ShortDecimal a = ShortDecimal::of(number);
  if (int excess = -places - a.exponent; excess > 0) {
    for (; excess > WordDigits; excess -= WordDigits)
      TenPowers[WordDigits].divide(a.coefficient);
    const uint64_t rest = TenPowers[excess].divide(a.coefficient);
    a.coefficient += static_cast<UInt128>(rounds && rest >= TenPowers[excess].value() - rest);
    a.exponent = -places;
  }
  return a.coefficient == 0
             ? ShortDecimal{0, 0, 0}.words()
             : roundTwoWords(arithmetic, a.coefficient, a.exponent, a.flags & SignBit);
}

Words quickFromDigits(const Arithmetic &arithmetic, uint64_t coefficient, int exponent) noexcept {
  return round(arithmetic, UInt128{coefficient}, exponent, 0);
}

Words quickFromReal(const Arithmetic &arithmetic, double number) noexcept {
  if (number == 0)
    return ShortDecimal{0, 0, 0}.words();
  std::array<char, 32> text{};
  const char *end =
      std::to_chars(text.begin(), text.end(), std::abs(number), std::chars_format::scientific).ptr;
  const char *next = text.data();
  uint64_t coefficient = 0;
  int digits = 0;
  for (; *next != 'e'; ++next)
    if (*next != '.') {
      coefficient = 10 * coefficient + static_cast<uint64_t>(*next - '0');
      ++digits;
    }
  int exponent = 0;
  std::from_chars(next + (next[1] == '+' ? 2 : 1), end, exponent);
  return round(arithmetic, UInt128{coefficient}, exponent + 1 - digits,
               (number < 0 ? SignBit : 0) |
                   (digits > std::numeric_limits<double>::digits10 ? RoundedBit : 0));
}

Words quickTruncate(const Arithmetic &arithmetic, Words number) noexcept {
  return wholePart(arithmetic, number, DecimalRounding::TowardZero);
}
Words quickFloor(const Arithmetic &arithmetic, Words number) noexcept {
  return wholePart(arithmetic, number, DecimalRounding::Floor);
}
Words quickCeiling(const Arithmetic &arithmetic, Words number) noexcept {
  return wholePart(arithmetic, number, DecimalRounding::Ceiling);
}

int64_t quickCompare(Words left, Words right) noexcept {
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const int sign = a.sign();
  if (sign != b.sign() || sign == 0)
    return sign == b.sign() ? 0 : sign < b.sign() ? -1 : 1;
  const int gap = a.exponent - b.exponent;
  const int order = gap >= 0 ? sign : -sign;
  const UInt128 upper = gap >= 0 ? a.coefficient : b.coefficient;
  const UInt128 lower = gap >= 0 ? b.coefficient : a.coefficient;
  const int distance = std::abs(gap);
  if (!scalesInTwoWords(upper, distance) && digitCount(upper) + distance > TwoWordDigits)
    return order;
  const UInt128 scaled = upper * PowersOfTen[distance];
  return order * (static_cast<int>(scaled > lower) - static_cast<int>(scaled < lower));
}

} // namespace rpl
