// The encodings in which people save programs and data.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rpl {

/// What a text's characters are made of.
enum class CodeUnits : uint8_t { Bytes, Utf16LittleEndian, Utf16BigEndian };

/// Judges by the byte-order mark, or else by where the zeros are.
CodeUnits detectCodeUnits(std::string_view bytes);

/// UTF-8, UTF-16 or HP's 8-bit set as UTF-8, with no byte-order mark and with \n as the line end.
std::string decodeText(std::string_view bytes);
/// The same for a part of a text whose units are known. What pads a file's end is dropped only if
/// this part is the last.
std::string decodePart(std::string_view bytes, CodeUnits units, bool isLast);

/// As decodeText, but the 8-bit set is Windows-1252, in which spreadsheets save.
std::string decodeTable(std::string_view bytes);

bool isUtf8(std::string_view bytes);

} // namespace rpl
