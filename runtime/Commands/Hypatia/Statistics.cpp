// The operators that take any number of arguments.
#include "Declarations.h"
#include "rpl/Number/Extended.h"
#include "rpl/Object/List.h"

#include <algorithm>
#include <cmath>

namespace rpl::hypatia {
namespace {

using Sample = std::vector<long double>;

constexpr std::string_view ManyArguments = "a... -> x";

// A part is a number or a list of them.
size_t countIn(const Value &part) { return part.is(Kind::List) ? part.as<List>().size() : 1; }
Value numberIn(const Value &part, size_t index) {
  return part.is(Kind::List) ? part.as<List>()[index] : part;
}

int64_t countOf(const List &parts) {
  int64_t count = 0;
  for (const Value &part : parts)
    count += static_cast<int64_t>(countIn(part));
  return count;
}

Sample sampleOf(const List &parts) {
  Sample sample;
  for (const Value &part : parts)
    for (size_t index = 0; index < countIn(part); ++index)
      sample.push_back(toExtended(numberIn(part, index)));
  if (sample.empty())
    refuse("too few arguments: it needs at least 1");
  return sample;
}

[[noreturn]] void refuseIndex(int64_t count) {
  const std::string last = std::to_string(count);
  refuse(count == 0
             ? "too few arguments: there are no items"
             : "item index must be an integer from 1 to " + last + " or from -1 to -" + last);
}

Outcome itemOf(const List &numbers, long double index) {
  if (!isWhole(index) || index < 1 || index > numbers.size())
    refuseIndex(std::ssize(numbers));
  return numbers[std::llrint(index) - 1];
}

Outcome itemOfParts(const List &parts, long double index) {
  for (const Value &part : parts) {
    if (isWhole(index) && index >= 1 && index <= countIn(part))
      return numberIn(part, std::llrint(index) - 1);
    index -= countIn(part);
  }
  refuseIndex(countOf(parts));
}

template <typename Term>
long double sumOf(const Sample &sample, Term term) {
  long double sum = 0;
  for (const long double number : sample)
    sum += term(number);
  return sum;
}

long double total(Sample &sample) { return sumOf(sample, std::identity()); }
long double mean(Sample &sample) { return total(sample) / sample.size(); }

long double sumOfReciprocals(Sample &sample) {
  if (std::ranges::count(sample, 0) != 0)
    refuse("division by zero");
  return sumOf(sample, [](long double number) { return 1 / number; });
}

void requirePositive(const Sample &sample) {
  if (std::ranges::min(sample) <= 0)
    refuse("all arguments must be greater than 0");
}

long double median(Sample &sample) {
  const auto middle = sample.begin() + std::ssize(sample) / 2;
  std::ranges::nth_element(sample, middle);
  return sample.size() % 2 != 0 ? *middle
                                : (*middle + *std::max_element(sample.begin(), middle)) / 2;
}

long double deviation(Sample &sample) {
  if (sample.size() < 2)
    refuse("too few arguments: it needs at least 2");
  const long double centre = mean(sample);
  const auto square = [&](long double number) { return (number - centre) * (number - centre); };
  return std::sqrt(sumOf(sample, square) / (sample.size() - 1));
}

long double product(Sample &sample) {
  long double result = 1;
  for (const long double number : sample)
    result *= number;
  return result;
}

void addCounts(Declarations &declare) {
  declare.table.add("N", ManyArguments, "How many there are.", countOf);
  declare.table.addHidden("#signs").on([](const List &parts, long double threshold, int64_t sign) {
    requireThreshold(threshold);
    return std::ranges::count_if(sampleOf(parts), [&](long double number) {
      return compareWithin(number, 0, threshold) == sign;
    });
  });
  declare.formula("N+", ManyArguments, "How many are positive.", "#threshold 1 #signs");
  declare.formula("N0", ManyArguments, "How many are zero.", "#threshold 0 #signs");
  declare.formula("N-", ManyArguments, "How many are negative.", "#threshold -1 #signs");
}

void addItems(CommandTable &table) {
  table.add("ITEM", "a... i -> x",
            "Item i, counted from the end if negative. Reaching the far end ends a loop.",
            itemOfParts);
  table.addHidden("#get").primitive(Primitive::Get).on(itemOf);
  table.addHidden("#size").primitive(Primitive::Size).on([](const List &numbers) -> int64_t {
    return std::ssize(numbers);
  });
  table.addHidden("#shorten").on([](const List &numbers, int64_t count) {
    return List(numbers, 0, numbers.size() - count);
  });
}

} // namespace

void addStatistics(Declarations &declare) {
  const auto add = [&](std::string_view name, std::string_view help,
                       long double (*measure)(Sample &)) {
    return declare.table.add(name, ManyArguments, help,
                             [=](Environment &environment, const List &parts) {
                               Sample sample = sampleOf(parts);
                               return settle(environment, measure(sample));
                             });
  };
  declare.table.beginFamily("statistics");
  addCounts(declare);
  add("SUM", "The sum.", total);
  add("SQSUM", "The sum of the squares.", [](Sample &sample) {
    return sumOf(sample, [](long double number) { return number * number; });
  });
  add("RCPSUM", "The sum of the reciprocals.", sumOfReciprocals);
  add("PROD", "The product.", product);
  add("MEAN", "The arithmetic mean.", mean);
  add("GMEAN", "The geometric mean.", [](Sample &sample) {
    requirePositive(sample);
    return std::exp2(sumOf(sample, [](long double number) { return std::log2(number); }) /
                     sample.size());
  });
  add("HMEAN", "The harmonic mean.", [](Sample &sample) {
    requirePositive(sample);
    return sample.size() / sumOfReciprocals(sample);
  });
  add("MED", "The median.", median);
  add("SDEV", "The standard deviation of a sample.", deviation).alias("STDEV");
  add("MIN", "The smallest.", [](Sample &sample) { return std::ranges::min(sample); });
  add("MAX", "The largest.", [](Sample &sample) { return std::ranges::max(sample); });
  addItems(declare.table);
}

} // namespace rpl::hypatia
