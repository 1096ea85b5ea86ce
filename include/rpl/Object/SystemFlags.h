#pragma once

#include <array>
#include <cstddef>

namespace rpl {

/// HP's flag -n is at index n, unless it stands for a mode.
using SystemFlags = std::array<bool, 129>;

/// The indices of those that act where Dialect::hasCoordinateFlags or hasExceptionFlags.
namespace flag {
/// Counts only with Polar.
constexpr size_t Spherical = 15;
constexpr size_t Polar = 16;
constexpr size_t PairsAreComplex = 19;
constexpr size_t UnderflowIsError = 20;
constexpr size_t OverflowIsError = 21;
constexpr size_t InfiniteResultIsAllowed = 22;
constexpr size_t HadNegativeUnderflow = 23;
constexpr size_t HadPositiveUnderflow = 24;
constexpr size_t HadOverflow = 25;
constexpr size_t HadInfiniteResult = 26;

// These act in every dialect that has system flags.
/// ISOL and QUAD give one solution, without arbitrary signs and integers.
constexpr size_t PrincipalSolution = 1;
constexpr size_t PaymentsAtBeginning = 14;
/// BARPLOT and its kin draw no axes.
constexpr size_t NoAxes = 29;
/// The points of a plot are not joined.
constexpr size_t PointsApart = 31;
/// Algebra factors and solves over the complex numbers.
constexpr size_t ComplexAlgebra = 103;
/// Acts where Dialect::exactness has an exact mode.
constexpr size_t Approximate = 105;
} // namespace flag

} // namespace rpl
