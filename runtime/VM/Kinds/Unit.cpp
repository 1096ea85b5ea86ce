#include "rpl/Object/Unit.h"
#include "Walks.h"

namespace rpl {
namespace {

void printUnit(Printer &out, const Value &quantity) {
  out.element(quantity.as<Unit>().number);
  out.text += "_" + quantity.as<Unit>().units.toString(out.modes.style.hasDecimalComma ? ',' : '.');
}

bool equalUnits(Comparison & /*comparison*/, const Value &left, const Value &right) {
  return left.as<Unit>().units == right.as<Unit>().units &&
         areEqualNumbers(left.as<Unit>().number, right.as<Unit>().number, Likeness::Value);
}

/// The order of the factors is no part of the hash, whatever equality makes of it.
uint64_t hashUnit(Hasher &hasher, const Value &quantity) {
  uint64_t factors = 0;
  for (const auto &[definition, exponent] : quantity.as<Unit>().units.parts())
    factors +=
        Hasher::combine(Hasher::ofText(definition->symbol), hasher.of(Value::real(exponent)));
  return Hasher::combine(factors, hasher.of(quantity.as<Unit>().number));
}

void saveUnit(Saver &out, const Value &quantity) {
  out.word("unit(");
  out.object(quantity.as<Unit>().number);
  for (const auto &[definition, exponent] : quantity.as<Unit>().units.parts())
    out.word(definition->symbol + "^" + toChars(exponent));
  out.word(")");
}

Value loadUnit(Loader &in, std::string_view /*opener*/) {
  Unit quantity{in.objectOf(kinds::RealNumber, "a real number"), {}};
  for (; in.peek() != ")"; in.advance()) {
    const std::string_view word = in.peek();
    const size_t caret = word.find('^');
    const auto definition = findUnit(word.substr(0, caret));
    const auto exponent = parseAll<double>(word.substr(caret + 1));
    if (!definition || !exponent)
      in.refuse("expected a unit and its exponent, such as m^2");
    quantity.units = quantity.units * Units(definition).power(*exponent);
  }
  Value object = quantity.toValue();
  in.expect(")");
  return object;
}

} // namespace

constinit const KindDescriptor unitDescriptor = {
    .noun = "a unit object",
    .print = printUnit,
    .equal = equalUnits,
    .hash = hashUnit,
    .makeDecimal = makePartDecimal<Unit, &Unit::number>,
    .save = saveUnit,
    .openers = {"unit("},
    .load = loadUnit,
    .hpType = fixedType<13>,
    .newRPLType = 54,
};

} // namespace rpl
