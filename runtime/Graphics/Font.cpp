#include "rpl/Graphics/Font.h"

#include <array>

namespace rpl {
namespace {

struct Glyph {
  char32_t character;
  uint8_t width = 0;
  /// The leftmost pixel is the lowest bit.
  std::array<uint8_t, 8> rows{};

  /// Blanks separate the picture's rows.
  consteval Glyph(char32_t character, std::string_view picture) : character(character) {
    width = std::min(picture.find(' '), picture.size());
    for (size_t index = 0; index < picture.size(); ++index)
      if (picture[index] == '#')
        rows[index / (width + 1)] |= 1U << index % (width + 1);
  }
};

constexpr Glyph SmallGlyphs[] = {
#define GLYPH(CHARACTER, PICTURE) {CHARACTER, PICTURE},
#include "SmallGlyphs.def"
};
constexpr Glyph LargeGlyphs[] = {
#define GLYPH(CHARACTER, PICTURE) {CHARACTER, PICTURE},
#include "LargeGlyphs.def"
};

bool isSmall(Font font) { return font == Font::Small || font == Font::SmallProportional; }

/// The character that stands in for it.
char32_t plainForm(char32_t character, Font font) {
  constexpr char32_t FirstAccented = U'À';
  constexpr std::string_view Unaccented =
      "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPBaaaaaaaceeeeiiiidnooooo/ouuuuypy";
  if (character - FirstAccented < Unaccented.size())
    character = static_cast<unsigned char>(Unaccented[character - FirstAccented]);
  if (character == '\t')
    return ' ';
  return isSmall(font) && character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
}

const Glyph &glyphOf(char32_t character, Font font) {
  const auto glyphs = isSmall(font) ? std::span<const Glyph>(SmallGlyphs) : LargeGlyphs;
  const auto found = std::ranges::find(glyphs, plainForm(character, font), &Glyph::character);
  return found != glyphs.end() ? *found : glyphs.back();
}

int64_t cellWidth(const Glyph &glyph, Font font) {
  return font == Font::SmallProportional ? glyph.width + 1 : font == Font::Small ? 4 : 6;
}

/// Visits each glyph with its upper left pixel, and gives the size of the whole, or one that is too
/// large for a picture.
template <typename Visit>
Pixel layOut(const String &text, Font font, Visit visit) {
  const int64_t lineHeight = isSmall(font) ? 6 : font == Font::Medium ? 8 : 10;
  Pixel size{0, lineHeight};
  int64_t left = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    if (std::cmp_greater(std::max(size.x, size.y), Graphic::MaxSide))
      break;
    if (text[index] == '\n') {
      left = 0;
      size.y += lineHeight;
      continue;
    }
    const Glyph &glyph = glyphOf(text[index], font);
    const int64_t width = cellWidth(glyph, font);
    visit(glyph, Pixel{left + (width - 1 - glyph.width) / 2,
                       size.y - lineHeight + (font == Font::Large ? 1 : 0)});
    left += width;
    size.x = std::max(size.x, left);
  }
  return size;
}

} // namespace

Graphic renderText(const String &text, Font font) {
  const Pixel size = layOut(text, font, [](const Glyph &, Pixel) {});
  Graphic result(size.x, size.y);
  layOut(text, font, [&](const Glyph &glyph, Pixel corner) {
    for (int64_t row = 0; row < std::ssize(glyph.rows); ++row)
      for (int64_t column = 0; column < glyph.width; ++column)
        if ((glyph.rows[row] >> column & 1) != 0)
          result.paint({corner.x + column, corner.y + row}, Ink::On);
  });
  return result;
}

} // namespace rpl
