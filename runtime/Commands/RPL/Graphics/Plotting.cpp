// DRAW and AUTO, and a plot's axes and labels.
#include "Families.h"
#include "Plot.h"
#include "rpl/Graphics/Font.h"
#include "rpl/Number/Decimal.h"

#include <cmath>

namespace rpl {
namespace {

struct PlotMethods {
  void (*draw)(Plot &);
  /// Null where AUTO changes nothing.
  Window (*fit)(Plot &) = nullptr;
};

/// Gives y the scale of x, so that a circle is round.
Window windowWithSquarePixels(Plot &plot) {
  const double middle = plot.yRange().at(0.5);
  const double reach = std::abs(plot.viewport.pixelSize().x) * plot.viewport.last.y / 2;
  return {{plot.xRange().from, middle - reach}, {plot.xRange().to, middle + reach}};
}

PlotMethods methodsOf(PlotType type) {
  switch (type) {
  case PlotType::Function:
    return {drawFunctions, windowForFunctions};
  case PlotType::Polar:
  case PlotType::Parametric:
    return {drawPaths, windowForPaths};
  case PlotType::Conic:
    return {drawConics, windowWithSquarePixels};
  case PlotType::Truth:
    return {drawTruth};
  case PlotType::Differential:
    return {drawSolution};
  case PlotType::Scatter:
  case PlotType::Bars:
  case PlotType::Histogram:
    return {drawChart,
            [](Plot &plot) { return windowForChart(plot.machine, plot.parameters.type); }};
  case PlotType::Wireframe:
  case PlotType::Fast3D:
  case PlotType::ParametricSurface:
  case PlotType::SlopeField:
  case PlotType::Contours:
  case PlotType::Slices:
  case PlotType::GridMap:
    break;
  }
  return {drawSurface};
}

void drawPlot(Machine &machine) {
  Plot plot(machine);
  methodsOf(plot.parameters.type).draw(plot);
  machine.screen().hasUnseenPlot = true;
}

void storeWindow(Machine &machine, const Window &window) {
  PlotParameters parameters(machine);
  parameters.setWindow(machine.arithmetic, window);
  parameters.store(machine);
}

void autoscale(Machine &machine) {
  Plot plot(machine);
  if (const auto fit = methodsOf(plot.parameters.type).fit)
    storeWindow(machine, fit(plot));
}

/// A DRAW that came before knows better what the axes show.
void noteAnnotation(Plot &plot) {
  if (!plot.picture.figure().scales)
    plot.setScales();
  plot.machine.screen().hasUnseenPlot = true;
}

/// In pixels.
double tickDistance(const Plot &plot, size_t axis) {
  constexpr double Usual = 10;
  const Value &ticks = plot.parameters.axes.ticks;
  if (!ticks.isDefined())
    return Usual;
  const Value distance = ticks.is(Kind::List) ? ticks.as<List>()[axis] : ticks;
  const Point unit = plot.viewport.pixelSize();
  return distance.is(Kind::Binary) ? static_cast<double>(distance.asBinary())
                                   : std::abs(toReal(distance) / (axis == 0 ? unit.x : unit.y));
}

Point originOf(const Plot &plot) {
  return withinReach(plot.viewport.toPixels(toPoint(plot.parameters.axes.origin)));
}

void drawAxes(Machine &machine) {
  Plot plot(machine);
  const Point exact = originOf(plot);
  const Point origin = centerOf(nearestPixel(exact));
  for (const size_t axis : {0, 1}) {
    const auto turned = [&](Point point) { return axis == 0 ? point : Point{point.y, point.x}; };
    const Point crossing = turned(origin);
    const double end = turned(plot.viewport.last).x;
    const double distance = tickDistance(plot, axis);
    const auto rasterize = [&](Graphic &target) {
      drawPolyline(target, std::array{turned({0, crossing.y}), turned({end, crossing.y})});
      // Closer ticks would run together.
      if (!(distance >= 2 && distance < FarPixels))
        return;
      const double first = crossing.x - distance * std::floor((crossing.x + 0.5) / distance);
      for (int index = 0; first + index * distance < end + 0.5; ++index)
        for (const double side : {-1, 1})
          target.paint(nearestPixel(turned({first + index * distance, crossing.y + side})),
                       Ink::On);
    };
    const double level = turned(exact).y;
    if (!std::isnan(level))
      plot.picture.draw({PlotShape::Form::Axis, {turned({0, level}), turned({end, level})}},
                        rasterize);
  }
  noteAnnotation(plot);
}

void labelAxes(Machine &machine) {
  Plot plot(machine);
  noteAnnotation(plot);
  const Pixel last = nearestPixel(plot.viewport.last);
  const Pixel origin = nearestPixel(originOf(plot));
  const auto write = [&](const std::string &text, Pixel place, bool endsThere) {
    const Graphic label = renderText(
        String(text).slice(0, std::min<size_t>(String(text).size(), 100)), Font::SmallProportional);
    const auto within = [](int64_t wanted, int64_t most) {
      return std::max<int64_t>(std::min(wanted, most), 0);
    };
    const Pixel corner{
        within(place.x - (endsThere ? label.width() : 0), last.x + 2 - label.width()),
        within(place.y, last.y + 2 - label.height())};
    plot.picture.annotate([&](Graphic &target) { overlay(target, corner, label, Blend::Or); });
  };
  const auto number = [&](double value) {
    const Modes &modes = machine.modes;
    // Twelve digits would cover the plot.
    const double shown =
        modes.notation == Notation::Standard ? Decimal::fromReal(value).rounded(4).toReal() : value;
    return formatReal(shown, modes.notation, modes.digits, {.allAreReals = true});
  };
  const Window &window = plot.viewport.window;
  const Scales scales = plot.picture.figure().scales.value_or(Scales());
  const int64_t row = std::clamp<int64_t>(origin.y, 14, last.y - 7);
  const int64_t column = std::clamp<int64_t>(origin.x, 0, last.x);
  write(number(window.low.x), {0, row + 3}, false);
  write(number(window.high.x), {last.x + 2, row + 3}, true);
  write(scales.xTitle, {last.x + 2, row - 7}, true);
  const bool isOnLeft = column > last.x * 3 / 4;
  const int64_t beside = isOnLeft ? column - 1 : column + 3;
  write(number(window.high.y), {beside, 0}, isOnLeft);
  write(scales.yTitle, {beside, 7}, isOnLeft);
  // In a corner it would lie on a label of x.
  if (row + 14 < last.y || (column > last.x / 4 && column < last.x * 5 / 8))
    write(number(window.low.y), {beside, last.y}, isOnLeft);
}

auto plottingChart(PlotType type) {
  return [type](Machine &machine) {
    PlotParameters parameters(machine);
    parameters.type = type;
    parameters.setWindow(machine.arithmetic, windowForChart(machine, type));
    parameters.store(machine);
    machine.screen().picture.erase();
    drawPlot(machine);
    if (!machine.modes.systemFlags[flag::NoAxes])
      drawAxes(machine);
  };
}

void addChartCommands(CommandTable &table) {
  table.add("SCLΣ", "->", "Fits the window to the two columns of ΣDAT.")
      .on([](Machine &machine) {
        storeWindow(machine, windowForChart(machine, PlotType::Scatter));
      })
      .example("[[ 1 2 ] [ 5 8 ]] STOΣ SCLΣ PPAR 1 2 SUB ==> { (1.,1.1) (5.,8.) }");
  table.add("DRWΣ", "->", "Draws them as points, whatever the type of plot.")
      .on([](Machine &machine) {
        Plot plot(machine);
        plot.parameters.type = PlotType::Scatter;
        drawChart(plot);
        machine.screen().hasUnseenPlot = true;
      })
      .example("[[ 1 2 ]] STOΣ DRWΣ (1,2) PIX? ==> 1");
  table.add("SCATRPLOT", "->", "SCATTER AUTO ERASE DRAW DRAX.", plottingChart(PlotType::Scatter))
      .example("[[ 1 2 ] [ 2 3 ] [ 5 8 ]] STOΣ SCATRPLOT (2,3) PIX? ==> 1");
  table.add("BARPLOT", "->", "The same for BAR.", plottingChart(PlotType::Bars))
      .example("[[ 2 ] [ 5 ]] STOΣ BARPLOT (0.5,4) PIX? (1.5,4) PIX? ==> 0 ;; 1");
  table.add("HISTPLOT", "->", "The same for HISTOGRAM.", plottingChart(PlotType::Histogram))
      .example("[[ 0 ] [ 13 ] [ 13 ]] STOΣ HISTPLOT (0.5,2) PIX? (12.5,2) PIX? ==> 0 ;; 1");
}

} // namespace

void addPlottingCommands(CommandTable &table) {
  table.beginFamily("Plots");
  table.add("DRAW", "->", "Adds the plot of EQ or ΣDAT to PICT, as PPAR says.", drawPlot)
      .example("'X^2' STEQ DRAW (1,1) PIX? (1,2) PIX? ==> 1 ;; 0");
  table.add("AUTO", "->", "Fits the window to that plot.", autoscale)
      .example("'X^2' STEQ AUTO PPAR 1 2 SUB ==> { (-6.5,-6.3375) (6.5,42.25) }");
  table.add("DRAX", "->", "Draws the axes.", drawAxes).example("DRAX (3,0) PIX? ==> 1");
  table.add("LABEL", "->", "Writes their names and ranges.", labelAxes)
      .example("LABEL { #0d #37d } PIX? ==> 1");
  addChartCommands(table);
}

} // namespace rpl
