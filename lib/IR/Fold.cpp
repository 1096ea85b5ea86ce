// Constant folding and identities. LLVM would find these too; they are here because a stack effect
// or a guard can depend on them.
#include "rpl/IR/Builder.h"

namespace rpl::ir {
namespace {

Node *foldIntegers(const Builder &make, Opcode opcode, int64_t a, int64_t b) {
  int64_t result = 0;
  const bool canDivide = b != 0 && !(b == -1 && a == INT64_MIN);
  switch (opcode) {
  case Opcode::AddInt:
    return __builtin_add_overflow(a, b, &result) ? nullptr : make.integer(result);
  case Opcode::SubInt:
    return __builtin_sub_overflow(a, b, &result) ? nullptr : make.integer(result);
  case Opcode::MulInt:
    return __builtin_mul_overflow(a, b, &result) ? nullptr : make.integer(result);
  case Opcode::AddOverflows:
    return make.boolean(__builtin_add_overflow(a, b, &result));
  case Opcode::SubOverflows:
    return make.boolean(__builtin_sub_overflow(a, b, &result));
  case Opcode::MulOverflows:
    return make.boolean(__builtin_mul_overflow(a, b, &result));
  case Opcode::AddBits:
    return make.integer(static_cast<int64_t>(static_cast<uint64_t>(a) + b));
  case Opcode::MulBits:
    return make.integer(static_cast<int64_t>(static_cast<uint64_t>(a) * b));
  case Opcode::SubBits:
    return make.integer(static_cast<int64_t>(static_cast<uint64_t>(a) - b));
  case Opcode::DivInt:
    return canDivide ? make.integer(a / b) : nullptr;
  case Opcode::RemInt:
    return canDivide ? make.integer(a % b) : nullptr;
  case Opcode::Divides:
    return canDivide ? make.boolean(a % b == 0) : nullptr;
  case Opcode::Quotient:
    if (!canDivide)
      return nullptr;
    return a % b == 0 ? make.integer(a / b) : make.real(integerRatio(a, b));
  case Opcode::Ratio:
    return b != 0 ? make.real(integerRatio(a, b)) : nullptr;
  case Opcode::ModInt:
    return make.integer(floorModulo(a, b));
  case Opcode::PowInt:
    return make.integer(integerPower(a, b));
  case Opcode::LessInt:
    return make.boolean(a < b);
  case Opcode::LessEqualInt:
    return make.boolean(a <= b);
  case Opcode::EqualInt:
    return make.boolean(a == b);
  case Opcode::Below:
    return make.boolean(static_cast<uint64_t>(a) < static_cast<uint64_t>(b));
  default:
    return nullptr;
  }
}

Node *foldReals(const Builder &make, Opcode opcode, double a, double b) {
  switch (opcode) {
  case Opcode::LessReal:
    return make.boolean(a < b);
  case Opcode::LessEqualReal:
    return make.boolean(a <= b);
  case Opcode::EqualReal:
    return make.boolean(a == b);
  default:
    return nullptr;
  }
}

/// `decisive` is the operand value that settles the result: false for And, true for Or.
Node *foldLogic(Node *left, Node *right, bool decisive) {
  if (const auto known = left->asBool())
    return *known == decisive ? left : right;
  if (const auto known = right->asBool())
    return *known == decisive ? right : left;
  return left == right ? left : nullptr;
}

Node *foldShape(const Builder &make, Opcode opcode, const Node &container) {
  if (!container.is(Opcode::MakeArray) &&
      !(container.is(Opcode::MakeList) && opcode == Opcode::Size))
    return nullptr;
  const int64_t size = std::ssize(container.parts());
  if (opcode == Opcode::Size)
    return make.integer(size);
  const int64_t rows = container.operands[0]->bits;
  return make.integer(opcode == Opcode::Rows ? rows : size / std::max<int64_t>(rows, 1));
}

Node *foldNot(const Builder &make, const Node &operand) {
  if (const auto known = operand.asBool())
    return make.boolean(!*known);
  if (operand.is(Opcode::EqualInt) && operand.operands[0]->is(Opcode::FromBool) &&
      operand.operands[1]->asInt() == 0)
    return operand.operands[0]->operands[0];
  return operand.is(Opcode::Not) ? operand.operands[0] : nullptr;
}

Node *foldIdentity(const Builder &make, const Node &node) {
  Node *first = node.operands[0];
  Node *last = node.operands.back();
  switch (node.opcode) {
  case Opcode::AddInt:
    return first->asInt() == 0 ? last : last->asInt() == 0 ? first : nullptr;
  case Opcode::AddBits:
    if (first->is(Opcode::SubBits) && isSame(first->operands[1], last))
      return first->operands[0];
    if (last->is(Opcode::SubBits) && isSame(last->operands[1], first))
      return last->operands[0];
    return first->asInt() == 0 ? last : last->asInt() == 0 ? first : nullptr;
  case Opcode::SubInt:
  case Opcode::SubBits:
    return last->asInt() == 0 ? first : nullptr;
  case Opcode::MulBits:
    if (last->asInt() == 0)
      return last;
    [[fallthrough]];
  case Opcode::MulInt:
    return first->asInt() == 1 ? last : last->asInt() == 1 ? first : nullptr;
  case Opcode::And:
    return foldLogic(first, last, false);
  case Opcode::Or:
    return foldLogic(first, last, true);
  case Opcode::Not:
    return foldNot(make, *first);
  case Opcode::Likely:
    return first->isConstant() ? first : nullptr;
  case Opcode::FromBool:
    return first->isConstant() ? make.integer(first->bits) : nullptr;
  case Opcode::Select:
    if (const auto known = first->asBool(); known || isSame(node.operands[1], last)) {
      Node *chosen = known.value_or(true) ? node.operands[1] : last;
      return chosen->type == node.type ? chosen : nullptr;
    }
    return nullptr;
  case Opcode::ToReal:
    if (const auto known = first->asInt())
      return make.real(static_cast<double>(*known));
    return first->type == types::Real ? first : nullptr;
  case Opcode::ToExtended:
    return first->type == types::Extended ? first : nullptr;
  case Opcode::Is:
    if (first->type.within(node.tested))
      return make.boolean(true);
    return first->type.overlaps(node.tested) ? nullptr : make.boolean(false);
  case Opcode::Narrow:
    return first->type == node.type ? first : nullptr;
  case Opcode::Reinterpret:
    if (first->isConstant())
      return make.function->makeConstant(node.type, first->bits);
    return first->is(Opcode::Reinterpret) ? first->operands[0] : nullptr;
  case Opcode::Size:
  case Opcode::Rows:
  case Opcode::Columns:
    return foldShape(make, node.opcode, *first);
  case Opcode::RealPart:
    return first->is(Opcode::MakeComplex) ? first->operands[0] : nullptr;
  case Opcode::ImaginaryPart:
    return first->is(Opcode::MakeComplex) ? first->operands[1] : nullptr;
  default:
    return nullptr;
  }
}

} // namespace

Node *fold(Function &function, const Node &node) {
  if (node.operands.empty() || !info(node.opcode).isFunctional())
    return nullptr;
  Builder make;
  make.function = &function;
  const Node *first = node.operands[0];
  const Node *last = node.operands.back();
  if (node.operands.size() == 2 && first->asInt() && last->asInt())
    return foldIntegers(make, node.opcode, first->bits, last->bits);
  if (node.operands.size() == 2 && first->asReal() && last->asReal())
    return foldReals(make, node.opcode, std::bit_cast<double>(first->bits),
                     std::bit_cast<double>(last->bits));
  return foldIdentity(make, node);
}

} // namespace rpl::ir
