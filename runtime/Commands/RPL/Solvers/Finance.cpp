// The time value of money, in the variables N, I%YR, PV, PMT, FV and PYR. Money received is
// positive. It works in extended reals, since a balance is a difference of much larger sums.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Numerics/BigFloat.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace rpl {
namespace {

enum class Term : uint8_t { Periods, Interest, Present, Payment, Future };
constexpr std::array<char[5], 5> TermNames = {"N", "I%YR", "PV", "PMT", "FV"};

long double financeVariable(Machine &machine, std::string_view name) {
  const Value &contents = machine.symbols.intern(name).value;
  if (!contents.isDefined())
    fail(ErrorCode::UndefinedFinanceVariable, std::string(name));
  const Value number = resultOf(machine, contents, Goal::Number);
  if (!number.is(kinds::RealNumber) || !std::isfinite(toReal(number)))
    fail(ErrorCode::BadArgumentType, std::string(name) + " must hold a finite real");
  const BigFloat::Precision precision(std::numeric_limits<long double>::digits);
  return BigFloat(number).toLongDouble();
}

struct Loan {
  /// Reads all the variables but that of `unknown`.
  Loan(Machine &machine, std::initializer_list<Term> unknown)
      : paysAtBeginning(machine.modes.systemFlags[flag::PaymentsAtBeginning]) {
    constexpr long double Monthly = 12;
    const auto read = [&](Term term) {
      return std::ranges::count(unknown, term) != 0
                 ? 0
                 : financeVariable(machine, TermNames[static_cast<size_t>(term)]);
    };
    perYear =
        machine.symbols.intern("PYR").value.isDefined() ? financeVariable(machine, "PYR") : Monthly;
    if (!(perYear > 0))
      fail(ErrorCode::InvalidPaymentsPerYear);
    periods = read(Term::Periods);
    rate = read(Term::Interest) / 100 / perYear;
    present = read(Term::Present);
    payment = read(Term::Payment);
    future = read(Term::Future);
    if (!(rate > -1))
      fail(ErrorCode::InvalidInterest);
  }

  /// What a unit has become after `count` periods, which may be negative.
  [[nodiscard]] long double growth(long double count) const {
    return std::exp(count * std::log1p(rate));
  }
  /// The same for a unit in each period.
  [[nodiscard]] long double annuity(long double count) const {
    return rate == 0 ? count : std::expm1(count * std::log1p(rate)) / rate * timing();
  }
  [[nodiscard]] long double timing() const { return paysAtBeginning ? 1 + rate : 1; }

  /// What all the flows are worth together, at the end where that is less than at the start.
  [[nodiscard]] long double netValue() const {
    return rate < 0 ? present * growth(periods) + payment * annuity(periods) + future
                    : present - payment * annuity(-periods) + future * growth(-periods);
  }

