// JSON-RPC, and the protocol's forms for what Queries.h gives.
#include "Queries.h"
#include "rpl/Report/Speller.h"

#include <nlohmann/json.hpp>

namespace rpl::lsp {
namespace {

using Json = nlohmann::json;

enum class Fault : int16_t {
  NotJson = -32700,
  InvalidRequest = -32600,
  UnknownMethod = -32601,
  InvalidParameters = -32602,
  Internal = -32603,
  NotInitialized = -32002,
};

struct RequestError : std::runtime_error {
  RequestError(Fault fault, const std::string &message)
      : std::runtime_error(message), fault(fault) {}
  Fault fault;
};

/// Null where there is none, as for a member that is null.
const Json &memberOf(const Json &object, const char *key) {
  static const Json missing;
  return object.is_object() && object.contains(key) ? object.at(key) : missing;
}

const std::string &textOf(const Json &value) { return value.get_ref<const std::string &>(); }

Json rangeOf(const Location &location) {
  const auto position = [&](uint32_t offset) -> Json {
    const auto [line, character] = positionOf(*location.file, offset);
    return {{"line", line}, {"character", character}};
  };
  return {{"start", position(location.begin)}, {"end", position(location.end)}};
}

/// The protocol's CompletionItemKind, by Sort.
constexpr std::array CompletionKinds = {3, 14, 3, 6, 24};
constexpr int FunctionSymbol = 12;
constexpr int VariableSymbol = 13;

class JsonServer final : public Server {
public:
  JsonServer(Settings settings, Sender sender)
      : workspace(std::move(settings)), sender(std::move(sender)) {}

  void receive(std::string_view body) override {
    const Json message = Json::parse(body, nullptr, /*allow_exceptions=*/false);
    if (message.is_discarded())
      return sendFault(nullptr, Fault::NotJson, "the message is not JSON");
    const Json &id = memberOf(message, "id");
    const Json &method = memberOf(message, "method");
    const bool isRequest = id.is_number() || id.is_string();
    if (method.is_null() && (message.contains("result") || message.contains("error")))
      return;
    if (!method.is_string() || (!isRequest && !id.is_null()))
      return sendFault(isRequest ? id : nullptr, Fault::InvalidRequest, "this is not a request");
    const auto fail = [&](Fault fault, const std::string &problem) {
      if (isRequest)
        return sendFault(id, fault, problem);
      send({{"method", "window/showMessage"},
            {"params", {{"type", 1}, {"message", textOf(method) + ": " + problem}}}});
    };
    try {
      if (isRequest)
        send({{"id", id}, {"result", answer(textOf(method), memberOf(message, "params"))}});
      else
        notice(textOf(method), memberOf(message, "params"));
    } catch (const RequestError &error) {
      fail(error.fault, error.what());
    } catch (const Json::exception &error) {
      fail(Fault::InvalidParameters, error.what());
    } catch (const std::exception &error) {
      fail(Fault::Internal, error.what());
    }
  }

  void publishDiagnostics() override {
    if (phase != Phase::Running || !std::exchange(hasChanged, false))
      return;
    for (const auto &[uri, document] : workspace.documents()) {
      const std::shared_ptr<Analysis> analysis = workspace.analysisOf(document);
      Published &last = published[uri];
      if (std::exchange(last.analysis, analysis).lock() == analysis)
        continue;
      Json diagnostics = Json::array();
      for (const Problem &problem : problemsIn(*analysis, document))
        diagnostics.push_back({{"range", rangeOf(problem.location)},
                               {"severity", problem.isError ? 1 : 2},
                               {"source", "rpl"},
                               {"message", problem.message}});
      sendDiagnostics(uri, std::move(diagnostics), last.version);
    }
  }

