// Eigenvalues in three steps:
//
// 1. Balance a badly scaled matrix, which Eigen does not do.
// 2. Estimate in binary64. That fixes the order of the values, and is the result if it is accurate.
// 3. Otherwise solve with more and more digits, until two results agree.
#include "rpl/Numerics/Eigenvalues.h"

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Conversions.h"
#include "rpl/Numerics/Magnitudes.h"

namespace rpl {
namespace {

/// Osborne's iteration on the exponents: powers of two d such that the rows and columns of the
/// similar matrix a[i][j]·d[j]/d[i] are alike in size.
std::vector<int64_t> balancingShifts(const Array &square) {
  constexpr int MaxSweeps = 200;
  const size_t order = square.shape().rows;
  std::vector<std::optional<int64_t>> exponents(square.size());
  for (size_t index = 0; index < square.size(); ++index)
    exponents[index] = binaryExponent(square[index]);
  std::vector<int64_t> shifts(order);
  const auto exponentAt = [&](size_t row, size_t column) -> std::optional<int64_t> {
    const std::optional<int64_t> exponent = exponents[row * order + column];
    return exponent ? std::optional(*exponent + shifts[column] - shifts[row]) : std::nullopt;
  };
  bool hasChanged = true;
  for (int sweep = 0; hasChanged && sweep < MaxSweeps; ++sweep) {
    hasChanged = false;
    for (size_t line = 0; line < order; ++line) {
      std::optional<int64_t> inRow;
      std::optional<int64_t> inColumn;
      for (size_t other = 0; other < order; ++other) {
        inRow = std::max(inRow, exponentAt(line, other));
        inColumn = std::max(inColumn, exponentAt(other, line));
      }
      const int64_t change = inRow && inColumn ? (*inRow - *inColumn) / 2 : 0;
      shifts[line] += change;
      hasChanged |= change != 0;
    }
  }
  return shifts;
}

/// Puts each pair in the place of the `earlier` one with the nearest value.
void orderLike(const Eigenpairs &earlier, Eigenpairs &pairs) {
  auto next = pairs.begin();
  for (const Eigenpair &model : earlier) {
    const auto distance = [&](const Eigenpair &pair) { return norm(pair.value - model.value); };
    const auto nearest = std::ranges::min_element(next, pairs.end(), std::less(), distance);
    std::rotate(next, nearest, nearest + 1);
    ++next;
  }
}

BigFloat largestOf(const std::vector<BigComplex> &numbers) {
  BigFloat largest;
  for (const BigComplex &number : numbers)
    largest = std::max(largest, abs(number));
  return largest;
}

class Eigensolver {
public:
  Eigensolver(const Arithmetic &arithmetic, const Array &square, bool wantsVectors)
      : arithmetic(arithmetic), square(square), order(squareOrder(square)), sizes(square),
        wantsVectors(wantsVectors), wantedBits(resultBits(arithmetic)),
        noiseBits(2 * (wantedBits + sizes.affordableSpread(30 * order * order * order))),
        shifts(sizes.isWellScaled() ? std::vector<int64_t>(order) : balancingShifts(square)) {
    solve();
  }

  [[nodiscard]] Array values() const {
    return generateArray({0, order}, [&](size_t index) {
      return toValue(arithmetic, timesPowerOfTwo(pairs[index].value, scale), isRounded);
    });
  }
  [[nodiscard]] Array vectors() const {
    return generateMatrix(order, order, [&](size_t row, size_t column) {
      return toValue(arithmetic, pairs[column].vector[row], isRounded);
    });
  }

private:
  void solve() {
    // The last step takes about a second at these orders.
    const size_t maxOrder = sizes.isWellScaled() ? 32 : 64;
    const bool mayGoOn = order <= maxOrder || exceedsBinary(arithmetic);
    const bool isBalanced = std::ranges::any_of(shifts, [](int64_t shift) { return shift != 0; });
    Eigenproblem problem = balancedProblem();
    if (!sizes.isModerate() && sizes.highest()) {
      scale = largestOf(problem.elements).exponent();
      problem = balancedProblem();
    }
    EigenEstimate estimate = estimateEigenpairs(problem, mayGoOn);
    pairs = std::move(estimate.pairs);
    // The bound is far from sharp, and more so in a larger matrix.
    const bool isAccurate = estimate.amplification <= 128 * static_cast<double>(order * order) &&
                            !exceedsBinary(arithmetic) && (!wantsVectors || sizes.isWellScaled());
    if (pairs.empty() || (mayGoOn && !isAccurate && sizes.highest()))
      refine();
    else if (isBalanced)
      std::ranges::for_each(pairs, [&](Eigenpair &pair) { unbalance(pair.vector); });
  }

