#include "rpl/Graphics/Picture.h"

namespace rpl {

void Picture::reset(uint64_t width, uint64_t height) {
  pixels =
      Graphic(std::max<uint64_t>(width, ScreenWidth), std::max<uint64_t>(height, ScreenHeight));
  record = {};
}

bool Picture::showsFigure() const {
  return record.explained.width() != 0 && pixels.covers(record.explained);
}

void Picture::draw(PlotShape shape, const Rasterizer &rasterize) {
  // A program may draw for ever, and no file is the better for more.
  constexpr size_t MaxPoints = 200'000;
  if (record.pointCount + shape.points.size() > MaxPoints)
    return rasterize(pixels);
  annotate(rasterize);
  record.pointCount += std::max<size_t>(shape.points.size(), 1);
  record.shapes.push_back(std::move(shape));
}

void Picture::annotate(const Rasterizer &rasterize) {
  if (record.explained.width() == 0)
    record.explained = Graphic(pixels.width(), pixels.height());
  rasterize(pixels);
  rasterize(record.explained);
}

size_t Picture::addSeries(std::string title) {
  constexpr size_t MaxSeries = 100;
  auto found = std::ranges::find(record.series, title);
  if (record.series.size() == MaxSeries)
    return MaxSeries;
  if (found == record.series.end() || title.empty())
    found = record.series.insert(record.series.end(), std::move(title));
  return found - record.series.begin() + 1;
}

} // namespace rpl
