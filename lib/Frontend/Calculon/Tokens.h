#pragma once

#include "Xml.h"
#include "rpl/Object/Value.h"

namespace rpl::calculon {

struct Token {
  enum class Sort : uint8_t { End, Number, String, Name, Register, Sign };

  Sort sort = Sort::End;
  /// In the source.
  uint32_t offset = 0;
  bool startsLine = false;
  std::string_view text;
  /// A literal, or the number of a register.
  Value value;

  [[nodiscard]] bool is(std::string_view wanted) const { return text == wanted; }
  [[noreturn]] void reject(std::string message) const {
    throw SyntaxError(offset, std::move(message));
  }
};

class Tokens {
public:
  /// `body` must outlive it.
  explicit Tokens(const Body &body);
  /// Goes on at the first token of a line after `first`, which has been taken.
  void skipLineOf(const Token &first);

  /// Past the end, the End token.
  [[nodiscard]] const Token &peek(size_t ahead = 0) const {
    return tokens[std::min(next + ahead, tokens.size() - 1)];
  }
  const Token &take() { return tokens[std::min(next++, tokens.size() - 1)]; }
  bool accept(std::string_view text) { return peek().is(text) && (++next, true); }
  void expect(std::string_view text);

private:
  std::vector<Token> tokens;
  size_t next = 0;
};

} // namespace rpl::calculon
