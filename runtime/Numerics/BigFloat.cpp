#include "rpl/Numerics/BigFloat.h"

#include "rpl/Numerics/Conversions.h"
#include "rpl/VM/Interrupt.h"

#include <cstring>
#include <utility>

namespace rpl {
namespace {

/// The digits beyond the precision that tell an exact result, or a tie, from its neighbours.
constexpr int TellingDigits = 8;

thread_local int64_t workingBits = 128;

} // namespace

BigFloat::Precision::Precision(int64_t bits) : before(std::exchange(workingBits, bits)) {}
BigFloat::Precision::~Precision() { workingBits = before; }
int64_t BigFloat::precision() { return workingBits; }

void BigFloat::allocate(int64_t bits) {
  if (bits <= std::ssize(limbs) * GMP_NUMB_BITS) {
    mpfr_custom_init_set(value, MPFR_ZERO_KIND, 0, bits, limbs.data());
    return;
  }
  mpfr_init2(value, bits);
  mpfr_set_zero(value, 1);
}

void BigFloat::release() {
  if (mpfr_custom_get_significand(value) != limbs.data())
    mpfr_clear(value);
}

BigFloat::BigFloat() { allocate(workingBits); }
BigFloat::BigFloat(double number) : BigFloat() { mpfr_set_d(value, number, MPFR_RNDN); }
BigFloat::BigFloat(long double number) : BigFloat() { mpfr_set_ld(value, number, MPFR_RNDN); }

BigFloat::BigFloat(const Value &number) : BigFloat() {
  if (number.is(Kind::Int)) {
    mpfr_set_si(value, number.asInt(), MPFR_RNDN);
  } else if (number.is(Kind::Real)) {
    mpfr_set_d(value, number.asReal(), MPFR_RNDN);
  } else if (const Decimal digits = toDecimal(number); digits.isInfinite) {
    mpfr_set_inf(value, digits.sign());
  } else {
    const std::string text = digits.coefficient.toString() + 'e' + std::to_string(digits.exponent);
    mpfr_set_str(value, text.c_str(), 10, MPFR_RNDN);
  }
}

BigFloat::BigFloat(const BigFloat &other) {
  allocate(mpfr_get_prec(other.value));
  mpfr_set(value, other.value, MPFR_RNDN);
}

BigFloat &BigFloat::operator=(const BigFloat &other) {
  if (this == &other)
    return *this;
  if (const int64_t bits = mpfr_get_prec(other.value); bits != mpfr_get_prec(value)) {
    release();
    // Leaves a valid number in case the next allocation fails.
    allocate(MPFR_PREC_MIN);
    allocate(bits);
  }
  mpfr_set(value, other.value, MPFR_RNDN);
  return *this;
}

int64_t BigFloat::exponent() const {
  return mpfr_regular_p(value) != 0 ? mpfr_get_exp(value) : INT32_MIN;
}

Value BigFloat::toValue(const Arithmetic &arithmetic, bool isRounded) const {
  if (!arithmetic.model.isDecimal() || mpfr_regular_p(value) == 0)
    return arithmetic.real(toDouble() + 0.0);
  const int64_t count = arithmetic.model.precision() + TellingDigits;
  std::string text(count + 2, '\0');
  mpfr_exp_t point = 0;
  mpfr_get_str(text.data(), &point, 10, count, value, MPFR_RNDN);
  text.resize(std::strlen(text.c_str()));
  const Decimal digits{BigInt::fromDigits(text), point - count, isRounded};
  return rpl::toValue(arithmetic, digits.withoutTrailingZeros());
}

BigFloat BigFloat::apply(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
  BigFloat result;
  function(result.value, value, MPFR_RNDN);
  return result;
}

BigFloat BigFloat::operator-() const { return apply(mpfr_neg); }

BigFloat operator+(const BigFloat &left, const BigFloat &right) {
  BigFloat sum;
  mpfr_add(sum.value, left.value, right.value, MPFR_RNDN);
  return sum;
}

BigFloat operator-(const BigFloat &left, const BigFloat &right) {
  BigFloat difference;
  mpfr_sub(difference.value, left.value, right.value, MPFR_RNDN);
  return difference;
}

BigFloat operator*(const BigFloat &left, const BigFloat &right) {
  BigFloat product;
  mpfr_mul(product.value, left.value, right.value, MPFR_RNDN);
  return product;
}

BigFloat operator/(const BigFloat &left, const BigFloat &right) {
  stopIfInterrupted();
  BigFloat quotient;
  mpfr_div(quotient.value, left.value, right.value, MPFR_RNDN);
  return quotient;
}

std::partial_ordering operator<=>(const BigFloat &left, const BigFloat &right) {
  if (mpfr_unordered_p(left.value, right.value) != 0)
    return std::partial_ordering::unordered;
  return mpfr_cmp(left.value, right.value) <=> 0;
}

int64_t resultBits(const Arithmetic &arithmetic) {
  return arithmetic.model.isDecimal() ? (arithmetic.model.precision() + TellingDigits + 1) * 10 / 3
                                      : 64;
}

BigComplex toBigComplex(const Value &number) {
  const BigFloat re(realPart(number));
  const BigFloat im = number.is(kinds::Complex) ? BigFloat(imaginaryPart(number)) : BigFloat();
  if (!isfinite(re) || !isfinite(im))
    fail(ErrorCode::UndefinedResult, "an element is not finite");
  return {re, im};
}

Value toValue(const Arithmetic &arithmetic, const BigComplex &number, bool isRounded) {
  Value re = number.real().toValue(arithmetic, isRounded);
  if (number.imag().sign() == 0)
    return re;
  return arithmetic.complex(re, number.imag().toValue(arithmetic, isRounded));
}

} // namespace rpl
