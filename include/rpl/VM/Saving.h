// What a kind's descriptor needs to write and read its part of the file of variables. The file as a
// whole, with its labels for shared objects and its limits, belongs to lib/Saving.
#pragma once

#include "rpl/Object/Directory.h"
#include "rpl/Object/String.h"

#include <array>
#include <charconv>
#include <deque>
#include <optional>

namespace rpl {

class Saver {
public:
  virtual void word(std::string_view next) = 0;
  virtual void object(const Value &value) = 0;
  /// Writes a line for each variable, and then one with `closer`.
  virtual void variables(const Directory &directory, std::string_view closer) = 0;
  virtual std::string nameText(const Symbol &symbol) = 0;

protected:
  ~Saver() = default;
};

class Loader {
public:
  /// Elements wait here until their number is known. An object that grew by doubling could take
  /// twice the memory that it took when it was saved.
  using Elements = std::deque<Value>;

  /// The word ahead, which is empty at the end, and its place.
  [[nodiscard]] virtual std::string_view peek() const = 0;
  [[nodiscard]] virtual size_t place() const = 0;
  virtual void advance() = 0;
  virtual Value object() = 0;
  virtual Directory variables(std::string_view closer) = 0;
  /// These two raise a syntax error, the first at the word ahead.
  [[noreturn]] virtual void refuse(const std::string &message) const = 0;
  [[noreturn]] virtual void refuseAt(size_t offset, const std::string &message) const = 0;

  bool accept(std::string_view expected);
  void expect(std::string_view expected);
  Value objectOf(KindSet allowed, const char *description);
  Elements objectsUpTo(std::string_view closer);

protected:
  ~Loader() = default;
};

/// One word, in double quotes.
std::string savedString(const String &characters);

template <typename... Arguments>
std::string toChars(Arguments... arguments) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), arguments...).ptr};
}

/// The number that all of `text` spells, as std::from_chars reads it.
template <typename Number, typename... Format>
std::optional<Number> parseAll(std::string_view text, Format... format) {
  Number number{};
  const auto [end, problem] =
      std::from_chars(text.data(), text.data() + text.size(), number, format...);
  return problem == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                    : std::nullopt;
}

} // namespace rpl
