// The Language Server Protocol for RPL, on the parser and the checker that rplc has. It runs no
// program.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace rpl::lsp {

struct Settings {
  /// Empty to choose by each file's header.
  std::string dialect;
  /// The files that --load names, read afresh for each analysis.
  std::vector<std::string> loaded;
};

/// Splits a stream into the bodies of its messages.
class MessageReader {
public:
  void append(std::string_view bytes) { buffer += bytes; }
  /// Nothing until a whole one has come. Throws std::runtime_error for a header that makes no
  /// sense, after which no message can be found.
  std::optional<std::string> next();
  [[nodiscard]] bool isEmpty() const { return buffer.empty(); }

private:
  std::string buffer;
};

/// With its header.
std::string framed(std::string_view body);

class Server {
public:
  using Sender = std::function<void(const std::string &body)>;

  virtual ~Server() = default;
  virtual void receive(std::string_view body) = 0;
  /// For when no message is waiting, so that a burst of changes is analysed once.
  virtual void publishDiagnostics() = 0;
  /// Set once the client has said `exit`.
  [[nodiscard]] virtual std::optional<int> exitStatus() const = 0;
};

std::unique_ptr<Server> makeServer(Settings settings, Server::Sender send);

} // namespace rpl::lsp
