// Drawing on pixels. Whatever lies outside the picture is cut off, and takes no time.
#pragma once

#include "rpl/Graphics/Viewport.h"

#include <span>

namespace rpl {

struct Segment {
  Point from;
  Point to;
};

/// The part of a segment within a rectangle, if any. An end that lies within it stays as it is.
std::optional<Segment> clipped(Segment segment, Point least, Point most);

/// Paints each pixel once, and the same ones in either direction.
void drawLine(Graphic &target, Pixel from, Pixel to, Ink ink);
/// Joins each point to the next.
void drawPolyline(Graphic &target, std::span<const Point> points);

struct Arc {
  static constexpr int64_t MaxRadius = 1'000'000;

  Pixel center;
  int64_t radius = 0;
  /// In radians, counterclockwise. The sweep is from 0 to a whole turn.
  double start = 0;
  double sweep = 0;

  [[nodiscard]] Point at(double angle) const;
};
void drawArc(Graphic &target, const Arc &arc);

enum class Blend : uint8_t { Replace, Or, Xor };
/// `corner` is where the upper left pixel of `source` goes.
void overlay(Graphic &target, Pixel corner, const Graphic &source, Blend blend);
/// What the picture has of the rectangle with these opposite corners.
Graphic cutOut(const Graphic &source, Pixel first, Pixel second);

} // namespace rpl
