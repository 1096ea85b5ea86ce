// The forms in which people get to see a picture.
#pragma once

#include "rpl/Graphics/Picture.h"

namespace rpl {

/// Lines of Braille characters in a frame, of at most that many columns and lines. A larger picture
/// is shrunk by a whole factor.
std::string toBraille(const Graphic &graphic, int64_t columns, int64_t lines);

/// Black on white, pixel for pixel.
std::string toPng(const Graphic &graphic);

std::string toSvg(const Picture &picture);

} // namespace rpl
