#include "rpl/Number/NumberTheory.h"

#include "BigIntAccess.h"
#include "rpl/Number/Error.h"
#include "rpl/Number/ShortIntegers.h"
#include "rpl/Number/WordTheory.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace rpl {
namespace {

using Access = BigIntAccess;
using Native = Access::Native;

mpz_ptr raw(BigInt &number) { return Access::raw(number); }
mpz_srcptr raw(const BigInt &number) { return Access::raw(number); }

void requireAtMostBits(const BigInt &number, uint64_t bits) {
  if (number.bitCount() > bits)
    fail(ErrorCode::BadArgumentValue, "the number has more than " + std::to_string(bits) + " bits");
}

/// The first prime after `number` in steps of 1 or -1.
BigInt searchPrime(BigInt number, int64_t step) {
  requireAtMostBits(number, 1 << 12);
  do
    Access::of(number) += step;
  while (!isPrime(number));
  return number;
}

/// Pollard's rho method with Brent's cycle search. Each step is taken from `budget`.
Native findFactor(const Native &composite, int64_t &budget) {
  constexpr int64_t StepsPerDivisor = 64;
  for (unsigned increment = 1;; ++increment) {
    // A batch of steps may find every factor at once, so later tries go step by step.
    const int64_t batch = increment == 1 ? StepsPerDivisor : 1;
    Native hare = 2;
    Native tortoise = hare;
    Native product = 1;
    Native factor = 1;
    Native difference;
    for (int64_t step = 1; factor == 1; ++step) {
      if (--budget < 0)
        fail(ErrorCode::BadArgumentValue, "the number's factors are too large to find");
      hare *= hare;
      hare += increment;
      hare %= composite;
      difference = hare - tortoise;
      product *= difference;
      product %= composite;
      if (step % batch == 0)
        factor = gcd(product, composite);
      if ((step & (step - 1)) == 0)
        tortoise = hare;
    }
    if (factor != composite)
      return factor;
  }
}

std::vector<PrimePower> factorizeWord(uint64_t number) {
  const std::vector<uint64_t> primes = word::primeFactors(number);
  std::vector<PrimePower> factors;
  factors.reserve(primes.size());
  for (const uint64_t prime : primes) {
    if (factors.empty() || factors.back().prime.lowWord() != prime)
      factors.push_back({BigInt::fromWord(prime), 0});
    ++factors.back().exponent;
  }
  return factors;
}

} // namespace

BigInt greatestCommonDivisor(const BigInt &a, const BigInt &b) {
  Access::requireRoomFor(Workspace::Conversion, a, b);
  return Access::computed(mpz_gcd, a, b);
}

BigInt leastCommonMultiple(const BigInt &a, const BigInt &b) {
  return a.sign() == 0 ? a : (a / greatestCommonDivisor(a, b) * b).absolute();
}

Bezout extendedDivisor(const BigInt &a, const BigInt &b) {
  Access::requireRoomFor(Workspace::Table, a, b);
  Bezout result;
  mpz_gcdext(raw(result.divisor), raw(result.first), raw(result.second), raw(a), raw(b));
  return result;
}

std::optional<BigInt> powerModulo(const BigInt &base, const BigInt &exponent,
                                  const BigInt &modulus) {
  constexpr uint64_t MaxWork = uint64_t{1} << 32;
  if (modulus.sign() == 0 || (exponent.sign() < 0 && greatestCommonDivisor(base, modulus) != 1))
    return std::nullopt;
  if (const auto size = magnitudeInWord(modulus), count = magnitudeInWord(exponent);
      size && count && exponent.sign() >= 0)
    return BigInt::fromWord(word::powerModulo(wordResidue(base, *size), *count, *size));
  requireAtMostBits(exponent, MaxWork / modulus.bitCount());
  Access::requireRoomFor(Workspace::Product, base);
  Access::requireRoomFor(Workspace::Table, modulus);
  BigInt result;
  mpz_powm(raw(result), raw(base), raw(exponent), raw(modulus));
  return result;
}

bool isPrime(const BigInt &number) {
  if (const auto size = magnitudeInWord(number))
    return number.sign() > 0 && word::isPrime(*size);
  // Up to this count GMP does the Baillie-PSW test and nothing more.
  constexpr int Rounds = 24;
  requireAtMostBits(number, 1 << 15);
  return number.sign() > 0 && mpz_probab_prime_p(raw(number), Rounds) != 0;
}

BigInt nextPrime(const BigInt &number) { return number < 2 ? 2 : searchPrime(number, 1); }

std::optional<BigInt> previousPrime(const BigInt &number) {
  return number <= 2 ? std::nullopt : std::optional(searchPrime(number, -1));
}

std::vector<PrimePower> factorize(const BigInt &number) {
  if (const auto size = magnitudeInWord(number))
    return factorizeWord(*size);
  constexpr unsigned long TrialLimit = 1 << 16;
  requireAtMostBits(number, 1 << 22);
  Access::requireRoomFor(Workspace::Conversion, number);
  std::map<BigInt, uint64_t> exponents;
  BigInt rest = number;
  const auto remove = [&](const BigInt &prime) {
    exponents[prime] = mpz_remove(raw(rest), raw(rest), raw(prime));
  };
  for (unsigned long trial = 2; trial < TrialLimit && Access::of(rest) >= trial * trial;
       trial += trial == 2 ? 1 : 2)
    if (mpz_divisible_ui_p(raw(rest), trial) != 0)
      remove(BigInt::fromWord(trial));

  // Enough for factors of about 14 digits in a number of 30, and a few seconds at any size.
  const auto words = static_cast<int64_t>(rest.bitCount() / 128 + 1);
  int64_t budget = (int64_t{1} << 25) / (words * words);
  while (rest != 1) {
    BigInt factor = rest;
    while (!isPrime(factor))
      factor = mpz_perfect_square_p(raw(factor)) != 0
                   ? factor.squareRoot()
                   : Access::make(findFactor(Access::of(factor), budget));
    remove(factor);
  }
  std::vector<PrimePower> factors;
  factors.reserve(exponents.size());
  for (const auto &[prime, exponent] : exponents)
    factors.push_back({prime, exponent});
  return factors;
}

std::vector<BigInt> divisorsOf(const BigInt &number) {
  std::vector<BigInt> divisors{1};
  for (const auto &[prime, exponent] : factorize(number)) {
    const size_t count = divisors.size() * exponent;
    Access::requireRoomFor(static_cast<double>(count) * static_cast<double>(number.bitCount()),
                           Workspace::Sum);
    for (size_t index = 0; index < count; ++index)
      divisors.push_back(divisors[index] * prime);
  }
  std::ranges::sort(divisors);
  return divisors;
}

BigInt factorial(uint64_t number) {
  Access::requireRoomFor(std::lgamma(static_cast<double>(number) + 1) / std::numbers::ln2);
  BigInt result;
  mpz_fac_ui(raw(result), number);
  return result;
}

BigInt binomial(const BigInt &total, uint64_t chosen) {
  // The result is below (e·total/chosen)^chosen.
  const auto count = static_cast<double>(chosen);
  Access::requireRoomFor(count *
                         (static_cast<double>(total.bitCount()) + 2 - std::log2(count + 1)));
  BigInt result;
  if (const auto small = total.toInt())
    mpz_bin_uiui(raw(result), *small, chosen);
  else
    mpz_bin_ui(raw(result), raw(total), chosen);
  return result;
}

} // namespace rpl
