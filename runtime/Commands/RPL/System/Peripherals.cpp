// The keyboard, the fonts and the printer. Their settings are kept for a program to read back, and
// do nothing; the printer is standard output.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/VM/Print.h"
#include "rpl/VM/Screen.h"

#include <cmath>

namespace rpl {
namespace {

/// In hundredths: 11.2 is the first key of the first row, after the left shift.
int64_t keyCodeOf(const Value &key) {
  if (!key.is(kinds::RealNumber))
    fail(ErrorCode::BadArgumentType);
  if (!(toReal(key) >= 11 && toReal(key) < 110))
    fail(ErrorCode::BadArgumentValue, "a key is its row and its column, as in 11.2");
  const int64_t code = std::llround(toReal(key) * 100);
  return code % 100 == 0 ? code + 10 : code;
}

/// In a list of keys, the name S stands for the standard ones.
bool isStandardKeys(const Value &object) {
  return object.is(Kind::Name) && object.asName().name == "S";
}

void storeKeys(Environment &environment, Arg<Kind::List | Kind::Name> given) {
  const Values items = listOrSingleton(given).values();
  const size_t first = items.size() % 2;
  if (first == 1 && !isStandardKeys(items[0]))
    fail(ErrorCode::BadArgumentValue, "each object needs a key");
  std::map<int64_t, Value> keys = environment.screen().userKeys;
  for (size_t index = first; index < items.size(); index += 2)
    keys[keyCodeOf(items[index + 1])] = items[index];
  environment.screen().userKeys = std::move(keys);
}

void deleteKeys(Environment &environment, Arg<kinds::RealNumber | Kind::List | Kind::Name> given) {
  std::map<int64_t, Value> keys = environment.screen().userKeys;
  for (const Value &key : listOrSingleton(given)) {
    if (key.is(kinds::RealNumber) && isZero(key))
      keys.clear();
    else if (!isStandardKeys(key))
      keys.erase(keyCodeOf(key));
  }
  environment.screen().userKeys = std::move(keys);
}

void addKeyCommands(CommandTable &table) {
  table.add("ASN", "object key ->", "Notes an object for a key, which no keyboard will press.")
      .on([](Environment &environment, const Value &object, RealNumber key) {
        const int64_t code = keyCodeOf(key);
        environment.screen().userKeys[code] = object;
      })
      .example("« 1 + » 11.2 ASN RCLKEYS ==> { S « 1 + » 11.2 }");
  table.add("STOKEYS", "{ object key … } ->", "The same for several.", storeKeys)
      .example("{ SQ 21 } STOKEYS RCLKEYS ==> { S SQ 21.1 }");
  table.add("DELKEYS", "keys ->", "Forgets a key, a list of keys, or with 0 all.", deleteKeys)
      .example("{ SQ 21 } STOKEYS 0 DELKEYS RCLKEYS ==> { S }");
  table.add("RCLKEYS", "-> list", "Gives those objects, each with its key.")
      .on([](Environment &environment) {
        List items{Value::name(environment.symbols.intern("S"))};
        for (const auto &[code, object] : environment.screen().userKeys)
          items.append(
              Values{object, environment.arithmetic.real(static_cast<double>(code) / 100)});
        return items;
      })
      .example("RCLKEYS ==> { S }");
}

/// Makes the commands that store a number and recall it. Their names are static.
void addSetting(CommandTable &table, const char *storer, const char *recaller, int initial,
                std::string_view storing, std::string_view recalling) {
  table.add(storer, "n ->", "Keeps a setting of the calculator, which does nothing here.")
      .on([storer](Environment &environment, RealNumber number) {
        environment.screen().settings[storer] = number;
      })
      .example(storing);
  if (recaller == nullptr)
    return;
  table.add(recaller, "-> n", "Recalls it.")
      .on([storer, initial](Environment &environment) {
        return environment.screen()
            .settings.try_emplace(storer, Value::integer(initial))
            .first->second;
      })
      .example(recalling);
}

/// A font is only its height here.
void addFontCommands(CommandTable &table) {
  const auto addFont = [&](const char *name, int64_t height, std::string_view example) {
    table.add(name, "-> font", "Stands for a font, by its height.", [height] { return height; })
        .example(example);
  };
  addFont("FONT6", 6, "FONT6 ==> 6");
  addFont("FONT7", 7, "FONT7 ==> 7");
  addFont("FONT8", 8, "FONT8 ==> 8");
  addSetting(table, "→FONT", "FONT→", 8, "FONT6 →FONT FONT→ ==> 6", "FONT→ ==> 8");
  addSetting(table, "→MINIFONT", "MINIFONT→", 6, "FONT7 →MINIFONT MINIFONT→ ==> 7",
             "MINIFONT→ ==> 6");
  table
      .add("DISPXY", "object { #column #row } font ->",
           "Writes the object as a line, as DISP does.")
      .on([](Environment &environment, const Value &object, const List & /*place*/,
             RealNumber /*font*/) { writeLine(displayText(object, environment.modes)); })
      .example("\"hello\" { #0d #9d } 1 DISPXY ==> hello");
}

void addPrinterCommands(CommandTable &table) {
  addSetting(table, "DELAY", nullptr, 0, "1 0.5 DELAY ==> 1", {});
  table.add("OLDPRT", "->", "Does nothing: any printer has all the characters.", [] {})
      .example("1 OLDPRT ==> 1");
  table.add("CR", "->", "Writes an empty line.", [] { writeLine(""); })
      .example("\"a\" PRINT CR 1 ==> a ;;  ;; 1");
  table.add("PRSTC", "->", "As PRST.")
      .on([](Machine &machine) { machine.execute(machine.commands.get("PRST")); })
      .example("1 PRSTC ==> 1 ;; 1");
  table.add("PRVAR", "'name' ->", "Writes a variable's name and its contents.")
      .on([](Machine &machine, Symbol &name) {
        const std::string contents = toSource(Machine::recall(name), machine.modes);
        writeLine(name.name + "\n" + contents);
      })
      .mapsOverLists()
      .example("7 'A' STO 'A' PRVAR ==> A ;; 7");
  table.add("PRUSR", "->", "Writes the names in VARS.")
      .on([](Machine &machine) {
        writeLine(toSource(machine.compute(machine.commands.get("VARS"), {}), machine.modes));
      })
      .example("7 'A' STO PRUSR ==> { A }");
  table.add("PRMD", "->", "Writes the notation, the base and the angle mode.")
      .on([](Environment &environment) { writeLine(describeModes(environment.modes)); })
      .example("2 FIX PRMD ==> 2 FIX HEX RAD");
}

} // namespace

void addPeripheralCommands(CommandTable &table) {
  table.beginFamily("Console");
  addKeyCommands(table);
  addFontCommands(table);
  addSetting(table, "→HEADER", "HEADER→", 2, "0 →HEADER HEADER→ ==> 0", "HEADER→ ==> 2");
  addSetting(table, "→KEYTIME", "KEYTIME→", 1138, "500 →KEYTIME KEYTIME→ ==> 500",
             "KEYTIME→ ==> 1138");
  addSetting(table, "→LANGUAGE", "LANGUAGE→", 0, "1 →LANGUAGE LANGUAGE→ ==> 1", "LANGUAGE→ ==> 0");
  addSetting(table, "→NDISP", nullptr, 0, "1 4 →NDISP ==> 1", {});
  addPrinterCommands(table);
}

} // namespace rpl
