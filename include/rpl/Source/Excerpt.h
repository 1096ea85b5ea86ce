// Pieces of a source for listings. Control characters from a file must not reach the terminal, so
// they show as question marks.
#pragma once

#include "rpl/Source/SourceFile.h"

namespace rpl {

/// Beyond `maxCharacters` it ends with "…".
std::string printable(std::string_view text, size_t maxCharacters = SIZE_MAX);

/// The word that begins there, or the start of a formula or a string.
std::string wordAt(const SourceFile &source, uint32_t offset);

/// With blanks added up to that many characters.
std::string padded(std::string text, size_t characters);
size_t characterCount(std::string_view text);

} // namespace rpl
