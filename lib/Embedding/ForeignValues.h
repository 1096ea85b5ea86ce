// Between objects and the words that C passes. Each function raises an Error for what does not fit.
#pragma once

#include "rpl/Embedding/Export.h"

namespace rpl {

/// Takes the bits of a number, the address of a text, or the address and the length of an array.
Value fromForeign(Machine &machine, ForeignType type, const uint64_t *&words);

/// What the pointer of a result leads to.
struct ForeignStorage {
  std::string text;
  std::vector<uint64_t> elements;
};
/// Adds one word, or two for an array.
void toForeign(const Machine &machine, ForeignType type, const Value &result, ForeignStorage &kept,
               std::vector<uint64_t> &words);

} // namespace rpl