  [[nodiscard]] std::optional<int> exitStatus() const override { return status; }

private:
  enum class Phase : uint8_t { Starting, Running, ShutDown };
  struct Published {
    std::weak_ptr<Analysis> analysis;
    std::optional<int64_t> version;
  };

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    sender(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void sendFault(const Json &id, Fault fault, const std::string &problem) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(fault)}, {"message", problem}}}});
  }

  void sendDiagnostics(const std::string &uri, Json diagnostics, std::optional<int64_t> version) {
    Json parameters = {{"uri", uri}};
    parameters["diagnostics"] = std::move(diagnostics);
    if (version)
      parameters["version"] = *version;
    send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(parameters)}});
  }

  void notice(const std::string &method, const Json &parameters) {
    if (method == "exit")
      status = phase == Phase::ShutDown ? 0 : 1;
    if (phase != Phase::Running)
      return;
    hasChanged = true;
    const Json &document = memberOf(parameters, "textDocument");
    if (method == "textDocument/didOpen") {
      setText(document, document.at("text"));
    } else if (method == "textDocument/didChange") {
      for (const Json &change : parameters.at("contentChanges")) {
        if (!memberOf(change, "range").is_null())
          throw RequestError(Fault::InvalidParameters, "this server takes whole texts only");
        setText(document, change.at("text"));
      }
    } else if (method == "textDocument/didClose") {
      const std::string &uri = textOf(document.at("uri"));
      workspace.close(uri);
      published.erase(uri);
      sendDiagnostics(uri, Json::array(), std::nullopt);
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      workspace.forgetAnalyses();
    }
  }

  void setText(const Json &document, const Json &text) {
    const std::string &uri = textOf(document.at("uri"));
    workspace.setText(uri, textOf(text));
    if (const Json &version = memberOf(document, "version"); version.is_number_integer())
      published[uri].version = version.get<int64_t>();
  }

  Json answer(const std::string &method, const Json &parameters) {
    if (phase == Phase::Starting && method == "initialize")
      return initialize(parameters);
    if (phase == Phase::Starting)
      throw RequestError(Fault::NotInitialized, "the first request must be initialize");
    if (phase == Phase::ShutDown || method == "initialize")
      throw RequestError(Fault::InvalidRequest, "it is too late for " + method);
    if (method == "shutdown") {
      phase = Phase::ShutDown;
      return nullptr;
    }
    if (method == "workspace/symbol")
      return workspaceSymbols(upperCase(textOf(parameters.at("query"))));
    using Query = Json (JsonServer::*)(const File &, const Json &);
    static const std::map<std::string, Query> queries = {
        {"textDocument/hover", &JsonServer::hover},
        {"textDocument/completion", &JsonServer::completion},
        {"textDocument/definition", &JsonServer::definition},
        {"textDocument/references", &JsonServer::references},
        {"textDocument/documentSymbol", &JsonServer::documentSymbols}};
    const auto query = queries.find(method);
    if (query == queries.end())
      throw RequestError(Fault::UnknownMethod, "this server has no " + method);
    const auto document =
        workspace.documents().find(textOf(parameters.at("textDocument").at("uri")));
    if (document == workspace.documents().end())
      throw RequestError(Fault::InvalidParameters, "this document is not open");
    return (this->*query->second)(document->second, parameters);
  }

  Json initialize(const Json &parameters) {
    if (const Json &folders = memberOf(parameters, "workspaceFolders"); folders.is_array())
      for (const Json &folder : folders)
        workspace.addFolder(pathOfUri(textOf(folder.at("uri"))));
    if (const Json &root = memberOf(parameters, "rootUri"); root.is_string())
      workspace.addFolder(pathOfUri(textOf(root)));
    phase = Phase::Running;
    return Json::parse(R"({
      "serverInfo": {"name": "rpl-lsp"},
      "capabilities": {
        "textDocumentSync": {"openClose": true, "change": 1, "save": true},
        "completionProvider": {"triggerCharacters": ["\\", ">", "→"]},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true
      }})");
  }

  static uint32_t cursorIn(const File &document, const Json &parameters) {
    const auto number = [&](const char *key) {
      const Json &value = parameters.at("position").at(key);
      if (!value.is_number_unsigned())
        throw RequestError(Fault::InvalidParameters, "a position is two whole numbers from 0 up");
      return static_cast<uint32_t>(std::min<uint64_t>(value.get<uint64_t>(), UINT32_MAX));
    };
    return offsetOf(*document, {number("line"), number("character")});
  }

  Json hover(const File &document, const Json &parameters) {
    const std::optional<Hover> found =
        hoverAt(*workspace.analysisOf(document), document, cursorIn(document, parameters));
    if (!found)
      return nullptr;
    return {{"range", rangeOf(found->location)},
            {"contents", {{"kind", "plaintext"}, {"value", found->text}}}};
  }

  Json completion(const File &document, const Json &parameters) {
    constexpr size_t FirstRank = 100'000;
    const std::shared_ptr<Analysis> analysis = workspace.analysisOf(document);
    const Suggestions found = completionsAt(*analysis, document, cursorIn(document, parameters));
    const Json range = rangeOf(found.location);
    Json items = Json::array();
    for (const Suggestion &each : found.items)
      items.push_back({{"label", each.name},
                       {"kind", CompletionKinds[static_cast<size_t>(each.sort)]},
                       {"detail", each.detail},
                       {"documentation", each.help},
                       {"filterText", each.spelling},
                       {"sortText", std::to_string(FirstRank + items.size())},
                       {"textEdit", {{"range", range}, {"newText", each.name}}}});
    // A client's own filter knows nothing of spellings, so it is to ask again at each key.
    return {{"isIncomplete", true}, {"items", std::move(items)}};
  }

  Json listOf(const std::vector<Location> &locations) {
    std::map<File, std::string> uris;
    Json list = Json::array();
    for (const Location &each : locations) {
      std::string &uri = uris[each.file];
      uri = uri.empty() ? workspace.uriOf(each.file) : uri;
      list.push_back({{"uri", uri}, {"range", rangeOf(each)}});
    }
    return list;
  }

  Json definition(const File &document, const Json &parameters) {
    return listOf(definitionsAt(workspace, document, cursorIn(document, parameters)));
  }

  Json references(const File &document, const Json &parameters) {
    const Json &wanted = memberOf(memberOf(parameters, "context"), "includeDeclaration");
    return listOf(referencesAt(workspace, document, cursorIn(document, parameters),
                               !wanted.is_boolean() || wanted.get<bool>()));
  }

  void addSymbols(Json &list, const FileMentions &file, const std::string &upperCasePart) {
    const std::string uri = workspace.uriOf(file.source);
    for (const NamedPlace &each : symbolsIn(file))
      if (upperCase(each.name).find(upperCasePart) != std::string::npos)
        list.push_back({{"name", each.name},
                        {"kind", each.sort == Sort::Program ? FunctionSymbol : VariableSymbol},
                        {"location", {{"uri", uri}, {"range", rangeOf(each.location)}}}});
  }

  Json documentSymbols(const File &document, const Json & /*parameters*/) {
    Json list = Json::array();
    addSymbols(list, *workspace.analysisOf(document)->find(*document), "");
    return list;
  }

  Json workspaceSymbols(const std::string &upperCasePart) {
    Json list = Json::array();
    std::set<std::string> seen;
    for (const auto &[uri, document] : workspace.documents()) {
      const std::shared_ptr<Analysis> analysis = workspace.analysisOf(document);
      for (const FileMentions &file : analysis->files)
        if (seen.insert(identityOf(file.source->name())).second)
          addSymbols(list, file, upperCasePart);
    }
    return list;
  }

  Workspace workspace;
  Sender sender;
  Phase phase = Phase::Starting;
  std::optional<int> status;
  std::map<std::string, Published> published;
  bool hasChanged = false;
};

} // namespace

std::unique_ptr<Server> makeServer(Settings settings, Server::Sender send) {
  return std::make_unique<JsonServer>(std::move(settings), std::move(send));
}

} // namespace rpl::lsp
