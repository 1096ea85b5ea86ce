// Complex numbers while reals are decimal. They are aggregates of two decimals, and their
// arithmetic takes the steps of runtime/Object/Decimals.cpp, so that the roundings are the same.
#include "Numbers.h"

#include "rpl/Object/Decimals.h"

namespace rpl::lifting {
namespace {

const Form complexForm{Kind::DecimalComplex, 0, 2};

/// Arithmetic with that many guard digits. In a NumberPair the real part is on the left.
struct Formulas {
  Lowering &here;
  Node *guardDigits;

  explicit Formulas(Lowering &here, Node *guardDigits = nullptr)
      : here(here), guardDigits(guardDigits != nullptr ? guardDigits : here.make.integer(0)) {}

  [[nodiscard]] Node *apply(Operator operation, Node *left, Node *right) const {
    return guardedArithmetic(here, operation, guardDigits, left, right);
  }
  [[nodiscard]] Node *mul(Node *a, Node *b) const { return apply(Operator::Multiply, a, b); }

  [[nodiscard]] Formulas forProducts() const {
    const auto add = [&](Node *a, Node *b) { return here.emit(Opcode::AddInt, {a, b}); };
    Node *precision = here.hasCalculatorDigits() ? here.make.integer(NumberModel::CalculatorDigits)
                                                 : here.emit(Opcode::Precision);
    Node *more = add(add(precision, guardDigits), here.make.integer(ProductGuardDigits));
    return Formulas(here, add(guardDigits, more));
  }

  [[nodiscard]] NumberPair product(NumberPair a, NumberPair b) const {
    const Formulas wide = forProducts();
    Node *reals = wide.mul(a.left, b.left);
    Node *re = apply(Operator::Subtract, reals, wide.mul(a.right, b.right));
    Node *mixed = wide.mul(a.left, b.right);
    return {re, apply(Operator::Add, mixed, wide.mul(a.right, b.left))};
  }

  [[nodiscard]] Node *norm(NumberPair z) const {
    Node *square = mul(z.left, z.left);
    return apply(Operator::Add, square, mul(z.right, z.right));
  }
};

bool productsAreShort(const Lowering &here) {
  return fitsGuardDigits(here, here.model.precision() + ProductGuardDigits);
}

Node *complexOf(Lowering &here, NumberPair parts) {
  return here.aggregates.assemble(complexForm, std::array{parts.left, parts.right});
}

/// `which` is as for Aggregates.
NumberPair partsOf(Lowering &here, Node *number, uint32_t which) {
  if (Node *complex = here.forkOnType(number, types::DecimalComplex))
    return splitDecimalComplex(here, complex, which);
  Node *real = asNumber(here, number, NoUse);
  return {real != nullptr ? here.make.narrow(real, here.typeOf(real)) : nullptr,
          here.make.integer(0)};
}

NumberPair quotient(Lowering &here, NumberPair a, NumberPair b, bool divisorIsComplex) {
  const Formulas plain(here);
  Node *divisor = b.left;
  if (divisorIsComplex) {
    const Formulas wide = plain.forProducts();
    Node *one = here.make.integer(1);
    Node *re = wide.mul(b.left, one);
    a = wide.product(a, {re, wide.mul(negateDecimal(here, b.right), one)});
    divisor = wide.norm(b);
  }
  // A divisor of zero is declined. Each part is a decimal, so neither quotient is an integer.
  const auto divide = [&](Node *part) {
    return decimalFastPath(here, Opcode::DivDecimal, {part, divisor}, types::Decimal);
  };
  return {divide(a.left), divide(a.right)};
}

} // namespace

NumberPair splitDecimalComplex(Lowering &here, Node *number, uint32_t which) {
  const std::optional<Aggregate> opened = here.aggregates.open(number, which);
  return opened ? NumberPair{opened->parts[0], opened->parts[1]} : NumberPair();
}

Node *makeDecimalComplex(Lowering &here, NumberPair parts) {
  return parts ? complexOf(here, {roundToPrecision(here, parts.left),
                                  roundToPrecision(here, parts.right)})
               : nullptr;
}

Node *decimalComplexArithmetic(Lowering &here, Operator operation, Node *left, Node *right) {
  const bool isSum = operation == Operator::Add || operation == Operator::Subtract;
  if (operation == Operator::Modulo || operation == Operator::Power ||
      (!isSum && !productsAreShort(here)))
    return nullptr;
  const NumberPair a = partsOf(here, left, 0);
  const NumberPair b = a ? partsOf(here, right, 1) : NumberPair();
  if (!b)
    return nullptr;
  const Formulas plain(here);
  if (isSum)
    return complexOf(
        here, {plain.apply(operation, a.left, b.left), plain.apply(operation, a.right, b.right)});
  return complexOf(here, operation == Operator::Multiply
                             ? plain.product(a, b)
                             : quotient(here, a, b, here.typeOf(right) == types::DecimalComplex));
}

Node *negateDecimalComplex(Lowering &here, Node *number) {
  const NumberPair z = splitDecimalComplex(here, number);
  return z ? makeDecimalComplex(here, {negateDecimal(here, z.left), negateDecimal(here, z.right)})
           : nullptr;
}

Node *conjugateDecimalComplex(Lowering &here, Node *number) {
  const NumberPair z = splitDecimalComplex(here, number);
  return z ? complexOf(here, {z.left, negateDecimal(here, z.right)}) : nullptr;
}

Node *absoluteOfDecimalComplex(Lowering &here, Node *number) {
  const NumberPair z = productsAreShort(here) ? splitDecimalComplex(here, number) : NumberPair();
  return z ? decimalFastPath(here, Opcode::SqrtDecimal, {Formulas(here).forProducts().norm(z)},
                             types::Decimal)
           : nullptr;
}

} // namespace rpl::lifting
