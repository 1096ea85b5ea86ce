#include "rpl/Frontend/Cursor.h"

#include "rpl/Object/String.h"
#include "rpl/Source/Diagnostic.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

namespace rpl {
namespace {

/// Typographic signs, and the ASCII ones that they stand for.
constexpr std::array<std::pair<std::string_view, std::string_view>, 11> Lookalikes = {{
    {"\u00A0", " "},
    {"−", "-"},
    {"–", "-"},
    {"×", "*"},
    {"·", "*"},
    {"÷", "/"},
    {"“", "\""},
    {"”", "\""},
    {"≤", "<="},
    {"≥", ">="},
    {"≠", "!="},
}};

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

} // namespace

bool Cursor::accept(std::string_view sign) {
  for (const auto &[lookalike, meaning] : Lookalikes)
    if (meaning == sign && rest().starts_with(lookalike))
      sign = lookalike;
  const bool isNext = rest().starts_with(sign);
  position += isNext ? sign.size() : 0;
  return isNext;
}

bool Cursor::skipBlanks() {
  const uint32_t start = position;
  while (!isAtEnd()) {
    if (std::isspace(static_cast<unsigned char>(peek())) != 0) {
      ++position;
    } else if (commentMarks.find(peek()) != std::string_view::npos || rest().starts_with("//")) {
      position = std::min(text.find('\n', position), text.size());
    } else if (rest().starts_with("/*")) {
      const size_t end = text.find("*/", position + 2);
      if (end == std::string_view::npos)
        throw SyntaxError(position, "this comment has no */");
      position = end + 2;
    } else if (!accept(" ")) {
      break;
    }
  }
  return since(start).find('\n') != std::string_view::npos;
}

bool Cursor::isAtLetter() const {
  const auto byte = static_cast<unsigned char>(peek());
  if (byte < 0x80)
    return std::isalpha(byte) != 0 || byte == '_';
  return std::ranges::none_of(Lookalikes,
                              [&](const auto &sign) { return rest().starts_with(sign.first); });
}

std::string_view Cursor::name() {
  const uint32_t start = position;
  while (isAtLetter() || (position != start && isDigit(peek())))
    ++position;
  return since(start);
}

void Cursor::skipDigits() {
  while (isDigit(peek()))
    ++position;
}

Value Cursor::number() {
  constexpr int Hexadecimal = 16;
  const uint32_t start = position;
  const auto isHexadecimal = [](unsigned char byte) { return std::isxdigit(byte) != 0; };
  if (isHexadecimal(peek(2)) && (accept("0x") || accept("0X"))) {
    int64_t whole = 0;
    const auto [end, problem] = std::from_chars(rest().begin(), rest().end(), whole, Hexadecimal);
    if (problem != std::errc())
      throw SyntaxError(start, "this number is too large");
    position = end - text.begin();
    return Value::integer(whole);
  }
  if (!isDigit(peek(peek() == '.' ? 1 : 0)))
    return {};
  skipDigits();
  const uint32_t wholeEnd = position;
  if (accept("."))
    skipDigits();
  if (const size_t digit = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
      (peek() == 'e' || peek() == 'E') && isDigit(peek(digit))) {
    position += digit;
    skipDigits();
  }
  if (peek() == '.')
    throw SyntaxError(start, "this is not a number");
  if (position == wholeEnd)
    return Value::integer(BigInt::fromDigits(since(start)));
  const double real = std::strtod(std::string(since(start)).c_str(), nullptr);
  if (std::isinf(real))
    throw SyntaxError(start, "this number is too large");
  return Value::real(real);
}

Value Cursor::string() {
  constexpr std::string_view Escapes = "\"\\nt";
  constexpr std::string_view Meanings = "\"\\\n\t";
  const uint32_t start = position;
  const bool isPlain = peek() == '"';
  if (!accept("\""))
    return {};
  std::string contents;
  while (!((peek() == '"' || !isPlain) && accept("\""))) {
    if (isAtEnd())
      throw SyntaxError(start, "this string has no closing quote");
    const size_t escape = peek() == '\\' ? Escapes.find(peek(1)) : std::string_view::npos;
    contents += escape != std::string_view::npos ? Meanings[escape] : peek();
    position += escape != std::string_view::npos ? 2 : 1;
  }
  return Value::of(String(contents));
}

void Cursor::skipFaultyToken(uint32_t fault) {
  const std::string_view faulty = text.substr(fault);
  const char *stops = faulty.starts_with("/*")  ? ""
                      : faulty.starts_with('"') ? "\n"
                                                : " \t\n{}[](),";
  position = std::min(text.find_first_of(stops, fault + 1), text.size());
}

void Cursor::failAtStrayCharacter() const {
  throw SyntaxError(position, "this character has no meaning here");
}

} // namespace rpl
