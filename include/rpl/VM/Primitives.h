// A primitive is a meaning that the lifter and the interpreter's fast paths know. A command that
// names one is compiled inline for the common operands, in whichever language it stands and under
// whatever name. Its overloads remain the definition, and do all the other cases.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace rpl {

enum class Primitive : uint8_t {
#define PRIMITIVE(NAME, ...) NAME,
#include "rpl/VM/Primitives.def"
};

enum class PrimitiveFamily : uint8_t {
  Generic,
  Stack,
  CountedShuffle,
  Arithmetic,
  Function,
  Rounding,
  Comparison,
  Logic,
  Complex,
  Bits,
  Flag,
  Variable,
  /// These may run programs.
  Evaluation,
  Container,
  Aggregate,
  /// Chooses between a command and the loop that stands for it.
  LoopTest,
  ListLoop,
  Text,
  Pixel,
};

constexpr PrimitiveFamily familyOf(Primitive primitive) {
  constexpr std::array Families = {
#define PRIMITIVE(NAME, FAMILY, OPERANDS) PrimitiveFamily::FAMILY,
#include "rpl/VM/Primitives.def"
  };
  return Families[static_cast<size_t>(primitive)];
}

/// Whether a command with this primitive runs programs for some operands.
constexpr bool mayRunPrograms(Primitive primitive) {
  return familyOf(primitive) == PrimitiveFamily::Evaluation || primitive == Primitive::RunText ||
         primitive == Primitive::SplitObject || primitive == Primitive::MakeArray;
}

/// Whether its stack effect depends on the size of its operand.
constexpr bool takesApart(Primitive primitive) {
  return primitive == Primitive::SplitList || primitive == Primitive::SplitArray ||
         primitive == Primitive::SplitObject || primitive == Primitive::SplitVector;
}

constexpr size_t operandCountOf(Primitive primitive) {
  constexpr std::array Counts = {
#define PRIMITIVE(NAME, FAMILY, OPERANDS) size_t{OPERANDS},
#include "rpl/VM/Primitives.def"
  };
  return Counts[static_cast<size_t>(primitive)];
}

} // namespace rpl
