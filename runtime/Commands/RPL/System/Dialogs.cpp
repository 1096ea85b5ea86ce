// Commands that ask a question on standard error and take the answer from standard input.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Reader.h"
#include "rpl/VM/Screen.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr std::string_view Blanks = " \t\n";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(Blanks), text.size()));
  return text.substr(0, text.find_last_not_of(Blanks) + 1);
}

/// The end of the input is the calculator's CANCEL key. A program that asks again would do so for
/// ever, so that ends it.
std::optional<std::string> askOrCancel(Environment &environment, std::string_view prompt) {
  refreshView(environment);
  std::optional<std::string> answer = askUser(prompt);
  if (!answer && !isInputTerminal() && std::exchange(environment.hasMetEndOfInput, true))
    fail(ErrorCode::InputExhausted);
  return answer;
}

std::string ask(Environment &environment, std::string_view prompt) {
  std::optional<std::string> answer = askOrCancel(environment, prompt);
  if (!answer)
    fail(ErrorCode::EndOfInput);
  return std::move(*answer);
}

/// A person gets another try; a pipe would only get out of step.
void rejectAnswer(const std::string &reason) {
  if (!isInputTerminal())
    fail(ErrorCode::BadArgumentValue, reason);
  tellUser(reason + "\n");
}

std::string withDefault(const std::string &question, const std::string &initial) {
  return question + (initial.empty() ? " " : " [" + initial + "] ");
}

/// The tags of a command line such as ":A: :B:", which the user is to fill in; else none.
std::vector<std::string> tagsOf(std::string_view text) {
  std::vector<std::string> tags;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(tags.back().size()))) {
    const size_t end = text.find(':', 1);
    if (text[0] != ':' || end == text.npos)
      return {};
    tags.emplace_back(text.substr(0, end + 1));
  }
  return tags;
}

std::vector<std::string> wordsOf(std::string_view text) {
  std::vector<std::string> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size())))
    words.emplace_back(text.substr(0, text.find_first_of(Blanks)));
  return words;
}

/// Takes a line for each tag, or one line with a word for each.
std::string fillIn(Environment &environment, const std::vector<std::string> &tags) {
  std::string first = ask(environment, tags[0] + " ");
  if (first.starts_with(':'))
    return first;
  std::vector<std::string> answers = wordsOf(first);
  if (answers.size() != tags.size() || first.find_first_of("{[(\"'") != first.npos)
    answers = {first};
  while (answers.size() < tags.size())
    answers.push_back(ask(environment, tags[answers.size()] + " "));
  std::string text;
  for (size_t index = 0; index < tags.size(); ++index)
    text += (index == 0 ? "" : "\n") + tags[index] + answers[index];
  return text;
}

String input(Environment &environment, const String &question, const String &commandLine) {
  const std::string initial = commandLine.toUtf8();
  if (const std::vector<std::string> tags = tagsOf(initial); !tags.empty()) {
    tellUser(question.toUtf8() + "\n");
    return String(fillIn(environment, tags));
  }
  const std::string answer = ask(environment, withDefault(question.toUtf8(), initial));
  return answer.empty() ? commandLine : String(answer);
}

String inputWithOptions(Environment &environment, const String &question, const List &options) {
  for (const Value &option : options)
    if (option.is(Kind::String))
      return input(environment, question, option.as<String>());
  return input(environment, question, {});
}

/// Runs a line that presses a key of the menu. Gives whether that has come to CONT.
bool runsToContinue(Machine &machine, const std::string &line) {
  bool &awaitsContinue = machine.screen().awaitsContinue;
  awaitsContinue = true;
  try {
    machine.evaluate(machine.reader->read(line));
  } catch (const Error &) {
    awaitsContinue = false;
    throw;
  }
  return !std::exchange(awaitsContinue, false);
}

void prompt(Machine &machine, const Value &message) {
  std::string line;
  while (true) {
    if (const std::string keys = menuLine(machine); !keys.empty())
      tellUser(keys);
    line = ask(machine, displayText(message, machine.modes) + " ");
    const std::string spelledOut = withMenuKey(machine, line);
    if (spelledOut == line)
      break;
    if (runsToContinue(machine, spelledOut))
      return;
  }
  // On a calculator CONT follows each answer, so input that was written for one may have it.
  if (machine.mayOweContinue && trimmed(line) == "CONT")
    line = askUser("").value_or("CONT");
  const std::vector<std::string> words = wordsOf(line);
  machine.mayOweContinue = words.empty() || words.back() != "CONT";
  if (!machine.mayOweContinue)
    line.erase(line.rfind("CONT"));
  machine.beginEvaluation(machine.reader->read(line));
}

/// An item of CHOOSE is an object, or a list of what is shown and what is given.
Value partOf(const Value &item, size_t part) {
  return item.is(Kind::List) && item.as<List>().size() == 2 ? item.as<List>()[part] : item;
}

void pushOutcome(Stack &stack, std::optional<Value> result) {
  if (result)
    stack.push(*result);
  stack.push(Value::integer(result ? 1 : 0));
}

