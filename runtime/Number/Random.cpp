#include "rpl/Number/Random.h"

#include "rpl/Number/Digits.h"

#include <cmath>

namespace rpl {

namespace {
constexpr uint64_t Modulus = 1'000'000'000'000'000;
} // namespace

uint64_t nextRandomDigits(uint64_t &state) {
  constexpr uint64_t Multiplier = 2'851'130'928'467;
  // With the ratio known to 64 bits, the estimated quotient is at most one too small.
  constexpr auto Ratio = static_cast<uint64_t>((__uint128_t{Multiplier} << 64) / Modulus);
  const auto quotient = static_cast<uint64_t>(__uint128_t{state} * Ratio >> 64);
  const uint64_t remainder = state * Multiplier - quotient * Modulus;
  state = remainder >= Modulus ? remainder - Modulus : remainder;

  const uint64_t excess = state >= Modulus / 10     ? state % 1000
                          : state >= Modulus / 100  ? state % 100
                          : state >= Modulus / 1000 ? state % 10
                                                    : 0;
  return state - excess;
}

double nextRandom(uint64_t &state) {
  return static_cast<double>(static_cast<int64_t>(nextRandomDigits(state))) /
         static_cast<double>(Modulus);
}

// The state's 15 digits are the seed's 12, two of its exponent plus one, and a final 1. A seed
// below 0.1 is shifted right instead of having a negative exponent.
uint64_t randomStateFor(double seed) {
  constexpr int SeedDigits = 12;
  seed = roundToDigits(std::abs(seed), SeedDigits, Rounding::Nearest);
  int exponent = decimalExponent(seed) + 1;
  auto digits = static_cast<uint64_t>(std::round(scaleByTen(seed, SeedDigits - exponent)));
  for (; exponent < 0 && digits != 0; ++exponent)
    digits /= 10;
  return digits * 1000 + static_cast<uint64_t>((exponent + 1000) % 100) * 10 + 1;
}

// With a last digit of 1 it has the generator's full period.
uint64_t scatteredRandomState(uint64_t seed, uint64_t index) {
  uint64_t mixed = randomBelow(seed, UINT64_MAX) + index * SplitMix::Increment;
  return randomBelow(mixed, Modulus / 10) * 10 + 1;
}

} // namespace rpl
