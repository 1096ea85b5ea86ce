// Number theory. A real without a fraction counts as an integer.
#include "rpl/Object/Integers.h"
#include "Families.h"
#include "Numeric.h"
#include "rpl/Number/NumberTheory.h"
#include "rpl/Number/ShortIntegers.h"
#include "rpl/Number/WordTheory.h"
#include "rpl/Object/List.h"

namespace rpl {
namespace {

Value exact(const Value &number) {
  return number.is(kinds::Real) ? Value::integer(toWhole(number)) : number;
}

Value inDialect(const Environment &environment, Value integer) {
  const Arithmetic &arithmetic = environment.arithmetic;
  if (arithmetic.model.hasExactIntegers())
    return integer;
  return integer.is(Kind::Int) ? arithmetic.whole(integer.asInt()) : arithmetic.inexact(integer);
}

void requireDivisor(const Value &dividend, const Value &divisor) {
  if (isZero(divisor))
    fail(isZero(dividend) ? ErrorCode::UndefinedResult : ErrorCode::InfiniteResult);
}

/// The remainder is never negative.
Value remainderOf(const Value &dividend, const Value &divisor) {
  constexpr Arithmetic Exact;
  if (dividend.is(Kind::Int) && divisor.is(Kind::Int) && divisor.asInt() > 0)
    return Value::integer(floorModulo(dividend.asInt(), divisor.asInt()));
  requireDivisor(dividend, divisor);
  return Exact.modulo(dividend, Exact.absolute(divisor));
}

Value quotientOf(const Value &dividend, const Value &divisor) {
  if (dividend.is(Kind::Int) && divisor.is(Kind::Int) && divisor.asInt() > 0) {
    const int64_t quotient = dividend.asInt() / divisor.asInt();
    return Value::integer(dividend.asInt() % divisor.asInt() < 0 ? quotient - 1 : quotient);
  }
  requireDivisor(dividend, divisor);
  return Value::integer(
      onBigInts(dividend, divisor, signOf(divisor) > 0 ? floorQuotient : ceilingQuotient));
}

Value fromUnsigned(UInt128 number) {
  return number <= INT64_MAX ? Value::integer(static_cast<int64_t>(number))
                             : Value::integer(fromTwoWords(static_cast<__int128_t>(number)));
}

Value commonDivisor(const Value &a, const Value &b) {
  if (a.is(Kind::Int) && b.is(Kind::Int))
    return fromUnsigned(
        word::greatestCommonDivisor(magnitudeOf(a.asInt()), magnitudeOf(b.asInt())));
  return Value::integer(onBigInts(a, b, greatestCommonDivisor));
}

Value commonMultiple(const Value &a, const Value &b) {
  if (!a.is(Kind::Int) || !b.is(Kind::Int))
    return Value::integer(onBigInts(a, b, leastCommonMultiple));
  const uint64_t first = magnitudeOf(a.asInt());
  const uint64_t second = magnitudeOf(b.asInt());
  return fromUnsigned(
      first == 0 ? 0 : UInt128{first / word::greatestCommonDivisor(first, second)} * second);
}

CommandBuilder addOperator(CommandTable &table, std::string_view name, std::string_view help,
                           Value (*operation)(const Value &, const Value &)) {
  return table.add(name, "a b -> c", help)
      .on([operation](Environment &environment, RealNumber a, RealNumber b) -> RealResult {
        return inDialect(environment, operation(exact(a), exact(b)));
      })
      .function();
}

void addDivision(CommandTable &table) {
  addOperator(table, "GCD", "Gives the greatest common divisor.", commonDivisor)
      .example("12 18 GCD ==> 6");
  addOperator(table, "LCM", "Gives the least common multiple.", commonMultiple)
      .example("4 6 LCM ==> 12");
  addOperator(table, "IQUOT", "Gives the quotient of a division with remainder.", quotientOf)
      .primitive(Primitive::EuclideanQuotient)
      .example("17 5 IQUOT ==> 3");
  addOperator(table, "IREMAINDER", "Gives the remainder, which is never negative.", remainderOf)
      .primitive(Primitive::EuclideanRemainder)
      .example("17 5 IREMAINDER ==> 2");
  table.add("IDIV2", "a b -> quotient remainder", "Divides with a remainder.")
      .on([](Environment &environment, RealNumber a, RealNumber b) {
        return std::tuple<RealResult, RealResult>(
            inDialect(environment, quotientOf(exact(a), exact(b))),
            inDialect(environment, remainderOf(exact(a), exact(b))));
      })
      .primitive(Primitive::EuclideanDivision)
      .example("-17 5 IDIV2 ==> -4 ;; 3");
  table.add("IEGCD", "a b -> d u v", "Gives the greatest common divisor d, which is a·u + b·v.")
      .on([](Environment &environment, RealNumber a, RealNumber b) {
        const auto [divisor, first, second] = extendedDivisor(toWhole(a), toWhole(b));
        const Arithmetic &arithmetic = environment.arithmetic;
        return std::tuple<RealResult, RealResult, RealResult>(
            arithmetic.whole(divisor), arithmetic.whole(first), arithmetic.whole(second));
      })
      .example("12 18 IEGCD ==> 6 ;; -1 ;; 1");
}

void addCommonFactors(CommandTable &table) {
  table.add("LGCD", "list -> list d", "Gives the greatest common divisor of a list's items.")
      .on([](Environment &environment, Arg<Kind::List> list) {
        Value divisor = Value::integer(0);
        for (const Value &item : list->as<List>()) {
          if (!item.is(kinds::RealNumber))
            fail(ErrorCode::BadArgumentType);
          divisor = commonDivisor(divisor, exact(item));
        }
        return std::tuple<Result<Kind::List>, RealResult>(list.value,
                                                          inDialect(environment, divisor));
      })
      .example("{ 12 18 8 } LGCD ==> { 12 18 8 } ;; 2");
  table.add("SIMP2", "a b -> c d", "Divides two integers by their greatest common divisor.")
      .on([](Environment &environment, RealNumber a, RealNumber b) {
        const Value divisor = commonDivisor(exact(a), exact(b));
        return std::tuple<RealResult, RealResult>(
            inDialect(environment, quotientOf(exact(a), divisor)),
            inDialect(environment, quotientOf(exact(b), divisor)));
      })
      .example("-12 18 SIMP2 ==> -2 ;; 3");
}

/// The absolute value of a whole number other than zero.
BigInt toFactorable(const Value &number) {
  if (isZero(number))
    fail(ErrorCode::BadArgumentValue, "every number divides zero");
  return toWhole(number).absolute();
}

CommandBuilder addFunction(CommandTable &table, std::string_view name, std::string_view help,
                           BigInt (*function)(const Value &)) {
  return table.add(name, "n -> m", help)
      .on([function](Environment &environment, RealNumber number) -> RealResult {
        return environment.arithmetic.whole(function(number));
      })
      .function();
}

BigInt primeBelow(const Value &number) {
  const auto prime = previousPrime(toWhole(number));
  if (!prime)
    fail(ErrorCode::BadArgumentValue, "no prime is less than 2");
  return *prime;
}

BigInt totient(const Value &number) {
  BigInt count = toFactorable(number);
  for (const PrimePower &factor : factorize(count))
    count = count / factor.prime * (factor.prime - 1);
  return count;
}

void addPrimes(CommandTable &table) {
  table.add("ISPRIME?", "n -> test", "Tests whether a number is prime.")
      .on([](RealNumber number) {
        return number->is(Kind::Int) ? isPrime(*BigIntView(number->asInt()))
                                     : isPrime(toWhole(number));
      })
      .function()
      .example("97 ISPRIME? ==> 1");
  addFunction(table, "NEXTPRIME", "Gives the least prime above n.", [](const Value &number) {
    return nextPrime(toWhole(number));
  }).example("97 NEXTPRIME ==> 101");
  addFunction(table, "PREVPRIME", "Gives the greatest prime below n.", primeBelow)
      .example("97 PREVPRIME ==> 89");
  addFunction(table, "EULER", "Counts the numbers up to n that are coprime to it.", totient)
      .example("12 EULER ==> 4");
  table.add("FACTORS", "n -> list", "Lists the prime factors, largest first, each with its power.")
      .on([](Environment &environment, RealNumber number) {
        std::vector<PrimePower> factors = factorize(toFactorable(number));
        std::ranges::reverse(factors);
        List list;
        for (const auto &[prime, exponent] : factors) {
          list.push_back(environment.arithmetic.whole(prime));
          // Programs tell the powers from the primes by their type.
          list.push_back(environment.arithmetic.real(static_cast<double>(exponent)));
        }
        return list;
      })
      .mapsOverLists()
      .example("1944 FACTORS ==> { 3 5. 2 3. }");
  table.add("DIVIS", "n -> list", "Lists the positive divisors in rising order.")
      .on([](Environment &environment, RealNumber number) {
        List list;
        for (const BigInt &divisor : divisorsOf(toFactorable(number)))
          list.push_back(environment.arithmetic.whole(divisor));
        return list;
      })
      .mapsOverLists()
      .example("12 DIVIS ==> { 1 2 3 4 6 12 }");
}

} // namespace

void addIntegerCommands(CommandTable &table) {
  table.beginFamily("Integers");
  addDivision(table);
  addCommonFactors(table);
  addPrimes(table);
}

} // namespace rpl
