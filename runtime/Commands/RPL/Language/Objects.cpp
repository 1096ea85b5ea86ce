// Commands for objects of every kind: tagging them, taking them apart and counting their parts.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"
#include "rpl/Object/Algebraic.h"
#include "rpl/Object/Fractions.h"
#include "rpl/Object/Program.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Print.h"

namespace rpl {
namespace {

constexpr KindSet Labels = kinds::RealNumber | Kind::String | Kind::Name;

Tagged withTag(Environment &environment, const Value &object, const Value &label) {
  if (!label.is(Labels))
    fail(ErrorCode::BadArgumentType);
  return {label.is(Kind::String) ? label.as<String>().toUtf8()
          : label.is(Kind::Name) ? label.asName().name
                                 : toSource(label, environment.modes),
          object};
}

void addTags(CommandTable &table) {
  table.add("→TAG", "object tag -> :tag:object", "Labels an object, or each item of a list.")
      .on([](Environment &environment, const Value &object, Arg<Labels> label) {
        return withTag(environment, object, label);
      })
      .on([](Environment &environment, const List &objects, const List &labels) {
        requireDimensions(objects.size() == labels.size());
        List results;
        for (size_t index = 0; index < objects.size(); ++index)
          results.push_back(Value::of(withTag(environment, objects[index], labels[index])));
        return results;
      })
      .example("5 \"x\" →TAG ==> :x:5");
  table.add("DTAG", "object -> object", "Removes an object's tags.")
      .on([](const Value &object) -> Value { return untagged(object); })
      .example(":x:5 DTAG ==> 5");
}

int64_t explodeList(Stack &stack, const List &list) {
  pushItems(stack, list, 0, list.size());
  return static_cast<int64_t>(list.size());
}

List explodeArray(Stack &stack, const Array &array) {
  pushElements(stack, array);
  return fromShape(array.shape());
}

bool isCallOf(const Algebraic &expression, std::string_view command) {
  return expression.function.is(Kind::Command) && expression.function.asCommand().name == command;
}

/// The two operands if the object is a call of `command`, or else the object and `neutral`.
std::tuple<Value, Value> split(const Value &object, std::string_view command, int64_t neutral) {
  if (object.is(kinds::Fraction) && command == "/")
    return {rational::numerator(object), rational::denominator(object)};
  if (!object.is(Kind::Algebraic) || !isCallOf(object.as<Algebraic>(), command))
    return {object, Value::integer(neutral)};
  const std::vector<Value> &operands = object.as<Algebraic>().operands;
  return {operands[0], operands[1]};
}

void addSplitting(CommandTable &table) {
  using Term = Arg<kinds::Scalar>;
  table.add("EQ→", "'a=b' -> a b", "Gives the sides of an equation; any other term equals 0.")
      .on([](Term term) { return split(term, "=", 0); })
      .example("'A=B+1' EQ→ ==> 'A' ;; 'B+1'");
  table.add("FXND", "'a/b' -> a b", "Gives the numerator and the denominator, as they are written.")
      .on([](Term term) { return split(term, "/", 1); })
      .example("0.75 →Q FXND ==> 3 ;; 4");
}

void addDecomposition(CommandTable &table) {
  table.add("LIST→", "list -> a1 … an n", "Pushes a list's items and their number.", explodeList)
      .leavesVarying()
      .primitive(Primitive::SplitList)
      .reserved()
      .example("{ 7 8 } LIST→ ==> 7 ;; 8 ;; 2");
  table
      .add("ARRY→", "array -> x1 … xn sizes", "Pushes an array's elements and sizes.", explodeArray)
      .leavesVarying()
      .primitive(Primitive::SplitArray)
      .reserved()
      .example("[ 7 8 ] ARRY→ ==> 7 ;; 8 ;; { 2 }");
  table.add("OBJ→", "object -> parts …", "Takes an object apart; runs a string, as STR→ does.")
      .runsText()
      .leavesVarying()
      .on([](const Tagged &tagged) { return std::tuple(tagged.object, String(tagged.tag)); })
      .on([](Stack &stack, const Algebraic &expression) {
        pushAll(stack, expression.operands);
        return std::tuple(static_cast<int64_t>(expression.operands.size()), expression.function);
      })
      .on([divide = &table.get("/")](Arg<kinds::Fraction> fraction) {
        return std::tuple(rational::numerator(fraction), rational::denominator(fraction),
                          int64_t{2}, Value::command(*divide));
      })
      .on([](Stack &stack, const Program &program) {
        stack.requireRoom(program.words.size());
        for (const Word &word : program.words)
          stack.push(word.object);
        return static_cast<int64_t>(program.words.size());
      })
      .on(explodeList)
      .on(explodeArray)
      .on(runText)
      .on([](Complex z) { return std::tuple(z.re, z.im); })
      .inDecimal([](Arg<kinds::Complex> z) { return std::tuple(realPart(z), imaginaryPart(z)); })
      .primitive(Primitive::SplitObject)
      .example("(1,2) OBJ→ { 7 } OBJ→ ==> 1. ;; 2. ;; 7 ;; 1");
}

/// The numbers, names and functions in an algebraic. A part may be shared by many others, so this
/// can be far more than there are in memory.
int64_t countParts(const Value &expression) {
  constexpr int64_t MaxParts = int64_t{1} << 28;
  int64_t count = 0;
  for (std::vector<const Value *> pending{&expression}; !pending.empty();) {
    const Value &part = *pending.back();
    pending.pop_back();
    count += part.is(kinds::Fraction) ? 3 : 1;
    if (count > MaxParts)
      fail(ErrorCode::InsufficientMemory);
    if (part.is(Kind::Algebraic))
      for (const Value &operand : part.as<Algebraic>().operands)
        pending.push_back(&operand);
  }
  return count;
}

/// A command may be PICT, which is left to the family of graphics.
using Uncontained = Arg<kinds::Any - kinds::Array - Kind::List - Kind::String - Kind::Tagged -
                        Kind::Graphic - Kind::Dictionary - Kind::Command>;

int64_t sizeOfOther(Environment &environment, Uncontained object) {
  if (object->is(kinds::Integer) && environment.arithmetic.model.hasExactIntegers())
    return static_cast<int64_t>(toBigInt(object).digitCount());
  return countParts(object);
}

} // namespace

void addObjectCommands(CommandTable &table) {
  table.beginFamily("Lists");
  addTags(table);
  addDecomposition(table);
  addSplitting(table);
  table.add("NEWOB", "object -> object", "Does nothing, since every object behaves as a copy.")
      .shuffle(1, "a")
      .example("{ 1 } NEWOB ==> { 1 }");
  table.extend("SIZE").on(sizeOfOther);
}

} // namespace rpl
