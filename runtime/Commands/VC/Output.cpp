// How items are printed.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/Print.h"

#include <charconv>
#include <cmath>

namespace rpl::vc {
namespace {

constexpr int64_t MaxFigures = 40;

std::string exactDigits(double number, std::chars_format format, int figures) {
  std::array<char, 512> buffer{};
  char *end = std::to_chars(buffer.begin(), buffer.end(), number, format, figures).ptr;
  return {buffer.data(), end};
}

/// With HP's rounding, by which 2.675 is 2.68, as far as HP's notations reach.
std::string digitsOf(double number, const Modes &modes) {
  const bool isFixed = modes.notation == Notation::Fixed;
  if (modes.digits <= MaxDisplayDigits)
    if (std::string text = formatReal(number, modes.notation, modes.digits);
        !isFixed || text.find('E') == std::string::npos)
      return text;
  std::string text = exactDigits(
      number, isFixed ? std::chars_format::fixed : std::chars_format::scientific, modes.digits);
  if (const size_t mark = text.find('e'); mark != std::string::npos)
    return text.substr(0, mark) + "E" + std::to_string(std::stoi(text.substr(mark + 1)));
  const bool isZero = text.find_first_not_of("-0.") == std::string::npos;
  return isZero && text.starts_with('-') ? text.substr(1) : text;
}

std::string realText(double number, const Modes &modes) {
  if (!std::isfinite(number))
    return std::isnan(number) ? "NaN" : number < 0 ? "-Infinity" : "Infinity";
  std::string text = digitsOf(number, modes);
  const size_t end = std::min(text.find('E'), text.size());
  if (end != text.size())
    text[end] = 'e';
  if (text[end - 1] != '.')
    return text;
  return modes.notation == Notation::Standard ? text.insert(end, "0") : text.erase(end - 1, 1);
}

void append(std::string &text, const Value &item, const Modes &modes) {
  requireNativeStack();
  if (text.size() > String::MaxSize)
    fail(ErrorCode::InsufficientMemory);
  if (item.is(Kind::Real)) {
    text += realText(item.asReal(), modes);
  } else if (item.is(Kind::Name)) {
    text += "@" + item.asName().name;
  } else if (item.is(Kind::Program)) {
    text += "{ ";
    for (const Word &word : item.as<Program>().words)
      text += word.object.asName().name + " ";
    text += "}";
  } else if (item.is(Kind::List)) {
    text += "[ ";
    for (const Value &coordinate : item.as<List>()) {
      append(text, coordinate, modes);
      text += " ";
    }
    text += "]";
  } else {
    text += displayText(item, modes);
  }
}

void addNotation(CommandTable &table, std::string_view name, std::string_view help,
                 Notation notation) {
  table.add(name, "n ->", help, [notation](Environment &environment, const Value &count) {
    const int64_t figures = toWhole(count);
    if (figures < 0 || figures > MaxFigures)
      fail(ErrorCode::BadArgumentValue, "expected from 0 to 40 figures");
    environment.modes.notation = notation;
    environment.modes.digits = static_cast<uint8_t>(figures);
  });
}

} // namespace

std::string toText(const Value &item, const Modes &modes) {
  std::string text;
  append(text, item, modes);
  return text;
}

void addOutputWords(CommandTable &table) {
  table.beginFamily("Output");
  table.add("=", "item -> item", "Prints the top item and keeps it.",
            [](Environment &environment, const Value &item) {
              writeLine(toText(item, environment.modes));
              return item;
            });
  table.add("!", "item ->", "Prints the top item and removes it.",
            [](Environment &environment, const Value &item) {
              writeLine(toText(item, environment.modes));
            });
  addNotation(table, "fix", "Prints reals with n figures after the point.", Notation::Fixed);
  addNotation(table, "sci", "Prints reals with an exponent and n figures after the point.",
              Notation::Scientific);
}

} // namespace rpl::vc
