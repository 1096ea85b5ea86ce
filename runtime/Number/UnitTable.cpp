// Finds the built-in units. Each is worked out from its row when it is first asked for.
#include "rpl/Number/Units.h"

#include <algorithm>
#include <map>
#include <numbers>

namespace rpl {
namespace {

// Arrays of characters, unlike pointers, need no relocation when a process starts.
struct UnitRow {
  char symbol[8];
  char factor[20];
  char units[12];
};

constexpr UnitRow UnitRows[] = {
#define UNIT(SYMBOL, FACTOR, UNITS) {SYMBOL, FACTOR, UNITS},
#include "UnitTable.def"
};

struct Prefix {
  char symbol[3];
  int8_t exponent;
};

// D, H and K are HP's spellings. Micro is both the Latin-1 sign and the Greek letter.
constexpr Prefix Prefixes[] = {{"Y", 24},  {"Z", 21},  {"E", 18},  {"P", 15},  {"T", 12},
                               {"G", 9},   {"M", 6},   {"k", 3},   {"K", 3},   {"h", 2},
                               {"H", 2},   {"D", 1},   {"da", 1},  {"d", -1},  {"c", -2},
                               {"m", -3},  {"µ", -6},  {"μ", -6},  {"u", -6},  {"n", -9},
                               {"p", -12}, {"f", -15}, {"a", -18}, {"z", -21}, {"y", -24}};

struct TemperatureScale {
  char symbol[4];
  int32_t zero;
};

constexpr TemperatureScale TemperatureScales[] = {
    {"K", 0}, {"°R", 0}, {"°C", 27315}, {"°F", 45967}};

Scale readFactor(std::string_view text) {
  if (const size_t slash = text.find('/'); slash != std::string_view::npos)
    return readFactor(text.substr(0, slash)) / readFactor(text.substr(slash + 1));
  return text == "π" ? Scale{1, 1, std::numbers::pi} : Scale::fromDecimal(text);
}

std::shared_ptr<UnitDefinition> findUnprefixed(std::string_view symbol) {
  UnitDefinition unit;
  unit.symbol = symbol;
  const auto *base = std::ranges::find(BaseUnits, symbol);
  const auto *row =
      std::ranges::find_if(UnitRows, [&](const UnitRow &each) { return each.symbol == symbol; });
  if (base != BaseUnits.end()) {
    unit.dimensions[base - BaseUnits.begin()] = 1;
  } else if (row != std::end(UnitRows)) {
    const Units units = Units::named(row->units);
    unit.scale = readFactor(row->factor) * units.scale();
    unit.dimensions = units.dimensions();
  } else {
    return nullptr;
  }
  return std::make_shared<UnitDefinition>(std::move(unit));
}

std::shared_ptr<const UnitDefinition> defineUnit(std::string_view symbol) {
  if (const auto unit = findUnprefixed(symbol)) {
    for (const auto &[name, zero] : TemperatureScales)
      if (name == symbol) {
        unit->isTemperatureScale = true;
        unit->zero = zero;
      }
    return unit;
  }
  for (const Prefix &prefix : Prefixes) {
    if (!symbol.starts_with(prefix.symbol))
      continue;
    if (const auto unit = findUnprefixed(symbol.substr(std::string_view(prefix.symbol).size()))) {
      unit->symbol = symbol;
      unit->scale = unit->scale * Scale{10}.power(prefix.exponent);
      return unit;
    }
  }
  return nullptr;
}

} // namespace

std::shared_ptr<const UnitDefinition> findUnit(std::string_view symbol) {
  // Each key is a view of its definition's symbol.
  static auto *const known =
      new std::map<std::string_view, std::shared_ptr<const UnitDefinition>>();
  if (const auto found = known->find(symbol); found != known->end())
    return found->second;
  std::shared_ptr<const UnitDefinition> unit = defineUnit(symbol);
  if (unit != nullptr)
    known->emplace(unit->symbol, unit);
  return unit;
}

} // namespace rpl
