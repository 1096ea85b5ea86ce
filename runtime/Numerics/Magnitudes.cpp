#include "rpl/Numerics/Magnitudes.h"

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Conversions.h"

namespace rpl {

std::optional<int64_t> binaryExponent(const Value &number) {
  if (number.is(kinds::Complex))
    return std::max(binaryExponent(realPart(number)), binaryExponent(imaginaryPart(number)));
  if (const std::optional<int64_t> exponent = binaryExponent(toReal(number)))
    return exponent;
  if (number.is(Kind::Real) || isZero(number))
    return std::nullopt;
  const Decimal digits = toDecimal(number);
  if (digits.isInfinite)
    return std::nullopt;
  return std::llround(static_cast<double>(digits.magnitude()) * std::log2(10));
}

Magnitudes::Magnitudes(const Array &array) {
  for (size_t index = 0; index < array.size(); ++index)
    include(binaryExponent(array[index]));
}

Magnitudes::Magnitudes(std::span<const Value> numbers) {
  for (const Value &number : numbers)
    include(binaryExponent(number));
}

std::optional<int64_t> Magnitudes::highest() const {
  return most < least ? std::nullopt : std::optional(most);
}

int64_t Magnitudes::affordableSpread(size_t operations) const {
  constexpr size_t BitOperations = 40'000'000;
  constexpr size_t AlwaysAffordable = 128;
  return std::min(spread(),
                  static_cast<int64_t>(std::max(AlwaysAffordable, BitOperations / operations)));
}

Arithmetic withRoomFor(const Arithmetic &arithmetic, std::span<const Value> numbers) {
  Arithmetic roomy = arithmetic;
  if (!arithmetic.model.isDecimal() && !Magnitudes(numbers).isModerate())
    roomy.model = roomy.model.withDigits(std::numeric_limits<double>::max_digits10);
  return withGuardDigits(roomy);
}

bool holdsRounded(const Array &array) {
  const auto isRounded = [](const Value &part) {
    return part.is(kinds::Decimal) && toDecimal(part).isRounded;
  };
  return std::ranges::any_of(elementsOf(array), [&](const Value &element) {
    return isRounded(realPart(element)) || isRounded(imaginaryPart(element));
  });
}

bool isInexactBinary(const Value &number) {
  if (number.is(Kind::Complex))
    return isInexactBinary(realPart(number)) || isInexactBinary(imaginaryPart(number));
  return number.is(Kind::Real) && (!isWhole(number) || std::abs(number.asReal()) > MaxExactInReal);
}

} // namespace rpl
