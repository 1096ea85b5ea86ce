// Binary reals of any length, whose exponents reach far beyond those of every number model. The
// numerical methods use them where binary64 has too few digits or too small a range.
//
// This is MPFR with value semantics. Boost's wrapper would allocate for each temporary, and has
// initialisers that run when a program starts.
#pragma once

#include "rpl/Object/Numbers.h"

#include <array>
#include <complex>
#include <concepts>

#include <mpfr.h>

namespace rpl {

class BigFloat {
public:
  /// While it lives, new numbers and results on this thread have `bits` bits.
  class Precision {
  public:
    explicit Precision(int64_t bits);
    Precision(const Precision &) = delete;
    Precision &operator=(const Precision &) = delete;
    ~Precision();

  private:
    int64_t before;
  };
  static int64_t precision();

  BigFloat();
  template <std::integral Integer>
  BigFloat(Integer number) : BigFloat() { // NOLINT(google-explicit-constructor)
    mpfr_set_si(value, number, MPFR_RNDN);
  }
  BigFloat(double number); // NOLINT(google-explicit-constructor)
  explicit BigFloat(long double number);
  /// A real number of any kind.
  explicit BigFloat(const Value &number);
  // A copy has the length of its original.
  BigFloat(const BigFloat &other);
  BigFloat &operator=(const BigFloat &other);
  ~BigFloat() { release(); }

  [[nodiscard]] int sign() const { return mpfr_sgn(value); }
  /// The power of two just above the size. That of zero is below all others.
  [[nodiscard]] int64_t exponent() const;
  [[nodiscard]] long double toLongDouble() const { return mpfr_get_ld(value, MPFR_RNDN); }
  [[nodiscard]] double toDouble() const { return mpfr_get_d(value, MPFR_RNDN); }
  /// Rounds to a real. Errors below `resultBits(arithmetic)` do not disturb an exact result or a
  /// tie. `isRounded` says that the number comes from rounded ones.
  [[nodiscard]] Value toValue(const Arithmetic &arithmetic, bool isRounded = false) const;
  /// Applies one of MPFR's functions.
  [[nodiscard]] BigFloat apply(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const;

  BigFloat operator-() const;
  friend BigFloat operator+(const BigFloat &left, const BigFloat &right);
  friend BigFloat operator-(const BigFloat &left, const BigFloat &right);
  friend BigFloat operator*(const BigFloat &left, const BigFloat &right);
  /// Also raises "Interrupted" after Ctrl-C, since every long method divides now and then.
  friend BigFloat operator/(const BigFloat &left, const BigFloat &right);
  BigFloat &operator+=(const BigFloat &other) { return *this = *this + other; }
  BigFloat &operator-=(const BigFloat &other) { return *this = *this - other; }
  BigFloat &operator*=(const BigFloat &other) { return *this = *this * other; }
  BigFloat &operator/=(const BigFloat &other) { return *this = *this / other; }
  friend std::partial_ordering operator<=>(const BigFloat &left, const BigFloat &right);
  friend bool operator==(const BigFloat &left, const BigFloat &right) {
    return mpfr_equal_p(left.value, right.value) != 0;
  }

  // These have the standard library's names, for std::complex and Eigen to find.
  friend BigFloat abs(const BigFloat &number) { return number.apply(mpfr_abs); }
  friend BigFloat sqrt(const BigFloat &number) { return number.apply(mpfr_sqrt); }
  friend BigFloat ldexp(BigFloat number, int64_t power) {
    mpfr_mul_2si(number.value, number.value, power, MPFR_RNDN);
    return number;
  }
  friend bool isfinite(const BigFloat &number) { return mpfr_number_p(number.value) != 0; }
  friend bool isinf(const BigFloat &number) { return mpfr_inf_p(number.value) != 0; }
  friend bool isnan(const BigFloat &number) { return mpfr_nan_p(number.value) != 0; }

private:
  void allocate(int64_t bits);
  void release();

  mpfr_t value;
  /// Holds the digits of a short number.
  std::array<mp_limb_t, 6> limbs;
};

using BigComplex = std::complex<BigFloat>;

/// The bits that a result must have right before it is rounded to a real of this arithmetic.
int64_t resultBits(const Arithmetic &arithmetic);

/// Raises "Undefined result" for a number that is not finite.
BigComplex toBigComplex(const Value &number);
/// Gives a real number if there is no imaginary part.
Value toValue(const Arithmetic &arithmetic, const BigComplex &number, bool isRounded = false);

inline BigComplex timesPowerOfTwo(const BigComplex &number, int64_t power) {
  return {ldexp(number.real(), power), ldexp(number.imag(), power)};
}
/// Within a factor of √2 of the absolute value, and much quicker.
template <typename Real>
Real roughSize(const std::complex<Real> &number) {
  using std::abs;
  return abs(number.real()) + abs(number.imag());
}

} // namespace rpl
