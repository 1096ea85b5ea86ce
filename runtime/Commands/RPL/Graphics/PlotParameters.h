// The variables PPAR and VPAR, which say what is plotted and how.
#pragma once

#include "Places.h"

namespace rpl {

enum class PlotType : uint8_t {
  Function,
  Polar,
  Parametric,
  Conic,
  Truth,
  Differential,
  Scatter,
  Bars,
  Histogram,
  Wireframe,
  Fast3D,
  ParametricSurface,
  SlopeField,
  Contours,
  Slices,
  GridMap,
};

/// The commands that choose them, in that order.
constexpr std::array<char[12], 16> PlotTypeNames = {
    "FUNCTION",   "POLAR",    "PARAMETRIC", "CONIC",     "TRUTH",  "DIFFEQ",
    "SCATTER",    "BAR",      "HISTOGRAM",  "WIREFRAME", "FAST3D", "PARSURFACE",
    "SLOPEFIELD", "PCONTOUR", "YSLICE",     "GRIDMAP"};

/// A name, or a list of it and up to two more objects, which as a rule are a range.
struct PlotVariable {
  Symbol *name = nullptr;
  Values further;

  static std::optional<PlotVariable> of(const Value &object);
  [[nodiscard]] Value toValue() const;
};

/// A point, or a list of that, the ticks and two labels, each of which may be left out.
struct PlotAxes {
  Value origin;
  /// A distance or a list of two. A binary integer counts pixels.
  Value ticks;
  Values labels;

  /// Replaces the parts that the object has. False if it is none of the above.
  bool update(const Value &object);
  [[nodiscard]] Value toValue() const;
};

/// { low high independent resolution axes type dependent }
struct PlotParameters {
  /// Gives the defaults where there is no PPAR, and raises "Invalid PPAR" where it is damaged.
  explicit PlotParameters(Machine &machine);
  void store(Machine &machine) const;

  void setWindow(const Arithmetic &arithmetic, const Window &window);

  Value low;
  Value high;
  PlotVariable independent;
  /// A distance, or a binary integer that counts pixels. Zero for the type's default.
  Value resolution = Value::integer(0);
  PlotAxes axes;
  PlotType type = PlotType::Function;
  PlotVariable dependent;
};

/// The items of VPAR.
enum class Volume : uint8_t {
  XLeft,
  XRight,
  YNear,
  YFar,
  ZLow,
  ZHigh,
  InputXLeft,
  InputXRight,
  InputYNear,
  InputYFar,
  EyeX,
  EyeY,
  EyeZ,
  XCount,
  YCount,
};

class VolumeParameters {
public:
  explicit VolumeParameters(Machine &machine);
  double operator[](Volume item) const { return toReal(items[static_cast<size_t>(item)]); }
  /// Stores them in VPAR, from `first` on.
  void store(Machine &machine, Volume first, std::initializer_list<Value> numbers);

private:
  List items;
};

} // namespace rpl
