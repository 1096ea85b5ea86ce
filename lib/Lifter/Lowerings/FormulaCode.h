// Bytecode that computes the number of a formula, or a sum, in one go.
//
// The interpreter takes rounds: a variable that holds a formula puts that in its place, the
// operators build a larger formula around it, and the next round evaluates that. The code here
// evaluates each formula where its name stands. That gives the same number unless building would
// have simplified something, as in 0*F, so it is refused or checked for wherever that could be.
#pragma once

#include "rpl/VM/Environment.h"

#include <functional>

namespace rpl::lifting {

/// The formula that a variable is known to hold, or null.
using FormulaLookup = std::function<const Value *(Symbol &)>;

// Each gives an undefined Value where it refuses.
Value codeForNumber(Environment &environment, const FormulaLookup &lookUp, const Value &formula);
/// The code takes the limits from the stack. Outside →NUM, a term is evaluated only twice.
Value codeForSum(Environment &environment, const FormulaLookup &lookUp, Symbol &index,
                 const Value &term, bool wantsNumbers);

} // namespace rpl::lifting
