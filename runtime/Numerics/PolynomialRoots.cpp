// Aberth's iteration, which moves all roots at once. The eigenvalues of a companion matrix would be
// accurate only beside the largest root. See Bini, "Numerical computation of polynomial zeros by
// means of Aberth's method".
//
// 1. Start on circles whose radii come from the Newton polygon.
// 2. Iterate in extended reals, and then in longer and longer ones, until each root's error bound
//    is small.
// 3. Where the bounds of several roots overlap, try them as one multiple root.
#include "rpl/Numerics/PolynomialRoots.h"

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/BigFloat.h"
#include "rpl/Numerics/Conversions.h"
#include "rpl/Numerics/Magnitudes.h"
#include "rpl/VM/Interrupt.h"

#include <numbers>

#include <vector>

namespace rpl {
namespace {

template <typename Real>
struct Polynomial {
  using Number = std::complex<Real>;
  struct Sample {
    Number value;
    Number slope;
    /// The sum of the terms' sizes, to which rounding errors are proportional.
    Real scale = 0;
  };

  [[nodiscard]] Sample at(const Number &x) const {
    Sample sample;
    const Real size = abs(x);
    for (const Number &term : terms) {
      sample.slope = sample.slope * x + sample.value;
      sample.value = sample.value * x + term;
      sample.scale = sample.scale * size + roughSize(term);
    }
    return sample;
  }

  [[nodiscard]] Polynomial derivative() const {
    Polynomial result;
    for (size_t index = 0; index + 1 < terms.size(); ++index)
      result.terms.push_back(terms[index] * Real(terms.size() - 1 - index));
    return result;
  }

