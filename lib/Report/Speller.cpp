#include "rpl/Report/Speller.h"

#include "rpl/Number/Utf8.h"
#include "rpl/Object/Algebraic.h"

namespace rpl {
namespace {

/// Shorter names are one slip away from too much.
constexpr size_t MinLengthForTypo = 3;

std::u32string folded(std::string_view name) {
  const std::string upper = upperCase(name);
  std::u32string characters;
  for (size_t position = 0; position < upper.size();)
    characters += decodeUtf8(upper, position).value_or(0);
  return characters;
}

Slip slipBetweenFolded(std::u32string_view typed, std::u32string_view meant) {
  if (typed == meant)
    return Slip::Case;
  if (typed.size() < MinLengthForTypo || typed.size() > meant.size() + 1 ||
      meant.size() > typed.size() + 1)
    return Slip::More;
  for (; !typed.empty() && !meant.empty() && typed.front() == meant.front(); meant.remove_prefix(1))
    typed.remove_prefix(1);
  for (; !typed.empty() && !meant.empty() && typed.back() == meant.back(); meant.remove_suffix(1))
    typed.remove_suffix(1);
  if (typed.size() == 2 && meant.size() == 2 && typed[0] == meant[1] && typed[1] == meant[0])
    return Slip::Exchange;
  return typed.size() <= 1 && meant.size() <= 1 ? Slip::Letter : Slip::More;
}

} // namespace

std::string upperCase(std::string_view text) {
  std::string result(text);
  for (char &letter : result)
    if (letter >= 'a' && letter <= 'z')
      letter = static_cast<char>(letter - 'a' + 'A');
  return result;
}

Slip slipBetween(std::string_view typed, std::string_view meant) {
  return slipBetweenFolded(folded(typed), folded(meant));
}

Speller Speller::ofCommands(const CommandTable &table) {
  Speller speller;
  for (const auto &[name, command] : table.spellings())
    if (folded(name).size() > 1)
      speller.add(name);
  return speller;
}

void Speller::add(std::string_view name) { names.emplace_back(name, folded(name)); }

Speller::Match Speller::nearest(std::string_view typed) const {
  const std::u32string characters = folded(typed);
  Match best;
  for (const auto &[name, meant] : names)
    if (const Slip slip = slipBetweenFolded(characters, meant); slip < best.slip)
      best = {name, slip};
  return best;
}

std::string explainCommandAsName(const Value &object) {
  if (!object.is(Kind::Algebraic) || !object.as<Algebraic>().operands.empty() ||
      !object.as<Algebraic>().function.is(Kind::Command))
    return "";
  return std::string(object.as<Algebraic>().function.asCommand().name) +
         " is a command, and cannot name a variable";
}

} // namespace rpl
