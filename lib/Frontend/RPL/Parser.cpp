// Settles how a text is to be read: by its header, and by reading it again where its end changes
// the meaning of its beginning.
#include "Parser.h"

#include "rpl/VM/Machine.h"

namespace rpl {
namespace {

/// One way to read a text, and how well it went.
struct Attempt {
  ParsedText parsed;
  std::optional<SyntaxError> error;
  bool hasRunOut = false;

  [[nodiscard]] bool isFlawless() const { return !error && parsed.suppliedClosers.empty(); }
  [[nodiscard]] bool isBetterThan(const Attempt &other) const {
    if (error)
      return other.error && error->offset > other.error->offset;
    return other.error || parsed.suppliedClosers.size() < other.parsed.suppliedClosers.size();
  }
};

Attempt readWith(Environment &environment, std::string_view text,
                 const std::shared_ptr<const SourceFile> &source, ParseOptions options,
                 Conventions conventions) {
  while (true) {
    Parser parser(environment, text, source, options, conventions);
    Attempt attempt;
    try {
      attempt.parsed = parser.parse();
      if (!attempt.parsed.errors.empty())
        attempt.error.emplace(std::vector{attempt.parsed.errors.front()});
    } catch (const SyntaxError &error) {
      attempt.error = error;
    }
    attempt.hasRunOut = parser.hasRunOut;
    if (!parser.mustReadAgain())
      return attempt;
    conventions.decodesStrings |= parser.usesBackslashCodes();
  }
}

// A header does not name the model, so a text for the HP 50 may well come from an HP 48, whose
// strings have no escapes.
Attempt readBest(Environment &environment, std::string_view text,
                 const std::shared_ptr<const SourceFile> &source, ParseOptions options) {
  Conventions conventions{.escapesQuotes = environment.dialect.escapesQuotes &&
                                           text.find("\\\"") != std::string_view::npos};
  Attempt first = readWith(environment, text, source, options, conventions);
  if (!conventions.escapesQuotes || first.isFlawless())
    return first;
  conventions.escapesQuotes = false;
  Attempt second = readWith(environment, text, source, options, conventions);
  return second.isBetterThan(first) ? std::move(second) : std::move(first);
}

} // namespace

ParsedText parse(Environment &environment, std::string_view text,
                 const std::shared_ptr<const SourceFile> &source, ParseOptions options) {
  if (text.starts_with("HPHP4"))
    throw SyntaxError(0, "this is a calculator's binary file; transfer it again as text (ASCII)");
  Attempt attempt = readBest(environment, text, source, options);
  if (attempt.error && attempt.parsed.errors.empty())
    throw SyntaxError(*attempt.error);
  return std::move(attempt.parsed);
}

bool endsTooSoon(Environment &environment, std::string_view text) {
  return readBest(environment, text, nullptr, {}).hasRunOut;
}

Parser::Parser(Environment &environment, std::string_view text,
               std::shared_ptr<const SourceFile> source, ParseOptions options,
               Conventions conventions)
    : environment(environment), source(std::move(source)), scanner(text), names(environment),
      mentions(options.keepsMentions), base(environment.modes.base), conventions(conventions) {
  arithmetic.exceptionFlags = nullptr;
  literals = arithmetic;
  if (options.hasDecimalComma || environment.modes.style.hasDecimalComma)
    scanner.decimalMark = ',';
  scanner.hasLongComments = environment.dialect.hasLongComments;
  // Which precision a literal will meet is not known, so it keeps all of its digits.
  if (text.find("SETPREC") != std::string_view::npos)
    literals.model = literals.model.withDigits(NumberModel::MaxPrecision);
}

Parser::Nested::Nested(Parser &parser) : depth(parser.depth) {
  requireNativeStack();
  parser.isTooDeep |= ++depth > MaxNesting;
  if (depth > MaxNesting)
    throw SyntaxError(parser.scanner.offset(), "objects nest more than 10,000 deep");
}

ParsedText Parser::parse() {
  result.program = {sequence(Scanner::End), source, {}};
  result.unprovidedCommands = names.unprovidedCommands();
  result.mentions.push_back({source, mentions.take()});
  result.hasComment = scanner.hasSeenComment;
  return std::move(result);
}

bool Parser::mustReadAgain() const {
  return names.hasMisread || (hasBackslashInString && usesBackslashCodes());
}

void Parser::transferHeader() {
  const uint32_t offset = scanner.offset();
  const size_t length = scanner.rest().find_first_of(";\n");
  const std::string_view header = scanner.rest().substr(0, length);
  const auto setting = [&](std::string_view opening, std::string_view choices) {
    const size_t found = header.find(opening);
    if (found == header.npos)
      return header.npos;
    const std::string_view choice = header.substr(found + opening.size(), 1);
    if (choice.empty() || choices.find(choice) == choices.npos)
      throw SyntaxError(offset + found, "this setting of the header is one of the characters " +
                                            std::string(choices));
    return choices.find(choice);
  };
  if (const size_t angle = setting("A(", "RDG"); angle != header.npos) {
    angleMode = static_cast<AngleMode>(angle);
    environment.modes.angle = angleMode;
    hasHeaderAngleMode = true;
  }
  const bool hasComma = setting("F(", ".,") == 1;
  result.headerHasDecimalComma = hasComma;
  scanner.decimalMark = hasComma ? ',' : '.';
  // The first two translation modes write no backslash codes.
  if (header.find("T(0)") == header.npos && header.find("T(1)") == header.npos)
    scanner.hasSeenBackslashCode = true;
  scanner.moveTo(offset + header.size());
  scanner.accept(';');
}

} // namespace rpl
