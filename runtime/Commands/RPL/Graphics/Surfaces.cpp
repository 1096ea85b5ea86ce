// The plots of functions of two variables. They take their ranges from VPAR, and fill PICT with
// them.
#include "Plot.h"

#include <cmath>

namespace rpl {
namespace {

class SurfacePlot {
public:
  explicit SurfacePlot(Plot &plot)
      : plot(plot), volume(plot.machine), formulas(plot.equations()),
        across(rangeFrom(Volume::XLeft)), deep(rangeFrom(Volume::YNear)),
        upwards(rangeFrom(Volume::ZLow)), xCount(countOf(Volume::XCount)),
        yCount(countOf(Volume::YCount)) {
    // In 'Z=X*Y' the left side only names the result.
    for (Value &formula : formulas)
      if (isEquation(formula) && operandOf(formula, 0).is(Kind::Name))
        formula = Value(operandOf(formula, 1));
  }

  void drawWireframe() {
    framePerspective();
    for (const Value &formula : formulas)
      drawNet(across, deep, [&](Point at) { return seen(at.x, at.y, plot.realAt(formula, at)); });
  }

  void drawParametricSurface() {
    if (formulas.size() != 3)
      fail(ErrorCode::InvalidEquation, "it is a list of three formulas, for x, y and z");
    framePerspective();
    drawNet(rangeFrom(Volume::InputXLeft), rangeFrom(Volume::InputYNear), [&](Point at) {
      const double x = plot.realAt(formulas[0], at);
      const double y = plot.realAt(formulas[1], at);
      return seen(x, y, plot.realAt(formulas[2], at));
    });
  }

  void drawGridMap() {
    frame(across, deep);
    plot.setScales();
    for (const Value &formula : formulas)
      drawNet(rangeFrom(Volume::InputXLeft), rangeFrom(Volume::InputYNear), [&](Point at) {
        plot.setX(at.x);
        plot.setY(at.y);
        return plot.point(formula);
      });
  }

  void drawSlices() {
    frame(across, upwards);
    plot.setScales(plot.parameters.independent.name->name, "Z");
    for (const Value &formula : formulas)
      for (int line = 0; line < yCount; ++line) {
        const double y = deep.at(shareOf(line, yCount));
        plot.beginSeries({});
        plot.drawCurve([&](double x) { return Point{x, plot.realAt(formula, {x, y})}; },
                       {across.from, across.to, plot.viewport.last.x});
      }
  }

  void drawSlopeField() {
    frame(across, deep);
    plot.setScales();
    const Point cell{plot.viewport.last.x / xCount, plot.viewport.last.y / yCount};
    const double reach = 0.4 * std::min(cell.x, cell.y);
    const Point unit = plot.viewport.pixelSize();
    for (const Value &formula : formulas) {
      plot.beginSeries(formula);
      forEachCell([&](Point at) {
        const double angle = std::atan(plot.realAt(formula, at) * unit.x / unit.y);
        const Point half{reach * std::cos(angle) * unit.x, reach * std::sin(angle) * unit.y};
        plot.drawLines(
            std::array{Point{at.x - half.x, at.y - half.y}, Point{at.x + half.x, at.y + half.y}});
      });
    }
  }

  /// As many levels as NUMX says, evenly spread between the least and the greatest value.
  void drawContours() {
    frame(across, deep);
    plot.setScales();
    for (const Value &formula : formulas) {
      Extent extent;
      forEachCell([&](Point at) { extent.include({0, plot.realAt(formula, at)}); });
      const Interval values{extent.window().low.y, extent.window().high.y};
      plot.beginSeries(formula);
      for (int index = 0; index < xCount; ++index) {
        const double level = values.at((index + 0.5) / xCount);
        plot.drawZeros([&](Point at) { return plot.realAt(formula, at) - level; });
      }
    }
  }

private:
  using Mapping = std::function<std::optional<Point>(Point)>;

  [[nodiscard]] Interval rangeFrom(Volume first) const {
    const Interval range{volume[first], volume[static_cast<Volume>(static_cast<int>(first) + 1)]};
    if (!std::isnormal(range.to - range.from))
      fail(ErrorCode::InvalidPlotParameters, "the ends of each range in VPAR must differ");
    return range;
  }
  [[nodiscard]] int countOf(Volume which) const {
    constexpr double MaxCount = 1000;
    if (!(volume[which] >= 1 && volume[which] <= MaxCount))
      fail(ErrorCode::InvalidPlotParameters, "NUMX and NUMY are from 1 to 1,000");
    return static_cast<int>(volume[which]);
  }
  static double shareOf(int index, int count) { return count == 1 ? 0.5 : index / (count - 1.0); }

  template <typename Visit>
  void forEachCell(Visit visit) const {
    for (int row = 0; row < yCount; ++row)
      for (int column = 0; column < xCount; ++column)
        visit(Point{across.at((column + 0.5) / xCount), deep.at((row + 0.5) / yCount)});
  }

  void frame(Interval x, Interval y) { plot.viewport.window = {{x.from, y.from}, {x.to, y.to}}; }

  /// On the plane that stands upright one unit of y in front of the eye.
  [[nodiscard]] std::optional<Point> seen(double x, double y, double z) const {
    const double distance = y - volume[Volume::EyeY];
    if (!(distance > 0))
      return std::nullopt;
    return Point{(x - volume[Volume::EyeX]) / distance, (z - volume[Volume::EyeZ]) / distance};
  }

  void framePerspective() {
    Extent extent;
    for (const double x : {across.from, across.to})
      for (const double y : {deep.from, deep.to})
        for (const double z : {upwards.from, upwards.to}) {
          const std::optional<Point> corner = seen(x, y, z);
          if (!corner)
            fail(ErrorCode::InvalidPlotParameters, "the eye's y must be less than all of YVOL");
          extent.include(*corner);
        }
    plot.viewport.window = extent.window();
  }

  void drawNet(Interval xs, Interval ys, const Mapping &mapping) {
    plot.beginSeries({});
    for (int line = 0; line < xCount; ++line)
      plot.drawCurve([&](double y) { return mapping({xs.at(shareOf(line, xCount)), y}); },
                     {ys.from, ys.to, std::max(yCount - 1.0, 1.0)});
    for (int line = 0; line < yCount; ++line)
      plot.drawCurve([&](double x) { return mapping({x, ys.at(shareOf(line, yCount))}); },
                     {xs.from, xs.to, std::max(xCount - 1.0, 1.0)});
  }

  Plot &plot;
  VolumeParameters volume;
  Values formulas;
  Interval across;
  Interval deep;
  Interval upwards;
  int xCount;
  int yCount;
};

} // namespace

void drawSurface(Plot &plot) {
  SurfacePlot surface(plot);
  const PlotType type = plot.parameters.type;
  if (type == PlotType::ParametricSurface)
    surface.drawParametricSurface();
  else if (type == PlotType::SlopeField)
    surface.drawSlopeField();
  else if (type == PlotType::Contours)
    surface.drawContours();
  else if (type == PlotType::Slices)
    surface.drawSlices();
  else if (type == PlotType::GridMap)
    surface.drawGridMap();
  else
    surface.drawWireframe();
}

} // namespace rpl
