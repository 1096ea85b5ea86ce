#include "InlineDecimals.h"

#include "DecimalTables.h"

#include "rpl/Object/ShortDecimal.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace rpl::codegen {
namespace {

constexpr uint64_t SignBit = ShortDecimal::SignBit;
constexpr uint64_t RoundedBit = ShortDecimal::RoundedBit;
constexpr uint64_t ExponentField = ((1 << ShortDecimal::ExponentBits) - 1)
                                   << ShortDecimal::ExponentShift;
/// The bits of a tag that are not the coefficient's. Only an Int has the lowest one and no other.
constexpr uint64_t PlainTagBits = ExponentField | DecimalTagBits | SignBit | RoundedBit;
/// With this added to each exponent, one comparison tests the range.
constexpr int64_t ExponentBias = ShortDecimal::SafeExponent;
constexpr auto IntTag = static_cast<int64_t>(Kind::Int);

static_assert((IntTag & PlainTagBits) == 0, "an Int must read as a decimal with exponent 0");

} // namespace

void InlineDecimals::require(Word test) {
  llvm::LLVMContext &context = builder.getContext();
  auto *next = llvm::BasicBlock::Create(context, "", rare->getParent(), rare);
  builder.CreateCondBr(test, next, rare, llvm::MDBuilder(context).createBranchWeights(2000, 1));
  builder.SetInsertPoint(next);
}

InlineDecimals::Word InlineDecimals::either(Word test, Word ifTrue, Word ifFalse) {
  Word chosen = builder.CreateSelect(test, ifTrue, ifFalse);
  if (auto *select = llvm::dyn_cast<llvm::SelectInst>(chosen))
    select->setMetadata(llvm::LLVMContext::MD_unpredictable,
                        llvm::MDNode::get(builder.getContext(), {}));
  return chosen;
}

InlineDecimals::Word InlineDecimals::negatedBy(Word value, Word mask) {
  return builder.CreateSub(builder.CreateXor(value, mask), mask);
}

InlineDecimals::Word InlineDecimals::tableEntry(Word index, size_t offset) {
  constexpr llvm::StringLiteral Name = "decimal.tables";
  llvm::Module &module = *rare->getModule();
  llvm::GlobalVariable *tables = module.getNamedGlobal(Name);
  if (tables == nullptr) {
    llvm::Constant *words = llvm::ConstantDataArray::get(builder.getContext(), decimalTables());
    tables = new llvm::GlobalVariable(module, words->getType(), true,
                                      llvm::GlobalValue::PrivateLinkage, words, Name);
  }
  llvm::Type *wordType = builder.getInt64Ty();
  return builder.CreateLoad(
      wordType,
      builder.CreateConstGEP1_64(wordType, builder.CreateGEP(wordType, tables, index), offset));
}

DecimalParts InlineDecimals::unpack(Lowered words, ir::Type type) {
  const auto [payload, tag] = words;
  Word isNegative = signMask(builder.CreateShl(tag, std::countl_zero(SignBit)));
  Word exponent = builder.CreateAShr(builder.CreateShl(tag, 64 - ShortDecimal::CoefficientShift),
                                     64 - ShortDecimal::ExponentBits);
  return {negatedBy(payload, isNegative), builder.CreateAdd(exponent, word(ExponentBias)),
          builder.CreateAnd(tag, RoundedBit), type == Kind::Decimal ? word(DecimalTagBits) : tag};
}

DecimalParts InlineDecimals::unpackIfShort(Lowered words, ir::Type type) {
  DecimalParts number = unpack(words, type);
  if (const auto *known = llvm::dyn_cast<llvm::ConstantInt>(number.coefficient))
    number.hasTwelveDigits =
        known->getValue().abs().ule(lowWord(PowersOfTen[NumberModel::CalculatorDigits]));
  Word isShort =
      builder.CreateAnd(builder.CreateIsNull(builder.CreateAnd(words.second, ~PlainTagBits)),
                        builder.CreateIsNotNeg(words.first));
  require(builder.CreateOr(isShort, builder.CreateICmpEQ(number.tag, word(IntTag))));
  return number;
}