  bool paysAtBeginning;
  long double perYear = 0;
  long double periods = 0;
  /// For one period, as a fraction.
  long double rate = 0;
  long double present = 0;
  long double payment = 0;
  long double future = 0;
};

/// By Descartes' rule there is just one rate if the flows change their sign once.
long double rateOf(Loan loan) {
  if (!(loan.periods > 0))
    fail(ErrorCode::InvalidPeriods);
  std::vector flows = {loan.present + (loan.paysAtBeginning ? loan.payment : 0),
                       loan.periods > 1 ? loan.payment : 0,
                       loan.future + (loan.paysAtBeginning ? 0 : loan.payment)};
  std::erase(flows, 0);
  if (flows.size() == 3 && flows[0] * flows[1] < 0 && flows[1] * flows[2] < 0)
    fail(ErrorCode::ManyOrNoSolutions);

  const auto valueAt = [&](long double logOfGrowth) {
    loan.rate = std::expm1(logOfGrowth);
    return loan.netValue();
  };
  constexpr long double Farthest = 40;
  const long double atZero = valueAt(0);
  if (atZero == 0 && !flows.empty())
    return 0;
  for (const long double end : {Farthest, -Farthest})
    if (valueAt(end) * atZero < 0) {
      std::uintmax_t steps = 500;
      return std::expm1(
          boost::math::tools::toms748_solve(valueAt, std::min(end, 0.0L), std::max(end, 0.0L),
                                            boost::math::tools::eps_tolerance<long double>(), steps)
              .first);
    }
  fail(ErrorCode::NoSolution, "money paid and money received have opposite signs");
}

long double periodsOf(const Loan &loan) {
  const long double owed = loan.present + loan.future;
  if (loan.rate == 0)
    return -owed / loan.payment;
  return std::log1p(-owed * loan.rate / (loan.present * loan.rate + loan.payment * loan.timing())) /
         std::log1p(loan.rate);
}

long double solvedTerm(const Loan &loan, Term unknown) {
  const long double count = loan.periods;
  switch (unknown) {
  case Term::Periods:
    return periodsOf(loan);
  case Term::Interest:
    return rateOf(loan) * 100 * loan.perYear;
  case Term::Present:
    return loan.payment * loan.annuity(-count) - loan.future * loan.growth(-count);
  case Term::Payment:
    if (count == 0)
      fail(ErrorCode::InvalidPeriods);
    return (loan.present + loan.future * loan.growth(-count)) / loan.annuity(-count);
  case Term::Future:
    break;
  }
  return -loan.present * loan.growth(count) - loan.payment * loan.annuity(count);
}

double toAmount(long double number) {
  const auto amount = static_cast<double>(number);
  if (!std::isfinite(amount))
    fail(ErrorCode::NoSolution);
  return amount + 0.0;
}

RealResult solveLoan(Machine &machine, Symbol &name) {
  const auto *found =
      std::ranges::find_if(TermNames, [&](const char *each) { return name.name == each; });
  if (found == TermNames.end())
    fail(ErrorCode::BadArgumentValue, "the name is N, I%YR, PV, PMT or FV");
  const auto unknown = static_cast<Term>(found - TermNames.begin());
  Value result = machine.arithmetic.real(toAmount(solvedTerm(Loan(machine, {unknown}), unknown)));
  machine.store(machine.symbols.intern(name.name), result);
  return result;
}

std::tuple<double, double, double> amortize(Machine &machine, int64_t count) {
  if (count < 0)
    fail(ErrorCode::InvalidPaymentCount);
  const Loan loan(machine, {Term::Periods, Term::Future});
  const auto payments = static_cast<long double>(count);
  // A first payment at the beginning bears no interest, and the balance is that after the last.
  const bool startsAtOnce = loan.paysAtBeginning && count > 0;
  const long double charged = startsAtOnce ? payments - 1 : payments;
  const long double first = startsAtOnce ? loan.payment : 0;
  const long double principal = first + ((loan.present + first) * loan.rate + loan.payment) *
                                            loan.annuity(charged) /
                                            (loan.rate == 0 ? 1 : loan.timing());
  return {toAmount(principal), toAmount(payments * loan.payment - principal),
          toAmount(loan.present + principal)};
}

} // namespace

void addFinanceCommands(CommandTable &table) {
  table.beginFamily("Solvers");
  table
      .add("TVMROOT", "'name' -> x",
           "Solves for N, I%YR, PV, PMT or FV from the others and PYR, and stores the result.",
           solveLoan)
      .example("{ 360 6 200000 0 } { N I%YR PV FV } STO 'PMT' TVMROOT 2 RND ==> -1199.1");
  table
      .add("AMORT", "n -> principal interest balance",
           "Splits the first n payments of the loan in PV, PMT and I%YR.", amortize)
      .example("{ 12 1000 -110 } { I%YR PV PMT } STO 1 AMORT ==> -100. ;; -10. ;; 900.");
  const auto paying = [](bool atBeginning) {
    return [atBeginning](Environment &environment) {
      environment.modes.systemFlags[flag::PaymentsAtBeginning] = atBeginning;
    };
  };
  table.add("TVMBEG", "->", "Puts each payment at the beginning of its period.", paying(true))
      .example("TVMBEG { 1 12 0 -100 } { N I%YR PV PMT } STO 'FV' TVMROOT ==> 101.");
  table.add("TVMEND", "->", "Puts it at the end, as at the start.", paying(false))
      .example("TVMBEG TVMEND { 1 12 0 -100 } { N I%YR PV PMT } STO 'FV' TVMROOT ==> 100.");
  table.add("TVM", "->", "Makes a menu of those five variables.")
      .on([](Environment &environment) {
        List names;
        for (const char *name : TermNames)
          names.push_back(Value::name(environment.symbols.intern(name)));
        setSolverMenu(environment, names, "TVMROOT");
      })
      .example("TVM 48 1 MENUKEY N ==> 48");
}

} // namespace rpl
