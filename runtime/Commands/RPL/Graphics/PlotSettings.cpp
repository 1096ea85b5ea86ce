// The commands that change PPAR and VPAR.
#include "Families.h"
#include "PlotParameters.h"

namespace rpl {
namespace {

/// Makes a command of a function that changes the parameters.
template <typename... Arguments>
auto changing(void (*change)(Machine &, PlotParameters &, Arguments...)) {
  return [change](Machine &machine, Arguments... arguments) {
    PlotParameters parameters(machine);
    change(machine, parameters, arguments...);
    parameters.store(machine);
  };
}

/// Gives the window pixels of `size`, with the middle one at `center`.
void frameAround(Machine &machine, PlotParameters &parameters, std::optional<Point> center,
                 const std::function<Point(Point size)> &resize) {
  const Graphic &pixels = machine.screen().picture.pixels;
  const Viewport viewport(currentWindow(machine), pixels);
  const Point middle = centerOf({pixels.width() / 2, pixels.height() / 2});
  const Point at = center.value_or(viewport.toUser(middle));
  const Point size = resize(viewport.pixelSize());
  parameters.setWindow(machine.arithmetic,
                       {{at.x - middle.x * size.x, at.y - (viewport.last.y - middle.y) * size.y},
                        {at.x + (viewport.last.x - middle.x) * size.x, at.y + middle.y * size.y}});
}

void setCenter(Machine &machine, PlotParameters &parameters, Number center) {
  frameAround(machine, parameters, toPoint(center), std::identity());
}

void setScale(Machine &machine, PlotParameters &parameters, double x, double y) {
  constexpr double PixelsInTick = 10;
  frameAround(machine, parameters, std::nullopt,
              [&](Point /*size*/) { return Point{x / PixelsInTick, y / PixelsInTick}; });
}

template <double Point::*Axis>
void stretch(Machine &machine, PlotParameters &parameters, double factor) {
  frameAround(machine, parameters, std::nullopt, [&](Point size) {
    size.*Axis *= factor;
    return size;
  });
}

template <bool IsVertical>
void setRange(Machine &machine, PlotParameters &parameters, RealNumber from, RealNumber to) {
  if (!std::isnormal(toReal(to) - toReal(from)))
    fail(ErrorCode::BadArgumentValue, "the ends of a range must differ");
  const auto moved = [&](const Value &corner, const Value &end) {
    return IsVertical ? machine.arithmetic.complex(realPart(corner), end)
                      : machine.arithmetic.complex(end, imaginaryPart(corner));
  };
  parameters.low = moved(parameters.low, from);
  parameters.high = moved(parameters.high, to);
}

template <Value PlotParameters::*Corner>
void setCorner(Machine & /*machine*/, PlotParameters &parameters, Arg<kinds::Complex> corner) {
  parameters.*Corner = corner;
}

void addWindowSettings(CommandTable &table) {
  table.add("XRNG", "left right ->", "Sets the window's range of x.", changing(setRange<false>))
      .example("-2 2 XRNG PPAR 1 2 SUB ==> { (-2.,-3.1) (2.,3.2) }");
  table.add("YRNG", "bottom top ->", "Sets its range of y.", changing(setRange<true>))
      .example("0 1 YRNG PPAR 1 2 SUB ==> { (-6.5,0.) (6.5,1.) }");
  table.add("PMIN", "(x,y) ->", "Sets its lower left corner.")
      .on(changing(setCorner<&PlotParameters::low>))
      .example("(0,1) PMIN PPAR 1 GET ==> (0.,1.)");
  table.add("PMAX", "(x,y) ->", "Sets its upper right corner.")
      .on(changing(setCorner<&PlotParameters::high>))
      .example("(4,3) PMAX PPAR 2 GET ==> (4.,3.)");
  table.add("CENTR", "(x,y) ->", "Moves the window's middle there.", changing(setCenter))
      .example("(1,2) CENTR PPAR 1 2 SUB ==> { (-5.5,-1.1) (7.5,5.2) }");
  table.add("SCALE", "x y ->", "Sets the units in ten pixels each way.", changing(setScale))
      .example("2 1 SCALE PPAR 1 2 SUB ==> { (-13.,-3.1) (13.,3.2) }");
  table.add("*W", "factor ->", "Multiplies the window's width.", changing(stretch<&Point::x>))
      .alias("SCALEW")
      .example("0.5 *W PPAR 2 GET ==> (3.25,3.2)");
  table.add("*H", "factor ->", "Multiplies its height.", changing(stretch<&Point::y>))
      .alias("SCALEH")
      .example("10 *H PPAR 2 GET ==> (6.5,32.)");
}

/// A bare name keeps the range, and a bare range the name.
template <PlotVariable PlotParameters::*Which>
void setVariable(Machine & /*machine*/, PlotParameters &parameters,
                 Arg<Kind::Name | Kind::List> given) {
  PlotVariable &variable = parameters.*Which;
  if (given->is(Kind::Name))
    variable.name = &given->asName();
  else if (std::optional<PlotVariable> whole = PlotVariable::of(given))
    variable = std::move(*whole);
  else if (given->as<List>().size() == 2 && given->as<List>().itemKinds().within(kinds::Scalar))
    variable.further = given->as<List>().values();
  else
    fail(ErrorCode::BadArgumentValue, "the list is { name from to }, { name } or { from to }");
}

template <PlotVariable PlotParameters::*Which>
void setBounds(Machine & /*machine*/, PlotParameters &parameters, RealNumber from, RealNumber to) {
  (parameters.*Which).further = {from.value, to.value};
}

template <PlotVariable PlotParameters::*Which>
CommandBuilder addVariableSetting(CommandBuilder command) {
  return command.on(changing(setVariable<Which>)).on(changing(setBounds<Which>));
}

void setResolution(Machine & /*machine*/, PlotParameters &parameters,
                   Arg<kinds::RealNumber | Kind::Binary> step) {
  if (!step->is(Kind::Binary) && !(toReal(step) >= 0))
    fail(ErrorCode::BadArgumentValue, "a step cannot be negative");
  parameters.resolution = step;
}

void setAxes(Machine & /*machine*/, PlotParameters &parameters, Place axes) {
  if (!parameters.axes.update(axes))
    fail(ErrorCode::BadArgumentValue,
         "the list holds a point, ticks and two labels, or some of those");
}

void setTicks(Machine & /*machine*/, PlotParameters &parameters,
              Arg<kinds::RealNumber | Kind::Binary | Kind::List> ticks) {
  if (!parameters.axes.update(Value::of(List{ticks.value})))
    fail(ErrorCode::BadArgumentValue, "the list holds two distances");
}

void addTypeSettings(CommandTable &table) {
  const auto add = [&](PlotType type, std::string_view help, std::string_view example) {
    table.add(PlotTypeNames[static_cast<size_t>(type)], "->", help)
        .on([type](Machine &machine) {
          PlotParameters parameters(machine);
          parameters.type = type;
          parameters.store(machine);
        })
        .example(example);
  };
  using enum PlotType;
  add(Function, "Makes DRAW plot y as a function of x.",
      "FUNCTION 'X/2' STEQ DRAW (4,2) PIX? ==> 1");
  add(Polar, "Makes it plot the radius as a function of the angle.",
      "POLAR 2 STEQ DRAW (0,-2) PIX? ==> 1");
  add(Parametric, "Makes it plot the path of a complex number.",
      "PARAMETRIC '1+X*i' STEQ DRAW (1,3) PIX? ==> 1");
  add(Conic, "Makes it plot where an equation in x and y holds.",
      "CONIC 'X^2+Y^2=9' STEQ DRAW (3,0) PIX? ==> 1");
  add(Truth, "Makes it fill where a test on x and y holds.",
      "TRUTH 'X>Y' STEQ DRAW (2,1) PIX? (1,2) PIX? ==> 1 ;; 0");
  add(Differential, "Makes it plot the solution of y' = EQ.",
      "DIFFEQ 0.5 STEQ DRAW (4,2) PIX? ==> 1");
  add(Scatter, "Makes it plot two columns of ΣDAT as points.",
      "SCATTER [[ 1 2 ] [ 3 1 ]] STOΣ DRAW (3,1) PIX? ==> 1");
  add(Bars, "Makes it plot a column of ΣDAT as bars.",
      "BAR [[ 1 ] [ 3 ]] STOΣ DRAW (0.5,2) PIX? (1.5,2) PIX? ==> 0 ;; 1");
  add(Histogram, "Makes it plot how many of a column's values fall in each interval.",
      "HISTOGRAM [[ 1.2 ] [ 1.3 ]] STOΣ DRAW (1,2) PIX? (1,3) PIX? ==> 1 ;; 0");
  add(Wireframe, "Makes it plot a function of x and y as a net, in perspective.",
      "WIREFRAME 0 STEQ DRAW { #65d #32d } PIX? ==> 1");
  add(Fast3D, "The same.", "FAST3D PPAR 6 GET ==> FAST3D");
  add(ParametricSurface, "The same for a list of three such functions.",
      "PARSURFACE { X Y 0 } STEQ DRAW { #65d #32d } PIX? ==> 1");
  add(SlopeField, "Makes it plot short lines whose slopes are a function of x and y.",
      "SLOPEFIELD 1 NUMX 1 NUMY 0 STEQ DRAW { #70d #32d } PIX? ==> 1");
  add(Contours, "Makes it plot the contour lines of a function of x and y.",
      "PCONTOUR 1 NUMX 'X' STEQ DRAW { #65d #5d } PIX? ==> 1");
  add(Slices, "Makes it plot such a function against x, for several values of y.",
      "YSLICE 'X*Y' STEQ DRAW { #0d #0d } PIX? ==> 1");
  add(GridMap, "Makes it plot what a complex function makes of a grid.",
      "GRIDMAP 'X+i*Y' STEQ DRAW { #0d #5d } PIX? ==> 1");
}

void addVolumeSettings(CommandTable &table) {
  const auto range = [](Volume first) {
    return [first](Machine &machine, RealNumber from, RealNumber to) {
      VolumeParameters(machine).store(machine, first, {from.value, to.value});
    };
  };
  const auto count = [](Volume which) {
    return [which](Machine &machine, int64_t number) {
      if (number < 1)
        fail(ErrorCode::BadArgumentValue, "the count is at least 1");
      VolumeParameters(machine).store(machine, which, {Value::integer(number)});
    };
  };
  table.add("XVOL", "left right ->", "Sets the range of x for a function of x and y, in VPAR.")
      .on(range(Volume::XLeft))
      .example("0 5 XVOL VPAR 1 2 SUB ==> { 0 5 }");
  table.add("YVOL", "near far ->", "Sets that of y.", range(Volume::YNear))
      .example("0 5 YVOL VPAR 3 4 SUB ==> { 0 5 }");
  table.add("ZVOL", "low high ->", "Sets that of its values.", range(Volume::ZLow))
      .example("0 5 ZVOL VPAR 5 6 SUB ==> { 0 5 }");
  table.add("XXRNG", "from to ->", "Sets the range of x for PARSURFACE and GRIDMAP.")
      .on(range(Volume::InputXLeft))
      .example("0 5 XXRNG VPAR 7 8 SUB ==> { 0 5 }");
  table.add("YYRNG", "from to ->", "Sets that of y.", range(Volume::InputYNear))
      .example("0 5 YYRNG VPAR 9 10 SUB ==> { 0 5 }");
  table.add("EYEPT", "x y z ->", "Sets the point from which a surface is seen.")
      .on([](Machine &machine, RealNumber x, RealNumber y, RealNumber z) {
        VolumeParameters(machine).store(machine, Volume::EyeX, {x.value, y.value, z.value});
      })
      .example("2 -5 3 EYEPT VPAR 11 13 SUB ==> { 2 -5 3 }");
  table.add("NUMX", "n ->", "Sets how many values of x are taken.", count(Volume::XCount))
      .example("20 NUMX VPAR 14 GET ==> 20");
  table.add("NUMY", "n ->", "The same for y.", count(Volume::YCount))
      .example("20 NUMY VPAR 15 GET ==> 20");
}

} // namespace

void addPlotSettingCommands(CommandTable &table) {
  table.beginFamily("Plots");
  addWindowSettings(table);
  addVariableSetting<&PlotParameters::independent>(
      table.add("INDEP", "'name' ->", "Sets the independent variable, or { name from to }."))
      .example("{ T 0 5 } INDEP PPAR 3 GET ==> { T 0 5 }");
  addVariableSetting<&PlotParameters::dependent>(
      table.add("DEPND", "'name' ->", "The same for the dependent variable."))
      .example("'V' DEPND PPAR 7 GET ==> 'V'");
  table
      .add("RES", "step ->", "Sets the step between points, in units or #pixels; 0 is the default.")
      .on(changing(setResolution))
      .example("0.5 RES PPAR 4 GET ==> 0.5");
  table.add("AXES", "axes ->", "Sets where the axes cross, or { (x,y) ticks \"x\" \"y\" }.")
      .on(changing(setAxes))
      .example("{ \"t\" \"v\" } AXES PPAR 5 GET ==> { (0.,0.) \"t\" \"v\" }");
  table.add("ATICK", "distance ->", "Sets the distance between ticks, or a list of two.")
      .on(changing(setTicks))
      .example("2 ATICK PPAR 5 GET ==> { (0.,0.) 2 }");
  addTypeSettings(table);
  addVolumeSettings(table);
}

} // namespace rpl
