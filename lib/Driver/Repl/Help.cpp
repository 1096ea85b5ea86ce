// `help` at the prompt, from the command table.
#include "Words.h"
#include "rpl/Driver/Repl.h"

#include <algorithm>
#include <set>

namespace rpl {
namespace {

constexpr std::string_view Overview = R"(Type a line and Enter to run it.
  help NAME    describes a command, lists a family, or searches for a word
  UNDO         takes back the last change to the stack
  Tab          completes a command or a variable
  Up, Ctrl-R   go back through earlier lines, or search them
  Ctrl-C       stops a program, or drops what you are typing
  Ctrl-D, quit end the session
)";

std::string overview(Session &session) {
  std::set<std::string> families;
  for (const Command &command : session.machine().commands.all())
    if (!command.family.empty())
      families.emplace(command.family);
  std::string text(Overview);
  if (session.editable() != nullptr)
    text += "EDIT opens level 1 in $EDITOR, and EDIT NAME a variable.\n";
  if (!session.spellings().empty())
    text += "help ascii shows how to type the special characters.\n";
  if (!families.empty())
    text += "The families of commands:\n" + wrapped(std::vector(families.begin(), families.end()));
  return text;
}

std::string spellingTable(Session &session) {
  std::set<std::string> seen;
  std::vector<std::string> entries;
  for (const auto &[ascii, character] : session.spellings())
    if (seen.insert(character).second)
      entries.push_back(character + " " + ascii + std::string(3 - ascii.size(), ' '));
  return wrapped(entries, "   ") + "Tab turns a spelling into its character, even in a string.\n";
}

template <typename Predicate>
std::string namesWhere(const CommandTable &table, Predicate holds) {
  std::vector<std::string> names;
  for (const Command &command : table.all())
    if (holds(command))
      names.emplace_back(command.name);
  return wrapped(names);
}

} // namespace

std::string helpOn(Session &session, std::string_view topic) {
  if (topic.empty())
    return overview(session);
  const CommandTable &table = session.machine().commands;
  const Spellings spellings = session.spellings();
  const std::string name = withCharacters(spellings, topic);
  const std::string upper = upperCase(name);
  if (const Command *command = table.find(name))
    return describeCommand(table, spellings, *command);
  if (upper == "ASCII" && !session.spellings().empty())
    return spellingTable(session);
  if (upper == "UNDO" || (upper == "EDIT" && session.editable() != nullptr))
    return overview(session);

  std::string text;
  for (const std::string &known : commandNames(table))
    if (upperCase(known) == upper)
      text += describeCommand(table, spellings, table.get(known));
  const std::string family =
      namesWhere(table, [&](const Command &each) { return upperCase(each.family) == upper; });
  if (!text.empty() || !family.empty())
    return text + family;
  for (const std::string &spelled : {name, upper})
    if (const std::string refusal = session.explainRefusal(spelled); !refusal.empty())
      return refusal + "\n";
  const std::string found = namesWhere(table, [&](const Command &each) {
    return upperCase(std::string(each.name).append("\n").append(each.help)).find(upper) !=
           std::string::npos;
  });
  return "There is no command " + name + (found.empty() ? ".\n" : ". These mention it:\n" + found);
}

} // namespace rpl
