// Runs a Program of a Calculon file, or evaluates an expression, and prints the result.
#include "Running.h"
#include "rpl/Commands/Calculon.h"
#include "rpl/Commands/Console.h"
#include "rpl/Frontend/Calculon.h"
#include "rpl/Object/Program.h"
#include "rpl/Report/Report.h"
#include "rpl/Session/Languages.h"
#include "rpl/VM/CodeBuilder.h"

namespace rpl {
namespace {

using calculon::Frontend;

/// Returns whether `work` succeeded. Otherwise it has reported the error, in `source` if of syntax.
template <typename Work>
bool attempt(Machine &machine, const SourceFile &source, Work work) {
  try {
    work();
    return true;
  } catch (const SyntaxError &error) {
    tellUser(renderErrors(source, error));
  } catch (const Error &error) {
    tellUser(describeError(machine, error, source.name()));
  }
  return false;
}

class CalculonSession final : public Session {
public:
  explicit CalculonSession(Source source) : source(std::move(source)) {
    calculon::addCommands(commands);
  }

  bool load(const Source &file) {
    return attempt(ownMachine, *file, [&] { frontend.readDefinitions(file); });
  }

  bool read(const std::string &entryName) {
    if (!Frontend::holdsDefinitions(source->text())) {
      if (!entryName.empty())
        return refuse("--entry is for a file of definitions, not for an expression");
      return attempt(ownMachine, *source, [&] { mainCode = frontend.readExpression(source); });
    }
    if (!load(source))
      return false;
    if (entryName.empty() && source->text().empty()) {
      mainCode = CodeBuilder(ownMachine.symbols, source, 0).finish();
      return true;
    }
    entry = entryName.empty() ? frontend.lastProgram() : frontend.find(entryName);
    if (entry == nullptr)
      return refuse(entryName.empty()
                        ? "there is no Program to run; --entry can name a Function"
                        : "there is no Program or Function named '" + entryName + "'");
    mainCode = entry->program.as<Program>().code;
    return true;
  }

  Machine &machine() override { return ownMachine; }
  const Value &code() override { return mainCode; }

  int run(std::span<const std::string> arguments) override {
    if (!checkCount(arguments.size()))
      return SyntaxOrUsageError;
    for (const std::string &argument : arguments) {
      const auto text = std::make_shared<const SourceFile>("<argument>", argument);
      if (!attempt(ownMachine, *text, [&] { ownMachine.stack.push(frontend.evaluate(text)); }))
        return SyntaxOrUsageError;
    }
    const bool succeeded = attempt(ownMachine, *source, [&] {
      ownMachine.call(mainCode);
      if (ownMachine.stack.depth() != 0)
        writeLine(calculon::toText(ownMachine.stack.pop()));
    });
    return succeeded ? finishOutput(source->name()) : RunTimeError;
  }

  bool isUnfinished(const std::string &text) override {
    return Frontend::isUnfinished(SourceFile("", text));
  }

  Reply answer(const std::string &text) override {
    const auto line = std::make_shared<const SourceFile>(std::string(TypedLineName), text);
    if (Frontend::holdsDefinitions(line->text()))
      load(line);
    else
      attempt(ownMachine, *line, [&] { writeLine(calculon::toText(frontend.evaluate(line))); });
    ownMachine.stack.drop(ownMachine.stack.depth());
    return Reply::Done;
  }

  std::vector<std::string> furtherNames() override { return frontend.definedNames(); }

private:
  [[nodiscard]] bool refuse(const std::string &message) const {
    tellUser(source->name() + ": error: " + message + "\n");
    return false;
  }

  [[nodiscard]] bool checkCount(size_t given) const {
    if (entry == nullptr)
      return given == 0 || refuse("an expression takes no arguments");
    if (given == entry->parameters.size())
      return true;
    const auto &program = entry->program.as<Program>();
    tellUser(render(*program.source, "error",
                    {program.offset,
                     calculon::wrongCountMessage(entry->name, entry->parameters.size(), given)}));
    return false;
  }

  Source source;
  CommandTable commands{calculon::TheDialect};
  Machine ownMachine{commands};
  Frontend frontend{ownMachine};
  const calculon::Definition *entry = nullptr;
  Value mainCode;
};

/// Null once it has reported that the bytes cannot be decoded.
Source decode(const std::string &name, std::string_view bytes) {
  // What is on the command line has no encoding of its own.
  if (name == "-e")
    return std::make_shared<const SourceFile>(name, bytes);
  const calculon::DecodedFile file = calculon::decodeFile(name, bytes);
  if (!file.problem)
    return file.source;
  tellUser(render(*file.source, "error", *file.problem));
  return nullptr;
}

} // namespace

std::unique_ptr<Session> openCalculon(const Script &script, Purpose /*purpose*/) {
  const Source program = decode(script.name, script.bytes);
  if (!program)
    return nullptr;
  auto session = std::make_unique<CalculonSession>(program);
  for (const Script::File &file : script.loaded)
    if (const Source source = decode(file.name, file.bytes); !source || !session->load(source))
      return nullptr;
  return session->read(script.entry) ? std::move(session) : nullptr;
}

} // namespace rpl
