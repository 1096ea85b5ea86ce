// Each function is put together from real ones, with guard digits. The inverse ones follow Kahan's
// "Branch cuts for complex elementary functions".
#include "ComplexFunctions.h"

#include "rpl/Number/Error.h"

namespace rpl::decimal {
namespace {

using enum Elementary;

class Functions {
public:
  explicit Functions(const Arithmetic &arithmetic)
      : wide(withGuardDigits(arithmetic)), exact(withGuardDigits(wide, wide.model.precision())) {}

  [[nodiscard]] Value of(Elementary function, const Value &z) const {
    switch (function) {
    case Ln:
      return logarithm(z);
    case Log:
      return wide.divide(logarithm(z), real(Ln, ten));
    case LnP1:
      return logarithm(exact.add(one, z));
    case Exp:
      return fromPolar(wide, real(Exp, realPart(z)), imaginaryPart(z), AngleMode::Radians);
    case Alog:
      return of(Exp, wide.multiply(z, real(Ln, ten)));
    case ExpM1: {
      const Value half = wide.divide(z, two);
      return wide.multiply(wide.multiply(two, of(Exp, half)), of(Sinh, half));
    }
    case Sin:
      return wide.complex(product(Sin, Cosh, z), product(Cos, Sinh, z));
    case Cos:
      return wide.complex(product(Cos, Cosh, z), wide.negate(product(Sin, Sinh, z)));
    case Tan:
      return tangent(z);
    case ArcSin:
      return arcSine(z);
    case ArcCos:
      return arcCosine(z);
    case ArcTan:
      return turned(ArcTanh, z);
    case Sinh:
      return turned(Sin, z);
    case Cosh:
      return of(Cos, timesI(z));
    case Tanh:
      return turned(Tan, z);
    case ArcSinh:
      return turned(ArcSin, z);
    case ArcCosh:
      return areaCosine(z);
    case ArcTanh:
      return areaTangent(z);
    default:
      fail(ErrorCode::BadArgumentType);
    }
  }

  [[nodiscard]] Value power(Value base, const Value &exponent) const {
    constexpr int64_t MaxMultiplied = 1 << 20;
    const Decimal count = toDecimal(realPart(exponent));
    const bool isReal = isZero(imaginaryPart(exponent));
    if (isReal && count.isWhole() && count.absolute() <= Decimal{MaxMultiplied}) {
      // Multiplying keeps whole parts whole, which the polar form does not.
      Value result = wide.complex(one, Value::integer(0));
      for (int64_t rest = *count.absolute().toInteger().toInt(); rest != 0; rest /= 2) {
        if (rest % 2 != 0)
          result = wide.multiply(result, base);
        if (rest > 1)
          base = wide.multiply(base, base);
      }
      return count.sign() < 0 ? wide.divide(one, result) : result;
    }
    if (isZero(base))
      return wide.complex(realPart(base), imaginaryPart(base));
    if (!isReal)
      return of(Exp, wide.multiply(exponent, logarithm(base)));
    // In degrees, a result on an axis lies exactly on it.
    const Value direction =
        polarAngle(wide, imaginaryPart(base), realPart(base), AngleMode::Degrees);
    return fromPolar(wide, decimal::power(wide, wide.absolute(base), realPart(exponent)),
                     wide.multiply(direction, realPart(exponent)), AngleMode::Degrees);
  }

private:
  [[nodiscard]] Value real(Elementary function, const Value &x) const {
    return apply(wide, function, x);
  }
  [[nodiscard]] Value product(Elementary ofRe, Elementary ofIm, const Value &z) const {
    return wide.multiply(real(ofRe, realPart(z)), real(ofIm, imaginaryPart(z)));
  }
  [[nodiscard]] Value timesI(const Value &z) const {
    return exact.complex(exact.negate(imaginaryPart(z)), realPart(z));
  }
  /// -i f(iz)
  [[nodiscard]] Value turned(Elementary function, const Value &z) const {
    return wide.negate(timesI(of(function, timesI(z))));
  }
  [[nodiscard]] Value angle(const Value &y, const Value &x) const {
    return polarAngle(wide, y, x, AngleMode::Radians);
  }
  [[nodiscard]] Value argument(const Value &z) const {
    return angle(imaginaryPart(z), realPart(z));
  }
  [[nodiscard]] Value conjugateTimes(const Value &z, const Value &w) const {
    return exact.multiply(exact.complex(realPart(z), exact.negate(imaginaryPart(z))), w);
  }
  [[nodiscard]] Value norm(const Value &z) const { return realPart(conjugateTimes(z, z)); }

  [[nodiscard]] Value logarithm(const Value &z) const {
    return wide.complex(wide.divide(real(Ln, norm(z)), two), argument(z));
  }

  [[nodiscard]] Value tangent(const Value &z) const {
    const Value doubled = exact.multiply(two, z);
    const Value divisor = norm(wide.complex(real(Cos, realPart(z)), real(Sinh, imaginaryPart(z))));
    return wide.divide(
        wide.complex(real(Sin, realPart(doubled)), real(Sinh, imaginaryPart(doubled))),
        wide.multiply(two, divisor));
  }

  [[nodiscard]] Value arcSine(const Value &z) const {
    const Value below = exact.squareRoot(exact.subtract(one, z));
    const Value above = exact.squareRoot(exact.add(one, z));
    return wide.complex(angle(realPart(z), realPart(wide.multiply(below, above))),
                        real(ArcSinh, imaginaryPart(conjugateTimes(below, above))));
  }

  [[nodiscard]] Value arcCosine(const Value &z) const {
    const Value below = exact.squareRoot(exact.subtract(one, z));
    const Value above = exact.squareRoot(exact.add(one, z));
    return wide.complex(wide.multiply(two, angle(realPart(below), realPart(above))),
                        real(ArcSinh, imaginaryPart(conjugateTimes(above, below))));
  }

  [[nodiscard]] Value areaCosine(const Value &z) const {
    const Value below = exact.squareRoot(exact.subtract(z, one));
    const Value above = exact.squareRoot(exact.add(z, one));
    return wide.complex(real(ArcSinh, realPart(conjugateTimes(below, above))),
                        wide.multiply(two, angle(imaginaryPart(below), realPart(above))));
  }

  [[nodiscard]] Value areaTangent(const Value &z) const {
    if (signOf(realPart(z)) < 0)
      return wide.negate(areaTangent(exact.negate(z)));
    const Value four = Value::integer(4);
    const Value below = exact.subtract(one, z);
    const Value growth = wide.divide(wide.multiply(four, realPart(z)), norm(below));
    return wide.complex(
        wide.divide(real(LnP1, growth), four),
        wide.divide(wide.subtract(argument(exact.add(one, z)), argument(below)), two));
  }

  Arithmetic wide;
  /// For the steps whose results may cancel.
  Arithmetic exact;
  Value one = Value::integer(1);
  Value two = Value::integer(2);
  Value ten = Value::integer(10);
};

} // namespace

Value applyToComplex(const Arithmetic &arithmetic, Elementary function, const Value &number) {
  if (toDecimal(realPart(number)).isInfinite || toDecimal(imaginaryPart(number)).isInfinite)
    fail(ErrorCode::UndefinedResult);
  return arithmetic.inexact(Functions(arithmetic).of(function, number));
}

Value complexPower(const Arithmetic &arithmetic, const Value &base, const Value &exponent) {
  return arithmetic.inexact(Functions(arithmetic).power(base, exponent));
}

} // namespace rpl::decimal
