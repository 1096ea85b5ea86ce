#include "rpl/Number/ShortIntegers.h"

#include "BigIntAccess.h"
#include "rpl/Number/Wide.h"

#include <cassert>

namespace rpl {

using Access = BigIntAccess;

BigIntView::BigIntView(int64_t number) : limb(magnitudeOf(number)), view() {
  // GMP neither changes nor frees the limbs of a number that has none allocated.
  assert(Access::raw(view)->_mp_alloc == 0);
  Access::raw(view)->_mp_size = static_cast<int>(number > 0) - static_cast<int>(number < 0);
  Access::raw(view)->_mp_d = &limb;
}

BigInt fromTwoWords(__int128_t number) {
  const UInt128 size = number < 0 ? -static_cast<UInt128>(number) : static_cast<UInt128>(number);
  BigInt result;
  mp_limb_t *limbs = mpz_limbs_write(Access::raw(result), 2);
  limbs[0] = lowWord(size);
  limbs[1] = highWord(size);
  mpz_limbs_finish(Access::raw(result), number < 0 ? -2 : 2);
  return result;
}

std::optional<uint64_t> magnitudeInWord(const BigInt &number) {
  mpz_srcptr raw = Access::raw(number);
  return mpz_size(raw) <= 1 ? std::optional(mpz_getlimbn(raw, 0)) : std::nullopt;
}

uint64_t wordResidue(const BigInt &dividend, uint64_t divisor) {
  assert(divisor != 0);
  mpz_srcptr raw = Access::raw(dividend);
  // GMP first inverts the divisor, which pays only for more limbs.
  if (mpz_size(raw) > 2)
    return mpz_fdiv_ui(raw, divisor);
  const uint64_t rest = lowWord(Access::lowWords(dividend) % divisor);
  return mpz_sgn(raw) < 0 && rest != 0 ? divisor - rest : rest;
}

int64_t floorRemainder(const BigInt &dividend, int64_t divisor) {
  const auto residue = static_cast<int64_t>(wordResidue(dividend, magnitudeOf(divisor)));
  return divisor < 0 && residue != 0 ? residue + divisor : residue;
}

BigInt floorRemainder(const BigInt &dividend, const BigInt &divisor) {
  return Access::divided(mpz_fdiv_r, dividend, divisor);
}

std::optional<BigInt> exactQuotient(const BigInt &dividend, const BigInt &divisor) {
  Access::requireRoomFor(Access::workspaceBeside(divisor), dividend, divisor);
  BigInt quotient;
  BigInt remainder;
  mpz_tdiv_qr(Access::raw(quotient), Access::raw(remainder), Access::raw(dividend),
              Access::raw(divisor));
  return mpz_sgn(Access::raw(remainder)) == 0 ? std::optional(std::move(quotient)) : std::nullopt;
}

bool isModest(const BigInt &number) {
  constexpr size_t MostLimbs = 128;
  return mpz_size(BigIntAccess::raw(number)) <= MostLimbs;
}

void addTo(BigInt &target, const BigInt &other) {
  mpz_add(BigIntAccess::raw(target), BigIntAccess::raw(target), BigIntAccess::raw(other));
}

void subtractFrom(BigInt &target, const BigInt &other) {
  mpz_sub(BigIntAccess::raw(target), BigIntAccess::raw(target), BigIntAccess::raw(other));
}

void multiplyBy(BigInt &target, const BigInt &other) {
  mpz_mul(BigIntAccess::raw(target), BigIntAccess::raw(target), BigIntAccess::raw(other));
}

} // namespace rpl
