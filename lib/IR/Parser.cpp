// Reads the textual IR. Values, blocks, functions and pool entries may be used before they are
// defined: the first mention makes a placeholder, and the definition fills it in.
#include "Syntax.h"
#include "rpl/IR/Text.h"

#include <algorithm>
#include <charconv>
#include <map>

namespace rpl::ir {
namespace {

constexpr int MaxExitNesting = 16;

template <typename T>
struct Mention {
  T item{};
  size_t offset = 0;
  bool isDefined = false;
};

template <typename T>
class Names {
public:
  template <typename Make>
  T use(const std::string &name, size_t offset, Make make) {
    const auto [entry, isNew] = mentions.try_emplace(name);
    if (isNew)
      entry->second = {make(), offset, false};
    return entry->second.item;
  }
  template <typename Make>
  T define(const std::string &name, size_t offset, Make make) {
    T item = use(name, offset, make);
    if (std::exchange(mentions[name].isDefined, true))
      throw ParseError{offset, "'" + name + "' is defined twice"};
    return item;
  }
  void requireAllDefined() const {
    for (const auto &[name, mention] : mentions)
      if (!mention.isDefined)
        throw ParseError{mention.offset, "'" + name + "' is not defined"};
  }

private:
  std::map<std::string, Mention<T>> mentions;
};

class Parser {
public:
  explicit Parser(std::string_view text) : text(text) {}

  Module run() {
    while (skipBlankLines(), position < text.size()) {
      if (accept("link"))
        parsePoolEntry();
      else if (accept("region"))
        parseFunction(true);
      else if (accept("program"))
        parseFunction(false);
      else
        error("expected 'region', 'program' or 'link'");
    }
    pool.requireAllDefined();
    functions.requireAllDefined();
    for (Node *constant : pooledConstants)
      constant->type = module.pool[constant->poolIndex].type;
    return std::move(module);
  }

private:
  [[noreturn]] void error(std::string message) const {
    throw ParseError{position, std::move(message)};
  }

  char peek() {
    position = std::min(text.find_first_not_of(" \t\r", position), text.size());
    return position < text.size() ? text[position] : '\n';
  }

  bool atLineEnd() { return peek() == '\n' || peek() == ';'; }

  /// Gives the line's comment.
  std::string endLine() {
    if (!atLineEnd())
      error("expected the end of the line");
    const size_t end = std::min(text.find('\n', position), text.size());
    std::string_view comment = text.substr(position, end - position);
    comment.remove_prefix(std::min(comment.find_first_not_of("; "), comment.size()));
    position = std::min(end + 1, text.size());
    return std::string(comment.substr(0, comment.find('\r')));
  }

  void skipBlankLines() {
    while (atLineEnd() && position < text.size())
      endLine();
  }

  std::string_view peekWord() {
    peek();
    size_t end = position;
    while (end < text.size() && isNameCharacter(text[end]))
      ++end;
    return text.substr(position, end - position);
  }

  bool accept(std::string_view token) {
    const bool found = isNameCharacter(token[0]) ? peekWord() == token : peek() == token[0];
    position += found ? token.size() : 0;
    return found;
  }

  void expect(std::string_view token) {
    if (!accept(token))
      error("expected '" + std::string(token) + "'");
  }

  std::string name(char sigil) {
    if (peek() != sigil)
      error(std::string("expected a name that begins with '") + sigil + "'");
    const std::string_view word = peekWord();
    position += word.size();
    if (word.size() > 1)
      return std::string(word.substr(1));
    expect("\"");
    std::string quoted;
    for (; position < text.size() && text[position] != '"'; ++position) {
      const bool escaped = text[position] == '\\' && position + 1 < text.size();
      position += escaped ? 1 : 0;
      quoted += escaped && text[position] == 'n' ? '\n' : text[position];
    }
    expect("\"");
    return quoted;
  }

  Type type() {
    const auto parsed = parseType(peekWord());
    if (!parsed)
      error("expected a type");
    position += peekWord().size();
    return *parsed;
  }

