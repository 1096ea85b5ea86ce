// Compiles by recursive descent over the structure words.
#include "Compiler.h"

#include "Keywords.h"
#include "ListLoops.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/CodeBuilder.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Machine.h"

namespace rpl {
namespace {

using enum Keyword;

constexpr int64_t RoundAsDisplayed = 12;

Primitive primitiveOf(const Value &object) {
  if (object.is(Kind::Command))
    return object.asCommand().primitive;
  if (object.is(Kind::Name) && !object.isQuoted() && object.asName().fallback != nullptr)
    return object.asName().fallback->primitive;
  return Primitive::None;
}

bool opensScope(Keyword keyword) {
  return keyword == Start || isFor(keyword) || keyword == Do || keyword == While ||
         keyword == Block;
}

/// Whether an LSTO belongs to the scope that begins with `words` and ends with them or at the
/// first closer that is not its own structures'.
bool makesLocals(std::span<const Word> words) {
  std::vector<Keyword> open;
  size_t innerScopes = 0;
  for (const Word &word : words) {
    const Keyword keyword = keywordOf(word.object);
    if (innerScopes == 0 && primitiveOf(word.object) == Primitive::StoreLocal)
      return true;
    if (opensScope(keyword) || keyword == If || keyword == IfError || keyword == Case ||
        (keyword == Then && !open.empty() && open.back() == Case)) {
      open.push_back(keyword);
      innerScopes += opensScope(keyword) ? 1 : 0;
    } else if (isCloser(keyword)) {
      if (open.empty())
        return false;
      innerScopes -= opensScope(open.back()) ? 1 : 0;
      open.pop_back();
    }
  }
  return false;
}

class Compiler {
public:
  Compiler(Environment &environment, const Program &program,
           const std::vector<bool> &keepsArguments)
      : environment(environment), dialect(environment.dialect), commands(environment.commands),
        keepsArguments(keepsArguments),
        builder(environment.symbols, program.source, program.offset), rest(program.words) {}

  Value compile() && {
    const bool isScoped = openScopeIfNeeded();
    beginExitTarget();
    wholeText();
    landExits();
    if (isScoped)
      builder.closeScope();
    if (!errors.empty())
      throw SyntaxError(std::move(errors));
    return builder.finish();
  }

private:
  /// Where EXIT goes: past a loop, or to the end of the program.
  struct ExitTarget {
    unsigned scopeDepth;
    std::vector<CodeBuilder::PendingJump> jumps;
  };

  [[nodiscard]] Keyword upcoming() const { return rest.empty() ? None : keywordOf(rest[0].object); }

  const Word &take() {
    const Word &word = rest.front();
    rest = rest.subspan(1);
    builder.at(word.offset, word.object);
    return word;
  }

  void report(uint32_t offset, std::string message) {
    errors.push_back({offset, std::move(message)});
    if (errors.size() == MaxSyntaxErrors)
      throw SyntaxError(std::move(errors));
  }

  /// Takes the word that goes on with the structure that `opener` began. After an error it goes on
  /// as if the last of `allowed` had been there.
  Keyword expect(const Word &opener, std::initializer_list<Keyword> allowed) {
    const Keyword found = upcoming();
    if (std::ranges::find(allowed, found) != allowed.end()) {
      take();
      return found;
    }
    std::string message = nameOf(keywordOf(opener.object)) + " needs ";
    for (const Keyword &keyword : allowed)
      message += (&keyword == allowed.begin() ? "" : " or ") + nameOf(keyword);
    if (rest.empty())
      report(opener.offset, message);
    else
      report(rest[0].offset, message + " before " + nameOf(found));
    const Keyword meant = std::data(allowed)[allowed.size() - 1];
    // The parser has let any closer end this structure.
    if (isCloser(found) && isCloser(meant))
      take();
    return meant;
  }

  void wholeText() {
    for (clause(); !rest.empty(); clause()) {
      report(rest[0].offset, nameOf(upcoming()) + " is outside its structure");
      take();
    }
  }

  /// Compiles up to a word that goes on with, or ends, a structure around it.
  void statements() {
    requireNativeStack();
    if (++nesting > MaxNesting)
      throw SyntaxError(rest.empty() ? 0 : rest[0].offset, "structures nest more than 10,000 deep");
    for (const Word *first = rest.data(); !rest.empty();) {
      if (upcoming() == None) {
        const std::span<const Word> before(first, rest.data());
        object(take().object, before);
      } else if (structure()) {
        first = rest.data();
      } else {
        break;
      }
    }
    --nesting;
  }

