// Decimal arithmetic: inline in the common cases, and by a helper in the others. The result of
// inline code stays in parts, and valueOf() packs it wherever a tag and a payload are needed.
#include "Emitter.h"
#include "InlineDecimals.h"

#include "rpl/Object/ShortDecimal.h"

namespace rpl::codegen {
namespace {

struct Operation {
  /// Null for a comparison.
  DecimalParts (InlineDecimals::*emit)(const DecimalParts &, const DecimalParts &);
  Helper helper;
};

Operation operationOf(ir::Opcode opcode) {
  switch (opcode) {
  case ir::Opcode::AddDecimal12:
    return {&InlineDecimals::add, Helper::rplAddDecimal12};
  case ir::Opcode::SubDecimal12:
    return {&InlineDecimals::subtract, Helper::rplSubDecimal12};
  case ir::Opcode::MulDecimal12:
    return {&InlineDecimals::multiply, Helper::rplMulDecimal12};
  case ir::Opcode::DivDecimal12:
    return {&InlineDecimals::divide, Helper::rplDivDecimal12};
  default:
    assert(opcode == ir::Opcode::CompareDecimal);
    return {nullptr, Helper::rplCompareDecimal};
  }
}

constexpr std::array AllParts = {&DecimalParts::coefficient, &DecimalParts::exponent,
                                 &DecimalParts::dropped, &DecimalParts::tag};

} // namespace

const DecimalParts *Emitter::partsOfDecimal(const Node *node) const {
  const auto found = decimals.find(node);
  return found == decimals.end() ? nullptr : &found->second;
}

Lowered Emitter::packDecimal(const DecimalParts &number, Type type) {
  return InlineDecimals(builder).pack(number, type);
}

Lowered Emitter::narrowDecimal(const Node &node, DecimalParts number) {
  if (!node.type.overlaps(Kind::Decimal))
    return convert({number.coefficient, number.tag}, kinds::All, node.type);
  if (node.type == Kind::Decimal) {
    number.tag = integer(DecimalTagBits);
    number.hasTwelveDigits = true;
  }
  decimals[&node] = number;
  return {};
}

DecimalParts Emitter::unpackShort(const Node &node) {
  const DecimalParts *parts = partsOfDecimal(&node);
  return parts != nullptr ? *parts : InlineDecimals(builder).unpack(tagged(&node), node.type);
}

void Emitter::addDecimalPhis(const Node &parameter) {
  DecimalParts phis;
  for (const auto part : AllParts)
    if (part != &DecimalParts::tag || parameter.type != Kind::Decimal)
      phis.*part = builder.CreatePHI(wordType, 2);
  narrowDecimal(parameter, phis);
}

void Emitter::passDecimal(const Node &argument, const Node &parameter) {
  const DecimalParts parts = unpackShort(argument);
  for (const auto part : AllParts)
    if (auto *phi = llvm::dyn_cast<llvm::PHINode>(decimals.at(&parameter).*part))
      phi->addIncoming(parts.*part, builder.GetInsertBlock());
}

Lowered Emitter::selectDecimal(const Node &node) {
  const DecimalParts ifTrue = unpackShort(*node.operands[1]);
  const DecimalParts ifFalse = unpackShort(*node.operands[2]);
  DecimalParts chosen;
  for (const auto part : AllParts)
    chosen.*part = builder.CreateSelect(operand(node, 0), ifTrue.*part, ifFalse.*part);
  return narrowDecimal(node, chosen);
}

Lowered Emitter::emitNegDecimal(const Node &node) {
  const Type type = node.operands[0]->type;
  if (const DecimalParts *parts = partsOfDecimal(node.operands[0]);
      parts != nullptr && type == Kind::Decimal) {
    (decimals[&node] = *parts).coefficient = builder.CreateNeg(parts->coefficient);
    return {};
  }
  const Lowered number = tagged(node.operands[0]);
  llvm::Value *flipped = builder.CreateXor(number.second, ShortDecimal::SignBit);
  if (type == Kind::Decimal)
    return {number.first, flipped};
  llvm::Value *isInt = isOfType(number.second, Kind::Int, type);
  llvm::Value *tagOfInt =
      builder.CreateSelect(builder.CreateICmpEQ(number.first, integer(INT64_MIN)),
                           integer(static_cast<int64_t>(Kind::Undefined)), number.second);
  return {builder.CreateSelect(isInt, builder.CreateNeg(number.first), number.first),
          builder.CreateSelect(isInt, tagOfInt, flipped)};
}

Lowered Emitter::emitDecimal(const Node &node) {
  if (node.is(Opcode::NegDecimal))
    return emitNegDecimal(node);
  const Operation operation = operationOf(node.opcode);
  if (!hints.decimals.inlined.contains(&node))
    return emitHelperCall(node, operation.helper);

  llvm::BasicBlock *rare = addBlock("decimal.rare");
  InlineDecimals inlined(builder, rare);
  const auto partsOf = [&](const Node *number) {
    const DecimalParts *parts = partsOfDecimal(number);
    return parts != nullptr ? *parts : inlined.unpackIfShort(tagged(number), number->type);
  };
  const DecimalParts left = partsOf(node.operands[0]);
  const DecimalParts right = partsOf(node.operands[1]);
  const bool compares = operation.emit == nullptr;
  const DecimalParts quick = compares ? DecimalParts{inlined.compare(left, right)}
                                      : (inlined.*operation.emit)(left, right);
  llvm::BasicBlock *usual = builder.GetInsertBlock();
  llvm::BasicBlock *join = addBlock("");
  builder.CreateBr(join);

  // A helper's result is rounded too, so its coefficient is short.
  builder.SetInsertPoint(rare);
  const Lowered words = emitHelperCall(node, operation.helper);
  const DecimalParts slow = compares ? DecimalParts{words.first} : inlined.unpack(words, node.type);
  builder.CreateBr(join);

  builder.SetInsertPoint(join);
  const auto either = [&](llvm::Value *DecimalParts::*part) {
    llvm::PHINode *phi = builder.CreatePHI(wordType, 2);
    phi->addIncoming(quick.*part, usual);
    phi->addIncoming(slow.*part, rare);
    return phi;
  };
  if (compares)
    return {either(&DecimalParts::coefficient)};
  for (const auto part : AllParts)
    decimals[&node].*part = either(part);
  return {};
}

} // namespace rpl::codegen
