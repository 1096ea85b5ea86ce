// A string of Unicode characters, indexed in constant time: one byte each while all of them are
// Latin-1, four bytes each from the first one that is not.
#pragma once

#include "rpl/Object/SharedBuffer.h"
#include "rpl/Object/Value.h"

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace rpl {

class String : public SharedBuffer<uint8_t, String> {
public:
  static constexpr KindSet Kinds = Kind::String;
  static constexpr char32_t MaxNarrow = 0xFF;
  static constexpr size_t MaxSize = Buffer<char32_t>::MaxSize;

  String() = default;
  /// A byte that is not part of valid UTF-8 is read as Latin-1.
  explicit String(std::string_view utf8);
  String(const String &other) : String(other.slice(0, other.size())) {}
  String(String &&other) noexcept : SharedBuffer(), shift(other.shift) { takeFrom(other); }
  String &operator=(String other) noexcept;
  ~String() { clear(); }

  [[nodiscard]] size_t size() const { return count >> shift; }
  [[nodiscard]] bool empty() const { return count == 0; }
  char32_t operator[](size_t index) const {
    if (!isWide())
      return elements[index];
    char32_t character = 0;
    std::memcpy(&character, elements + (index << WideShift), sizeof character);
    return character;
  }
  [[nodiscard]] bool isWide() const { return shift != 0; }
  /// False for any wide string.
  [[nodiscard]] bool isAscii() const;
  /// As they are stored: in Latin-1, unless it is wide.
  [[nodiscard]] std::string_view bytes() const {
    return {reinterpret_cast<const char *>(elements), count};
  }
  [[nodiscard]] String slice(size_t start, size_t length) const;
  /// The first place from `start` on where `pattern` stands. An empty one stands nowhere.
  [[nodiscard]] std::optional<size_t> find(const String &pattern, size_t start) const;
  [[nodiscard]] std::string toUtf8() const;
  /// The number that one to eighteen digits spell. Programs take numbers apart so, with no reader.
  [[nodiscard]] std::optional<int64_t> asPlainDigits() const;

  void reserve(size_t length) { reserveSlots(length << shift); }
  /// For that many more characters, in amortised constant time for each.
  void reserveMore(size_t length) {
    makeExclusive();
    extend(length << shift);
    count -= length << shift;
  }
  void append(char32_t character);
  void append(const String &other) { join(other, /*atFront=*/false); }
  void appendAscii(std::string_view text);
  void prepend(char32_t character);
  void prepend(const String &other) { join(other, /*atFront=*/true); }
  /// Drops all but a slice.
  void keep(size_t start, size_t length) { narrow(start << shift, length << shift); }
  /// Replaces the characters from `start` on, and goes on past the end if `other` does.
  void overwrite(size_t start, const String &other);

  friend std::strong_ordering operator<=>(const String &left, const String &right);
  [[gnu::always_inline]] friend bool operator==(const String &left, const String &right) {
    if (left.shift != right.shift)
      return left.size() == right.size() && (left <=> right) == 0;
    if (left.elements == right.elements)
      return left.count == right.count;
    // Most strings differ at one end, which is found without a call.
    const size_t bytes = left.count;
    const auto agreeAt = [&](size_t index) {
      return left.elements[index] == right.elements[index];
    };
    if (bytes != right.count || bytes == 0)
      return bytes == right.count;
    if (!agreeAt(bytes - 1) || !agreeAt(0))
      return false;
    return bytes <= 4 ? agreeAt(bytes / 2) && agreeAt((bytes - 1) / 2)
                      : std::memcmp(left.elements, right.elements, bytes) == 0;
  }

private:
  friend SharedBuffer;
  static constexpr size_t MaxSlots = MaxBufferBytes;
  static constexpr size_t WideShift = 2;

  static size_t planes() { return 1; }
  static void retain(const uint8_t * /*first*/, size_t /*length*/) {}
  static void drop(const uint8_t * /*first*/, size_t /*length*/) {}

  void widen();
  void admit(const String &other);
  void write(uint8_t *place, const String &other, size_t start, size_t length) const;
  void join(const String &other, bool atFront);

  /// From characters to bytes.
  size_t shift = 0;
};

// These may move an argument into their result, and change it in place if no one else holds it.
// One that fails leaves its arguments as they were.
Value sliceOfString(Value &text, size_t start, size_t length);
/// The shorter string goes into the room of the longer.
Value joinStrings(Value &first, Value &second);

} // namespace rpl
