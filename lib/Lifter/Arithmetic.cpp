// Arithmetic on machine numbers, mirroring runtime/Object/Numbers.cpp.
#include "Lifter.h"

#include "rpl/VM/WholeQuotients.h"

namespace rpl::lifting {

Node *Lifter::asNumber(Node *value, uint8_t use) {
  noteUse(value, use);
  Node *number = tryAs(value, numberType);
  if (number == nullptr)
    useGeneric();
  return number;
}

/// Whether the number is a quotient of integers whose parts may be used in its place. While the
/// dividend is exact as a real, so is a whole quotient, and rounding makes no other one whole.
bool Lifter::seesThrough(const Node *number) {
  if (!number->is(Opcode::Quotient))
    return false;
  Node *isSmall = make.isWithin(number->operands[0], MaxExactInReal);
  if (!isSmall->isConstant() && !hasFailed(site(Site::Subject::Operation)))
    return expect(isSmall), true;
  return isSmall->asBool() == true;
}

/// SETPREC may have changed what the code was compiled for.
void Lifter::checkArithmetic() {
  Node *isDecimal = emit(Opcode::RealsAreDecimal);
  Node *isSame = request.realsAreDecimal ? isDecimal : make.negate(isDecimal);
  if (!machine.arithmetic.model.hasExactIntegers())
    isSame = make.both(
        isSame, emit(Opcode::EqualInt, {emit(Opcode::WholeLimit),
                                        make.integer(machine.arithmetic.model.wholeLimit())}));
  guard(isSame, site(Site::Subject::Operation), ExitReason::Misspeculation);
}

void Lifter::requireBinaryReals() {
  if (realType != types::Real)
    useGeneric();
}

Node *Lifter::toReal(Node *number) {
  requireBinaryReals();
  if (!number->is(Opcode::Quotient))
    return emit(Opcode::ToReal, {number});
  Node *dividend = number->operands[0];
  Node *divisor = number->operands[1];
  Node *ratio = emit(Opcode::Ratio, {dividend, divisor});
  // The integer 0 has no sign.
  const bool mayBeNegativeZero =
      dividend->asInt().value_or(0) == 0 && divisor->asInt().value_or(0) <= 0;
  return mayBeNegativeZero ? emit(Opcode::AddReal, {ratio, make.real(0)}) : ratio;
}

Node *Lifter::toExactReal(Node *number) {
  requireBinaryReals();
  if (number->type == types::Int) {
    expect(make.isWithin(number, MaxExactInReal));
  } else if (seesThrough(number)) {
    return toReal(number);
  } else if (number->type != types::Real) {
    // An integer of 2^53 + 1 would round to the limit itself.
    Node *size = emit(Opcode::AbsReal, {emit(Opcode::ToReal, {number})});
    expect(emit(Opcode::Or, {make.is(number, types::Real),
                             emit(Opcode::LessReal, {size, make.real(MaxExactInReal)})}));
  }
  return emit(Opcode::ToReal, {number});
}

NumberPair Lifter::asIntegers(Node *left, Node *right) {
  if (typeOf(left).overlaps(types::Int) && typeOf(right).overlaps(types::Int))
    if (Node *wholeLeft = tryAs(left, types::Int))
      if (Node *wholeRight = tryAs(right, types::Int))
        return {wholeLeft, wholeRight};
  return {};
}

NumberPair Lifter::unify(Node *left, Node *right, bool mustBeExact) {
  if (const NumberPair integers = asIntegers(left, right); integers.left != nullptr)
    return integers;
  if (request.realsAreDecimal && mustBeExact)
    return {emit(Opcode::CompareDecimal, {left, right}), make.integer(0)};
  if (realType == types::Extended) {
    Node *first = widened(left);
    return {first, widened(right)};
  }
  const auto convert = [&](Node *number) {
    if (!number->is(Opcode::Quotient))
      number = make.narrow(number, typeOf(number));
    return mustBeExact ? toExactReal(number) : toReal(number);
  };
  Node *realLeft = convert(left);
  return {realLeft, convert(right)};
}

Node *Lifter::unlessNaN(Node *real) {
  expect(emit(Opcode::EqualReal, {real, real}));
  return real;
}

Node *Lifter::checked(Opcode opcode, Node *left, Node *right) {
  const Site where = site(Site::Subject::Operation);
  Node *result = make.function->makeNode(opcode, types::Int, {left, right});
  if (Node *folded = ir::fold(*make.function, *result)) {
    result = folded;
  } else if (hasFailed(where)) {
    const Opcode test = opcode == Opcode::AddInt   ? Opcode::AddOverflows
                        : opcode == Opcode::SubInt ? Opcode::SubOverflows
                                                   : Opcode::MulOverflows;
    expect(make.negate(emit(test, {left, right})));
    make.append(result);
  } else {
    make.append(result)->exit = makeExit(where, ExitReason::RareCase);
  }
  if (!machine.arithmetic.model.hasExactIntegers())
    expect(make.isWithin(result, machine.arithmetic.model.wholeLimit()));
  return result;
}

/// Where every number is a real, a product beyond the whole numbers is only rounded. Programs that
/// get there tend to stay there, so it is not left to the generic runtime.
Node *Lifter::multiplyIntegers(Node *left, Node *right) {
  if (machine.arithmetic.model.hasExactIntegers() || realType == types::Extended ||
      !hasFailed(site(Site::Subject::Operation)) || (left->isConstant() && right->isConstant()))
    return checked(Opcode::MulInt, left, right);
  ir::Block *beyond = make.function->addBlock("join");
  const auto goOnIf = [&](Node *test) {
    ir::Block *failed = splitOff(test).block;
    ir::Block *passed = std::exchange(make.block, failed);
    make.branch(beyond, {});
    make.block = passed;
  };
  goOnIf(make.negate(emit(Opcode::MulOverflows, {left, right})));
  Node *product = emit(Opcode::MulInt, {left, right});
  goOnIf(make.isWithin(product, machine.arithmetic.model.wholeLimit()));
  ir::Block *join = make.function->addBlock("join");
  make.branch(join, {product});
  make.block = beyond;
  Node *rounded =
      request.realsAreDecimal
          ? quickly(Opcode::MulDecimal, {left, right}, Kind::Decimal)
          : emit(Opcode::MulReal, {emit(Opcode::ToReal, {left}), emit(Opcode::ToReal, {right})});
  make.branch(join, {rounded});
  make.block = join;
  return make.function->addParameter(join, rounded->type | types::Int);
}

void Lifter::requireDivisor(Node *isZero, const std::function<Node *()> &dividendIsZero) {
  const auto number = [&](ErrorCode code) { return make.integer(static_cast<int64_t>(code)); };
  // With flag -22 set there may be no error to branch to.
  if (machine.dialect.hasExceptionFlags && findHandler().second != nullptr) {
    constexpr int64_t Place =
        offsetof(Modes, systemFlags) - offsetof(Modes, userFlags) + flag::InfiniteResultIsAllowed;
    expect(make.negate(make.both(isZero, emit(Opcode::FlagGet, {make.integer(Place)}))));
  }
  require(make.negate(isZero), [&] {
    return make.select(dividendIsZero(), number(ErrorCode::UndefinedResult),
                       number(ErrorCode::InfiniteResult));
  });
}

Node *Lifter::divideIntegers(Node *dividend, Node *divisor) {
  const auto equals = [&](Node *value, int64_t number) {
    return emit(Opcode::EqualInt, {value, make.integer(number)});
  };
  requireDivisor(equals(divisor, 0), [&] { return equals(dividend, 0); });
  expect(make.negate(make.both(equals(divisor, -1), equals(dividend, INT64_MIN))));

  if (const Instruction &instruction = current->instruction();
      instruction.value.is(Kind::Command) &&
      instruction.value.asCommand().rounding != Primitive::None) {
    if (isQuotientKept(current->bytecode(), current->pc))
      useGeneric();
    return wholeQuotient(instruction.value.asCommand().rounding, dividend, divisor);
  }

  const Site where = site(Site::Subject::Result);
  const Type seen = current->instruction().resultKinds;
  const auto uses = knowledge.uses.find(where);
  const bool isUsedAsInteger =
      uses != knowledge.uses.end() && (uses->second & (AsInteger | AsCarried)) != 0;
  const bool areConstants = dividend->isConstant() && divisor->isConstant();
  if (areConstants && dividend->bits % divisor->bits == 0)
    return make.integer(dividend->bits / divisor->bits);
  if (request.speculation == SpeculationLevel::Integers && !hasFailed(where) && !areConstants &&
      dividend->asInt() != 1 && (seen.empty() ? isUsedAsInteger : seen == types::Int)) {
    unit.isSpeculative = true;
    guard(emit(Opcode::Divides, {dividend, divisor}), where, ExitReason::Misspeculation);
    return emit(Opcode::DivInt, {dividend, divisor});
  }
  Node *quotient = request.realsAreDecimal
                       ? quickly(Opcode::DivDecimal, {dividend, divisor}, numberType)
                       : emit(Opcode::Quotient, {dividend, divisor});
  if (seen.empty() && !areConstants)
    origins[quotient].push_back(where);
  return quotient;
}

Node *Lifter::remainder(Node *dividend, Node *divisor) {
  noteUse(divisor, AsInteger);
  dividend = asNumber(dividend, AsInteger);
  const NumberPair numbers = unify(dividend, asNumber(divisor, 0), false);
  const auto [left, right] = numbers;
  Node *zero = numbers.areIntegers() ? make.integer(0) : make.real(0);
  requireDivisor(compareNumbers(Primitive::Equal, {right, zero}),
                 [&, left = left] { return compareNumbers(Primitive::Equal, {left, zero}); });
  expect(compareNumbers(Primitive::Greater, {right, zero}));
  Node *hasNoSign = compareNumbers(Primitive::GreaterOrEqual, {left, zero});
  if (!numbers.areIntegers())
    return expect(hasNoSign), emit(Opcode::ModReal, {left, right});
  // Knowing that, the range analysis makes this division cheaper, and those near it.
  if (const Site where = site(Site::Subject::Operation, 1);
      request.speculation == SpeculationLevel::Integers && !hasFailed(where) &&
      !hasNoSign->isConstant()) {
    unit.isSpeculative = true;
    guard(hasNoSign, where, ExitReason::Misspeculation);
  }
  return emit(Opcode::RemInt, {left, right});
}

Node *Lifter::integerArithmetic(Primitive operation, Node *left, Node *right) {
  switch (operation) {
  case Primitive::Add:
    return checked(Opcode::AddInt, left, right);
  case Primitive::Subtract:
    return checked(Opcode::SubInt, left, right);
  case Primitive::Multiply:
    return multiplyIntegers(left, right);
  case Primitive::Divide:
    return divideIntegers(left, right);
  case Primitive::Modulo:
    return emit(Opcode::ModInt, {left, right});
  default:
    if (right->asInt() == 2)
      return multiplyIntegers(left, left);
    if (right->asInt() == 3)
      return checked(Opcode::MulInt, checked(Opcode::MulInt, left, left), left);
    Node *power = emit(Opcode::PowInt, {left, right});
    expect(make.isWithin(power, machine.arithmetic.model.wholeLimit()));
    return power;
  }
}

Node *Lifter::realArithmetic(Primitive operation, Node *left, Node *right) {
  const auto isZero = [&](Node *real) { return emit(Opcode::EqualReal, {real, make.real(0)}); };
  switch (operation) {
  case Primitive::Add:
    return emit(Opcode::AddReal, {left, right});
  case Primitive::Subtract:
    return emit(Opcode::SubReal, {left, right});
  case Primitive::Multiply:
    return emit(Opcode::MulReal, {left, right});
  case Primitive::Divide:
    requireDivisor(isZero(right), [&] { return isZero(left); });
    return emit(Opcode::DivReal, {left, right});
  case Primitive::Modulo:
    return emit(Opcode::ModReal, {left, right});
  default:
    if (right->asReal() == 2.0)
      return emit(Opcode::MulReal, {left, left});
    if (right->asReal() == 3.0)
      return emit(Opcode::MulReal, {emit(Opcode::MulReal, {left, left}), left});
    return unlessNaN(emit(Opcode::PowReal, {left, right}));
  }
}

Node *Lifter::arithmetic(Primitive operation, Node *left, Node *right) {
  if (operation == Primitive::Add)
    if (Node *joined = concatenate(left, right))
      return joined;
  if (typeOf(left) == Kind::Binary || typeOf(right) == Kind::Binary)
    return binaryArithmetic(operation, left, right);
  if (mayBeComplex(left) || mayBeComplex(right))
    if (Node *result = complexArithmetic(operation, left, right))
      return result;

  const auto useBeside = [&](const Node *other) {
    return typeOf(other) == realType        ? AsReal
           : operation == Primitive::Modulo ? AsInteger
                                            : AsNumber;
  };
  noteUse(right, useBeside(left));
  Node *number = asNumber(left, useBeside(right));
  right = asNumber(right, 0);
  if (request.realsAreDecimal)
    return decimalArithmetic(operation, number, right);
  if (realType == types::Extended)
    return extendedArithmetic(operation, number, right);
  const NumberPair numbers = unify(number, right, false);
  return numbers.areIntegers() ? integerArithmetic(operation, numbers.left, numbers.right)
                               : realArithmetic(operation, numbers.left, numbers.right);
}

/// `isAbove` and `isBelow` compare the truncated number with the exact one.
Node *Lifter::adjusted(Primitive rounding, Node *truncated, Node *isAbove, Node *isBelow) {
  if (rounding == Primitive::Floor)
    return emit(Opcode::SubInt, {truncated, emit(Opcode::FromBool, {isAbove})});
  if (rounding == Primitive::Ceiling)
    return emit(Opcode::AddInt, {truncated, emit(Opcode::FromBool, {isBelow})});
  return truncated;
}

Node *Lifter::wholeQuotient(Primitive rounding, Node *dividend, Node *divisor) {
  // Rounding down to a multiple of a power of two first lets LLVM make a shift of it all.
  if (const int64_t known = divisor->asInt().value_or(0);
      rounding == Primitive::Floor && known > 0 &&
      std::has_single_bit(static_cast<uint64_t>(known)))
    return emit(
        Opcode::DivInt,
        {emit(Opcode::SubInt, {dividend, emit(Opcode::ModInt, {dividend, divisor})}), divisor});
  Node *zero = make.integer(0);
  Node *truncated = emit(Opcode::DivInt, {dividend, divisor});
  Node *isInexact = make.negate(emit(Opcode::Divides, {dividend, divisor}));
  Node *isNegative = emit(Opcode::Xor, {emit(Opcode::LessInt, {dividend, zero}),
                                        emit(Opcode::LessInt, {divisor, zero})});
  Node *isAbove = make.both(isInexact, isNegative);
  return adjusted(rounding, truncated, isAbove, make.both(isInexact, make.negate(isNegative)));
}

Node *Lifter::roundToInteger(Primitive operation, Node *number) {
  if (seesThrough(number))
    return wholeQuotient(operation, number->operands[0], number->operands[1]);
  if (Node *whole = tryAs(number, types::Int))
    return whole;
  Node *real = make.narrow(number, types::Real);
  const auto limit =
      static_cast<double>(std::min(machine.arithmetic.model.wholeLimit(), int64_t{1} << 62));
  expect(emit(Opcode::LessReal, {emit(Opcode::AbsReal, {real}), make.real(limit)}));
  Node *truncated = emit(Opcode::ToInt, {real});
  Node *isAbove = emit(Opcode::LessReal, {real, toReal(truncated)});
  return adjusted(operation, truncated, isAbove, emit(Opcode::LessReal, {toReal(truncated), real}));
}

Node *Lifter::unary(const Command &command, Node *operand) {
  const Primitive operation = command.primitive;
  if (operation == Primitive::Square)
    return arithmetic(Primitive::Multiply, operand, operand);
  if (operation == Primitive::Inverse)
    return arithmetic(Primitive::Divide, make.integer(1),
                      mayBeComplex(operand) ? operand : asNumber(operand));
  if (operation >= Primitive::ToBinary ||
      (operation == Primitive::Not && typeOf(operand) == Kind::Binary))
    return binaryUnary(operation, operand);
  if (realType == types::Extended && operation != Primitive::Not) {
    noteUse(operand, AsNumber);
    if (Node *extended = tryAs(operand, types::Extended))
      return extendedUnary(operation, extended);
  } else if (request.realsAreDecimal && operation != Primitive::Not) {
    if (operation == Primitive::SquareRoot)
      return decimalUnary(operation, asNumber(operand, AsReal));
    if (Node *decimal = tryAs(operand, types::Decimal))
      return decimalUnary(operation, decimal);
  } else if (mayBeComplex(operand) || operation >= Primitive::RealPart)
    if (Node *complex = tryAs(operand, types::Complex))
      return complexUnary(operation, complex);

  switch (operation) {
  case Primitive::Not:
    return make.negate(truth(asNumber(operand)));
  case Primitive::RealFunction:
    return unlessNaN(emit(Opcode::Function,
                          {constant(Value::command(command)), toReal(asNumber(operand, AsReal))}));
  case Primitive::SquareRoot: {
    Node *real = toReal(asNumber(operand, AsReal));
    expect(emit(Opcode::LessEqualReal, {make.real(0), real}));
    return emit(Opcode::SqrtReal, {real});
  }
  case Primitive::IntegerPart:
  case Primitive::Floor:
  case Primitive::Ceiling:
    return roundToInteger(operation, asNumber(operand, AsReal));
  case Primitive::Negate:
  case Primitive::Absolute:
  case Primitive::Sign:
  case Primitive::FractionalPart:
    break;
  default:
    useGeneric();
  }

  Node *number = asNumber(operand);
  const NumberPair pair = unify(number, make.integer(0), false);
  const auto [value, zero] = pair;
  switch (operation) {
  case Primitive::Negate:
    return pair.areIntegers() ? checked(Opcode::SubInt, zero, value)
                              : emit(Opcode::NegReal, {value});
  case Primitive::Absolute:
    if (!pair.areIntegers())
      return emit(Opcode::AbsReal, {value});
    expect(make.negate(emit(Opcode::EqualInt, {value, make.integer(INT64_MIN)})));
    return make.select(compareNumbers(Primitive::Less, pair), emit(Opcode::SubBits, {zero, value}),
                       value);
  case Primitive::Sign: {
    Node *sign =
        emit(Opcode::SubInt, {emit(Opcode::FromBool, {compareNumbers(Primitive::Greater, pair)}),
                              emit(Opcode::FromBool, {compareNumbers(Primitive::Less, pair)})});
    return pair.areIntegers() ? sign : (unlessNaN(value), toReal(sign));
  }
  default:
    return pair.areIntegers()
               ? zero
               : unlessNaN(emit(Opcode::SubReal, {value, emit(Opcode::TruncReal, {value})}));
  }
}

} // namespace rpl::lifting
