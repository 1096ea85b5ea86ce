// The entry points for libFuzzer. --reader=NAME picks the parser; fuzz.py runs each in turn.
#include "rpl/Commands/RPL.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/LanguageServer/Server.h"
#include "rpl/Object/String.h"
#include "rpl/Saving/HomeFormat.h"
#include "rpl/Session/Session.h"
#include "rpl/VM/Listing.h"
#include "rpl/VM/Print.h"

#include <nlohmann/json.hpp>

#include <cstdlib>
#include <deque>

namespace rpl {
namespace {

std::string_view chosenReader;

void require(bool holds) {
  if (!holds)
    std::abort();
}

/// Filling a table takes longer than reading an input, so each dialect's is kept.
const CommandTable &commandsOf(size_t choice) {
  static const std::deque<CommandTable> tables = [] {
    std::deque<CommandTable> made;
    for (const Dialect &dialect : allDialects())
      addRPLCommands(made.emplace_back(dialect));
    return made;
  }();
  return tables[choice % tables.size()];
}

void readRPL(const std::string &bytes) {
  Machine machine(commandsOf(bytes.size()));
  RPLFrontend frontend(machine);
  const auto source = std::make_shared<const SourceFile>("input", bytes);
  try {
    const Value code = frontend.readSource(source, RPLFrontend::Form::File).code;
    for (const Value &object : reachableObjects(machine, code))
      require(
          !(object.is(Kind::Code) ? listing(object.as<Code>()) : toSource(object, {})).empty() ||
          object.is(Kind::Name));
  } catch (const SyntaxError &error) {
    require(error.offset <= source->text().size() && !renderErrors(*source, error).empty());
  } catch (const Error &error) {
    require(!error.message.empty());
  }
}

void readIR(const std::string &text) {
  const auto parsed = ir::parse(text);
  if (const auto *error = std::get_if<ir::ParseError>(&parsed))
    require(error->offset <= text.size());
  else if (const auto &module = std::get<ir::Module>(parsed); !ir::verify(module))
    require(std::holds_alternative<ir::Module>(ir::parse(ir::print(module))));
}

void readVariables(const std::string &bytes) {
  Environment environment(commandsOf(0));
  std::string written;
  try {
    written = writeHome(environment, readHome(environment, bytes).home);
  } catch (const SyntaxError &) {
    return;
  }
  require(writeHome(environment, readHome(environment, written).home) == written);
}

/// A command that takes the input as a string gives one object or an error, and runs nothing.
void readAsData(std::string_view command, const std::string &bytes) {
  Machine machine(commandsOf(bytes.size()));
  const RPLFrontend frontend(machine);
  const AngleMode angleMode = machine.modes.angle;
  machine.stack.push(Value::of(String(bytes)));
  try {
    machine.execute(machine.commands.get(command));
    require(!toSource(machine.stack.level(1), machine.modes).empty());
  } catch (const Error &error) {
    require(!error.message.empty());
  }
  require(machine.stack.depth() == 1 && machine.globals.names().empty() &&
          machine.modes.angle == angleMode);
}

/// The language server's every reply is JSON.
void readMessages(const std::string &bytes) {
  const auto server =
      lsp::makeServer({}, [](const std::string &body) { require(nlohmann::json::accept(body)); });
  server->receive(R"({"id": 0, "method": "initialize"})");
  server->receive(
      R"({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "a", "text": "« → x « x DUP » » 'F' STO F"}}})");
  try {
    lsp::MessageReader reader;
    reader.append(bytes);
    while (const std::optional<std::string> body = reader.next())
      server->receive(*body);
  } catch (const std::runtime_error &) { // NOLINT(bugprone-empty-catch): rpl-lsp ends on this.
  }
  server->receive(bytes);
  server->publishDiagnostics();
}

/// No text makes a request fail. This covers the parser's recovery, and the checker too.
void readDocument(const std::string &bytes) {
  using Json = nlohmann::json;
  static const auto server = [] {
    auto made = lsp::makeServer({}, [](const std::string &body) {
      const Json reply = Json::parse(body);
      require(!reply.contains("error") && reply.value("method", "") != "window/showMessage");
    });
    made->receive(R"({"id": 0, "method": "initialize"})");
    return made;
  }();
  const auto send = [](const Json &message) {
    server->receive(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  };
  send({{"method", "textDocument/didOpen"},
        {"params", {{"textDocument", {{"uri", "a"}, {"text", bytes}}}}}});
  server->publishDiagnostics();
  constexpr std::array Methods = {"hover", "completion", "definition", "references",
                                  "documentSymbol"};
  const size_t choice = std::hash<std::string>()(bytes);
  // At the start of a line, completion would spend its time on listing every command.
  const Json position = {{"line", (choice >> 8) % (std::ranges::count(bytes, '\n') + 1)},
                         {"character", 1 + (choice >> 24) % 40}};
  send({{"id", 1},
        {"method", std::string("textDocument/") + Methods[choice % Methods.size()]},
        {"params", {{"textDocument", {{"uri", "a"}}}, {"position", position}}}});
}

void read(const std::string &bytes) {
  if (chosenReader == "messages")
    return readMessages(bytes);
  if (chosenReader == "document")
    return readDocument(bytes);
  if (chosenReader == "literal")
    return readAsData("PARSE", bytes);
  if (chosenReader == "csv")
    return readAsData("CSV→", bytes);
  if (chosenReader == "rpl")
    return readRPL(bytes);
  if (chosenReader == "algebraic")
    return readRPL("'" + bytes + "'");
  if (chosenReader == "ir")
    return readIR(bytes);
  if (chosenReader == "variables")
    return readVariables(bytes);
  Script script;
  script.name = "input";
  script.bytes = bytes;
  script.dialect = chosenReader;
  withSession(script, Purpose::Compile, [](Session &session) {
    require(!listing(session.code().as<Code>()).empty());
    return Success;
  });
}

} // namespace
} // namespace rpl

// NOLINTBEGIN(readability-identifier-naming,readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int *count, char ***words) {
  constexpr std::string_view Option = "--reader=";
  for (const std::string_view word : std::span(*words, *count))
    if (word.starts_with(Option))
      rpl::chosenReader = word.substr(Option.size());
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *bytes, size_t size) {
  rpl::read({bytes, size});
  return 0;
}
// NOLINTEND(readability-identifier-naming,readability-non-const-parameter)
