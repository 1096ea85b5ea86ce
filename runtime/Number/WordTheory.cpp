#include "rpl/Number/WordTheory.h"

#include <algorithm>
#include <cassert>

namespace rpl::word {
namespace {

/// The inverse modulo 2^64. Each of Newton's steps doubles the bits that are right.
constexpr uint64_t inverseOf(uint64_t odd) {
  uint64_t inverse = (3 * odd) ^ 2;
  for (int rightBits = 5; rightBits < 64; rightBits *= 2)
    inverse *= 2 - odd * inverse;
  return inverse;
}

/// Residues of an odd modulus in Montgomery's form, x·2^64, whose products need no division.
class Montgomery {
public:
  explicit Montgomery(uint64_t modulus) : modulus(modulus), inverse(inverseOf(modulus)) {
    assert(modulus % 2 == 1);
  }

  [[nodiscard]] uint64_t from(uint64_t number) const {
    return lowWord(joinWords(number, 0) % modulus);
  }
  [[nodiscard]] uint64_t toPlain(uint64_t residue) const { return multiply(residue, 1); }
  [[nodiscard]] uint64_t subtract(uint64_t a, uint64_t b) const {
    return a - b + (a < b ? modulus : 0);
  }
  [[nodiscard]] uint64_t multiply(uint64_t a, uint64_t b) const {
    const UInt128 product = UInt128{a} * b;
    return subtract(highWord(product), highWord(UInt128{lowWord(product) * inverse} * modulus));
  }
  /// Several powers at once take little longer than one, since their products overlap.
  template <size_t Count>
  [[nodiscard]] std::array<uint64_t, Count> powers(std::array<uint64_t, Count> bases,
                                                   uint64_t exponent) const {
    std::array<uint64_t, Count> results;
    results.fill(from(1));
    for (; exponent != 0; exponent /= 2) {
      if (exponent % 2 != 0)
        for (size_t index = 0; index < Count; ++index)
          results[index] = multiply(results[index], bases[index]);
      for (uint64_t &base : bases)
        base = multiply(base, base);
    }
    return results;
  }

private:
  uint64_t modulus;
  uint64_t inverse;
};

/// Multiplying by its inverse maps the multiples of an odd number, and no others, to their
/// quotients.
struct TrialDivisor {
  uint64_t prime;
  uint64_t inverse;
  uint64_t largestQuotient;

  [[nodiscard]] constexpr bool divides(uint64_t number) const {
    return number * inverse <= largestQuotient;
  }
};

/// The first odd primes.
constexpr auto TrialDivisors = [] {
  std::array<TrialDivisor, 53> divisors{};
  size_t count = 0;
  for (uint64_t odd = 3; count < divisors.size(); odd += 2)
    if (std::none_of(divisors.begin(), divisors.begin() + count,
                     [&](const TrialDivisor &each) { return each.divides(odd); }))
      divisors[count++] = {odd, inverseOf(odd), UINT64_MAX / odd};
  return divisors;
}();

/// The Miller-Rabin test of an odd number.
template <size_t Count>
bool isStrongProbablePrime(uint64_t number, std::array<uint64_t, Count> bases) {
  const Montgomery residues(number);
  const uint64_t one = residues.from(1);
  const uint64_t minusOne = number - one;
  const int halvings = std::countr_zero(number - 1);
  for (uint64_t &base : bases)
    base = residues.from(base);
  const auto passes = [&](uint64_t power) {
    if (power == one)
      return true;
    for (int count = 1; count < halvings && power != minusOne; ++count)
      power = residues.multiply(power, power);
    return power == minusOne;
  };
  return std::ranges::all_of(residues.powers(bases, (number - 1) >> halvings), passes);
}

/// For an odd number above 1 that no trial divisor divides. No composite in its range passes the
/// test for all of a set of bases: those of Jaeschke, and of Sinclair. Each base is below the
/// number.
bool isPrimeBeyondTrials(uint64_t number) {
  if (number < TrialDivisors.back().prime * TrialDivisors.back().prime)
    return true;
  if (number <= UINT32_MAX)
    return isStrongProbablePrime<3>(number, {2, 7, 61});
  return isStrongProbablePrime<1>(number, {2}) &&
         isStrongProbablePrime<6>(number, {325, 9375, 28178, 450775, 9780504, 1795265022});
}

/// Pollard's rho method with Brent's cycle search, for an odd composite.
uint64_t findFactor(uint64_t composite) {
  constexpr uint64_t StepsPerDivisor = 64;
  const Montgomery residues(composite);
  for (uint64_t shift = 1;; ++shift) {
    uint64_t hare = 2;
    uint64_t tortoise = hare;
    uint64_t step = 0;
    const auto nextDistance = [&] {
      if (std::has_single_bit(step++))
        tortoise = hare;
      hare = residues.subtract(residues.multiply(hare, hare), shift);
      return residues.subtract(hare, tortoise);
    };
    uint64_t factor = 1;
    while (factor == 1) {
      // The last product that is not yet zero holds some of the factors, or else none.
      uint64_t product = 1;
      uint64_t next = 1;
      for (uint64_t count = 0; count < StepsPerDivisor && next != 0; ++count) {
        next = residues.multiply(product, nextDistance());
        product = next != 0 ? next : product;
      }
      factor = greatestCommonDivisor(product, composite);
      if (next == 0)
        break;
    }
    if (factor != 1)
      return factor;
  }
}

void addLargeFactors(uint64_t number, std::vector<uint64_t> &factors) {
  if (isPrimeBeyondTrials(number)) {
    factors.push_back(number);
    return;
  }
  const uint64_t factor = findFactor(number);
  addLargeFactors(factor, factors);
  addLargeFactors(number / factor, factors);
}

} // namespace

uint64_t powerModulo(uint64_t base, uint64_t exponent, uint64_t modulus) {
  if (modulus % 2 != 0) {
    const Montgomery residues(modulus);
    return residues.toPlain(residues.powers<1>({residues.from(base)}, exponent)[0]);
  }
  uint64_t result = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0)
      result = multiplyModulo(result, base, modulus);
    base = multiplyModulo(base, base, modulus);
  }
  return result;
}

uint64_t greatestCommonDivisor(uint64_t a, uint64_t b) {
  if (a == 0 || b == 0)
    return a | b;
  const int sharedTwos = std::countr_zero(a | b);
  a >>= std::countr_zero(a);
  b >>= std::countr_zero(b);
  while (a != b) {
    const int twos = std::countr_zero(a - b);
    const uint64_t least = std::min(a, b);
    a = (std::max(a, b) - least) >> twos;
    b = least;
  }
  return a << sharedTwos;
}

bool isPrime(uint64_t number) {
  if (number < 3 || number % 2 == 0)
    return number == 2;
  for (const TrialDivisor &divisor : TrialDivisors)
    if (divisor.divides(number))
      return number == divisor.prime;
  return isPrimeBeyondTrials(number);
}

std::vector<uint64_t> primeFactors(uint64_t number) {
  assert(number != 0);
  std::vector<uint64_t> factors;
  factors.reserve(std::bit_width(number));
  for (; number % 2 == 0; number /= 2)
    factors.push_back(2);
  for (const TrialDivisor &divisor : TrialDivisors)
    for (; divisor.divides(number); number *= divisor.inverse)
      factors.push_back(divisor.prime);
  if (number != 1)
    addLargeFactors(number, factors);
  std::ranges::sort(factors);
  return factors;
}

} // namespace rpl::word
