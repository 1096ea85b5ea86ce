// GET, PUT, GETI and PUTI: one element of a list or an array, on the stack or in a variable. The
// first two take dictionaries too.
//
// A position is a number or a list of one or two. Only a list that needs evaluating, or a
// variable's name, makes these commands reach beyond their arguments.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Keys.h"
#include "rpl/VM/Print.h"

namespace rpl {
namespace {

constexpr KindSet Containers = kinds::Array | Kind::List;
constexpr KindSet Positions = kinds::RealNumber | Kind::List;
using Container = Arg<Containers>;
using Position = Arg<Positions>;
using NextPosition = Result<Kind::Int | Kind::List>;

Shape shapeOf(const Value &container) {
  if (container.is(Kind::List))
    return {0, container.as<List>().size()};
  if (!container.is(kinds::Array))
    fail(ErrorCode::BadArgumentType, "the variable holds " + describeKind(container));
  return container.as<Array>().shape();
}

size_t placeOf(const Value &container, const Value &position) {
  const Shape shape = shapeOf(container);
  return position.is(Kind::List) ? placeIn(shape, position.as<List>())
                                 : toIndex(toRoundedInt(position), shape.size());
}

/// For `when`: the position, which is always the second argument, needs no evaluating.
bool hasPlainPosition(const Value *arguments) { return holdsOnlyReals(arguments[1].as<List>()); }

Value evaluated(Machine &machine, const Value &position) {
  if (!position.is(Kind::List) || holdsOnlyReals(position.as<List>()))
    return position;
  return Value::of(evaluateToReals(machine, position.as<List>()));
}

Value get(const Value &container, const Value &position) {
  const size_t place = placeOf(container, position);
  return container.is(Kind::List) ? container.as<List>()[place] : container.as<Array>()[place];
}

void putNumber(const Environment &environment, Value &array, size_t place, const Value &number) {
  const Arithmetic &arithmetic = environment.arithmetic;
  const bool isComplex = number.is(kinds::Complex);
  if (!environment.dialect.keepsArraysComplex ||
      array.as<Array>()[place].is(kinds::Complex) == isComplex)
    return Array::put(array, place, number);
  if (isComplex)
    array = Value::of(toComplexArray(arithmetic, array.as<Array>()));
  Array::put(array, place, isComplex ? number : arithmetic.complex(number, Value::integer(0)));
}

/// Changes the container in place, unless it is shared.
void put(const Environment &environment, Value &container, const Value &position,
         const Value &element) {
  const size_t place = placeOf(container, position);
  if (container.is(Kind::List))
    container.edit<List>().set(place, element);
  else if (untagged(element).is(kinds::Number))
    putNumber(environment, container, place, untagged(element));
  else if (untagged(element).is(kinds::Scalar))
    Array::put(container, place, untagged(element));
  else
    fail(ErrorCode::BadArgumentType, "an array holds only numbers, names and algebraics");
}

void putInVariable(Machine &machine, Symbol &name, const Value &position, const Value &element) {
  changeVariable(machine, name,
                 [&](Value &container) { put(machine, container, position, element); });
}

/// For `when`: the first argument.
bool namesDictionary(const Value *arguments) {
  return arguments[0].asName().value.is(Kind::Dictionary);
}

Value getByName(Machine &machine, Symbol &name, const Value &position) {
  if (name.value.is(Kind::Dictionary))
    return valueOfKey(name.value.as<Dictionary>(), position);
  const Value place = evaluated(machine, position);
  return get(Machine::recall(name), place);
}

void putByName(Machine &machine, Symbol &name, const Value &position, const Value &element) {
  if (name.value.is(Kind::Dictionary))
    changeVariable(machine, name, [&](Value &whole) { putKey(whole, position, element); });
  else
    putInVariable(machine, name, evaluated(machine, position), element);
}

/// The position that follows, in the same form. After the last comes the first.
Value advance(Modes &modes, const Value &container, const Value &position) {
  const Shape shape = shapeOf(container);
  const size_t next = (placeOf(container, position) + 1) % shape.size();
  modes.indexWrapped = next == 0;
  const auto number = [](size_t place) { return Value::integer(static_cast<int64_t>(place + 1)); };
  if (!position.is(Kind::List))
    return number(next);
  if (position.as<List>().size() == 1)
    return Value::of(List{number(next)});
  return Value::of(List{number(next / shape.columns), number(next % shape.columns)});
}

template <KindSet From, KindSet Element>
Result<Element> getByNumber(Arg<From> container, RealNumber index) {
  return get(container, index);
}

void addGet(CommandTable &table) {
  table
      .add("GET", "list|array|dictionary|name position -> element",
           "Gives an element of a list or an array, or the value of a key.")
      .on(getByNumber<Kind::IntArray, Kind::Int>)
      .on(getByNumber<Kind::RealArray, Kind::Real>)
      .on(getByNumber<Containers, kinds::Any>)
      .on([](Container container, Arg<Kind::List> position) { return get(container, position); })
      .when(hasPlainPosition)
      .on([](Machine &machine, Container container, Arg<Kind::List> position) {
        return get(container, evaluated(machine, position));
      })
      .on([](Machine &machine, Symbol &name, Position position) {
        return getByName(machine, name, position);
      })
      .on([](const Dictionary &dictionary, const Value &key) -> Value {
        return valueOfKey(dictionary, key);
      })
      .on(getByName)
      .when(namesDictionary)
      .primitive(Primitive::Get)
      .reserved()
      .example("{ 7 8 9 } 2 GET [[ 1 2 ] [ 3 4 ]] { 2 1 } GET ==> 8 ;; 3");
}

template <KindSet Into, KindSet At>
Result<Into> putByValue(Environment &environment, Arg<Into> container, Arg<At> position,
                        const Value &element) {
  put(environment, container.value, position, element);
  return std::move(container.value);
}

void addPut(CommandTable &table) {
  table
      .add("PUT", "list|array|dictionary position element -> list|array|dictionary",
           "Replaces an element, or sets a key. Given a name, it changes the variable and leaves "
           "nothing.")
      .on(putByValue<Kind::List, kinds::RealNumber>)
      .on(putByValue<kinds::Array, kinds::RealNumber>)
      .on(putByValue<Containers, Kind::List>)
      .when(hasPlainPosition)
      .on([](Machine &machine, Container container, Arg<Kind::List> position,
             const Value &element) -> Result<Containers> {
        put(machine, container.value, evaluated(machine, position), element);
        return std::move(container.value);
      })
      .on([](Machine &machine, Symbol &name, Position position, const Value &element) {
        putByName(machine, name, position, element);
      })
      .on([](Arg<Kind::Dictionary> dictionary, const Value &key,
             const Value &value) -> Result<Kind::Dictionary> {
        putKey(dictionary.value, key, value);
        return std::move(dictionary.value);
      })
      .on(putByName)
      .when(namesDictionary)
      .primitive(Primitive::Put)
      .reserved()
      .example("{ 7 8 9 } 2 0 PUT ==> { 7 0 9 }");
}

template <KindSet From, KindSet Element>
std::tuple<Result<From>, Result<Kind::Int>, Result<Element>>
getAndAdvance(Environment &environment, Arg<From> container, RealNumber index) {
  Value element = get(container, index);
  Value next = advance(environment.modes, container, index);
  return {std::move(container.value), std::move(next), std::move(element)};
}

void addGetAndAdvance(CommandTable &table) {
  static constexpr KindSet Holders = Containers | Kind::Name;
  table
      .add("GETI", "list|array|name position -> list|array|name next element",
           "Gives an element and the next position, which after the last is the first.")
      .on(getAndAdvance<Kind::List, kinds::Any>)
      .on(getAndAdvance<Kind::IntArray, Kind::Int>)
      .on(getAndAdvance<Kind::RealArray, Kind::Real>)
      .on(getAndAdvance<Kind::BoxedArray, kinds::Any>)
      .on([](Machine &machine, Arg<Holders> holder,
             Position position) -> std::tuple<Result<Holders>, NextPosition, Value> {
        const Value place = evaluated(machine, position);
        const Value &container =
            holder->is(Kind::Name) ? Machine::recall(holder->asName()) : holder.value;
        return {holder.value, advance(machine.modes, container, place), get(container, place)};
      })
      .primitive(Primitive::GetAndAdvance)
      .reserved()
      .example("{ 7 8 } 1 GETI ==> { 7 8 } ;; 2 ;; 7");
}

template <KindSet Into, KindSet Next>
std::tuple<Result<Into>, Result<Next>> putAndAdvance(Environment &environment, Value &container,
                                                     const Value &position, const Value &element) {
  put(environment, container, position, element);
  Value next = advance(environment.modes, container, position);
  return {std::move(container), std::move(next)};
}

template <KindSet Into>
std::tuple<Result<Into>, Result<Kind::Int>>
putAndAdvanceByNumber(Environment &environment, Arg<Into> container, RealNumber index,
                      const Value &element) {
  return putAndAdvance<Into, Kind::Int>(environment, container.value, index, element);
}

void addPutAndAdvance(CommandTable &table) {
  table
      .add("PUTI", "list|array|name position element -> list|array|name next",
           "Replaces an element and gives the next position, which after the last is the first.")
      .on(putAndAdvanceByNumber<Kind::List>)
      .on(putAndAdvanceByNumber<kinds::Array>)
      .on([](Machine &machine, Container container, Arg<Kind::List> position,
             const Value &element) {
        return putAndAdvance<Containers, Kind::List>(machine, container.value,
                                                     evaluated(machine, position), element);
      })
      .on([](Machine &machine, Arg<Kind::Name> name, Position position,
             const Value &element) -> std::tuple<Result<Kind::Name>, NextPosition> {
        const Value place = evaluated(machine, position);
        putInVariable(machine, name->asName(), place, element);
        return {name.value, advance(machine.modes, name->asName().value, place)};
      })
      .primitive(Primitive::PutAndAdvance)
      .reserved()
      .example("{ 7 8 } 2 0 PUTI ==> { 7 0 } ;; 1");
}

} // namespace

void addElementCommands(CommandTable &table) {
  table.beginFamily("Lists");
  addGet(table);
  addPut(table);
  addGetAndAdvance(table);
  addPutAndAdvance(table);
}

} // namespace rpl
