#include "rpl/Graphics/Formats.h"
#include "rpl/Number/Utf8.h"

#include <array>

namespace rpl {
namespace {

constexpr Pixel DotsInCell{2, 4};

int64_t quotientRoundedUp(int64_t dividend, int64_t divisor) {
  return (dividend + divisor - 1) / divisor;
}

/// A pixel is on if any that it stands for is, which keeps thin lines whole.
Graphic shrunk(const Graphic &graphic, int64_t factor) {
  Graphic result(quotientRoundedUp(graphic.width(), factor),
                 quotientRoundedUp(graphic.height(), factor));
  for (int64_t y = 0; y < graphic.height(); ++y)
    for (int64_t x = 0; x < graphic.width(); ++x)
      if (graphic.isOn({x, y}))
        result.paint({x / factor, y / factor}, Ink::On);
  return result;
}

char32_t cellAt(const Graphic &graphic, Pixel corner) {
  // Unicode's order of the dots, from the lowest bit up.
  constexpr std::array<Pixel, 8> Dots = {
      {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
  char32_t cell = U'\u2800';
  for (size_t bit = 0; bit < Dots.size(); ++bit)
    if (graphic.isOn({corner.x + Dots[bit].x, corner.y + Dots[bit].y}))
      cell |= 1U << bit;
  return cell;
}

} // namespace

std::string toBraille(const Graphic &graphic, int64_t columns, int64_t lines) {
  const auto factorFor = [](int64_t pixels, int64_t cells, int64_t dots) {
    return quotientRoundedUp(pixels, std::max<int64_t>(cells - 2, 1) * dots);
  };
  const Graphic shown =
      shrunk(graphic, std::max({int64_t{1}, factorFor(graphic.width(), columns, DotsInCell.x),
                                factorFor(graphic.height(), lines, DotsInCell.y)}));
  std::string rule;
  for (int64_t x = 0; x < shown.width(); x += DotsInCell.x)
    rule += "─";
  std::string text = "┌" + rule + "┐\n";
  for (int64_t y = 0; y < shown.height(); y += DotsInCell.y) {
    text += "│";
    for (int64_t x = 0; x < shown.width(); x += DotsInCell.x)
      appendUtf8(text, cellAt(shown, {x, y}));
    text += "│\n";
  }
  return text + "└" + rule + "┘\n";
}

} // namespace rpl
