#include "rpl/VM/Equations.h"

#include "rpl/Object/Program.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Machine.h"

namespace rpl {
namespace {

/// `object` with each name replaced by the one of `parameters` that is spelled the same.
Value withParameters(const Value &object, std::span<const Word> parameters) {
  requireNativeStack();
  if (object.is(Kind::Name))
    for (const Word &parameter : parameters)
      if (parameter.object.asName().name == object.asName().name)
        return parameter.object;
  if (!object.is(Kind::Algebraic))
    return object;
  const auto &original = object.as<Algebraic>();
  Algebraic copy{withParameters(original.function, parameters), {}, {}};
  for (const Value &operand : original.operands)
    copy.operands.push_back(withParameters(operand, parameters));
  return Value::of(std::move(copy));
}

Value userFunction(Environment &environment, std::span<const Value> parameters,
                   const Value &formula) {
  Program program;
  program.words.push_back({Value::command(environment.commands.get("→"))});
  for (const Value &parameter : parameters) {
    if (!parameter.is(Kind::Name))
      fail(ErrorCode::InvalidDefinition);
    program.words.push_back({Value::name(environment.localNamed(parameter.asName().name))});
  }
  requireRoomToExpand(formula, sizeof(Algebraic));
  const Value body = withParameters(formula, std::span(program.words).subspan(1));
  program.words.push_back({body.is(Kind::Name) ? Value::quotedName(body.asName()) : body});
  return Value::of(std::move(program));
}

} // namespace

Definition definitionIn(Environment &environment, const Value &equation) {
  if (!isEquation(equation))
    fail(ErrorCode::InvalidDefinition);
  const auto &sides = equation.as<Algebraic>();
  const Value &head = sides.operands[0];
  if (head.is(Kind::Name))
    return {&head.asName(), sides.operands[1]};
  if (!head.is(Kind::Algebraic) || !head.as<Algebraic>().function.is(Kind::Name))
    fail(ErrorCode::InvalidDefinition);
  const auto &call = head.as<Algebraic>();
  if (!sides.definition.isDefined())
    sides.definition = userFunction(environment, call.operands, sides.operands[1]);
  return {&call.function.asName(), sides.definition};
}

std::optional<Definition> findDefinitionIn(Environment &environment, const Value &object) {
  try {
    return definitionIn(environment, object);
  } catch (const Error &) {
    return std::nullopt;
  }
}

} // namespace rpl
