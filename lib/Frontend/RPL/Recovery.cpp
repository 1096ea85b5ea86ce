// Goes on after an error in a source, so that one run reports them all. The faulty object is
// skipped whole, since its remains would be errors too.
#include "Parser.h"

#include <algorithm>

namespace rpl {
namespace {

bool isAmong(char32_t character, std::u32string_view characters) {
  return character == Scanner::End || characters.find(character) != characters.npos;
}

/// From within an algebraic. If the quotes on the rest of the line pair up, it has lost its own.
void skipPastQuote(Scanner &scanner, char quote) {
  const std::string_view line = scanner.rest().substr(0, scanner.rest().find('\n'));
  if (std::ranges::count(line, quote) % 2 != 0)
    scanner.moveTo(scanner.offset() + line.find(quote) + 1);
  else if (!isAmong(scanner.peek(), U"»}'`\""))
    scanner.word();
}

/// From the opener. False if the closer does not come before one of `stops`.
bool skipPastBracket(Scanner &scanner, char32_t closer, std::u32string_view stops) {
  const char32_t opener = scanner.next();
  for (size_t depth = 1; depth != 0; scanner.next()) {
    if (isAmong(scanner.peek(), stops))
      return false;
    depth += scanner.peek() == opener ? 1 : 0;
    depth -= scanner.peek() == closer ? 1 : 0;
  }
  return true;
}

} // namespace

void Parser::report(const SyntaxError &error) {
  if (!source)
    throw SyntaxError(error);
  result.errors.push_back({error.offset, error.message, source, error.end});
}

void Parser::recover(const SyntaxError &error, uint32_t start) {
  if (hasGivenUp)
    return;
  report(error);
  hasRecovered = true;
  hasGivenUp = isTooDeep || result.errors.size() == MaxSyntaxErrors;
  if (hasGivenUp)
    return scanner.moveTo(source->text().size());
  skipObject(start, std::max(start, error.offset));
  if (error.offset == start)
    result.errors.back().end = scanner.offset();
}

void Parser::skipObject(uint32_t start, uint32_t fault) {
  const uint32_t reached = scanner.offset();
  scanner.moveTo(start);
  const char32_t first = scanner.next();
  const uint32_t second = scanner.offset();
  if (first == '{' || (first == '#' && scanner.peek() == '{'))
    return scanner.moveTo(std::max(reached, second));
  scanner.moveTo(start);
  if (scanner.rest().starts_with("%%HP"))
    return scanner.moveTo(start + std::min(scanner.rest().find('\n'), scanner.rest().size()));
  if ((first == '[' && skipPastBracket(scanner, ']', U"«»{}")) ||
      (first == '(' && skipPastBracket(scanner, ')', U"«»{}\n")))
    return;
  scanner.moveTo(std::max(second, fault));
  if (first == '\'' || first == '`')
    skipPastQuote(scanner, static_cast<char>(first));
  else if (fault > start || !isAmong(first, U"»}])"))
    scanner.word();
}

} // namespace rpl
