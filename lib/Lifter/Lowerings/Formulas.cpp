// →NUM and Σ of formulas that are known while lifting. Each is an Attempt on the code of
// FormulaCode.h.
#include "FormulaCode.h"
#include "Numbers.h"

namespace rpl::lifting {
namespace {

FormulaLookup lookUpIn(Lowering &here) {
  return [&here](Symbol &name) {
    const Node *contents = here.variables.read(name);
    return contents->type == Kind::Algebraic ? here.objectOf(contents) : nullptr;
  };
}

bool isKnownFormula(const Node *value) {
  return value->isPooled() && value->type.within(kinds::Symbolic);
}

} // namespace

Outcome lowerToNumber(Lowering &here) {
  Node *operand = here.level(1);
  if (!isKnownFormula(operand))
    return here.finish(1, {here.forkOnType(operand, kinds::Number)});
  if (here.hasFailed())
    return Outcome::FallBack;
  here.speculation.pruneIfUnreached();
  const Value &formula = *here.objectOf(operand);
  const Value code = codeForNumber(here.environment(), lookUpIn(here), formula);
  return code.isDefined() ? here.attempt(code, formula, /*wantsNumbers=*/true, {}, 1)
                          : Outcome::FallBack;
}

Outcome lowerSummation(Lowering &here) {
  Symbol *index = here.symbolOf(here.level(4));
  if (index == nullptr || !isKnownFormula(here.level(1)) || here.hasFailed())
    return Outcome::FallBack;
  here.speculation.pruneIfUnreached();
  const auto [first, last] = asNumbers(here, here.level(3), AsInteger, here.level(2), AsInteger);
  if (last == nullptr)
    return Outcome::FallBack;
  const Value &term = *here.objectOf(here.level(1));
  const Value code =
      codeForSum(here.environment(), lookUpIn(here), *index, term, here.frame().wantsNumbers);
  return code.isDefined()
             ? here.attempt(code, term, /*wantsNumbers=*/false, std::array{first, last}, 4)
             : Outcome::FallBack;
}

} // namespace rpl::lifting
