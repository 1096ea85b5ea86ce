#include "rpl/Source/Excerpt.h"

#include "rpl/Number/Utf8.h"
#include "rpl/Source/Diagnostic.h"

#include <algorithm>

namespace rpl {

std::string printable(std::string_view text, size_t maxCharacters) {
  std::string shown;
  for (size_t position = 0, count = 0; position < text.size(); ++count) {
    if (count == maxCharacters)
      return shown + "…";
    const char32_t character = decodeUtf8(text, position).value_or(0);
    const bool isControl = character < ' ' || (character >= 0x7F && character < 0xA0);
    appendUtf8(shown, isControl && character != '\t' ? U'?' : character);
  }
  return shown;
}

std::string wordAt(const SourceFile &source, uint32_t offset) {
  constexpr size_t MaxCharacters = 20;
  return printable(source.text().substr(offset, endOf(source, {offset, ""}) - offset),
                   MaxCharacters);
}

size_t characterCount(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string padded(std::string text, size_t characters) {
  return text.append(characters - std::min(characters, characterCount(text)), ' ');
}

} // namespace rpl
