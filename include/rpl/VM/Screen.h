// What the calculator's display keeps. A machine makes it when a program first draws or sets a
// menu.
#pragma once

#include "rpl/Graphics/Picture.h"
#include "rpl/Object/List.h"

#include <map>

namespace rpl {

enum class PixelAction : uint8_t { TurnOff, TurnOn, Test };

/// The variable whose first two items are the corners of the window.
constexpr std::string_view PlotParametersName = "PPAR";

struct Menu {
  /// As RCLMENU gives it.
  double number = 0;
  /// Those of a custom menu.
  List items;
};

class Screen {
public:
  /// Takes the window from the contents of PPAR, which may be undefined. False if they have none.
  bool adoptWindow(const Value &parameters);
  [[nodiscard]] const Window &window() const { return adopted; }

  /// Two binary integers count pixels, and two reals are coordinates in the adopted window.
  [[nodiscard]] Pixel pixelAt(const Value &x, const Value &y, const Graphic &within) const;
  /// Gives whether the pixel was on.
  bool touchPixel(PixelAction action, Pixel pixel);

  Picture picture;
  /// What →LCD has shown.
  Graphic display{Picture::ScreenWidth, Picture::ScreenHeight};
  /// From PVIEW on, a terminal follows the picture. This is what it has of it.
  std::optional<Graphic> viewed;
  /// Whether something has been plotted that no terminal has shown.
  bool hasUnseenPlot = false;

  Menu menu;
  Menu previousMenu;
  /// While PROMPT runs a key of the menu, until that comes to CONT.
  bool awaitsContinue = false;
  /// The objects of ASN by the code of their key, and what the commands that set up a calculator
  /// have been given, by the name of the setting.
  std::map<int64_t, Value> userKeys;
  std::map<std::string_view, Value> settings;

private:
  Window adopted;
  /// Converting decimal corners takes longer than drawing a pixel.
  Value adoptedLow;
  Value adoptedHigh;
};

} // namespace rpl
