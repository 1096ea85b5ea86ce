// Runs VC. Nothing is printed but what = and ! print.
#include "Running.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/VC.h"
#include "rpl/Debugger/ConsoleDebugger.h"
#include "rpl/Frontend/VC.h"
#include "rpl/Report/Report.h"
#include "rpl/Session/Languages.h"
#include "rpl/VM/Code.h"

namespace rpl {
namespace {

class VCSession final : public Session {
public:
  explicit VCSession(std::string name) : name(std::move(name)) { vc::addCommands(commands); }

  bool read(std::span<const Source> sources, Purpose purpose) {
    try {
      mainCode = frontend.readFiles(sources);
    } catch (const vc::ReadError &error) {
      tellUser(renderErrors(*error.source, error));
      return false;
    }
    mainCode.shared<Code>().name = "main";
    if (purpose == Purpose::Compile)
      for (const vc::ReadError &word : frontend.unknownWords)
        tellUser(render(*word.source, "warning", word));
    return true;
  }

  Machine &machine() override { return ownMachine; }
  const Value &code() override { return mainCode; }

  int run(std::span<const std::string> arguments) override {
    for (const std::string &argument : arguments)
      ownMachine.stack.push(frontend.readArgument(argument));
    return runAndReport(mainCode, name) ? finishOutput(name) : RunTimeError;
  }

  bool isUnfinished(const std::string &text) override {
    return frontend.isUnfinished(std::make_shared<const SourceFile>("", text));
  }

  Reply answer(const std::string &text) override {
    try {
      runAndReport(
          frontend.readLine(std::make_shared<const SourceFile>(std::string(TypedLineName), text)),
          TypedLineName);
    } catch (const vc::ReadError &error) {
      tellUser(renderErrors(*error.source, error));
    }
    showStack(ownMachine, vc::toText);
    return Reply::Done;
  }

private:
  bool runAndReport(const Value &code, std::string_view place) {
    try {
      runUntilStopped(ownMachine, code);
      return true;
    } catch (const Error &error) {
      tellUser(describeError(ownMachine, error, place));
      return false;
    }
  }

  std::string name;
  CommandTable commands{vc::TheDialect};
  Machine ownMachine{commands};
  vc::Frontend frontend{ownMachine};
  ConsoleDebugger debugger{
      ownMachine,
      {"stop", [this](const Source &line) { return frontend.readLine(line); }, vc::toText}};
  Value mainCode;
};

} // namespace

std::unique_ptr<Session> openVC(const Script &script, Purpose purpose) {
  auto session = std::make_unique<VCSession>(script.name);
  return session->read(sourcesOf(script), purpose) ? std::move(session) : nullptr;
}

} // namespace rpl
