// A lowering for each instruction that needs one, and for each row of Primitives.def.
#pragma once

#include "Lowering.h"

namespace rpl::lifting {

#define PRIMITIVE(NAME, ...) Outcome lower##NAME(Lowering &here);
#include "rpl/VM/Primitives.def"

/// Pulls the operands, and goes on to the lowering of the command's primitive.
Outcome lowerCommand(Lowering &here);
/// Runs or recalls what the name holds, in place of `operandCount` operands.
Outcome lowerName(Lowering &here, Symbol &symbol, size_t operandCount);
Outcome lowerLocal(Lowering &here);
Outcome lowerApply(Lowering &here);
Outcome lowerJumpIfFalse(Lowering &here);
Outcome lowerBind(Lowering &here);
Outcome lowerBeginCount(Lowering &here);
/// NEXT and STEP.
Outcome lowerAdvance(Lowering &here);

} // namespace rpl::lifting
