// To a program, a fraction looks like the algebraic of a quotient, as it does on a calculator.
#include "Walks.h"
#include "rpl/Object/Fractions.h"

namespace rpl {
namespace {

void printFraction(Printer &out, const Value &fraction) {
  out.text += '\'';
  printQuotient(out, fraction);
  out.text += '\'';
}

bool equalsFraction(Comparison &comparison, const Value &fraction, const Value &other) {
  return areEqualNumbers(fraction, other, comparison.likeness);
}

void saveFraction(Saver &out, const Value &fraction) {
  out.word("fraction(");
  out.word(toBigInt(rational::numerator(fraction)).toString());
  out.word(toBigInt(rational::denominator(fraction)).toString());
  out.word(")");
}

Value loadFraction(Loader &in, std::string_view /*opener*/) {
  const Value numerator = in.objectOf(kinds::Integer, "an integer");
  const size_t offset = in.place();
  const Value denominator = in.objectOf(kinds::Integer, "an integer");
  if (signOf(denominator) <= 0)
    in.refuseAt(offset, "a denominator must be positive");
  in.expect(")");
  return rational::divide(numerator, denominator);
}

} // namespace

void printQuotient(Printer &out, const Value &fraction) {
  out.element(rational::numerator(fraction));
  out.text += '/';
  out.element(rational::denominator(fraction));
}

constinit const KindDescriptor fractionDescriptor = {
    .noun = "a fraction",
    .print = printFraction,
    .equalityFamily = NumberFamily,
    .equal = equalsFraction,
    .hash = hashNumber,
    .save = saveFraction,
    .openers = {"fraction("},
    .load = loadFraction,
    .hpType = fixedType<9>,
    .newRPLType = 56,
};

} // namespace rpl
