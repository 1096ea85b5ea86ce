#include "Scanner.h"

#include "rpl/Frontend/RPL.h"
#include "rpl/Number/HPCharacters.h"
#include "rpl/Number/Utf8.h"

#include <array>
#include <cstdio>
#include <utility>

namespace rpl {
namespace {

using Spelling = std::pair<std::string_view, char32_t>;

/// What follows the backslash for HP's characters from 128 on.
constexpr std::array<std::string_view, 32> SpecialCodes = {
    "<)", "x-", ".V", "v/", ".S", "GS", "|>", "pi", ".d", "<=", ">=", "=/", "Ga", "->", "<-", "|v",
    "|^", "Gg", "Gd", "Ge", "Gn", "Gh", "Gl", "Gr", "Gs", "Gt", "Gw", "GD", "PI", "GW", "[]", "oo"};

constexpr std::array<Spelling, 8> LatinCodes = {{{"<<", U'«'},
                                                 {"^o", U'°'},
                                                 {"Gm", U'µ'},
                                                 {">>", U'»'},
                                                 {".x", U'×'},
                                                 {"O/", U'Ø'},
                                                 {"Gb", U'ß'},
                                                 {":-", U'÷'}}};

constexpr std::array<Spelling, 8> Digraphs = {{{"<<", U'«'},
                                               {">>", U'»'},
                                               {"->", U'→'},
                                               {"<=", U'≤'},
                                               {">=", U'≥'},
                                               {"!=", U'≠'},
                                               {"<>", U'≠'},
                                               {"x\u0304", U'ẋ'}}};

constexpr auto IsPlain = [] {
  std::array<bool, UINT8_MAX + 1> isPlain{};
  for (size_t byte = 0; byte < 0x80; ++byte)
    isPlain[byte] = byte != '\\';
  for (const auto &[spelling, meaning] : Digraphs)
    isPlain[static_cast<uint8_t>(spelling[0])] = false;
  return isPlain;
}();

/// The character and the length of the code that `text`, which follows a backslash, begins with.
std::optional<std::pair<char32_t, uint32_t>> backslashCode(std::string_view text) {
  if (text.starts_with('\\'))
    return {{'\\', 1}};
  for (size_t index = 0; index < SpecialCodes.size(); ++index)
    if (text.starts_with(SpecialCodes[index]))
      return {{hpCharacter(FirstHPSpecial + index), 2}};
  for (const auto &[code, character] : LatinCodes)
    if (text.starts_with(code))
      return {{character, 2}};
  if (text.size() >= 3 && isDigit(text[0]) && isDigit(text[1]) && isDigit(text[2]))
    if (const int code = std::stoi(std::string(text.substr(0, 3))); code <= UINT8_MAX)
      return {{hpCharacter(code), 3}};
  return std::nullopt;
}

/// Undoes what word processors and web pages do to a program.
char32_t standardForm(char32_t character) {
  constexpr std::u32string_view Variants = U"≪≫《》∑∏∆−–‑×·⋅÷“”„‘’∠⩽⩾⟶\u03BC\u2126";
  constexpr std::u32string_view Standard = U"«»«»ΣΠΔ---***/\"\"\"''∡≤≥→\u00B5\u03A9";
  constexpr std::u32string_view Spaces = U"\u00A0\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF";
  static_assert(Variants.size() == Standard.size());
  if (character < 0x80)
    return character;
  if (const size_t index = Variants.find(character); index != Variants.npos)
    return Standard[index];
  const bool isSpace =
      Spaces.find(character) != Spaces.npos || (character >= 0x2000 && character <= 0x200F);
  return isSpace ? ' ' : character;
}

bool isControl(char32_t character) {
  return character < ' ' || (character >= 0x7F && character < 0xA0);
}

bool isDelimiter(char32_t character) {
  return std::u32string_view(U"«»{}[]()'`\"#@:").find(character) != std::u32string_view::npos;
}

} // namespace

std::vector<std::pair<std::string, std::string>> asciiSpellings() {
  std::vector<std::pair<std::string, std::string>> spellings;
  const auto add = [&](std::string_view prefix, std::string_view code, char32_t character) {
    spellings.emplace_back(std::string(prefix).append(code), describeCharacter(character));
  };
  for (const auto &[spelling, character] : Digraphs)
    if (spelling.size() == 2)
      add("", spelling, character);
  for (size_t index = 0; index < SpecialCodes.size(); ++index)
    add("\\", SpecialCodes[index], hpCharacter(FirstHPSpecial + index));
  for (const auto &[code, character] : LatinCodes)
    add("\\", code, character);
  return spellings;
}

Scanner::Character Scanner::verbatimAt(uint32_t offset, bool decodesBackslashes) const {
  if (offset >= text.size())
    return {End, 0};
  if (text[offset] == '\\' && decodesBackslashes)
    if (const auto code = backslashCode(text.substr(offset + 1)))
      return {code->first, code->second + 1};
  size_t end = offset;
  if (const auto character = decodeUtf8(text, end))
    return {*character, static_cast<uint32_t>(end - offset)};
  return {static_cast<uint8_t>(text[offset]), 1};
}

Scanner::Character Scanner::characterAt(uint32_t offset) const {
  // Most characters begin no spelling, and each is looked at several times.
  if (const auto byte = static_cast<uint8_t>(offset < text.size() ? text[offset] : '\\');
      IsPlain[byte])
    return {byte, 1};
  const Character character = verbatimAt(offset, true);
  for (const auto &[spelling, meaning] : Digraphs)
    if (character.code == static_cast<uint8_t>(spelling[0]) &&
        text.substr(offset).starts_with(spelling))
      return {meaning, static_cast<uint32_t>(spelling.size())};
  return {standardForm(character.code), character.size};
}

char32_t Scanner::next() {
  const Character character = characterAt(position);
  hasSeenBackslashCode |= character.size > 1 && text[position] == '\\';
  position += character.size;
  return character.code;
}

char32_t Scanner::nextVerbatim(bool decodesBackslashes) {
  const Character character = verbatimAt(position, decodesBackslashes);
  position += character.size;
  return character.code;
}

bool Scanner::accept(char32_t expected) {
  if (peek() != expected)
    return false;
  next();
  return true;
}

void Scanner::append(std::string &text, char32_t character) { appendUtf8(text, character); }

std::string Scanner::word() {
  return takeWhile([this](char32_t character) { return !endsWord(character); });
}

size_t Scanner::endOfComment() const {
  const auto after = [this](size_t found) { return found == text.npos ? text.size() : found + 1; };
  if (!hasLongComments || !rest().starts_with('@'))
    return after(text.find_first_of("@\n", position));
  const auto endOfSigns = [this](size_t from) {
    return std::min(text.find_first_not_of('@', from), text.size());
  };
  const size_t body = endOfSigns(position);
  const std::string_view opener = text.substr(position - 1, body - position + 1);
  const size_t lineEnd = after(text.find('\n', body));
  // Only @@@ spans lines, so that a row of signs can decorate one.
  const size_t closer = text.substr(0, opener.size() == 3 ? text.npos : lineEnd).find(opener, body);
  return closer == text.npos ? lineEnd : endOfSigns(closer);
}

void Scanner::skipBlanks() {
  while (isBlank(peek()) || peek() == '@') {
    if (next() != '@')
      continue;
    hasSeenComment = true;
    position = endOfComment();
  }
}

bool Scanner::isSeparator(char32_t character) const {
  return character == ';' || character == (decimalMark == '.' ? U',' : U'.');
}

bool Scanner::endsWord(char32_t character) const {
  return character == End || character == ' ' || isControl(character) || isDelimiter(character) ||
         isSeparator(character);
}

bool isNameCharacter(char32_t character) {
  constexpr std::u32string_view Operators = U"+-*/^=<>≤≥≠√!∂∫|∡,;\\ ";
  return character != Scanner::End && !isControl(character) && !isDelimiter(character) &&
         Operators.find(character) == Operators.npos;
}

bool isValidName(std::string_view word) {
  if (word.empty() || isDigit(word[0]) || word[0] == '.' || word[0] == '_')
    return false;
  for (size_t position = 0; position < word.size();)
    if (!isNameCharacter(decodeUtf8(word, position).value_or(0)))
      return false;
  return true;
}

std::string describeCharacter(char32_t character) {
  if (character == Scanner::End)
    return "the end of the text";
  if (isControl(character)) {
    std::array<char, 32> code{};
    std::snprintf(code.data(), code.size(), "the character U+%04X", unsigned{character});
    return code.data();
  }
  std::string text;
  appendUtf8(text, character);
  return text;
}

} // namespace rpl
