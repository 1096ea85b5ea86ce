// Collecting observations in ΣDAT, and summing up each of its columns.
#include "Arguments.h"
#include "Families.h"
#include "Samples.h"
#include "rpl/Numerics/Magnitudes.h"
#include "rpl/Object/Decimals.h"

namespace rpl {
namespace {

Symbol &dataVariable(Machine &machine) { return machine.symbols.intern("ΣDAT"); }

void addObservations(Machine &machine, const Values &numbers, size_t columns) {
  if (!holdsOnlyReals(numbers))
    fail(ErrorCode::BadArgumentType);
  Symbol &variable = dataVariable(machine);
  if (!variable.value.isDefined())
    return machine.store(variable,
                         Value::of(makeArray({numbers.size() / columns, columns}, numbers)));
  requireDimensions(statisticsData(machine).shape().columns == columns);
  if (variable.home == Symbol::NoHome)
    machine.store(variable, variable.value);
  for (size_t start = 0; start < numbers.size(); start += columns)
    Array::appendRow(variable.value, std::span(numbers).subspan(start, columns));
}

/// Where the data has several columns, the rest of the row comes from the stack too.
void addNumbers(Machine &machine, RealNumber last) {
  const size_t columns =
      dataVariable(machine).value.isDefined() ? statisticsData(machine).shape().columns : 1;
  Values row(topObjects(machine.stack, static_cast<int64_t>(columns - 1)));
  row.push_back(last);
  addObservations(machine, row, columns);
  machine.stack.drop(columns - 1);
}

Value numberOrVector(std::span<const Value> numbers) {
  return numbers.size() == 1 ? numbers[0] : Value::of(makeVector(numbers));
}

Value removeObservation(Machine &machine) {
  const Array &data = statisticsData(machine);
  const auto [rows, columns] = data.shape();
  const size_t start = data.size() - columns;
  const Values last = elementsOf(data, start, columns);
  Symbol &variable = dataVariable(machine);
  if (rows == 1)
    machine.globals.purge(variable);
  else if (variable.home != Symbol::NoHome && canSplice(data, start, columns, {}))
    variable.value.edit<Array>().splice(start, columns, {}, {rows - 1, columns});
  else
    machine.store(variable, Value::of(spliced(data, start, columns, {}, {rows - 1, columns})));
  return numberOrVector(last);
}

void addDataCommands(CommandTable &table) {
  table.add("Σ+", "x|vector|matrix ->", "Adds observations to ΣDAT.", addNumbers)
      .on([](Machine &machine, const Array &array) {
        addObservations(machine, elementsOf(array), array.shape().columns);
      })
      .mapsOverLists()
      .reserved()
      .example("[ 1 2 ] Σ+ [ 3 4 ] Σ+ RCLΣ ==> [[ 1 2 ] [ 3 4 ]]");
  table.add("Σ-", "-> x|vector", "Takes the last observation out of ΣDAT.", removeObservation)
      .reserved()
      .example("7 Σ+ 8 Σ+ Σ- NΣ ==> 8 ;; 1");
  table.add("CLΣ", "->", "Purges ΣDAT.")
      .on([](Machine &machine) { machine.globals.purge(dataVariable(machine)); })
      .reserved()
      .example("7 Σ+ CLΣ 8 Σ+ TOT ==> 8");
  table.add("NΣ", "-> n", "Counts the observations.")
      .on([](Machine &machine) {
        return static_cast<int64_t>(statisticsData(machine).shape().rows);
      })
      .reserved()
      .example("7 Σ+ 8 Σ+ NΣ ==> 2");
  table.add("STOΣ", "matrix ->", "Stores the data in ΣDAT.")
      .on([](Machine &machine, Arg<kinds::Array> matrix) {
        machine.store(dataVariable(machine), matrix);
      })
      .reserved()
      .example("[[ 1 ] [ 2 ]] STOΣ TOT ==> 3");
  table.add("RCLΣ", "-> matrix", "Recalls ΣDAT.")
      .on([](Machine &machine) {
        statisticsData(machine);
        return dataVariable(machine).value;
      })
      .reserved()
      .example("7 Σ+ RCLΣ ==> [[ 7 ]]");
}

template <Scope Of>
Value variance(const Arithmetic &arithmetic, const Values &sample) {
  return covarianceOf(arithmetic, sample, sample, Of);
}

template <Scope Of>
Value deviation(const Arithmetic &arithmetic, const Values &sample) {
  const Arithmetic wide = withRoomFor(arithmetic, sample);
  const Value square = variance<Of>(wide, sample);
  return arithmetic.model.isDecimal() ? arithmetic.squareRoot(square)
                                      : arithmetic.inexact(wide.squareRoot(square));
}

/// The distances from the mean. They are first taken from one observation, because the rounding
/// error of the mean itself may exceed them.
Values centred(const Arithmetic &arithmetic, Values sample) {
  const auto subtract = [&](const Value &origin) {
    for (Value &each : sample)
      each = arithmetic.subtract(each, origin);
  };
  subtract(Value(sample[0]));
  subtract(meanOf(arithmetic, sample));
  return sample;
}

bool isLess(const Value &a, const Value &b) { return compareNumbers(a, b) < 0; }

void addSummaries(CommandTable &table) {
  const auto add = [&](std::string_view name, std::string_view help,
                       Value (*summary)(const Arithmetic &, const Values &)) {
    return table.add(name, "-> x|vector", help, [summary](Machine &machine) {
      const Array &matrix = statisticsData(machine);
      Values results;
      for (size_t column = 0; column < matrix.shape().columns; ++column)
        results.push_back(summary(machine.arithmetic, sampleOf(matrix, column)));
      return numberOrVector(results);
    });
  };
  add("TOT", "Sums each column of ΣDAT.", totalOf)
      .reserved()
      .example("[[ 1 2 ] [ 3 4 ]] STOΣ TOT ==> [ 4 6 ]");
  add("MEAN", "Gives the mean of each column.", meanOf)
      .reserved()
      .example("{ 1 2 } Σ+ MEAN ==> 1.5");
  add("VAR", "Gives each column's sample variance.", variance<Scope::Sample>)
      .reserved()
      .example("{ 1 3 5 } Σ+ VAR ==> 4");
  add("SDEV", "Gives each column's sample standard deviation.", deviation<Scope::Sample>)
      .reserved()
      .example("{ 1 3 5 } Σ+ SDEV ==> 2.");
  add("PVAR", "Gives each column's population variance.", variance<Scope::Population>)
      .example("{ 1 5 } Σ+ PVAR ==> 4");
  add("PSDEV", "Gives each column's population standard deviation.", deviation<Scope::Population>)
      .example("{ 1 5 } Σ+ PSDEV ==> 2.");
  add("MINΣ", "Gives the least value in each column.",
      [](const Arithmetic &, const Values &sample) { return std::ranges::min(sample, isLess); })
      .reserved()
      .example("{ 3 1 5 } Σ+ MINΣ ==> 1");
  add("MAXΣ", "Gives the greatest value in each column.",
      [](const Arithmetic &, const Values &sample) { return std::ranges::max(sample, isLess); })
      .reserved()
      .example("{ 3 5 1 } Σ+ MAXΣ ==> 5");
}

std::tuple<Array, Array> sortIntoBins(Machine &machine, RealNumber start, RealNumber width,
                                      int64_t binCount) {
  constexpr int64_t MaxBins = 1 << 20;
  if (!std::isfinite(toReal(start) + toReal(width)) || signOf(width) <= 0 || binCount < 1 ||
      binCount > MaxBins)
    fail(ErrorCode::BadArgumentValue, "the width is positive, and there are up to 2^20 bins");
  const Frequencies found =
      countInBins(machine.arithmetic, chosenSample(machine, SampleAxis::X), start, width, binCount);
  return {generateArray({found.counts.size(), 1},
                        [&](size_t bin) { return Value::integer(found.counts[bin]); }),
          makeVector(std::array{Value::integer(found.below), Value::integer(found.above)})};
}

} // namespace

Frequencies countInBins(const Arithmetic &arithmetic, const Values &sample, const Value &start,
                        const Value &width, size_t binCount) {
  Frequencies found{std::vector<int64_t>(binCount)};
  const auto last = static_cast<double>(binCount);
  for (const Value &each : sample) {
    // In binary, 0.3 falls just short of three bins of 0.1.
    const double exact = toReal(arithmetic.divide(arithmetic.subtract(each, start), width));
    const double noise =
        0x1p-50 * (std::abs(toReal(each)) + std::abs(toReal(start))) / toReal(width);
    const double place = std::abs(exact - std::round(exact)) <= noise ? std::round(exact) : exact;
    if (place >= 0 && place <= last)
      ++found.counts[static_cast<size_t>(std::min(place, last - 1))];
    else
      ++(place < 0 ? found.below : found.above);
  }
  return found;
}

const Array &statisticsData(Machine &machine) {
  const Value &contents = dataVariable(machine).value;
  if (!contents.isDefined())
    fail(ErrorCode::NonexistentStatistics);
  if (!contents.is(kinds::Array) || contents.as<Array>().shape().isVector())
    fail(ErrorCode::InvalidStatistics);
  return contents.as<Array>();
}

Values sampleOf(const Array &data, size_t column) {
  Values sample;
  for (size_t row = 0; row < data.shape().rows; ++row)
    sample.push_back(data.at(row, column));
  if (!holdsOnlyReals(sample))
    fail(ErrorCode::InvalidStatistics);
  return sample;
}

Value totalOf(const Arithmetic &arithmetic, const Values &sample) {
  return sumOf(arithmetic, sample.size(), [&](size_t index) { return sample[index]; });
}

Arithmetic withRoomFor(const Arithmetic &arithmetic, const Values &x, const Values &y) {
  const Arithmetic wide = withRoomFor(arithmetic, x);
  return wide.model.isDecimal() ? wide : withRoomFor(arithmetic, y);
}

Value quotientOf(const Arithmetic &arithmetic, const Arithmetic &wide, const Value &dividend,
                 const Value &divisor) {
  return arithmetic.model.isDecimal()
             ? arithmetic.divide(dividend, divisor)
             : withoutGuardDigits(arithmetic, wide.divide(dividend, divisor));
}

Value meanOf(const Arithmetic &arithmetic, const Values &sample) {
  const Arithmetic wide = withRoomFor(arithmetic, sample);
  return quotientOf(arithmetic, wide, totalOf(wide, sample),
                    Value::integer(static_cast<int64_t>(sample.size())));
}

Value covarianceOf(const Arithmetic &arithmetic, const Values &x, const Values &y, Scope scope) {
  const int64_t freedom = static_cast<int64_t>(x.size()) - (scope == Scope::Sample ? 1 : 0);
  if (freedom == 0)
    fail(ErrorCode::InsufficientStatistics);
  const Arithmetic wide = withRoomFor(arithmetic, x, y);
  const Values fromMeanX = centred(wide, x);
  const Values fromMeanY = &x == &y ? fromMeanX : centred(wide, y);
  const Value sum = sumOf(wide, x.size(), [&](size_t index) {
    return wide.multiply(fromMeanX[index], fromMeanY[index]);
  });
  return quotientOf(arithmetic, wide, sum, Value::integer(freedom));
}

void addStatisticsCommands(CommandTable &table) {
  table.beginFamily("Statistics");
  addDataCommands(table);
  addSummaries(table);
  table
      .add("BINS", "start width n -> counts outside",
           "Counts the x column's values in n intervals, and those below and above.", sortIntoBins)
      .example("{ -1 0 1 1.5 9 } Σ+ 0 1 2 BINS ==> [[ 1 ] [ 2 ]] ;; [ 1 1 ]");
}

} // namespace rpl
