// Reads the objects of a file of variables that are one word.
#pragma once

#include "rpl/Object/String.h"
#include "rpl/VM/Saving.h"

#include <optional>

namespace rpl {

/// An integer, a binary integer or a real of either radix.
std::optional<Value> parseSavedNumber(std::string_view word);
/// `word` has its quotes, and is valid UTF-8.
std::optional<String> parseSavedString(std::string_view word);

} // namespace rpl
