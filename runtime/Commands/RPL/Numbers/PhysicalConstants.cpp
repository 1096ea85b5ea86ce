// The HP 48G's library of constants.
#include "Families.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/Unit.h"

namespace rpl {
namespace {

/// The user flags that choose English units, and none.
constexpr size_t EnglishUnitsFlag = 60;
constexpr size_t NoUnitsFlag = 61;

// Arrays of characters, unlike pointers, need no relocation when a process starts.
struct PhysicalConstant {
  char name[6];
  /// CODATA's of 2018.
  char value[24];
  /// CODATA's of 1986, if that differs.
  char calculatorValue[20];
  char units[16];
  char englishUnits[24];
  char meaning[32];
};

// clang-format off
constexpr PhysicalConstant PhysicalConstants[] = {
    {"NA",   "6.02214076E23",        "6.0221367E23",      "1/gmol",      "1/lbmol",           "Avogadro's number"},
    {"k",    "1.380649E-23",         "1.380658E-23",      "J/K",         "Btu/°R",            "Boltzmann's constant"},
    {"Vm",   "22.41396954",          "22.4141",           "l/gmol",      "ft^3/lbmol",        "molar volume"},
    {"R",    "8.31446261815324",     "8.31451",           "J/(gmol*K)",  "psi*ft^3/(lbmol*°R)", "gas constant"},
    {"StdT", "273.15",               "",                  "K",           "°R",                "standard temperature"},
    {"StdP", "101.325",              "",                  "kPa",         "psi",               "standard pressure"},
    {"σ",    "5.670374419184429E-8", "5.67051E-8",        "W/(m^2*K^4)", "Btu/(h*ft^2*°R^4)", "Stefan-Boltzmann constant"},
    {"c",    "299792458",            "",                  "m/s",         "ft/s",              "speed of light"},
    {"ε0",   "8.8541878128E-12",     "8.85418781761E-12", "F/m",         "F/ft",              "permittivity of vacuum"},
    {"µ0",   "1.25663706212E-6",     "1.25663706144E-6",  "H/m",         "H/ft",              "permeability of vacuum"},
    {"g",    "9.80665",              "",                  "m/s^2",       "ft/s^2",            "standard gravity"},
    {"G",    "6.6743E-11",           "6.67259E-11",       "m^3/(s^2*kg)", "ft^3/(s^2*lb)",    "gravitational constant"},
    {"h",    "6.62607015E-34",       "6.6260755E-34",     "J*s",         "Btu*s",             "Planck's constant"},
    {"hbar", "1.054571817646156E-34", "1.05457266E-34",   "J*s",         "Btu*s",             "reduced Planck constant"},
    {"q",    "1.602176634E-19",      "1.60217733E-19",    "C",           "",                  "elementary charge"},
    {"me",   "9.1093837015E-31",     "9.1093897E-31",     "kg",          "lb",                "electron's mass"},
    {"qme",  "1.75882001076E11",     "1.75881962E11",     "C/kg",        "C/lb",              "q/me"},
    {"mp",   "1.67262192369E-27",    "1.6726231E-27",     "kg",          "lb",                "proton's mass"},
    {"mpme", "1836.15267343",        "1836.152701",       "",            "",                  "mp/me"},
    {"α",    "7.2973525693E-3",      "7.29735308E-3",     "",            "",                  "fine-structure constant"},
    {"ø",    "2.067833848461929E-15", "2.06783461E-15",   "Wb",          "",                  "magnetic flux quantum"},
    {"F",    "96485.33212331001",    "96485.309",         "C/gmol",      "C/lbmol",           "Faraday's constant"},
    {"R∞",   "10973731.56816",       "10973731.534",      "1/m",         "1/ft",              "Rydberg's constant"},
    {"a0",   "0.0529177210903",      "0.0529177249",      "nm",          "in",                "Bohr radius"},
    {"µB",   "9.2740100783E-24",     "9.2740154E-24",     "J/T",         "Btu/T",             "Bohr magneton"},
    {"µN",   "5.0507837461E-27",     "5.0507866E-27",     "J/T",         "Btu/T",             "nuclear magneton"},
    {"λ0",   "1239.841984332003",    "1239.8425",         "nm",          "in",                "wavelength of 1 eV"},
    {"f0",   "2.417989242084918E14", "2.4179883E14",      "Hz",          "",                  "frequency of 1 eV"},
    {"λc",   "0.00242631023867",     "0.00242631058",     "nm",          "in",                "Compton wavelength"},
    {"rad",  "1",                    "",                  "r",           "",                  "a radian"},
    {"twoπ", "6.283185307179586",    "",                  "r",           "",                  "a turn"},
    {"angl", "180",                  "",                  "°",           "",                  "half a turn"},
    {"c3",   "0.002897771955",       "0.002897756",       "m*K",         "ft*°R",             "Wien's constant"},
    {"kq",   "8.617333262145177E-5", "8.617386E-5",       "J/(K*C)",     "Btu/(°R*C)",        "k/q"},
    {"ε0q",  "55263493.58",          "55263469.6",        "F/(m*C)",     "F/(ft*C)",          "ε0/q"},
    {"qε0",  "1.4185972827E-30",     "1.4185979E-30",     "F*C/m",       "F*C/ft",            "q·ε0"},
    {"εsi",  "11.9",                 "",                  "",            "",                  "permittivity of silicon"},
    {"εox",  "3.9",                  "",                  "",            "",                  "permittivity of its oxide"},
    {"I0",   "1E-12",                "",                  "W/m^2",       "W/ft^2",            "reference sound intensity"},
};
// clang-format on

Value quantityOfConstant(const Environment &environment, const PhysicalConstant &constant) {
  const Arithmetic &arithmetic = environment.arithmetic;
  const bool isOld = environment.dialect.hasCalculatorConstants && constant.calculatorValue[0] != 0;
  const Decimal number = Decimal::parse(isOld ? constant.calculatorValue : constant.value);
  Unit quantity{arithmetic.model.isDecimal() ? toValue(arithmetic, number)
                                             : Value::real(number.toReal()),
                Units::named(constant.units)};
  if (environment.modes.userFlags[EnglishUnitsFlag] && constant.englishUnits[0] != 0)
    quantity = UnitArithmetic{arithmetic}.convert(quantity, Units::named(constant.englishUnits));
  return environment.modes.userFlags[NoUnitsFlag] ? quantity.number : quantity.toValue();
}

} // namespace

void addPhysicalConstantCommands(CommandTable &table) {
  table.beginFamily("Units");
  table.add("CONST", "'name' -> quantity", "Gives a physical constant, as in 'CONST(g)'.")
      .on([](Environment &environment, Symbol &name) -> Result<Kind::Real | Kind::Unit> {
        for (const PhysicalConstant &constant : PhysicalConstants)
          if (name.name == constant.name)
            return quantityOfConstant(environment, constant);
        fail(ErrorCode::UndefinedConstant, name.name + "; CONLIB lists them");
      })
      .holds({0})
      .mapsOverLists()
      .example("'g' CONST ==> 9.80665_m/s^2");
  table
      .add("CONLIB", "-> list", "Lists the constants: the name, the meaning and the value of each.")
      .on([](Environment &environment) {
        List rows;
        for (const PhysicalConstant &constant : PhysicalConstants)
          rows.push_back(Value::of(List{Value::name(environment.symbols.intern(constant.name)),
                                        Value::of(String(constant.meaning)),
                                        quantityOfConstant(environment, constant)}));
        return rows;
      })
      .example("CONLIB 8 GET ==> { c \"speed of light\" 299792458._m/s }");
}

} // namespace rpl
