// Commands that take a real apart or shorten it.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Number/Digits.h"
#include "rpl/Object/Array.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr int StandardDigits = 12;
/// The count for RND and TRNC that means "as displayed".
constexpr int AsDisplayed = 12;

CommandBuilder addWholePart(CommandTable &table, std::string_view name, std::string_view help,
                            double (*round)(double)) {
  return table.add(name, "x -> n", help)
      .on([](Integer number) -> Result<kinds::Integer> { return number.value; })
      .on([round](Environment &environment, double number) -> RealResult {
        return environment.arithmetic.wholeFromReal(round(number));
      })
      .function()
      .reserved();
}

double asDisplayed(double number, const Modes &modes, Rounding rounding) {
  if (modes.notation == Notation::Fixed)
    return roundToPlaces(number, modes.digits, rounding);
  return roundToDigits(
      number, modes.notation == Notation::Standard ? StandardDigits : modes.digits + 1, rounding);
}

/// NaN where the count asks for the display's digits, which only the overloads know.
template <Rounding How>
double shortenReal(double number, double count, AngleMode /*mode*/) {
  constexpr double BeyondAnyDigit = 400;
  count = std::round(std::clamp(count, -BeyondAnyDigit, BeyondAnyDigit));
  if (count == AsDisplayed || std::isnan(count))
    return NotReal;
  return count >= 0 ? roundToPlaces(number, static_cast<int>(count), How)
                    : roundToDigits(number, static_cast<int>(-count), How);
}

template <Rounding How>
double shorten(Environment &environment, double number, double count) {
  const double result = shortenReal<How>(number, count, {});
  return std::isnan(result) ? asDisplayed(number, environment.modes, How) : result;
}

using Shortener = double (*)(Environment &, double, double);

Value shortenNumber(Environment &environment, const Value &number, double count, Shortener cut) {
  if (!number.is(kinds::Complex))
    return Value::real(cut(environment, toReal(number), count));
  const auto [re, im] = toComplex(number);
  return Value::of(Complex{cut(environment, re, count), cut(environment, im, count)});
}

CommandBuilder addShortening(CommandTable &table, std::string_view name, std::string_view help,
                             Shortener cut) {
  return table.add(name, "x n -> y", help)
      .on(cut)
      .on([cut](Environment &environment, Arg<kinds::Complex> number,
                double count) -> Result<Kind::Complex> {
        return shortenNumber(environment, number, count, cut);
      })
      .on([cut](Environment &environment, const Array &array, double count) {
        Buffer<Value> elements;
        for (size_t index = 0; index < array.size(); ++index)
          elements.push_back(shortenNumber(environment, array[index], count, cut));
        return Array(array.shape(), elements);
      })
      .function();
}

/// Like a calculator, it does not show 9.99…9 as the mantissa of what is displayed as 10.
int displayedExponent(double number) {
  return decimalExponent(roundToDigits(number, 15, Rounding::Nearest));
}

void addParts(CommandTable &table) {
  addWholePart(table, "IP", "Gives the integer part.", [](double x) { return std::trunc(x); })
      .primitive(Primitive::IntegerPart)
      .example("-2.5 IP ==> -2");
  table.add("FP", "x -> y", "Gives the fractional part, which has the sign of x.")
      .on([](Integer) { return int64_t{0}; })
      .on([](double x) { return x - std::trunc(x); })
      .primitive(Primitive::FractionalPart)
      .function()
      .reserved()
      .example("-2.5 FP ==> -0.5");
  addWholePart(table, "FLOOR", "Rounds down.", [](double x) { return std::floor(x); })
      .primitive(Primitive::Floor)
      .example("-2.5 FLOOR ==> -3");
  addWholePart(table, "CEIL", "Rounds up.", [](double x) { return std::ceil(x); })
      .primitive(Primitive::Ceiling)
      .example("2.1 CEIL ==> 3");
  table.add("MANT", "x -> mantissa", "Gives a number's digits as a real from 1 up to 10.")
      .on([](double x) { return scaleByTen(std::abs(x), -displayedExponent(x)); })
      .function()
      .reserved()
      .example("-1234.5 MANT ==> 1.2345");
  table.add("XPON", "x -> n", "Gives the power of ten of a number's first digit.")
      .on([](Integer n) { return static_cast<int64_t>(toBigInt(n).digitCount()) - 1; })
      .on([](double x) { return int64_t{displayedExponent(x)}; })
      .function()
      .reserved()
      .example("0.025 XPON ==> -2");
}

void addConversions(CommandTable &table) {
  table.add("R→I", "x -> n", "Converts a real without a fraction to an integer.")
      .on([](Environment &environment, RealNumber number) -> RealResult {
        return environment.arithmetic.whole(toWhole(number));
      })
      .function()
      .example("3. R→I ==> 3");
  table.add("I→R", "n -> x", "Converts an integer to a real.")
      .on([](double number) { return number; })
      .onReals([](double number, AngleMode) { return number; })
      .function()
      .example("3 I→R ==> 3.");
}

} // namespace

void addRoundingCommands(CommandTable &table) {
  table.beginFamily("Reals");
  addParts(table);
  addShortening(table, "RND",
                "Rounds to n places, to -n significant digits, or as displayed if n is 12.",
                shorten<Rounding::Nearest>)
      .onReals(shortenReal<Rounding::Nearest>)
      .reserved()
      .example("2.675 2 RND 1250 -2 RND ==> 2.68 ;; 1300.");
  addShortening(table, "TRNC", "Cuts off the digits that RND would round away.",
                shorten<Rounding::TowardZero>)
      .onReals(shortenReal<Rounding::TowardZero>)
      .example("2.679 2 TRNC ==> 2.67");
  addConversions(table);
}

} // namespace rpl
