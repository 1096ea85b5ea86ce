// Extended reals, which live in the x87's registers.
#include "Emitter.h"

#include "rpl/Number/Random.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace rpl::codegen {

llvm::Value *Emitter::extendedOf(llvm::Value *top, llvm::Value *mantissa) {
  llvm::Type *bits = builder.getIntNTy(80);
  return builder.CreateBitCast(
      builder.CreateOr(builder.CreateShl(builder.CreateZExt(top, bits), 64),
                       builder.CreateZExt(mantissa, bits)),
      extendedType);
}

Lowered Emitter::taggedExtended(llvm::Value *number) {
  llvm::Value *bits = builder.CreateBitCast(number, builder.getIntNTy(80));
  llvm::Value *top = builder.CreateTrunc(builder.CreateLShr(bits, 64), wordType);
  return {builder.CreateTrunc(bits, wordType),
          builder.CreateOr(builder.CreateShl(top, ExtendedShift),
                           static_cast<uint64_t>(Kind::Extended))};
}

llvm::Value *Emitter::emitToExtended(const Node &node) {
  const Lowered number = valueOf(node.operands[0]);
  if (node.operands[0]->type == Kind::Extended)
    return number.first;
  const auto converted = [&] { return builder.CreateSIToFP(number.first, extendedType); };
  if (number.second == nullptr)
    return converted();
  return choose(
      builder.CreateNot(isOfType(number.second, Kind::Int, kinds::ExtendedNumber)),
      [&] { return convert(number, kinds::ExtendedNumber, Kind::Extended).first; }, converted);
}

/// The runtime is asked only about a result that rounds to a whole or infinite binary64 without
/// being equal to it. The tests are branches, so they are off the path to the next operation.
llvm::Value *Emitter::emitSettle(const Node &node) {
  llvm::Value *number = operand(node, 0);
  llvm::Value *rounded = builder.CreateFPTrunc(number, realType);
  // Adding this leaves a number below 2^51 no bits for a fraction. A larger one has no bias.
  llvm::Value *large = llvm::ConstantFP::get(realType, 0x1.8p52);
  llvm::Value *whole = builder.CreateFSub(builder.CreateFAdd(rounded, large), large);

  llvm::BasicBlock *join = addBlock("");
  llvm::PHINode *result = llvm::PHINode::Create(extendedType, 3, "", join);
  const auto finishIf = [&](llvm::Value *test, llvm::Value *settled) {
    llvm::BasicBlock *next = addBlock("");
    result->addIncoming(settled, builder.GetInsertBlock());
    builder.CreateCondBr(test, join, next,
                         llvm::MDBuilder(module.getContext()).createBranchWeights(200, 1));
    builder.SetInsertPoint(next);
  };
  finishIf(builder.CreateFCmpONE(whole, rounded), number);
  // Unlike a comparison, the difference tells two infinities apart.
  llvm::Value *error = builder.CreateFSub(number, builder.CreateFPExt(rounded, extendedType));
  llvm::Value *zero = llvm::ConstantFP::get(extendedType, 0);
  llvm::Value *isExact = builder.CreateFCmpOEQ(error, zero);
  // The sum takes the sign off a zero.
  finishIf(isExact, builder.CreateFAdd(number, zero));

  llvm::Value *changed = call(Helper::rplSettle, {at(machine, layout.arithmetic), number});
  exitIf(builder.CreateFCmpUNO(changed, changed), *node.exit, true);
  result->addIncoming(changed, builder.GetInsertBlock());
  builder.CreateBr(join);
  builder.SetInsertPoint(join);
  return result;
}

llvm::Value *Emitter::emitRandomBelow(const Node &node) {
  llvm::Value *bits = builder.CreateAdd(load(wordType, machine, layout.randomState, Memory::Random),
                                        builder.getInt64(SplitMix::Increment));
  store(bits, machine, layout.randomState, Memory::Random);
  const auto mixed = [&](llvm::Value *value, uint64_t shift) {
    return builder.CreateXor(value, builder.CreateLShr(value, shift));
  };
  bits = builder.CreateMul(mixed(bits, 30), builder.getInt64(SplitMix::FirstMultiplier));
  bits = builder.CreateMul(mixed(bits, 27), builder.getInt64(SplitMix::SecondMultiplier));
  llvm::Type *wide = builder.getInt128Ty();
  llvm::Value *product = builder.CreateMul(builder.CreateZExt(mixed(bits, 31), wide),
                                           builder.CreateZExt(operand(node, 0), wide));
  return builder.CreateTrunc(builder.CreateLShr(product, 64), wordType);
}

llvm::Value *Emitter::emitNorm(const Node &node) {
  llvm::Value *sum = nullptr;
  for (const Node *element : node.operands) {
    llvm::Value *wide = builder.CreateFPExt(valueOf(element).first, extendedType);
    llvm::Value *square = builder.CreateFMul(wide, wide);
    sum = sum != nullptr ? builder.CreateFAdd(sum, square) : square;
  }
  return builder.CreateFPTrunc(builder.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, sum), realType);
}

llvm::Value *Emitter::emitExtended(const Node &node) {
  const auto a = [&] { return operand(node, 0); };
  const auto b = [&] { return operand(node, 1); };
  switch (node.opcode) {
  case Opcode::ToExtended:
    return emitToExtended(node);
  case Opcode::Settle:
    return emitSettle(node);
  case Opcode::FunctionExtended:
    return emitFunction(node);
  case Opcode::Norm:
    return emitNorm(node);
  case Opcode::RandomBelow:
    return emitRandomBelow(node);
  case Opcode::MakeExtended:
    return extendedOf(a(), b());
  case Opcode::AddExtended:
    return builder.CreateFAdd(a(), b());
  case Opcode::SubExtended:
    return builder.CreateFSub(a(), b());
  case Opcode::MulExtended:
    return builder.CreateFMul(a(), b());
  case Opcode::DivExtended:
    return builder.CreateFDiv(a(), b());
  case Opcode::AbsExtended:
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, a());
  case Opcode::SqrtExtended:
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, a());
  case Opcode::TruncExtended:
    return builder.CreateFPToSI(a(), wordType);
  case Opcode::LessExtended:
    return builder.CreateFCmpOLT(a(), b());
  case Opcode::LessEqualExtended:
    return builder.CreateFCmpOLE(a(), b());
  case Opcode::EqualExtended:
    return builder.CreateFCmpOEQ(a(), b());
#define OPCODE(NAME, ...) case Opcode::NAME:
#define EXTENDED(...)
#include "rpl/IR/Opcodes.def"
    break;
  }
  llvm_unreachable("not an instruction on extended reals");
}

} // namespace rpl::codegen
