// The table as a whole, with the commands that move values about and that only a frontend emits.
#include "Declarations.h"

#include "rpl/Number/Extended.h"
#include "rpl/Object/List.h"

#include <algorithm>
#include <cmath>

namespace rpl::hypatia {
namespace {

void addMoves(CommandTable &table) {
  table.addHidden("#dup").shuffle(1, "aa");
  table.addHidden("#drop").shuffle(1, "");
  table.addHidden("#swap").shuffle(2, "ba");
  table.addHidden("#over").shuffle(2, "aba");
  table.addHidden("#roll").primitive(Primitive::Roll).on([](Stack &stack, int64_t count) {
    const auto values = stack.top(count);
    std::rotate(values.begin(), values.begin() + 1, values.end());
  });
  table.addHidden("#list").primitive(Primitive::MakeList).on([](Stack &stack, int64_t count) {
    List items(stack.top(count));
    stack.drop(count);
    return items;
  });
  table.addHidden("#number").primitive(Primitive::ToNumber).on([](Operand number) {
    return Outcome(number.value);
  });
  table.addHidden("#store")
      .primitive(Primitive::Store)
      .on([](Machine &machine, const Value &value, Symbol &name) { machine.store(name, value); });
  table.addHidden("#recall").primitive(Primitive::Recall).on([](Machine &, Symbol &name) {
    if (!name.value.isDefined())
      refuse("variable " + name.name + " is not defined");
    return name.value;
  });
}

long double settleOrComplain(const Environment &environment, long double result,
                             const char *complaint) {
  if (std::isnan(result))
    refuse(complaint);
  return settle(environment, result);
}

} // namespace

const Dialect &dialect() {
  static constexpr Dialect Row{.name = "hypatia",
                               .arithmetic = {.model = NumberModel::extended()},
                               .hasMatrixAlgebra = false};
  return Row;
}

void refuse(std::string message) {
  Error error(ErrorCode::User);
  error.message = std::move(message);
  throw error; // NOLINT(misc-throw-by-value-catch-by-reference)
}

long double settle(const Environment &environment, long double result) {
  result = settled(result, environment.arithmetic.hasIntegerBias);
  if (std::isnan(result))
    refuse("result out of range, it exceeds 1e1000");
  return result;
}

CommandBuilder define(CommandBuilder command, ExtendedFunctionOfTwo function,
                      const char *complaint) {
  return command.onExtended(function).on(
      [=](Environment &environment, long double a, long double b) {
        return settleOrComplain(environment, function(a, b, environment.modes.angle), complaint);
      });
}

CommandBuilder Declarations::formula(std::string_view name, std::string_view signature,
                                     std::string_view help, std::string_view words) {
  const CommandBuilder command = table.add(name, signature, help).keyword();
  formulas.emplace(&table.get(name), words);
  return command;
}

CommandBuilder Declarations::function(std::string_view name, std::string_view help,
                                      ExtendedFunction function, const char *complaint) {
  return table.add(name, OneArgument, help)
      .onExtended(function)
      .on([=](Environment &environment, long double a) {
        return settleOrComplain(environment, function(a, environment.modes.angle), complaint);
      });
}

CommandBuilder Declarations::function(std::string_view name, std::string_view help,
                                      ExtendedFunctionOfTwo function, const char *complaint) {
  return define(table.add(name, TwoArguments, help), function, complaint);
}

Formulas addOperators(CommandTable &table) {
  Declarations declare{table, {}};
  addMoves(table);
  addArithmetic(declare);
  addFunctions(declare);
  addIntegers(declare);
  addStatistics(declare);
  addShorthands(declare);
  return std::move(declare.formulas);
}

} // namespace rpl::hypatia
