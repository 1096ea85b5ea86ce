// A picture as a vector drawing. A plot gets a frame with round ticks, titles and a legend.
#include "rpl/Graphics/Formats.h"
#include "rpl/Graphics/Raster.h"
#include "rpl/Number/Utf8.h"
#include "rpl/Object/String.h"

#include <array>
#include <charconv>
#include <cmath>

namespace rpl {
namespace {

constexpr double FontSize = 13;
/// About that of an average character.
constexpr double CharacterWidth = 0.58 * FontSize;
constexpr double LineHeight = 20;

std::string formatted(double number, std::chars_format format, int decimals) {
  std::array<char, 64> text{};
  std::string digits(text.data(),
                     std::to_chars(text.begin(), text.end(), number, format, decimals).ptr);
  return digits;
}

std::string coordinate(double number) {
  std::string digits = formatted(number + 0.0, std::chars_format::fixed, 2);
  digits.erase(digits.find_last_not_of('0') + 1);
  return digits.ends_with('.') ? digits.substr(0, digits.size() - 1) : digits;
}

std::string attribute(std::string_view name, double number) {
  return " " + std::string(name) + "=\"" + coordinate(number) + "\"";
}

/// The user's text as character data. What XML cannot hold at all becomes a blank.
std::string escaped(const std::string &text) {
  const String characters(text);
  std::string data;
  for (size_t index = 0; index < characters.size(); ++index) {
    const char32_t character = characters[index];
    if (character == '<' || character == '>' || character == '&' || character == '"')
      data += "&#" + std::to_string(character) + ";";
    else if (character < ' ' || isSurrogate(character) || (character | 1) == 0xFFFF)
      data += ' ';
    else
      appendUtf8(data, character);
  }
  return data;
}

double widthOfText(const std::string &text) {
  return CharacterWidth * static_cast<double>(String(text).size());
}

/// These differ in lightness too, for print and for colour-blind readers.
const char *colourOf(size_t series) {
  constexpr std::array Colours = {"#1965b0", "#d9480f", "#2b8a3e", "#862e9c", "#b08900", "#0b7285"};
  return series == 0 ? "#000" : Colours[(series - 1) % Colours.size()];
}

struct Tick {
  /// From 0 at the low end to 1 at the high one.
  double share;
  std::string label;
};

/// At multiples of 1, 2 or 5 times a power of ten.
std::vector<Tick> ticksBetween(double low, double high, double mostTicks) {
  const double least = std::abs(high - low) / std::max(mostTicks, 2.0);
  int power = static_cast<int>(std::floor(std::log10(least)));
  const double unit = std::pow(10.0, power);
  const double multiple = least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10;
  const double step = multiple * unit;
  power += multiple == 10 ? 1 : 0;
  const int leading =
      static_cast<int>(std::floor(std::log10(std::max(std::abs(low), std::abs(high)))));
  const bool isPlain = leading < 7 && leading > -5;

  std::vector<Tick> ticks;
  const double first = std::ceil(std::min(low, high) / step - 1e-9);
  for (int index = 0; index <= mostTicks + 2; ++index) {
    const double value = (first + index) * step;
    const double share = (value - low) / (high - low);
    if (!(share > -1e-9 && share < 1 + 1e-9))
      continue;
    const std::string digits =
        isPlain ? formatted(std::abs(value), std::chars_format::fixed, std::max(0, -power))
                : formatted(std::abs(value), std::chars_format::general,
                            std::clamp(leading - power + 1, 1, 17));
    ticks.push_back({share, (value < 0 ? "−" : "") + digits});
  }
  return ticks;
}

class SvgWriter {
public:
  explicit SvgWriter(const Picture &picture)
      : pixels(picture.pixels), figure(picture.figure()), showsShapes(picture.showsFigure()),
        last(centerOf({pixels.width() - 1, pixels.height() - 1})),
        scale(std::min(720 / last.x, 560 / last.y)), area{last.x * scale, last.y * scale} {}

