// Commands that make a vector of its coordinates and take it apart, in the coordinate system that
// the flags choose.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"
#include "rpl/Object/Angle.h"
#include "rpl/Object/Coordinates.h"

namespace rpl {
namespace {

std::vector<Value> fromCoordinates(const Environment &environment, std::vector<Value> coordinates) {
  if (!environment.modes.isPolar())
    return coordinates;
  const AngleSystem system = systemOf(environment.modes.angle);
  coordinates[1] = Value::of(Angle{coordinates[1], system});
  if (coordinates.size() == 3 && environment.modes.isSpherical())
    coordinates[2] = Value::of(Angle{coordinates[2], system});
  return toRectangular(environment.arithmetic, std::move(coordinates));
}

std::vector<Value> toCoordinates(const Environment &environment, std::vector<Value> elements) {
  if (!environment.modes.isPolar())
    return elements;
  return toPolar(environment.arithmetic, std::move(elements), environment.modes.angle,
                 environment.modes.isSpherical());
}

Array makePlaneVector(Environment &environment, RealNumber x, RealNumber y) {
  if (!environment.modes.isPolar())
    return makeVector(std::array{x.value, y.value});
  return makeVector(fromCoordinates(environment, {x.value, y.value}));
}

Result<kinds::Array | Kind::Complex> makePair(Environment &environment, RealNumber x,
                                              RealNumber y) {
  if (!environment.modes.systemFlags[flag::PairsAreComplex])
    return Value::of(makePlaneVector(environment, x, y));
  const std::vector<Value> parts = fromCoordinates(environment, {x.value, y.value});
  return environment.arithmetic.complex(parts[0], parts[1]);
}

using Scalar = Arg<kinds::RealNumber | kinds::Fraction | kinds::Symbolic>;

template <size_t Count>
bool isRealVector(const Value *arguments) {
  const auto &array = arguments[0].as<Array>();
  return array.shape() == Shape{0, Count} && (array.isFlat() || holdsOnlyReals(elementsOf(array)));
}

std::tuple<Value, Value> splitPair(Environment &environment, const Array &vector) {
  if (!environment.modes.isPolar())
    return {vector[0], vector[1]};
  const std::vector<Value> parts = toCoordinates(environment, {vector[0], vector[1]});
  return {parts[0], parts[1]};
}

std::tuple<Value, Value, Value> splitTriple(Environment &environment, const Array &vector) {
  if (!environment.modes.isPolar())
    return {vector[0], vector[1], vector[2]};
  const std::vector<Value> parts = toCoordinates(environment, {vector[0], vector[1], vector[2]});
  return {parts[0], parts[1], parts[2]};
}

std::tuple<Result<Kind::Real>, Result<Kind::Real>> splitComplex(Environment &environment,
                                                                Arg<kinds::Complex> z) {
  // Its parts are of the current radix, whatever SETPREC has done since it was made.
  const Value number = environment.arithmetic.model.isDecimal() ? z.value : Value::of(toComplex(z));
  const std::vector<Value> parts =
      toCoordinates(environment, {realPart(number), imaginaryPart(number)});
  return {parts[0], parts[1]};
}

} // namespace

void addVectorCommands(CommandTable &table) {
  table.beginFamily("Arrays");
  CommandBuilder pair = table.add("→V2", "x y -> vector", "Makes a vector of two numbers.");
  // Without flag -19, the compiler is told of less that it could give.
  if (table.dialect().hasCoordinateFlags)
    pair.on(makePair);
  else
    pair.on(makePlaneVector);
  pair.on([](Scalar x, Scalar y) { return makeVector(std::array{x.value, y.value}); });
  pair.primitive(Primitive::MakeVector).mapsOverLists().example("1 2 →V2 ==> [ 1 2 ]");

  table.add("→V3", "x y z -> vector", "Makes a vector of three numbers.")
      .on([](Environment &environment, RealNumber x, RealNumber y, RealNumber z) {
        if (!environment.modes.isPolar())
          return makeVector(std::array{x.value, y.value, z.value});
        return makeVector(fromCoordinates(environment, {x.value, y.value, z.value}));
      })
      .on([](Scalar x, Scalar y, Scalar z) {
        return makeVector(std::array{x.value, y.value, z.value});
      })
      .mapsOverLists()
      .primitive(Primitive::MakeVector)
      .example("1 2 3 →V3 ==> [ 1 2 3 ]");

  table.add("V→", "vector -> x1 … xn", "Pushes the elements of a vector or a complex number.")
      .leavesVarying()
      .on(splitPair)
      .when(isRealVector<2>)
      .on(splitTriple)
      .when(isRealVector<3>)
      .on([](Stack &stack, const Array &vector) {
        requireDimensions(vector.shape().isVector());
        pushElements(stack, vector);
      })
      .on(splitComplex)
      .primitive(Primitive::SplitVector)
      .example("[ 7 8 ] V→ ==> 7 ;; 8");
}

} // namespace rpl