Lowered InlineDecimals::pack(const DecimalParts &number, ir::Type type) {
  Word isNegative = signMask(number.coefficient);
  Word exponent = builder.CreateSub(number.exponent, word(ExponentBias));
  Word field =
      builder.CreateAnd(builder.CreateShl(exponent, ShortDecimal::ExponentShift), ExponentField);
  Word flags = builder.CreateSelect(builder.CreateIsNull(number.dropped), word(DecimalTagBits),
                                    word(DecimalTagBits | RoundedBit));
  Word size = negatedBy(number.coefficient, isNegative);
  Word tag = builder.CreateOr({flags, field, builder.CreateAnd(isNegative, SignBit)});
  if (type == Kind::Decimal)
    return {size, tag};
  Word isDecimal = builder.CreateIsNeg(builder.CreateTrunc(number.tag, builder.getInt8Ty()));
  return {builder.CreateSelect(isDecimal, size, number.coefficient),
          builder.CreateSelect(isDecimal, tag, number.tag)};
}

InlineDecimals::Scaling InlineDecimals::scalingIn(size_t table, Word row, Word size) {
  Word isLonger = builder.CreateICmpUGE(size, tableEntry(row, table + tables::Thresholds));
  Word step = builder.CreateAdd(builder.CreateShl(row, 1),
                                builder.CreateZExt(isLonger, builder.getInt64Ty()));
  return {tableEntry(step, table + tables::Factors), tableEntry(step, table + tables::Units),
          tableEntry(step, table + tables::ExponentChanges)};
}

InlineDecimals::Word InlineDecimals::rounded(Word quotient, Word rest, Word unit) {
  Word goesUp = builder.CreateICmpSGT(
      builder.CreateAdd(builder.CreateShl(rest, 1), builder.CreateAnd(quotient, 1)), unit);
  return builder.CreateAdd(quotient, builder.CreateZExt(goesUp, builder.getInt64Ty()));
}

DecimalParts InlineDecimals::finish(Word coefficient, Word exponent, Word dropped) {
  require(builder.CreateICmpULE(exponent, word(2 * ExponentBias)));
  return {coefficient, exponent, dropped, word(DecimalTagBits), true};
}

/// It divides with rounding down, which half to even treats alike for both signs.
DecimalParts InlineDecimals::round(const Exact &exact, const DecimalParts &left,
                                   const DecimalParts &right) {
  // More than the estimate can fall short by, so that an exact quotient is never missed.
  constexpr int64_t Bias = 64;
  constexpr int Spare = 127 - tables::MostBits;
  constexpr auto HighLimit = static_cast<int64_t>(highWord(PowersOfTen[tables::MostDigits]));
  const auto shiftedLeft = [&](Word high, Word low, Word count) {
    return builder.CreateIntrinsic(llvm::Intrinsic::fshl, {builder.getInt64Ty()},
                                   {high, low, count});
  };
  Word high = highOf(exact.coefficient);
  Word low = lowOf(exact.coefficient);
  if (!left.hasTwelveDigits || !right.hasTwelveDigits)
    require(builder.CreateICmpULT(builder.CreateAdd(high, word(HighLimit)), word(2 * HighLimit)));
  Word isNegative = signMask(high);
  Word top = shiftedLeft(high, low, word(Spare));
  Word digits = builder.CreateOr(builder.CreateShl(builder.CreateXor(top, isNegative), 1), 1);
  Word unused = builder.CreateBinaryIntrinsic(llvm::Intrinsic::ctlz, digits, builder.getTrue());
  Word leading = shiftedLeft(top, builder.CreateShl(low, Spare), unused);
  const Scaling scaling =
      scalingIn(tables::Rounding, unused, builder.CreateXor(leading, isNegative));
  Word estimate = highOf(builder.CreateMul(wide(leading), wide(scaling.factor)));
  Word quotient = builder.CreateAShr(builder.CreateAdd(estimate, word(Bias)), tables::FractionBits);
  Word rest = builder.CreateSub(low, builder.CreateMul(quotient, scaling.unit));
  return finish(rounded(quotient, rest, scaling.unit),
                builder.CreateAdd(exact.exponent, scaling.exponentChange),
                builder.CreateOr({left.dropped, right.dropped, rest}));
}

InlineDecimals::Exact InlineDecimals::sum(const DecimalParts &left, const DecimalParts &right) {
  Word difference = builder.CreateSub(left.exponent, right.exponent);
  Word position = builder.CreateAdd(difference, word(tables::WidestGap));
  require(builder.CreateICmpULE(position, word(int64_t{2} * tables::WidestGap)));
  Word isRightUpper = builder.CreateIsNeg(difference);
  Word upper = either(isRightUpper, right.coefficient, left.coefficient);
  Word lower = either(isRightUpper, left.coefficient, right.coefficient);
  Word scaled = builder.CreateMul(wide(upper), wide(tableEntry(position, tables::Gaps)));
  return {builder.CreateAdd(scaled, wide(lower)),
          either(isRightUpper, left.exponent, right.exponent)};
}

