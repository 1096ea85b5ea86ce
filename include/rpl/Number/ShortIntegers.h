// Where machine integers meet big ones, without allocating for the machine integer.
#pragma once

#include "rpl/Number/BigInt.h"

namespace rpl {

/// A machine integer that can be read as a BigInt. Its one limb is within itself.
class BigIntView {
public:
  explicit BigIntView(int64_t number);
  BigIntView(const BigIntView &) = delete;
  BigIntView &operator=(const BigIntView &) = delete;
  // The BigInt owns nothing, and a union's member is not destroyed.
  ~BigIntView() {} // NOLINT(modernize-use-equals-default)

  [[nodiscard]] const BigInt &operator*() const { return view; }

private:
  uint64_t limb;
  union {
    BigInt view;
  };
};

constexpr uint64_t magnitudeOf(int64_t number) {
  return number < 0 ? -static_cast<uint64_t>(number) : static_cast<uint64_t>(number);
}

BigInt fromTwoWords(__int128_t number);
/// The absolute value, if that is below 2^64.
std::optional<uint64_t> magnitudeInWord(const BigInt &number);

// The divisor is not zero.
/// From 0 up to the divisor, also for a negative dividend.
uint64_t wordResidue(const BigInt &dividend, uint64_t divisor);
/// These have the divisor's sign.
int64_t floorRemainder(const BigInt &dividend, int64_t divisor);
BigInt floorRemainder(const BigInt &dividend, const BigInt &divisor);
/// Nothing if there is a remainder.
std::optional<BigInt> exactQuotient(const BigInt &dividend, const BigInt &divisor);

/// Whether arithmetic on two such numbers is certain to stay within every limit.
bool isModest(const BigInt &number);
// These take modest numbers, and reuse the room that `target` has.
void addTo(BigInt &target, const BigInt &other);
void subtractFrom(BigInt &target, const BigInt &other);
void multiplyBy(BigInt &target, const BigInt &other);

} // namespace rpl
