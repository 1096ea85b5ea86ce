// Marks where each line of the source begins to run, for a debugger. A line may leave no other
// instruction, and the mark keeps the values that are in scope there from being optimised away.
#include "Lifter.h"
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

void Lifter::noteCopy() {
  if (!request.marksStatements)
    return;
  ir::SourceMap &map = unit.sourceMap;
  const Code &code = current->bytecode();
  current->copy = static_cast<int>(map.copies.size());
  ir::SourceMap::Copy &copy = map.copies.emplace_back();
  copy.name = code.name.empty() ? "program" : code.name;
  copy.file = code.source ? code.source->name() : "";
  copy.line = positionOf(code, 0).line;
  if (current->caller == nullptr) {
    map.functions[make.function] = current->copy;
  } else {
    copy.caller = current->caller->copy;
    copy.call = current->caller->statement;
  }
}

bool Lifter::beginsStatement(std::span<const State> paths) const {
  if (!request.marksStatements || !isWord(current->instruction()))
    return false;
  const uint32_t line = positionOf(current->bytecode(), current->pc).line;
  return line != 0 && std::ranges::any_of(paths, [&](const State &path) {
           return path.line != line || current->statement == ir::SourceMap::None;
         });
}

void Lifter::markStatement() {
  const Position position = positionOf(current->bytecode(), current->pc);
  state.line = position.line;
  current->statement = static_cast<int>(unit.sourceMap.statements.size());
  std::vector<Node *> operands = {make.integer(current->statement)};
  std::vector<std::string> names;
  const auto show = [&](const std::string &name, Node *value) {
    if (value == nullptr || value->type == Kind::Undefined || name.starts_with('#') ||
        names.size() == MaxValues || std::ranges::find(names, name) != names.end())
      return;
    names.push_back(name);
    operands.push_back(value);
  };
  const auto nameOf = [&](const Variable &held) {
    return knowledge.links[held.link].asName().name;
  };
  for (size_t number = 1; number <= std::min(state.stack.size(), MaxLevels); ++number)
    show("level" + std::to_string(number), level(number));
  for (const Scope &scope : std::views::reverse(state.scopes))
    if (!scope.isVisible)
      for (const Variable &local : scope.locals)
        show(nameOf(local), local.value);
  for (const Variable &held : state.cells)
    if (held.value != nullptr && held.value->type != Kind::Program)
      show(nameOf(held), held.value);
  // A block of the debugger's that declares nothing is dropped, and its breakpoint with it.
  if (names.empty())
    show("line", make.integer(position.line));
  unit.sourceMap.statements.push_back(
      {current->copy, position.line, position.column, std::move(names)});
  emit(Opcode::Statement, std::move(operands));
}

void Lifter::resumeStatement() {
  if (current->statement == ir::SourceMap::None)
    return;
  state.line = unit.sourceMap.statements[current->statement].line;
  emit(Opcode::Resume, {make.integer(current->statement)});
}

} // namespace rpl::lifting
