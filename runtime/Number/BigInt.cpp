#include "BigIntAccess.h"

#include <cmath>

namespace rpl {
namespace {

using Access = BigIntAccess;
using Native = Access::Native;

/// Rounds number × 2^scale to nearest. `inexact` says that bits below it were already lost.
double roundScaled(const BigInt &number, int64_t scale, bool inexact) {
  constexpr int64_t KeptBits = 63;
  if (number.sign() == 0)
    return 0;
  mpz_srcptr all = Access::raw(number);
  const int64_t excess = std::max<int64_t>(static_cast<int64_t>(number.bitCount()) - KeptBits, 0);
  inexact |= static_cast<int64_t>(mpz_scan1(all, 0)) < excess;
  Native top;
  mpz_tdiv_q_2exp(top.backend().data(), all, excess);
  const uint64_t bits = mpz_get_ui(top.backend().data()) | static_cast<uint64_t>(inexact);
  // An extended real holds these bits at any scale, so even a subnormal result is rounded once.
  return number.sign() *
         static_cast<double>(std::scalbln(static_cast<long double>(bits), scale + excess));
}

} // namespace

BigInt::BigInt(int64_t value) {
  // GMP allocates nothing for a number that has never been set.
  if (value == 0)
    new (storage) Native();
  else
    new (storage) Native(value);
}
BigInt::BigInt(const BigInt &other) {
  Access::requireRoomFor(Workspace::Sum, other);
  new (storage) Native(Access::of(other));
}
BigInt::BigInt(BigInt &&other) noexcept { new (storage) Native(std::move(Access::of(other))); }
BigInt::~BigInt() { Access::of(*this).~Native(); }

BigInt &BigInt::operator=(BigInt other) noexcept {
  Access::of(*this).swap(Access::of(other));
  return *this;
}

BigInt BigInt::fromDigits(std::string_view digits) {
  Access::requireRoomFor(static_cast<double>(digits.size()) * std::log2(10.0),
                         Workspace::Conversion);
  BigInt result;
  // Boost would read a leading zero as octal.
  mpz_set_str(Access::raw(result), std::string(digits).c_str(), 10);
  return result;
}

BigInt BigInt::fromReal(double value) { return Access::make(Native(std::trunc(value))); }

std::optional<int64_t> BigInt::toInt() const {
  mpz_srcptr number = Access::raw(*this);
  const uint64_t size = mpz_getlimbn(number, 0);
  const bool isNegative = mpz_sgn(number) < 0;
  if (mpz_size(number) > 1 || size > uint64_t{INT64_MAX} + (isNegative ? 1 : 0))
    return std::nullopt;
  return static_cast<int64_t>(isNegative ? -size : size);
}

double BigInt::toReal() const {
  if (mpz_size(Access::raw(*this)) <= 2)
    return sign() * static_cast<double>(Access::lowWords(*this));
  return roundScaled(*this, 0, false);
}

std::string BigInt::toString() const {
  Access::requireRoomFor(Workspace::Conversion, *this);
  return Access::of(*this).str();
}

int BigInt::sign() const { return Access::of(*this).sign(); }

uint64_t BigInt::bitCount() const {
  mpz_srcptr number = Access::raw(*this);
  const size_t limbs = mpz_size(number);
  return limbs == 0 ? 0 : limbs * GMP_LIMB_BITS - std::countl_zero(mpz_getlimbn(number, limbs - 1));
}

BigInt BigInt::power(uint64_t exponent) const {
  if (bitCount() <= 1)
    return exponent == 0 ? 1 : exponent % 2 == 0 ? *this * *this : *this;
  Access::requireRoomFor(static_cast<double>(bitCount() - 1) * static_cast<double>(exponent),
                         Workspace::Sum);
  // That is a lower bound. A power of two is made by a shift.
  long scale = 0;
  const double top = std::abs(mpz_get_d_2exp(&scale, Access::raw(*this)));
  const double bits = (std::log2(top) + static_cast<double>(scale)) * static_cast<double>(exponent);
  const bool isShift = mpz_scan1(Access::raw(*this), 0) == bitCount() - 1;
  requireWorkspace(isShift ? Workspace::ShortProduct : Workspace::Product,
                   static_cast<uint64_t>(bits));
  return Access::make(pow(Access::of(*this), static_cast<unsigned>(exponent)));
}

uint64_t BigInt::digitCount() const {
  // GMP's estimate may be one too large.
  const uint64_t estimate = mpz_sizeinbase(Access::raw(*this), 10);
  return estimate > 1 && absolute() < BigInt(10).power(estimate - 1) ? estimate - 1 : estimate;
}

BigInt BigInt::absolute() const {
  Access::requireRoomFor(Workspace::Sum, *this);
  return Access::make(abs(Access::of(*this)));
}

BigInt BigInt::squareRoot() const {
  Access::requireRoomFor(Workspace::Product, *this);
  return Access::make(sqrt(Access::of(*this)));
}

uint64_t BigInt::lowWord() const { return mpz_get_ui(Access::raw(*this)); }
BigInt BigInt::fromWord(uint64_t word) { return Access::make(word); }

BigInt operator+(const BigInt &left, const BigInt &right) {
  Access::requireRoomFor(Workspace::Sum, left, right);
  return Access::computed(mpz_add, left, right);
}
BigInt operator-(const BigInt &left, const BigInt &right) {
  Access::requireRoomFor(Workspace::Sum, left, right);
  return Access::computed(mpz_sub, left, right);
}
BigInt operator*(const BigInt &left, const BigInt &right) {
  if (const uint64_t limbs = mpz_size(Access::raw(left)) + mpz_size(Access::raw(right));
      isWorthChecking(Workspace::Product, limbs * GMP_LIMB_BITS))
    Access::requireRoomFor(static_cast<double>(left.bitCount() + right.bitCount()),
                           std::min(Access::workspaceBeside(left), Access::workspaceBeside(right)));
  return Access::computed(mpz_mul, left, right);
}
BigInt operator/(const BigInt &left, const BigInt &right) { return truncatedQuotient(left, right); }
BigInt operator%(const BigInt &left, const BigInt &right) {
  return Access::divided(mpz_tdiv_r, left, right);
}
std::strong_ordering operator<=>(const BigInt &left, const BigInt &right) {
  return Access::of(left).compare(Access::of(right)) <=> 0;
}

double BigInt::ratio(const BigInt &numerator, const BigInt &denominator) {
  constexpr int64_t QuotientBits = 66;
  const int64_t shift =
      std::max<int64_t>(0, QuotientBits + static_cast<int64_t>(denominator.bitCount()) -
                               static_cast<int64_t>(numerator.bitCount()));
  requireWorkspace(Workspace::Product, numerator.bitCount() + shift);
  BigInt quotient;
  Native remainder;
  divide_qr(Native(Access::of(numerator) << shift), Access::of(denominator), Access::of(quotient),
            remainder);
  return roundScaled(quotient, -shift, remainder != 0);
}

BigInt truncatedQuotient(const BigInt &dividend, const BigInt &divisor) {
  return Access::divided(mpz_tdiv_q, dividend, divisor);
}
BigInt floorQuotient(const BigInt &dividend, const BigInt &divisor) {
  return Access::divided(mpz_fdiv_q, dividend, divisor);
}
BigInt ceilingQuotient(const BigInt &dividend, const BigInt &divisor) {
  return Access::divided(mpz_cdiv_q, dividend, divisor);
}

} // namespace rpl
