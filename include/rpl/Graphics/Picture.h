// PICT. Its pixels are what programs see. Beside them it records the shapes that were drawn, so
// that a file can show smooth curves.
//
// The record never has to follow a change of pixels. It knows which ones its shapes turned on, and
// holds for as long as all of those still are. Any others are shown as pixels.
#pragma once

#include "rpl/Graphics/Viewport.h"

#include <functional>
#include <string>
#include <vector>

namespace rpl {

struct PlotShape {
  enum class Form : uint8_t { Curve, Dots, Bar, Axis };

  Form form = Form::Curve;
  /// In pixels. A bar has two opposite corners.
  std::vector<Point> points;
  /// Its place in Figure::series, counted from 1; 0 for what belongs to no plot.
  size_t series = 0;
};

/// What stands around a plot.
struct Scales {
  Window window;
  std::string xTitle;
  std::string yTitle;
};

struct Figure {
  std::vector<PlotShape> shapes;
  /// What the legend calls each thing that was plotted; empty to leave it out.
  std::vector<std::string> series;
  std::optional<Scales> scales;
  /// The pixels that the shapes and the scales stand for. It has no size until there are some.
  Graphic explained;
  size_t pointCount = 0;
};

class Picture {
public:
  /// The calculator's screen, and the least size.
  static constexpr int64_t ScreenWidth = 131;
  static constexpr int64_t ScreenHeight = 64;

  /// Makes it blank.
  void reset(uint64_t width, uint64_t height);
  void erase() { reset(pixels.width(), pixels.height()); }
  [[nodiscard]] const Figure &figure() const { return record; }
  /// Whether the record's shapes are all still there.
  [[nodiscard]] bool showsFigure() const;

  using Rasterizer = std::function<void(Graphic &)>;
  /// The rasterizer may only turn pixels on, and may be called twice.
  void draw(PlotShape shape, const Rasterizer &rasterize);
  /// The same for ticks and labels, in whose place a file has its own.
  void annotate(const Rasterizer &rasterize);
  /// Gives its number for PlotShape::series.
  size_t addSeries(std::string title);
  void setScales(Scales scales) { record.scales = std::move(scales); }

  Graphic pixels{ScreenWidth, ScreenHeight};

private:
  Figure record;
};

} // namespace rpl