  bool structure() {
    switch (upcoming()) {
    case If:
      conditional(take());
      return true;
    case IfError:
      errorTrap(take());
      return true;
    case Case:
      cases(take());
      return true;
    case Start:
    case For:
    case ForUp:
    case ForDown:
      countedLoop(take());
      return true;
    case Do:
    case While:
      testedLoop(take());
      return true;
    case Exit:
      take();
      exits.back().jumps.push_back(builder.jumpOutTo(exits.back().scopeDepth));
      return true;
    case Arrow:
      localStructure(take());
      return true;
    case Block:
      block(take());
      return true;
    default:
      return false;
    }
  }

  /// `before` are the plain words that run straight into it.
  void object(const Value &object, std::span<const Word> before) {
    if (object.is(Kind::Command)) {
      keep(object.asCommand().argumentCount());
      emitCommand(builder, environment, object.asCommand(), before);
      if (setsDigitsForRounding(object.asCommand()))
        builder.push(Value::integer(RoundAsDisplayed));
    } else if (object.is(Kind::Name) && !object.isQuoted()) {
      name(object.asName());
    } else if (object.is(Kind::Algebraic) && !rest.empty() &&
               primitiveOf(rest[0].object) == Primitive::Evaluate &&
               rest[0].object.is(Kind::Command)) {
      evaluation(object);
      take();
    } else if (object.is(Kind::Algebraic) && testWord != None && upcoming() == testWord) {
      builder.expression(object, locals);
    } else {
      builder.push(object);
    }
  }

  /// The HP-28's RND takes no count, so its programs round with `2 FIX RND`.
  [[nodiscard]] bool setsDigitsForRounding(const Command &command) const {
    return dialect.roundsAsDisplayed && !rest.empty() && rest[0].object.is(Kind::Command) &&
           rest[0].object.asCommand().name == "RND" &&
           (command.name == "FIX" || command.name == "SCI" || command.name == "ENG");
  }

  void evaluation(const Value &expression) {
    builder.expression(expression, locals);
    if (dialect.evaluationMayBeNumeric)
      builder.command(commands.get(hidden::Settle));
    if (dialect.hasExactMode())
      builder.command(commands.get(hidden::Simplify));
  }

  void name(Symbol &symbol) {
    if (std::ranges::find(locals, &symbol) != locals.end())
      return builder.local(symbol);
    if (symbol.fallback != nullptr)
      keep(symbol.fallback->argumentCount());
    builder.name(symbol);
  }

  /// Comes before an instruction that takes `count` arguments, and keeps them if LASTARG needs it.
  void keep(size_t count) {
    const uint32_t number = builder.pc() - keeperCount;
    if (count == 0 || number >= keepsArguments.size() || !keepsArguments[number])
      return;
    builder.command(commands.get(hidden::Keep[std::min(count, hidden::Keep.size()) - 1]));
    ++keeperCount;
  }

  CodeBuilder::PendingJump test() {
    keep(1);
    return builder.jumpIfFalse();
  }

  /// Compiles statements whose result `ending` tests; None if there is no test.
  void clause(Keyword ending = None) {
    const Keyword outer = std::exchange(testWord, ending);
    statements();
    testWord = outer;
  }

  void conditional(const Word &opener) {
    clause(Then);
    expect(opener, {Then});
    branches(opener, test());
  }

  void errorTrap(const Word &opener) {
    const uint32_t begin = builder.pc();
    clause();
    const uint32_t end = builder.pc();
    expect(opener, {Then});
    const CodeBuilder::PendingJump skip = builder.jump();
    builder.catchErrors(begin, end);
    branches(opener, skip);
  }

  /// What follows a THEN, which `skip` jumps over.
  void branches(const Word &opener, CodeBuilder::PendingJump skip) {
    clause();
    if (expect(opener, {Else, End}) == Else) {
      const CodeBuilder::PendingJump toElse = std::exchange(skip, builder.jump());
      builder.land(toElse);
      clause();
      expect(opener, {End});
    }
    builder.land(skip);
  }

