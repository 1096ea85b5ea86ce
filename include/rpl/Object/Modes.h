#pragma once

#include "rpl/Number/Format.h"
#include "rpl/Number/Scalar.h"
#include "rpl/Object/SystemFlags.h"

#include <array>
#include <cstdint>

namespace rpl {

/// The calculator's settings. Compiled code reads the first four directly.
struct Modes {
  AngleMode angle = AngleMode::Radians;
  /// Bits in a binary integer, 1 to 64.
  uint8_t wordSize = 64;
  /// Whether the last GETI or PUTI went back to the first element.
  bool indexWrapped = false;
  /// Flag n is at index n. A flag that stands for a mode is not kept here.
  std::array<bool, 129> userFlags{};

  Notation notation = Notation::Standard;
  uint8_t digits = 0;
  NumberStyle style;
  /// Of binary integers: 2, 8, 10 or 16.
  uint8_t base = 16;
  /// Whether LASTARG works.
  bool keepsLastArguments = true;
  /// Whether π and e stay symbols, in a dialect where they can.
  bool keepsConstantsSymbolic = true;
  /// Whether EVAL of an algebraic goes on until it has a number.
  bool evaluatesToNumbers = false;
  bool isMuted = false;
  /// Only its flag shows this: output always has as many lines as it needs.
  bool showsManyLines = true;
  SystemFlags systemFlags{};
  /// From the start where Dialect::hasCoordinateFlags, and elsewhere from CYLIN or SPHERE on.
  bool heedsPolarFlag = false;

  [[nodiscard]] bool isPolar() const { return heedsPolarFlag && systemFlags[flag::Polar]; }
  [[nodiscard]] bool isSpherical() const { return isPolar() && systemFlags[flag::Spherical]; }

  /// The largest binary integer of the current word size.
  [[nodiscard]] uint64_t wordMask() const { return UINT64_MAX >> (64 - wordSize); }
};

} // namespace rpl
