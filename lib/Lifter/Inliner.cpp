#include "Inliner.h"

#include <ranges>

namespace rpl::lifting {
namespace {

// In bytecode instructions, and in the units of LiftedUnit::cost.
constexpr size_t SmallProgram = 80;
constexpr size_t SmallRecursion = 40;
constexpr size_t InliningBudget = 3500;

} // namespace

std::optional<int> Inliner::codeOf(const Value &callee) {
  const auto *listCodes = job.request.listCodes;
  try {
    if (!callee.is(Kind::List))
      return job.pool.add(job.machine.codeOf(callee));
    if (listCodes == nullptr)
      return job.pool.addCodeOfList(job.machine, callee);
  } catch (const Error &) {
    guards.deoptimize(ExitReason::Interpreted);
  }
  const auto found = listCodes->find(callee.rawPayload());
  return found == listCodes->end() ? std::nullopt : std::optional(job.pool.add(found->second));
}

bool Inliner::call(const Value &callee, size_t operandCount) {
  speculation.pruneIfUnreached();
  const std::optional<int> code = codeOf(callee);
  if (!code)
    return false;
  if (shouldInline(*code)) {
    cursor.state.drop(operandCount);
    inlineCall(*code);
    return true;
  }
  if (!functions.canCall(*code))
    return false;
  functions.call(*code, operandCount);
  return true;
}

bool Inliner::shouldInline(int code) {
  Assumptions &assumptions = job.assumptions;
  const Activation &caller = *cursor.frame;
  int copies = 0;
  for (const Activation *frame = &caller; frame != nullptr; frame = frame->caller)
    copies += frame->code.isIdenticalTo(job.pool[code]) ? 1 : 0;
  if (copies != 0)
    assumptions.include(assumptions.recursivePrograms, code);
  const size_t length = job.pool[code].as<Code>().instructions.size();
  if (caller.depth + 1 == Activation::MaxDepth)
    return false;
  // Unrolling a small recursion once saves the calls that only reach its base case.
  if (assumptions.recursivePrograms->contains(code))
    return caller.function != nullptr && copies == 1 && caller.depth == 0 &&
           length <= SmallRecursion && speculation.isOptimistic();
  return job.unit.cost + length < InliningBudget &&
         (length <= SmallProgram || timesInlined[code]++ < 2);
}

Activation Inliner::activationOf(const Value &code, int key) {
  Activation callee;
  callee.code = code;
  callee.caller = cursor.frame;
  callee.function = cursor.frame->function;
  callee.attempt = cursor.frame->attempt;
  callee.wantsNumbers = cursor.frame->wantsNumbers;
  callee.context = job.assumptions.inlineContext(cursor.position(), key);
  callee.depth = cursor.frame->depth + 1;
  callee.firstScope = static_cast<int>(cursor.state.scopes.size());
  return callee;
}

bool Inliner::attempt(const Value &code, const Value &formula, bool wantsNumbers,
                      std::span<Node *const> inputs, size_t operandCount) {
  if (cursor.frame->depth + 1 == Activation::MaxDepth ||
      job.unit.cost + code.as<Code>().instructions.size() >= InliningBudget ||
      job.assumptions.about.impureFormulas->contains(cursor.position()))
    return false;
  const Attempt outermost{cursor.frame, cursor.state.stack.size(), cursor.state.scopes.size()};
  Activation callee = activationOf(code, job.pool.add(formula));
  callee.attempt = callee.attempt != nullptr ? callee.attempt : &outermost;
  callee.wantsNumbers |= wantsNumbers;
  callee.formula = formula.rawPayload() + inputs.size();
  for (Node *input : inputs)
    cursor.state.push(input);
  walk(callee);
  for (FrameState &path : callee.returns) {
    cursor.resume(std::move(path));
    untilPathEnds([&] { finishAttempt(outermost.stackSize, operandCount, wantsNumbers); });
  }
  return true;
}

void Inliner::finishAttempt(size_t stackSize, size_t operandCount, bool wantsNumbers) {
  Type finished = kinds::Any - kinds::Symbolic - Kind::Tagged;
  // →NUM has more to do for these.
  if (wantsNumbers)
    finished = finished - kinds::Fraction - Kind::BoxedArray;
  if (wantsNumbers && !cursor.frame->wantsNumbers && job.isExact())
    finished = finished - kinds::Integer - Kind::IntArray;
  FrameState &state = cursor.state;
  if (state.stack.size() != stackSize + 1) {
    job.assumptions.include(job.assumptions.about.impureFormulas, cursor.position());
    job.assumptions.abandonPath();
  }
  Node *result = state.pop(1).front();
  state.beginInstruction();
  guards.deoptimizeUnless(cursor.make.is(result, finished), cursor.site(), ExitReason::RareCase);
  state.drop(operandCount);
  state.push(cursor.make.narrow(result, finished));
  cursor.next();
}

void Inliner::inlineCall(int code) {
  Activation callee = activationOf(job.pool[code], code);
  // An attempt may fail, and then the program runs by itself.
  if (callee.attempt == nullptr)
    job.unit.inlinedPrograms.push_back(callee.code);
  if (job.request.keepsOrigins) {
    std::vector<ValueProfile> levels;
    for (const Node *value : std::views::reverse(cursor.state.stack))
      levels.push_back(value->isPooled() ? ValueProfile::of(job.pool[value->poolIndex])
                                         : ValueProfile{value->type, {}});
    job.unit.callEntries.try_emplace(&callee.bytecode().regions.front(), std::move(levels));
  }
  walk(callee);
  if (const std::string &name = callee.bytecode().name;
      !name.empty() && !job.assumptions.recursivePrograms->contains(code))
    cursor.remark(name + " is inlined: " + callee.signature.describe());
  for (FrameState &path : callee.returns) {
    cursor.resume(std::move(path));
    marks.resumeStatement();
    cursor.next();
  }
}

} // namespace rpl::lifting
