// PICT and places in pictures, as commands take them.
#pragma once

#include "rpl/Object/String.h"
#include "rpl/VM/CommandBuilder.h"
#include "rpl/VM/Screen.h"

namespace rpl {

/// A list of two binary integers counts pixels. A complex number is a point of the window in PPAR,
/// so a command that takes one must ask for the Machine.
constexpr KindSet PlaceKinds = kinds::Complex | Kind::List;
using Place = Arg<PlaceKinds>;
/// The command PICT, which pushes itself; see isPict.
using Pict = Arg<Kind::Command>;

/// The condition of an overload whose argument at `Index` is a Pict.
template <size_t Index>
bool isPict(const Value *arguments) {
  return arguments[Index].asCommand().name == "PICT";
}

/// Raises "Invalid PPAR" if that variable has no window.
const Window &currentWindow(Environment &environment);
Pixel pixelOf(Environment &environment, const Value &place, const Graphic &within);
inline Pixel pixelOf(Environment &environment, const Value &place) {
  return pixelOf(environment, place, environment.screen().picture.pixels);
}

inline Value fromPoint(const Arithmetic &arithmetic, Point point) {
  return arithmetic.complex(arithmetic.real(point.x), arithmetic.real(point.y));
}
inline Point toPoint(const Value &number) {
  const auto [x, y] = toComplex(number);
  return {x, y};
}

} // namespace rpl