  void cases(const Word &opener) {
    std::vector<CodeBuilder::PendingJump> toEnd;
    for (clause(Then); expect(opener, {Then, End}) == Then; clause(Then)) {
      const CodeBuilder::PendingJump toNext = test();
      clause();
      expect(opener, {End});
      toEnd.push_back(builder.jump());
      builder.land(toNext);
    }
    for (const CodeBuilder::PendingJump jump : toEnd)
      builder.land(jump);
  }

  [[nodiscard]] bool isAtLocalName() const {
    return !rest.empty() && rest[0].object.is(Kind::Name) && !rest[0].object.isQuoted();
  }

  void countedLoop(const Word &opener) {
    const Keyword keyword = keywordOf(opener.object);
    const size_t outerLocals = locals.size();
    Symbol *counter = nullptr;
    if (keyword != Start) {
      if (!isAtLocalName())
        throw SyntaxError(opener.offset, nameOf(keyword) + " needs the name of its counter");
      counter = locals.emplace_back(&take().object.asName());
      builder.at(opener.offset, opener.object);
    }
    const Direction direction = keyword == ForUp     ? Direction::Up
                                : keyword == ForDown ? Direction::Down
                                                     : dialect.stepDirection;
    keep(2);
    builder.beginCount(counter, direction, keyword == ForUp || keyword == ForDown);
    beginExitTarget();
    clause();
    const Keyword closer =
        keyword == ForDown ? expect(opener, {Step}) : expect(opener, {Next, Step});
    keep(closer == Step ? 1 : 0);
    builder.endCount(closer == Step);
    landExits();
    builder.closeScope();
    locals.resize(outerLocals);
  }

  void testedLoop(const Word &opener) {
    const bool isWhile = keywordOf(opener.object) == While;
    const bool isScoped = openScopeIfNeeded();
    builder.beginLoop();
    beginExitTarget();
    clause(isWhile ? Repeat : None);
    expect(opener, {isWhile ? Repeat : Until});
    if (isWhile)
      exits.back().jumps.push_back(test());
    clause(isWhile ? None : End);
    expect(opener, {End});
    keep(isWhile ? 0 : 1);
    builder.endLoop(!isWhile);
    landExits();
    if (isScoped)
      builder.closeScope();
  }

  void localStructure(const Word &arrow) {
    std::vector<Symbol *> bound;
    while (isAtLocalName())
      bound.push_back(&take().object.asName());
    if (bound.empty() || rest.empty() || rest[0].object.is(Kind::Command))
      return report(arrow.offset, "→ needs names, and then a program or an algebraic");
    const size_t outerLocals = locals.size();
    locals.insert(locals.end(), bound.begin(), bound.end());
    builder.at(arrow.offset, arrow.object);
    keep(bound.size());
    builder.bind(std::move(bound));

    const Value &body = take().object;
    if (body.is(Kind::Program)) {
      const auto after = std::exchange(rest, body.as<Program>().words);
      wholeText();
      rest = after;
    } else {
      evaluation(body);
    }
    builder.closeScope();
    locals.resize(outerLocals);
  }

  void block(const Word &opener) {
    const bool isScoped = openScopeIfNeeded();
    clause();
    expect(opener, {EndBlock});
    if (isScoped)
      builder.closeScope();
  }

  bool openScopeIfNeeded() {
    const bool isNeeded = makesLocals(rest);
    if (isNeeded)
      builder.openScope();
    return isNeeded;
  }

  void beginExitTarget() { exits.push_back({builder.scopeDepth(), {}}); }

  void landExits() {
    for (const CodeBuilder::PendingJump jump : exits.back().jumps)
      builder.land(jump);
    exits.pop_back();
  }

  Environment &environment;
  const Dialect &dialect;
  const CommandTable &commands;
  const std::vector<bool> &keepsArguments;
  uint32_t keeperCount = 0;
  CodeBuilder builder;
  /// The words not yet compiled.
  std::span<const Word> rest;
  /// Those that are certain to be bound here.
  std::vector<Symbol *> locals;
  std::vector<ExitTarget> exits;
  Keyword testWord = None;
  unsigned nesting = 0;
  std::vector<Diagnostic> errors;
};

} // namespace

Value compileProgram(Environment &environment, const Program &program,
                     const std::vector<bool> &keepsArguments) {
  return Compiler(environment, program, keepsArguments).compile();
}

} // namespace rpl
