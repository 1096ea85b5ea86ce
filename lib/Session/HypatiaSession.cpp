// Runs Hypatia: its command line, a session from a file, and its prompt.
#include "rpl/Commands/Console.h"
#include "rpl/Frontend/Hypatia.h"
#include "rpl/Report/Report.h"
#include "rpl/Session/Languages.h"

#include <cctype>

namespace rpl {
namespace {

using hypatia::Source;

Source sourceOf(std::string_view name, std::string_view bytes) {
  return std::make_shared<const SourceFile>(std::string(name), bytes);
}

/// `[options] [calculation]`
struct Invocation {
  hypatia::Options options;
  std::string calculation;
  /// Why it is wrong, if it is.
  std::string problem;
};

char optionLetter(const std::string &word) {
  const bool isOption =
      word.size() == 2 && word[0] == '-' && std::isalpha(static_cast<unsigned char>(word[1])) != 0;
  return isOption ? static_cast<char>(std::tolower(word[1])) : '\0';
}

void warnOfOption(const std::string &word) {
  tellUser("warning: option " + word + " not recognized\n");
}

Invocation readInvocation(std::span<const std::string> words) {
  Invocation invocation;
  hypatia::Options &options = invocation.options;
  auto word = words.begin();
  for (; word != words.end() && (*word == "--" || optionLetter(*word) != 0); ++word) {
    const char letter = optionLetter(*word);
    options.usesDegrees |= letter == 'd';
    options.echoes |= letter == 'e';
    options.logs |= letter == 'l';
    options.runsStartFile &= letter != 'i';
    if (letter == 'r' && word + 1 == words.end())
      invocation.problem = "option -r needs the name of a script";
    else if (letter == 'r')
      options.firstScript = *++word;
    else if (letter != 0 && std::string_view("cdeli").find(letter) == std::string_view::npos)
      warnOfOption(*word);
  }
  for (; word != words.end(); ++word)
    invocation.calculation += (invocation.calculation.empty() ? "" : " ") + *word;
  return invocation;
}

class HypatiaSession final : public Session {
public:
  HypatiaSession(const Script &script, Purpose purpose)
      : source(sourceOf(script.name, script.bytes)) {
    for (const Script::File &file : script.loaded)
      files.push_back(sourceOf(file.name, file.bytes));
    mainCode =
        calculator->rehearse(purpose == Purpose::Interpret ? sourceOf(script.name, "") : source,
                             files, purpose == Purpose::Compile);
    isInputTheProgram = script.name == "<stdin>" && purpose == Purpose::Interpret;
  }

  Machine &machine() override { return calculator->machine(); }
  const Value &code() override { return mainCode; }
  std::string prompt() override { return "? "; }
  std::vector<std::string> furtherNames() override { return calculator->elementNames(); }
  [[nodiscard]] bool hasOwnHelp() const override { return true; }
  [[nodiscard]] bool hasOwnKeys() const override { return true; }
  [[nodiscard]] bool isOver() const override {
    return options.calculatesOnly || calculator->hasQuit();
  }

  [[nodiscard]] std::vector<Script::File> namedFiles() const override {
    std::vector<Script::File> named;
    named.reserve(files.size());
    for (const Source &file : files)
      named.push_back({file->name(), std::string(file->text())});
    return named;
  }

  int run(std::span<const std::string> arguments) override {
    if (const std::string problem = applyCommandLine(arguments); !problem.empty()) {
      tellUser("error: " + problem + "\n");
      return SyntaxOrUsageError;
    }
    calculator->start(options);
    if (options.isInteractive && !isOver()) {
      calculator->greet();
      return Success;
    }
    calculator->run(source);
    if (isInputTheProgram && source->text().empty() && !isOver())
      calculator->run(sourceOf(source->name(), restOfInput()));
    if (options.calculatesOnly && calculator->hasFailed())
      tellUser("Command line calculation error\n");
    const int status = finishOutput(source->name());
    return calculator->hasFailed() ? RunTimeError : status;
  }

  Reply answer(const std::string &text) override {
    if (text.find_first_not_of(" \t\n") == text.npos)
      calculator->greet();
    calculator->run(sourceOf(TypedLineName, text));
    return calculator->hasQuit() ? Reply::Quit : Reply::Done;
  }

private:
  /// Returns what is wrong with it.
  std::string applyCommandLine(std::span<const std::string> arguments) {
    Invocation invocation = readInvocation(arguments);
    options = invocation.options;
    options.calculatesOnly = source->name() == "-e";
    if (!invocation.calculation.empty()) {
      if (!source->text().empty())
        return "unexpected argument '" + invocation.calculation +
               "'; a session takes only -c, -d, -e, -i, -l and -r";
      options.calculatesOnly = calculator->isCalculation(invocation.calculation);
      if (options.calculatesOnly)
        source = sourceOf("-e", invocation.calculation);
      else
        warnOfOption(invocation.calculation);
    }
    if (options.calculatesOnly && !options.firstScript.empty())
      return "a calculation and option -r cannot be used together";
    options.isInteractive = isInputTheProgram && source->text().empty() && isInputTerminal();
    options.sharesInput = isInputTheProgram && !options.calculatesOnly && !isInputTerminal();
    return invocation.problem;
  }

  std::unique_ptr<hypatia::Calculator> calculator = hypatia::makeCalculator();
  Source source;
  std::vector<Source> files;
  Value mainCode;
  hypatia::Options options;
  bool isInputTheProgram = false;
};

} // namespace

std::unique_ptr<Session> openHypatia(const Script &script, Purpose purpose) {
  return std::make_unique<HypatiaSession>(script, purpose);
}

} // namespace rpl
