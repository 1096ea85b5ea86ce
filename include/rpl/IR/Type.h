// A type is the set of kinds that a value may have. A value of one kind lives in a register of its
// own sort; any other travels as a tag and a payload.
#pragma once

#include "rpl/Object/Kind.h"

#include <optional>
#include <string>
#include <string_view>

namespace rpl::ir {

using Type = KindSet;

namespace types {
constexpr Type None{};
/// Not an object: RPL's own truth values are integers.
constexpr Type Bool = Type::fromBits(uint32_t{1} << 31);
constexpr Type Int = Kind::Int;
constexpr Type Integer = kinds::Integer;
constexpr Type Real = Kind::Real;
constexpr Type Number = kinds::MachineNumber;
constexpr Type Decimal = Kind::Decimal;
constexpr Type Fraction = Kind::Fraction;
constexpr Type Extended = Kind::Extended;
constexpr Type Complex = Kind::Complex;
constexpr Type DecimalComplex = Kind::DecimalComplex;
constexpr Type String = Kind::String;
constexpr Type List = Kind::List;
constexpr Type Quantity = Kind::Unit;
constexpr Type Dictionary = Kind::Dictionary;
constexpr Type FlatArray = Kind::IntArray | Kind::RealArray;
} // namespace types

/// Whether a value of this type may hold a reference. A known complex number is two reals.
constexpr bool isCounted(Type type) { return type.overlaps(kinds::Heap) && type != types::Complex; }
/// The tag of a name, a decimal or a fraction says more than its kind, so those always have one.
constexpr bool isTagged(Type type) {
  return !type.isSingle() || type.overlaps(Kind::Name | Kind::Decimal | Kind::Fraction);
}

/// Whether all values of the type have the same tag, so that a list of them is flat.
constexpr bool hasOneTag(Type type) { return !isTagged(type) && type != types::Extended; }

std::string toString(Type type);
std::optional<Type> parseType(std::string_view text);

} // namespace rpl::ir
