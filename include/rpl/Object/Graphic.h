// A GROB: a rectangle of pixels that are on or off.
#pragma once

#include "rpl/Object/Buffer.h"
#include "rpl/Object/Value.h"

#include <optional>
#include <string>
#include <string_view>

namespace rpl {

/// Columns count from the left, and rows from the top.
struct Pixel {
  int64_t x = 0;
  int64_t y = 0;

  friend bool operator==(Pixel, Pixel) = default;
};

enum class Ink : uint8_t { Off, On, Toggle };

class Graphic {
public:
  static constexpr KindSet Kinds = Kind::Graphic;
  static constexpr uint64_t MaxSide = 8192;

  Graphic() = default;
  /// A blank one. A side beyond MaxSide is "Insufficient memory".
  Graphic(uint64_t width, uint64_t height);
  /// Reads HP's digits: each holds four pixels, the leftmost in its lowest bit, and a row has an
  /// even number of them. Nothing unless they are exactly those of a picture of an allowed size.
  static std::optional<Graphic> fromDigits(uint64_t width, uint64_t height,
                                           std::string_view digits);
  [[nodiscard]] std::string toDigits() const;
  static uint64_t digitCount(uint64_t width, uint64_t height) {
    return (width + 7) / 8 * 2 * height;
  }

  [[nodiscard]] int64_t width() const { return columns; }
  [[nodiscard]] int64_t height() const { return rows; }
  [[nodiscard]] bool contains(Pixel pixel) const {
    return pixel.x >= 0 && pixel.x < columns && pixel.y >= 0 && pixel.y < rows;
  }

  // Outside the rectangle, pixels are off and stay so.
  [[nodiscard]] bool isOn(Pixel pixel) const {
    return contains(pixel) && (bytes[byteOf(pixel)] & maskOf(pixel)) != 0;
  }
  void paint(Pixel pixel, Ink ink) {
    if (!contains(pixel))
      return;
    uint8_t &byte = bytes[byteOf(pixel)];
    byte = ink == Ink::On    ? byte | maskOf(pixel)
           : ink == Ink::Off ? byte & ~maskOf(pixel)
                             : byte ^ maskOf(pixel);
  }

  void invert();
  /// Whether each pixel that is on in `other`, which has the same size, is on here.
  [[nodiscard]] bool covers(const Graphic &other) const;
  friend bool operator==(const Graphic &left, const Graphic &right);

private:
  [[nodiscard]] size_t bytesInRow() const { return static_cast<size_t>(columns + 7) / 8; }
  [[nodiscard]] size_t byteOf(Pixel pixel) const {
    return static_cast<size_t>(pixel.y) * bytesInRow() + static_cast<size_t>(pixel.x) / 8;
  }
  static unsigned maskOf(Pixel pixel) { return 1U << (pixel.x & 7); }
  void clearPadding();

  /// The bits beyond the end of a row are 0.
  Buffer<uint8_t> bytes;
  int64_t columns = 0;
  int64_t rows = 0;
};

} // namespace rpl