  [[nodiscard]] Eigenproblem balancedProblem() const {
    Eigenproblem problem{order, {}, holdsComplex(square), wantsVectors};
    problem.elements.reserve(square.size());
    for (size_t index = 0; index < square.size(); ++index)
      problem.elements.push_back(timesPowerOfTwo(
          toBigComplex(square[index]), shifts[index % order] - shifts[index / order] - scale));
    return problem;
  }

  void refine() {
    // A value that occurs n times may need n times the digits.
    const int64_t maxBits = 4 * static_cast<int64_t>(order) * noiseBits;
    bool hasEarlier = false;
    for (int64_t bits = noiseBits + 32; bits <= maxBits; bits += bits / 2) {
      const BigFloat::Precision precision(bits);
      const Eigenproblem problem = balancedProblem();
      Eigenpairs earlier = preciseEigenpairs(problem);
      if (earlier.empty())
        continue;
      std::swap(earlier, pairs);
      orderLike(earlier, pairs);
      if (hasEarlier && settle(earlier, ldexp(largestOf(problem.elements), -noiseBits))) {
        finishVectors(problem.isComplex);
        return;
      }
      hasEarlier = true;
    }
    fail(ErrorCode::UndefinedResult, "the eigenvalues do not converge");
  }

  /// Whether each part of each value is as before, or else is mere `noise`, which then goes.
  bool settle(const Eigenpairs &earlier, const BigFloat &noise) {
    bool isSettled = true;
    const auto settled = [&](const BigFloat &part, const BigFloat &before) {
      if (abs(part - before) <= ldexp(abs(part), -wantedBits))
        return part;
      isSettled &= abs(part) < noise && abs(before) < noise;
      return BigFloat();
    };
    std::vector<BigComplex> values;
    for (size_t index = 0; index < order; ++index) {
      const BigComplex &value = pairs[index].value;
      values.emplace_back(settled(value.real(), earlier[index].value.real()),
                          settled(value.imag(), earlier[index].value.imag()));
    }
    for (size_t index = 0; isSettled && index < order; ++index)
      pairs[index].value = values[index];
    return isSettled;
  }

  void finishVectors(bool isComplex) {
    for (Eigenpair &pair : pairs) {
      clearNoise(pair.vector);
      // Noise may split a double value of a real matrix into a complex pair, with the vectors
      // u ± iv. Then u + v and u - v are real ones.
      if (!isComplex && pair.value.imag().sign() == 0)
        for (BigComplex &element : pair.vector)
          element = element.real() + element.imag();
      unbalance(pair.vector);
    }
  }

  void clearNoise(std::vector<BigComplex> &vector) const {
    normalise(vector);
    const auto cleared = [&](const BigFloat &part) {
      return part.exponent() < -noiseBits ? BigFloat() : part;
    };
    for (BigComplex &element : vector)
      element = {cleared(element.real()), cleared(element.imag())};
  }

  void unbalance(std::vector<BigComplex> &vector) const {
    for (size_t row = 0; row < vector.size(); ++row)
      vector[row] = timesPowerOfTwo(vector[row], shifts[row]);
    normalise(vector);
  }

  /// Divides by the first of the largest elements.
  void normalise(std::vector<BigComplex> &vector) const {
    if (vector.empty())
      return;
    const BigFloat largest = largestOf(vector);
    const BigComplex unit = *std::ranges::find_if(vector, [&](const BigComplex &element) {
      return !(largest - abs(element) > ldexp(largest, -wantedBits));
    });
    for (BigComplex &element : vector) {
      element /= unit;
      const int64_t noise = roughSize(element).exponent() - noiseBits;
      element = {element.real().exponent() < noise ? BigFloat() : element.real(),
                 element.imag().exponent() < noise ? BigFloat() : element.imag()};
    }
  }

  const Arithmetic &arithmetic;
  const Array &square;
  size_t order;
  Magnitudes sizes;
  bool wantsVectors;
  bool isRounded = holdsRounded(square);
  int64_t wantedBits;
  /// What lies this far below the largest element is taken for zero, unless its digits settle.
  int64_t noiseBits;
  std::vector<int64_t> shifts;
  /// The power of two by which the balanced matrix is divided.
  int64_t scale = 0;
  Eigenpairs pairs;
};

} // namespace

Array eigenvaluesOf(const Arithmetic &arithmetic, const Array &square) {
  return Eigensolver(arithmetic, square, false).values();
}

std::tuple<Array, Array> eigensystemOf(const Arithmetic &arithmetic, const Array &square) {
  const Eigensolver solver(arithmetic, square, true);
  return {solver.vectors(), solver.values()};
}

} // namespace rpl