  std::vector<Number> terms;
};

template <typename Real>
struct Root {
  std::complex<Real> position;
  /// How far the true root may be.
  Real radius = 0;
  /// How far a relative change of 1 in the coefficients would move it, to first order.
  Real sensitivity = 0;
  bool isFinal = false;
};

/// Moves the roots that are not final until the values there are rounding errors of `epsilon`.
template <typename Real>
void iterate(const Polynomial<Real> &polynomial, std::vector<Root<Real>> &roots,
             const Real &epsilon, int64_t maxSweeps) {
  using Number = std::complex<Real>;
  using std::isfinite;
  const Real degree(roots.size());
  std::vector<Root<Real> *> moving;
  for (Root<Real> &root : roots)
    if (!root.isFinal)
      moving.push_back(&root);
  const auto isAtRest = [&](Root<Real> &root, bool mayMove) {
    stopIfInterrupted();
    const auto [value, slope, scale] = polynomial.at(root.position);
    const Real noise = 4 * degree * epsilon * scale;
    root.radius = degree * (roughSize(value) + noise) / abs(slope);
    root.sensitivity = scale / abs(slope);
    if (!mayMove || !(roughSize(value) > noise))
      return true;
    Number repulsion;
    for (const Root<Real> &other : roots)
      if (const Number gap = root.position - other.position; gap != Number())
        repulsion += conj(gap) / (gap.real() * gap.real() + gap.imag() * gap.imag());
    const Number next = root.position - value / (slope - value * repulsion);
    if (!isfinite(roughSize(next)))
      return true;
    root.position = next;
    return false;
  };
  for (int64_t sweep = 0; !moving.empty(); ++sweep)
    std::erase_if(moving, [&](Root<Real> *root) { return isAtRest(*root, sweep < maxSweeps); });
}

/// An edge of the upper hull of the points (power, log |coefficient|) stands for as many roots as
/// it is wide, and its slope gives their size.
std::vector<Root<BigFloat>> startingPoints(const Polynomial<BigFloat> &polynomial) {
  struct Corner {
    double index;
    double height;
  };
  const auto slope = [](Corner a, Corner b) { return (b.height - a.height) / (b.index - a.index); };
  std::vector<Corner> hull;
  for (size_t index = 0; index < polynomial.terms.size(); ++index) {
    const BigFloat size = roughSize(polynomial.terms[index]);
    if (size.sign() == 0)
      continue;
    const Corner next{static_cast<double>(index),
                      static_cast<double>(size.exponent()) +
                          std::log2(ldexp(size, -size.exponent()).toDouble())};
    while (hull.size() > 1 && slope(hull[hull.size() - 2], hull.back()) <= slope(hull.back(), next))
      hull.pop_back();
    hull.push_back(next);
  }
  std::vector<Root<BigFloat>> roots;
  for (size_t edge = 1; edge < hull.size(); ++edge) {
    const double power = slope(hull[edge - 1], hull[edge]);
    const double count = hull[edge].index - hull[edge - 1].index;
    for (int index = 0; index < count; ++index) {
      // The offset keeps the points off the axes, and those of different circles apart.
      const double angle = 2 * std::numbers::pi * index / count + 0.7 * static_cast<double>(edge);
      const std::complex<double> point = std::polar(std::exp2(power - std::floor(power)), angle);
      roots.push_back(
          {timesPowerOfTwo({point.real(), point.imag()}, std::llround(std::floor(power)))});
    }
  }
  return roots;
}

/// Does most of the way at the speed of the hardware, if the numbers are within its range.
void approach(const Polynomial<BigFloat> &polynomial, std::vector<Root<BigFloat>> &roots) {
  constexpr int64_t MaxExponent = std::numeric_limits<long double>::max_exponent / 4;
  bool fits = true;
  const auto shorten = [&](const BigComplex &number) {
    const BigFloat size = roughSize(number);
    fits &= size.sign() == 0 || std::abs(size.exponent()) < MaxExponent;
    return std::complex(number.real().toLongDouble(), number.imag().toLongDouble());
  };
  Polynomial<long double> shortened;
  for (const BigComplex &term : polynomial.terms)
    shortened.terms.push_back(shorten(term));
  std::vector<Root<long double>> estimates;
  estimates.reserve(roots.size());
  for (const Root<BigFloat> &root : roots)
    estimates.push_back({shorten(root.position)});
  if (!fits)
    return;
  iterate(shortened, estimates, std::numeric_limits<long double>::epsilon(), 200);
  for (size_t index = 0; index < roots.size(); ++index) {
    // From exactly real points, the iteration could never reach complex roots.
    const auto position = estimates[index].position * std::complex(1.0L, 0x1p-62L);
    roots[index].position = {BigFloat(position.real()), BigFloat(position.imag())};
  }
}

class RootFinder {
public:
  /// The last coefficient is not zero.
  RootFinder(const Arithmetic &arithmetic, std::span<const Value> coefficients)
      : coefficients(coefficients), wantedBits(resultBits(arithmetic)) {
    const size_t degree = coefficients.size() - 1;
    const Polynomial<BigFloat> rough = polynomial();
    roots = startingPoints(rough);
    approach(rough, roots);
    // The spread leaves room for a part of a root that is far smaller than the other.
    int64_t bits =
        2 * wantedBits + Magnitudes(coefficients).affordableSpread(1000 * degree * degree);
    for (const int64_t maxBits = 8 * bits * std::ssize(coefficients); !refine(bits); bits *= 2)
      if (bits > maxBits)
        fail(ErrorCode::UndefinedResult, "the roots do not converge");
    if (std::ranges::any_of(coefficients, isInexactBinary))
      joinRoundedRoots();
  }

  [[nodiscard]] std::vector<BigComplex> positions() const {
    std::vector<BigComplex> result;
    for (const Root<BigFloat> &root : roots) {
      const auto cleared = [&](const BigFloat &part) {
        return abs(part) <= root.radius ? BigFloat() : part;
      };
      result.emplace_back(cleared(root.position.real()), cleared(root.position.imag()));
    }
    return result;
  }

private:
  using Cluster = std::vector<Root<BigFloat> *>;

  [[nodiscard]] Polynomial<BigFloat> polynomial() const {
    Polynomial<BigFloat> result;
    for (const Value &coefficient : coefficients)
      result.terms.push_back(toBigComplex(coefficient));
    return result;
  }

  /// Whether all roots are final after a round with so many bits.
  bool refine(int64_t bits) {
    const BigFloat::Precision precision(bits);
    iterate(polynomial(), roots, ldexp(BigFloat(1), -bits), 100 + bits);
    for (Root<BigFloat> &root : roots) {
      const auto isKnown = [&](const BigFloat &part) {
        return abs(part) <= root.radius || ldexp(root.radius, wantedBits) <= abs(part);
      };
      root.isFinal |= ldexp(root.radius, bits * 3 / 4) <= roughSize(root.position) &&
                      isKnown(root.position.real()) && isKnown(root.position.imag());
    }
    for (const Cluster &cluster : clusters([](const Root<BigFloat> &root) {
           return root.isFinal ? std::nullopt : std::optional(root.radius);
         })) {
      // Roots that lie a relative distance d apart change the value by d to the power of their
      // number.
      const int64_t needed = std::ssize(cluster) * wantedBits;
      const BigFloat::Precision longer(needed + 2 * wantedBits);
      join(cluster, needed + wantedBits);
    }
    return std::ranges::all_of(roots, &Root<BigFloat>::isFinal);
  }

