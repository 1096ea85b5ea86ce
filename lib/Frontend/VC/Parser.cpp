#include "Syntax.h"
#include "rpl/Commands/VC.h"
#include "rpl/Frontend/Cursor.h"
#include "rpl/Object/List.h"

#include <algorithm>

namespace rpl::vc {
namespace {

using Form = Item::Form;

constexpr unsigned MaxNesting = 500;
constexpr size_t MaxShownTokens = 200;

struct Token {
  uint32_t offset = 0;
  /// Empty at the end.
  std::string_view text;
  Value literal{};
  bool isWord = false;
  bool followsBlank = false;
};

Token scanToken(Cursor &cursor, bool followsWord) {
  Token token;
  const uint32_t end = cursor.position;
  cursor.skipBlanks();
  token.offset = cursor.position;
  token.followsBlank = token.offset != end;
  const bool isNegative = cursor.accept("-");
  if (isNegative || cursor.accept("+")) {
    if (token.followsBlank || !followsWord)
      token.literal = cursor.number();
    if (!token.literal.isDefined())
      return {token.offset, isNegative ? "-" : "+", {}, true};
    if (isNegative)
      token.literal = TheDialect.arithmetic.negate(token.literal);
  } else if (token.literal = cursor.number(); !token.literal.isDefined()) {
    token.literal = cursor.string();
  }
  if (token.literal.is(kinds::RealNumber) && !cursor.name().empty())
    throw SyntaxError(token.offset, "this is neither a number nor a name");
  if (token.literal.isDefined() || cursor.isAtEnd() || (token.isWord = !cursor.name().empty())) {
    while (token.isWord && cursor.accept("'"))
      cursor.name();
    token.text = cursor.since(token.offset);
    return token;
  }
  constexpr std::string_view Signs = "*/^=!@{}[](),";
  for (size_t index = 0; index < Signs.size(); ++index) {
    token.text = Signs.substr(index, 1);
    token.isWord = index < Signs.find('@');
    if (cursor.accept(token.text))
      return token;
  }
  cursor.failAtStrayCharacter();
}

class Parser {
public:
  Parser(Machine &machine, const Source &source, bool isLine)
      : machine(machine), source(source), isLine(isLine) {}

  Block run() {
    scan();
    Block items;
    try {
      items = block(tokens.front(), "", 0);
    } catch (const ReadError &fatal) {
      if (errors.empty())
        throw;
      // What was skipped may have held a closer.
      if (!fatal.isUnfinished)
        errors.push_back({fatal.offset, fatal.message});
    }
    if (!errors.empty())
      throwErrors();
    return items;
  }

private:
  void scan() {
    Cursor cursor(source->text(), "%#");
    while (tokens.empty() || !tokens.back().text.empty()) {
      const bool followsWord =
          !tokens.empty() && (tokens.back().isWord || tokens.back().literal.isDefined());
      const bool isName = !tokens.empty() && tokens.back().text == "@";
      try {
        tokens.push_back(scanToken(cursor, followsWord));
      } catch (const SyntaxError &error) {
        report(error.offset, error.message);
        cursor.skipFaultyToken(error.offset);
        tokens.push_back({error.offset, "_", {}, true});
      }
      if (isName)
        claim(tokens.back());
    }
  }

  void report(uint32_t offset, std::string message) {
    errors.push_back({offset, std::move(message)});
    if (errors.size() == MaxSyntaxErrors)
      throwErrors();
  }

  [[noreturn]] void throwErrors() {
    const SyntaxError all(std::move(errors));
    ReadError first(source, all.offset, all.message);
    first.further = all.further;
    throw ReadError(first);
  }

  /// A program may define its own abs or pi. VC's stands in until it has.
  void claim(const Token &token) {
    if (!token.isWord || Cursor(token.text, "").name().empty())
      return report(token.offset, "expected a name after @");
    const Command *command = machine.commands.find(token.text);
    if (command != nullptr && command->isReserved)
      return report(token.offset, std::string(token.text) + " cannot be a variable");
    Symbol &symbol = machine.symbols.intern(token.text);
    symbol.isClaimed = true;
    if (command != nullptr && command->family != TestFamily && command->family != LogicFamily &&
        !command->overloads.empty())
      symbol.fallback = command;
  }

  /// The items up to and with `closer`. A comma may end an index too.
  Block block(const Token &opener, std::string_view closer, unsigned nesting) {
    if (nesting > MaxNesting)
      throw ReadError(source, opener.offset, "brackets nest at most 500 deep");
    Block items;
    while (true) {
      const Token &token = tokens[next];
      if (token.text.empty() && (closer.empty() || (closer == "endlocal" && !isLine)))
        return items;
      const auto unclosed = [&] {
        return ReadError(source, opener.offset,
                         "this " + std::string(opener.text) + " has no " + std::string(closer),
                         token.text.empty());
      };
      if (token.text.empty())
        throw unclosed();
      ++next;
      if (token.text == closer || (closer == ")" && token.text == ","))
        return items;
      if (closer == "endlocal" && (token.text == "}" || token.text == "]"))
        throw unclosed();
      if (token.text != ",")
        addItem(items, token, nesting);
    }
  }

