// Angle objects, by newRPL's rules: a sum or difference is in the system of its first operand, and
// any other operation takes an angle as a number in the current angle mode.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Object/Angle.h"

namespace rpl {
namespace {

using AngleOrReal = Arg<kinds::RealNumber | Kind::Angle>;
using Operation = Value (Arithmetic::*)(const Value &, const Value &) const;

Value numberIn(AngleMode mode, const Value &operand, const Arithmetic &arithmetic) {
  return operand.is(Kind::Angle) ? operand.as<Angle>().in(mode, arithmetic) : operand;
}

/// `function` gets two numbers, in the current angle mode.
template <typename Function>
CommandBuilder extendAsNumbers(CommandTable &table, std::string_view name, Function function) {
  const auto onOperands = [function](Environment &environment, const Value &a, const Value &b) {
    const AngleMode mode = environment.modes.angle;
    const Arithmetic &arithmetic = environment.arithmetic;
    return function(arithmetic, numberIn(mode, a, arithmetic), numberIn(mode, b, arithmetic));
  };
  return table.extend(name)
      .on([onOperands](Environment &environment, Arg<Kind::Angle> a, AngleOrReal b) {
        return onOperands(environment, a, b);
      })
      .on([onOperands](Environment &environment, RealNumber a, Arg<Kind::Angle> b) {
        return onOperands(environment, a, b);
      });
}

CommandBuilder extendOperator(CommandTable &table, std::string_view name, Operation operation) {
  return extendAsNumbers(table, name,
                         [operation](const Arithmetic &arithmetic, const Value &a, const Value &b) {
                           return NumberResult((arithmetic.*operation)(a, b));
                         });
}

void extendSum(CommandTable &table, std::string_view name, Operation operation) {
  extendOperator(table, name, operation)
      .on([operation](Environment &environment, const Angle &a, AngleOrReal b) {
        const Arithmetic &arithmetic = environment.arithmetic;
        const Value result =
            (arithmetic.*operation)(a.in(a.mode(), arithmetic), numberIn(a.mode(), b, arithmetic));
        return Angle{result, systemOf(a.mode())}.to(a.system, arithmetic);
      })
      .first();
}

CommandBuilder extendComparison(CommandTable &table, std::string_view name,
                                bool (*holds)(std::partial_ordering)) {
  return extendAsNumbers(table, name, [holds](const Arithmetic &, const Value &a, const Value &b) {
    return holds(compareNumbers(a, b));
  });
}

void extendArithmetic(CommandTable &table) {
  extendSum(table, "+", &Arithmetic::add);
  extendSum(table, "-", &Arithmetic::subtract);
  extendOperator(table, "*", &Arithmetic::multiply);
  extendOperator(table, "/", &Arithmetic::divide);
  extendOperator(table, "^", &Arithmetic::power);
  extendOperator(table, "MOD", &Arithmetic::modulo);
  table.extend("NEG").on([](Environment &environment, const Angle &angle) {
    return Angle{environment.arithmetic.negate(angle.number), angle.system};
  });
  table.extend("ABS").on([](Environment &environment, const Angle &angle) {
    return Angle{environment.arithmetic.absolute(angle.number), angle.system};
  });

  using Order = std::partial_ordering;
  extendComparison(table, "<", [](Order order) { return order < 0; });
  extendComparison(table, ">", [](Order order) { return order > 0; });
  extendComparison(table, "≤", [](Order order) { return order <= 0; });
  extendComparison(table, "≥", [](Order order) { return order >= 0; });
  // These go ahead of the overloads that compare any two objects by their structure.
  extendComparison(table, "==", [](Order order) { return order == 0; }).first().first();
  extendComparison(table, "≠", [](Order order) { return order != 0; }).first().first();

  for (const std::string_view name : {"SIN", "COS", "TAN"})
    table.extend(name).on([function = table.get(name).realFunction](const Angle &angle) {
      const double size = toReal(angle.in(angle.mode()));
      return requireValue(function(size, angle.mode()), ErrorCode::InfiniteResult);
    });
}

CommandBuilder addMaker(CommandTable &table, std::string_view name, std::string_view help,
                        AngleSystem system) {
  return table.add(name, "x -> angle", help)
      .on([system](RealNumber number) { return Angle{number, system}; })
      .mapsOverLists();
}

CommandBuilder addConversion(CommandTable &table, std::string_view name, std::string_view help,
                             AngleSystem system) {
  return table.add(name, "angle -> angle", help)
      .on([system](Environment &environment, AngleOrReal given) {
        const Angle angle = given->is(Kind::Angle)
                                ? given->as<Angle>()
                                : Angle{given, systemOf(environment.modes.angle)};
        return angle.to(system, environment.arithmetic);
      })
      .mapsOverLists();
}

} // namespace

void addAngleCommands(CommandTable &table) {
  using enum AngleSystem;
  table.beginFamily("Angles");
  extendArithmetic(table);
  addMaker(table, "→∡°", "Takes a number as degrees.", Degrees).example("90 →∡° ==> ∡90°");
  addMaker(table, "→∡r", "Takes a number as radians.", Radians).example("1.5 →∡r ==> ∡1.5r");
  addMaker(table, "→∡g", "Takes a number as grads.", Grads).example("50 →∡g ==> ∡50g");
  addMaker(table, "→∡d", "Takes a number as D.MMSS.", Sexagesimal).example("1.3 →∡d ==> ∡1.3d");
  addConversion(table, "A→∡°", "Converts an angle to degrees.", Degrees)
      .example("∡1.3d A→∡° ==> ∡1.5°");
  addConversion(table, "A→∡r", "Converts an angle to radians.", Radians)
      .example("∡180° A→∡r ==> ∡3.14159265359r");
  addConversion(table, "A→∡g", "Converts an angle to grads.", Grads).example("∡45° A→∡g ==> ∡50.g");
  addConversion(table, "A→∡d", "Converts an angle to D.MMSS.", Sexagesimal)
      .example("∡90.5° A→∡d ==> ∡90.3d");
}

} // namespace rpl
