#include "Parser.h"
#include "rpl/Object/Coordinates.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/Graphic.h"
#include "rpl/Object/Numerals.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Print.h"

#include <charconv>
#include <cstdlib>

namespace rpl {
namespace {

struct Base {
  std::string_view command;
  char letter;
  int radix;
};
constexpr std::array<Base, 4> Bases = {
    {{"HEX", 'h', 16}, {"DEC", 'd', 10}, {"OCT", 'o', 8}, {"BIN", 'b', 2}}};

/// The exponent ahead, with its E, or nothing.
std::string exponent(Scanner &scanner) {
  const uint32_t start = scanner.offset();
  if (!scanner.accept('E') && !scanner.accept('e'))
    return "";
  const bool isNegative = !scanner.accept('+') && scanner.accept('-');
  const std::string digits = scanner.takeWhile(isDigit);
  if (!digits.empty())
    return (isNegative ? "E-" : "E") + digits;
  scanner.moveTo(start);
  return "";
}

} // namespace

std::optional<Value> Parser::number(bool allowsSign) {
  const uint32_t start = scanner.offset();
  const bool isNegative = allowsSign && !scanner.accept('+') && scanner.accept('-');
  if (scanner.accept(U'∞'))
    return infinity(literals, isNegative);
  const std::string whole = scanner.takeWhile(isDigit);
  const std::string fraction =
      scanner.accept(scanner.decimalMark) ? "." + scanner.takeWhile(isDigit) : "";
  if (whole.empty() && fraction.size() <= 1) {
    scanner.moveTo(start);
    return std::nullopt;
  }
  const bool isMarkedRounded =
      literals.marksRounding &&
      (fraction.size() == 1 || (!fraction.empty() && scanner.accept(scanner.decimalMark)));
  const std::string power = exponent(scanner);
  return valueOfNumeral(literals, (isNegative ? "-" : "") + whole + fraction + power,
                        isMarkedRounded);
}

Value Parser::complex() {
  const uint32_t opening = scanner.offset();
  const auto part = [&] {
    const std::optional<Value> value = number(true);
    if (!value || !(scanner.endsWord(scanner.peek()) || scanner.peek() == U'∡'))
      throw SyntaxError(opening, "expected a complex number such as (1,2); an algebraic needs "
                                 "single quotes");
    return *value;
  };
  scanner.next();
  scanner.skipBlanks();
  const Value first = part();
  skipSeparators();
  Value value = scanner.peek() == U'∡' ? fromPolar(arithmetic, first, angle())
                                       : literals.complex(first, part());
  scanner.skipBlanks();
  close(')', opening);
  return value;
}

Value Parser::binary() {
  const uint32_t opening = scanner.offset();
  scanner.next();
  scanner.takeWhile(isBlank);
  std::string digits = scanner.takeWhile([this](char32_t character) {
    return isNameCharacter(character) && !scanner.endsWord(character);
  });
  int radix = base;
  if (digits.ends_with('H'))
    digits.back() = 'h';
  for (const Base &candidate : Bases)
    if (digits.size() > 1 && digits.back() == candidate.letter) {
      radix = candidate.radix;
      digits.pop_back();
      break;
    }
  uint64_t bits = 0;
  const char *end = digits.data() + digits.size();
  const auto [stop, problem] = std::from_chars(digits.data(), end, bits, radix);
  if (problem == std::errc::result_out_of_range)
    throw SyntaxError(opening, "a binary integer has at most 64 bits");
  if (problem != std::errc() || stop != end)
    throw SyntaxError(opening, "expected a binary integer in base " + std::to_string(radix) +
                                   "; a final h, d, o or b chooses the base");
  return Value::binary(bits);
}

// A file has no separate command lines, between which a calculator would have changed its base.
void Parser::followBase(std::string_view command) {
  for (const Base &candidate : Bases)
    if (candidate.command == command)
      base = candidate.radix;
}

Value Parser::string() {
  const uint32_t opening = scanner.offset();
  const bool isCurly = scanner.nextVerbatim(true) != '"';
  String text;
  bool hasEscapedQuote = false;
  while (!scanner.rest().empty() && scanner.rest() != "\n") {
    const std::string_view rest = scanner.rest();
    hasBackslashInString |= rest[0] == '\\' && !conventions.decodesStrings;
    const char32_t character = scanner.nextVerbatim(conventions.decodesStrings);
    // An HP 49 writes a quote as \", but an HP 48 has no escapes, so its "\" is a backslash.
    const std::string_view after = scanner.rest();
    if (character == '\\' && after.starts_with('"') &&
        (conventions.escapesQuotes || hasEscapedQuote ||
         (after.size() > 1 && !mayFollowString(after[1])))) {
      hasEscapedQuote = true;
      text.append(scanner.nextVerbatim(false));
      continue;
    }
    // With escapes, backslashes pair up, and a pair escapes nothing.
    if (character == '\\' && conventions.escapesQuotes &&
        after.starts_with(rest.substr(0, rest.size() - after.size())) && (rest[1] == '\\')) {
      text.append(character);
      text.append(scanner.nextVerbatim(conventions.decodesStrings));
      continue;
    }
    if (rest[0] == '"' || (isCurly && (character == U'”' || character == U'“')))
      return Value::of(std::move(text));
    text.append(character);
  }
  supply("\"", opening);
  return Value::of(std::move(text));
}

// A picture with the wrong number of digits is dropped. What is left, the command GROB, is an error
// only if it is reached.
std::optional<Value> Parser::graphic() {
  const auto nextWord = [&](const char *digits) {
    const uint32_t start = scanner.offset();
    scanner.skipBlanks();
    std::string text = scanner.word();
    if (text.empty() || text.find_first_not_of(digits) != text.npos) {
      scanner.moveTo(start);
      text.clear();
    }
    return text;
  };
  const uint32_t start = scanner.offset();
  std::array<uint64_t, 2> sides{};
  for (uint64_t &side : sides) {
    const std::string text = nextWord("0123456789");
    if (text.empty()) {
      scanner.moveTo(start);
      return std::nullopt;
    }
    side = std::min<uint64_t>(std::strtoull(text.c_str(), nullptr, 10), Graphic::MaxSide + 1);
  }
  // A listing breaks the digits into lines.
  const uint64_t wanted = Graphic::digitCount(sides[0], sides[1]);
  std::string digits;
  uint32_t endOfFirstWord = scanner.offset();
  while (digits.size() < wanted) {
    const std::string more = nextWord("0123456789ABCDEF");
    if (more.empty())
      break;
    endOfFirstWord = digits.empty() ? scanner.offset() : endOfFirstWord;
    digits += more;
    if (!scanner.rest().starts_with('\n'))
      break;
  }
  if (std::optional<Graphic> picture = Graphic::fromDigits(sides[0], sides[1], digits))
    return Value::of(std::move(*picture));
  scanner.moveTo(endOfFirstWord);
  return std::nullopt;
}

Value Parser::countedString(uint32_t opening) {
  scanner.next();
  const std::optional<int64_t> count = BigInt::fromDigits(scanner.takeWhile(isDigit)).toInt();
  if (!isBlank(scanner.peek()))
    unexpected("a space after the length of a counted string");
  scanner.next();
  String text;
  for (int64_t index = 0; index < count.value_or(INT64_MAX); ++index) {
    if (scanner.rest().empty())
      throw SyntaxError(opening, "this counted string is longer than the rest of the text");
    hasBackslashInString |= scanner.rest()[0] == '\\' && !conventions.decodesStrings;
    text.append(scanner.nextVerbatim(conventions.decodesStrings));
  }
  return Value::of(std::move(text));
}

} // namespace rpl
