#include "rpl/Algebra/Expressions.h"

#include "rpl/Object/Tagged.h"
#include "rpl/VM/Code.h"

#include <algorithm>

namespace rpl {
namespace {

Value substituteExcept(const Value &expression, const Replacement &replacement,
                       std::span<const Value> bound) {
  return substitute(expression, [&](Symbol &name) {
    const bool isBound = std::ranges::any_of(
        bound, [&](const Value &each) { return each.is(Kind::Name) && &each.asName() == &name; });
    return isBound ? Value() : replacement(name);
  });
}

/// For subject|(name=value,...).
void substituteInWhere(std::vector<Value> &operands, const Replacement &replacement) {
  Values names;
  List &bindings = operands[1].edit<List>();
  for (size_t index = 0; index + 1 < bindings.size(); index += 2) {
    names.push_back(bindings[index]);
    bindings.set(index + 1, substitute(bindings[index + 1], replacement));
  }
  operands[0] = substituteExcept(operands[0], replacement, names);
}

/// For Σ, ∫ and ∂, whose held operands are a variable and an expression in it.
void substituteInBinder(std::vector<Value> &operands, unsigned held, const Value &variable,
                        const Replacement &replacement) {
  for (size_t index = 0; index < operands.size(); ++index)
    operands[index] = (held >> index & 1) != 0
                          ? substituteExcept(operands[index], replacement, {&variable, 1})
                          : substitute(operands[index], replacement);
}

} // namespace

Value substitute(const Value &expression, const Replacement &replacement) {
  if (expression.is(Kind::Name)) {
    const Value replaced = replacement(expression.asName());
    return replaced.isDefined() ? replaced : expression;
  }
  if (!expression.is(Kind::Algebraic))
    return expression;

  requireNativeStack();
  const Value &function = expression.as<Algebraic>().function;
  std::vector<Value> operands = expression.as<Algebraic>().operands;
  const unsigned held = function.is(Kind::Command) ? function.asCommand().heldOperands : 0;
  if (held == 0) {
    for (Value &operand : operands)
      operand = substitute(operand, replacement);
  } else if (isCallOf(expression, "|") && operands[1].is(Kind::List)) {
    substituteInWhere(operands, replacement);
  } else {
    const Value variable = isCallOf(expression, "Σ") ? operands.front() : operands.back();
    substituteInBinder(operands, held, variable, replacement);
  }
  return makeAlgebraic(function, std::move(operands));
}

Value substitute(const Value &expression, const List &bindings) {
  return substitute(expression, [&](Symbol &name) {
    for (size_t index = 0; index + 1 < bindings.size(); index += 2)
      if (bindings[index].asName().name == name.name)
        return bindings[index + 1];
    return Value();
  });
}

Value substituteVariables(const Value &expression) {
  return substitute(
      expression, [](Symbol &name) { return name.value.is(OperandKinds) ? name.value : Value(); });
}

Value resultOf(Machine &machine, const Value &object, Goal goal) {
  if (object.is(kinds::Number))
    return object;
  Stack &stack = machine.stack;
  const size_t depth = stack.depth();
  try {
    if (goal == Goal::Number)
      machine.evaluateNumerically(object);
    else
      machine.evaluate(object);
    if (stack.depth() != depth + 1)
      fail(ErrorCode::InvalidUserFunction, "it must take nothing and give one result");
  } catch (const Error &) {
    stack.drop(stack.depth() - std::min(depth, stack.depth()));
    // An algebraic has no place in the source, so its failure is the calling command's own.
    if (std::ranges::none_of(machine.trace, [](const TracePoint &point) {
          return point.code.as<Code>().source != nullptr;
        }))
      discardTrace(machine);
    throw;
  }
  return stack.level(1).is(Kind::Tagged) ? Value(untagged(stack.pop())) : stack.pop();
}

} // namespace rpl
