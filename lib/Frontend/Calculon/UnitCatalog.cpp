#include "UnitCatalog.h"

#include "Xml.h"
#include "rpl/Number/Error.h"

#include <charconv>
#include <cmath>

namespace rpl::calculon {
namespace {

struct Synonym {
  char name[12];
  char units[12];
};

/// Each may have an s at its end.
constexpr Synonym LongNames[] = {
    {"metre", "m"},    {"meter", "m"},     {"kilometre", "km"},  {"kilometer", "km"},
    {"inch", "in"},    {"inche", "in"},    {"foot", "ft"},       {"feet", "ft"},
    {"yard", "yd"},    {"mile", "mi"},     {"centimetre", "cm"}, {"centimeter", "cm"},
    {"second", "s"},   {"sec", "s"},       {"minute", "min"},    {"hour", "h"},
    {"hr", "h"},       {"day", "d"},       {"year", "yr"},       {"gram", "g"},
    {"pound", "lb"},   {"kilogram", "kg"}, {"litre", "l"},       {"liter", "l"},
    {"degree", "deg"}, {"radian", "rad"}};

/// A file that builds one of these from scratch stays in touch with the built-in units.
constexpr Synonym KnownQuantities[] = {
    {"length", "m"},  {"distance", "m"}, {"area", "m^2"},      {"volume", "m^3"},
    {"mass", "kg"},   {"weight", "kg"},  {"time", "s"},        {"angle", "r"},
    {"speed", "m/s"}, {"energy", "J"},   {"temperature", "K"}, {"velocity", "m/s"},
    {"force", "N"},   {"power", "W"},    {"pressure", "Pa"},   {"frequency", "Hz"}};

Units madeFrom(std::string symbol, Scale scale, const Units &sample) {
  auto unit = std::make_shared<UnitDefinition>();
  unit->symbol = std::move(symbol);
  unit->scale = std::move(scale);
  unit->dimensions = sample.dimensions();
  unit->furtherDimensions = sample.furtherDimensions();
  return Units(std::move(unit));
}

std::optional<Units> findBuiltIn(std::string_view name) {
  // RPL's rad is a dose of radiation.
  if (name == "rad")
    return madeFrom("rad", {}, Units(findUnit("r")));
  const std::string_view singular = name.substr(0, name.size() - (name.ends_with('s') ? 1 : 0));
  for (const Synonym &synonym : LongNames)
    if (singular == synonym.name)
      return findBuiltIn(synonym.units);
  const auto unit = findUnit(name);
  return unit ? std::optional(Units(unit)) : std::nullopt;
}

/// A real counts as its shortest decimal, so that 0.001 km is exactly one metre.
Scale scaleOf(const Value &number) {
  if (!(toReal(number) > 0) || std::isinf(toReal(number)))
    fail(ErrorCode::BadArgumentValue, "the size of a unit must be positive");
  if (number.is(kinds::Integer))
    return {toBigInt(number)};
  std::array<char, 400> digits{};
  char *end =
      std::to_chars(digits.begin(), digits.end(), number.asReal(), std::chars_format::fixed).ptr;
  return Scale::fromDecimal({digits.data(), end});
}

} // namespace

std::optional<Units> UnitCatalog::find(std::string_view name) const {
  const auto found = defined.find(name);
  return found != defined.end() ? found->second : findBuiltIn(name);
}

UnitCatalog::Quantity UnitCatalog::startQuantity(const std::string &quantity,
                                                 const std::string &symbol, const Scale &count) {
  const std::optional<Units> builtIn = findBuiltIn(symbol);
  for (const Synonym &known : KnownQuantities) {
    if (builtIn && lowerCase(quantity) == known.name &&
        builtIn->isConsistentWith(Units::named(known.units)))
      return {*builtIn, builtIn->scale() / count};
  }
  UnitDefinition base;
  base.furtherDimensions.resize(++madeUpDimensions);
  base.furtherDimensions.back() = 1;
  return {Units(std::make_shared<const UnitDefinition>(std::move(base))), {}};
}

void UnitCatalog::define(const std::string &symbol, const std::string &name,
                         const std::string &quantity, const Value &size) {
  const Unit measure = Unit::from(size);
  const Scale count = scaleOf(measure.number);
  const bool isPlain = measure.units.empty();
  const auto known = quantities.find(quantity);
  const Quantity kind = known != quantities.end() ? known->second
                        : isPlain                 ? startQuantity(quantity, symbol, count)
                                                  : Quantity{measure.units, measure.units.scale()};
  if (!isPlain && !measure.units.isConsistentWith(kind.sample))
    fail(ErrorCode::InconsistentUnits,
         "the other units of " + quantity + " measure something else");
  if (!quantity.empty())
    quantities.try_emplace(quantity, kind);

  const Units unit =
      madeFrom(symbol, count * (isPlain ? kind.one : measure.units.scale()), kind.sample);
  defined.insert_or_assign(symbol, unit);
  if (!name.empty())
    defined.insert_or_assign(name, unit);
}

} // namespace rpl::calculon
