// Integers, reals and complex numbers, which can all equal one another.
#include "Walks.h"
#include "rpl/Number/DecimalFormat.h"
#include "rpl/Number/Extended.h"
#include "rpl/Object/Coordinates.h"
#include "rpl/Object/Decimals.h"
#include "rpl/VM/Dialect.h"

#include <cmath>

namespace rpl {

bool areEqualNumbers(const Value &left, const Value &right, Likeness likeness) {
  const KindSet family = left.is(kinds::Real)      ? kinds::Real
                         : left.is(kinds::Complex) ? kinds::Complex
                                                   : kinds::Rational;
  if (likeness == Likeness::KindAndValue && !right.is(family))
    return false;
  if (left.is(Kind::DecimalComplex) || right.is(Kind::DecimalComplex))
    return compareNumbers(realPart(left), realPart(right)) == 0 &&
           compareNumbers(imaginaryPart(left), imaginaryPart(right)) == 0;
  if (left.is(Kind::Complex) || right.is(Kind::Complex))
    return toComplex(left) == toComplex(right);
  return compareNumbers(left, right) == 0;
}

bool printPolar(Printer &out, std::vector<Value> coordinates, const char *separator) {
  assert(out.modes.isPolar());
  // A printer does not know the precision, so the result gets the digits that the numbers have.
  int64_t digits = 0;
  for (const Value &each : coordinates) {
    if (!each.is(kinds::RealNumber) || !std::isfinite(toReal(each)))
      return false;
    if (each.is(kinds::Decimal) || out.modes.style.allAreReals)
      digits = std::max({digits, int64_t{NumberModel::CalculatorDigits},
                         toDecimal(each).withoutTrailingZeros().digitCount()});
  }
  const Arithmetic arithmetic{NumberModel().withDigits(static_cast<int>(digits))};
  coordinates =
      toPolar(arithmetic, std::move(coordinates), out.modes.angle, out.modes.isSpherical());
  for (size_t index = 0; index < coordinates.size(); ++index) {
    out.text += index == 0 ? "" : separator;
    out.text += index == 1 || (index == 2 && out.modes.isSpherical()) ? "∡" : "";
    out.element(coordinates[index]);
  }
  return true;
}

namespace {

std::string savedReal(double number) {
  if (std::isnan(number))
    return "nan#" + toChars(std::bit_cast<uint64_t>(number), 16);
  if (std::isinf(number))
    return number < 0 ? "-inf" : "+inf";
  const std::string shortest = toChars(number);
  return shortest.find_first_of(".e") == std::string::npos ? shortest + "." : shortest;
}

std::string savedDecimal(const Decimal &exact) {
  constexpr int64_t MostZeros = 12;
  const std::string suffix = exact.isRounded ? "d~" : "d";
  if (exact.isInfinite)
    return (exact.sign() < 0 ? "-inf" : "+inf") + suffix;
  const Decimal number = exact.withoutTrailingZeros();
  std::string digits = number.coefficient.absolute().toString();
  const int64_t wholeDigits = std::ssize(digits) + number.exponent;
  if (number.exponent > MostZeros || wholeDigits < -MostZeros)
    digits += "e" + std::to_string(number.exponent);
  else if (number.exponent >= 0)
    digits.append(number.exponent, '0');
  else if (wholeDigits > 0)
    digits.insert(wholeDigits, ".");
  else
    digits.insert(0, "0." + std::string(-wholeDigits, '0'));
  return (number.sign() < 0 ? "-" : "") + digits + suffix;
}

bool equalNumbers(Comparison &comparison, const Value &left, const Value &right) {
  return areEqualNumbers(left, right, comparison.likeness);
}

void makeNumberDecimal(const Arithmetic &arithmetic, Value &number) {
  if (number.is(BinaryNumber))
    number = arithmetic.inexact(number);
}

std::string digitsOf(const Value &integer) {
  return integer.is(Kind::Int) ? std::to_string(integer.asInt()) : integer.as<BigInt>().toString();
}

void printReal(Printer &out, const Value &number) {
  out.text += formatReal(toReal(number), out.modes.notation, out.modes.digits, out.modes.style);
}

void printInteger(Printer &out, const Value &integer) {
  if (integer.is(Kind::Int) && out.modes.style.allAreReals)
    return printReal(out, integer);
  if (integer.is(Kind::BigInt))
    out.requireRoom(integer.as<BigInt>().bitCount() / 4);
  out.text += digitsOf(integer);
}

void printDecimal(Printer &out, const Value &number) {
  out.text +=
      formatDecimal(toDecimal(number), out.modes.notation, out.modes.digits, out.modes.style);
}

void printComplex(Printer &out, const Value &number) {
  out.text += '(';
  if (!out.modes.isPolar() ||
      !printPolar(out, {realPart(number), imaginaryPart(number)}, out.separator())) {
    out.element(realPart(number));
    out.text += out.separator();
    out.element(imaginaryPart(number));
  }
  out.text += ')';
}

void saveComplex(Saver &out, const Value &number) {
  out.word("complex(");
  out.object(realPart(number));
  out.object(imaginaryPart(number));
  out.word(")");
}

Value loadComplex(Loader &in, std::string_view /*opener*/) {
  const Value re = in.objectOf(kinds::Real, "a real");
  const Value im =
      in.objectOf(re.is(Kind::Real) ? Kind::Real : kinds::Decimal, "a real of the same radix");
  in.expect(")");
  return re.is(Kind::Real) ? Value::of(Complex{re.asReal(), im.asReal()})
                           : Value::of(DecimalComplex{re, im});
}

} // namespace

constinit const KindDescriptor integerDescriptor = {
    .noun = "an integer",
    .print = printInteger,
    .equalityFamily = NumberFamily,
    .equal = equalNumbers,
    .hash = hashNumber,
    .save = [](Saver &out, const Value &integer) { out.word(digitsOf(integer)); },
    .hpType = [](const Dialect &dialect, const Value &) -> int64_t { return dialect.integerType; },
    .newRPLType = 10,
};

constinit const KindDescriptor realDescriptor = {
    .noun = "a real",
    .print = printReal,
    .equalityFamily = NumberFamily,
    .equal = equalNumbers,
    .hash = hashNumber,
    .makeDecimal = makeNumberDecimal,
    .save = [](Saver &out, const Value &number) { out.word(savedReal(number.asReal())); },
    .hpType = fixedType<0>,
    .newRPLType = 10,
};

constinit const KindDescriptor decimalDescriptor = {
    .noun = "a real",
    .print = printDecimal,
    .equalityFamily = NumberFamily,
    .equal = equalNumbers,
    .hash = hashNumber,
    .save = [](Saver &out, const Value &number) { out.word(savedDecimal(toDecimal(number))); },
    .hpType = fixedType<0>,
    .newRPLType = 10,
};

constinit const KindDescriptor complexDescriptor = {
    .noun = "a complex number",
    .print = printComplex,
    .equalityFamily = NumberFamily,
    .equal = equalNumbers,
    .hash = hashNumber,
    .makeDecimal = makeNumberDecimal,
    .save = saveComplex,
    .openers = {"complex("},
    .load = loadComplex,
    .hpType = fixedType<1>,
    .newRPLType = 30,
};

constinit const KindDescriptor extendedDescriptor = {
    .noun = "a real",
    .print = [](Printer &out,
                const Value &number) { out.text += extendedText(number.asExtended()); },
    .equalityFamily = Kind::Extended,
    .equal = [](Comparison &, const Value &left,
                const Value &right) { return left.asExtended() == right.asExtended(); },
    .hash = [](Hasher &hasher,
               const Value &number) { return hasher.of(Value::real(number.asExtended())); },
};

} // namespace rpl
