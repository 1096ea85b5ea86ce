// The coordinates of a plot, and how they map to pixels.
#pragma once

#include "rpl/Object/Graphic.h"

#include <optional>

namespace rpl {

/// In the user's units, or in pixels with their fractions.
struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point, Point) = default;
};

/// The coordinates of the pixels at the lower left and at the upper right.
struct Window {
  Point low{-6.5, -3.1};
  Point high{6.5, 3.2};

  /// Nothing unless the corners are complex numbers with a finite area between them.
  static std::optional<Window> between(const Value &low, const Value &high);
};

/// Farther from the picture than this, all places are alike.
constexpr double FarPixels = 1e9;

inline Point withinReach(Point place) {
  return {std::clamp(place.x, -FarPixels, FarPixels), std::clamp(place.y, -FarPixels, FarPixels)};
}
/// A number that is not finite gives a pixel outside of any picture.
Pixel nearestPixel(Point point);
inline Point centerOf(Pixel pixel) {
  return {static_cast<double>(pixel.x), static_cast<double>(pixel.y)};
}

class Viewport {
public:
  Viewport(const Window &window, const Graphic &pixels);

  [[nodiscard]] Point toPixels(Point user) const {
    return {(user.x - window.low.x) / (window.high.x - window.low.x) * last.x,
            (window.high.y - user.y) / (window.high.y - window.low.y) * last.y};
  }
  [[nodiscard]] Point toUser(Point pixels) const;
  /// The width and the height of a pixel.
  [[nodiscard]] Point pixelSize() const;

  Window window;
  /// The pixel at the lower right.
  Point last;
};

/// Keeps the digits of `number` that rounding errors in numbers as large as `scale` cannot touch.
double withoutNoise(double number, double scale);

} // namespace rpl
