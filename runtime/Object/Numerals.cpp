#include "rpl/Object/Numerals.h"

#include "rpl/Object/Decimals.h"

#include <charconv>
#include <cmath>
#include <cstdlib>

namespace rpl {
namespace {

Value decimalOfNumeral(const Arithmetic &arithmetic, std::string_view text, bool isRounded) {
  Decimal number = Decimal::parse(text);
  number.isRounded = isRounded;
  if (!arithmetic.model.hasExactIntegers() && number.isWhole() &&
      number.absolute() <= Decimal{arithmetic.model.wholeLimit()})
    return arithmetic.whole(number.toInteger());
  return toValue(arithmetic, number);
}

} // namespace

Value valueOfNumeral(const Arithmetic &arithmetic, std::string_view text, bool isRounded) {
  const char *begin = std::to_address(text.begin());
  const char *end = std::to_address(text.end());
  int64_t integer = 0;
  if (const auto [stop, problem] = std::from_chars(begin, end, integer); stop == end)
    return problem == std::errc() ? arithmetic.whole(integer)
                                  : arithmetic.whole(BigInt::fromDigits(text));
  if (arithmetic.model.isDecimal())
    return decimalOfNumeral(arithmetic, text, isRounded);
  double real = 0;
  // Beyond the range, only strtod gives the infinity or the zero.
  if (std::from_chars(begin, end, real).ec != std::errc())
    real = std::strtod(std::string(text).c_str(), nullptr);
  if (!arithmetic.model.hasExactIntegers() && real == std::trunc(real))
    return arithmetic.wholeFromReal(real);
  return Value::real(real);
}

} // namespace rpl
