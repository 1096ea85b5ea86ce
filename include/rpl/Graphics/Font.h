// Text as pixels. The glyphs are the project's own, in cells of the calculator's sizes.
#pragma once

#include "rpl/Object/Graphic.h"
#include "rpl/Object/String.h"

namespace rpl {

enum class Font : uint8_t {
  /// 4 by 6 pixels, with capitals only.
  Small,
  /// The same, but a narrow sign has a narrower cell.
  SmallProportional,
  /// 6 by 8.
  Medium,
  /// 6 by 10.
  Large,
};

/// A line end begins a new row. A character without a glyph is a box.
Graphic renderText(const String &text, Font font);

} // namespace rpl
