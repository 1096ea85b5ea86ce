#include "DecimalTables.h"

#include "rpl/Number/Wide.h"
#include "rpl/Object/NumberModel.h"

#include <algorithm>
#include <span>

namespace rpl::codegen {
namespace {

constexpr int Digits = NumberModel::CalculatorDigits;
static_assert(Digits + tables::WidestGap <= tables::MostDigits);

struct Scaling {
  uint64_t factor;
  uint64_t unit;
  int64_t exponentChange;
};

void setRow(std::span<uint64_t> table, size_t row, uint64_t threshold,
            const std::array<Scaling, 2> &scalings) {
  table[tables::Thresholds + row] = threshold;
  for (size_t step = 2 * row; const Scaling &scaling : scalings) {
    table[tables::Factors + step] = scaling.factor;
    table[tables::Units + step] = scaling.unit;
    table[tables::ExponentChanges + step++] = scaling.exponentChange;
  }
}

/// The last row also has all numbers that are shorter still.
void setRoundingRow(std::span<uint64_t> table, int unusedBits) {
  const int bits = tables::MostBits - unusedBits;
  const auto scalingFor = [&](int digits) {
    const int dropped = std::clamp(digits, Digits, tables::MostDigits) - Digits;
    const UInt128 unit = PowersOfTen[dropped];
    return Scaling{lowWord((UInt128{1} << (bits + 1 + tables::FractionBits)) / unit), lowWord(unit),
                   dropped};
  };
  const int fewest = digitCount(UInt128{1} << (bits - 1));
  const int most = digitCount((UInt128{1} << bits) - 1);
  // Where this drops bits, a number that it misjudges rounds to the power of ten either way.
  const uint64_t threshold = highWord(PowersOfTen[most - 1] << (127 - bits));
  setRow(table, unusedBits, threshold, {scalingFor(fewest), scalingFor(most)});
}

void setDivisionRow(std::span<uint64_t> table, int binaryExponent) {
  const auto scalingFor = [](int magnitude) {
    constexpr int64_t OutOfRange = 1 << 20;
    const int scale = Digits - 1 - magnitude;
    if (scale < 0)
      return Scaling{0, 0, OutOfRange};
    return Scaling{std::bit_cast<uint64_t>(static_cast<double>(PowersOfTen[scale])),
                   lowWord(PowersOfTen[scale]), -scale};
  };
  const int magnitude = leastDigits(binaryExponent);
  const auto power = static_cast<double>(PowersOfTen[std::abs(magnitude + 1)]);
  setRow(table, binaryExponent + tables::RatioBits,
         std::bit_cast<uint64_t>(magnitude < 0 ? 1 / power : power),
         {scalingFor(magnitude), scalingFor(magnitude + 1)});
}

std::vector<uint64_t> makeTables() {
  std::vector<uint64_t> words(tables::Gaps);
  for (int unusedBits = 0; unusedBits < 64; ++unusedBits)
    setRoundingRow(std::span(words).subspan(tables::Rounding), unusedBits);
  for (int exponent = -tables::RatioBits; exponent < tables::RatioBits; ++exponent)
    setDivisionRow(std::span(words).subspan(tables::Division), exponent);
  for (int gap = -tables::WidestGap; gap <= tables::WidestGap; ++gap)
    words.push_back(lowWord(PowersOfTen[std::abs(gap)]));
  return words;
}

} // namespace

const std::vector<uint64_t> &decimalTables() {
  static const std::vector<uint64_t> words = makeTables();
  return words;
}

} // namespace rpl::codegen
