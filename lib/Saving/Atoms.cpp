#include "Atoms.h"

#include "rpl/Number/Utf8.h"
#include "rpl/Object/Decimals.h"

#include <algorithm>
#include <cmath>

namespace rpl {
namespace {

bool removePrefix(std::string_view &text, std::string_view prefix) {
  const bool isThere = text.starts_with(prefix);
  text.remove_prefix(isThere ? prefix.size() : 0);
  return isThere;
}

bool removeSuffix(std::string_view &text, std::string_view suffix) {
  const bool isThere = text.ends_with(suffix);
  text.remove_suffix(isThere ? suffix.size() : 0);
  return isThere;
}

bool removeDigits(std::string_view &text) {
  const size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  text.remove_prefix(count);
  return count != 0;
}

enum class Spelling : uint8_t { Wrong, Integer, Real, Infinity };

Spelling spellingOf(std::string_view text) {
  if (text == "+inf" || text == "-inf")
    return Spelling::Infinity;
  removePrefix(text, "-");
  if (!removeDigits(text))
    return Spelling::Wrong;
  if (text.empty())
    return Spelling::Integer;
  if (removePrefix(text, "."))
    removeDigits(text);
  if (removePrefix(text, "e") || removePrefix(text, "E")) {
    if (!removePrefix(text, "-"))
      removePrefix(text, "+");
    if (!removeDigits(text))
      return Spelling::Wrong;
  }
  return text.empty() ? Spelling::Real : Spelling::Wrong;
}

std::optional<Value> parseDecimal(std::string_view text, bool isRounded) {
  // No arithmetic has more digits or a wider range, so this one changes nothing.
  constexpr Arithmetic Widest{.model = NumberModel::decimal(NumberModel::MaxPrecision)};
  const Spelling spelling = spellingOf(text);
  if (spelling == Spelling::Wrong)
    return std::nullopt;
  if (spelling == Spelling::Infinity)
    return toValue(Widest, Decimal::infinity(text[0] == '-' ? -1 : 1));
  Decimal number = Decimal::parse(text);
  number.isRounded = isRounded;
  if (number.digitCount() > Widest.model.precision() ||
      std::abs(number.magnitude()) > Widest.maxExponent)
    return std::nullopt;
  return toValue(Widest, number);
}

} // namespace

std::optional<Value> parseSavedNumber(std::string_view word) {
  if (removePrefix(word, "nan#")) {
    const auto number = std::bit_cast<double>(parseAll<uint64_t>(word, 16).value_or(0));
    return std::isnan(number) ? std::optional(Value::real(number)) : std::nullopt;
  }
  if (removePrefix(word, "#")) {
    const auto bits = removeSuffix(word, "h") ? parseAll<uint64_t>(word, 16) : std::nullopt;
    return bits ? std::optional(Value::binary(*bits)) : std::nullopt;
  }
  if (const bool isRounded = removeSuffix(word, "d~"); isRounded || removeSuffix(word, "d"))
    return parseDecimal(word, isRounded);
  const Spelling spelling = spellingOf(word);
  if (spelling == Spelling::Wrong)
    return std::nullopt;
  if (spelling == Spelling::Integer) {
    const auto small = parseAll<int64_t>(word);
    return small ? Value::integer(*small) : Value::integer(BigInt::fromDigits(word));
  }
  removePrefix(word, "+");
  const auto real = parseAll<double>(word);
  return real ? std::optional(Value::real(*real)) : std::nullopt;
}

std::optional<String> parseSavedString(std::string_view word) {
  if (!removePrefix(word, "\"") || !removeSuffix(word, "\""))
    return std::nullopt;
  String text;
  while (!word.empty()) {
    if (removePrefix(word, "\\n")) {
      text.append('\n');
    } else if (removePrefix(word, "\\u{")) {
      const size_t end = word.find('}');
      const auto code = parseAll<uint32_t>(word.substr(0, end), 16);
      if (end == word.npos || !code || *code > MaxCodePoint)
        return std::nullopt;
      text.append(*code);
      word.remove_prefix(end + 1);
    } else if (word.starts_with("\\\\") || word.starts_with("\\\"")) {
      text.append(word[1]);
      word.remove_prefix(2);
    } else {
      size_t size = 0;
      const std::optional<char32_t> character = decodeUtf8(word, size);
      if (!character || *character == '\\' || *character == '"')
        return std::nullopt;
      text.append(*character);
      word.remove_prefix(size);
    }
  }
  return text;
}

} // namespace rpl
