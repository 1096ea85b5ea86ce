#include "rpl/Object/Algebraic.h"
#include "Walks.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Operators.h"
#include "rpl/Object/Symbol.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Command.h"
#include "rpl/VM/WrittenFractions.h"

namespace rpl {
namespace {

std::string_view functionName(const Algebraic &expression) {
  const Value &function = expression.function;
  return function.is(Kind::Name) ? function.asName().name : function.asCommand().name;
}

Precedence precedenceOf(const Value &object) {
  if (object.is(kinds::RealNumber))
    return signOf(object) < 0 ? Precedence::Negation : Precedence::Atom;
  if (object.is(kinds::Fraction))
    return Precedence::Product;
  if (object.is(Kind::Unit))
    return Precedence::Sum;
  if (!object.is(Kind::Algebraic) || object.as<Algebraic>().function.is(Kind::Name))
    return Precedence::Atom;
  const std::string_view name = functionName(object.as<Algebraic>());
  if (const InfixOperator *infix = findInfixOperator(name))
    return infix->precedence;
  return name == "NOT"   ? Precedence::Not
         : name == "NEG" ? Precedence::Negation
         : name == "√"   ? Precedence::Power
         : name == "!"   ? Precedence::Postfix
         : name == "|"   ? Precedence::Where
                         : Precedence::Atom;
}

class InfixPrinter {
public:
  explicit InfixPrinter(Printer &out) : out(out), text(out.text) {}

  void operand(const Value &object, Precedence loosest) {
    out.requireRoom();
    const bool needsParentheses = precedenceOf(object) < loosest;
    if (needsParentheses)
      text += '(';
    if (object.is(Kind::Algebraic))
      application(object.as<Algebraic>());
    else if (object.is(kinds::Fraction))
      printQuotient(out, object);
    else
      out.element(object.is(Kind::Name) ? Value::name(object.asName()) : object);
    if (needsParentheses)
      text += ')';
  }

private:
  void application(const Algebraic &expression) {
    const std::string_view name = functionName(expression);
    const std::vector<Value> &operands = expression.operands;
    if (expression.function.is(Kind::Name))
      return call(operands.empty() ? std::string(name) + "()" : name, operands);
    if (const InfixOperator *found = findInfixOperator(name))
      return infix(*found, operands[0], operands[1]);
    if (name == "NOT")
      return prefix("NOT ", operands[0], Precedence::Not);
    if (name == "NEG")
      return prefix("-", operands[0], Precedence::Power);
    if (name == "√")
      return prefix("√", operands[0], Precedence::Postfix);
    if (name == "!")
      return factorial(operands[0]);
    if (name == "∂")
      return derivative(operands[0], operands[1]);
    if (name == "Σ")
      return sum(operands);
    if (name == "|" && operands[1].is(Kind::List))
      return where(operands[0], operands[1].as<List>());
    if (isWrittenReversed(name))
      return call(name, std::vector(operands.rbegin(), operands.rend()));
    call(name, operands);
  }

  void infix(const InfixOperator &symbol, const Value &left, const Value &right) {
    // Calculators disagree on how powers associate, so those get parentheses on either side.
    const bool isPower = symbol.precedence == Precedence::Power;
    operand(left, isPower ? Precedence::Postfix : symbol.precedence);
    // != would read back as ≠.
    const bool needsSpace = symbol.isWord() || (text.ends_with('!') && symbol.spelling[0] == '=');
    const std::string_view space = needsSpace ? " " : "";
    text.append(space).append(symbol.spelling).append(space);
    // X-(-1) rather than X--1.
    const bool isNegative = precedenceOf(right) == Precedence::Negation;
    if (isPower && right.is(kinds::RealNumber))
      operand(right, Precedence::Negation);
    else if (right.is(Kind::Unit) && toReal(right.as<Unit>().number) >= 0)
      operand(right, symbol.precedence);
    else if (isNegative && symbol.precedence >= Precedence::Sum)
      operand(right, Precedence::Atom);
    else
      operand(right, tighter(symbol.precedence));
  }

  void prefix(std::string_view symbol, const Value &object, Precedence loosest) {
    text += symbol;
    operand(object, loosest);
  }

  void factorial(const Value &object) {
    operand(object, Precedence::Atom);
    text += '!';
  }

  void call(std::string_view name, std::span<const Value> operands) {
    text += name;
    for (const Value &each : operands)
      prefix(&each == operands.data() ? "(" : out.separator(), each, Precedence::Equation);
    if (!operands.empty())
      text += ')';
  }

  void derivative(const Value &expression, const Value &variable) {
    prefix("∂", variable, Precedence::Atom);
    call("", {&expression, 1});
  }

  void sum(std::span<const Value> operands) {
    prefix("Σ(", operands[0], Precedence::Atom);
    prefix("=", operands[1], Precedence::Or);
    for (const Value &each : operands.subspan(2))
      prefix(out.separator(), each, Precedence::Equation);
    text += ')';
  }

  void where(const Value &expression, const List &bindings) {
    operand(expression, Precedence::Where);
    for (size_t index = 0; index < bindings.size(); ++index)
      prefix(index == 0       ? "|("
             : index % 2 == 0 ? out.separator()
                              : "=",
             bindings[index], Precedence::Or);
    text += ')';
  }

  Printer &out;
  std::string &text;
};

void printAlgebraic(Printer &out, const Value &expression) {
  out.text += '\'';
  InfixPrinter(out).operand(expression, Precedence::Equation);
  out.text += '\'';
}

bool equalAlgebraics(Comparison &comparison, const Value &left, const Value &right) {
  return comparison.parts(left.as<Algebraic>().function, right.as<Algebraic>().function) &&
         comparison.parts(left.as<Algebraic>().operands, right.as<Algebraic>().operands);
}

uint64_t hashAlgebraic(Hasher &hasher, const Value &expression) {
  if (const Value fraction = writtenFraction(expression); fraction.isDefined())
    return hasher.of(fraction);
  return hasher.ofParts(hasher.of(expression.as<Algebraic>().function),
                        expression.as<Algebraic>().operands);
}

void visitAlgebraic(const Value &expression, PartVisitor &visitor) {
  for (const Value &operand : expression.as<Algebraic>().operands)
    visitor.visit(operand);
}

void saveAlgebraic(Saver &out, const Value &expression) {
  out.word("(");
  out.object(expression.as<Algebraic>().function);
  for (const Value &operand : expression.as<Algebraic>().operands)
    out.object(operand);
  out.word(")");
}

Value loadAlgebraic(Loader &in, std::string_view /*opener*/) {
  const size_t offset = in.place();
  Value function = in.objectOf(Kind::Command | Kind::Name, "a function");
  const Loader::Elements operands = in.objectsUpTo(")");
  if (function.is(Kind::Command) && operands.size() != function.asCommand().argumentCount())
    in.refuseAt(offset, "this function has the wrong number of operands");
  return Value::of(Algebraic{std::move(function), {operands.begin(), operands.end()}, {}});
}

} // namespace

constinit const KindDescriptor algebraicDescriptor = {
    .noun = "an algebraic",
    .print = printAlgebraic,
    .equal = equalAlgebraics,
    .hash = hashAlgebraic,
    .forEachPart = visitAlgebraic,
    .save = saveAlgebraic,
    .openers = {"("},
    .load = loadAlgebraic,
    .hpType = fixedType<9>,
    .newRPLType = 56,
};

} // namespace rpl
