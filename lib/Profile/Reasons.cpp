#include "Reasons.h"

#include "rpl/VM/Listing.h"

#include <algorithm>

namespace rpl {
namespace {

/// Fewer side exits than this do not explain any time.
constexpr uint64_t ManyExits = 1000;

bool isInOmittedRegion(const Profile &profile, Profile::Point point) {
  return std::ranges::any_of(point.code->regions, [&](const Region &region) {
    return region.contains(point.pc) && profile.omissions.contains(&region);
  });
}

std::string whyInterpreted(const WordCost &cost, const Profile &profile,
                           const ProfileSetting &setting) {
  if (setting.isJitOff)
    return "the JIT is off";
  const auto exits = profile.exits.find(WordPlace::of(*cost.point.code, cost.point.pc));
  if (exits != profile.exits.end() && exits->second >= ManyExits)
    return "compiled code has left here " + std::to_string(exits->second) + " times";
  if (isInOmittedRegion(profile, cost.point))
    return "its program or loop is too large to compile";
  return cost.mainTier() == Tier::Interpreted ? "ran before it was compiled"
                                              : "called by the interpreter";
}

std::string whatItBecame(const WordCost &cost, const WordSummary &summary) {
  constexpr std::string_view Generic = "stays generic";
  for (const std::string &remark : summary.remarks)
    if (const size_t start = remark.find(Generic); start != remark.npos)
      return remark.substr(start);
  std::string opcodes = summary.listOpcodes();
  if (cost.mainTier() == Tier::Runtime)
    return opcodes.empty() ? "makes or frees objects" : opcodes;
  return opcodes;
}

bool computes(const Command &command) {
  const PrimitiveFamily family = familyOf(command.primitive);
  return command.mapsOverLists || family == PrimitiveFamily::Arithmetic ||
         (family == PrimitiveFamily::Variable && command.primitive != Primitive::Store &&
          command.primitive != Primitive::StoreLocal && command.primitive != Primitive::Recall);
}

/// The sort of object that makes it slow, if one does.
Reason slowOperands(const Instruction &instruction, const WordSummary &summary,
                    const ProfileSetting &setting) {
  const Command *command = instruction.op == Op::Command ? &instruction.value.asCommand() : nullptr;
  const KindSet kinds = summary.kinds | instruction.resultKinds;
  const auto isOn = [&](KindSet sort) {
    return command != nullptr && computes(*command) && kinds.overlaps(sort);
  };
  if (command != nullptr && !command->speedHint.empty() &&
      (summary.kinds.overlaps(command->slowKinds) || summary.kinds.within(kinds::RealNumber)))
    return {"", std::string(command->speedHint), std::string(command->name)};
  if (command != nullptr && command->needsAlgebraSystem)
    return {"waits for the computer algebra"};
  const bool hasDecimalOpcode = std::ranges::any_of(summary.opcodes, [](ir::Opcode opcode) {
    return ir::info(opcode).operands.find('d') != std::string_view::npos;
  });
  if (setting.model.isDecimal() &&
      (hasDecimalOpcode || isOn(kinds::Decimal | Kind::DecimalComplex | Kind::BoxedArray)))
    return {"decimal reals",
            setting.mayChooseReals
                ? "--real=binary is much faster, though the last digits may differ"
                : "without SETPREC the reals are binary, which is much faster",
            "decimal arithmetic"};
  if (isOn(kinds::Fraction))
    return {"fractions", "a real operand, such as 1. for 1, keeps a result from being exact",
            "arithmetic on fractions"};
  if (isOn(Kind::Algebraic))
    return {"formulas", "an undefined name makes each result a formula; rplc --check finds slips",
            "building formulas"};
  return {isOn(Kind::BigInt) ? "big integers" : isOn(Kind::Unit) ? "units" : ""};
}

} // namespace

Tier WordCost::mainTier() const {
  return static_cast<Tier>(std::ranges::max_element(byTier) - byTier.begin());
}

Reason reasonFor(const WordCost &cost, const Profile &profile, const ProfileSetting &setting) {
  if (cost.mainTier() == Tier::Compiling)
    return {"the program waits for the JIT"};
  const Op op = cost.point.code->instructions[cost.point.pc].op;
  if (op == Op::Entry && cost.mainTier() == Tier::Runtime && cost.inCompiledCode == 0)
    return {"going into compiled code, and back after side exits; see --stats"};
  if (op == Op::Return || op == Op::CloseScope)
    return {"the program or the scope ends after it"};
  const auto found = profile.words.find(WordPlace::of(*cost.point.code, cost.point.pc));
  const WordSummary summary = found != profile.words.end() ? found->second : WordSummary();
  Reason reason = slowOperands(cost.point.code->instructions[cost.point.pc], summary, setting);
  const std::string how =
      2 * cost.inMadeCode > cost.total       ? "runs a formula or a program without a source"
      : 2 * cost.inCompiledCode > cost.total ? whatItBecame(cost, summary)
                                             : whyInterpreted(cost, profile, setting);
  reason.text += (reason.text.empty() || how.empty() ? "" : "; ") + how;
  return reason;
}

} // namespace rpl
