#include "rpl/Graphics/Formats.h"
#include "rpl/Number/Error.h"

#include <array>
#include <cstdio>
#include <png.h>

/// What the runtime's copy of libpng has for stderr, so that it can go into a shared library.
extern "C" std::FILE *const rplPngMessages = stderr;

namespace rpl {

// This interface of libpng reports errors without longjmp. With a map of two colours it writes one
// bit for each pixel.
std::string toPng(const Graphic &graphic) {
  constexpr std::array<uint8_t, 2> Greys = {255, 0};
  std::vector<uint8_t> indices;
  indices.reserve(graphic.width() * graphic.height());
  for (int64_t y = 0; y < graphic.height(); ++y)
    for (int64_t x = 0; x < graphic.width(); ++x)
      indices.push_back(graphic.isOn({x, y}) ? 1 : 0);

  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = graphic.width();
  image.height = graphic.height();
  image.format = PNG_FORMAT_GRAY | PNG_FORMAT_FLAG_COLORMAP;
  image.colormap_entries = Greys.size();
  // Without a buffer it only measures.
  std::string bytes;
  png_alloc_size_t size = 0;
  for (const bool measures : {true, false}) {
    bytes.resize(size);
    if (png_image_write_to_memory(&image, measures ? nullptr : bytes.data(), &size, 0,
                                  indices.data(), 0, Greys.data()) == 0)
      fail(ErrorCode::InsufficientMemory, image.message);
  }
  return bytes;
}

} // namespace rpl
