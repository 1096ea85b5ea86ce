#include "rpl/IO/Encoding.h"

#include "rpl/Number/HPCharacters.h"
#include "rpl/Number/Utf8.h"

#include <cstring>

namespace rpl {
namespace {

constexpr char32_t Replacement = 0xFFFD;

std::string fromHpCharacters(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes)
    appendUtf8(text, hpCharacter(static_cast<uint8_t>(byte)));
  return text;
}

std::string fromUtf16(std::string_view bytes, bool isBigEndian) {
  const auto unitAt = [&](size_t position) -> char32_t {
    const auto first = static_cast<uint8_t>(bytes[position]);
    const auto second = static_cast<uint8_t>(bytes[position + 1]);
    return isBigEndian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (size_t position = 0; position + 1 < bytes.size(); position += 2) {
    char32_t character = unitAt(position);
    if (character >> 10 == 0x36 && position + 3 < bytes.size() &&
        unitAt(position + 2) >> 10 == 0x37) {
      position += 2;
      character = 0x10000 + ((character & 0x3FF) << 10 | (unitAt(position) & 0x3FF));
    }
    appendUtf8(text, isSurrogate(character) ? Replacement : character);
  }
  if (bytes.size() % 2 != 0)
    appendUtf8(text, Replacement);
  return text;
}

/// In UTF-16 a program's spaces, digits and most letters have a zero for their high byte.
/// Where Windows-1252 differs from Latin-1, which is where HP's set does.
constexpr std::u32string_view Windows = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(Windows.size() == HPSpecials.size());

bool hasZerosAt(std::string_view bytes, size_t first) {
  if (bytes.find('\0') == bytes.npos)
    return false;
  size_t zeros = 0;
  for (size_t position = first; position < bytes.size(); position += 2)
    zeros += bytes[position] == 0 ? 1 : 0;
  return bytes.size() % 2 == 0 && 4 * zeros > bytes.size();
}

bool isControlAt(std::string_view text, size_t position) {
  return text[position] == '\xC2' && static_cast<uint8_t>(text[position + 1]) < 0xA0;
}

/// An editor that takes HP's set for Latin-1 or Windows-1252 and saves it as UTF-8 leaves control
/// characters, such as U+008D for →, which no other text has.
std::string repairHpCharacters(std::string_view utf8) {
  size_t position = utf8.find('\xC2');
  while (position != utf8.npos && !isControlAt(utf8, position))
    position = utf8.find('\xC2', position + 1);
  if (position == utf8.npos)
    return std::string(utf8);
  std::string text;
  for (position = 0; position < utf8.size();) {
    const char32_t character = decodeUtf8(utf8, position).value_or(Replacement);
    const size_t index = Windows.find(character);
    appendUtf8(text, index != Windows.npos ? HPSpecials[index] : hpCharacter(character));
  }
  return text;
}

std::string toUtf8(std::string_view bytes, CodeUnits units) {
  if (units != CodeUnits::Bytes)
    return fromUtf16(bytes, units == CodeUnits::Utf16BigEndian);
  return isUtf8(bytes) ? repairHpCharacters(bytes) : fromHpCharacters(bytes);
}

/// Turns CRLF and CR into LF.
void unifyLineEnds(std::string &text) {
  size_t length = std::min(text.find('\r'), text.size());
  for (size_t start = length; start < text.size();) {
    start += text[start + 1] == '\n' ? 2 : 1;
    const size_t end = std::min(text.find('\r', start), text.size());
    text[length++] = '\n';
    std::memmove(text.data() + length, text.data() + start, end - start);
    length += end - start;
    start = end;
  }
  text.resize(length);
}

} // namespace

bool isUtf8(std::string_view bytes) {
  for (size_t position = 0; position < bytes.size();)
    if (static_cast<uint8_t>(bytes[position]) < 0x80)
      ++position;
    else if (!decodeUtf8(bytes, position))
      return false;
  return true;
}

CodeUnits detectCodeUnits(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE"))
    return CodeUnits::Utf16LittleEndian;
  if (bytes.starts_with("\xFE\xFF"))
    return CodeUnits::Utf16BigEndian;
  // Zeros that pad a file say nothing of its characters, though one may belong to the last.
  const size_t unpadded = bytes.find_last_not_of('\0') + 1;
  bytes = bytes.substr(0, unpadded + unpadded % 2);
  if (hasZerosAt(bytes, 1))
    return CodeUnits::Utf16LittleEndian;
  return hasZerosAt(bytes, 0) ? CodeUnits::Utf16BigEndian : CodeUnits::Bytes;
}

std::string decodePart(std::string_view bytes, CodeUnits units, bool isLast) {
  constexpr std::string_view ByteOrderMark = "\xEF\xBB\xBF";
  std::string text = toUtf8(bytes, units);
  size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(ByteOrderMark))
    start += ByteOrderMark.size();
  text.erase(0, start);
  // DOS editors and Kermit end a file with Control-Z; XMODEM pads it with that or with zeros.
  while (isLast && (text.ends_with('\x1A') || text.ends_with('\0')))
    text.pop_back();
  unifyLineEnds(text);
  return text;
}

std::string decodeText(std::string_view bytes) {
  return decodePart(bytes, detectCodeUnits(bytes), true);
}

std::string decodeTable(std::string_view bytes) {
  if (detectCodeUnits(bytes) != CodeUnits::Bytes || isUtf8(bytes))
    return decodeText(bytes);
  std::string utf8;
  for (const char byte : bytes) {
    const char32_t code = static_cast<uint8_t>(byte);
    appendUtf8(utf8,
               code - FirstHPSpecial < Windows.size() ? Windows[code - FirstHPSpecial] : code);
  }
  return decodePart(utf8, CodeUnits::Bytes, true);
}

} // namespace rpl
