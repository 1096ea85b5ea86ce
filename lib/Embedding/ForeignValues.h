// Between objects and the words that C passes. Each function raises an Error for what does not fit.
#pragma once

#include "rpl/Embedding/Export.h"

namespace rpl {

/// `word` is the bits of a number, or the address of a text.
Value fromForeign(Machine &machine, ForeignType type, uint64_t word);

/// The word for a result. A text goes into `text`, and the word is its address.
uint64_t toForeign(const Machine &machine, ForeignType type, const Value &result,
                   std::string &text);

} // namespace rpl