DecimalParts InlineDecimals::negated(DecimalParts number) {
  if (!number.hasTwelveDigits)
    require(builder.CreateICmpNE(number.coefficient, word(INT64_MIN)));
  number.coefficient = builder.CreateNeg(number.coefficient);
  return number;
}

DecimalParts InlineDecimals::add(const DecimalParts &left, const DecimalParts &right) {
  return round(sum(left, right), left, right);
}

DecimalParts InlineDecimals::subtract(const DecimalParts &left, const DecimalParts &right) {
  return add(left, negated(right));
}

llvm::Value *InlineDecimals::compare(const DecimalParts &left, DecimalParts right) {
  // A zero may have any exponent, and with this one LLVM needs to scale nothing.
  if (right.coefficient == word(0))
    right.exponent = left.exponent;
  Word difference = sum(left, negated(right)).coefficient;
  return builder.CreateOr(
      signMask(highOf(difference)),
      builder.CreateZExt(builder.CreateIsNotNull(difference), builder.getInt64Ty()));
}

DecimalParts InlineDecimals::multiply(const DecimalParts &left, const DecimalParts &right) {
  Word exponent = builder.CreateAdd(left.exponent, right.exponent);
  return round({builder.CreateMul(wide(left.coefficient), wide(right.coefficient)),
                builder.CreateSub(exponent, word(ExponentBias))},
               left, right);
}

/// Binary division gives the estimate, whose five roundings leave it within 2^-10 of the quotient.
DecimalParts InlineDecimals::divide(const DecimalParts &left, const DecimalParts &right) {
  constexpr double Bias = 0x1p-8;
  constexpr int64_t LargestSize = int64_t{1} << (tables::RatioBits - 1);
  llvm::Type *realType = builder.getDoubleTy();
  const auto sizeOf = [&](Word coefficient) {
    Word size =
        builder.CreateBinaryIntrinsic(llvm::Intrinsic::abs, coefficient, builder.getFalse());
    require(builder.CreateICmpULT(builder.CreateSub(size, word(1)), word(LargestSize)));
    return size;
  };
  Word dividend = sizeOf(left.coefficient);
  Word divisor = sizeOf(right.coefficient);
  Word top = builder.CreateSIToFP(dividend, realType);
  Word ratio = builder.CreateFDiv(top, builder.CreateSIToFP(divisor, realType));
  Word bits = builder.CreateBitCast(ratio, builder.getInt64Ty());
  Word row = builder.CreateSub(builder.CreateLShr(bits, 52), word(1023 - tables::RatioBits));
  const Scaling scaling = scalingIn(tables::Division, row, bits);
  Word estimate = builder.CreateFMul(ratio, builder.CreateBitCast(scaling.factor, realType));
  Word quotient = builder.CreateFPToSI(
      builder.CreateFAdd(estimate, llvm::ConstantFP::get(realType, Bias)), builder.getInt64Ty());
  Word scaled = builder.CreateMul(dividend, scaling.unit);
  Word rest = builder.CreateSub(scaled, builder.CreateMul(quotient, divisor));
  // The quotient of two integers may be an integer.
  Word isLeftInt = builder.CreateICmpEQ(left.tag, word(IntTag));
  Word areInts = builder.CreateAnd(isLeftInt, builder.CreateICmpEQ(right.tag, word(IntTag)));
  Word mayBeWhole = builder.CreateAnd(areInts, builder.CreateICmpUGE(dividend, divisor));
  require(builder.CreateNot(builder.CreateAnd(mayBeWhole, builder.CreateIsNull(rest))));
  Word exponent = builder.CreateSub(left.exponent, right.exponent);
  exponent =
      builder.CreateAdd(builder.CreateAdd(exponent, word(ExponentBias)), scaling.exponentChange);
  Word isNegative = signMask(builder.CreateXor(left.coefficient, right.coefficient));
  Word coefficient = negatedBy(rounded(quotient, rest, divisor), isNegative);
  return finish(coefficient, exponent, builder.CreateOr({left.dropped, right.dropped, rest}));
}

} // namespace rpl::codegen