  template <typename T>
  std::optional<T> number(size_t skipped = 0) {
    const std::string_view word = peekWord().substr(skipped);
    T value{};
    const auto [end, failure] = std::from_chars(word.begin(), word.end(), value);
    if (failure != std::errc() || end != word.end())
      return std::nullopt;
    position += skipped + word.size();
    return value;
  }

  template <typename Item>
  void listUpTo(std::string_view closer, Item item) {
    if (accept(closer))
      return;
    do
      item();
    while (accept(","));
    expect(closer);
  }

  int poolEntry(bool defines) {
    const size_t offset = position;
    const std::string entryName = name('@');
    const auto make = [&] {
      module.pool.push_back({entryName, {}});
      return static_cast<int>(module.pool.size() - 1);
    };
    return defines ? pool.define(entryName, offset, make) : pool.use(entryName, offset, make);
  }

  Function *functionNamed(bool defines) {
    const size_t offset = position;
    const std::string functionName = name('@');
    const auto make = [&] {
      undefinedFunctions.push_back(std::make_unique<Function>());
      undefinedFunctions.back()->name = functionName;
      return undefinedFunctions.size() - 1;
    };
    const size_t index = defines ? functions.define(functionName, offset, make)
                                 : functions.use(functionName, offset, make);
    functionAddresses.resize(undefinedFunctions.size());
    if (undefinedFunctions[index])
      functionAddresses[index] = undefinedFunctions[index].get();
    if (defines)
      module.functions.push_back(std::move(undefinedFunctions[index]));
    return functionAddresses[index];
  }

  Block *label(bool defines) {
    const size_t offset = position;
    const std::string blockName = name('^');
    const auto make = [&] { return function->addBlock(blockName); };
    return defines ? blocks.define(blockName, offset, make) : blocks.use(blockName, offset, make);
  }

  Node *value(bool defines) {
    const size_t offset = position;
    const std::string valueName = name('%');
    const auto make = [&] {
      Node *node = function->makeNode(Opcode::Parameter, {});
      node->name = valueName;
      return node;
    };
    return defines ? values.define(valueName, offset, make) : values.use(valueName, offset, make);
  }

  Node *operand() {
    if (peek() == '%')
      return value(false);
    if (peek() == '@')
      return pooledConstants.emplace_back(function->makePooled({}, poolEntry(false)));
    if (accept("true"))
      return function->makeConstant(types::Bool, 1);
    if (accept("false"))
      return function->makeConstant(types::Bool, 0);
    if (accept("yes"))
      return function->makeConstant(Kind::Boolean, 1);
    if (accept("no"))
      return function->makeConstant(Kind::Boolean, 0);
    if (accept("undefined"))
      return function->makeConstant(Kind::Undefined, 0);
    if (const auto bits = peek() == '#' ? number<uint64_t>(1) : std::nullopt)
      return function->makeConstant(Kind::Binary, static_cast<int64_t>(*bits));
    if (const auto integer = number<int64_t>())
      return function->makeConstant(types::Int, *integer);
    if (const auto real = number<double>())
      return function->makeConstant(types::Real, std::bit_cast<int64_t>(*real));
    error("expected an operand");
  }

  std::vector<Node *> parameters() {
    std::vector<Node *> nodes;
    if (accept("("))
      listUpTo(")", [&] {
        nodes.push_back(value(true));
        expect(":");
        nodes.back()->type = type();
      });
    return nodes;
  }

