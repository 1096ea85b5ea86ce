// Complex arithmetic on pairs of reals, mirroring Complex in rpl/Number/Scalar.h.
#include "Numbers.h"

#include <limits>

namespace rpl::lifting {
namespace {

/// Writes the formulas. In a NumberPair the real part is on the left.
struct Formulas {
  ir::Builder &make;

  [[nodiscard]] Node *add(Node *a, Node *b) const { return make.emit(Opcode::AddReal, {a, b}); }
  [[nodiscard]] Node *sub(Node *a, Node *b) const { return make.emit(Opcode::SubReal, {a, b}); }
  [[nodiscard]] Node *mul(Node *a, Node *b) const { return make.emit(Opcode::MulReal, {a, b}); }
  [[nodiscard]] Node *div(Node *a, Node *b) const { return make.emit(Opcode::DivReal, {a, b}); }
  [[nodiscard]] Node *neg(Node *a) const { return make.emit(Opcode::NegReal, {a}); }
  [[nodiscard]] Node *abs(Node *a) const { return make.emit(Opcode::AbsReal, {a}); }
  [[nodiscard]] Node *complex(NumberPair z) const {
    return make.emit(Opcode::MakeComplex, {z.left, z.right});
  }
  [[nodiscard]] NumberPair product(NumberPair a, NumberPair b) const {
    return {sub(mul(a.left, b.left), mul(a.right, b.right)),
            add(mul(a.left, b.right), mul(a.right, b.left))};
  }
  [[nodiscard]] Node *norm(NumberPair z) const {
    return add(mul(z.left, z.left), mul(z.right, z.right));
  }
  [[nodiscard]] Node *isZero(NumberPair z) const {
    return make.both(make.emit(Opcode::EqualReal, {z.left, make.real(0)}),
                     make.emit(Opcode::EqualReal, {z.right, make.real(0)}));
  }
  [[nodiscard]] Node *isFinite(Node *real) const {
    return make.emit(Opcode::LessReal,
                     {abs(real), make.real(std::numeric_limits<double>::infinity())});
  }
  [[nodiscard]] Node *isNormal(Node *norm) const {
    return make.both(
        make.emit(Opcode::LessEqualReal, {make.real(std::numeric_limits<double>::min()), norm}),
        isFinite(norm));
  }
};

NumberPair partsOf(Lowering &here, Node *number) {
  if (Node *complex = here.forkOnType(number, types::Complex))
    return {here.emit(Opcode::RealPart, {complex}), here.emit(Opcode::ImaginaryPart, {complex})};
  return {toReal(here, asNumber(here, number, NoUse)), here.make.real(0)};
}

Node *quotient(Lowering &here, NumberPair a, NumberPair b, bool divisorIsComplex) {
  const Formulas of{here.make};
  raiseIfDivisorIsZero(here, of.isZero(b), [&] { return of.isZero(a); });
  if (!divisorIsComplex)
    return of.complex({of.div(a.left, b.left), of.div(a.right, b.left)});
  Node *norm = of.norm(b);
  Node *re = of.add(of.mul(a.left, b.left), of.mul(a.right, b.right));
  Node *im = of.sub(of.mul(a.right, b.left), of.mul(a.left, b.right));
  Node *size = of.add(of.abs(re), of.abs(im));
  Node *hasAllDigits = here.emit(Opcode::Or, {of.isNormal(size), of.isZero(a)});
  here.fallBackUnless(here.make.both(of.isNormal(norm), hasAllDigits));
  return of.complex({of.div(re, norm), of.div(im, norm)});
}

Node *power(Lowering &here, NumberPair base, int64_t exponent) {
  constexpr int64_t MaxExponent = 16;
  if (exponent < 1 || exponent > MaxExponent)
    return nullptr;
  const Formulas of{here.make};
  NumberPair result{here.make.real(1), here.make.real(0)};
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0)
      result = of.product(result, base);
    base = of.product(base, base);
  }
  return of.complex(result);
}

