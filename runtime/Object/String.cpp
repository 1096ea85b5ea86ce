#include "rpl/Object/String.h"

#include "rpl/Number/Error.h"
#include "rpl/Number/Utf8.h"

#include <cstring>

namespace rpl {
namespace {

void requireSize(size_t size) {
  if (size > String::MaxSize)
    fail(ErrorCode::InsufficientMemory, "the string would have more than 2^28 characters");
}

/// It looks at every byte, which lets it be vectorised.
bool areAscii(std::string_view bytes) {
  uint8_t bits = 0;
  for (const char byte : bytes)
    bits |= static_cast<uint8_t>(byte);
  return bits < 0x80;
}

} // namespace

String::String(std::string_view utf8) {
  if (areAscii(utf8)) {
    appendAscii(utf8);
    return;
  }
  // A constructor that fails does not destroy what it has made.
  String text;
  text.reserve(std::min(utf8.size(), MaxSize));
  for (size_t position = 0; position < utf8.size();) {
    const auto character = decodeUtf8(utf8, position);
    text.append(character ? *character : static_cast<uint8_t>(utf8[position++]));
  }
  *this = std::move(text);
}

String &String::operator=(String other) noexcept {
  clear();
  shift = other.shift;
  takeFrom(other);
  return *this;
}

String String::slice(size_t start, size_t length) const {
  constexpr size_t ShortSlice = 64;
  String part;
  if (isWide() && length < ShortSlice) {
    // It may well be narrow.
    for (size_t index = start; index < start + length; ++index)
      part.append((*this)[index]);
  } else {
    part.shift = shift;
    part.show(*this, start << shift, length << shift);
  }
  return part;
}

std::optional<size_t> String::find(const String &pattern, size_t start) const {
  if (pattern.empty() || start >= size())
    return std::nullopt;
  if (!isWide() && !pattern.isWide()) {
    const auto *found = static_cast<const uint8_t *>(
        pattern.count == 1
            ? std::memchr(elements + start, pattern.elements[0], count - start)
            : memmem(elements + start, count - start, pattern.elements, pattern.count));
    return found == nullptr ? std::nullopt : std::optional<size_t>(found - elements);
  }
  for (; start + pattern.size() <= size(); ++start) {
    size_t matched = 0;
    while (matched < pattern.size() && (*this)[start + matched] == pattern[matched])
      ++matched;
    if (matched == pattern.size())
      return start;
  }
  return std::nullopt;
}

bool String::isAscii() const { return !isWide() && areAscii(bytes()); }

std::string String::toUtf8() const {
  if (isAscii())
    return std::string(bytes());
  std::string text;
  text.reserve(size());
  for (size_t index = 0; index < size(); ++index)
    appendUtf8(text, (*this)[index]);
  return text;
}

std::optional<int64_t> String::asPlainDigits() const {
  constexpr size_t MostDigits = 18;
  if (empty() || size() > MostDigits)
    return std::nullopt;
  int64_t number = 0;
  for (size_t index = 0; index < size(); ++index) {
    const char32_t digit = (*this)[index] - '0';
    if (digit > 9)
      return std::nullopt;
    number = number * 10 + digit;
  }
  return number;
}

void String::widen() {
  String wide;
  wide.shift = WideShift;
  wide.reserve(std::min(size() + 1, MaxSize));
  wide.write(wide.extend(size() << WideShift), *this, 0, size());
  *this = std::move(wide);
}

void String::admit(const String &other) {
  if (isWide() || !other.isWide())
    return;
  for (size_t index = 0; index < other.size(); ++index)
    if (other[index] > MaxNarrow)
      return widen();
}

void String::write(uint8_t *place, const String &other, size_t start, size_t length) const {
  if (shift == other.shift) {
    std::copy_n(other.elements + (start << shift), length << shift, place);
    return;
  }
  for (size_t index = 0; index < length; ++index) {
    const char32_t character = other[start + index];
    if (isWide())
      std::memcpy(place + (index << WideShift), &character, sizeof character);
    else
      place[index] = static_cast<uint8_t>(character);
  }
}

void String::append(char32_t character) {
  requireSize(size() + 1);
  if (!isWide() && character <= MaxNarrow) {
    *extend(1) = static_cast<uint8_t>(character);
    return;
  }
  if (!isWide())
    widen();
  std::memcpy(extend(sizeof character), &character, sizeof character);
}

void String::prepend(char32_t character) {
  requireSize(size() + 1);
  if (!isWide() && character <= MaxNarrow) {
    *extendFront(1) = static_cast<uint8_t>(character);
    return;
  }
  if (!isWide())
    widen();
  std::memcpy(extendFront(sizeof character), &character, sizeof character);
}

void String::appendAscii(std::string_view text) {
  requireSize(size() + text.size());
  if (!isWide()) {
    std::ranges::copy(text, extend(text.size()));
    return;
  }
  append(String(text));
}

void String::join(const String &other, bool atFront) {
  if (&other == this)
    return join(String(other), atFront);
  if (other.empty())
    return;
  requireSize(size() + other.size());
  admit(other);
  const size_t bytes = other.size() << shift;
  write(atFront ? extendFront(bytes) : extend(bytes), other, 0, other.size());
}

void String::overwrite(size_t start, const String &other) {
  assert(start <= size() && &other != this);
  requireSize(start + other.size());
  admit(other);
  makeExclusive();
  extend((std::max(size(), start + other.size()) - size()) << shift);
  write(elements + (start << shift), other, 0, other.size());
}

std::strong_ordering operator<=>(const String &left, const String &right) {
  const size_t common = std::min(left.size(), right.size());
  for (size_t index = 0; index < common; ++index)
    if (left[index] != right[index])
      return left[index] <=> right[index];
  return left.size() <=> right.size();
}

Value sliceOfString(Value &text, size_t start, size_t length) {
  if (text.isShared())
    return Value::madeBy([&] { return text.as<String>().slice(start, length); });
  text.shared<String>().keep(start, length);
  return std::move(text);
}

Value joinStrings(Value &first, Value &second) {
  // A shorter string is copied faster than it is shared, or than room is made before it.
  constexpr size_t ShortString = 64;
  const size_t added = second.as<String>().size();
  if (first.as<String>().size() == 1 && first.isShared() && !second.isShared()) {
    second.edit<String>().prepend(first.as<String>()[0]);
    return std::move(second);
  }
  if (const size_t total = first.as<String>().size() + added;
      total < ShortString && first.isShared()) {
    return Value::madeBy([&] {
      String both;
      both.reserve(total);
      both.append(first.as<String>());
      both.append(second.as<String>());
      return both;
    });
  }
  if (added > ShortString && first.as<String>().size() < added) {
    second.edit<String>().prepend(first.as<String>());
    return std::move(second);
  }
  first.edit<String>().append(second.as<String>());
  return std::move(first);
}

} // namespace rpl
