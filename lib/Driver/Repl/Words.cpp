#include "Words.h"

#include "rpl/Object/String.h"

#include <algorithm>

namespace rpl {

std::vector<std::string> commandNames(const CommandTable &table) {
  std::vector<std::string> names;
  for (const auto &[name, command] : table.spellings())
    names.emplace_back(name);
  return names;
}

std::vector<std::string> variableNames(Machine &machine) {
  std::vector<std::string> names;
  const std::vector<Symbol *> path = machine.globals.path();
  for (size_t length = path.size() + 1; length-- != 0;) {
    machine.globals.leaveDownTo(length);
    for (const Symbol *symbol : machine.globals.names())
      if (!symbol->isHidden)
        names.push_back(symbol->name);
  }
  machine.globals.goTo(path);
  return names;
}

std::string wrapped(std::span<const std::string> words, std::string_view separator) {
  constexpr size_t Width = 78;
  constexpr std::string_view Indent = "  ";
  std::string text;
  size_t column = 0;
  for (const std::string &word : words) {
    const size_t length = String(word).size();
    if (column != 0 && column + separator.size() + length > Width) {
      text += '\n';
      column = 0;
    }
    const std::string_view gap = column == 0 ? Indent : separator;
    text.append(gap).append(word);
    column += gap.size() + length;
  }
  return text.empty() ? text : text + '\n';
}

} // namespace rpl
