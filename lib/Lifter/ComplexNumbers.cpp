// Complex arithmetic on pairs of reals, mirroring Complex in rpl/Number/Scalar.h.
#include "Lifter.h"

#include <limits>

namespace rpl::lifting {
namespace {

/// Writes the formulas.
struct Parts {
  ir::Builder &make;

  [[nodiscard]] Node *add(Node *a, Node *b) const { return make.emit(Opcode::AddReal, {a, b}); }
  [[nodiscard]] Node *sub(Node *a, Node *b) const { return make.emit(Opcode::SubReal, {a, b}); }
  [[nodiscard]] Node *mul(Node *a, Node *b) const { return make.emit(Opcode::MulReal, {a, b}); }
  [[nodiscard]] Node *div(Node *a, Node *b) const { return make.emit(Opcode::DivReal, {a, b}); }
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
    return make.emit(Opcode::LessReal, {make.emit(Opcode::AbsReal, {real}),
                                        make.real(std::numeric_limits<double>::infinity())});
  }
  [[nodiscard]] Node *isNormal(Node *norm) const {
    return make.both(
        make.emit(Opcode::LessEqualReal, {make.real(std::numeric_limits<double>::min()), norm}),
        isFinite(norm));
  }
};

} // namespace

/// A value of unknown type gets no compiled path for being complex.
bool Lifter::mayBeComplex(const Node *value) const {
  return !request.realsAreDecimal && typeOf(value).overlaps(types::Complex) &&
         value->type.within(types::Number | types::Complex);
}

NumberPair Lifter::partsOf(Node *number) {
  Node *complex = tryAs(number, types::Complex);
  if (complex == nullptr)
    return {toReal(asNumber(number, 0)), make.real(0)};
  return {emit(Opcode::RealPart, {complex}), emit(Opcode::ImaginaryPart, {complex})};
}

/// Null on the path where neither operand is complex after all.
Node *Lifter::complexArithmetic(Primitive operation, Node *left, Node *right) {
  const bool leftIsComplex = tryAs(left, types::Complex) != nullptr;
  const bool rightIsComplex = tryAs(right, types::Complex) != nullptr;
  if (!leftIsComplex && !rightIsComplex)
    return nullptr;
  const Parts parts{make};
  const NumberPair a = partsOf(left);
  const NumberPair b = partsOf(right);
  switch (operation) {
  case Primitive::Add:
    return parts.complex({parts.add(a.left, b.left), parts.add(a.right, b.right)});
  case Primitive::Subtract:
    return parts.complex({parts.sub(a.left, b.left), parts.sub(a.right, b.right)});
  case Primitive::Multiply:
    return parts.complex(parts.product(a, b));
  case Primitive::Divide: {
    requireDivisor(parts.isZero(b), [&] { return parts.isZero(a); });
    if (!rightIsComplex)
      return parts.complex({parts.div(a.left, b.left), parts.div(a.right, b.left)});
    Node *norm = parts.norm(b);
    Node *re = parts.add(parts.mul(a.left, b.left), parts.mul(a.right, b.right));
    Node *im = parts.sub(parts.mul(a.right, b.left), parts.mul(a.left, b.right));
    Node *size = parts.add(emit(Opcode::AbsReal, {re}), emit(Opcode::AbsReal, {im}));
    Node *hasAllDigits = emit(Opcode::Or, {parts.isNormal(size), parts.isZero(a)});
    expect(make.both(parts.isNormal(norm), hasAllDigits));
    return parts.complex({parts.div(re, norm), parts.div(im, norm)});
  }
  default:
    const int64_t exponent = operation == Primitive::Power ? right->asInt().value_or(0) : 0;
    if (exponent < 1 || exponent > 16)
      useGeneric();
    NumberPair power{make.real(1), make.real(0)};
    NumberPair base = a;
    for (int64_t count = exponent; count != 0; count /= 2, base = parts.product(base, base))
      if (count % 2 != 0)
        power = parts.product(power, base);
    return parts.complex(power);
  }
}

Node *Lifter::complexUnary(Primitive operation, Node *number) {
  const Parts parts{make};
  const NumberPair z = partsOf(number);
  switch (operation) {
  case Primitive::RealPart:
    return z.left;
  case Primitive::ImaginaryPart:
    return z.right;
  case Primitive::Conjugate:
    return parts.complex({z.left, emit(Opcode::NegReal, {z.right})});
  case Primitive::Negate:
    return parts.complex({emit(Opcode::NegReal, {z.left}), emit(Opcode::NegReal, {z.right})});
  case Primitive::Absolute: {
    Node *norm = parts.norm(z);
    expect(emit(Opcode::Or, {parts.isNormal(norm), parts.isZero(z)}));
    return emit(Opcode::SqrtReal, {norm});
  }
  default:
    useGeneric();
  }
}

} // namespace rpl::lifting
