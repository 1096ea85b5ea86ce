#include "rpl/Algebra/Symbolic.h"

#include "rpl/VM/Expansion.h"
#include "rpl/VM/Machine.h"

#include <algorithm>

namespace rpl {
namespace {

/// Operands are shared, so a few steps can make an algebraic that no one could print or evaluate.
constexpr size_t MaxNodes = size_t{1} << 20;

bool equals(const Value &object, int64_t number) {
  return object.is(kinds::MachineNumber | Kind::Decimal) &&
         compareNumbers(object, Value::integer(number)) == 0;
}

const Value &onlyOperand(const Value &call) { return call.as<Algebraic>().operands[0]; }

// Compiled →NUM must know where these two apply; see lib/Lifter/Lowerings/FormulaCode.h.
/// Undefined where there is nothing to simplify.
Value simplifyUnary(const Command &command, const Value &operand) {
  const bool undoesItself = command.primitive == Primitive::Negate ||
                            command.primitive == Primitive::Inverse ||
                            command.primitive == Primitive::Conjugate;
  if (undoesItself && isCallOf(operand, command.name))
    return onlyOperand(operand);
  if (command.primitive == Primitive::Square && isCallOf(operand, "√"))
    return onlyOperand(operand);
  if (command.name == "LN" && isCallOf(operand, "e"))
    return Value::integer(1);
  return {};
}

Value simplifyBinary(Machine &machine, Primitive primitive, const Value &left, const Value &right) {
  const auto negated = [&](const Value &operand) {
    return machine.compute(machine.commands.get("NEG"), {operand});
  };
  switch (primitive) {
  case Primitive::Add:
    if (equals(left, 0) || equals(right, 0))
      return equals(left, 0) ? right : left;
    if (isCallOf(right, "NEG"))
      return machine.compute(machine.commands.get("-"), {left, onlyOperand(right)});
    break;
  case Primitive::Subtract:
    if (equals(left, 0) || equals(right, 0))
      return equals(left, 0) ? negated(right) : left;
    if (left.is(Kind::Name) && right.is(Kind::Name) && &left.asName() == &right.asName())
      return Value::integer(0);
    break;
  case Primitive::Multiply:
    if (equals(left, 0) || equals(right, 1))
      return left;
    if (equals(right, 0) || equals(left, 1))
      return right;
    if (equals(left, -1) || equals(right, -1))
      return negated(equals(left, -1) ? right : left);
    break;
  case Primitive::Divide:
    if (equals(left, 0) || equals(right, 1))
      return left;
    if (equals(right, -1))
      return negated(left);
    break;
  case Primitive::Power:
    if (equals(left, 1) || equals(right, 1))
      return left;
    if (equals(right, 0))
      return Value::integer(1);
    break;
  default:
    break;
  }
  return {};
}

Value applyToSide(Machine &machine, const Command &command, std::span<const Value> operands,
                  size_t side) {
  const auto part = [&](const Value &operand) {
    return isEquation(operand) ? operand.as<Algebraic>().operands[side] : operand;
  };
  return operands.size() == 1 ? machine.compute(command, {part(operands[0])})
                              : machine.compute(command, {part(operands[0]), part(operands[1])});
}

} // namespace

Value makeAlgebraic(Value function, std::vector<Value> operands) {
  Value result = Value::of(Algebraic{std::move(function), std::move(operands), {}});
  if (countParts(result) > MaxNodes)
    fail(ErrorCode::InsufficientMemory, "an algebraic has at most 2^20 parts");
  return result;
}

Value applySymbolically(Machine &machine, const Command &command, std::span<const Value> operands) {
  if (const auto equation = std::ranges::find_if(operands, isEquation);
      equation != operands.end() && operands.size() <= 2) {
    requireNativeStack();
    return makeAlgebraic(
        equation->as<Algebraic>().function,
        {applyToSide(machine, command, operands, 0), applyToSide(machine, command, operands, 1)});
  }
  Value simpler;
  if (operands.size() == 1)
    simpler = simplifyUnary(command, operands[0]);
  else if (operands.size() == 2)
    simpler = simplifyBinary(machine, command.primitive, operands[0], operands[1]);
  if (simpler.isDefined())
    return simpler;
  // The algebraic may be taken apart, and its `/` then has no rounding after it.
  const Command &plain =
      command.rounding == Primitive::None ? command : machine.commands.get(command.name);
  return makeAlgebraic(Value::command(plain), {operands.begin(), operands.end()});
}

} // namespace rpl
