// Loop predication: turns a check within a loop into a condition before it.
#pragma once

#include "Induction.h"

namespace rpl::ir {

/// A condition of the preheader under which the guard never fails; null if there is none.
Node *predicateFor(const Node &guard, Preheader &preheader, Induction &induction);

/// Whether a test such as `k > 1` may be what keeps the node's check from failing. Made for all
/// iterations, that check would then always fail.
bool mayBeProtected(const Node &node, Preheader &preheader);

} // namespace rpl::ir