  void addItem(Block &items, const Token &token, unsigned nesting) {
    const auto bracket = [&](Form form, std::string_view closer) {
      Item item{form, token.offset};
      item.parts.push_back(block(token, closer, nesting + 1));
      return item;
    };
    if (token.literal.isDefined()) {
      items.push_back({Form::Literal, token.offset, nullptr, token.literal});
    } else if (token.text == "true" || token.text == "false") {
      items.push_back({Form::Literal, token.offset, nullptr, Value::boolean(token.text == "true")});
    } else if (token.text == "{") {
      const size_t first = next;
      items.push_back(bracket(Form::Procedure, "}"));
      items.back().value = textOf(first, next - 1);
    } else if (token.text == "[") {
      items.push_back(bracket(Form::Vector, "]"));
    } else if (token.text == "local") {
      items.push_back(bracket(Form::Scope, "endlocal"));
    } else if (token.text == "@") {
      if (tokens[next].isWord)
        addName(items, token, nesting);
    } else if (token.text == "endlocal") {
      report(token.offset, "this endlocal has no local within the same braces");
    } else if (token.isWord) {
      addWord(items, token, nesting);
    } else if (token.text == "(") {
      report(token.offset, "an index goes right after a name, as in v(2)");
      bracket(Form::Vector, ")");
    } else {
      report(token.offset, "this " + std::string(token.text) + " closes nothing");
    }
  }

  Item reference(Form form, const Token &name, unsigned nesting) {
    Item item{form, name.offset, &machine.symbols.intern(name.text)};
    while (tokens[next].text == "(") {
      const Token &opener = tokens[next++];
      do {
        item.parts.push_back(block(opener, ")", nesting + 1));
      } while (tokens[next - 1].text == ",");
    }
    return item;
  }

  void addName(Block &items, const Token &sign, unsigned nesting) {
    Item item = reference(Form::Name, tokens[next++], nesting);
    item.offset = sign.offset;
    if (tokens[next].text == "def") {
      ++next;
      item.form = Form::Definition;
      if (item.parts.empty() && endsWithProcedures(items, 1))
        items.back().symbol = item.symbol;
    } else if (!item.parts.empty()) {
      report(sign.offset, "expected def after the name of a coordinate");
    }
    items.push_back(std::move(item));
  }

  void addWord(Block &items, const Token &token, unsigned nesting) {
    Item item = reference(Form::Word, token, nesting);
    const size_t wanted = token.text == "ifelse"                         ? 2
                          : token.text == "repeat" || token.text == "if" ? 1
                                                                         : 0;
    if (!item.parts.empty()) {
      item.form = Form::Coordinate;
    } else if (token.text == "break") {
      item.form = Form::Break;
    } else if (wanted != 0 && !item.symbol->isClaimed && endsWithProcedures(items, wanted)) {
      item.form = token.text == "repeat" ? Form::Loop : Form::Branch;
      for (Item &procedure : std::span(items).last(wanted))
        item.parts.push_back(std::move(procedure.parts.front()));
      items.resize(items.size() - wanted);
    }
    items.push_back(std::move(item));
  }

  static bool endsWithProcedures(const Block &items, size_t count) {
    return items.size() >= count &&
           std::ranges::all_of(std::span(items).last(count),
                               [](const Item &item) { return item.form == Form::Procedure; });
  }

  [[nodiscard]] Value textOf(size_t first, size_t end) const {
    std::string text;
    for (size_t index = first; index < std::min(end, first + MaxShownTokens); ++index) {
      const std::string_view token = tokens[index].text;
      const bool joins =
          text.empty() || text.back() == '@' || text.back() == '(' || token == "(" || token == ")";
      text += (joins ? "" : " ") + std::string(token);
    }
    return Value::name(
        machine.symbols.internPrivate(end > first + MaxShownTokens ? text + " …" : text));
  }

  Machine &machine;
  const Source &source;
  bool isLine;
  std::vector<Token> tokens;
  size_t next = 0;
  std::vector<Diagnostic> errors;
};

} // namespace

Block parse(Machine &machine, const Source &source, bool isLine) {
  return Parser(machine, source, isLine).run();
}

const Command *commandOf(const Machine &machine, const Symbol &symbol) {
  return symbol.isClaimed ? nullptr : machine.commands.find(symbol.name);
}

Value constantOf(const Item &item) {
  if (item.form != Form::Vector)
    return item.form == Form::Literal ? item.value : Value();
  List coordinates;
  for (const Item &part : item.parts.front()) {
    coordinates.push_back(constantOf(part));
    if (!coordinates.back().isDefined())
      return {};
  }
  return Value::of(std::move(coordinates));
}

} // namespace rpl::vc
