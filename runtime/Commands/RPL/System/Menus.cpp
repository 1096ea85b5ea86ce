// Menus. A calculator's own are only numbers here; a custom one can be picked from on a terminal.
#include "Arguments.h"
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/Reader.h"
#include "rpl/VM/Screen.h"

#include <charconv>
#include <cmath>

namespace rpl {
namespace {

/// Which of the shift keys comes first: the digit after the point in HP's key codes.
enum class Shift : uint8_t { None = 1, Left, Right };

void setMenu(Environment &environment, Menu menu) {
  Screen &screen = environment.screen();
  screen.previousMenu = std::exchange(screen.menu, std::move(menu));
}

/// Follows a name to its list.
List menuItemsOf(const Value &definition) {
  const Value &contents = definition.is(Kind::Name) ? definition.asName().value : definition;
  return contents.is(Kind::List) ? contents.as<List>() : List();
}

void chooseMenu(Machine &machine, double number) {
  constexpr double FirstPage = 0.01;
  if (!(number >= 0 && number < 1e6))
    fail(ErrorCode::BadArgumentValue, "there is no such menu");
  if (number < 1)
    return setMenu(machine, machine.screen().previousMenu);
  setMenu(machine, {number == std::trunc(number) ? number + FirstPage : number,
                    number < 2 ? menuItemsOf(machine.symbols.intern("CST").value) : List()});
}

/// An item is an object, or a list of a label and an object.
Value menuPart(const Value &item, size_t part) {
  return item.is(Kind::List) && item.as<List>().size() >= 2 ? item.as<List>()[part] : item;
}

std::string labelOf(const Value &item, const Modes &modes) {
  constexpr size_t Longest = 16;
  const Value label = menuPart(item, 0);
  if (label.is(Kind::Graphic))
    return "▒";
  if (label.is(Kind::List) && label.as<List>().empty())
    return "";
  const String text(label.is(Kind::Name) ? label.asName().name : displayText(label, modes));
  std::string shown = text.slice(0, std::min(text.size(), Longest)).toUtf8();
  std::ranges::replace_if(shown, [](char byte) { return byte >= 0 && byte < ' '; }, ' ');
  return shown;
}

void applyNamed(Machine &machine, const Value &operand, std::string_view command) {
  machine.stack.push(operand);
  machine.execute(machine.commands.get(command));
}

/// Does what a calculator does for such an object on a key.
void actOn(Machine &machine, const Value &object, Shift shift) {
  if (object.is(Kind::Name) && shift != Shift::None)
    applyNamed(machine, object, shift == Shift::Left ? "STO" : "RCL");
  else if (object.is(Kind::Unit))
    applyNamed(machine, object,
               shift == Shift::None   ? "*"
               : shift == Shift::Left ? "CONVERT"
                                      : "/");
  else if (object.is(Kind::String))
    machine.evaluate(machine.reader->read(object.as<String>().toUtf8()));
  else if (object.is(Kind::Algebraic))
    machine.stack.push(object);
  else
    machine.evaluate(object);
}

void pressKey(Machine &machine, double key) {
  const List items = machine.screen().menu.items;
  const int64_t tenths = key >= 1 && key < 1e6 ? std::llround(key * 10) : 0;
  const auto shift = static_cast<Shift>(std::max<int64_t>(tenths % 10, 1));
  if (tenths == 0 || std::cmp_greater(tenths / 10, items.size()) || shift > Shift::Right)
    fail(ErrorCode::BadArgumentValue, "the menu has no such key");
  const Value item = items[tenths / 10 - 1];
  const Value action = menuPart(item, 1);
  if (!action.is(Kind::List))
    return actOn(machine, action, shift);
  // This has an object for each shift.
  if (const size_t index = static_cast<size_t>(shift) - 1; index < action.as<List>().size())
    actOn(machine, action.as<List>()[index], Shift::None);
}

bool offersMenu(Environment &environment) {
  return environment.hasScreen() && !environment.screen().menu.items.empty() && isInputTerminal();
}

} // namespace

std::string menuKeys(Environment &environment, bool areLetters) {
  constexpr size_t KeysInRow = 6;
  if (!offersMenu(environment))
    return "";
  const List &items = environment.screen().menu.items;
  std::string line;
  for (size_t index = 0; index < (areLetters ? std::min(items.size(), KeysInRow) : items.size());
       ++index)
    if (const std::string label = labelOf(items[index], environment.modes); !label.empty())
      line += (line.empty() ? "[" : " [") +
              (areLetters ? std::string(1, static_cast<char>('A' + index))
                          : "F" + std::to_string(index + 1)) +
              " " + label + "]";
  return line.empty() ? line : line + "\n";
}

std::string menuLine(Environment &environment) { return menuKeys(environment, false); }

std::string withMenuKey(Environment &environment, const std::string &line) {
  if (!offersMenu(environment))
    return line;
  const size_t end = line.find_last_not_of(" \t\n") + 1;
  const size_t start = end == 0 ? 0 : line.find_last_of(" \t\n", end - 1) + 1;
  const std::string word = line.substr(start, end - start);
  const std::string number = word.substr(word.empty() ? 0 : 1);
  size_t key = 0;
  const std::string_view shift =
      std::from_chars(number.data(), number.data() + number.size(), key).ptr;
  if (!word.starts_with('F') || key == 0 || key > environment.screen().menu.items.size() ||
      (!shift.empty() && shift != ".2" && shift != ".3") ||
      environment.symbols.intern(word).value.isDefined())
    return line;
  // In tenths, it reads the same with either decimal mark.
  const std::string code = shift.empty() ? number : std::to_string(key) + shift.back() + "E-1";
  return line.substr(0, start) + code + " MENUKEY" + line.substr(end);
}

void setSolverMenu(Environment &environment, const List &names, std::string_view solver,
                   std::string_view afterStoring) {
  const auto applying = [&](Symbol &name, std::initializer_list<std::string_view> commands) {
    Program program;
    for (const std::string_view command : commands)
      if (!command.empty())
        program.words.insert(
            program.words.end(),
            {{Value::quotedName(name)}, {Value::command(environment.commands.get(command))}});
    return Value::of(std::move(program));
  };
  List items;
  for (const Value &each : names) {
    Symbol &name = each.asName();
    const List actions{applying(name, {"STO", afterStoring}), applying(name, {solver}),
                       applying(name, {"RCL"})};
    items.push_back(Value::of(List{each, Value::of(actions)}));
  }
  setMenu(environment, {0, std::move(items)});
}

void addMenuCommands(CommandTable &table) {
  using Definition = Arg<Kind::List | Kind::Name>;
  table.beginFamily("Console");
  table
      .add("MENU", "menu ->",
           "Stores a list in CST as the custom menu, or goes to a menu by number.")
      .on([](Machine &machine, Definition definition) {
        machine.store(machine.symbols.intern("CST"), definition);
        chooseMenu(machine, 1);
      })
      .on(chooseMenu)
      .example("{ SQ } MENU CST RCLMENU ==> { SQ } ;; 1.01");
  table.add("TMENU", "menu ->", "The same, but leaves CST alone.")
      .on([](Machine &machine, Definition definition) {
        setMenu(machine, {0, menuItemsOf(definition)});
      })
      .on(chooseMenu)
      .example("2 MENU { SQ } TMENU 0 TMENU RCLMENU ==> 2.01");
  table.add("RCLMENU", "-> menu.page", "Gives the current menu's number.")
      .on([](Environment &environment) {
        const double number = environment.screen().menu.number;
        return withoutNoise(number, number);
      })
      .example("24.02 MENU RCLMENU ==> 24.02");
  table
      .add("MENUKEY", "n -> …", "Presses a key of the custom menu; n.2 and n.3 are shifted.",
           pressKey)
      .leavesVarying()
      .example("{ { \"Half\" « 2 / » } SQ } TMENU 6 1 MENUKEY 2 MENUKEY ==> 9");
}

} // namespace rpl
