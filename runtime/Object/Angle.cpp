#include "rpl/Object/Angle.h"

#include "rpl/Number/Sexagesimal.h"
#include "rpl/Number/Trigonometry.h"
#include "rpl/Object/DecimalMath.h"

namespace rpl {

Value Angle::in(AngleMode target, const Arithmetic &arithmetic) const {
  if (system == systemOf(target))
    return number;
  if (arithmetic.model.isDecimal())
    return decimal::convertAngle(arithmetic,
                                 system == AngleSystem::Sexagesimal
                                     ? decimal::fromHms(withGuardDigits(arithmetic), number)
                                     : number,
                                 mode(), target);
  const double size = toReal(number);
  return Value::real(
      convertAngle(system == AngleSystem::Sexagesimal ? fromHms(size) : size, mode(), target));
}

Angle Angle::to(AngleSystem target, const Arithmetic &arithmetic) const {
  if (target == system)
    return *this;
  if (target != AngleSystem::Sexagesimal)
    return {in(static_cast<AngleMode>(target), arithmetic), target};
  const Value degrees = in(AngleMode::Degrees, arithmetic);
  return {arithmetic.model.isDecimal() ? decimal::toHms(arithmetic, degrees)
                                       : Value::real(toHms(toReal(degrees))),
          target};
}

} // namespace rpl
