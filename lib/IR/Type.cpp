#include "rpl/IR/Type.h"

#include <array>
#include <utility>

namespace rpl::ir {
namespace {

/// Wider ones first, so that printing picks the shortest spelling.
constexpr std::array<std::pair<Type, std::string_view>, KindCount + 4> Names = {{
    {kinds::Any, "any"},
    {kinds::Any - kinds::RunByName, "data"},
    {types::Number, "num"},
    {types::Bool, "bool"},
#define KIND(NAME, TEXT, ...) {Kind::NAME, TEXT},
#include "rpl/Object/Kinds.def"
}};

} // namespace

std::string toString(Type type) {
  std::string text;
  for (const auto &[part, name] : Names) {
    if (!part.within(type))
      continue;
    text += text.empty() ? "" : "|";
    text += name;
    type = type - part;
  }
  return text.empty() ? "none" : text;
}

std::optional<Type> parseType(std::string_view text) {
  const size_t bar = text.find('|');
  const auto rest = bar == std::string_view::npos ? Type() : parseType(text.substr(bar + 1));
  for (const auto &[part, name] : Names)
    if (rest && name == text.substr(0, bar))
      return part | *rest;
  return std::nullopt;
}

} // namespace rpl::ir
