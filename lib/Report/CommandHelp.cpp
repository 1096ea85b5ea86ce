#include "rpl/Report/CommandHelp.h"

#include <algorithm>
#include <cstring>

namespace rpl {
namespace {

using Spelling = Spellings::value_type;

std::string respelled(const Spellings &spellings, std::string_view text,
                      std::string Spelling::*from, std::string Spelling::*to) {
  std::string result;
  while (!text.empty()) {
    const auto found = std::ranges::find_if(
        spellings, [&](const Spelling &spelling) { return text.starts_with(spelling.*from); });
    result += found != spellings.end() ? (*found).*to : text.substr(0, 1);
    text.remove_prefix(found != spellings.end() ? ((*found).*from).size() : 1);
  }
  return result;
}

std::string exampleOf(const Command &command) {
  std::string text(command.example);
  for (const auto &[mark, shown] : {std::pair{" ==> ! ", "  fails with  "},
                                    {" ==> ~ ", "  gives about  "},
                                    {" ==> ", "  gives  "},
                                    {" ==>", ""},
                                    {" ;; ", "  "}})
    for (size_t at = text.find(mark); at != std::string::npos; at = text.find(mark))
      text.replace(at, std::strlen(mark), shown);
  return text;
}

} // namespace

std::string withCharacters(const Spellings &spellings, std::string_view text) {
  return respelled(spellings, text, &Spelling::first, &Spelling::second);
}

std::string inAscii(const Spellings &spellings, std::string_view text) {
  return respelled(spellings, text, &Spelling::second, &Spelling::first);
}

std::string describeCommand(const CommandTable &table, const Spellings &spellings,
                            const Command &command) {
  std::string text(command.name);
  if (!command.signature.empty())
    text.append("  ( ").append(command.signature).append(" )");
  text += "\n";
  const auto line = [&](std::string_view title, std::string_view contents) {
    if (!contents.empty())
      text.append("  ").append(title).append(contents).append("\n");
  };
  line("", command.help);
  std::string others;
  if (const std::string ascii = inAscii(spellings, command.name); ascii != command.name)
    others = " " + ascii;
  for (const std::string_view alias : table.aliasesOf(command))
    others.append(" ").append(alias);
  line("Also written:", others);
  line("Example: ", exampleOf(command));
  line("Family: ", command.family);
  return text;
}

} // namespace rpl
