// What the scanners of VC and Calculon share: blanks, comments, names, numbers and strings.
#pragma once

#include "rpl/Object/Value.h"

#include <string>
#include <string_view>

namespace rpl {

/// A position in a text. Its errors are SyntaxErrors with offsets into that text.
class Cursor {
public:
  /// `//` and each of `commentMarks` begin a comment to the end of the line.
  Cursor(std::string_view text, std::string_view commentMarks)
      : text(text), commentMarks(commentMarks) {}

  uint32_t position = 0;

  [[nodiscard]] bool isAtEnd() const { return position == text.size(); }
  [[nodiscard]] std::string_view since(uint32_t start) const {
    return text.substr(start, position - start);
  }
  /// Takes an ASCII sign, or one of the dashes and the like that web pages put in its place.
  bool accept(std::string_view sign);
  /// Skips blanks and comments, /* */ among them. Returns whether a line has ended.
  bool skipBlanks();

  // Each of these gives nothing, and stays where it is, unless such a token is next.
  /// Letters of any script, digits and underscores; no digit comes first.
  std::string_view name();
  /// Without a sign: 12 and 0x1F are integers; 1.5, .5 and 6e23 are reals.
  Value number();
  /// In double quotes, where \" \\ \n and \t are escapes.
  Value string();

  [[noreturn]] void failAtStrayCharacter() const;
  /// Goes on after an error at `fault`: at the end of an open string's line or of an open comment,
  /// and otherwise after the word.
  void skipFaultyToken(uint32_t fault);

private:
  [[nodiscard]] std::string_view rest() const { return text.substr(position); }
  [[nodiscard]] char peek(size_t ahead = 0) const {
    return position + ahead < text.size() ? text[position + ahead] : '\0';
  }
  [[nodiscard]] bool isAtLetter() const;
  void skipDigits();

  std::string_view text;
  std::string_view commentMarks;
};

} // namespace rpl
