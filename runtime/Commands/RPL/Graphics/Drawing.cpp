// Pixels, lines and arcs in PICT, and its size and coordinates.
#include "Families.h"
#include "PlotParameters.h"
#include "rpl/Graphics/Raster.h"
#include "rpl/Number/Trigonometry.h"

#include <cmath>
#include <numbers>

namespace rpl {
namespace {

// An overload for pixel counts alone lets compiled code keep its variables in registers.
using PixelCounts = Arg<Kind::List>;

template <PixelAction Action, typename Context, typename Where>
auto touching(Context &context, Where place) {
  [[maybe_unused]] const bool wasOn = context.screen().touchPixel(Action, pixelOf(context, place));
  if constexpr (Action == PixelAction::Test)
    return wasOn;
}

template <PixelAction Action>
CommandBuilder addPixelCommand(CommandBuilder command, Primitive primitive) {
  return command.on(touching<Action, Environment, PixelCounts>)
      .on(touching<Action, Machine, Place>)
      .primitive(primitive);
}

using Joining = void (*)(Picture &, Pixel, Pixel);

CommandBuilder addJoiningCommand(CommandBuilder command, Joining join) {
  const auto run = [join](Environment &environment, const Value &first, const Value &second) {
    const Pixel from = pixelOf(environment, first);
    join(environment.screen().picture, from, pixelOf(environment, second));
  };
  return command
      .on([run](Environment &environment, PixelCounts a, PixelCounts b) { run(environment, a, b); })
      .on([run](Machine &machine, Place a, Place b) { run(machine, a, b); });
}

void drawThrough(Picture &picture, std::span<const Pixel> corners) {
  PlotShape shape;
  std::ranges::transform(corners, std::back_inserter(shape.points), centerOf);
  picture.draw(std::move(shape), [&](Graphic &target) {
    for (size_t index = 1; index < corners.size(); ++index)
      drawLine(target, corners[index - 1], corners[index], Ink::On);
  });
}

void drawArcAround(Machine &machine, Place center, Arg<kinds::RealNumber | Kind::Binary> radius,
                   double from, double to) {
  constexpr double Turn = 2 * std::numbers::pi;
  Picture &picture = machine.screen().picture;
  const double pixels =
      radius->is(Kind::Binary)
          ? static_cast<double>(radius->asBinary())
          : std::abs(toReal(radius) /
                     Viewport(currentWindow(machine), picture.pixels).pixelSize().x);
  const double start = convertAngle(from, machine.modes.angle, AngleMode::Radians);
  const double sweep = convertAngle(to - from, machine.modes.angle, AngleMode::Radians);
  if (!(pixels <= Arc::MaxRadius) || !std::isfinite(start + sweep))
    fail(ErrorCode::BadArgumentValue,
         "the radius is at most a million pixels, and angles are finite");
  // With twelve digits, 2π may fall just short of a turn.
  const bool isCircle = std::abs(sweep) > Turn - 1e-9;
  const Arc arc{pixelOf(machine, center), std::llround(pixels), start,
                isCircle    ? Turn
                : sweep < 0 ? sweep + Turn
                            : sweep};
  constexpr int Chords = 120;
  PlotShape shape;
  for (int index = 0; index <= Chords; ++index)
    shape.points.push_back(arc.at(arc.start + arc.sweep * index / Chords));
  picture.draw(std::move(shape), [&](Graphic &target) { drawArc(target, arc); });
}

/// Keeps the size of a pixel.
void resizeToWindow(Machine &machine, Arg<kinds::Complex> low, Arg<kinds::Complex> high) {
  Picture &picture = machine.screen().picture;
  PlotParameters parameters(machine);
  const Point step = Viewport(currentWindow(machine), picture.pixels).pixelSize();
  const std::optional<Window> window = Window::between(low, high);
  if (!window)
    fail(ErrorCode::BadArgumentValue, "the corners must differ each way");
  const Pixel last = nearestPixel({std::abs((window->high.x - window->low.x) / step.x),
                                   std::abs((window->high.y - window->low.y) / step.y)});
  picture.reset(last.x + 1, last.y + 1);
  parameters.low = low;
  parameters.high = high;
  parameters.store(machine);
}

void addCoordinateCommands(CommandTable &table) {
  table.add("PDIM", "#width #height ->", "Makes PICT blank, of that size or between two corners.")
      .on([](Environment &environment, Arg<Kind::Binary> width, Arg<Kind::Binary> height) {
        environment.screen().picture.reset(width->asBinary(), height->asBinary());
      })
      .on(resizeToWindow)
      .example("#200d #100d PDIM PICT SIZE ==> # C8h ;; # 64h");
  table.add("C→PX", "(x,y) -> { #column #row }", "Gives the pixel of PICT at a point.")
      .on([](Machine &machine, Arg<kinds::Complex> point) {
        const Pixel pixel = pixelOf(machine, point);
        return List{Value::binary(std::max<int64_t>(pixel.x, 0)),
                    Value::binary(std::max<int64_t>(pixel.y, 0))};
      })
      .example("(0,0) C→PX ==> { # 41h # 20h }");
  table.add("PX→C", "{ #column #row } -> (x,y)", "Gives the point at a pixel of PICT.")
      .on([](Machine &machine, PixelCounts place) -> Result<Kind::Complex> {
        const Viewport viewport(currentWindow(machine), machine.screen().picture.pixels);
        return fromPoint(machine.arithmetic, viewport.toUser(centerOf(pixelOf(machine, place))));
      })
      .example("{ #0h #0h } PX→C ==> (-6.5,3.2)");
}

} // namespace

const Window &currentWindow(Environment &environment) {
  if (!environment.screen().adoptWindow(environment.symbols.intern(PlotParametersName).value))
    fail(ErrorCode::InvalidPlotParameters, "it begins with two corners that differ each way");
  return environment.screen().window();
}

Pixel pixelOf(Environment &environment, const Value &place, const Graphic &within) {
  if (place.is(kinds::Complex)) {
    currentWindow(environment);
    return environment.screen().pixelAt(realPart(place), imaginaryPart(place), within);
  }
  const auto &counts = place.as<List>();
  if (counts.size() != 2 || !counts[0].is(Kind::Binary) || !counts[1].is(Kind::Binary))
    fail(ErrorCode::BadArgumentType, "a pixel is { #column #row }");
  return environment.screen().pixelAt(counts[0], counts[1], within);
}

void addDrawingCommands(CommandTable &table) {
  table.beginFamily("Graphics");
  addPixelCommand<PixelAction::TurnOn>(
      table.add("PIXON", "place ->", "Turns on a pixel of PICT, at (x,y) or { #column #row }."),
      Primitive::TurnPixelOn)
      .alias("PIXEL")
      .example("(0,0) PIXON { #65d #32d } PIX? ==> 1");
  addPixelCommand<PixelAction::TurnOff>(table.add("PIXOFF", "place ->", "Turns it off."),
                                        Primitive::TurnPixelOff)
      .example("(1,1) PIXON (1,1) PIXOFF (1,1) PIX? ==> 0");
  addPixelCommand<PixelAction::Test>(table.add("PIX?", "place -> test", "Whether it is on."),
                                     Primitive::TestPixel)
      .example("(1,1) PIXON (1,1) PIX? (2,1) PIX? ==> 1 ;; 0");
  addJoiningCommand(table.add("LINE", "from to ->", "Draws a line in PICT."), [](Picture &picture,
                                                                                 Pixel from,
                                                                                 Pixel to) {
    drawThrough(picture, std::array{from, to});
  }).example("(0,0) (2,2) LINE (1,1) PIX? ==> 1");
  addJoiningCommand(table.add("TLINE", "from to ->", "Toggles the pixels of a line."),
                    [](Picture &picture, Pixel from, Pixel to) {
                      drawLine(picture.pixels, from, to, Ink::Toggle);
                    })
      .example("(1,1) PIXON (0,0) (2,2) TLINE (1,1) PIX? (2,2) PIX? ==> 0 ;; 1");
  addJoiningCommand(table.add("BOX", "corner corner ->", "Draws a rectangle."), [](Picture &picture,
                                                                                   Pixel a,
                                                                                   Pixel b) {
    drawThrough(picture, std::array{a, Pixel{b.x, a.y}, b, Pixel{a.x, b.y}, a});
  }).example("(0,0) (2,2) BOX (2,1) PIX? (1,1) PIX? ==> 1 ;; 0");
  table.add("ARC", "center radius from to ->", "Draws an arc counterclockwise between two angles.")
      .on(drawArcAround)
      .example("DEG (0,0) 2 0 180 ARC (0,2) PIX? (0,-2) PIX? ==> 1 ;; 0");
  table.add("ERASE", "->", "Makes PICT blank.")
      .on([](Environment &environment) { environment.screen().picture.erase(); })
      .example("(0,0) PIXON ERASE (0,0) PIX? ==> 0");
  addCoordinateCommands(table);
}

} // namespace rpl
