#include "rpl/Driver/CommandLine.h"
#include "rpl/Driver/Files.h"
#include "rpl/IO/Descriptor.h"
#include "rpl/LanguageServer/Server.h"
#include "rpl/Session/Session.h"

#include <poll.h>
#include <unistd.h>

using namespace rpl;

namespace {

bool isInputWaiting() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0 && (input.revents & POLLIN) != 0;
}

/// False at the end of the input.
bool readMore(lsp::MessageReader &reader) {
  std::array<char, 1 << 16> bytes{};
  const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
    io::awaitReady(STDIN_FILENO, POLLIN);
    return true;
  }
  if (count < 0)
    io::throwSystemError();
  reader.append({bytes.data(), static_cast<size_t>(count)});
  return count != 0;
}

int serve(const lsp::Settings &settings) {
  const std::unique_ptr<lsp::Server> server = lsp::makeServer(
      settings, [](const std::string &body) { io::writeAll(STDOUT_FILENO, lsp::framed(body)); });
  lsp::MessageReader reader;
  while (readMore(reader)) {
    while (const std::optional<std::string> body = reader.next()) {
      server->receive(*body);
      if (const std::optional<int> status = server->exitStatus())
        return *status;
    }
    if (!isInputWaiting())
      server->publishDiagnostics();
  }
  server->publishDiagnostics();
  throw std::runtime_error(reader.isEmpty() ? "the input has ended without exit"
                                            : "the input has ended within a message");
}

} // namespace

int main(int argc, char **argv) {
  lsp::Settings settings;
  std::vector<std::string> loadedPaths;
  bool usesStandardStreams = true;

  CommandLine commandLine("rpl-lsp",
                          "Usage: rpl-lsp [options]\n"
                          "A language server for RPL, which an editor starts. It runs no program.");
  commandLine.option("--dialect", "NAME", "One of RPL's; the default is rpl", settings.dialect);
  addLoadOption(commandLine, loadedPaths);
  commandLine.flag("--stdio", "Talk on standard input and output, as it always does",
                   usesStandardStreams);

  return commandLine.run(argc, argv, [&](std::span<const std::string> operands) {
    if (!operands.empty())
      throw ToolError("expected no file; see rpl-lsp --help");
    if (!settings.dialect.empty() && findDialect(settings.dialect) == nullptr)
      throw ToolError("'" + settings.dialect + "' is not a dialect of RPL");
    settings.loaded = filesToLoad(loadedPaths, "");
    for (const std::string &path : settings.loaded)
      if (access(path.c_str(), R_OK) != 0)
        throw ToolError("cannot read '" + path + "'");
    std::string problem;
    const int status = withRuntime("rpl-lsp", 0, [&]() -> int {
      try {
        return serve(settings);
      } catch (const std::runtime_error &error) {
        problem = error.what();
        return RunTimeError;
      }
    });
    if (!problem.empty())
      throw ToolError(problem, status);
    return status;
  });
}
