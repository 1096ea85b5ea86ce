// Residues, primes and factors of numbers below 2^64, with products of two words.
// NumberTheory.h comes here for operands that are short enough.
#pragma once

#include "rpl/Number/Wide.h"

#include <vector>

namespace rpl::word {

// The modulus is not zero.
inline uint64_t multiplyModulo(uint64_t a, uint64_t b, uint64_t modulus) {
  return lowWord(UInt128{a} * b % modulus);
}
uint64_t powerModulo(uint64_t base, uint64_t exponent, uint64_t modulus);

uint64_t greatestCommonDivisor(uint64_t a, uint64_t b);
bool isPrime(uint64_t number);
/// Those of a positive number, smallest first, each as often as it divides.
std::vector<uint64_t> primeFactors(uint64_t number);

} // namespace rpl::word
