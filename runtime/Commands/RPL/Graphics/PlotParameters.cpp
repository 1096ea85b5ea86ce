#include "PlotParameters.h"

#include "ArrayArguments.h"

namespace rpl {
namespace {

constexpr KindSet DistanceKinds = kinds::RealNumber | Kind::Binary;

bool areTicks(const Value &object) {
  return object.is(DistanceKinds) || (object.is(Kind::List) && object.as<List>().size() == 2 &&
                                      object.as<List>().itemKinds().within(DistanceKinds));
}

/// Where a variable hides the command, a list holds its name.
std::optional<PlotType> plotTypeOf(const Value &object) {
  const std::string_view name = object.is(Kind::Command) ? object.asCommand().name
                                : object.is(Kind::Name)  ? object.asName().name
                                                         : std::string_view();
  for (size_t index = 0; index < PlotTypeNames.size(); ++index)
    if (name == PlotTypeNames[index])
      return static_cast<PlotType>(index);
  return std::nullopt;
}

} // namespace

std::optional<PlotVariable> PlotVariable::of(const Value &object) {
  const List items = listOrSingleton(object);
  if (items.empty() || items.size() > 3 || !items[0].is(Kind::Name))
    return std::nullopt;
  return PlotVariable{&items[0].asName(), List(items, 1, items.size() - 1).values()};
}

Value PlotVariable::toValue() const {
  List items{Value::name(*name)};
  items.append(further);
  return further.empty() ? items[0] : Value::of(std::move(items));
}

bool PlotAxes::update(const Value &object) {
  Values newLabels;
  for (const Value &item : listOrSingleton(object)) {
    if (item.is(kinds::Complex))
      origin = item;
    else if (item.is(Kind::String))
      newLabels.push_back(item);
    else if (object.is(Kind::List) && areTicks(item))
      ticks = item;
    else
      return false;
  }
  if (!newLabels.empty())
    labels = std::move(newLabels);
  return labels.empty() || labels.size() == 2;
}

Value PlotAxes::toValue() const {
  List items{origin};
  if (ticks.isDefined())
    items.push_back(ticks);
  items.append(labels);
  return items.size() == 1 ? origin : Value::of(std::move(items));
}

PlotParameters::PlotParameters(Machine &machine)
    : independent{&machine.symbols.intern("X"), {}},
      axes{fromPoint(machine.arithmetic, {}), {}, {}}, dependent{&machine.symbols.intern("Y"), {}} {
  const Value &stored = machine.symbols.intern(PlotParametersName).value;
  if (!stored.isDefined()) {
    setWindow(machine.arithmetic, {});
    return;
  }
  const auto require = [](bool holds, const char *what) {
    if (!holds)
      fail(ErrorCode::InvalidPlotParameters, what);
  };
  // The HP-28's has no type and no dependent variable.
  const Values items = stored.is(Kind::List) ? stored.as<List>().values() : Values();
  require(items.size() == 5 || items.size() == 7, "it is a list of seven");
  low = items[0];
  high = items[1];
  require(low.is(kinds::Complex) && high.is(kinds::Complex), "the corners are complex numbers");
  const auto variable = [&](const Value &object) {
    std::optional<PlotVariable> read = PlotVariable::of(object);
    require(read.has_value(), "a variable is a name, or a list that begins with one");
    return read.value_or(PlotVariable());
  };
  independent = variable(items[2]);
  resolution = items[3];
  require(resolution.is(DistanceKinds), "the resolution is a real or a binary integer");
  require(axes.update(items[4]), "the axes are a point, ticks and two labels");
  if (items.size() == 5)
    return;
  const std::optional<PlotType> named = plotTypeOf(items[5]);
  require(named.has_value(), "the sixth item is a type of plot");
  type = named.value_or(type);
  dependent = variable(items[6]);
}

void PlotParameters::store(Machine &machine) const {
  const Command &chooser = machine.commands.get(PlotTypeNames[static_cast<size_t>(type)]);
  machine.store(machine.symbols.intern(PlotParametersName),
                Value::of(List{low, high, independent.toValue(), resolution, axes.toValue(),
                               Value::command(chooser), dependent.toValue()}));
}

void PlotParameters::setWindow(const Arithmetic &arithmetic, const Window &window) {
  const Point scale{std::max(std::abs(window.low.x), std::abs(window.high.x)),
                    std::max(std::abs(window.low.y), std::abs(window.high.y))};
  const auto corner = [&](Point point) {
    return fromPoint(arithmetic, {withoutNoise(point.x, scale.x), withoutNoise(point.y, scale.y)});
  };
  low = corner(window.low);
  high = corner(window.high);
  if (!Window::between(low, high))
    fail(ErrorCode::BadArgumentValue, "the window would have no finite area");
}

VolumeParameters::VolumeParameters(Machine &machine) {
  constexpr std::array Defaults = {-1, 1, -1, 1, -1, 1, -1, 1, -1, 1, 0, -3, 0, 10, 8};
  const Value &stored = machine.symbols.intern("VPAR").value;
  if (!stored.isDefined()) {
    for (const int number : Defaults)
      items.push_back(Value::integer(number));
  } else if (stored.is(Kind::List) && stored.as<List>().size() == Defaults.size() &&
             holdsOnlyReals(stored.as<List>())) {
    items = stored.as<List>();
  } else {
    fail(ErrorCode::InvalidPlotParameters, "VPAR is a list of fifteen reals");
  }
}

void VolumeParameters::store(Machine &machine, Volume first, std::initializer_list<Value> numbers) {
  for (auto index = static_cast<size_t>(first); const Value &number : numbers)
    items.set(index++, number);
  machine.store(machine.symbols.intern("VPAR"), Value::of(items));
}

} // namespace rpl
