#include "rpl/Graphics/Viewport.h"

#include "rpl/Object/Numbers.h"

#include <array>
#include <charconv>
#include <cmath>

namespace rpl {
namespace {

int64_t nearestIndex(double coordinate) {
  const double bounded =
      std::isnan(coordinate) ? FarPixels : std::clamp(coordinate, -FarPixels, FarPixels);
  return static_cast<int64_t>(std::floor(bounded + 0.5));
}

double partWay(double from, double to, double steps, double stepCount) {
  return withoutNoise(from + (to - from) * steps / stepCount,
                      std::max(std::abs(from), std::abs(to)));
}

} // namespace

std::optional<Window> Window::between(const Value &low, const Value &high) {
  if (!low.is(kinds::Complex) || !high.is(kinds::Complex))
    return std::nullopt;
  const auto [left, bottom] = toComplex(low);
  const auto [right, top] = toComplex(high);
  if (!std::isnormal(right - left) || !std::isnormal(top - bottom))
    return std::nullopt;
  return Window{{left, bottom}, {right, top}};
}

Pixel nearestPixel(Point point) { return {nearestIndex(point.x), nearestIndex(point.y)}; }

Viewport::Viewport(const Window &window, const Graphic &pixels)
    : window(window), last(centerOf({std::max<int64_t>(pixels.width() - 1, 1),
                                     std::max<int64_t>(pixels.height() - 1, 1)})) {}

Point Viewport::toUser(Point pixels) const {
  return {partWay(window.low.x, window.high.x, pixels.x, last.x),
          partWay(window.high.y, window.low.y, pixels.y, last.y)};
}

Point Viewport::pixelSize() const {
  return {(window.high.x - window.low.x) / last.x, (window.high.y - window.low.y) / last.y};
}

double withoutNoise(double number, double scale) {
  constexpr int SoundDecimals = 14;
  if (!std::isnormal(number) || !std::isnormal(scale))
    return number;
  const auto powerOf = [](double x) {
    return static_cast<int>(std::floor(std::log10(std::abs(x))));
  };
  const int decimals = SoundDecimals - std::max(0, powerOf(scale) - powerOf(number));
  if (decimals < 0)
    return 0;
  std::array<char, 32> text{};
  const char *end =
      std::to_chars(text.begin(), text.end(), number, std::chars_format::scientific, decimals).ptr;
  std::from_chars(text.data(), end, number);
  return number;
}

} // namespace rpl