  std::string write() && {
    const std::optional<Scales> &scales = figure.scales;
    // Half of each outer pixel lies beyond the area.
    origin = {scale / 2, scale / 2};
    Point margin = origin;
    if (scales) {
      xTicks = ticksBetween(scales->window.low.x, scales->window.high.x, area.x / 52);
      if (const double widest = widestLabel(xTicks); widest > 40)
        xTicks = ticksBetween(scales->window.low.x, scales->window.high.x, area.x / (widest + 20));
      yTicks = ticksBetween(scales->window.low.y, scales->window.high.y, area.y / 36);
      origin = {std::ceil(widestLabel(yTicks)) + 42, 16};
      margin = {std::max(18.0, std::ceil(widestLabel(xTicks) / 2) + 4), 52};
      writeLegend();
      writeScales(*scales);
    }
    writePixels();
    if (showsShapes)
      writeShapes();
    const Point size{origin.x + area.x + margin.x, origin.y + area.y + margin.y};
    return R"(<svg xmlns="http://www.w3.org/2000/svg")" + attribute("width", size.x) +
           attribute("height", size.y) + " viewBox=\"0 0 " + coordinate(size.x) + " " +
           coordinate(size.y) + R"(" font-family="sans-serif")" + attribute("font-size", FontSize) +
           ">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + body + "</svg>\n";
  }

private:
  static double widestLabel(std::span<const Tick> ticks) {
    double widest = 0;
    for (const Tick &tick : ticks)
      widest = std::max(widest, widthOfText(tick.label));
    return widest;
  }

  static std::string pair(Point place) { return coordinate(place.x) + " " + coordinate(place.y); }
  [[nodiscard]] Point onPage(Point pixel) const {
    return {origin.x + pixel.x * scale, origin.y + pixel.y * scale};
  }

  void writePath(const std::string &data, const std::string &style) {
    if (!data.empty())
      body += "<path " + style + " d=\"" + data + "\"/>\n";
  }
  static std::string stroke(std::string_view colour, double width) {
    return R"(fill="none" stroke=")" + std::string(colour) + "\"" +
           attribute("stroke-width", width);
  }
  void writeText(Point place, std::string_view anchor, const std::string &text,
                 const std::string &style = {}) {
    body += "<text" + attribute("x", place.x) + attribute("y", place.y) + " text-anchor=\"" +
            std::string(anchor) + "\"" + style + ">" + escaped(text) + "</text>\n";
  }

  /// Above the frame, which it moves down.
  void writeLegend() {
    constexpr double SampleLength = 22;
    double left = 0;
    for (size_t index = 0; showsShapes && index < figure.series.size(); ++index) {
      const std::string &title = figure.series[index];
      if (title.empty())
        continue;
      const double width = SampleLength + 24 + widthOfText(title);
      if (left == 0 || left + width > area.x) {
        left = 0;
        origin.y += LineHeight;
      }
      const Point start{origin.x + left, origin.y - 17};
      writePath("M" + pair(start) + "h" + coordinate(SampleLength), stroke(colourOf(index + 1), 2));
      writeText({start.x + SampleLength + 6, start.y + 4.5}, "start", title);
      left += width;
    }
  }

  void writeScales(const Scales &scales) {
    constexpr double TickLength = 5;
    const double bottom = origin.y + area.y;
    std::string grid;
    std::string frame = "M" + pair(origin) + "h" + coordinate(area.x) + "v" + coordinate(area.y) +
                        "h" + coordinate(-area.x) + "z";
    for (const Tick &tick : xTicks) {
      const Point foot{origin.x + tick.share * area.x, bottom};
      grid += "M" + pair(foot) + "v" + coordinate(-area.y);
      frame += "M" + pair(foot) + "v" + coordinate(TickLength);
      writeText({foot.x, bottom + LineHeight}, "middle", tick.label);
    }
    for (const Tick &tick : yTicks) {
      const Point foot{origin.x, bottom - tick.share * area.y};
      grid += "M" + pair(foot) + "h" + coordinate(area.x);
      frame += "M" + pair(foot) + "h" + coordinate(-TickLength);
      writeText({origin.x - TickLength - 4, foot.y + 4.5}, "end", tick.label);
    }
    writePath(grid, stroke("#e4e4e4", 1));
    writePath(frame, stroke("#333", 1));
    writeText({origin.x + area.x / 2, bottom + 2 * LineHeight + 2}, "middle", scales.xTitle);
    writeText({-origin.y - area.y / 2, LineHeight}, "middle", scales.yTitle,
              " transform=\"rotate(-90)\"");
  }

  [[nodiscard]] bool isExplained(Pixel pixel) const {
    return showsShapes && figure.explained.isOn(pixel);
  }