  /// Rounding the coefficients to binary scatters a multiple root widely.
  void joinRoundedRoots() {
    constexpr int64_t CoefficientBits = std::numeric_limits<double>::digits - 3;
    const BigFloat::Precision precision(3 * wantedBits);
    for (const Cluster &cluster : clusters([](const Root<BigFloat> &root) {
           return std::optional(ldexp(root.sensitivity, 2 - CoefficientBits));
         }))
      join(cluster, CoefficientBits);
  }

  /// The groups of two or more roots that are connected by overlapping discs.
  template <typename Radius>
  std::vector<Cluster> clusters(Radius radiusOf) {
    Cluster rest;
    for (Root<BigFloat> &root : roots)
      if (radiusOf(root))
        rest.push_back(&root);
    std::vector<Cluster> found;
    while (!rest.empty()) {
      Cluster cluster{rest.back()};
      rest.pop_back();
      for (size_t index = 0; index < cluster.size(); ++index) {
        const Root<BigFloat> &member = *cluster[index];
        const auto near = std::ranges::partition(rest, [&](const Root<BigFloat> *other) {
          return roughSize(other->position - member.position) >
                 2 * std::min(*radiusOf(member), *radiusOf(*other));
        });
        cluster.insert(cluster.end(), near.begin(), near.end());
        rest.erase(near.begin(), near.end());
      }
      if (cluster.size() > 1)
        found.push_back(std::move(cluster));
    }
    return found;
  }

  /// A root that occurs n times is a simple one of derivative n - 1. Moves the cluster there if the
  /// lower derivatives vanish to `bits` bits.
  void join(const Cluster &cluster, int64_t bits) const {
    constexpr int MaxSteps = 40;
    Polynomial<BigFloat> derivative = polynomial();
    BigComplex centre;
    for (const Root<BigFloat> *root : cluster)
      centre += root->position / BigFloat(cluster.size());
    for (size_t order = 1; order < cluster.size(); ++order)
      derivative = derivative.derivative();
    for (int step = 0; step < MaxSteps; ++step) {
      const auto [value, slope, scale] = derivative.at(centre);
      if (!(roughSize(value) > ldexp(scale, 16 - BigFloat::precision())))
        break;
      centre -= value / slope;
    }
    derivative = polynomial();
    for (size_t order = 0; order < cluster.size(); ++order) {
      const auto [value, slope, scale] = derivative.at(centre);
      if (!(roughSize(value) <= ldexp(scale, -bits)))
        return;
      derivative = derivative.derivative();
    }
    for (Root<BigFloat> *root : cluster)
      *root = {centre, ldexp(roughSize(centre), -2 * wantedBits), 0, true};
  }

  std::span<const Value> coefficients;
  int64_t wantedBits;
  std::vector<Root<BigFloat>> roots;
};

} // namespace

Array polynomialRoots(const Arithmetic &arithmetic, const Array &coefficients) {
  Values terms = elementsOf(coefficients);
  while (isZero(terms.back()))
    terms.pop_back();
  std::vector<BigComplex> positions;
  if (terms.size() > 1)
    positions = RootFinder(arithmetic, terms).positions();
  positions.resize(coefficients.size() - 1);

  const bool isRounded = holdsRounded(coefficients);
  // The order goes by rounded numbers, so that noise does not decide between equal sizes.
  std::vector<std::pair<std::array<BigFloat, 3>, Value>> roots;
  const BigFloat::Precision precision(exceedsBinary(arithmetic) ? resultBits(arithmetic) : 53);
  for (const BigComplex &position : positions) {
    const BigFloat re = -position.real();
    const BigFloat im = -position.imag();
    roots.push_back({{sqrt(re * re + im * im), re, im}, toValue(arithmetic, position, isRounded)});
  }
  std::ranges::sort(roots, [](const auto &a, const auto &b) { return a.first < b.first; });
  return generateArray({0, roots.size()}, [&](size_t index) { return roots[index].second; });
}

} // namespace rpl
