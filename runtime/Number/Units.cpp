#include "rpl/Number/Units.h"

#include "rpl/Number/Error.h"
#include "rpl/Number/UnitsMemo.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace rpl {
namespace {

constexpr double MaxExponent = 1000;
/// Thirds and the like do not add up exactly, so exponents this close count as equal.
constexpr double ExponentTolerance = 1e-10;
constexpr int ExponentDigits = 12;

bool areClose(double left, double right) { return std::abs(left - right) < ExponentTolerance; }

double checkedExponent(double exponent) {
  if (!(std::abs(exponent) <= MaxExponent))
    fail(ErrorCode::BadArgumentValue, "the exponent of a unit is at most 1000");
  return areClose(exponent, std::round(exponent)) ? std::round(exponent) : exponent;
}

Scale reduced(const BigInt &numerator, const BigInt &denominator, double irrational) {
  BigInt divisor = numerator;
  for (BigInt rest = denominator; rest.sign() != 0;)
    divisor = std::exchange(rest, divisor % rest);
  return {numerator / divisor, denominator / divisor, irrational};
}

void appendFactor(std::string &product, const std::string &symbol, double exponent) {
  product += product.empty() ? symbol : "*" + symbol;
  if (exponent == 1)
    return;
  std::array<char, 32> digits{};
  char *end = std::to_chars(digits.data(), digits.data() + digits.size(), exponent,
                            std::chars_format::fixed, ExponentDigits)
                  .ptr;
  product += "^" + std::string(digits.data(), end);
  product.erase(product.find_last_not_of('0') + 1);
  if (product.back() == '.')
    product.pop_back();
}

/// Reads as far as the text makes sense as units: in '2_m*X' they end before the `*`.
class UnitsReader {
public:
  UnitsReader(std::string_view text, size_t &position) : text(text), position(position) {}

  std::optional<Units> product(int depth) {
    std::optional<Units> result = factor(depth);
    while (result) {
      const size_t before = position;
      const bool divides = accept("/");
      const auto next = divides || accept("*") || accept("·") ? factor(depth) : std::nullopt;
      if (!next) {
        position = before;
        break;
      }
      result = divides ? *result / *next : *result * *next;
    }
    return result;
  }

  std::string_view symbol() {
    const size_t start = position;
    while (acceptLetter()) {
    }
    return text.substr(start, position - start);
  }

private:
  static constexpr int MaxDepth = 32;

  bool accept(std::string_view expected) {
    const bool found = text.substr(position).starts_with(expected);
    position += found ? expected.size() : 0;
    return found;
  }

  bool acceptLetter() {
    const char next = position < text.size() ? text[position] : '\0';
    if ((next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z') ||
        (next >= '0' && next <= '9')) {
      ++position;
      return true;
    }
    return accept("°") || accept("µ") || accept("μ") || accept("Ω") || accept("Å");
  }

  std::optional<Units> factor(int depth) {
    std::optional<Units> result;
    if (depth < MaxDepth && accept("(")) {
      result = product(depth + 1);
      if (!accept(")"))
        return std::nullopt;
    } else if (const std::string_view name = symbol(); name == "1") {
      // As in 1/s.
      if (depth < MaxDepth && accept("/"))
        result = factor(depth + 1);
      return result ? std::optional(result->power(-1)) : result;
    } else if (auto unit = findUnit(name)) {
      result = Units(std::move(unit));
    }
    return result ? std::optional(result->power(exponent())) : result;
  }

  double exponent() {
    const size_t before = position;
    if (accept("^")) {
      const bool isBracketed = accept("(");
      double value = 0;
      const auto [end, problem] = std::from_chars(text.data() + position, text.data() + text.size(),
                                                  value, std::chars_format::fixed);
      position = end - text.data();
      if (problem == std::errc() && (!isBracketed || accept(")")))
        return value;
    }
    position = before;
    return 1;
  }

  std::string_view text;
  size_t &position;
};

} // namespace

Scale Scale::fromDecimal(std::string_view text) {
  const size_t mark = std::min(text.find('E'), text.size());
  int exponent = 0;
  if (mark != text.size())
    std::from_chars(text.data() + mark + 1, text.data() + text.size(), exponent);
  std::string digits(text.substr(0, mark));
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  return Scale{BigInt::fromDigits(digits)} * Scale{10}.power(exponent);
}

Scale Scale::power(double exponent) const {
  if (exponent != std::trunc(exponent))
    return {1, 1, std::pow(BigInt::ratio(numerator, denominator) * irrational, exponent)};
  const auto count = static_cast<uint64_t>(std::abs(exponent));
  const Scale raised{numerator.power(count), denominator.power(count),
                     std::pow(irrational, std::abs(exponent))};
  return exponent < 0 ? Scale() / raised : raised;
}

Scale operator*(const Scale &left, const Scale &right) {
  return reduced(left.numerator * right.numerator, left.denominator * right.denominator,
                 left.irrational * right.irrational);
}

Scale operator/(const Scale &left, const Scale &right) {
  return reduced(left.numerator * right.denominator, left.denominator * right.numerator,
                 left.irrational / right.irrational);
}

Units Units::read(std::string_view text, size_t &position) {
  const size_t start = position;
  UnitsReader reader(text, position);
  if (std::optional<Units> units = reader.product(0))
    return std::move(*units);
  position = start;
  fail(ErrorCode::InvalidUnit, std::string(reader.symbol()));
}

std::string Units::toString(char decimalMark) const {
  std::string above;
  std::string below;
  for (const auto &[unit, exponent] : parts())
    appendFactor(exponent > 0 ? above : below, unit->symbol, std::abs(exponent));
  std::string text = above.empty() && !below.empty() ? "1" : above;
  if (!below.empty())
    text += below.find('*') == std::string::npos ? "/" + below : "/(" + below + ")";
  std::ranges::replace(text, '.', decimalMark);
  return text;
}

std::optional<std::string> Units::encode() const {
  std::string text;
  for (const auto &[unit, exponent] : parts()) {
    if (findUnit(unit->symbol) != unit)
      return std::nullopt;
    std::array<char, 32> digits{};
    char *end = std::to_chars(digits.data(), digits.data() + digits.size(), exponent).ptr;
    text += (text.empty() ? "" : "*") + unit->symbol + "^" + std::string(digits.data(), end);
  }
  return text;
}

Units Units::decode(std::string_view text) {
  std::vector<Factor> factors;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find('*'));
    const size_t caret = word.find('^');
    const std::string_view digits = word.substr(caret + 1);
    Factor factor{findUnit(word.substr(0, caret)), 0};
    if (factor.unit == nullptr ||
        std::from_chars(digits.begin(), digits.end(), factor.exponent).ptr != digits.end() ||
        factor.exponent == 0 || !std::isfinite(factor.exponent))
      fail(ErrorCode::InvalidUnit, std::string(word));
    factors.push_back(std::move(factor));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
  return Units(std::move(factors));
}

