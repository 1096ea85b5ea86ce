// The calculators' numbers for the types of objects.
#include "Families.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"

#include <algorithm>
#include <ranges>

namespace rpl {
namespace {

int64_t arrayType(const Array &array) {
  KindSet elements;
  for (size_t index = 0; index < array.size(); ++index)
    elements |= array[index].kind();
  return elements.overlaps(kinds::Symbolic) ? 29 : elements.overlaps(kinds::Complex) ? 4 : 3;
}

int64_t newRPLType(const Value &object) {
  static constexpr std::array<std::pair<KindSet, int64_t>, 13> Types = {{
      {Kind::Command, 0},
      {Kind::Program, 8},
      {kinds::RealNumber | Kind::Binary, 10},
      {Kind::Tagged, 16},
      {Kind::String, 24},
      {Kind::Directory, 28},
      {kinds::Complex, 30},
      {Kind::Name, 32},
      {Kind::Angle, 48},
      {kinds::Array, 52},
      {Kind::Unit, 54},
      {Kind::Algebraic, 56},
      {Kind::List, 62},
  }};
  for (const auto &[kinds, number] : Types)
    if (object.is(kinds))
      return number;
  return -1;
}

int64_t typeOf(const Dialect &dialect, const Value &object) {
  if (dialect.typeNumbering == TypeNumbering::NewRPL)
    return newRPLType(object);
  switch (object.kind()) {
  case Kind::Int:
  case Kind::BigInt:
    return dialect.integerType;
  case Kind::Real:
  case Kind::Decimal:
  case Kind::BigDecimal:
    return 0;
  case Kind::Complex:
  case Kind::DecimalComplex:
    return 1;
  case Kind::String:
    return 2;
  case Kind::IntArray:
  case Kind::RealArray:
    return 3;
  case Kind::BoxedArray:
    return arrayType(object.as<Array>());
  case Kind::List:
    return 5;
  case Kind::Name:
    return !dialect.calleeSeesLocals && object.asName().isLocal() ? 7 : 6;
  case Kind::Program:
    return 8;
  case Kind::Algebraic:
    return 9;
  case Kind::Binary:
    return 10;
  case Kind::Tagged:
    return 12;
  case Kind::Unit:
  case Kind::Angle:
    return 13;
  case Kind::Directory:
    return 15;
  case Kind::Command:
    return object.asCommand().isFunction ? 18 : 19;
  default:
    return -1;
  }
}

List variablesOfTypes(Machine &machine, std::span<const Value> types) {
  if (!std::ranges::all_of(types, [](const Value &type) { return type.is(kinds::RealNumber); }))
    fail(ErrorCode::BadArgumentType);
  List names;
  for (Symbol *name : std::views::reverse(machine.globals.names())) {
    const int64_t own = typeOf(machine.dialect, machine.locals.globalCell(*name).value);
    if (std::ranges::any_of(types, [&](const Value &type) { return toRoundedInt(type) == own; }))
      names.push_back(Value::name(*name));
  }
  return names;
}

} // namespace

void addTypeCommands(CommandTable &table) {
  table.beginFamily("Tests");
  table
      .add("TYPE", "object -> n", "HP's number for the object's type.",
           [](Environment &environment, const Value &object) {
             return typeOf(environment.dialect, object);
           })
      .reserved()
      .example("1.5 TYPE \"a\" TYPE { } TYPE ==> 0 ;; 2 ;; 5");
  table
      .add("VTYPE", "'name' -> n", "The TYPE of a variable's contents, or -1 if there is none.",
           [](Machine &machine, Symbol &name) { return typeOf(machine.dialect, name.value); })
      .mapsOverLists()
      .example("\"a\" 'S' STO 'S' VTYPE 'T' VTYPE ==> 2 ;; -1");
  table.beginFamily("Variables");
  table.add("TVARS", "types -> list", "The names in VARS with contents of a TYPE, or of several.")
      .on([](Machine &machine, RealNumber type) {
        return variablesOfTypes(machine, {&type.value, 1});
      })
      .on([](Machine &machine, const List &types) { return variablesOfTypes(machine, types); })
      .example("\"a\" 'S' STO 1 'N' STO 2 TVARS ==> { S }");
}

} // namespace rpl
