#include "rpl/Lifter/WordSummary.h"

#include <algorithm>

namespace rpl {
namespace {

using ir::Opcode;

bool isBookkeeping(Opcode opcode) {
  constexpr std::array Bookkeeping = {
      Opcode::Is,          Opcode::Narrow,       Opcode::Identical,    Opcode::Not,
      Opcode::Guard,       Opcode::Branch,       Opcode::Result,       Opcode::Retain,
      Opcode::Release,     Opcode::IsBest,       Opcode::Likely,       Opcode::Exit,
      Opcode::StackHas,    Opcode::StackFits,    Opcode::MemoryFits,   Opcode::CallRoom,
      Opcode::MakeDecimal, Opcode::MakeExtended, Opcode::Uninterrupted};
  return std::ranges::count(Bookkeeping, opcode) != 0;
}

template <typename Item>
void addOnce(std::vector<Item> &items, const Item &item) {
  if (std::ranges::find(items, item) == items.end())
    items.push_back(item);
}

void widen(std::vector<StackTypes> &stacks, const StackTypes &stack) {
  const auto level = std::ranges::find_if(stacks, [&](const StackTypes &each) {
    return each.isWhole == stack.isWhole && each.types.size() == stack.types.size();
  });
  if (level == stacks.end())
    return stacks.push_back(stack);
  for (size_t index = 0; index < stack.types.size(); ++index)
    level->types[index] |= stack.types[index];
}

/// Null for what belongs to no word, such as the end of a program.
WordSummary *summaryFor(const LiftedUnit &unit, int origin, WordSummaries &summaries) {
  while (origin != ir::Place::NoOrigin && !unit.origins[origin].code.as<Code>().source)
    origin = unit.origins[origin].caller;
  if (origin == ir::Place::NoOrigin)
    return nullptr;
  const Code &code = unit.origins[origin].code.as<Code>();
  const uint32_t pc = unit.origins[origin].pc;
  return code.instructions[pc].op == Op::Return ? nullptr : &summaries[WordPlace::of(code, pc)];
}

/// Gives the summary for each origin.
std::vector<WordSummary *> addOrigins(const LiftedUnit &unit, WordSummaries &summaries) {
  std::vector<WordSummary *> byOrigin;
  // Of a word's instructions, only the last shows the stack after it.
  std::map<WordPlace, uint32_t> lastPcs;
  for (const Origin &origin : unit.origins)
    if (const Code &code = origin.code.as<Code>(); code.source && !origin.stacks.empty()) {
      uint32_t &last = lastPcs[WordPlace::of(code, origin.pc)];
      last = std::max(last, origin.pc);
    }
  for (int index = 0; index < std::ssize(unit.origins); ++index) {
    const Origin &origin = unit.origins[index];
    WordSummary *summary = byOrigin.emplace_back(summaryFor(unit, index, summaries));
    if (summary == nullptr)
      continue;
    summary->kinds |= origin.kinds;
    const Code &code = origin.code.as<Code>();
    if (!code.source)
      continue;
    if (summary->bindings.empty())
      summary->bindings = origin.bindings;
    if (origin.pc != 0 && origin.pc == lastPcs[WordPlace::of(code, origin.pc)])
      for (const StackTypes &stack : origin.stacks)
        widen(summary->stacks, stack);
  }
  return byOrigin;
}

} // namespace

WordPlace WordPlace::of(const Code &code, uint32_t pc) {
  return {code.source.get(), code.offsets[pc]};
}

std::string WordSummary::listOpcodes() const {
  for (const Opcode call : {Opcode::Command, Opcode::Overload, Opcode::Interpret})
    if (std::ranges::count(opcodes, call) != 0)
      return "calls the command in the runtime";
  std::string text;
  for (const Opcode opcode : opcodes)
    text.append(text.empty() ? "" : " ").append(ir::info(opcode).text);
  return text;
}

void summarizeWords(const LiftedUnit &unit, WordSummaries &summaries) {
  const std::vector<WordSummary *> byOrigin = addOrigins(unit, summaries);
  for (const Remark &remark : unit.remarks)
    if (const Code &code = remark.code.as<Code>(); code.source)
      addOnce(summaries[WordPlace::of(code, remark.pc)].remarks, remark.text);
  for (const auto &function : unit.module.functions)
    for (const ir::Block *block : function->blocks)
      for (const ir::Node *node : block->nodes) {
        const int origin = node->place.origin;
        WordSummary *summary = origin == ir::Place::NoOrigin ? nullptr : byOrigin[origin];
        if (summary == nullptr)
          continue;
        if (!isBookkeeping(node->opcode))
          addOnce(summary->opcodes, node->opcode);
        summary->bailsOut |= node->is(Opcode::Exit);
        summary->mayExit |= node->exit != nullptr;
      }
}

} // namespace rpl
