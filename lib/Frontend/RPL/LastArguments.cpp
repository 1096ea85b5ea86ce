// Walks backwards from each LASTARG along every path, up to the first instruction with arguments.
#include "LastArguments.h"

#include "rpl/VM/Command.h"

#include <algorithm>

namespace rpl {
namespace {

bool takesArguments(const Instruction &instruction) {
  if (instruction.op == Op::Command)
    return instruction.value.asCommand().argumentCount() != 0;
  return instruction.op == Op::JumpIfFalse || instruction.op == Op::Bind ||
         instruction.op == Op::BeginCount || instruction.op == Op::Step;
}

bool mayRunPrograms(const Instruction &instruction) {
  if (instruction.op != Op::Command)
    return instruction.op == Op::Name || instruction.op == Op::Apply;
  const Command &command = instruction.value.asCommand();
  if (command.primitive != Primitive::None)
    return rpl::mayRunPrograms(command.primitive);
  return takesArguments(instruction) &&
         std::ranges::count(command.overloads, Effects::OnEverything, &Overload::effects) != 0;
}

/// For each instruction, those that can run, or fail, just before it.
std::vector<std::vector<uint32_t>> predecessorsIn(const Code &code) {
  std::vector<std::vector<uint32_t>> predecessors(code.instructions.size());
  for (uint32_t pc = 0; pc + 1 < code.instructions.size(); ++pc) {
    const Instruction &instruction = code.instructions[pc];
    const Op op = instruction.op;
    if (op != Op::Jump)
      predecessors[pc + 1].push_back(pc);
    if (op == Op::Jump || op == Op::JumpIfFalse || op == Op::Next || op == Op::Step)
      predecessors[instruction.number].push_back(pc);
    if (op == Op::BeginCount && instruction.region->counting.mayBeEmpty)
      predecessors[instruction.region->end].push_back(pc);
    if (const Handler *handler = code.handlerFor(pc);
        handler != nullptr && (takesArguments(instruction) || mayRunPrograms(instruction)))
      predecessors[handler->target].push_back(pc);
  }
  return predecessors;
}

} // namespace

bool recallsLastArguments(const Value &word) {
  return word.is(Kind::Command) && word.asCommand().name == "LASTARG";
}

ArgumentsSeen findArgumentsSeen(const Code &code, bool isCommandLine) {
  std::vector<uint32_t> pending;
  for (const Instruction &instruction : code.instructions)
    if (instruction.op == Op::Command && recallsLastArguments(instruction.value))
      pending.push_back(code.pcOf(&instruction));
  const bool mayNeverBeAsked = pending.empty();
  if (isCommandLine)
    pending.push_back(code.instructions.size() - 1);
  if (pending.empty())
    return {};

  ArgumentsSeen seen{std::vector<bool>(code.instructions.size())};
  const auto predecessors = predecessorsIn(code);
  while (!pending.empty()) {
    const uint32_t pc = pending.back();
    pending.pop_back();
    seen.reachesOtherPrograms |= pc == 0;
    for (const uint32_t before : predecessors[pc]) {
      if (seen.instructions[before])
        continue;
      seen.instructions[before] = true;
      seen.reachesOtherPrograms |= mayRunPrograms(code.instructions[before]);
      if (!takesArguments(code.instructions[before]))
        pending.push_back(before);
    }
  }
  // The arguments of a command are kept before the test that may choose a loop in its place.
  for (const Instruction &test : code.instructions)
    if (familyOf(primitiveOf(test)) == PrimitiveFamily::LoopTest &&
        seen.instructions[(&test)[1].number])
      seen.instructions[code.pcOf(&test) - test.value.asCommand().argumentCount()] = true;
  // Every program that is typed would otherwise be slow, for a LASTARG that may never come.
  seen.reachesOtherPrograms &= !isCommandLine;
  // So would every loop.
  for (const Region &region : code.regions)
    if (mayNeverBeAsked && region.isLoop())
      std::fill(seen.instructions.begin() + region.begin, seen.instructions.begin() + region.end,
                false);
  return seen;
}

} // namespace rpl
