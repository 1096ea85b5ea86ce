// Commands that choose the notation and the angle mode.
#include "Families.h"

namespace rpl {
namespace {

constexpr size_t MaxSavedStates = size_t{1} << 20;

CommandBuilder addNotation(CommandTable &table, const char *name, Notation notation,
                           const char *help) {
  return table
      .add(name, "digits ->", help,
           [notation](Environment &environment, int64_t digits) {
             environment.modes.notation = notation;
             environment.modes.digits = std::clamp<int64_t>(digits, 0, MaxDisplayDigits);
           })
      .reserved();
}

CommandBuilder addAngleMode(CommandTable &table, const char *name, AngleMode mode,
                            const char *help) {
  return table.add(name, "->", help,
                   [mode](Environment &environment) { environment.modes.angle = mode; });
}

void saveState(Machine &machine) {
  if (machine.savedStates.size() == MaxSavedStates)
    fail(ErrorCode::InsufficientMemory);
  machine.savedStates.push_back({machine.modes, machine.globals.path()});
}

void restoreState(Machine &machine) {
  if (machine.savedStates.empty())
    return;
  machine.modes = machine.savedStates.back().modes;
  machine.updateExactness();
  machine.globals.goTo(machine.savedStates.back().path);
  machine.savedStates.pop_back();
}

} // namespace

void addModeCommands(CommandTable &table) {
  table.beginFamily("Modes");
  table
      .add("STD", "->", "Shows reals with up to 12 significant digits.",
           [](Environment &environment) { environment.modes.notation = Notation::Standard; })
      .reserved()
      .example("2 FIX STD 2 3 / ==> 0.666666666667");
  addNotation(table, "FIX", Notation::Fixed, "Shows reals with that many decimal places.")
      .example("2 FIX 3.14159 ==> 3.14");
  addNotation(table, "SCI", Notation::Scientific, "Shows reals with an exponent.")
      .example("3 SCI 12345.678 ==> 1.235E4");
  addNotation(table, "ENG", Notation::Engineering, "Shows reals with an exponent that 3 divides.")
      .example("2 ENG 12345.678 ==> 12.3E3");
  addAngleMode(table, "DEG", AngleMode::Degrees, "Measures angles in degrees.")
      .reserved()
      .example("DEG 30 SIN ==> 0.5");
  addAngleMode(table, "RAD", AngleMode::Radians, "Measures angles in radians.")
      .reserved()
      .example("RAD -1 ACOS ==> 3.14159265359");
  addAngleMode(table, "GRAD", AngleMode::Grads, "Measures angles in grads, 400 to a turn.")
      .example("GRAD 1 ASIN ==> 100.");
  table.add("RECT", "->", "Makes vectors and complex numbers rectangular.")
      .on([](Environment &environment) {
        if (environment.modes.heedsPolarFlag)
          environment.modes.systemFlags[flag::Polar] = false;
      })
      .example("CYLIN RECT 3 4 →V2 ==> [ 3 4 ]");
  const auto polar = [](bool isSpherical) {
    return [isSpherical](Environment &environment) {
      Modes &modes = environment.modes;
      modes.heedsPolarFlag = true;
      modes.systemFlags[flag::Polar] = true;
      modes.systemFlags[flag::Spherical] = isSpherical;
    };
  };
  table.add("CYLIN", "->", "Makes them polar or cylindrical, as shown and for →V2, →V3 and V→.")
      .on(polar(false))
      .example("DEG CYLIN (0,2) [ 0 2 5 ] ==> (2.,∡90.) ;; [ 2. ∡90. 5 ]");
  table.add("SPHERE", "->", "Makes them polar or spherical.", polar(true))
      .example("DEG SPHERE [ 0 2 0 ] ==> [ 2. ∡90. ∡90. ]");
  table.add("PUSH", "->", "Saves the flags, the modes and the current directory.", saveState)
      .example("PUSH 2 FIX 0.5 →STR POP 0.5 ==> \"0.50\" ;; 0.5");
  table.add("POP", "->", "Restores what the last PUSH saved, if there is one.", restoreState)
      .example("PUSH 1 SF POP 1 FS? ==> 0");
}

} // namespace rpl
