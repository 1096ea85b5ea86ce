// Division of an integer without a sign by a constant.
//
// LLVM multiplies by a reciprocal, which for divisors such as 7 or 2^31 - 1 takes 65 bits and three
// more instructions. A dividend below 2^63 needs only 64. That is used once LLVM's passes are done,
// since they understand a division better.
#pragma once

namespace llvm {
class Function;
class Value;
} // namespace llvm

namespace rpl::codegen {

/// Notes that the dividend of this `udiv` or `urem` is below 2^63.
llvm::Value *markNatural(llvm::Value *division);
void expandNaturalDivisions(llvm::Function &function);

} // namespace rpl::codegen
