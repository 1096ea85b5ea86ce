// Instructions and labels, within asm { } or without.
#include "ExpressionParser.h"
#include "rpl/Commands/Calculon.h"
#include "rpl/Object/String.h"

#include <algorithm>

namespace rpl::calculon {
namespace {

using Action = Step::Action;
using Operation = Statement::Operation;
using Sort = Token::Sort;

/// In the order of Operation and of Relation.
constexpr std::array<std::string_view, 6> Mnemonics = {"move", "cmp",   "jmp",
                                                       "ret",  "throw", "trap"};
constexpr std::array<std::string_view, RelationCount> Relations = {"l", "g", "e", "le", "ge"};

class ProgramParser {
public:
  ProgramParser(const Context &context, const Body &body) : context(context), tokens(body) {}

  std::vector<Statement> run() {
    const Token *openBrace = nullptr;
    std::vector<Diagnostic> errors;
    while (tokens.peek().sort != Sort::End) {
      const Token &token = tokens.take();
      if (token.sort == Sort::Name && tokens.accept(":")) {
        if (!labels.try_emplace(token.text, statements.size()).second)
          errors.push_back(
              {token.offset, "the label '" + std::string(token.text) + "' is defined twice"});
      } else if (openBrace == nullptr && lowerCase(token.text) == "asm") {
        openBrace = tokens.peek().is("{") ? &tokens.take() : nullptr;
      } else if (openBrace != nullptr && token.is("}")) {
        openBrace = nullptr;
      } else {
        addStatement(token, errors);
      }
    }
    if (openBrace != nullptr)
      errors.push_back({openBrace->offset, "this { has no }"});
    for (const auto &[index, label] : uses) {
      const auto found = labels.find(label->text);
      if (found == labels.end())
        errors.push_back({label->offset, "unknown label '" + std::string(label->text) + "'"});
      else
        statements[index].target = found->second;
    }
    if (!errors.empty())
      throw SyntaxError(std::move(errors));
    return std::move(statements);
  }

private:
  void addStatement(const Token &mnemonic, std::vector<Diagnostic> &errors) {
    try {
      statements.push_back(statement(mnemonic));
    } catch (const SyntaxError &error) {
      errors.push_back({error.offset, error.message});
      statements.emplace_back();
      tokens.skipLineOf(mnemonic);
    }
  }

  Statement statement(const Token &mnemonic) {
    Statement result;
    result.offset = mnemonic.offset;
    result.operation = operationOf(mnemonic);
    if (tokens.accept("."))
      result.condition = conditionOf(tokens.take());
    switch (result.operation) {
    case Operation::Move:
      move(result);
      break;
    case Operation::Compare:
      operand(result.operands);
      secondOperand(result.operands);
      break;
    case Operation::Jump:
    case Operation::Trap:
      if (tokens.peek().sort != Sort::Name || tokens.peek().startsLine)
        mnemonic.reject("expected a label after " + std::string(mnemonic.text));
      uses.emplace_back(statements.size(), &tokens.take());
      break;
    case Operation::Throw:
      result.operands.push_back({Action::Push, mnemonic.offset,
                                 tokens.peek().sort == Sort::String
                                     ? tokens.take().value
                                     : Value::of(String("The program has failed"))});
      break;
    case Operation::Return:
      break;
    }
    if (const Token &next = tokens.peek();
        !next.startsLine && next.sort != Sort::End && next.sort != Sort::Name && !next.is("}"))
      next.reject(next.is(",") ? "wrong number of arguments: one too many"
                               : "expected the end of the instruction");
    return result;
  }

  static Operation operationOf(const Token &token) {
    const std::string name = lowerCase(token.text);
    const auto *found = std::ranges::find(Mnemonics, name == "mov" ? "move" : name);
    if (found == Mnemonics.end())
      token.reject("unknown instruction '" + std::string(token.text) +
                   "'; there are move, cmp, jmp, ret, throw and trap");
    return static_cast<Operation>(found - Mnemonics.begin());
  }

  static Condition conditionOf(const Token &token) {
    std::string name = lowerCase(token.text);
    if (name == "lne")
      name = "nle";
    const bool isNegated = name.starts_with('n');
    const auto *found = std::ranges::find(Relations, name.substr(isNegated ? 1 : 0));
    if (found == Relations.end())
      token.reject("unknown condition '" + std::string(token.text) +
                   "'; there are l, g, e, le, ge, nl, ng, ne, lne and nge");
    return {static_cast<Relation>(found - Relations.begin()), isNegated};
  }

  /// Adds the register and the index, unless that is absent or a plain 0.
  bool index(const Token &name, Expression &steps) {
    if (!tokens.accept("["))
      return false;
    const size_t start = steps.size();
    steps.push_back({Action::WholeRegister, name.offset, {}, numberOf(name)});
    ExpressionParser(context, tokens, steps, true).expression();
    tokens.expect("]");
    if (steps.size() != start + 2 || !steps.back().value.isIdenticalTo(Value::integer(0)))
      return true;
    steps.erase(steps.end() - 2, steps.end());
    return false;
  }

  void move(Statement &result) {
    const Token &destination = tokens.take();
    if (destination.sort != Sort::Register)
      destination.reject("expected a register, $0 to $15");
    result.target = numberOf(destination);
    result.hasIndex = index(destination, result.operands);
    secondOperand(result.operands);
  }

  void secondOperand(Expression &steps) {
    if (!tokens.accept(","))
      tokens.peek().reject("wrong number of arguments: expected ',' and a second one");
    operand(steps);
  }

  void operand(Expression &steps) {
    if (tokens.peek().sort != Sort::Register || !tokens.peek(1).is("["))
      return ExpressionParser(context, tokens, steps, true).expression();
    const Token &name = tokens.take();
    if (index(name, steps))
      steps.push_back(
          {Action::Run, name.offset, Value::command(context.commands.get(hidden::Get))});
    else
      steps.push_back({Action::Register, name.offset, {}, numberOf(name)});
    if (const Token &next = tokens.peek();
        next.sort == Sort::Sign && !next.is(",") && !next.is("}"))
      name.reject(std::string(IndexInExpression));
  }

  static unsigned numberOf(const Token &name) { return name.value.asInt(); }

  const Context &context;
  Tokens tokens;
  std::vector<Statement> statements;
  std::map<std::string_view, uint32_t> labels;
  /// The statements that name a label.
  std::vector<std::pair<size_t, const Token *>> uses;
};

} // namespace

std::vector<Statement> parseProgram(const Context &context, const Body &body) {
  return ProgramParser(context, body).run();
}

} // namespace rpl::calculon
