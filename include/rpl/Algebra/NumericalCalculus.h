// Integrals and roots of expressions, in any number model and with units.
#pragma once

#include "rpl/Object/List.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// What →NUM gives. Undefined where the expression has no value, as at a pole.
Value numberOrNothing(Machine &machine, const Value &expression);

/// A bound on the relative error of one rounding, and at least binary64's.
double roundingErrorOf(const Arithmetic &arithmetic);

/// Stores the estimated error in IERR.
Value definiteIntegral(Machine &machine, const Value &from, const Value &to, const Value &integrand,
                       Symbol &variable);

/// Stores the root in `unknown`. There is at least one guess.
Value rootOf(Machine &machine, const Value &function, Symbol &unknown,
             std::span<const Value> guesses);

} // namespace rpl
