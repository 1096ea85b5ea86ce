// Emits operations on decimals whose coefficients fit a word, rounded to twelve digits.
//
// They work on a signed coefficient and an exponent in registers of their own. There is no integer
// division and no branch on the digits: DecimalTables.h turns the length of a result into a
// reciprocal, which gives a quotient that is right or one too high, and the exact remainder then
// settles the rounding. Whatever does not fit this way branches to `rare`.
#pragma once

#include "Emitter.h"

namespace rpl::codegen {

class InlineDecimals {
public:
  /// Only the operations and unpackIfShort() use `rare`.
  explicit InlineDecimals(llvm::IRBuilder<> &builder, llvm::BasicBlock *rare = nullptr)
      : builder(builder), rare(rare) {}

  /// Of an Int, an undefined value, or a Decimal whose coefficient is below 2^63.
  DecimalParts unpack(Lowered words, ir::Type type);
  DecimalParts unpackIfShort(Lowered words, ir::Type type);
  Lowered pack(const DecimalParts &number, ir::Type type);

  DecimalParts add(const DecimalParts &left, const DecimalParts &right);
  DecimalParts subtract(const DecimalParts &left, const DecimalParts &right);
  DecimalParts multiply(const DecimalParts &left, const DecimalParts &right);
  DecimalParts divide(const DecimalParts &left, const DecimalParts &right);
  /// -1, 0 or 1. It is exact, so it is right at any precision.
  llvm::Value *compare(const DecimalParts &left, DecimalParts right);

private:
  using Word = llvm::Value *;
  struct Exact {
    /// Of two words.
    Word coefficient;
    Word exponent;
  };
  struct Scaling {
    Word factor;
    Word unit;
    Word exponentChange;
  };

  DecimalParts negated(DecimalParts number);
  Exact sum(const DecimalParts &left, const DecimalParts &right);
  DecimalParts round(const Exact &exact, const DecimalParts &left, const DecimalParts &right);
  Scaling scalingIn(size_t table, Word row, Word size);
  /// Half to even, for `quotient` + `rest` / `unit`. The rest may be slightly negative.
  Word rounded(Word quotient, Word rest, Word unit);
  DecimalParts finish(Word coefficient, Word exponent, Word dropped);

  void require(Word test);
  Word word(int64_t value) { return builder.getInt64(value); }
  Word either(Word test, Word ifTrue, Word ifFalse);
  Word signMask(Word value) { return builder.CreateAShr(value, 63); }
  /// The value, or its negative where `mask` is all ones.
  Word negatedBy(Word value, Word mask);
  Word wide(Word value) { return builder.CreateSExt(value, builder.getInt128Ty()); }
  Word lowOf(Word twoWords) { return builder.CreateTrunc(twoWords, builder.getInt64Ty()); }
  Word highOf(Word twoWords) { return lowOf(builder.CreateLShr(twoWords, 64)); }
  Word tableEntry(Word index, size_t offset);

  llvm::IRBuilder<> &builder;
  llvm::BasicBlock *rare;
};

} // namespace rpl::codegen
