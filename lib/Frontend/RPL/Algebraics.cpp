#include "Parser.h"
#include "rpl/Object/Algebraic.h"
#include "rpl/Object/Angle.h"
#include "rpl/Object/Coordinates.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/WrittenFractions.h"

namespace rpl {
namespace {

bool isConstant(const Command &command) {
  return !command.overloads.empty() && command.argumentCount() == 0 &&
         command.overloads.front().resultCount == 1;
}

bool isCallable(const Command &command) {
  return command.isFunction || command.primitive == Primitive::IfThenElse ||
         (!command.overloads.empty() && command.overloads.front().resultCount == 1);
}

bool startsName(char32_t character) {
  return isNameCharacter(character) && !isDigit(character) && character != '.' && character != '_';
}

} // namespace

Value Parser::algebraic() {
  const uint32_t opening = scanner.offset();
  const char32_t quote = scanner.next();
  scanner.skipBlanks();
  const uint32_t start = scanner.offset();
  // A word alone in quotes is a variable's name, even if a command has that name too.
  const std::string name = identifier();
  const uint32_t endOfName = scanner.offset();
  scanner.skipBlanks();
  const Command *command = environment.commands.find(name);
  if (quote == '\'' && !name.empty() && name != "∞" &&
      !(command && command->isReserved && isConstant(*command)) && scanner.accept('\''))
    return Value::quotedName(
        mentions.noteName(names.claim(name, start), start, endOfName, Mention::Role::Quoted));

  scanner.moveTo(start);
  Value contents = expression(Precedence::Equation);
  if (scanner.peek() == U'»')
    supply(describeCharacter(quote), opening);
  else if (scanner.peek() != quote && scanner.peek() != Scanner::End)
    unexpected("an operator or the closing " + describeCharacter(quote));
  else
    close(quote, opening);

  const uint32_t end = scanner.offset();
  if (quote == '`')
    refuseStoring(opening, end);
  scanner.skipBlanks();
  const bool isDefinition = scanner.word() == "DEFINE";
  scanner.moveTo(end);
  if (isDefinition)
    claimDefinedNames(contents, opening);
  if (environment.arithmetic.model.isExact())
    if (Value fraction = writtenFraction(contents); fraction.isDefined())
      return fraction;
  return contents.is(Kind::Name) ? Value::quotedName(contents.asName()) : contents;
}

// Elsewhere ▶ may be part of a name, so `5▶X` would pass for a product.
void Parser::refuseStoring(uint32_t opening, uint32_t end) {
  for (scanner.moveTo(opening); scanner.offset() < end; scanner.next())
    if (scanner.peek() == U'▶')
      throw SyntaxError(scanner.offset(), "storing with ▶ is not provided; use STO");
  scanner.moveTo(end);
}

// In 'GCD(i,j)=…' DEFINE, both GCD and i are variables.
void Parser::claimDefinedNames(const Value &equation, uint32_t offset) {
  const auto claimFunction = [&](const Value &part) {
    if (!part.is(Kind::Algebraic))
      return;
    const Value &function = part.as<Algebraic>().function;
    if (function.is(Kind::Name))
      names.claim(function.asName().name, offset);
    else if (!function.asCommand().isReserved)
      names.claim(function.asCommand().name, offset);
  };
  if (!equation.is(Kind::Algebraic) ||
      !equation.as<Algebraic>().function.isIdenticalTo(commandNamed("=")))
    return;
  const Value &head = equation.as<Algebraic>().operands[0];
  mentions.markDefinition(offset, scanner.offset(),
                          head.is(Kind::Algebraic) ? head.as<Algebraic>().operands.size() : 0);
  claimFunction(head);
  if (head.is(Kind::Algebraic))
    std::ranges::for_each(head.as<Algebraic>().operands, claimFunction);
}

Value Parser::expression(Precedence loosest) {
  const Nested nested(*this);
  Value left = prefixed();
  while (true) {
    scanner.skipBlanks();
    if (loosest <= Precedence::Where && scanner.accept('|')) {
      left = where(std::move(left));
      continue;
    }
    const uint32_t before = scanner.offset();
    const InfixOperator *infix = infixOperator();
    if (infix == nullptr || infix->precedence < loosest) {
      scanner.moveTo(before);
      return left;
    }
    const bool groupsFromRight =
        infix->precedence == Precedence::Power && !environment.dialect.groupsPowersFromLeft;
    Value right = expression(groupsFromRight ? infix->precedence : tighter(infix->precedence));
    left = applied(infix->spelling, {std::move(left), std::move(right)});
  }
}

const InfixOperator *Parser::infixOperator() {
  if (startsName(scanner.peek()))
    return findInfixOperator(identifier());
  const char32_t character = scanner.next();
  if (character == '=' && scanner.accept('='))
    return findInfixOperator("==");
  return findInfixOperator(describeCharacter(character));
}

Value Parser::prefixed() {
  scanner.skipBlanks();
  const uint32_t start = scanner.offset();
  if (scanner.accept('+'))
    return expression(Precedence::Power);
  if (scanner.accept('-')) {
    Value operand = expression(Precedence::Power);
    if (operand.is(Kind::Unit)) {
      Value &size = operand.edit<Unit>().number;
      size = arithmetic.negate(size);
      return operand;
    }
    return operand.is(kinds::RealNumber) ? literals.negate(operand)
                                         : applied("NEG", {std::move(operand)});
  }
  if (scanner.accept(U'√'))
    return applied("√", {expression(Precedence::Postfix)});
  if (identifier() == "NOT")
    return applied("NOT", {expression(Precedence::Not)});
  scanner.moveTo(start);
  return postfixed();
}

Value Parser::postfixed() {
  const bool isNumber = isDigit(scanner.peek()) || scanner.peek() == scanner.decimalMark;
  Value operand = primary();
  // 2X and 2(X+1) are products.
  const uint32_t after = scanner.offset();
  const std::string name = identifier();
  scanner.moveTo(after);
  if (isNumber && (name.empty() ? scanner.peek() == '(' : findInfixOperator(name) == nullptr))
    return applied("*", {std::move(operand), expression(Precedence::Power)});
  for (scanner.skipBlanks(); scanner.accept('!'); scanner.skipBlanks())
    operand = applied("!", {std::move(operand)});
  return operand;
}

Value Parser::primary() {
  if (std::optional<Value> value = number(false))
    return withUnits(std::move(*value));
  if (scanner.peek() == U'∡')
    return angle();
  const uint32_t offset = scanner.offset();
  if (scanner.peek() == '(')
    return parenthesized();
  if (scanner.accept(U'∂'))
    return derivative();
  if (scanner.accept(U'∫'))
    return call("∫", offset, scanner.offset());
  if (std::u32string_view(U"#[{\"").find(scanner.peek()) != std::u32string_view::npos)
    return object();
  return named();
}

Value Parser::parenthesized() {
  const uint32_t opening = scanner.offset();
  bool isPolar = false;
  std::vector<Value> parts = arguments(&isPolar);
  if (parts.size() == 1)
    return std::move(parts[0]);
  if (parts.size() != 2)
    throw SyntaxError(opening, "expected an expression or a complex number in these parentheses");
  return isPolar ? polarPair(parts[0], parts[1]) : rectangularPair(parts[0], parts[1]);
}

Value Parser::polarPair(const Value &radius, const Value &direction) const {
  if (radius.is(kinds::RealNumber) && direction.is(Kind::Angle))
    return fromPolar(arithmetic, radius, direction);
  if (radius.is(kinds::RealNumber) && direction.is(kinds::RealNumber))
    return fromPolar(arithmetic, radius, Value::of(Angle{direction, systemOf(angleMode)}));
  return rectangularPair(applied("*", {radius, applied("COS", {direction})}),
                         applied("*", {radius, applied("SIN", {direction})}));
}

Value Parser::rectangularPair(const Value &re, const Value &im) const {
  if (re.is(kinds::RealNumber) && im.is(kinds::RealNumber))
    return literals.complex(re, im);
  return applied("+", {re, applied("*", {im, Value::of(Complex{0, 1})})});
}

Value Parser::named() {
  const uint32_t offset = scanner.offset();
  const std::string name = identifier();
  if (name.empty())
    unexpected("a number, a name or a function");
  const uint32_t end = scanner.offset();
  scanner.skipBlanks();
  if (scanner.peek() == '(')
    return call(name, offset, end);
  const Command *command = names.findCommand(name);
  if (command != nullptr && isConstant(*command)) {
    mentions.noteCommand(command->name, offset, end);
    return applied(name, {});
  }
  Symbol &symbol =
      command == nullptr ? names.noteVariable(names.use(name, offset)) : names.claim(name, offset);
  return Value::name(mentions.noteName(symbol, offset, end, Mention::Role::InFormula));
}

Value Parser::call(const std::string &name, uint32_t offset, uint32_t end) {
  const Command *command = names.findCommand(name);
  if (command != nullptr)
    mentions.noteCommand(command->name, offset, end);
  else
    mentions.noteName(names.use(name, offset), offset, end, Mention::Role::Called);
  std::vector<Value> operands = arguments();
  if (name == "Σ" && !operands.empty() && operands[0].is(Kind::Algebraic)) {
    const Algebraic range = operands[0].as<Algebraic>();
    if (range.function.isIdenticalTo(commandNamed("="))) {
      operands[0] = range.operands[1];
      operands.insert(operands.begin(), range.operands[0]);
    }
  }
  if (command == nullptr)
    return Value::of(Algebraic{Value::name(names.use(name, offset)), std::move(operands), {}});

  const size_t count = command->argumentCount();
  if (command->gathersOperands
          ? operands.size() > 1 && operands[0].is(Kind::Name)
          : isCallable(*command) && operands.size() == count && !command->yieldsToVariable) {
    if (isWrittenReversed(name))
      std::ranges::reverse(operands);
    return applied(name, std::move(operands));
  }
  if (!command->isReserved && isValidName(name))
    return Value::of(Algebraic{Value::name(names.claim(name, offset)), std::move(operands), {}});
  if (!isCallable(*command))
    throw SyntaxError(offset, name + " cannot stand in an algebraic");
  throw SyntaxError(offset, name + " takes " + std::to_string(count) +
                                (count == 1 ? " argument" : " arguments"));
}

std::vector<Value> Parser::arguments(bool *isPolar) {
  const uint32_t opening = scanner.offset();
  expect('(');
  std::vector<Value> operands;
  scanner.skipBlanks();
  while (!operands.empty() || scanner.peek() != ')') {
    // The i of Σ(i=1,9,i^2) is a variable.
    const uint32_t start = scanner.offset();
    const std::string name = identifier();
    scanner.skipBlanks();
    if (!name.empty() && scanner.peek() == '=' && scanner.peekSecond() != '=')
      names.claim(name, start);
    scanner.moveTo(start);

    if (isPolar != nullptr && operands.size() == 1 && scanner.peek() == U'∡') {
      *isPolar = true;
      if (!isAtAngleWithSystem())
        scanner.next();
    }
    operands.push_back(expression(Precedence::Equation));
    if (!scanner.isSeparator(scanner.peek()))
      break;
    scanner.next();
    scanner.skipBlanks();
  }
  if (scanner.peek() == '\'' && environment.dialect.suppliesParentheses)
    supply(")", opening);
  else
    close(')', opening);
  return operands;
}

Value Parser::derivative() {
  Symbol &name = variable();
  const uint32_t opening = scanner.offset();
  std::vector<Value> operands = arguments();
  if (operands.size() != 1)
    throw SyntaxError(opening, "a derivative is written ∂X(expression)");
  return applied("∂", {std::move(operands[0]), Value::name(name)});
}

Value Parser::where(Value subject) {
  const uint32_t opening = scanner.offset();
  expect('(');
  List bindings;
  do {
    bindings.push_back(Value::name(variable()));
    expect('=');
    bindings.push_back(expression(Precedence::Or));
  } while (scanner.isSeparator(scanner.peek()) && scanner.accept(scanner.peek()));
  close(')', opening);
  return applied("|", {std::move(subject), Value::of(std::move(bindings))});
}

std::string Parser::identifier() {
  if (!startsName(scanner.peek()))
    return "";
  return scanner.takeWhile([this](char32_t character) {
    return isNameCharacter(character) && !scanner.isSeparator(character);
  });
}

Symbol &Parser::variable() {
  scanner.skipBlanks();
  const uint32_t offset = scanner.offset();
  Symbol &name = names.claim(identifier(), offset);
  return mentions.noteName(name, offset, scanner.offset(), Mention::Role::Quoted);
}

void Parser::expect(char32_t character) {
  scanner.skipBlanks();
  if (!scanner.accept(character))
    unexpected(describeCharacter(character));
}

Value Parser::applied(std::string_view command, std::vector<Value> operands) const {
  return Value::of(Algebraic{commandNamed(command), std::move(operands), {}});
}

} // namespace rpl
