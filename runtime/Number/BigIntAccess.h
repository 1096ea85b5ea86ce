// The Boost number inside a BigInt, for this library's own files.
#pragma once

#include "Workspace.h"
#include "rpl/Number/BigInt.h"
#include "rpl/Number/Error.h"
#include "rpl/Number/Wide.h"

#include <boost/multiprecision/gmp.hpp>
#include <new>

namespace rpl {

struct BigIntAccess {
  using Native = boost::multiprecision::mpz_int;
  static_assert(sizeof(Native) <= sizeof(BigInt));

  static Native &of(BigInt &value) {
    return *std::launder(reinterpret_cast<Native *>(value.storage));
  }
  static const Native &of(const BigInt &value) {
    return *std::launder(reinterpret_cast<const Native *>(value.storage));
  }
  static mpz_ptr raw(BigInt &value) { return of(value).backend().data(); }
  static mpz_srcptr raw(const BigInt &value) { return of(value).backend().data(); }
  /// The low 128 bits of the absolute value.
  static UInt128 lowWords(const BigInt &value) {
    return joinWords(mpz_getlimbn(raw(value), 1), mpz_getlimbn(raw(value), 0));
  }

  /// Of a product or a quotient. With one short operand it takes no more than its result.
  static Workspace workspaceBeside(const BigInt &operand) {
    constexpr size_t ShortLimbs = 16;
    return mpz_size(raw(operand)) <= ShortLimbs ? Workspace::ShortProduct : Workspace::Product;
  }
  /// For a result that may be far longer than the operands.
  static void requireRoomFor(double bits, Workspace operation = Workspace::Product) {
    if (bits > static_cast<double>(BigInt::MaxBits))
      fail(ErrorCode::InsufficientMemory, "the integer would have more than 2^28 bits");
    requireWorkspace(operation, static_cast<uint64_t>(std::max(bits, 0.0)));
  }
  /// For one that is about as long as the longer of them.
  static void requireRoomFor(Workspace operation, const BigInt &left, const BigInt &right) {
    const size_t limbs = std::max(mpz_size(raw(left)), mpz_size(raw(right)));
    requireWorkspace(operation, limbs * GMP_LIMB_BITS);
  }
  static void requireRoomFor(Workspace operation, const BigInt &number) {
    requireRoomFor(operation, number, number);
  }

  using Operation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);
  static BigInt computed(Operation operation, const BigInt &left, const BigInt &right) {
    BigInt result;
    operation(raw(result), raw(left), raw(right));
    return result;
  }
  static BigInt divided(Operation divide, const BigInt &dividend, const BigInt &divisor) {
    requireRoomFor(workspaceBeside(divisor), dividend, divisor);
    return computed(divide, dividend, divisor);
  }
  template <typename Expression>
  static BigInt make(const Expression &expression) {
    BigInt result;
    of(result) = expression;
    return result;
  }
};

} // namespace rpl
