// MPFR works in binary, where a decimal argument lies between two numbers. A function is taken at
// both, with more and more guard digits, until all that it could be rounds alike.
#include "rpl/Number/DecimalFunctions.h"

#include "BigIntAccess.h"
#include "Mpfr.h"

#include <algorithm>
#include <cstring>
#include <vector>

namespace rpl {
namespace {

/// `side` is MPFR_RNDD or MPFR_RNDU, for a bound on the size of the number.
void assignBound(Mpfr &target, const Decimal &number, mpfr_rnd_t side) {
  if (number.isInfinite)
    return mpfr_set_inf(target, number.sign());
  const bool divides = number.exponent < 0;
  const mpfr_rnd_t opposite = side == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD;
  Mpfr power(mpfr_get_prec(target));
  mpfr_ui_pow_ui(power, 10, std::abs(number.exponent), divides ? opposite : side);
  mpfr_set_z(target, BigIntAccess::of(number.coefficient.absolute()).backend().data(), side);
  (divides ? mpfr_div : mpfr_mul)(target, target, power, side);
  mpfr_setsign(target, target, number.sign() < 0, side);
}

Decimal nearestDecimal(Mpfr &number, int64_t digits) {
  if (mpfr_inf_p(number) != 0)
    return Decimal::infinity(mpfr_sgn(number));
  std::string text(digits + 8, '\0');
  mpfr_exp_t point = 0;
  mpfr_get_str(text.data(), &point, 10, digits, number, MPFR_RNDN);
  text.resize(std::strlen(text.c_str()));
  return {BigInt::fromDigits(text), point - digits};
}

struct Problem {
  /// One or two, without trailing zeros.
  std::vector<Decimal> arguments;
  int digits;
  /// Whether it can have a short decimal result that is not exact in binary.
  bool mayBeExact;
  /// The digits that reducing the argument will cost.
  int64_t lostDigits = 0;
};

/// `function` takes the result and two arguments, and returns MPFR's sign of the rounding error.
template <typename Function>
std::optional<Decimal> solve(const Problem &problem, Function function) {
  // What is still undecided by then is a tie.
  constexpr int64_t FirstGuard = 20;
  constexpr int64_t LastGuard = 1280;
  constexpr int64_t DoubtfulDigits = 4;
  // The exponent of a result that is too small even for MPFR, and yet is not zero.
  constexpr int64_t BelowEveryRange = -1'000'000'000;
  int64_t length = problem.digits + problem.lostDigits;
  bool wasRounded = false;
  for (const Decimal &argument : problem.arguments) {
    length = std::max(length, argument.digitCount());
    wasRounded |= argument.isRounded;
  }

  for (int64_t guard = FirstGuard;; guard *= 4) {
    const mpfr_prec_t bits = (length + guard + DoubtfulDigits) * 10 / 3;
    Mpfr first(bits);
    Mpfr second(bits);
    Mpfr result(bits);
    std::vector<Decimal> candidates;
    Decimal estimate;
    bool isExactInBinary = true;
    const unsigned corners = 1U << problem.arguments.size();
    for (unsigned corner = 0; corner < corners; ++corner) {
      assignBound(first, problem.arguments.front(), (corner & 1) != 0 ? MPFR_RNDU : MPFR_RNDD);
      if (problem.arguments.size() > 1)
        assignBound(second, problem.arguments.back(), (corner & 2) != 0 ? MPFR_RNDU : MPFR_RNDD);
      mpfr_clear_divby0();
      const int roundingError = function(result, first, second);
      isExactInBinary &= roundingError == 0;
      if (mpfr_divby0_p() != 0)
        fail(ErrorCode::InfiniteResult);
      if (mpfr_nan_p(result) != 0)
        return std::nullopt;
      if (mpfr_zero_p(result) != 0 && roundingError != 0)
        return Decimal{roundingError < 0 ? 1 : -1, BelowEveryRange, true};
      estimate = nearestDecimal(result, problem.digits + guard);
      const Decimal error{estimate.sign(), estimate.exponent};
      if (estimate.isInfinite)
        return estimate;
      candidates.push_back((estimate - error).rounded(problem.digits));
      candidates.push_back((estimate + error).rounded(problem.digits));
    }
    if (guard < LastGuard && std::ranges::count(candidates, candidates.front()) != 2 * corners)
      continue;
    estimate = estimate.rounded(problem.digits + guard - DoubtfulDigits);
    Decimal answer = guard < LastGuard ? candidates.front() : estimate.rounded(problem.digits);
    answer.isRounded = wasRounded || answer != estimate || !(problem.mayBeExact || isExactInBinary);
    return answer.withoutTrailingZeros();
  }
}

Decimal required(std::optional<Decimal> result) {
  if (!result)
    fail(ErrorCode::UndefinedResult);
  return std::move(*result);
}

/// The mode is not radians.
int64_t fullTurn(AngleMode mode) { return mode == AngleMode::Degrees ? 360 : 400; }

struct Forms {
  int (*plain)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  /// Takes the size of a turn.
  int (*inTurns)(mpfr_ptr, mpfr_srcptr, unsigned long, mpfr_rnd_t) = nullptr;
};

/// In the order of Elementary.
constexpr Forms AllForms[] = {{mpfr_log},
                              {mpfr_log10},
                              {mpfr_log1p},
                              {mpfr_exp},
                              {mpfr_exp10},
                              {mpfr_expm1},
                              {mpfr_sin, mpfr_sinu},
                              {mpfr_cos, mpfr_cosu},
                              {mpfr_tan, mpfr_tanu},
                              {mpfr_asin, mpfr_asinu},
                              {mpfr_acos, mpfr_acosu},
                              {mpfr_atan, mpfr_atanu},
                              {mpfr_sinh},
                              {mpfr_cosh},
                              {mpfr_tanh},
                              {mpfr_asinh},
                              {mpfr_acosh},
                              {mpfr_atanh},
                              {mpfr_gamma}};
static_assert(std::size(AllForms) == static_cast<size_t>(Elementary::Gamma) + 1);

/// A whole power that is cheap to compute in full.
std::optional<Decimal> exactPower(const Decimal &base, const Decimal &exponent, int digits) {
  constexpr int64_t MaxDigits = 1000;
  if (base.isInfinite || !exponent.isWhole() ||
      exponent.absolute() * Decimal{base.digitCount()} > Decimal{MaxDigits + digits})
    return std::nullopt;
  const int64_t count = *exponent.absolute().toInteger().toInt();
  const Decimal power{base.coefficient.power(count), base.exponent * count,
                      base.isRounded || exponent.isRounded};
  return exponent.sign() < 0 ? roundedQuotient({1}, power, digits) : power.rounded(digits);
}

} // namespace

std::optional<Decimal> evaluate(Elementary function, const Decimal &argument, AngleMode mode,
                                int digits) {
  const Forms &forms = AllForms[static_cast<size_t>(function)];
  const bool isInTurns = forms.inTurns != nullptr && mode != AngleMode::Radians;
  Problem problem{{argument.withoutTrailingZeros()},
                  digits,
                  isInTurns || function == Elementary::Log || function == Elementary::Alog};
  Decimal &x = problem.arguments.front();
  const bool isPeriodic =
      function == Elementary::Sin || function == Elementary::Cos || function == Elementary::Tan;
  if (isPeriodic && !x.isInfinite) {
    if (isInTurns)
      x = floorModulo(x, {fullTurn(mode) * x.sign()}).withoutTrailingZeros();
    problem.lostDigits = std::max<int64_t>(x.magnitude(), 0);
  }
  if (function == Elementary::Gamma && x.sign() <= 0 && x.isWhole())
    fail(ErrorCode::InfiniteResult);
  return solve(problem, [&](Mpfr &result, Mpfr &at, Mpfr & /*unused*/) {
    return isInTurns ? forms.inTurns(result, at, fullTurn(mode), MPFR_RNDN)
                     : forms.plain(result, at, MPFR_RNDN);
  });
}

Decimal decimalPower(const Decimal &base, const Decimal &exponent, int digits) {
  if (base.sign() == 0 && exponent.sign() < 0)
    fail(ErrorCode::InfiniteResult);
  const Problem problem{
      {base.withoutTrailingZeros(), exponent.withoutTrailingZeros()}, digits, true};
  if (std::optional<Decimal> power = exactPower(problem.arguments.front(), exponent, digits))
    return std::move(*power);
  return required(solve(
      problem, [](Mpfr &result, Mpfr &x, Mpfr &y) { return mpfr_pow(result, x, y, MPFR_RNDN); }));
}

Decimal decimalRoot(const Decimal &radicand, const Decimal &degree, int digits) {
  const Problem problem{
      {radicand.withoutTrailingZeros(), degree.withoutTrailingZeros()}, digits, true};
  return required(solve(problem, [](Mpfr &result, Mpfr &x, Mpfr &n) {
    Mpfr exponent(2 * mpfr_get_prec(n));
    mpfr_ui_div(exponent, 1, n, MPFR_RNDN);
    return mpfr_pow(result, x, exponent, MPFR_RNDN);
  }));
}

Decimal polarAngle(const Decimal &y, const Decimal &x, AngleMode mode, int digits) {
  const bool isInTurns = mode != AngleMode::Radians;
  const Problem problem{{y.withoutTrailingZeros(), x.withoutTrailingZeros()}, digits, isInTurns};
  return required(solve(problem, [&](Mpfr &result, Mpfr &up, Mpfr &across) {
    return isInTurns ? mpfr_atan2u(result, up, across, fullTurn(mode), MPFR_RNDN)
                     : mpfr_atan2(result, up, across, MPFR_RNDN);
  }));
}

Decimal convertAngle(const Decimal &angle, AngleMode from, AngleMode to, int digits) {
  if (from == to || angle.isInfinite || angle.sign() == 0)
    return angle;
  if (from != AngleMode::Radians && to != AngleMode::Radians)
    return roundedQuotient(angle * Decimal{fullTurn(to)}, {fullTurn(from)}, digits);
  return required(solve({{angle}, digits, false}, [&](Mpfr &result, Mpfr &size, Mpfr &unit) {
    mpfr_const_pi(unit, MPFR_RNDN);
    mpfr_div_ui(unit, unit, fullTurn(from == AngleMode::Radians ? to : from) / 2, MPFR_RNDN);
    (to == AngleMode::Radians ? mpfr_mul : mpfr_div)(result, size, unit, MPFR_RNDN);
    return 1;
  }));
}

} // namespace rpl
