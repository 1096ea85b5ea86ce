#include "rpl/Number/WordTheory.h"

#include <algorithm>
#include <gmp.h>
#include <gtest/gtest.h>
#include <numeric>
#include <random>

namespace rpl::word {
namespace {

bool isPrimeForGmp(uint64_t number) {
  mpz_t view;
  return mpz_probab_prime_p(mpz_roinit_n(view, &number, 1), 24) != 0;
}

/// Of any length, from one bit to 64.
uint64_t randomWord(std::mt19937_64 &random) {
  const uint64_t bits = random();
  return std::max<uint64_t>(bits >> random() % 64, 1);
}

TEST(WordTheory, KnowsThePrimesThatGmpKnows) {
  for (const uint64_t start : {0UL, 60'000UL, UINT32_MAX - 3000UL, UINT64_MAX - 6000})
    for (uint64_t number = start; number != start + 6001; ++number)
      ASSERT_EQ(isPrime(number), isPrimeForGmp(number)) << number;
}

TEST(WordTheory, SeesThroughStrongPseudoprimes) {
  for (const uint64_t number : {1373653UL, 25326001UL, 3215031751UL, 4759123141UL, 2152302898747UL,
                                341550071728321UL, 3825123056546413051UL})
    EXPECT_FALSE(isPrime(number)) << number;
}

TEST(WordTheory, FindsAllFactors) {
  std::mt19937_64 random(1);
  std::vector<uint64_t> numbers = {1,
                                   UINT64_MAX,
                                   257 * 257,
                                   257 * 263,
                                   4294967291UL * 4294967291UL,
                                   2642239UL * 2642239 * 2642239};
  for (int count = 0; count < 2000; ++count)
    numbers.push_back(randomWord(random));
  for (const uint64_t number : numbers) {
    const std::vector<uint64_t> factors = primeFactors(number);
    EXPECT_TRUE(std::ranges::is_sorted(factors)) << number;
    EXPECT_TRUE(std::ranges::all_of(factors, isPrimeForGmp)) << number;
    EXPECT_EQ(std::accumulate(factors.begin(), factors.end(), 1UL, std::multiplies()), number);
  }
}

TEST(WordTheory, RaisesAndDividesAsThePlainMethodsDo) {
  std::mt19937_64 random(2);
  for (int count = 0; count < 2000; ++count) {
    const uint64_t base = randomWord(random) - 1;
    const uint64_t modulus = randomWord(random);
    uint64_t power = 1 % modulus;
    for (uint64_t exponent = 0; exponent < 20; ++exponent) {
      ASSERT_EQ(powerModulo(base, exponent, modulus), power) << base << " mod " << modulus;
      power = multiplyModulo(power, base, modulus);
    }
    ASSERT_EQ(greatestCommonDivisor(base, modulus), std::gcd(base, modulus));
  }
}

} // namespace
} // namespace rpl::word
