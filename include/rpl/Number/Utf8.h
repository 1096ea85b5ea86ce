// UTF-8, in a header alone so that any library may use it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rpl {

constexpr char32_t MaxCodePoint = 0x10FFFF;
constexpr bool isSurrogate(char32_t character) { return character >= 0xD800 && character < 0xE000; }

inline void appendUtf8(std::string &text, char32_t character) {
  const int extra = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  const unsigned lead = extra == 0 ? 0 : 0xFF80U >> extra;
  text += static_cast<char>(lead | character >> (6 * extra));
  for (int shift = 6 * (extra - 1); shift >= 0; shift -= 6)
    text += static_cast<char>(0x80 | (character >> shift & 0x3F));
}

/// Reads the character at `position` and moves past it. Invalid bytes leave `position` alone.
inline std::optional<char32_t> decodeUtf8(std::string_view text, size_t &position) {
  const auto lead = static_cast<uint8_t>(text[position]);
  if (lead < 0x80) {
    ++position;
    return lead;
  }
  const size_t extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || position + extra >= text.size())
    return std::nullopt;
  char32_t character = lead & (0x3F >> extra);
  for (size_t index = 1; index <= extra; ++index) {
    const auto next = static_cast<uint8_t>(text[position + index]);
    if ((next & 0xC0) != 0x80)
      return std::nullopt;
    character = character << 6 | (next & 0x3F);
  }
  const char32_t least = extra == 3 ? 0x10000 : extra == 2 ? 0x800 : 0x80;
  if (character < least || character > MaxCodePoint || isSurrogate(character))
    return std::nullopt;
  position += extra + 1;
  return character;
}

} // namespace rpl
