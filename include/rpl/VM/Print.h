#pragma once

#include "rpl/Object/Modes.h"
#include "rpl/Object/Value.h"

#include <optional>
#include <string>

namespace rpl {

/// The object as text that reads back, with reals in the notation of `modes`.
std::string toSource(const Value &object, const Modes &modes);

/// The same in the default modes, or nothing if it has more bytes. Any object takes little time.
std::optional<std::string> toShortSource(const Value &object, size_t maxLength);

// For messages.
/// Its text if that is short, or else its beginning or its kind.
std::string toExcerpt(const Value &object);
/// Such as "an integer".
std::string describeKind(const Value &object);

/// Whether a first \" that this byte follows is read as a backslash and the end of its string.
inline bool mayFollowString(char byte) {
  return std::string_view(" \t\n}»").find(byte) != std::string_view::npos;
}

} // namespace rpl
