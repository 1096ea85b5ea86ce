// The generator of HP's calculators, so that a seed gives the numbers that it gives there.
#pragma once

#include <cstdint>

namespace rpl {

/// The state of a calculator whose memory has just been cleared.
constexpr uint64_t FirstRandomState = 999'500'333'083'533;

/// Advances `state` and returns a number between 0 and 1 that has 12 significant digits.
double nextRandom(uint64_t &state);
/// The same number, times 10^RandomPlaces.
uint64_t nextRandomDigits(uint64_t &state);
constexpr int RandomPlaces = 15;
/// The state that RDZ makes of a finite seed other than zero.
uint64_t randomStateFor(double seed);
/// A state whose numbers have nothing to do with those for any other pair.
uint64_t scatteredRandomState(uint64_t seed, uint64_t index);

/// SplitMix64, for the languages that promise no particular sequence. Compiled code has a copy.
struct SplitMix {
  static constexpr uint64_t Increment = 0x9E3779B97F4A7C15;
  static constexpr uint64_t FirstMultiplier = 0xBF58476D1CE4E5B9;
  static constexpr uint64_t SecondMultiplier = 0x94D049BB133111EB;
};
/// Advances `state` and returns a number from 0 to `count` - 1.
inline uint64_t randomBelow(uint64_t &state, uint64_t count) {
  uint64_t bits = state += SplitMix::Increment;
  bits = (bits ^ bits >> 30) * SplitMix::FirstMultiplier;
  bits = (bits ^ bits >> 27) * SplitMix::SecondMultiplier;
  return static_cast<uint64_t>(__uint128_t{bits ^ bits >> 31} * count >> 64);
}

} // namespace rpl
