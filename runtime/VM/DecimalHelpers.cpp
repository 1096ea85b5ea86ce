// The functions of Helpers.def on decimals.
#include "rpl/Number/Random.h"
#include "rpl/Object/DecimalMath.h"
#include "rpl/Object/ShortDecimal.h"
#include "rpl/VM/Helpers.h"
#include "rpl/VM/Machine.h"

namespace rpl {
namespace {

/// They stay clear, so whatever would leave the range is declined.
SystemFlags noExceptions;
/// Within its range, every arithmetic of twelve digits gives these results.
constexpr Arithmetic TwelveDigits{.model = NumberModel::decimal(NumberModel::CalculatorDigits),
                                  .maxExponent = ShortDecimal::NarrowestRange,
                                  .exceptionFlags = &noExceptions};

template <auto Quick, typename Overflows>
Words guarded(const Arithmetic &arithmetic, int64_t guardDigits, Words left, Words right,
              Overflows overflows) {
  constexpr auto IntTag = static_cast<uint64_t>(Kind::Int);
  if (left.tag != IntTag || right.tag != IntTag)
    return guardDigits == 0
               ? Quick(arithmetic, left, right)
               : Quick(withGuardDigits(arithmetic, static_cast<int>(guardDigits)), left, right);
  int64_t result = 0;
  if (overflows(static_cast<int64_t>(left.payload), static_cast<int64_t>(right.payload), result) ||
      !arithmetic.model.holds(result))
    return {};
  return {IntTag, static_cast<uint64_t>(result)};
}

} // namespace

extern "C" {

Words rplAddDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickAdd(*arithmetic, left, right);
}
Words rplSubDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickSubtract(*arithmetic, left, right);
}
Words rplMulDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickMultiply(*arithmetic, left, right);
}
Words rplDivDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickDivide(*arithmetic, left, right);
}
Words rplModDecimal(const Arithmetic *arithmetic, Words left, Words right) {
  return quickModulo(*arithmetic, left, right);
}
Words rplPowDecimal(const Arithmetic *arithmetic, Words base, Words exponent) {
  return quickPower(*arithmetic, base, exponent);
}
Words rplSqrtDecimal(const Arithmetic *arithmetic, Words number) {
  return quickSquareRoot(*arithmetic, number);
}
Words rplFractionDecimal(const Arithmetic *arithmetic, Words number) {
  return quickFraction(*arithmetic, number);
}
Words rplTruncDecimal(const Arithmetic *arithmetic, Words number) {
  return quickTruncate(*arithmetic, number);
}
Words rplFloorDecimal(const Arithmetic *arithmetic, Words number) {
  return quickFloor(*arithmetic, number);
}
Words rplCeilDecimal(const Arithmetic *arithmetic, Words number) {
  return quickCeiling(*arithmetic, number);
}
int64_t rplCompareDecimal(Words left, Words right) { return quickCompare(left, right); }

Words rplAddDecimal12(Words left, Words right) { return quickAdd(TwelveDigits, left, right); }
Words rplSubDecimal12(Words left, Words right) { return quickSubtract(TwelveDigits, left, right); }
Words rplMulDecimal12(Words left, Words right) { return quickMultiply(TwelveDigits, left, right); }
Words rplDivDecimal12(Words left, Words right) { return quickDivide(TwelveDigits, left, right); }

Words rplAddGuarded(const Arithmetic *arithmetic, int64_t guardDigits, Words left, Words right) {
  return guarded<quickAdd>(
      *arithmetic, guardDigits, left, right,
      [](int64_t a, int64_t b, int64_t &sum) { return __builtin_add_overflow(a, b, &sum); });
}

Words rplMulGuarded(const Arithmetic *arithmetic, int64_t guardDigits, Words left, Words right) {
  // Guard digits are there to keep a product whole, so most need no rounding.
  const ShortDecimal a = ShortDecimal::of(left);
  const ShortDecimal b = ShortDecimal::of(right);
  const ShortDecimal exact{UInt128{lowWord(a.coefficient)} * lowWord(b.coefficient),
                           a.exponent + b.exponent, ShortDecimal::flagsOfProduct(a, b)};
  const int64_t digits =
      std::min<int64_t>(arithmetic->model.precision() + guardDigits, ShortDecimal::Digits);
  if (isDecimalTag(left.tag | right.tag) && highWord(a.coefficient | b.coefficient) == 0 &&
      exact.coefficient < PowersOfTen[digits] && exact.isAlwaysInRange())
    return exact.words();
  return guarded<quickMultiply>(*arithmetic, guardDigits, left, right,
                                [](int64_t a, int64_t b, int64_t &product) {
                                  return __builtin_mul_overflow(a, b, &product);
                                });
}

Words rplFunctionDecimal(Machine *machine, int64_t function, Words number) {
  return quickApply(machine->arithmetic, static_cast<Elementary>(function), number,
                    machine->modes.angle);
}

Words rplRandomDecimal(Machine *machine) {
  return quickFromDigits(machine->arithmetic, nextRandomDigits(machine->randomState),
                         -RandomPlaces);
}

} // extern "C"

} // namespace rpl
