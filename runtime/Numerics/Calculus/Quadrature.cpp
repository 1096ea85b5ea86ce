#include "Quadrature.h"

#include <algorithm>
#include <numeric>

namespace rpl {
namespace {

/// The 21-point Kronrod rule on [-1, 1], with the 10-point Gauss rule on every other node.
struct Node {
  long double position;
  long double kronrodWeight;
  long double gaussWeight;
  /// Its weight in the barycentric formula for the polynomial through all nodes.
  long double barycentricWeight = 1;
};

constexpr size_t Centre = Quadrature::NodeCount / 2;
constexpr auto Nodes = [] {
  std::array<Node, Quadrature::NodeCount> nodes = {{
      {-0.995657163025808080736L, 0.011694638867371874278L, 0},
      {-0.973906528517171720078L, 0.032558162307964727479L, 0.066671344308688137594L},
      {-0.930157491355708226001L, 0.054755896574351996031L, 0},
      {-0.865063366688984510732L, 0.075039674810919952767L, 0.149451349150580593146L},
      {-0.780817726586416897064L, 0.093125454583697605535L, 0},
      {-0.679409568299024406234L, 0.109387158802297641899L, 0.219086362515982043996L},
      {-0.562757134668604683339L, 0.123491976262065851078L, 0},
      {-0.433395394129247190799L, 0.134709217311473325928L, 0.269266719309996355091L},
      {-0.294392862701460198131L, 0.142775938577060080797L, 0},
      {-0.148874338981631210885L, 0.147739104901338491375L, 0.295524224714752870174L},
      {0, 0.149445554002916905665L, 0},
  }};
  for (size_t index = 0; index < Centre; ++index) {
    nodes[2 * Centre - index] = nodes[index];
    nodes[2 * Centre - index].position *= -1;
  }
  for (Node &node : nodes) {
    long double product = 1;
    for (const Node &other : nodes)
      product *= &other == &node ? 1 : node.position - other.position;
    node.barycentricWeight = 1 / product;
  }
  return nodes;
}();

/// The part of a piece that lies beyond its last node.
constexpr long double OuterGap = (1 + Nodes[0].position) / 2;

long double interpolate(std::span<const long double> samples, long double position) {
  long double numerator = 0;
  long double denominator = 0;
  for (size_t index = 0; index < Nodes.size(); ++index) {
    if (position == Nodes[index].position)
      return samples[index];
    const long double weight = Nodes[index].barycentricWeight / (position - Nodes[index].position);
    numerator += weight * samples[index];
    denominator += weight;
  }
  return numerator / denominator;
}

long double errorOf(const Quadrature::Piece &piece) { return piece.area.error; }

} // namespace

Area &Area::operator+=(const Area &other) {
  value += other.value;
  error += other.error;
  size += other.size;
  signChanges += other.signChanges;
  return *this;
}

void Quadrature::addWitness(long double position, long double value) {
  addProbe(position, value, Area::Unknown);
}

void Quadrature::addProbe(long double position, long double value, long double distance) {
  if (std::isfinite(value))
    witnesses.insert({position, {value, distance}});
}

void Quadrature::addPiece(long double from, long double to) {
  settled.emplace_back();
  keep(measure({from, to, settled.size() - 1}));
}

Quadrature::Piece Quadrature::measure(Piece piece) {
  const long double radius = (piece.to - piece.from) / 2;
  const long double centre = piece.from + radius;
  Samples samples;
  Area area;
  long double gauss = 0;
  for (size_t index = 0; index < NodeCount; ++index) {
    const Node &node = Nodes[index];
    const long double sample = samples[index] = function(centre + radius * node.position);
    area.value += radius * node.kronrodWeight * sample;
    area.size += radius * node.kronrodWeight * std::abs(sample);
    gauss += radius * node.gaussWeight * sample;
    if (index != 0 && (sample < 0) != (samples[index - 1] < 0))
      ++area.signChanges;
  }
  piece.area = area;
  piece.area.error = std::abs(area.value - gauss) + misfit(piece, samples);
  addWitness(centre, samples[Centre]);
  return piece;
}

/// The area that the witnesses show the rule to have missed.
long double Quadrature::misfit(const Piece &piece, const Samples &samples) {
  // Probes are this many times nearer to the end than the one before.
  constexpr long double ProbeRatio = 1000;
  const long double width = piece.to - piece.from;
  const long double noise = 8 * model.epsilon * piece.area.size / width;
  long double sum = 0;
  for (auto entry = witnesses.lower_bound(piece.from);
       entry != witnesses.end() && entry->first <= piece.to;) {
    const auto [value, distance] = entry->second;
    const long double position = 2 * (entry->first - piece.from) / width - 1;
    const long double missed = std::abs(value - interpolate(samples, position)) *
                               std::min(OuterGap * width, ProbeRatio * distance);
    const long double gap = OuterGap * width;
    if (distance < gap && missed > wantedError(model) * piece.area.size / 8 &&
        hasNoise(position < 0 ? piece.from + gap : piece.to - gap, gap, 4 * noise)) {
      entry = witnesses.erase(entry);
      continue;
    }
    sum += missed;
    ++entry;
  }
  return sum;
}

/// Whether the rounding errors within `room` of a position exceed `level`. The sixth differences of
/// close values are nothing but noise; a jump would show on only one side.
bool Quadrature::hasNoise(long double position, long double room, long double level) const {
  constexpr size_t Order = 6;
  // The root of the sum of the squares of the differences' weights.
  constexpr long double Gain = 30;
  const long double step = std::min(std::max(room / 256, 2 * resolution(position)), room / 16);
  return std::ranges::all_of(std::array{step, -step}, [&](long double stride) {
    std::array<long double, Order + 2> values{};
    for (size_t index = 0; index < values.size(); ++index)
      values[index] = function(position + stride * (index + 1));
    for (size_t order = 0; order < Order; ++order)
      std::adjacent_difference(values.begin(), values.end(), values.begin());
    return std::max(std::abs(values[Order]), std::abs(values[Order + 1])) > Gain * level;
  });
}

/// Noise is either all over a piece, or grows towards one of its ends.
bool Quadrature::isNoisy(const Piece &piece) const {
  const long double width = piece.to - piece.from;
  const long double gap = OuterGap * width;
  const long double meanError = piece.area.error / width;
  return hasNoise(piece.from + width / 2, width / 16, meanError / 4) ||
         hasNoise(piece.from + gap, gap, 8 * meanError) ||
         hasNoise(piece.to - gap, gap, 8 * meanError);
}

void Quadrature::settle(const Piece &piece) { settled[piece.origin] += piece.area; }

void Quadrature::keep(const Piece &piece) {
  constexpr int ManyHalvings = 12;
  const long double width = piece.to - piece.from;
  const long double steps = width / resolution(piece.from + width / 2);
  if (steps > 4 && !piece.area.isWithin(model.epsilon + 1 / (4 * steps))) {
    open.push_back(piece);
    std::ranges::push_heap(open, {}, errorOf);
    return;
  }
  settle(piece);
  if (piece.depth > ManyHalvings && steps < 1000 &&
      (!worstNarrow || errorOf(piece) > errorOf(*worstNarrow)))
    worstNarrow = piece;
}

void Quadrature::halve(const Piece &piece) {
  const long double middle = piece.from + (piece.to - piece.from) / 2;
  for (const auto &[from, to] : {std::pair(piece.from, middle), std::pair(middle, piece.to)}) {
    Piece half = measure({from, to, piece.origin, piece.depth + 1});
    half.isStalled = errorOf(half) > errorOf(piece) / 16;
    keep(half);
  }
}

bool Quadrature::refine(size_t maxHalvings, const Specialist &specialist) {
  // Anything larger might be a wave that the nodes are still too far apart for.
  const long double mostNoise = std::max(1e-6L, 10 * model.epsilon);
  for (size_t halvings = 0;;) {
    const Area sum = total();
    long double openError = 0;
    for (const Piece &piece : open)
      openError += errorOf(piece);
    if (openError <= wantedError(model) * sum.size)
      return true;
    if (halvings >= maxHalvings || !std::isfinite(sum.error))
      return false;
    // Summing takes long, so each round takes all the pieces that are nearly the worst.
    const long double least = errorOf(open.front()) / 4;
    while (!open.empty() && errorOf(open.front()) >= least && halvings < maxHalvings) {
      std::ranges::pop_heap(open, {}, errorOf);
      Piece piece = open.back();
      open.pop_back();
      if (piece.isStalled && errorOf(piece) <= mostNoise * sum.size && isNoisy(piece)) {
        settle(piece);
      } else if (const std::optional<Area> area = specialist && errorOf(piece) > openError / 4
                                                      ? specialist(piece)
                                                      : std::nullopt) {
        piece.area = *area;
        settle(piece);
      } else {
        halve(piece);
        ++halvings;
      }
    }
  }
}

std::vector<Area> Quadrature::areas() const {
  std::vector<Area> sums = settled;
  for (const Piece &piece : open)
    sums[piece.origin] += piece.area;
  return sums;
}

Area Quadrature::total() const {
  const std::vector<Area> parts = areas();
  return std::accumulate(parts.begin(), parts.end(), Area());
}

std::optional<Quadrature::Piece> Quadrature::singularPiece() const {
  if (worstNarrow && errorOf(*worstNarrow) > 100 * wantedError(model) * total().size)
    return worstNarrow;
  return std::nullopt;
}

} // namespace rpl
