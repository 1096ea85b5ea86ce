// Reals as text, in HP's four notations.
#pragma once

#include <cstdint>
#include <string>

namespace rpl {

enum class Notation : uint8_t { Standard, Fixed, Scientific, Engineering };

/// The most digits that FIX, SCI and ENG take.
constexpr int MaxDisplayDigits = 17;

/// How a dialect writes its numbers.
struct NumberStyle {
  /// Then 3 needs no dot to be a real, and whole numbers follow the notation too.
  bool allAreReals = false;
  /// 0.5 rather than .5, in standard notation.
  bool hasLeadingZero = true;
  /// Then a semicolon separates what a comma otherwise does.
  bool hasDecimalComma = false;
  /// A trailing dot marks a decimal that has been rounded, and no other.
  bool marksRounding = false;
  /// In standard notation a binary real has as many digits as it takes to read back the same.
  bool keepsEveryBit = false;
};

/// `digits` is the number after the point for Fixed, and after the first digit otherwise.
std::string formatReal(double number, Notation notation, int digits, NumberStyle style = {});

} // namespace rpl
