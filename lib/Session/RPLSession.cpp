// Runs RPL in any of its dialects.
#include "EditableRPL.h"
#include "ForkedWorkers.h"
#include "PromptNotes.h"
#include "Running.h"
#include "rpl/CAS/Helper.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Commands/RPL.h"
#include "rpl/Debugger/ConsoleDebugger.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Object/String.h"
#include "rpl/Report/Report.h"
#include "rpl/Session/IncludedFiles.h"
#include "rpl/Session/Languages.h"
#include "rpl/VM/Listing.h"
#include "rpl/VM/Print.h"

#include <algorithm>
#include <charconv>

namespace rpl {
namespace {

/// The precision that the value of --real stands for.
std::optional<int> precisionNamed(std::string_view text) {
  constexpr std::string_view Prefix = "decimal:";
  if (text == "binary")
    return 0;
  if (!text.starts_with(Prefix))
    return std::nullopt;
  int digits = 0;
  const char *end = text.data() + text.size();
  if (std::from_chars(text.data() + Prefix.size(), end, digits).ptr != end || digits < 1 ||
      digits > NumberModel::MaxPrecision)
    return std::nullopt;
  return digits;
}

const CommandTable &filled(CommandTable &table) {
  addRPLCommands(table);
  return table;
}

// A calculator would have run the command, so the program now takes a path that was not meant.
void warnOfUnprovided(Machine &machine, const Error &error) {
  if (error.command == "DOERR" ||
      std::exchange(machine.symbols.intern(error.command).hasWarned, true))
    return;
  const std::string message =
      error.command + ": " + error.message + "; IFERR caught this, so the results may be wrong";
  std::vector<TracePoint> places = machine.trace;
  const Frame &catcher = machine.frameEnd[-1];
  places.push_back({catcher.code, catcher.code.as<Code>().pcOf(catcher.pc)});
  for (const TracePoint &place : places)
    if (const Code &code = place.code.as<Code>(); code.source)
      return tellUser(describePlace(*code.source, code.offsets[place.pc]) + ": " +
                      label("warning") + message + "\n");
  tellUser(label("warning") + message + "\n");
}

bool readsInputAsData(Machine &machine, const Value &code) {
  return std::ranges::any_of(reachableObjects(machine, code), [](const Value &object) {
    return (object.is(Kind::Command) && object.asCommand().readsInputAsData) ||
           (object.is(Kind::String) && object.as<String>().toUtf8() == "/dev/stdin");
  });
}

class RPLSession final : public Session {
public:
  /// The last of the sources is the program.
  RPLSession(const Dialect &dialect, std::span<const Source> sources, const Script &script,
             Purpose purpose)
      : source(sources.back()), files(sources, script, purpose), commands(dialect),
        ownMachine(filled(commands)), frontend(ownMachine),
        debugger(ownMachine,
                 {"HALT",
                  [this](const Source &line) {
                    return frontend.readSource(line, RPLFrontend::Form::CommandLine).code;
                  },
                  toSource, menuLine, withMenuKey,
                  [this] { return readsInputAsData(ownMachine, mainCode); }}) {
    frontend.keepsMentions = purpose == Purpose::Compile;
    ownMachine.onUnprovidedCaught = warnOfUnprovided;
    frontend.findFile = std::bind_front(&IncludedFiles::find, &files);
  }

  /// Reads the files to load and then the program, and reports what is wrong with them. False if
  /// they cannot run.
  bool read(std::span<const Source> loaded, Purpose purpose) {
    firstModes = listModes(ownMachine);
    if (!loaded.empty())
      frontend.claimNames(loaded, source);
    return std::ranges::all_of(loaded, [&](const Source &file) { return read(file, purpose); }) &&
           read(source, purpose);
  }

  Machine &machine() override { return ownMachine; }
  const Value &code() override { return mainCode; }

  int run(std::span<const std::string> arguments) override {
    // A shared library never comes here, and must not fork its host.
    ownMachine.workers = &workers;
    ownMachine.arguments.assign(arguments.begin(), arguments.end());
    try {
      for (const std::string &argument : arguments)
        ownMachine.stack.push(frontend.readArgument(argument));
      runUntilStopped(ownMachine, mainCode);
      refreshView(ownMachine);
      if (!ownMachine.exitStatus)
        printStack(ownMachine);
    } catch (const Error &error) {
      tellUser(describeError(ownMachine, error, source->name()));
      return RunTimeError;
    }
    const int status = finishOutput(source->name());
    return status == Success ? ownMachine.exitStatus.value_or(Success) : status;
  }

