#include "rpl/Object/Coordinates.h"

#include "rpl/Number/Trigonometry.h"
#include "rpl/Object/Angle.h"
#include "rpl/Object/DecimalMath.h"

#include <cassert>

namespace rpl {
namespace {

Value angleOf(const Arithmetic &arithmetic, const Value &x, const Value &y, AngleMode mode) {
  return arithmetic.model.isDecimal() ? decimal::polarAngle(arithmetic, y, x, mode)
                                      : Value::real(polarAngle(toReal(y), toReal(x), mode));
}

} // namespace

Value fromPolar(const Arithmetic &arithmetic, const Value &radius, const Value &direction) {
  const auto &angle = direction.as<Angle>();
  const AngleMode mode = angle.mode();
  const Value size = angle.in(mode, withGuardDigits(arithmetic));
  if (arithmetic.model.isDecimal())
    return decimal::fromPolar(arithmetic, radius, size, mode);
  return Value::of(Complex{toReal(radius) * cosine(toReal(size), mode),
                           toReal(radius) * sine(toReal(size), mode)});
}

std::vector<Value> toRectangular(const Arithmetic &arithmetic, std::vector<Value> vector) {
  if (vector.size() < 2 || vector.size() > 3 || !vector[0].is(kinds::RealNumber) ||
      !vector[1].is(Kind::Angle))
    return vector;
  if (vector.size() == 3 && vector[2].is(Kind::Angle)) {
    const Value upright = fromPolar(withGuardDigits(arithmetic), vector[0], vector[2]);
    vector[2] = withoutGuardDigits(arithmetic, realPart(upright));
    vector[0] = imaginaryPart(upright);
  }
  const Value flat = fromPolar(arithmetic, vector[0], vector[1]);
  vector[0] = realPart(flat);
  vector[1] = imaginaryPart(flat);
  return vector;
}

std::vector<Value> toPolar(const Arithmetic &arithmetic, std::vector<Value> vector, AngleMode mode,
                           bool isSpherical) {
  assert(vector.size() == 2 || vector.size() == 3);
  const Arithmetic wide = withGuardDigits(arithmetic);
  Value radius = wide.absolute(wide.complex(vector[0], vector[1]));
  vector[1] = angleOf(arithmetic, vector[0], vector[1], mode);
  if (isSpherical && vector.size() == 3) {
    const Value height = vector[2];
    vector[2] = angleOf(arithmetic, height, radius, mode);
    radius = wide.absolute(wide.complex(height, radius));
  }
  vector[0] = withoutGuardDigits(arithmetic, radius);
  return vector;
}

} // namespace rpl
