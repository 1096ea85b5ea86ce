#include "NaturalDivision.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Support/DivisionByConstantInfo.h>

namespace rpl::codegen {
namespace {

constexpr llvm::StringLiteral Mark = "rpl.natural";

/// LLVM has a shorter way to test whether there is a remainder.
bool isOnlyTested(const llvm::Instruction &remainder) {
  return llvm::all_of(remainder.users(), [](const llvm::User *user) {
    const auto *test = llvm::dyn_cast<llvm::ICmpInst>(user);
    return test != nullptr && test->isEquality();
  });
}

void expand(llvm::Instruction &division, const llvm::APInt &divisor) {
  using Reciprocal = llvm::UnsignedDivisionByConstantInfo;
  const Reciprocal reciprocal = Reciprocal::get(divisor, /*LeadingZeros=*/1, false);
  if (reciprocal.IsAdd || !Reciprocal::get(divisor).IsAdd)
    return;
  llvm::IRBuilder<> builder(&division);
  llvm::Value *dividend = division.getOperand(0);
  llvm::Value *product = builder.CreateMul(builder.CreateZExt(dividend, builder.getInt128Ty()),
                                           builder.getInt(reciprocal.Magic.zext(128)));
  llvm::Value *high = builder.CreateTrunc(builder.CreateLShr(product, 64), dividend->getType());
  llvm::Value *result = builder.CreateLShr(high, reciprocal.PostShift);
  if (division.getOpcode() == llvm::Instruction::URem)
    result = builder.CreateSub(dividend, builder.CreateMul(result, division.getOperand(1)));
  division.replaceAllUsesWith(result);
  division.eraseFromParent();
}

} // namespace

llvm::Value *markNatural(llvm::Value *division) {
  if (auto *instruction = llvm::dyn_cast<llvm::Instruction>(division))
    instruction->setMetadata(Mark, llvm::MDNode::get(division->getContext(), {}));
  return division;
}

void expandNaturalDivisions(llvm::Function &function) {
  for (llvm::Instruction &instruction : llvm::make_early_inc_range(llvm::instructions(function))) {
    if (!instruction.isIntDivRem() || !instruction.getType()->isIntegerTy(64) ||
        instruction.getMetadata(Mark) == nullptr)
      continue;
    const auto *divisor = llvm::dyn_cast<llvm::ConstantInt>(instruction.getOperand(1));
    if (divisor != nullptr && divisor->getSExtValue() > 2 && !isOnlyTested(instruction))
      expand(instruction, divisor->getValue());
  }
}

} // namespace rpl::codegen
