#include "Compiler.h"
#include "rpl/Object/Program.h"
#include "rpl/Object/String.h"

namespace rpl::vc {

Frontend::Frontend(Machine &machine)
    : machine(machine), definitions(std::make_unique<Definitions>(machine)) {}

Frontend::~Frontend() = default;

Value Frontend::readFiles(std::span<const Source> files) {
  std::vector<const Block *> programs;
  for (const Source &file : files)
    programs.push_back(&definitions->add(parse(machine, file, false)));
  const auto codeOf = [&](size_t index, std::span<const Value> before) {
    return compile({machine, *definitions, files[index], true, unknownWords}, *programs[index],
                   before);
  };
  std::vector<Value> loaded;
  for (size_t index = 0; index + 1 < files.size(); ++index)
    loaded.push_back(Value::of(Program{{}, files[index], codeOf(index, {})}));
  return codeOf(files.size() - 1, loaded);
}

Value Frontend::readLine(const Source &line) {
  std::vector<ReadError> definedLater;
  const Block &program = definitions->add(parse(machine, line, true));
  return compile({machine, *definitions, line, false, definedLater}, program, {});
}

bool Frontend::isUnfinished(const Source &line) {
  try {
    parse(machine, line, true);
    return false;
  } catch (const ReadError &error) {
    return error.isUnfinished;
  }
}

Value Frontend::readArgument(const std::string &text) {
  Value constant;
  try {
    const Block items = parse(machine, std::make_shared<const SourceFile>("", text), false);
    if (items.size() == 1)
      constant = constantOf(items.front());
  } catch (const ReadError &) { // NOLINT(bugprone-empty-catch): then it is a string.
  }
  return constant.isDefined() ? constant : Value::of(String(text));
}

} // namespace rpl::vc
