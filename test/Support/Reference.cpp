// Prints what the command table says about each command.
//
//   rpl-reference              the page docs/language/commands.md
//   rpl-reference --examples   the examples, as a file of cases
//   rpl-reference --vim        the syntax file for Vim
//   rpl-reference --textmate   the grammar for VS Code
#include "Highlighting.h"
#include "rpl/Commands/RPL.h"
#include "rpl/VM/CommandTable.h"

#include <algorithm>
#include <cstdio>
#include <map>
#include <string>

using namespace rpl;

namespace {

constexpr std::string_view Introduction = R"(# Commands

`tools/dev docs` writes this page from the command table of the `rpl` dialect, and the tests run
every example.

A stack diagram lists the deepest object first. In an example, what follows `⇒` is the output, one
line in each box. ƒ marks a function: it takes names and algebraics, and gives an algebraic. ∀
marks a command that also works on each element of lists.
)";

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result(text);
  for (size_t at = result.find(from); at != std::string::npos;
       at = result.find(from, at + to.size()))
    result.replace(at, from.size(), to);
  return result;
}

std::string code(std::string_view text) {
  return text.empty() ? "" : "`" + std::string(text) + "`";
}

std::string exampleOf(const Command &command) {
  constexpr std::string_view Arrow = " ==>";
  const size_t arrow = command.example.find(Arrow);
  std::string program = code(command.example.substr(0, arrow));
  if (arrow == std::string_view::npos || command.example.ends_with(Arrow))
    return program;
  const std::string output = code(command.example.substr(arrow + Arrow.size() + 1));
  return program + " ⇒ " +
         replaced(replaced(replaced(output, " ;; ", "` `"), "`! ", "error: `"), "`~ ", "about `");
}

std::string rowOf(const CommandTable &table, const Command &command) {
  std::string names = code(command.name);
  for (const std::string_view alias : table.aliasesOf(command))
    names += " " + code(alias);
  names += command.isFunction ? " ƒ" : "";
  names += command.mapsOverLists ? " ∀" : "";
  const std::string help = replaced(replaced(command.help, "*", "\\*"), "<", "\\<");
  std::string row = "|";
  for (const std::string &cell : {names, code(command.signature), help, exampleOf(command)})
    row += " " + replaced(cell, "|", "\\|") + " |";
  return row + "\n";
}

std::string page(const CommandTable &table) {
  std::vector<std::string_view> families;
  for (const Command &command : table.all())
    if (!command.help.empty() && std::ranges::find(families, command.family) == families.end())
      families.push_back(command.family);
  std::ranges::sort(families);

  std::string text = std::string(Introduction) + "\n";
  for (const std::string_view family : families) {
    std::string anchor = replaced(family, " ", "-");
    std::ranges::transform(anchor, anchor.begin(),
                           [](char letter) { return std::tolower(letter); });
    text += "- [" + std::string(family) + "](#" + anchor + ")\n";
  }
  for (const std::string_view family : families) {
    text += "\n## " + std::string(family) + "\n\n";
    text += "| Command | Stack | Meaning | Example |\n| --- | --- | --- | --- |\n";
    for (const Command &command : table.all())
      if (command.family == family)
        text += rowOf(table, command);
  }
  return text;
}

std::string examples(const CommandTable &table) {
  std::string text;
  for (const Command &command : table.all())
    if (!command.example.empty())
      text += "> " + std::string(command.example) + "\n\n";
  return text;
}

} // namespace

int main(int count, char **words) {
  const std::map<std::string_view, std::string (*)(const CommandTable &)> forms = {
      {"", page}, {"--examples", examples}, {"--vim", vimSyntax}, {"--textmate", textMateGrammar}};
  const auto form = forms.find(count == 2 ? words[1] : "");
  if (count > 2 || form == forms.end()) {
    std::fputs("usage: rpl-reference [--examples | --vim | --textmate]\n", stderr);
    return 2;
  }
  CommandTable table(*findDialect("rpl"));
  addRPLCommands(table);
  std::fputs(form->second(table).c_str(), stdout);
  return 0;
}
