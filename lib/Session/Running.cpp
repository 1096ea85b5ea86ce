#include "Running.h"

namespace rpl {

std::vector<Source> sourcesOf(const Script &script) {
  std::vector<Source> sources;
  sources.reserve(script.loaded.size() + 1);
  for (const Script::File &file : script.loaded)
    sources.push_back(std::make_shared<const SourceFile>(file.name, file.bytes));
  sources.push_back(std::make_shared<const SourceFile>(script.name, script.bytes));
  return sources;
}

void runUntilStopped(Machine &machine, const Value &code) {
  try {
    machine.call(code);
  } catch (const Error &error) {
    if (error.code != ErrorCode::Aborted && error.code != ErrorCode::Killed &&
        error.code != ErrorCode::Quit)
      throw;
    machine.trace.clear();
    machine.untracedFrames = 0;
  }
}

} // namespace rpl
