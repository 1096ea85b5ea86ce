#include "rpl/VM/Screen.h"

#include "Allocating.h"
#include "rpl/VM/Helpers.h"
#include "rpl/VM/Machine.h"

namespace rpl {

Screen &Environment::screen() {
  if (ownScreen.use_count() != 1) [[unlikely]]
    ownScreen = ownScreen ? std::make_shared<Screen>(*ownScreen) : std::make_shared<Screen>();
  return *ownScreen;
}

bool Screen::adoptWindow(const Value &parameters) {
  if (!parameters.isDefined()) {
    adopted = {};
    adoptedLow = {};
    return true;
  }
  if (!parameters.is(Kind::List) || parameters.as<List>().size() < 2)
    return false;
  const Borrowed low(parameters.as<List>().wordsAt(size_t{0}));
  const Borrowed high(parameters.as<List>().wordsAt(1));
  if (low->isIdenticalTo(adoptedLow) && high->isIdenticalTo(adoptedHigh))
    return true;
  const std::optional<Window> window = Window::between(*low, *high);
  if (!window)
    return false;
  adopted = *window;
  adoptedLow = *low;
  adoptedHigh = *high;
  return true;
}

Pixel Screen::pixelAt(const Value &x, const Value &y, const Graphic &within) const {
  // A difference that has gone below zero lies to the left or above.
  const auto count = [](const Value &number) {
    constexpr auto Far = static_cast<int64_t>(FarPixels);
    return std::clamp(static_cast<int64_t>(number.asBinary()), -Far, Far);
  };
  if (x.is(Kind::Binary))
    return {count(x), count(y)};
  return nearestPixel(Viewport(adopted, within).toPixels({toReal(x), toReal(y)}));
}

bool Screen::touchPixel(PixelAction action, Pixel pixel) {
  const bool wasOn = picture.pixels.isOn(pixel);
  if (action != PixelAction::Test)
    picture.pixels.paint(pixel, action == PixelAction::TurnOn ? Ink::On : Ink::Off);
  return wasOn;
}

namespace {

Screen &screenOf(Machine &machine) noexcept {
  return machine.hasScreen() ? machine.screen() : *allocating([&] { return &machine.screen(); });
}

} // namespace

extern "C" {

bool rplAdoptWindow(Machine *machine, Words parameters) {
  return screenOf(*machine).adoptWindow(*Borrowed(parameters));
}

bool rplTouchPixel(Machine *machine, uint64_t action, Words x, Words y) {
  Screen &screen = screenOf(*machine);
  return screen.touchPixel(static_cast<PixelAction>(action),
                           screen.pixelAt(*Borrowed(x), *Borrowed(y), screen.picture.pixels));
}

} // extern "C"

} // namespace rpl
