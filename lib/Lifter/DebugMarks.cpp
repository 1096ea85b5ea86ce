#include "DebugMarks.h"

#include "rpl/Source/SourceFile.h"
#include "rpl/VM/Listing.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

constexpr size_t MaxLevels = 8;
constexpr size_t MaxValues = 40;

Position positionOf(const Code &code, uint32_t pc) {
  return code.source ? code.source->position(code.offsets[pc]) : Position();
}

} // namespace

void DebugMarks::beginActivation() {
  if (!job.request.marksStatements)
    return;
  Activation &frame = *cursor.frame;
  ir::SourceMap &map = job.unit.sourceMap;
  const Code &code = frame.bytecode();
  frame.copy = static_cast<int>(map.copies.size());
  ir::SourceMap::Copy &copy = map.copies.emplace_back();
  copy.name = code.name.empty() ? "program" : code.name;
  copy.file = code.source ? code.source->name() : "";
  copy.line = positionOf(code, 0).line;
  if (frame.caller == nullptr) {
    map.functions[cursor.make.function] = frame.copy;
  } else {
    copy.caller = frame.caller->copy;
    copy.call = frame.caller->statement;
  }
}

bool DebugMarks::beginsStatement(std::span<const FrameState> paths) const {
  if (!job.request.marksStatements || !isWord(cursor.instruction()))
    return false;
  const Activation &frame = *cursor.frame;
  const uint32_t line = positionOf(frame.bytecode(), frame.pc).line;
  return line != 0 && std::ranges::any_of(paths, [&](const FrameState &path) {
           return path.line != line || frame.statement == ir::SourceMap::None;
         });
}

void DebugMarks::markStatement() {
  Activation &frame = *cursor.frame;
  FrameState &state = cursor.state;
  const Position position = positionOf(frame.bytecode(), frame.pc);
  state.line = position.line;
  frame.statement = static_cast<int>(job.unit.sourceMap.statements.size());
  std::vector<Node *> operands = {cursor.make.integer(frame.statement)};
  std::vector<std::string> names;
  const auto show = [&](const std::string &name, Node *value) {
    if (value == nullptr || value->type == Kind::Undefined || name.starts_with('#') ||
        names.size() == MaxValues || std::ranges::find(names, name) != names.end())
      return;
    names.push_back(name);
    operands.push_back(value);
  };
  for (size_t number = 1; number <= std::min(state.stack.size(), MaxLevels); ++number)
    show("level" + std::to_string(number), state.level(number));
  for (const Scope &scope : std::views::reverse(state.scopes))
    if (!scope.isVisible)
      for (const Variable &local : scope.locals)
        show(job.pool.symbol(local.name).name, local.value);
  for (const Variable &held : state.cells)
    if (held.value != nullptr && held.value->type != Kind::Program)
      show(job.pool.symbol(held.name).name, held.value);
  // A block of the debugger's that declares nothing is dropped, and its breakpoint with it.
  if (names.empty())
    show("line", cursor.make.integer(position.line));
  job.unit.sourceMap.statements.push_back(
      {frame.copy, position.line, position.column, std::move(names)});
  cursor.emit(Opcode::Statement, std::move(operands));
}

void DebugMarks::resumeStatement() {
  const int statement = cursor.frame->statement;
  if (statement == ir::SourceMap::None)
    return;
  cursor.state.line = job.unit.sourceMap.statements[statement].line;
  cursor.emit(Opcode::Resume, {cursor.make.integer(statement)});
}

} // namespace rpl::lifting
