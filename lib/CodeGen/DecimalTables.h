// The tables by which inline code brings a result to twelve digits, as one array of words.
//
// The binary length of a number leaves two possible decimal lengths. A row has the threshold
// between them, and a scaling for each: a factor, a unit and what the exponent gains.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace rpl::codegen {
namespace tables {

// The columns of a table. Those of the scalings have two entries for each row.
constexpr size_t Rows = 128;
constexpr size_t Thresholds = 0;
constexpr size_t Factors = Thresholds + Rows;
constexpr size_t Units = Factors + 2 * Rows;
constexpr size_t ExponentChanges = Units + 2 * Rows;
constexpr size_t TableWords = ExponentChanges + 2 * Rows;

/// For an integer of about 10^MostDigits or less, by how many of MostBits it does not use, up
/// to 63. The high word of its leading signed word times the factor is its quotient by the unit,
/// with FractionBits more.
constexpr size_t Rounding = 0;
constexpr int MostDigits = 30;
constexpr int MostBits = 100;
constexpr int FractionBits = 21;

/// For a binary64 ratio, by its exponent from -RatioBits on. The factor is the power of ten that
/// gives it twelve whole digits, as a binary64, and the unit is that power modulo 2^64. A ratio
/// that has more already gains an exponent that is out of range.
constexpr size_t Division = Rounding + TableWords;
constexpr int RatioBits = 62;

/// Ten to the size of each difference between two exponents, from -WidestGap to WidestGap.
constexpr size_t Gaps = Division + TableWords;
constexpr int WidestGap = 18;

} // namespace tables

const std::vector<uint64_t> &decimalTables();

} // namespace rpl::codegen