  bool isUnfinished(const std::string &text) override {
    return frontend.isUnfinished(SourceFile("", withMenuKey(ownMachine, text)).text());
  }

  Reply answer(const std::string &text) override {
    const auto line = std::make_shared<const SourceFile>(std::string(TypedLineName),
                                                         withMenuKey(ownMachine, text));
    files.forgetFiles();
    frontend.keepsMentions = true;
    try {
      const RPLFrontend::Reading reading =
          frontend.readSource(line, RPLFrontend::Form::CommandLine);
      runUntilStopped(ownMachine, reading.code);
      tellUser(noteOnLowerCase(ownMachine, reading.mentions.front().mentions));
    } catch (const SyntaxError &error) {
      tellUser(renderErrors(*line, error));
    } catch (const Error &error) {
      tellUser(describeError(ownMachine, error, TypedLineName));
    }
    endView(ownMachine);
    if (ownMachine.exitStatus)
      return Reply::Quit;
    showStack(ownMachine, toSource);
    tellUser(menuLine(ownMachine));
    return Reply::Done;
  }

  std::string prompt() override { return changedModes(ownMachine, firstModes) + "> "; }
  std::string modes() override { return listModes(ownMachine); }
  Spellings spellings() override { return asciiSpellings(); }
  std::string explainRefusal(std::string_view name) override {
    return rpl::explainRefusal(commands, name);
  }
  Editable *editable() override { return &editing; }
  [[nodiscard]] std::span<const FileMentions> mentions() const override { return allMentions; }

  [[nodiscard]] std::vector<Script::Included> includedFiles() const override {
    return files.found();
  }

private:
  bool read(const Source &file, Purpose purpose) {
    try {
      RPLFrontend::Reading reading =
          file == source ? frontend.readSource(file, RPLFrontend::Form::File) : frontend.load(file);
      mainCode = std::move(reading.code);
      if (std::string &name = mainCode.shared<Code>().name; name.empty())
        name = "main";
      if (purpose != Purpose::RunCompiled && !reading.suppliedClosers.empty())
        tellUser(renderRanges(*file, "warning", reading.suppliedClosers));
      if (purpose == Purpose::Compile) {
        tellUser(renderRanges(*file, "warning", reading.unprovidedCommands));
        std::ranges::move(reading.mentions, std::back_inserter(allMentions));
      }
      return true;
    } catch (const SyntaxError &error) {
      tellUser(renderErrors(*file, error));
      return false;
    }
  }

  Source source;
  IncludedFiles files;
  CommandTable commands;
  Machine ownMachine;
  RPLFrontend frontend;
  ConsoleDebugger debugger;
  ForkedWorkers workers{ownMachine};
  EditableRPL editing{ownMachine, frontend};
  Value mainCode;
  std::vector<FileMentions> allMentions;
  std::string firstModes;
};

} // namespace

std::unique_ptr<Session> openRPL(const Script &script, Purpose purpose) {
  std::vector<Source> sources = sourcesOf(script);
  auto session = std::make_unique<RPLSession>(*chooseDialect(script.dialect, sources), sources,
                                              script, purpose);
  sources.pop_back();
  if (!script.real.empty()) {
    const std::optional<int> precision = precisionNamed(script.real);
    if (!precision) {
      tellUser("error: --real takes binary, or decimal:N with N from 1 to " +
               std::to_string(NumberModel::MaxPrecision) + ", not '" + script.real + "'\n");
      return nullptr;
    }
    session->machine().arithmetic.model =
        session->machine().arithmetic.model.withPrecision(*precision);
  }
  if (Machine &machine = session->machine(); script.isExact) {
    if (!machine.dialect.hasExactMode()) {
      tellUser("error: --exact needs exact integers, which the dialect " +
               std::string(machine.dialect.name) + " lacks\n");
      return nullptr;
    }
    machine.hasStartedExact = true;
    machine.modes.systemFlags[flag::Approximate] = false;
    machine.updateExactness();
  }
  cas::suggestHelper(script.algebraHelper);
  if (script.restoreVariables)
    script.restoreVariables(session->machine());
  return session->read(sources, purpose) ? std::move(session) : nullptr;
}

} // namespace rpl
