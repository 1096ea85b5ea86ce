#include "Tokens.h"

#include "Syntax.h"
#include "rpl/Frontend/Cursor.h"

namespace rpl::calculon {
namespace {

using Sort = Token::Sort;

/// Each before those that it begins with.
constexpr std::string_view Signs = "<= >= <> == != && || < > = ! + - * / % ^ ( ) [ ] { } , : . ";

void scanRegister(Cursor &cursor, Token &token, uint32_t start) {
  token.value = cursor.number();
  if (!cursor.name().empty() || !token.value.is(Kind::Int) || token.value.asInt() >= RegisterCount)
    throw SyntaxError(start, "unknown register " + std::string(cursor.since(start)) +
                                 "; they are $0 to $15");
}

void scan(Cursor &cursor, Token &token) {
  const uint32_t start = cursor.position;
  if (cursor.accept("$")) {
    token.sort = Sort::Register;
    scanRegister(cursor, token, start);
  } else if (token.value = cursor.number(); token.value.isDefined()) {
    token.sort = Sort::Number;
  } else if (token.value = cursor.string(); token.value.isDefined()) {
    token.sort = Sort::String;
  } else if (!cursor.name().empty()) {
    token.sort = Sort::Name;
  } else if (!cursor.isAtEnd()) {
    token.sort = Sort::Sign;
    for (size_t from = 0; from < Signs.size(); from += token.text.size() + 1)
      if (token.text = Signs.substr(from, Signs.find(' ', from) - from); cursor.accept(token.text))
        return;
    cursor.failAtStrayCharacter();
  }
  token.text = cursor.since(start);
}

} // namespace

Tokens::Tokens(const Body &body) {
  Cursor cursor(body.text, ";#");
  std::vector<Diagnostic> errors;
  while (errors.size() < MaxSyntaxErrors && (tokens.empty() || tokens.back().sort != Sort::End)) {
    Token token;
    try {
      const uint32_t previousEnd = cursor.position;
      token.startsLine = cursor.skipBlanks();
      token.offset = body.sourceOffset(cursor.isAtEnd() ? previousEnd : cursor.position);
      scan(cursor, token);
      tokens.push_back(std::move(token));
    } catch (const SyntaxError &error) {
      errors.push_back({body.sourceOffset(error.offset), error.message});
      cursor.skipFaultyToken(error.offset);
    }
  }
  if (!errors.empty())
    throw SyntaxError(std::move(errors));
}

void Tokens::skipLineOf(const Token &first) {
  next = &first - tokens.data() + 1;
  while (peek().sort != Sort::End && !peek().startsLine && !peek().is("}"))
    ++next;
}

void Tokens::expect(std::string_view text) {
  if (!accept(text))
    peek().reject("expected '" + std::string(text) + "'");
}

} // namespace rpl::calculon
