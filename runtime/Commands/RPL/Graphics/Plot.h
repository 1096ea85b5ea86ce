// One run of DRAW or AUTO: what the types of plot share.
#pragma once

#include "PlotParameters.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Graphics/Tracing.h"

namespace rpl {

struct Interval {
  double from = 0;
  double to = 0;

  [[nodiscard]] double at(double share) const { return from + share * (to - from); }
  [[nodiscard]] bool contains(double number) const {
    return number >= std::min(from, to) && number <= std::max(from, to);
  }
};

/// The least window around some points.
class Extent {
public:
  /// Passes over a point that is not finite.
  void include(Point point);
  /// Has an area even around a single point. Raises "Invalid EQ" if there is none.
  [[nodiscard]] Window window() const;
  /// With the room that a calculator leaves below it for the menu.
  [[nodiscard]] Window aboveMenu() const;

private:
  std::optional<Window> bounds;
};

/// The plot's variables are locals while it lives.
class Plot {
public:
  explicit Plot(Machine &machine);

  /// The objects in EQ, with the names of programs and formulas resolved.
  [[nodiscard]] Values equations() const;
  /// The range that comes with a variable, or else `usual`.
  Interval rangeOf(const PlotVariable &variable, Interval usual);
  /// What RES says, in the units of x, or else `usual`.
  [[nodiscard]] double stepOr(double usual) const;
  [[nodiscard]] Interval xRange() const { return {viewport.window.low.x, viewport.window.high.x}; }
  [[nodiscard]] Interval yRange() const { return {viewport.window.low.y, viewport.window.high.y}; }

  void setX(double x) { scope.set(*parameters.independent.name, machine.arithmetic.real(x)); }
  void setY(double y) { scope.set(*parameters.dependent.name, machine.arithmetic.real(y)); }
  void set(Symbol &name, Value value) { scope.set(name, std::move(value)); }
  /// NaN where it has no real value. Units are dropped.
  double real(const Value &formula);
  double realAt(const Value &formula, Point at);
  /// Of a complex number or a vector of two.
  std::optional<Point> point(const Value &formula);

  /// Gives what is drawn next a colour of its own, and unless `formula` is undefined, a title.
  void beginSeries(const Value &formula);
  /// Says what the axes of a file show. Labels in PPAR take the place of these titles.
  void setScales(const std::string &xTitle, const std::string &yTitle);
  void setScales() {
    setScales(parameters.independent.name->name, parameters.dependent.name->name);
  }
  /// These three take the user's units. A rough curve only joins the points at the steps.
  void drawCurve(const Path &path, Steps steps, bool isRough = false);
  void drawLines(std::span<const Point> points);
  void drawDots(std::span<const Point> points);
  void drawBar(Interval across, double height);
  void drawZeros(const std::function<double(Point)> &function);

  Machine &machine;
  PlotParameters parameters;
  Picture &picture;
  Viewport viewport;

private:
  [[nodiscard]] std::vector<Point> toPixels(std::span<const Point> points) const;
  void addDots(const std::vector<Point> &pixels);
  void addCurve(std::span<const Point> samples, std::vector<Point> outline);

  LocalScope scope;
  size_t series = 0;
};

/// Raises "Bad argument value" for more than a million.
Steps stepsOver(Interval range, double step);

// Each of these draws the types of its file, or gives the window that AUTO would choose.
// Curves.cpp
void drawFunctions(Plot &plot);
Window windowForFunctions(Plot &plot);
void drawPaths(Plot &plot);
Window windowForPaths(Plot &plot);
void drawConics(Plot &plot);
void drawTruth(Plot &plot);
void drawSolution(Plot &plot);
// Charts.cpp
void drawChart(Plot &plot);
Window windowForChart(Machine &machine, PlotType type);
// Surfaces.cpp
void drawSurface(Plot &plot);

} // namespace rpl
