#include "rpl/Graphics/Raster.h"

#include <cmath>
#include <numbers>

namespace rpl {
namespace {

/// Moves an end that lies beyond `limit` along the segment. False if both ends do.
bool cutAt(Segment &segment, double Point::*along, double Point::*across, double limit,
           double outwards) {
  const auto isBeyond = [&](const Point &end) { return (end.*along - limit) * outwards > 0; };
  if (isBeyond(segment.from) == isBeyond(segment.to))
    return !isBeyond(segment.from);
  Point &outer = isBeyond(segment.from) ? segment.from : segment.to;
  const Point &inner = &outer == &segment.from ? segment.to : segment.from;
  const double share = (limit - inner.*along) / (outer.*along - inner.*along);
  outer.*across = inner.*across + share * (outer.*across - inner.*across);
  outer.*along = limit;
  return true;
}

} // namespace

std::optional<Segment> clipped(Segment segment, Point least, Point most) {
  const bool isLeft = cutAt(segment, &Point::x, &Point::y, least.x, -1) &&
                      cutAt(segment, &Point::x, &Point::y, most.x, 1) &&
                      cutAt(segment, &Point::y, &Point::x, least.y, -1) &&
                      cutAt(segment, &Point::y, &Point::x, most.y, 1);
  return isLeft ? std::optional(segment) : std::nullopt;
}

void drawLine(Graphic &target, Pixel from, Pixel to, Ink ink) {
  const bool isSteep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
  const auto turned = [&](Pixel pixel) { return isSteep ? Pixel{pixel.y, pixel.x} : pixel; };
  from = turned(from);
  to = turned(to);
  if (from.x > to.x)
    std::swap(from, to);
  const int64_t run = std::max<int64_t>(to.x - from.x, 1);
  const int64_t rise = std::abs(to.y - from.y);
  assert(run <= 2 * FarPixels && "the products below must fit");
  const int64_t end = std::min(to.x + 1, isSteep ? target.height() : target.width());
  for (int64_t x = std::max<int64_t>(from.x, 0); x < end; ++x) {
    const int64_t risen = ((x - from.x) * rise + run / 2) / run;
    target.paint(turned({x, to.y < from.y ? from.y - risen : from.y + risen}), ink);
  }
}

void drawPolyline(Graphic &target, std::span<const Point> points) {
  const Point beyond = centerOf({target.width(), target.height()});
  for (size_t index = 0; index < points.size(); ++index)
    if (const auto part =
            clipped({points[index - (index == 0 ? 0 : 1)], points[index]}, {-1, -1}, beyond))
      drawLine(target, nearestPixel(part->from), nearestPixel(part->to), Ink::On);
}

Point Arc::at(double angle) const {
  const Point middle = centerOf(center);
  const auto length = static_cast<double>(radius);
  return {middle.x + length * std::cos(angle), middle.y - length * std::sin(angle)};
}

void drawArc(Graphic &target, const Arc &arc) {
  constexpr double Turn = 2 * std::numbers::pi;
  assert(arc.radius >= 0 && arc.radius <= Arc::MaxRadius);
  const auto paintIfSwept = [&](int64_t right, int64_t up) {
    const Pixel pixel{arc.center.x + right, arc.center.y - up};
    if (!target.contains(pixel))
      return;
    const double angle = std::atan2(up, right) - arc.start;
    if (angle - Turn * std::floor(angle / Turn) <= arc.sweep)
      target.paint(pixel, Ink::On);
  };
  for (int64_t near = 0; near <= arc.radius; ++near) {
    const int64_t far = std::llround(std::sqrt(arc.radius * arc.radius - near * near));
    if (far < near)
      break;
    for (const int64_t first : {near, -near})
      for (const int64_t second : {far, -far}) {
        paintIfSwept(first, second);
        paintIfSwept(second, first);
      }
  }
  target.paint(nearestPixel(arc.at(arc.start)), Ink::On);
  target.paint(nearestPixel(arc.at(arc.start + arc.sweep)), Ink::On);
}

void overlay(Graphic &target, Pixel corner, const Graphic &source, Blend blend) {
  const int64_t right = std::min(target.width(), corner.x + source.width());
  const int64_t bottom = std::min(target.height(), corner.y + source.height());
  for (int64_t y = std::max<int64_t>(corner.y, 0); y < bottom; ++y)
    for (int64_t x = std::max<int64_t>(corner.x, 0); x < right; ++x) {
      if (source.isOn({x - corner.x, y - corner.y}))
        target.paint({x, y}, blend == Blend::Xor ? Ink::Toggle : Ink::On);
      else if (blend == Blend::Replace)
        target.paint({x, y}, Ink::Off);
    }
}

Graphic cutOut(const Graphic &source, Pixel first, Pixel second) {
  const auto range = [](int64_t one, int64_t other, int64_t size) {
    return std::pair(std::clamp<int64_t>(std::min(one, other), 0, size),
                     std::clamp<int64_t>(std::max(one, other) + 1, 0, size));
  };
  const auto [left, right] = range(first.x, second.x, source.width());
  const auto [top, bottom] = range(first.y, second.y, source.height());
  Graphic part(right - left, bottom - top);
  overlay(part, {-left, -top}, source, Blend::Or);
  return part;
}

} // namespace rpl
