// What a command-line tool needs: its arguments, its environment, standard error and its status.
#include "Families.h"
#include "rpl/Commands/Console.h"

#include <cstdlib>

namespace rpl {
namespace {

List argumentsOfProcess(Environment &environment) {
  List words;
  for (const std::string &word : environment.arguments)
    words.push_back(Value::of(String(word)));
  return words;
}

String environmentVariable(const String &name) {
  const std::string text = name.toUtf8();
  const bool isName = text.find('\0') == text.npos && text.find('=') == text.npos;
  const char *value = isName ? std::getenv(text.c_str()) : nullptr;
  return String(value != nullptr ? value : "");
}

void quit(Environment &environment, RealNumber status) {
  constexpr double Highest = 255;
  const double number = toReal(status);
  if (!(number >= 0 && number <= Highest) || number != static_cast<int>(number))
    fail(ErrorCode::BadArgumentValue, "a status is a whole number from 0 to 255");
  environment.exitStatus = static_cast<int>(number);
  fail(ErrorCode::Quit, "with status " + std::to_string(*environment.exitStatus));
}

void requireTrue(const Environment &environment, bool holds, const Value &message) {
  if (holds)
    return;
  Error error(ErrorCode::User);
  error.message = displayText(message, environment.modes);
  throw Error(error);
}

} // namespace

void addProcessCommands(CommandTable &table) {
  table.beginFamily("System");
  table
      .add("ARGS", "-> list", "Gives the words of the command line as strings.", argumentsOfProcess)
      .yieldsToVariable()
      .example("ARGS ==> { }");
  table
      .add("GETENV", "\"name\" -> \"value\"", "Gives a variable of the environment, or \"\".",
           environmentVariable)
      .yieldsToVariable()
      .example(R"("RPL_NOT_SET" GETENV ==> "")");
  table.add("EPRINT", "object ->", "As PRINT, but to standard error.")
      .on([](Environment &environment, const Value &object) {
        tellUser(displayText(object, environment.modes) + "\n");
      })
      .yieldsToVariable()
      .example("1 \"done\" EPRINT ==> 1");
  table.add("QUIT", "status ->", "Ends the process with that status, and prints no stack.", quit)
      .neverReturns()
      .yieldsToVariable()
      .example("\"bye\" PRINT 5 0 QUIT ==> bye");
  table.add("ASSERT", "test message ->", "Raises an error with the message unless the test holds.")
      .on([](Environment &environment, RealNumber test, const Value &message) {
        requireTrue(environment, !isZero(test), message);
      })
      .on([](Machine &machine, Arg<kinds::Symbolic> test, const Value &message) {
        requireTrue(machine, machine.isTrue(test), message);
      })
      .yieldsToVariable()
      .example("IFERR 1 2 > \"too small\" ASSERT THEN DROP2 ERRM END ==> \"too small\"");
  table.add("INCLUDE", "\"path\" ->", "Runs another source file, once. It is read with this one.")
      .on([](const String & /*path*/) {
        fail(ErrorCode::BadArgumentValue,
             "the file's name must be written right before it, in a source or at the prompt");
      })
      .yieldsToVariable()
      .example(
          "IFERR \"a\" \".rpl\" + INCLUDE THEN ERRM END ==> \"a.rpl\" ;; \"Bad argument value\"");
}

} // namespace rpl
