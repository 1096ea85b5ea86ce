// Finds the words between separators. A program that walks a text asks for one word after another,
// so where the words of the last few long texts begin is remembered.
#pragma once

#include "rpl/Object/Buffer.h"
#include "rpl/Object/Value.h"

#include <array>

namespace rpl {

class String;

bool hasCharacter(const String &set, char32_t character);
/// The first place from `start` on whose character is in `set` or, without `isMember`, is not.
size_t seekCharacter(const String &text, size_t start, const String &set, bool isMember);

/// Each Value is a string.
class TokenIndex {
public:
  size_t count(const Value &text, const Value &separators);
  /// Where that word, counted from 0, begins; the size of the text if there is none.
  size_t startOf(const Value &text, const Value &separators, size_t number);

private:
  struct Entry {
    /// While it is held here, nothing changes it in place.
    Value text;
    Value separators;
    /// As far as they have been asked for. The size of the text follows the last.
    Buffer<uint32_t> starts;
  };

  /// The starts of at least that many words, or of all.
  const Buffer<uint32_t> &startsOf(const Value &text, const Value &separators, size_t wanted);

  /// The latest first.
  std::array<Entry, 4> entries;
};

} // namespace rpl