std::optional<Value> choose(Environment &environment, const String &title, const List &items,
                            int64_t highlighted) {
  // Each item can be chosen by its number or, failing that, by its label.
  std::vector<std::string> answers(2 * items.size());
  tellUser(title.toUtf8() + "\n");
  for (size_t index = 0; index < items.size(); ++index) {
    answers[index] = std::to_string(index + 1);
    answers[items.size() + index] = displayText(partOf(items[index], 0), environment.modes);
    tellUser("  " + answers[index] + ") " + answers[items.size() + index] + "\n");
  }
  const std::string initial =
      std::to_string(std::clamp<int64_t>(highlighted, 0, static_cast<int64_t>(items.size())));
  while (const auto line = askOrCancel(environment, withDefault("Choice (0 cancels)", initial))) {
    const std::string_view answer = trimmed(*line).empty() ? initial : trimmed(*line);
    if (answer == "0")
      break;
    if (const auto found = std::ranges::find(answers, answer); found != answers.end())
      return partOf(items[(found - answers.begin()) % items.size()], 1);
    rejectAnswer(std::string(answer) + " is not one of the choices");
  }
  return std::nullopt;
}

struct FormField {
  std::string label;
  /// Numbers as TYPE gives them; none allows any object.
  std::vector<int64_t> types;
};

std::vector<FormField> fieldsOf(const List &definitions) {
  std::vector<FormField> fields;
  for (const Value &definition : definitions) {
    const List parts = listOrSingleton(definition);
    // An empty list only widens the field before it.
    if (parts.empty())
      continue;
    if (!parts[0].is(Kind::String))
      fail(ErrorCode::BadArgumentValue, "a field begins with its label");
    FormField &field = fields.emplace_back(FormField{parts[0].as<String>().toUtf8(), {}});
    for (const Value &part : List(parts, 1, parts.size() - 1))
      if (part.is(Kind::String))
        field.label += " (" + part.as<String>().toUtf8() + ")";
      else
        field.types.push_back(toRoundedInt(part));
  }
  return fields;
}

std::optional<Value> readOneObject(Machine &machine, const std::string &text) {
  try {
    const Value program = machine.reader->read(text);
    const std::vector<Word> &words = program.as<Program>().words;
    if (words.size() == 1)
      return words[0].object.isQuoted() ? Value::name(words[0].object.asName()) : words[0].object;
  } catch (const Error &) {
    return std::nullopt;
  }
  return std::nullopt;
}

bool allows(Machine &machine, const FormField &field, const Value &object) {
  constexpr int64_t RealType = 0;
  constexpr int64_t IntegerType = 28;
  const auto has = [&](int64_t type) { return std::ranges::count(field.types, type) != 0; };
  if (object.is(kinds::Integer) && (has(RealType) || has(IntegerType)))
    return true;
  return field.types.empty() ||
         has(toRoundedInt(machine.compute(machine.commands.get("TYPE"), {object})));
}

std::optional<Value> askField(Machine &machine, const FormField &field, const Value &initial) {
  const std::string shown = initial.is(Kind::Command) ? "" : displayText(initial, machine.modes);
  while (const auto line = askOrCancel(machine, withDefault(field.label, shown))) {
    if (trimmed(*line).empty())
      return initial;
    if (auto object = readOneObject(machine, *line); object && allows(machine, field, *object))
      return object;
    if (Value text = Value::of(String(*line)); allows(machine, field, text))
      return text;
    rejectAnswer(*line + " is not of a type that this field takes");
  }
  return std::nullopt;
}

std::optional<Value> inform(Machine &machine, const String &title, const List &definitions,
                            const List &initialValues) {
  const std::vector<FormField> fields = fieldsOf(definitions);
  if (!initialValues.empty() && initialValues.size() != fields.size())
    fail(ErrorCode::InvalidDimension);
  tellUser(title.toUtf8() + "\n");
  Values values = initialValues.values();
  values.resize(fields.size(), Value::command(machine.commands.get("NOVAL")));
  for (size_t index = 0; index < fields.size(); ++index) {
    std::optional<Value> answer = askField(machine, fields[index], values[index]);
    if (!answer)
      return std::nullopt;
    values[index] = std::move(*answer);
  }
  return Value::of(List(values));
}

} // namespace

void addDialogCommands(CommandTable &table) {
  table.beginFamily("Console");
  table
      .add("INPUT", "question default -> answer", "Reads a line; an empty one is the default.",
           input)
      .on(inputWithOptions)
      .example("IFERR \"Size?\" \"\" INPUT THEN DROP2 ERRM END ==> \"End of input\"");
  table.add("PROMPT", "message -> …", "Reads a command line and runs it.", prompt)
      .leavesVarying()
      .primitive(Primitive::Interpreted)
      .example("IFERR \"Enter X\" PROMPT THEN DROP ERRM END ==> \"End of input\"");
  table
      .add("CHOOSE", "title items default -> item 1 | 0", "Reads the number or label of an item.",
           [](Machine &machine, const String &title, const List &items, int64_t highlighted) {
             pushOutcome(machine.stack, choose(machine, title, items, highlighted));
           })
      .leavesVarying()
      .example("\"Pick\" { 10 20 } 1 CHOOSE ==> 0");
  table
      .add("INFORM", "title fields layout resets defaults -> values 1 | 0",
           "Reads a line for each field of a form.",
           [](Machine &machine, const String &title, const List &fields,
              Arg<kinds::RealNumber | Kind::List> /*layout*/, const List & /*resets*/,
              const List &initialValues) {
             pushOutcome(machine.stack, inform(machine, title, fields, initialValues));
           })
      .leavesVarying()
      .example("\"Box\" { \"W\" \"H\" } { } { } { } INFORM ==> 0");
  table
      .add("NOVAL", "-> NOVAL", "Stands for a field of INFORM that was left empty.",
           [](Environment &environment) -> Result<Kind::Command> {
             return Value::command(environment.commands.get("NOVAL"));
           })
      .example("{ NOVAL } 1 GET NOVAL SAME ==> 1");
}

} // namespace rpl
