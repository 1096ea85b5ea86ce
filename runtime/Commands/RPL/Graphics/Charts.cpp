// The plots of ΣDAT, in the columns that ΣPAR chooses.
#include "Plot.h"
#include "Statistics/Samples.h"

#include <cmath>

namespace rpl {
namespace {

std::vector<Point> observedPoints(Machine &machine) {
  const Values x = chosenSample(machine, SampleAxis::X);
  const Values y = chosenSample(machine, SampleAxis::Y);
  std::vector<Point> points;
  points.reserve(x.size());
  for (size_t row = 0; row < x.size(); ++row)
    points.push_back({toReal(x[row]), toReal(y[row])});
  return points;
}

void drawHistogram(Plot &plot, const Values &sample) {
  constexpr double UsualPixels = 10;
  const Interval across = plot.xRange();
  const double left = std::min(across.from, across.to);
  const double width = plot.stepOr(UsualPixels * plot.viewport.pixelSize().x);
  const auto binCount = static_cast<size_t>(std::ceil(stepsOver(across, width).count - 1e-9));
  const Frequencies frequencies = countInBins(
      plot.machine.arithmetic, sample, plot.machine.arithmetic.real(left),
      plot.machine.arithmetic.real(withoutNoise(width, width)), std::max<size_t>(binCount, 1));
  for (size_t bin = 0; bin < frequencies.counts.size(); ++bin) {
    const double start = left + width * static_cast<double>(bin);
    plot.drawBar({start, start + width}, static_cast<double>(frequencies.counts[bin]));
  }
}

} // namespace

void drawChart(Plot &plot) {
  if (plot.parameters.type == PlotType::Scatter) {
    const std::vector<Point> points = observedPoints(plot.machine);
    plot.setScales();
    plot.beginSeries({});
    return plot.drawDots(points);
  }
  const Values sample = chosenSample(plot.machine, SampleAxis::X);
  plot.beginSeries({});
  if (plot.parameters.type == PlotType::Histogram) {
    plot.setScales(plot.parameters.independent.name->name, "Count");
    return drawHistogram(plot, sample);
  }
  plot.setScales("Row", plot.parameters.dependent.name->name);
  const double width = plot.stepOr(1);
  for (size_t row = 0; row < sample.size(); ++row) {
    const double left = width * static_cast<double>(row);
    plot.drawBar({left, left + width}, toReal(sample[row]));
  }
}

Window windowForChart(Machine &machine, PlotType type) {
  Extent extent;
  if (type == PlotType::Scatter) {
    for (const Point point : observedPoints(machine))
      extent.include(point);
    return extent.aboveMenu();
  }
  const Values sample = chosenSample(machine, SampleAxis::X);
  const auto rows = static_cast<double>(sample.size());
  for (const Value &each : sample) {
    const double number = toReal(each);
    extent.include(type == PlotType::Bars ? Point{0, 0} : Point{number, 0});
    extent.include(type == PlotType::Bars ? Point{rows, number} : Point{number, rows});
  }
  return extent.aboveMenu();
}

} // namespace rpl
