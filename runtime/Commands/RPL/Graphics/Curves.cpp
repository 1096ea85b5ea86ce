// The plots of EQ in a plane.
#include "Numeric.h"
#include "Plot.h"
#include "rpl/Algebra/InitialValues.h"
#include "rpl/Number/Trigonometry.h"
#include "rpl/Object/Array.h"

#include <charconv>
#include <cmath>

namespace rpl {
namespace {

/// Both sides of an equation are plotted, unless the left one is only the dependent variable.
Values functionsOf(const Plot &plot) {
  Values functions;
  for (const Value &formula : plot.equations()) {
    if (!isEquation(formula)) {
      functions.push_back(formula);
      continue;
    }
    const Value &left = operandOf(formula, 0);
    const bool namesResult =
        left.is(Kind::Name) && (plot.parameters.type != PlotType::Function ||
                                left.asName().name == plot.parameters.dependent.name->name);
    if (!namesResult)
      functions.push_back(left);
    functions.push_back(operandOf(formula, 1));
  }
  return functions;
}

double wholeTurn(const Plot &plot) {
  return convertAngle(360, AngleMode::Degrees, plot.machine.modes.angle);
}

Interval parameterRange(Plot &plot) {
  const bool isPolar = plot.parameters.type == PlotType::Polar;
  return plot.rangeOf(plot.parameters.independent,
                      isPolar ? Interval{0, wholeTurn(plot)} : plot.xRange());
}

Path pathOfFormula(Plot &plot, const Value &formula) {
  return [&](double parameter) -> std::optional<Point> {
    plot.setX(parameter);
    if (plot.parameters.type == PlotType::Parametric)
      return plot.point(formula);
    const double value = plot.real(formula);
    if (plot.parameters.type == PlotType::Function)
      return Point{parameter, value};
    const AngleMode mode = plot.machine.modes.angle;
    return Point{value * cosine(parameter, mode), value * sine(parameter, mode)};
  };
}

/// As on a calculator, it has the origin too.
Window windowAroundSamples(Plot &plot, int sampleCount) {
  const Interval range = parameterRange(plot);
  Extent extent;
  for (const Value &formula : functionsOf(plot)) {
    const Path path = pathOfFormula(plot, formula);
    for (int index = 0; index < sampleCount; ++index)
      if (const std::optional<Point> place = path(range.at(index / (sampleCount - 1.0))))
        extent.include(*place);
  }
  const Window sampled = extent.window();
  extent.include({plot.parameters.type == PlotType::Function ? sampled.low.x : 0, 0});
  return extent.aboveMenu();
}

/// The component of a solution that an axis shows, where 0 is the independent variable.
size_t componentOn(const Plot &plot, size_t axis, size_t componentCount) {
  const Values &labels = plot.parameters.axes.labels;
  const std::string label = labels.empty() ? "" : labels[axis].as<String>().toUtf8();
  size_t component = axis;
  std::from_chars(label.data(), label.data() + label.size(), component);
  if (component > componentCount)
    fail(ErrorCode::InvalidPlotParameters, "the solution has no component " + label);
  return component;
}

} // namespace

void drawFunctions(Plot &plot) {
  const Values functions = functionsOf(plot);
  const Steps steps = stepsOver(parameterRange(plot), plot.stepOr(plot.viewport.pixelSize().x));
  plot.setScales();
  for (const Value &function : functions) {
    plot.beginSeries(function);
    plot.drawCurve(pathOfFormula(plot, function), steps);
  }
}

Window windowForFunctions(Plot &plot) {
  constexpr int CalculatorSamples = 40;
  const Window fitted = windowAroundSamples(plot, CalculatorSamples);
  return {{plot.xRange().from, fitted.low.y}, {plot.xRange().to, fitted.high.y}};
}

void drawPaths(Plot &plot) {
  const Values formulas = functionsOf(plot);
  const Interval range = parameterRange(plot);
  const double usual = plot.parameters.type == PlotType::Polar
                           ? wholeTurn(plot) / 180
                           : std::abs(range.to - range.from) / plot.viewport.last.x;
  const double step = plot.stepOr(usual);
  const Steps steps = stepsOver(range, step == 0 ? 1 : step);
  plot.setScales("X", "Y");
  for (const Value &formula : formulas) {
    plot.beginSeries(formula);
    // A long step is the way to draw a polygon.
    plot.drawCurve(pathOfFormula(plot, formula), steps, /*isRough=*/step > usual);
  }
}

Window windowForPaths(Plot &plot) { return windowAroundSamples(plot, 721); }

void drawConics(Plot &plot) {
  const Values equations = plot.equations();
  const Interval across = plot.rangeOf(plot.parameters.independent, {-HUGE_VAL, HUGE_VAL});
  plot.setScales();
  for (const Value &equation : equations) {
    plot.beginSeries(equation);
    plot.drawZeros(
        [&](Point at) { return across.contains(at.x) ? plot.realAt(equation, at) : NotReal; });
  }
}

void drawTruth(Plot &plot) {
  const Values tests = plot.equations();
  const Interval across = plot.rangeOf(plot.parameters.independent, {-HUGE_VAL, HUGE_VAL});
  const Interval upwards = plot.rangeOf(plot.parameters.dependent, {-HUGE_VAL, HUGE_VAL});
  const double pixelWidth = std::abs(plot.viewport.pixelSize().x);
  const int64_t stride =
      std::max<int64_t>(nearestPixel({plot.stepOr(pixelWidth) / pixelWidth, 0}).x, 1);
  const Pixel last = nearestPixel(plot.viewport.last);
  plot.setScales();
  for (const Value &test : tests)
    for (int64_t row = 0; row <= last.y; row += stride)
      for (int64_t column = 0; column <= last.x; column += stride) {
        const Point at = plot.viewport.toUser(centerOf({column, row}));
        if (across.contains(at.x) && upwards.contains(at.y) && std::abs(plot.realAt(test, at)) > 0)
          plot.picture.pixels.paint({column, row}, Ink::On);
      }
}

// The dependent variable is { name initial-value tolerance }.
void drawSolution(Plot &plot) {
  constexpr double UsualTolerance = 1e-4;
  Machine &machine = plot.machine;
  const PlotVariable &time = plot.parameters.independent;
  const PlotVariable &unknown = plot.parameters.dependent;
  List definition{Value::name(*time.name), Value::name(*unknown.name)};
  definition.append(plot.equations());
  const Interval range = plot.rangeOf(time, {0, plot.xRange().to});
  const double tolerance =
      unknown.further.size() == 2 ? plot.real(unknown.further[1]) : UsualTolerance;
  plot.setX(range.from);
  plot.set(*unknown.name, unknown.further.empty() ? Value::integer(0) : unknown.further[0]);

  InitialValueProblem problem(machine, definition, /*needsDerivatives=*/definition.size() > 3);
  const size_t count = problem.state.y.size();
  const std::array components = {componentOn(plot, 0, count), componentOn(plot, 1, count)};
  const auto titleOf = [&](size_t component) {
    if (component == 0)
      return time.name->name;
    return unknown.name->name + (count == 1 ? "" : "(" + std::to_string(component) + ")");
  };
  const auto placeOf = [&](const OdeState &state) {
    const auto valueOn = [&](size_t axis) {
      return components[axis] == 0 ? state.t : state.y[components[axis] - 1];
    };
    return Point{valueOn(0), valueOn(1)};
  };

  const double length = std::abs(range.to - range.from);
  const Steps steps =
      stepsOver(range, length == 0 ? 1 : plot.stepOr(length / plot.viewport.last.x / 4));
  OdeSolver solver = problem.solver(tolerance);
  std::vector<Point> points = {placeOf(problem.state)};
  // Where the solution ends, as at a pole, so does the curve.
  for (int step = 1; step < steps.count + 1 - 1e-9; ++step) {
    if (!solver.advanceTo(problem.state, range.at(std::min(step / steps.count, 1.0))))
      break;
    points.push_back(placeOf(problem.state));
  }
  plot.setScales(titleOf(components[0]), titleOf(components[1]));
  plot.beginSeries({});
  plot.drawLines(points);
}

} // namespace rpl