  void parseStep(Exit &exit, int nesting) {
    const auto *syntax = std::ranges::find(StepSyntaxes, peekWord(), &StepSyntax::word);
    if (syntax == StepSyntaxes.end())
      return exit.add(operand());
    if (nesting > MaxExitNesting || (nesting != 0 && !isObject(syntax->kind)))
      error("expected an object");
    expect(syntax->word);
    const size_t index = exit.steps.size();
    const auto argument = syntax->argument == StepSyntax::PoolEntry ? poolEntry(false)
                          : syntax->argument == StepSyntax::Number  ? number<int>()
                                                                    : 0;
    if (!argument)
      error("expected a number");
    exit.add(syntax->kind, *argument);
    if (syntax->objects == 0)
      return;
    if (syntax->argument == StepSyntax::PoolEntry) {
      expect("=");
      return parseStep(exit, nesting + 1);
    }
    expect("(");
    int count = 0;
    listUpTo(")", [&] { parseStep(exit, nesting + 1), ++count; });
    if (syntax->objects == StepSyntax::Counted)
      exit.steps[index].number = count;
    else if (count != syntax->objects)
      error("wrong number of objects");
  }

  void parseOperands(Node &node) {
    const auto addOperand = [&] { node.operands.push_back(operand()); };
    if (node.is(Opcode::Branch) || node.is(Opcode::Call)) {
      if (node.is(Opcode::Branch))
        node.targets[0] = label(false);
      else
        node.callee = functionNamed(false);
      if (accept("("))
        listUpTo(")", addOperand);
    } else if (node.is(Opcode::BranchIf)) {
      addOperand();
      for (Block *&target : node.targets)
        expect(","), target = label(false);
    } else if (!atLineEnd() && peekWord() != "exit") {
      do
        addOperand();
      while (accept(","));
    }
    if (node.testsType())
      expect(":"), node.tested = type();
  }

  Node *parseNode() {
    const bool hasResult = peek() == '%';
    Node *node = hasResult ? value(true) : function->makeNode(Opcode::Parameter, {});
    if (hasResult && accept(":"))
      node->type = type();
    if (hasResult)
      expect("=");
    const auto opcode = findOpcode(peekWord());
    if (!opcode)
      error("expected an instruction");
    node->opcode = *opcode;
    node->type = info(*opcode).result.value_or(node->type);
    if (hasResult ? node->type.empty() : info(*opcode).result != types::None)
      error(hasResult ? "expected an instruction of a known type" : "the result needs a name");
    position += peekWord().size();
    parseOperands(*node);
    if (accept("exit")) {
      node->exit = std::make_unique<Exit>();
      if (accept("if"))
        node->exit->onlyIf = operand();
      expect("[");
      listUpTo("]", [&] { parseStep(*node->exit, 0); });
    }
    node->place.text = endLine();
    return node;
  }

  void parseFunction(bool isRegion) {
    function = functionNamed(true);
    function->isRegion = isRegion;
    values = {};
    blocks = {};
    const std::vector<Node *> functionParameters = parameters();
    if (!isRegion) {
      expect("->"), expect("(");
      listUpTo(")", [&] { function->results.push_back(type()); });
    }
    expect("{");
    function->comment = endLine();

    std::vector<Block *> order;
    while (skipBlankLines(), order.empty() || !accept("}")) {
      if (order.empty() || peek() == '^') {
        Block *block = label(true);
        block->parameters = order.empty() ? functionParameters : parameters();
        expect(":");
        block->comment = endLine();
        order.push_back(block);
      } else {
        order.back()->nodes.push_back(parseNode());
      }
    }
    values.requireAllDefined();
    blocks.requireAllDefined();
    function->blocks = order;
  }

  void parsePoolEntry() {
    const int index = poolEntry(true);
    expect(":");
    module.pool[index].type = type();
  }

  std::string_view text;
  size_t position = 0;
  Module module;
  Function *function = nullptr;
  Names<int> pool;
  Names<size_t> functions;
  Names<Block *> blocks;
  Names<Node *> values;
  std::vector<std::unique_ptr<Function>> undefinedFunctions;
  std::vector<Function *> functionAddresses;
  std::vector<Node *> pooledConstants;
};

} // namespace

std::variant<Module, ParseError> parse(std::string_view text) {
  try {
    return Parser(text).run();
  } catch (const ParseError &error) {
    return error;
  }
}

} // namespace rpl::ir
