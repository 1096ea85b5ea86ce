#include "HPCommands.h"
#include "LastArguments.h"
#include "Parser.h"
#include "rpl/Number/Utf8.h"
#include "rpl/Object/Algebraic.h"
#include "rpl/Object/Coordinates.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Keys.h"

namespace rpl {
namespace {

Value unquoted(Value object) {
  return object.isQuoted() ? Value::name(object.asName()) : std::move(object);
}

bool yieldsToVariable(const Value &object) {
  return object.is(Kind::Command) && object.asCommand().yieldsToVariable;
}

Keyword closerOf(Keyword opener) {
  if (opener == Keyword::Start || isFor(opener))
    return Keyword::Next;
  return opener == Keyword::Block ? Keyword::EndBlock : Keyword::End;
}

} // namespace

std::vector<Word> Parser::sequence(char32_t closer) {
  const size_t localCount = names.localCount();
  Sequence current;
  const bool isAwaitedAlready = awaitedClosers.find(closer) != awaitedClosers.npos;
  if (!isAwaitedAlready)
    awaitedClosers += closer;
  while (true) {
    skipSeparators(std::ranges::any_of(
        current.open, [](const OpenStructure &open) { return open.keyword == Keyword::Block; }));
    if (awaitedClosers.find(scanner.peek()) != awaitedClosers.npos)
      break;
    addNext(current, closer);
  }
  if (!isAwaitedAlready)
    awaitedClosers.pop_back();
  if (closer != '}' && (scanner.peek() == closer || scanner.peek() == Scanner::End))
    closeStructures(current);
  forgetLocalsFrom(localCount);
  return std::move(current.words);
}

void Parser::addNext(Sequence &sequence, char32_t closer) {
  const uint32_t start = scanner.offset();
  const size_t count = sequence.words.size();
  try {
    if (scanner.rest().starts_with("%%HP"))
      transferHeader();
    else if (scanner.peek() == '`' && environment.dialect.readsBackquotes)
      addBackquoted(sequence, closer);
    else
      addWord(sequence);
    if (closer != '}')
      mentions.markBare(start);
  } catch (const SyntaxError &error) {
    recover(error, start);
    // The structure of a FOR stands even without a counter.
    const bool keepsWord =
        sequence.words.size() > count && isFor(keywordOf(sequence.words[count].object));
    sequence.words.resize(count + (keepsWord ? 1 : 0));
    sequence.words.push_back({Value::name(environment.symbols.internPrivate("")), start});
  }
}

void Parser::addWord(Sequence &sequence) {
  const uint32_t offset = scanner.offset();
  sequence.words.push_back({scanner.accept(';') ? commandNamed(";") : object(), offset});
  nameStoredProgram(sequence.words);
  noteStoredName(sequence.words);
  followStructure(sequence, keywordOf(sequence.words.back().object), offset);
}

void Parser::addBackquoted(Sequence &sequence, char32_t closer) {
  const uint32_t offset = scanner.offset();
  if (closer == '}')
    throw SyntaxError(offset, "an algebraic in backquotes cannot stand in a list");
  sequence.words.push_back({algebraic(), offset});
  sequence.words.push_back({commandNamed("EVAL"), offset});
}

// A name needs no quotes while it is undefined.
void Parser::noteStoredName(std::span<const Word> words) {
  if (words.size() < 2)
    return;
  const auto last = words.last(2);
  if (!last[1].object.is(Kind::Command))
    return;
  const std::string_view command = last[1].object.asCommand().name;
  if (last[0].object.is(Kind::List) && (command == "STO" || command == "LSTO"))
    for (const Value &item : last[0].object.as<List>())
      if (item.is(Kind::Command) && !item.asCommand().isReserved)
        names.claim(item.asCommand().name, last[0].offset);
  if (last[0].object.is(Kind::List | Kind::Name) &&
      (command == "STO" || command == "LSTO" || command == "CRDIR"))
    mentions.markStored(last[0].offset, last[1].offset,
                        words.size() > 2 ? words[words.size() - 3].object : Value());
  if (command != "STO" && command != "LSTO" && command != "CRDIR" && command != "PURGE")
    return;
  if (yieldsToVariable(last[0].object))
    names.claim(last[0].object.asCommand().name, last[0].offset).fallback = nullptr;
  else if (last[0].object.is(Kind::Name))
    names.noteVariable(last[0].object.asName(), last[0].object.isQuoted());
}

// This only finds where locals end and which closers are missing. The compiler checks the rest.
void Parser::followStructure(Sequence &sequence, Keyword keyword, uint32_t offset) {
  using enum Keyword;
  std::vector<OpenStructure> &open = sequence.open;
  switch (keyword) {
  case Arrow:
    return addLocals(sequence);
  case Then:
    if (open.empty() || open.back().keyword != Case)
      return;
    break;
  case End:
  case Next:
  case Step:
  case EndBlock:
    if (!open.empty()) {
      forgetLocalsFrom(open.back().localCount);
      open.pop_back();
    }
    return;
  case Else:
  case Until:
  case Repeat:
  case Exit:
  case None:
    return;
  default:
    break;
  }
  isTooDeep |= open.size() == MaxNesting;
  if (open.size() == MaxNesting)
    throw SyntaxError(offset, "structures nest more than 10,000 deep");
  open.push_back({keyword, offset, names.localCount()});
  if (isFor(keyword)) {
    skipSeparators();
    const uint32_t start = scanner.offset();
    // newRPL lets the counter stand in quotes.
    const bool isQuoted = scanner.accept('\'');
    sequence.words.push_back({local().object, start});
    if (isQuoted)
      expect('\'');
  }
}

void Parser::addLocals(Sequence &sequence) {
  const size_t localCount = names.localCount();
  for (skipSeparators(); !scanner.endsWord(scanner.peek()); skipSeparators())
    sequence.words.push_back(local());
  const uint32_t offset = scanner.offset();
  const bool isBackquoted = scanner.peek() == '`' && environment.dialect.readsBackquotes;
  if (scanner.peek() != U'«' && scanner.peek() != '\'' && !isBackquoted)
    unexpected("a program or an algebraic after the names of →");
  sequence.words.push_back({scanner.peek() == U'«' ? program() : algebraic(), offset});
  forgetLocalsFrom(localCount);
}

Word Parser::local() {
  const uint32_t offset = scanner.offset();
  Symbol &name = names.declare(scanner.word(), offset);
  return {Value::name(mentions.noteName(name, offset, scanner.offset(), Mention::Role::Bound)),
          offset};
}

void Parser::forgetLocalsFrom(size_t count) {
  names.forgetLocalsFrom(count);
  mentions.closeScopes(count, scanner.offset());
}

void Parser::closeStructures(Sequence &sequence) {
  for (; !sequence.open.empty(); sequence.open.pop_back()) {
    const OpenStructure &open = sequence.open.back();
    const std::string closer = nameOf(closerOf(open.keyword));
    supply(closer, open.offset);
    sequence.words.push_back({commandNamed(closer), open.offset});
  }
}

void Parser::nameStoredProgram(std::span<const Word> words) {
  if (words.size() < 3)
    return;
  const auto last = words.last(3);
  if (last[1].object.isQuoted() && last[2].object.is(Kind::Command) &&
      last[2].object.asCommand().primitive == Primitive::Store)
    nameLiteral(last[0].object, last[1].object.asName());
}

void Parser::nameLiteral(const Value &object, const Symbol &name) {
  if (!result.literals.empty() && result.literals.back().program.isIdenticalTo(object))
    result.literals.back().name = &name;
}

void Parser::skipSeparators(bool keepsSemicolon) {
  for (scanner.skipBlanks(); scanner.isSeparator(scanner.peek()); scanner.skipBlanks()) {
    if (keepsSemicolon && scanner.peek() == ';')
      return;
    scanner.next();
  }
}

Value Parser::object() {
  switch (scanner.peek()) {
  case U'«':
    return result.literals.emplace_back(ParsedText::Literal{program()}).program;
  case '{':
    return list();
  case '[':
    return array();
  case '(':
    return complex();
  case '"':
    return string();
  case '\'':
    return algebraic();
  case '#':
    return scanner.peekSecond() == '{' ? dictionary() : binary();
  case ':':
    return tagged();
  case U'∡':
    return angle();
  default:
    return word();
  }
}

Value Parser::word() {
  const uint32_t offset = scanner.offset();
  // A calculator reads 2+ and X* as two words each.
  const auto isAtLastOperator = [&] {
    return std::u32string_view(U"+-*/^").find(scanner.peek()) != std::u32string_view::npos &&
           scanner.endsWord(scanner.peekSecond());
  };
  if (const std::optional<Value> value = number(true)) {
    Value literal = withUnits(*value);
    if (scanner.endsWord(scanner.peek()) || isAtLastOperator())
      return literal;
    if (literal.is(Kind::Unit))
      unexpected("a known unit");
  }

  scanner.moveTo(offset);
  std::string text = scanner.word();
  if (text.empty())
    unexpected();
  if (scanner.peek() == ' ' && isDigit(scanner.peekSecond()) && names.beginsCountedString(text))
    return countedString(offset);
  if (text == "GROB" && names.findCommand(text) != nullptr)
    if (std::optional<Value> picture = graphic())
      return std::move(*picture);
  if (!isValidName(text) && environment.commands.find(text) == nullptr && !isHPCommand(text)) {
    scanner.moveTo(offset);
    if (std::string name = scanner.takeWhile(isNameCharacter); !name.empty() && isAtLastOperator())
      text = std::move(name);
  }
  const Command *command = names.findCommand(text);
  if (command == nullptr)
    return Value::name(
        mentions.noteName(names.use(text, offset), offset, scanner.offset(), Mention::Role::Item));
  mentions.noteCommand(command->name, offset, scanner.offset());
  followBase(command->name);
  followAngleMode(command->name);
  Value found = Value::command(*command);
  return keywordOf(found) == Keyword::Directory ? directory(offset) : found;
}

Value Parser::tagged() {
  const Nested nested(*this);
  const uint32_t opening = scanner.offset();
  scanner.next();
  // With an object right after it, :: is an empty tag.
  const char32_t after = scanner.peekSecond();
  if (scanner.peek() == ':' &&
      (isBlank(after) || after == Scanner::End ||
       std::u32string_view(U"@;»}").find(after) != std::u32string_view::npos)) {
    scanner.next();
    return commandNamed("::");
  }
  std::string tag;
  while (scanner.peek() != ':' && scanner.peek() != '\n' && scanner.peek() != Scanner::End)
    appendUtf8(tag, scanner.nextVerbatim(true));
  if (!scanner.accept(':'))
    throw SyntaxError(opening, "a tagged object is written :tag:object");
  scanner.skipBlanks();
  Value contents = unquoted(object());
  if (keywordOf(contents) != Keyword::None)
    throw SyntaxError(opening, "expected an object after this tag");
  return Value::of(Tagged{std::move(tag), std::move(contents)});
}

Value Parser::program() {
  const Nested nested(*this);
  const uint32_t opening = scanner.offset();
  scanner.next();
  Program contents{sequence(U'»'), source, {}, opening};
  const bool isClosed = scanner.peek() == U'»';
  close(U'»', opening);
  contents.end = isClosed ? scanner.offset() : 0;
  return Value::of(std::move(contents));
}

Value Parser::list() {
  const Nested nested(*this);
  const uint32_t opening = scanner.offset();
  scanner.next();
  List items;
  for (Word &item : sequence('}')) {
    result.hasLastArgumentsInList |= recallsLastArguments(item.object);
    if (yieldsToVariable(item.object))
      names.claim(item.object.asCommand().name, item.offset);
    items.push_back(std::move(item.object));
  }
  close('}', opening);
  return Value::of(std::move(items));
}

Value Parser::dictionary() {
  const uint32_t opening = scanner.offset();
  scanner.next();
  const Value items = list();
  if (items.as<List>().size() % 2 != 0)
    throw SyntaxError(opening, "this dictionary's last key has no value");
  return dictionaryOf(items.as<List>());
}

std::vector<Value> Parser::row(uint32_t opening) {
  std::vector<Value> elements;
  for (skipSeparators(); scanner.peek() != ']' && scanner.peek() != Scanner::End;
       skipSeparators()) {
    const uint32_t offset = scanner.offset();
    Value element = unquoted(object());
    if (element.is(Kind::Command) && element.asCommand().primitive == Primitive::Constant)
      element = environment.arithmetic.model.isExact()
                    ? Value::of(Algebraic{element, {}, {}})
                    : arithmetic.real(element.asCommand().constant);
    if (!element.is(kinds::Scalar | Kind::Angle))
      throw SyntaxError(offset, "an array holds only numbers, names and algebraics");
    elements.push_back(std::move(element));
  }
  noteWhetherRunOut();
  if (elements.empty())
    throw SyntaxError(opening, "an array needs at least one element");
  close(']', opening);
  return elements;
}

Value Parser::array() {
  const Nested nested(*this);
  const uint32_t opening = scanner.offset();
  scanner.next();
  skipSeparators();
  if (scanner.peek() != '[') {
    std::vector<Value> elements = toRectangular(arithmetic, row(opening));
    const Shape shape{0, elements.size()};
    return arrayOf(shape, std::move(elements));
  }
  Shape shape;
  std::vector<Value> elements;
  for (uint32_t start = scanner.offset(); scanner.accept('['); start = scanner.offset()) {
    const std::vector<Value> next = row(start);
    if (shape.rows++ != 0 && next.size() != shape.columns)
      throw SyntaxError(start, "this row's length differs from the first row's");
    shape.columns = next.size();
    elements.insert(elements.end(), next.begin(), next.end());
    skipSeparators();
  }
  close(']', opening);
  return arrayOf(shape, std::move(elements));
}

Value Parser::arrayOf(Shape shape, std::vector<Value> elements) const {
  const auto isComplex = [](const Value &element) { return element.is(kinds::Complex); };
  if (environment.dialect.keepsArraysComplex && std::ranges::any_of(elements, isComplex))
    for (Value &element : elements)
      if (element.is(kinds::RealNumber))
        element = literals.complex(element, Value::integer(0));
  return Value::of(Array(shape, elements));
}

Value Parser::directory(uint32_t opening) {
  const Nested nested(*this);
  Directory contents;
  for (skipSeparators(); scanner.peek() != Scanner::End; skipSeparators()) {
    const uint32_t offset = scanner.offset();
    if (scanner.word() == "END")
      return Value::of(std::move(contents));
    scanner.moveTo(offset);
    try {
      contents.variables.push_back(directoryEntry(contents));
    } catch (const SyntaxError &error) {
      recover(error, offset);
      if (scanner.peek() != Scanner::End &&
          awaitedClosers.find(scanner.peek()) != awaitedClosers.npos)
        return Value::of(std::move(contents));
    }
  }
  supply("END", opening);
  return Value::of(std::move(contents));
}

Directory::Variable Parser::directoryEntry(const Directory &contents) {
  const uint32_t offset = scanner.offset();
  const std::string key = scanner.word();
  const uint32_t end = scanner.offset();
  if (key.empty())
    throw SyntaxError(offset, "expected a name");
  Symbol *name = &environment.symbols.internPrivate("");
  try {
    name = &mentions.noteName(names.claim(key, offset), offset, end, Mention::Role::Stored);
    if (std::ranges::count(contents.variables, name, &Directory::Variable::name) != 0)
      throw SyntaxError(offset, "this directory already has a variable " + key);
  } catch (const SyntaxError &error) {
    recover(error, offset);
  }
  skipSeparators();
  const uint32_t start = scanner.offset();
  Value stored = Value::integer(0);
  try {
    stored = scanner.peek() == Scanner::End ? commandNamed("END") : unquoted(object());
  } catch (const SyntaxError &error) {
    recover(error, start);
  }
  if (keywordOf(stored) != Keyword::None) {
    report(SyntaxError(offset, "expected an object after " + key));
    if (keywordOf(std::exchange(stored, Value::integer(0))) == Keyword::End)
      scanner.moveTo(start);
  }
  nameLiteral(stored, *name);
  mentions.markStored(offset, end, stored);
  return {name, std::move(stored)};
}

void Parser::close(char32_t closer, uint32_t opening) {
  if (scanner.accept(closer))
    return;
  if (scanner.peek() != Scanner::End)
    unexpected(describeCharacter(closer));
  supply(describeCharacter(closer), opening);
}

void Parser::noteWhetherRunOut() const {
  hasRunOut |= scanner.rest().empty() || scanner.rest() == "\n";
}

void Parser::supply(const std::string &closer, uint32_t opening) {
  noteWhetherRunOut();
  const std::string message = "the closing " + closer + " for this is missing";
  // What has been skipped may have held it.
  if (hasRecovered)
    return;
  if (environment.dialect.refusesMissingClosers)
    return report(SyntaxError(opening, message));
  result.suppliedClosers.push_back({opening, message + ", and was supplied at the end"});
}

void Parser::unexpected(const std::string &expectation) const {
  noteWhetherRunOut();
  const std::string found = describeCharacter(scanner.peek());
  throw SyntaxError(scanner.offset(), expectation.empty()
                                          ? found + " is out of place"
                                          : "expected " + expectation + ", not " + found);
}

Value Parser::commandNamed(std::string_view name) const {
  const Command *command = environment.commands.find(name);
  if (command == nullptr)
    throw SyntaxError(scanner.offset(), "this dialect has no " + std::string(name));
  return Value::command(*command);
}

} // namespace rpl
