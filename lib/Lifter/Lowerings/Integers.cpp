// Divisions with a remainder, and products that may pass a word before MOD brings them back.
#include "Numbers.h"

namespace rpl::lifting {
namespace {

bool pushesOne(const Instruction &instruction) {
  return instruction.op == Op::Push || instruction.op == Op::Local || instruction.op == Op::Name;
}

/// Whether `m MOD` or `c + m MOD` follows, with a modulus that may be over half a word. Every Code
/// ends with a return, at which the search stops.
bool isReducedByWideModulus(const Instruction *next) {
  if (pushesOne(next[0]) && primitiveOf(next[1]) == Primitive::Add)
    next += 2;
  if (!pushesOne(next[0]) || primitiveOf(next[1]) != Primitive::Modulo)
    return false;
  return next[0].op != Op::Push ||
         (next[0].value.is(Kind::Int) && next[0].value.asInt() > UINT32_MAX);
}

NumberPair asPositiveDivision(Lowering &here) {
  here.noteUse(here.level(2), AsInteger);
  here.noteUse(here.level(1), AsInteger);
  const NumberPair pair = asIntegers(here, here.level(2), here.level(1));
  if (pair)
    here.fallBackUnless(here.emit(Opcode::LessInt, {here.make.integer(0), pair.right}));
  return pair;
}

Outcome divide(Lowering &here, bool givesQuotient, bool givesRemainder) {
  const auto [dividend, divisor] = asPositiveDivision(here);
  if (divisor == nullptr)
    return Outcome::FallBack;
  Node *quotient = givesQuotient ? wholeQuotient(here, Rounding::Down, dividend, divisor) : nullptr;
  Node *remainder = givesRemainder ? here.emit(Opcode::ModInt, {dividend, divisor}) : nullptr;
  if (givesQuotient && givesRemainder)
    return here.finish(2, {quotient, remainder});
  return here.finish(2, {givesQuotient ? quotient : remainder});
}

Node *productModulo(Lowering &here, const Node &product, Node *modulus) {
  ir::Builder &make = here.make;
  Node *left = product.operands[0];
  Node *right = product.operands[1];
  Node *addend = product.operands[2];
  here.fallBackUnless(make.negate(here.emit(Opcode::EqualInt, {modulus, make.integer(0)})));
  ir::Block *wide = make.function->addBlock("join");
  goOnIf(here, make.negate(here.emit(Opcode::MulOverflows, {left, right})), wide);
  Node *sum = here.emit(Opcode::MulInt, {left, right});
  if (addend->asInt() != 0) {
    goOnIf(here, make.negate(here.emit(Opcode::AddOverflows, {sum, addend})), wide);
    sum = here.emit(Opcode::AddInt, {sum, addend});
  }
  ir::Block *join = make.function->addBlock("join");
  make.branch(join, {here.emit(Opcode::ModInt, {sum, modulus})});
  make.block = wide;
  make.branch(join, {here.emit(Opcode::ProductModulo, {left, right, addend, modulus})});
  make.block = join;
  return make.function->addParameter(join, types::Int);
}

} // namespace

bool expectsWideProduct(const Lowering &here) {
  const Instruction &instruction = here.instruction();
  if (!hasBigIntegers(here.model) || (primitiveOf(instruction) != Primitive::Multiply &&
                                      primitiveOf(instruction) != Primitive::Square))
    return false;
  return instruction.resultKinds.overlaps(Kind::BigInt) ||
         here.speculation.failuresAt(here.site()) != 0 ||
         (!here.readsLiveValues() && isReducedByWideModulus(&instruction + 1));
}

Node *continueProduct(Lowering &here, Operator operation, Node *left, Node *right) {
  if (operation == Operator::Add && !left->is(Opcode::Product))
    std::swap(left, right);
  if (!left->is(Opcode::Product) || right->is(Opcode::Product) ||
      (operation != Operator::Modulo &&
       (operation != Operator::Add || left->operands[2]->asInt() != 0)))
    return nullptr;
  here.noteUse(right, AsInteger);
  Node *whole = here.forkOnType(right, types::Int);
  if (whole == nullptr)
    return nullptr;
  return operation == Operator::Modulo
             ? productModulo(here, *left, whole)
             : here.emit(Opcode::Product, {left->operands[0], left->operands[1], whole});
}

Outcome lowerEuclideanQuotient(Lowering &here) {
  return divide(here, /*givesQuotient=*/true, /*givesRemainder=*/false);
}
Outcome lowerEuclideanRemainder(Lowering &here) {
  return divide(here, /*givesQuotient=*/false, /*givesRemainder=*/true);
}
Outcome lowerEuclideanDivision(Lowering &here) {
  return divide(here, /*givesQuotient=*/true, /*givesRemainder=*/true);
}

} // namespace rpl::lifting
