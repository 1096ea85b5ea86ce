// Turns text into objects. Parser.cpp settles how a text is to be read. Objects.cpp reads programs
// and the other containers, Literals.cpp numbers and strings, Measures.cpp units and angles, and
// Algebraics.cpp what stands between single quotes. Recovery.cpp goes on after an error.
#pragma once

#include "Keywords.h"
#include "MentionRecorder.h"
#include "Names.h"
#include "Scanner.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/Operators.h"
#include "rpl/Object/Program.h"

#include <optional>

namespace rpl {

struct ParsedText {
  Program program;
  /// A program that is written in the text, with the variable that it is meant for, if any.
  struct Literal {
    Value program;
    const Symbol *name = nullptr;
  };
  /// Without the bodies of →, which are no programs of their own.
  std::vector<Literal> literals;
  /// With any of these, the program has gaps and must not run.
  std::vector<Diagnostic> errors;
  std::vector<FileMentions> mentions;
  std::vector<Diagnostic> suppliedClosers;
  std::vector<Diagnostic> unprovidedCommands;
  bool hasLastArgumentsInList = false;
  bool hasComment = false;
  /// What its last header says of the decimal mark, if it has one.
  std::optional<bool> headerHasDecimalComma;
};

struct ParseOptions {
  /// The decimal mark is also a comma if flag -51 or the text's header says so.
  bool hasDecimalComma = false;
  bool keepsMentions = false;
};

/// `source` is null for text made at run time, whose first error is thrown as a SyntaxError.
ParsedText parse(Environment &environment, std::string_view text,
                 const std::shared_ptr<const SourceFile> &source, ParseOptions options = {});

/// Whether the text ends within a program, a structure, a string or the like.
bool endsTooSoon(Environment &environment, std::string_view text);

/// The choices that a text leaves open until it has been read.
struct Conventions {
  /// Backslash codes count within strings too.
  bool decodesStrings = false;
  /// Every \" is a quote. Otherwise one that looks like the end of its string is that.
  bool escapesQuotes = false;
};

class Parser {
public:
  Parser(Environment &environment, std::string_view text, std::shared_ptr<const SourceFile> source,
         ParseOptions options, Conventions conventions);

  ParsedText parse();
  /// What came later in the text has changed the meaning of what came earlier.
  [[nodiscard]] bool mustReadAgain() const;
  [[nodiscard]] bool usesBackslashCodes() const { return scanner.hasSeenBackslashCode; }

  /// The text has ended where more was needed.
  mutable bool hasRunOut = false;

private:
  /// Counts one level of nesting while it lives.
  class Nested {
  public:
    explicit Nested(Parser &parser);
    Nested(const Nested &) = delete;
    Nested &operator=(const Nested &) = delete;
    ~Nested() { --depth; }

  private:
    unsigned &depth;
  };

  struct OpenStructure {
    Keyword keyword;
    uint32_t offset;
    size_t localCount;
  };
  struct Sequence {
    std::vector<Word> words;
    std::vector<OpenStructure> open;
  };

  // Parser.cpp
  void transferHeader();

  // Recovery.cpp. The first two throw the error unless there is a source.
  void report(const SyntaxError &error);
  /// Also moves past the object that began at `start`.
  void recover(const SyntaxError &error, uint32_t start);
  void skipObject(uint32_t start, uint32_t fault);

  // Objects.cpp
  std::vector<Word> sequence(char32_t closer);
  /// Adds a stand-in for a word that has an error.
  void addNext(Sequence &sequence, char32_t closer);
  void addWord(Sequence &sequence);
  void addBackquoted(Sequence &sequence, char32_t closer);
  void noteStoredName(std::span<const Word> words);
  void followStructure(Sequence &sequence, Keyword keyword, uint32_t offset);
  void addLocals(Sequence &sequence);
  Word local();
  void forgetLocalsFrom(size_t count);
  void closeStructures(Sequence &sequence);
  void nameStoredProgram(std::span<const Word> words);
  void nameLiteral(const Value &object, const Symbol &name);
  void skipSeparators(bool keepsSemicolon = false);
  Value object();
  Value word();
  Value tagged();
  Value program();
  Value list();
  Value dictionary();
  Value array();
  [[nodiscard]] Value arrayOf(Shape shape, std::vector<Value> elements) const;
  std::vector<Value> row(uint32_t opening);
  Value directory(uint32_t opening);
  Directory::Variable directoryEntry(const Directory &contents);
  /// Takes `closer`, or supplies it if the text has ended.
  void close(char32_t closer, uint32_t opening);
  void supply(const std::string &closer, uint32_t opening);
  void noteWhetherRunOut() const;
  [[noreturn]] void unexpected(const std::string &expectation = {}) const;
  [[nodiscard]] Value commandNamed(std::string_view name) const;

  // Literals.cpp
  /// Reads as much as is a number, if anything is.
  std::optional<Value> number(bool allowsSign);
  Value complex();
  Value binary();
  void followBase(std::string_view command);
  Value string();
  /// Reads what follows GROB, if that has the form of a picture.
  std::optional<Value> graphic();
  Value countedString(uint32_t opening);

  // Measures.cpp
  /// Adds the units that follow a number, if any do.
  Value withUnits(Value number);
  Value angle();
  /// Whether the ∡ ahead begins an angle such as ∡90°, which needs no angle mode.
  bool isAtAngleWithSystem();
  void followAngleMode(std::string_view command);

  // Algebraics.cpp
  /// In single quotes or backquotes.
  Value algebraic();
  void refuseStoring(uint32_t opening, uint32_t end);
  void claimDefinedNames(const Value &equation, uint32_t offset);
  Value expression(Precedence loosest);
  const InfixOperator *infixOperator();
  Value prefixed();
  Value postfixed();
  Value primary();
  Value parenthesized();
  [[nodiscard]] Value polarPair(const Value &radius, const Value &direction) const;
  [[nodiscard]] Value rectangularPair(const Value &re, const Value &im) const;
  Value named();
  Value call(const std::string &name, uint32_t offset, uint32_t end);
  Value derivative();
  Value where(Value subject);
  /// With `isPolar`, the second may have a ∡ before it, which sets that.
  std::vector<Value> arguments(bool *isPolar = nullptr);
  std::string identifier();
  Symbol &variable();
  void expect(char32_t character);
  [[nodiscard]] Value applied(std::string_view command, std::vector<Value> operands) const;

  Environment &environment;
  /// Reading sets no exception flag.
  Arithmetic arithmetic = environment.arithmetic;
  /// How numbers are read.
  Arithmetic literals;
  std::shared_ptr<const SourceFile> source;
  Scanner scanner;
  Names names;
  MentionRecorder mentions;
  ParsedText result;
  /// Of the programs and lists that are open.
  std::u32string awaitedClosers;
  bool hasRecovered = false;
  bool isTooDeep = false;
  bool hasGivenUp = false;
  unsigned depth = 0;
  /// Of a binary integer without a letter at its end.
  int base;
  /// Of an angle without a system at its end.
  AngleMode angleMode = environment.modes.angle;
  bool hasHeaderAngleMode = false;
  Conventions conventions;
  bool hasBackslashInString = false;
};

} // namespace rpl
