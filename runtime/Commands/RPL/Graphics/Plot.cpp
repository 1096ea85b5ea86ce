#include "Plot.h"

#include "Numeric.h"
#include "rpl/Algebra/NumericalCalculus.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Print.h"

#include <cmath>

namespace rpl {

void Extent::include(Point point) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y))
    return;
  const Window before = bounds.value_or(Window{point, point});
  bounds = {{std::min(before.low.x, point.x), std::min(before.low.y, point.y)},
            {std::max(before.high.x, point.x), std::max(before.high.y, point.y)}};
}

Window Extent::window() const {
  if (!bounds)
    fail(ErrorCode::InvalidEquation, "it has no value in the range");
  Window result = *bounds;
  for (const auto axis : {&Point::x, &Point::y})
    if (result.low.*axis == result.high.*axis) {
      const double margin = std::max(std::abs(result.low.*axis) / 10, 1.0);
      result.low.*axis -= margin;
      result.high.*axis += margin;
    }
  return result;
}

Window Extent::aboveMenu() const {
  constexpr double MenuShare = 0.15;
  Window result = window();
  result.low.y -= MenuShare * (result.high.y - result.low.y);
  return result;
}

Steps stepsOver(Interval range, double step) {
  constexpr double MaxSteps = 1e6;
  const double count = std::abs((range.to - range.from) / step);
  if (!(count <= MaxSteps))
    fail(ErrorCode::BadArgumentValue, "a plot has at most a million steps");
  return {range.from, range.to, count};
}

Plot::Plot(Machine &machine)
    : machine(machine), parameters(machine), picture(machine.screen().picture),
      viewport(currentWindow(machine), picture.pixels), scope(machine) {}

Values Plot::equations() const {
  constexpr KindSet Formulas = OperandKinds | Kind::Program | kinds::Array;
  const auto resolved = [](const Value &object) {
    const bool isIndirect =
        object.is(Kind::Name) && object.asName().value.is(Kind::Algebraic | Kind::List);
    return isIndirect ? object.asName().value : object;
  };
  const Value stored = resolved(machine.symbols.intern("EQ").value);
  if (!stored.isDefined())
    fail(ErrorCode::NoCurrentEquation);
  Values formulas;
  for (const Value &item : listOrSingleton(stored))
    formulas.push_back(resolved(item));
  if (formulas.empty() || !kindsIn(formulas).within(Formulas))
    fail(ErrorCode::InvalidEquation, "it is a formula, a program or a list of those");
  return formulas;
}

Interval Plot::rangeOf(const PlotVariable &variable, Interval usual) {
  if (variable.further.empty())
    return usual;
  const Interval range = {real(variable.further[0]),
                          variable.further.size() == 2 ? real(variable.further[1]) : usual.to};
  if (!std::isfinite(range.to - range.from))
    fail(ErrorCode::InvalidPlotParameters, "the ends of a range are reals");
  return range;
}

double Plot::stepOr(double usual) const {
  const Value &resolution = parameters.resolution;
  const double step = resolution.is(Kind::Binary)
                          ? static_cast<double>(resolution.asBinary()) * viewport.pixelSize().x
                          : toReal(resolution);
  return std::abs(step == 0 ? usual : step);
}

double Plot::real(const Value &formula) {
  const Value number = Unit::from(numberOrNothing(machine, formula)).number;
  if (number.is(kinds::RealNumber))
    return toReal(number);
  return number.is(kinds::Complex) && isZero(imaginaryPart(number)) ? toComplex(number).re
                                                                    : NotReal;
}

double Plot::realAt(const Value &formula, Point at) {
  setX(at.x);
  setY(at.y);
  return real(formula);
}