Node *conjugateComplex(Lowering &here, Node *number) {
  const Formulas of{here.make};
  const NumberPair z = partsOf(here, number);
  return of.complex({z.left, of.neg(z.right)});
}

template <Node *NumberPair::*Part>
Outcome lowerPart(Lowering &here) {
  const auto ofDecimals = [](Lowering &at, Node *z) {
    const NumberPair parts = splitDecimalComplex(at, z);
    return parts ? roundToPrecision(at, parts.*Part) : nullptr;
  };
  return lowerUnary(here, {.onComplex = [](Lowering &at, Node *z) { return partsOf(at, z).*Part; },
                           .onDecimalComplex = ofDecimals});
}

} // namespace

Type complexType(const Lowering &here) { return here.model.resultKinds(types::Complex); }

/// A value of unknown type gets no compiled path for being complex.
bool mayBeComplex(const Lowering &here, const Node *value) {
  return !here.model.isExtended() && here.typeOf(value).overlaps(complexType(here)) &&
         value->type.within(here.model.unboxedNumbers() | complexType(here));
}

Node *complexArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  if (here.model.isDecimal())
    return decimalComplexArithmetic(here, operation, left, right);
  const NumberPair a = partsOf(here, left);
  const NumberPair b = a ? partsOf(here, right) : NumberPair();
  if (!b)
    return nullptr;
  const Formulas of{here.make};
  switch (operation) {
  case Operator::Add:
    return of.complex({of.add(a.left, b.left), of.add(a.right, b.right)});
  case Operator::Subtract:
    return of.complex({of.sub(a.left, b.left), of.sub(a.right, b.right)});
  case Operator::Multiply:
    return of.complex(of.product(a, b));
  case Operator::Divide:
    return quotient(here, a, b, here.typeOf(right) == types::Complex);
  case Operator::Power:
    return power(here, a, right->asInt().value_or(0));
  case Operator::Modulo:
    break;
  }
  return nullptr;
}

Node *negateComplex(Lowering &here, Node *number) {
  const Formulas of{here.make};
  const NumberPair z = partsOf(here, number);
  return of.complex({of.neg(z.left), of.neg(z.right)});
}

Node *absoluteOfComplex(Lowering &here, Node *number) {
  const Formulas of{here.make};
  const NumberPair z = partsOf(here, number);
  Node *norm = of.norm(z);
  here.fallBackUnless(here.emit(Opcode::Or, {of.isNormal(norm), of.isZero(z)}));
  return here.emit(Opcode::SqrtReal, {norm});
}

Outcome lowerMakeComplex(Lowering &here) {
  if (here.model.isDecimal())
    return here.finish(2, {makeDecimalComplex(here, asNumbers(here, here.level(2), AsReal,
                                                              here.level(1), AsReal))});
  Node *re = toReal(here, asNumber(here, here.level(2), AsReal));
  Node *im = re != nullptr ? toReal(here, asNumber(here, here.level(1), AsReal)) : nullptr;
  if (im == nullptr)
    return Outcome::FallBack;
  return here.finish(2, {here.emit(Opcode::MakeComplex, {re, im})});
}

Outcome lowerSplitComplex(Lowering &here) {
  Node *number =
      here.model.isExtended() ? nullptr : here.forkOnType(here.level(1), complexType(here));
  if (number == nullptr)
    return Outcome::FallBack;
  const NumberPair parts =
      here.model.isDecimal() ? splitDecimalComplex(here, number) : partsOf(here, here.level(1));
  return here.finish(1, {parts.left, parts.right});
}

Outcome lowerRealPart(Lowering &here) { return lowerPart<&NumberPair::left>(here); }
Outcome lowerImaginaryPart(Lowering &here) { return lowerPart<&NumberPair::right>(here); }

Outcome lowerConjugate(Lowering &here) {
  return lowerUnary(here,
                    {.onComplex = conjugateComplex, .onDecimalComplex = conjugateDecimalComplex});
}

} // namespace rpl::lifting