Scale Units::scale() const {
  Scale result;
  for (const auto &[unit, exponent] : parts())
    result = result * unit->scale.power(exponent);
  return result;
}

Dimensions Units::dimensions() const {
  Dimensions result{};
  for (const auto &[unit, exponent] : parts())
    for (size_t index = 0; index < result.size(); ++index)
      result[index] += unit->dimensions[index] * exponent;
  return result;
}

std::vector<double> Units::furtherDimensions() const {
  std::vector<double> result;
  for (const auto &[unit, exponent] : parts()) {
    result.resize(std::max(result.size(), unit->furtherDimensions.size()));
    for (size_t index = 0; index < unit->furtherDimensions.size(); ++index)
      result[index] += unit->furtherDimensions[index] * exponent;
  }
  while (!result.empty() && areClose(result.back(), 0))
    result.pop_back();
  return result;
}

bool Units::isConsistentWith(const Units &other) const {
  static UnitsMemo<Units, bool> memo;
  return isIdenticalTo(other) || memo.recall(*this, other, [&] {
    return std::ranges::equal(dimensions(), other.dimensions(), areClose) &&
           std::ranges::equal(furtherDimensions(), other.furtherDimensions(), areClose);
  });
}

Units Units::alignedWith(const Units &other) const {
  static UnitsMemo<Units, Units> memo;
  return memo.recall(*this, other, [&] {
    const std::span<const Factor> candidates = other.parts();
    Units result;
    for (const Factor &factor : parts()) {
      const auto match = std::ranges::find_if(candidates, [&](const Factor &candidate) {
        return Units(candidate.unit).isConsistentWith(Units(factor.unit));
      });
      const Units unit(match != candidates.end() ? match->unit : factor.unit);
      result = result * unit.power(factor.exponent);
    }
    return result;
  });
}

Units Units::base() const {
  static UnitsMemo<Units, Units> memo;
  return memo.recall(*this, {}, [&] {
    const Dimensions exponents = dimensions();
    Units result;
    for (size_t index = 0; index < exponents.size(); ++index)
      if (exponents[index] != 0)
        result = result * Units(findUnit(BaseUnits[index])).power(exponents[index]);
    return result;
  });
}

const UnitDefinition *Units::temperatureScale() const {
  const std::span<const Factor> factors = parts();
  const bool isAlone = factors.size() == 1 && factors[0].exponent == 1;
  return isAlone && factors[0].unit->isTemperatureScale ? factors[0].unit.get() : nullptr;
}

Units Units::power(double exponent) const {
  if (empty() || exponent == 1)
    return *this;
  static UnitsMemo<double, Units> memo;
  return memo.recall(*this, exponent, [&] {
    std::vector<Factor> factors = record->factors;
    for (Factor &factor : factors)
      factor.exponent = checkedExponent(factor.exponent * exponent);
    std::erase_if(factors, [](const Factor &factor) { return factor.exponent == 0; });
    return Units(std::move(factors));
  });
}

Units operator*(const Units &left, const Units &right) {
  if (left.empty() || right.empty())
    return left.empty() ? right : left;
  static UnitsMemo<Units, Units> memo;
  return memo.recall(left, right, [&] {
    std::vector<Units::Factor> factors = left.record->factors;
    for (const Units::Factor &factor : right.parts()) {
      const auto same = std::ranges::find_if(factors, [&](const Units::Factor &other) {
        return other.unit->symbol == factor.unit->symbol;
      });
      if (same == factors.end())
        factors.push_back(factor);
      else if ((same->exponent = checkedExponent(same->exponent + factor.exponent)) == 0)
        factors.erase(same);
    }
    return Units(std::move(factors));
  });
}

Units operator/(const Units &left, const Units &right) {
  if (right.empty())
    return left;
  static UnitsMemo<Units, Units> memo;
  return memo.recall(left, right, [&] { return left * right.power(-1); });
}

bool operator==(const Units &left, const Units &right) {
  return left.isIdenticalTo(right) ||
         std::ranges::is_permutation(
             left.parts(), right.parts(), [](const Units::Factor &a, const Units::Factor &b) {
               return a.unit->symbol == b.unit->symbol && areClose(a.exponent, b.exponent);
             });
}

} // namespace rpl