  /// Whether an unexplained pixel lies that way, beyond no more than the width of an axis.
  [[nodiscard]] bool leadsToArea(Pixel pixel, Pixel step) const {
    for (int count = 0; count < 3 && isExplained(pixel); ++count)
      pixel = {pixel.x + step.x, pixel.y + step.y};
    return pixels.isOn(pixel) && !isExplained(pixel);
  }

  /// An axis that crosses a filled area must leave no blank stripe in it.
  [[nodiscard]] bool isShown(Pixel pixel) const {
    const auto isWithin = [&](Pixel step) {
      return leadsToArea(pixel, step) && leadsToArea(pixel, {-step.x, -step.y});
    };
    return pixels.isOn(pixel) && (isWithin({1, 0}) || isWithin({0, 1}) || isWithin({1, 1}));
  }

  /// Those that no shape stands for, a rectangle for each run in a row.
  void writePixels() {
    std::string runs;
    for (int64_t y = 0; y < pixels.height(); ++y)
      for (int64_t x = 0; x < pixels.width(); ++x) {
        const int64_t start = x;
        while (isShown({x, y}))
          ++x;
        if (const std::string length = std::to_string(x - start); x != start)
          runs.append("M" + std::to_string(start) + " " + std::to_string(y))
              .append("h" + length)
              .append("v1h-" + length + "z");
      }
    writePath(runs, R"(shape-rendering="crispEdges" fill="#222" transform="translate()" +
                        pair(onPage({-0.5, -0.5})) + ") scale(" +
                        formatted(scale, std::chars_format::general, 7) + ")\"");
  }

  [[nodiscard]] std::string dataOf(const PlotShape &shape) const {
    std::string data;
    const std::vector<Point> &points = shape.points;
    if (shape.form == PlotShape::Form::Bar) {
      const auto within = [&](Point corner) {
        return onPage({std::clamp(corner.x, 0.0, last.x), std::clamp(corner.y, 0.0, last.y)});
      };
      const Point first = within(points[0]);
      const Point second = within(points[1]);
      return first.x == second.x ? ""
                                 : "M" + pair(first) + "H" + coordinate(second.x) + "V" +
                                       coordinate(second.y) + "H" + coordinate(first.x) + "z";
    }
    // A point that is meant to lie on the frame may miss it by a rounding error.
    constexpr double Slack = 1e-6;
    const bool areApart = shape.form == PlotShape::Form::Dots || points.size() == 1;
    std::optional<Point> pen;
    for (size_t index = areApart ? 0 : 1; index < points.size(); ++index)
      if (const auto part = clipped({points[areApart ? index : index - 1], points[index]},
                                    {-Slack, -Slack}, {last.x + Slack, last.y + Slack})) {
        data += (pen == part->from ? "" : "M" + pair(onPage(part->from))) + "L" +
                pair(onPage(part->to));
        pen = part->to;
      }
    return data;
  }

  static std::string styleOf(const PlotShape &shape) {
    const std::string colour = colourOf(shape.series);
    if (shape.form == PlotShape::Form::Bar)
      return "fill=\"" + colour + R"(" fill-opacity="0.45" stroke=")" + colour + "\"";
    if (shape.form == PlotShape::Form::Axis)
      return stroke("#777", 1);
    return stroke(colour, shape.form == PlotShape::Form::Dots ? 6 : 1.75) +
           R"( stroke-linecap="round" stroke-linejoin="round")";
  }

  /// The axes lie under the rest, and neighbours of one style share a path.
  void writeShapes() {
    for (const bool wantsAxes : {true, false}) {
      std::string style;
      std::string data;
      for (const PlotShape &shape : figure.shapes) {
        if ((shape.form == PlotShape::Form::Axis) != wantsAxes)
          continue;
        if (std::string next = styleOf(shape); next != style)
          writePath(std::exchange(data, {}), std::exchange(style, std::move(next)));
        data += dataOf(shape);
      }
      writePath(data, style);
    }
  }

  const Graphic &pixels;
  const Figure &figure;
  bool showsShapes;
  Point last;
  /// From pixels to the page's units.
  double scale;
  /// The size and the upper left corner of the space between the centres of the outer pixels.
  Point area;
  Point origin;
  std::vector<Tick> xTicks;
  std::vector<Tick> yTicks;
  std::string body;
};

} // namespace

std::string toSvg(const Picture &picture) { return SvgWriter(picture).write(); }

} // namespace rpl
