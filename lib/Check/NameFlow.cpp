#include "NameFlow.h"

namespace rpl::checking {
namespace {

/// How many instructions are looked at on either side.
constexpr uint32_t Window = 64;

struct Effect {
  size_t takes = 0;
  size_t leaves = 0;
  /// It pushes a literal or a variable's contents, as for an argument.
  bool givesValue = false;
};

bool endsRun(const Instruction &instruction) {
  return instruction.op == Op::Entry || instruction.op == Op::Jump ||
         instruction.op == Op::Return || instruction.op == Op::Next;
}

/// Nothing if it is not known.
std::optional<Effect> effectOf(const Survey &survey, const Instruction &instruction) {
  switch (instruction.op) {
  case Op::Push:
  case Op::Local:
    return Effect{0, 1, true};
  case Op::Name: {
    const NameUse use = survey.useOf(*instruction.symbol);
    if (use.runnable.isDefined() || instruction.symbol->fallback != nullptr)
      return std::nullopt;
    return Effect{0, 1, use.stores != 0 || use.isLocal};
  }
  case Op::Bind:
    return Effect{instruction.number, 0};
  case Op::OpenScope:
  case Op::CloseScope:
    return Effect{};
  case Op::Command:
    break;
  default:
    return std::nullopt;
  }
  const Command &command = instruction.value.asCommand();
  if (command.onlyObserves)
    return Effect{};
  const std::optional<size_t> results = command.usualResultCount();
  if (!results || !command.hasFixedArgumentCount() || mayRunPrograms(command.primitive) ||
      familyOf(command.primitive) == PrimitiveFamily::CountedShuffle)
    return std::nullopt;
  return Effect{command.argumentCount(), *results};
}

/// For each object that the run of words before `pc` leaves, whether it was given as a value.
std::vector<bool> stackBefore(const Survey &survey, const Code &code, uint32_t pc) {
  std::vector<bool> stack;
  for (uint32_t each = pc - std::min(pc, Window); each < pc; ++each) {
    const Effect effect = effectOf(survey, code.instructions[each]).value_or(Effect{stack.size()});
    stack.resize(stack.size() - std::min(stack.size(), effect.takes));
    stack.insert(stack.end(), effect.leaves, effect.givesValue);
  }
  return stack;
}

} // namespace

NameFlow flowOf(const Survey &survey, const Code &code, uint32_t pc) {
  const std::vector<bool> before = stackBefore(survey, code, pc);
  size_t height = before.size() + 1;
  // The objects below this height are never touched.
  size_t untouched = height;
  bool endsPlainly = true;
  for (uint32_t each = pc + 1; each < pc + Window && !endsRun(code.instructions[each]); ++each) {
    const std::optional<Effect> effect = effectOf(survey, code.instructions[each]);
    endsPlainly = effect.has_value();
    if (!effect)
      break;
    if (effect->takes > height)
      return untouched > before.size() ? NameFlow::Unknown : NameFlow::Operand;
    untouched = std::min(untouched, height - effect->takes);
    height += effect->leaves - effect->takes;
  }

  const bool isTaken = untouched <= before.size();
  const size_t leftOver = std::min(untouched, before.size());
  if (leftOver != 0 && before[leftOver - 1])
    return endsPlainly ? NameFlow::Stranded : NameFlow::Unknown;
  if (isTaken)
    return NameFlow::Operand;
  // A branch or a list of results may well give a name as a token.
  const Op previous = code.instructions[pc - 1].op;
  const bool isToken = previous == Op::JumpIfFalse || previous == Op::Jump || leftOver != 0 ||
                       code.instructions[pc + 1].op == Op::Name;
  return endsPlainly && !isToken ? NameFlow::Stranded : NameFlow::Unknown;
}

} // namespace rpl::checking
