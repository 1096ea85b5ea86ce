#include "PromptNotes.h"

#include "rpl/Commands/Console.h"
#include "rpl/Report/Speller.h"
#include "rpl/Source/Excerpt.h"

#include <ranges>
#include <set>

namespace rpl {

std::string listModes(const Machine &machine) {
  const char *exactness = !machine.dialect.hasExactMode()      ? ""
                          : machine.arithmetic.model.isExact() ? " exact"
                                                               : " approximate";
  return describeModes(machine.modes) + exactness;
}

std::string changedModes(const Machine &machine, const std::string &first) {
  const std::string now = listModes(machine);
  std::string changed;
  for (const auto letters : std::views::split(now, ' '))
    if (const std::string word(letters.begin(), letters.end());
        (" " + first + " ").find(" " + word + " ") == std::string::npos)
      changed += " " + word;
  std::string path;
  for (const Symbol *directory : machine.globals.path())
    path += " " + printable(directory->name);
  changed += path.empty() ? "" : " { HOME" + path + " }";
  return changed.empty() ? "" : changed.substr(1);
}

std::string noteOnLowerCase(Machine &machine, std::span<const Mention> mentions) {
  std::set<std::string_view> names;
  for (const Mention &mention : mentions)
    if ((mention.role == Mention::Role::Bare || mention.role == Mention::Role::Called) &&
        mention.binding == Mention::None && upperCase(mention.name) != mention.name) {
      const Symbol &symbol = machine.symbols.intern(mention.name);
      if (!symbol.value.isDefined() && !symbol.isClaimed)
        names.insert(mention.name);
    }
  if (names.empty())
    return "";
  const Speller commands = Speller::ofCommands(machine.commands);
  std::string notes;
  for (const std::string_view name : names)
    if (const Speller::Match match = commands.nearest(name); match.slip == Slip::Case)
      notes.append("note: ")
          .append(name)
          .append(" is a name, since case matters; the command is ")
          .append(match.name)
          .append("\n");
  return notes;
}

} // namespace rpl
