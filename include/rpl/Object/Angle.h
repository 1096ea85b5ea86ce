// A real number that knows how it measures an angle, whatever the angle mode.
#pragma once

#include "rpl/Object/Numbers.h"

#include <array>
#include <string_view>

namespace rpl {

/// The first three are AngleMode's. Sexagesimal is degrees, minutes and seconds as D.MMSS.
enum class AngleSystem : uint8_t {
  Radians = static_cast<uint8_t>(AngleMode::Radians),
  Degrees = static_cast<uint8_t>(AngleMode::Degrees),
  Grads = static_cast<uint8_t>(AngleMode::Grads),
  Sexagesimal
};

/// What follows the number of an angle in each system.
constexpr std::array<std::string_view, 4> AngleSuffixes = {"r", "°", "g", "d"};

constexpr AngleSystem systemOf(AngleMode mode) { return static_cast<AngleSystem>(mode); }

struct Angle {
  static constexpr KindSet Kinds = Kind::Angle;

  Value number;
  AngleSystem system = AngleSystem::Degrees;

  /// The mode in which arithmetic on it is done: degrees for a sexagesimal one.
  [[nodiscard]] AngleMode mode() const {
    return system == AngleSystem::Sexagesimal ? AngleMode::Degrees : static_cast<AngleMode>(system);
  }
  [[nodiscard]] Value in(AngleMode target, const Arithmetic &arithmetic = {}) const;
  [[nodiscard]] Angle to(AngleSystem target, const Arithmetic &arithmetic) const;
};

} // namespace rpl
