#include "LatchTests.h"

#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/PatternMatch.h>

namespace rpl::codegen {
namespace {

void testSteppedCounter(llvm::BasicBlock &latch) {
  using namespace llvm::PatternMatch;
  auto *branch = llvm::dyn_cast<llvm::BranchInst>(latch.getTerminator());
  if (branch == nullptr || !branch->isConditional())
    return;
  auto *test = llvm::dyn_cast<llvm::ICmpInst>(branch->getCondition());
  const llvm::APInt *limit = nullptr;
  if (test == nullptr || !test->isSigned() || !test->hasOneUse() ||
      !match(test->getOperand(1), m_APInt(limit)))
    return;
  auto *counter = llvm::dyn_cast<llvm::PHINode>(test->getOperand(0));
  if (counter == nullptr || counter->getBasicBlockIndex(&latch) < 0)
    return;
  auto *next = llvm::dyn_cast<llvm::Instruction>(counter->getIncomingValueForBlock(&latch));
  const llvm::APInt *step = nullptr;
  // `nsw` alone does not rule out an overflow in the last step, whose result may go unused.
  if (next == nullptr || next->getParent() != &latch ||
      !match(next, m_NSWAdd(m_Specific(counter), m_APInt(step))) ||
      !llvm::programUndefinedIfPoison(next))
    return;
  bool overflows = false;
  const llvm::APInt steppedLimit = limit->sadd_ov(*step, overflows);
  if (overflows)
    return;
  test->moveBefore(branch);
  test->setOperand(0, next);
  test->setOperand(1, llvm::ConstantInt::get(next->getType(), steppedLimit));
}

} // namespace

void testSteppedCounters(llvm::Function &function) {
  for (llvm::BasicBlock &block : function)
    testSteppedCounter(block);
}

} // namespace rpl::codegen
