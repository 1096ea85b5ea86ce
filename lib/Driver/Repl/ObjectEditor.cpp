#include "ObjectEditor.h"

#include "../Scratch.h"
#include "rpl/Commands/Console.h"
#include "rpl/Driver/CommandLine.h"
#include "rpl/Driver/Files.h"
#include "rpl/Source/Diagnostic.h"

#include <iomanip>
#include <sstream>
#include <unistd.h>

namespace rpl {
namespace {

/// Split at blanks that are not in double quotes. No shell sees them.
std::vector<std::string> wordsIn(const std::string &text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> std::quoted(word);)
    words.push_back(word);
  return words;
}

std::vector<std::string> editorCommand() {
  for (const char *variable : {"EDITOR", "VISUAL"})
    if (const char *setting = std::getenv(variable);
        setting != nullptr && !wordsIn(setting).empty())
      return access(setting, X_OK) == 0 ? std::vector<std::string>{setting} : wordsIn(setting);
  return {"vi"};
}

/// What the user has saved. Throws ToolError.
std::string inEditor(const std::string &text) {
  Scratch scratch(Scratch::Keys::GoToProgram);
  const std::string path = scratch.folder() + "/object.rpl";
  writeOutput(path, text);
  std::vector<std::string> command = editorCommand();
  command.push_back(path);
  std::fflush(stdout);
  const std::optional<bool> succeeded = scratch.run(command);
  if (!succeeded)
    throw ToolError("cannot start '" + command.front() + "'; EDITOR names the editor");
  if (!*succeeded)
    throw ToolError("the editor has failed, so nothing is changed");
  return readInput(path);
}

} // namespace

std::optional<std::string> ObjectEditor::parse(std::string_view line) {
  const auto isEdit = [&](std::string_view word) {
    return (word == "EDIT" || word == "VISIT") && !machine.symbols.intern(word).value.isDefined();
  };
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  const std::string_view last = line.substr(line.find_last_of(" \t") + 1);
  if (session.editable() == nullptr || (!isEdit(first) && !isEdit(last)) ||
      line.find('"') != line.npos || wordsIn(std::string(line)).size() > 2)
    return std::nullopt;
  if (line == first)
    return "";
  if (isEdit(first))
    return std::string(last);
  return first.starts_with('\'') ? std::optional(std::string(first)) : std::nullopt;
}

Value ObjectEditor::editObject(const std::string &name, const Value &original) {
  Editable &language = *session.editable();
  const std::string before = original.isDefined() ? language.textFor(original) + "\n" : "";
  const auto draft = drafts.find(name);
  const bool resumes = draft != drafts.end() && draft->second.original.isIdenticalTo(original);
  const std::string after = inEditor(resumes ? draft->second.text : before);
  drafts.erase(name);
  if (after == before || after.find_first_not_of(" \t\r\n") == std::string::npos)
    return {};
  // It stays if reading fails in any way.
  drafts[name] = {original, after};
  const auto text = std::make_shared<const SourceFile>(name.empty() ? "<level 1>" : name, after);
  try {
    Value object = language.objectIn(text);
    drafts.erase(name);
    return object;
  } catch (const SyntaxError &error) {
    tellUser(renderErrors(*text, error) +
             "note: nothing is changed; the same EDIT goes on with your text\n");
    return {};
  }
}

void ObjectEditor::edit(const std::string &variable) try {
  Stack &stack = machine.stack;
  if (!variable.empty()) {
    Symbol &symbol = session.editable()->variableNamed(variable);
    if (Value edited = editObject(symbol.name, symbol.value); edited.isDefined()) {
      stack.push(std::move(edited));
      stack.push(Value::name(symbol));
      machine.execute(machine.commands.get("STO"));
    }
  } else if (Value edited = editObject("", stack.depth() == 0 ? Value() : stack.level(1));
             edited.isDefined()) {
    stack.drop(std::min<size_t>(stack.depth(), 1));
    stack.push(std::move(edited));
  }
} catch (const SyntaxError &error) {
  tellUser("EDIT: " + label("error") + error.message + "\n");
} catch (const ToolError &error) {
  tellUser("EDIT: " + label("error") + error.what() + "\n");
}

} // namespace rpl
