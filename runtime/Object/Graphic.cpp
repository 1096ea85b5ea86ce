#include "rpl/Object/Graphic.h"

#include "rpl/Number/Error.h"

namespace rpl {
namespace {

constexpr std::string_view HexadecimalDigits = "0123456789ABCDEF";

} // namespace

Graphic::Graphic(uint64_t width, uint64_t height)
    : columns(static_cast<int64_t>(width)), rows(static_cast<int64_t>(height)) {
  if (width > MaxSide || height > MaxSide)
    fail(ErrorCode::InsufficientMemory, "a picture has at most 8,192 pixels each way");
  bytes.resize(bytesInRow() * height, 0);
}

std::optional<Graphic> Graphic::fromDigits(uint64_t width, uint64_t height,
                                           std::string_view digits) {
  if (width > MaxSide || height > MaxSide || digits.size() != digitCount(width, height))
    return std::nullopt;
  Graphic graphic(width, height);
  for (size_t index = 0; index < digits.size(); ++index) {
    const size_t nibble = HexadecimalDigits.find(digits[index]);
    if (nibble == std::string_view::npos)
      return std::nullopt;
    graphic.bytes[index / 2] |= nibble << (index % 2 * 4);
  }
  graphic.clearPadding();
  return graphic;
}

std::string Graphic::toDigits() const {
  std::string digits;
  digits.reserve(2 * bytes.size());
  for (const uint8_t byte : bytes) {
    digits += HexadecimalDigits[byte & 0xF];
    digits += HexadecimalDigits[byte >> 4];
  }
  return digits;
}

void Graphic::invert() {
  for (uint8_t &byte : bytes)
    byte = ~byte;
  clearPadding();
}

void Graphic::clearPadding() {
  if (columns % 8 != 0)
    for (int64_t y = 0; y < rows; ++y)
      bytes[byteOf({columns - 1, y})] &= maskOf({columns, y}) - 1;
}

bool Graphic::covers(const Graphic &other) const {
  assert(columns == other.columns && rows == other.rows);
  return std::ranges::equal(bytes, other.bytes,
                            [](uint8_t own, uint8_t others) { return (own & others) == others; });
}

bool operator==(const Graphic &left, const Graphic &right) {
  return left.columns == right.columns && left.rows == right.rows &&
         std::ranges::equal(left.bytes, right.bytes);
}

} // namespace rpl