std::optional<Point> Plot::point(const Value &formula) {
  const Value result = numberOrNothing(machine, formula);
  if (!result.is(kinds::Array))
    return result.is(kinds::Number) ? std::optional(toPoint(result)) : std::nullopt;
  const auto &vector = result.as<Array>();
  if (vector.size() != 2)
    fail(ErrorCode::InvalidEquation, "a point is a complex number or a vector of two");
  if (!vector.kindsAmong(0, 2).within(kinds::RealNumber))
    return std::nullopt;
  return Point{toReal(vector[0]), toReal(vector[1])};
}

void Plot::beginSeries(const Value &formula) {
  constexpr size_t LongestTitle = 80;
  std::string title;
  if (formula.is(OperandKinds)) {
    Modes plain;
    plain.style = machine.modes.style;
    if (toShortSource(formula, LongestTitle))
      title = toSource(formula, plain);
    std::erase(title, '\'');
  }
  series = picture.addSeries(std::move(title));
}

void Plot::setScales(const std::string &xTitle, const std::string &yTitle) {
  const Values &labels = parameters.axes.labels;
  // There the labels are the numbers of components.
  if (labels.empty() || parameters.type == PlotType::Differential)
    return picture.setScales({viewport.window, xTitle, yTitle});
  picture.setScales(
      {viewport.window, labels[0].as<String>().toUtf8(), labels[1].as<String>().toUtf8()});
}

std::vector<Point> Plot::toPixels(std::span<const Point> points) const {
  std::vector<Point> pixels;
  for (const Point point : points)
    if (const Point place = viewport.toPixels(point); !std::isnan(place.x) && !std::isnan(place.y))
      pixels.push_back(withinReach(place));
  return pixels;
}

void Plot::addDots(const std::vector<Point> &pixels) {
  picture.draw({PlotShape::Form::Dots, pixels, series}, [&](Graphic &target) {
    for (const Point pixel : pixels)
      target.paint(nearestPixel(pixel), Ink::On);
  });
}

void Plot::addCurve(std::span<const Point> samples, std::vector<Point> outline) {
  picture.draw({PlotShape::Form::Curve, std::move(outline), series},
               [&](Graphic &target) { drawPolyline(target, samples); });
}

void Plot::drawCurve(const Path &path, Steps steps, bool isRough) {
  const Path inPixels = [&](double parameter) {
    const std::optional<Point> place = path(parameter);
    return place ? std::optional(viewport.toPixels(*place)) : std::nullopt;
  };
  for (Stretch &stretch : traceCurve(inPixels, steps, viewport.last)) {
    if (machine.modes.systemFlags[flag::PointsApart])
      addDots(stretch.samples);
    else
      addCurve(stretch.samples, isRough ? stretch.samples : std::move(stretch.outline));
  }
}

void Plot::drawLines(std::span<const Point> points) {
  const std::vector<Point> pixels = toPixels(points);
  addCurve(pixels, pixels);
}

void Plot::drawDots(std::span<const Point> points) { addDots(toPixels(points)); }

void Plot::drawBar(Interval across, double height) {
  const std::vector<Point> corners =
      toPixels(std::array{Point{across.from, 0}, Point{across.to, height}});
  if (corners.size() != 2 || height == 0)
    return;
  picture.draw({PlotShape::Form::Bar, corners, series}, [&](Graphic &target) {
    const Pixel foot = nearestPixel(corners[0]);
    const Pixel top = nearestPixel(corners[1]);
    // A blank column parts it from the next.
    const int64_t left = std::min(foot.x, top.x);
    const int64_t right = std::min(std::max({foot.x, top.x, left + 2}) - 1, target.width());
    for (int64_t x = std::max<int64_t>(left, 0); x < right; ++x)
      drawLine(target, {x, foot.y}, {x, top.y}, Ink::On);
  });
}

void Plot::drawZeros(const std::function<double(Point)> &function) {
  const auto field = [&](Point pixels) { return function(viewport.toUser(pixels)); };
  for (const auto &[from, to] : traceZeros(field, viewport.last))
    addCurve(std::array{from, to}, {from, to});
}

} // namespace rpl
