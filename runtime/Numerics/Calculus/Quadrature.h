// Adaptive Gauss-Kronrod quadrature of a function that has rounding errors.
//
// The piece with the largest error is halved until the total error is small. A piece is left alone
// once rounding explains its error. The rule cannot see between its nodes, so its polynomial must
// also fit every other value that is known within the piece: those are the witnesses.
#pragma once

#include "rpl/Numerics/Calculus.h"

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

namespace rpl {

struct Area {
  static constexpr long double Unknown = std::numeric_limits<long double>::infinity();

  long double value = 0;
  long double error = 0;
  /// The integral of the absolute value.
  long double size = 0;
  size_t signChanges = 0;

  [[nodiscard]] bool isWithin(long double tolerance) const { return error <= tolerance * size; }
  Area &operator+=(const Area &other);
  friend Area operator+(Area left, const Area &right) { return left += right; }
};

/// The error to aim at, relative to the integral of the absolute value.
inline long double wantedError(const RealModel &model) {
  return std::max(5e-14L, model.epsilon / 10);
}

class Quadrature {
public:
  struct Piece {
    long double from;
    long double to;
    /// Which of the added pieces it is a part of, and after how many halvings.
    size_t origin = 0;
    int depth = 0;
    Area area{};
    /// The last halving did not bring its error down as that of a smooth function.
    bool isStalled = true;
  };
  /// May integrate a piece in some other way.
  using Specialist = std::function<std::optional<Area>(const Piece &)>;

  /// `resolution` gives the least step of the variable that the function can follow.
  Quadrature(RealMapping function, RealMapping resolution, const RealModel &model)
      : function(std::move(function)), resolution(std::move(resolution)), model(model) {}

  /// Witnesses come before the pieces that hold them.
  void addWitness(long double position, long double value);
  /// A witness at `distance` from an end of the range. It is dropped if the function is noisy
  /// there, as (1 - cos x) / x² is near 0.
  void addProbe(long double position, long double value, long double distance);
  void addPiece(long double from, long double to);

  /// Whether the error has come down to the wanted one, or to rounding errors. The specialist is
  /// offered each piece that has most of the error.
  bool refine(size_t maxHalvings, const Specialist &specialist = {});

  [[nodiscard]] Area total() const;
  /// The area of each added piece.
  [[nodiscard]] std::vector<Area> areas() const;
  /// A piece that was halved down to the resolution and still spoils the total.
  [[nodiscard]] std::optional<Piece> singularPiece() const;

  static constexpr size_t NodeCount = 21;

private:
  using Samples = std::array<long double, NodeCount>;
  struct Witness {
    long double value;
    /// For a probe. Otherwise infinite.
    long double distance;
  };

  Piece measure(Piece piece);
  long double misfit(const Piece &piece, const Samples &samples);
  [[nodiscard]] bool hasNoise(long double position, long double room, long double level) const;
  [[nodiscard]] bool isNoisy(const Piece &piece) const;
  void halve(const Piece &piece);
  void keep(const Piece &piece);
  void settle(const Piece &piece);

  RealMapping function;
  RealMapping resolution;
  const RealModel &model;
  std::map<long double, Witness> witnesses;
  /// A heap, with the largest error first.
  std::vector<Piece> open;
  /// By origin.
  std::vector<Area> settled;
  std::optional<Piece> worstNarrow;
};

} // namespace rpl
