// Operands that a command cannot take, and those that it probably gets.
#include "Walker.h"

#include "rpl/IR/Type.h"
#include "rpl/VM/Resolution.h"

#include <algorithm>

namespace rpl::checking {
namespace {

constexpr KindSet AnyNumber = kinds::Number | Kind::Extended;

} // namespace

std::vector<KindSet> typesOf(std::span<const Item> items, KindSet Item::*which) {
  std::vector<KindSet> types;
  types.reserve(items.size());
  for (const Item &item : items)
    types.push_back(item.*which);
  return types;
}

std::string describeType(KindSet type) {
  constexpr int MaxAlternatives = 2;
  if (type.empty())
    return "any";
  if (type.within(kinds::Integer))
    return "int";
  if (type.within(kinds::Real))
    return "real";
  if (type.within(kinds::Complex))
    return "complex";
  if (type.within(AnyNumber))
    return "num";
  if (type.within(kinds::Array))
    return "array";
  return std::popcount(type.bits) <= MaxAlternatives ? ir::toString(type) : "any";
}

KindSet Walker::likelyType(const Item &item) const {
  return item.argument == Item::NoArgument ? item.likely
                                           : findings.summary.likelyArgument(item.argument);
}

/// Where paths meet, an item may cease to be an argument, so it takes that one's type along.
void Walker::settleLikelyTypes() {
  for (Item &item : path->stack)
    item.likely = likelyType(item);
  for (auto &[name, item] : path->variables)
    item.likely = likelyType(item);
}

void Walker::presume(Item &item, KindSet type) {
  item.likely = likelyType(item);
  if (!item.likely.overlaps(type))
    return;
  item.likely = item.likely & type;
  if (item.argument == Item::NoArgument)
    return;
  std::vector<KindSet> &arguments = findings.summary.arguments;
  arguments.resize(std::max<size_t>(arguments.size(), item.argument + 1), kinds::Any);
  arguments[item.argument] = item.likely;
}

void Walker::presumeOperands(const Command &command, std::span<Item> operands) {
  for (Item &operand : operands)
    operand.likely = likelyType(operand);
  const auto isNumber = [](const Item &operand) { return operand.likely.within(AnyNumber); };
  const bool isArithmetic = command.isFunction && std::ranges::any_of(operands, isNumber);
  for (size_t index = 0; index < operands.size(); ++index) {
    const std::vector<KindSet> likely = typesOf(operands, &Item::likely);
    KindSet accepted;
    for (const Overload &overload : command.overloads)
      if (TypeArguments{likely}.fit(overload) != Fit::Never)
        accepted |= overload.accepts[index];
    const bool suggestsNumber =
        isArithmetic || !accepted.overlaps(Kind::String | Kind::List | Kind::Program);
    if (describeType(operands[index].likely) == "any" || operands[index].argument >= 0)
      presume(operands[index], suggestsNumber && accepted.overlaps(kinds::RealNumber)
                                   ? accepted & kinds::RealNumber
                                   : accepted);
  }
}

void Walker::checkOperands(const Command &command, std::span<const Item> operands) {
  if (!operands.empty() && !command.isHidden && !mayAccept(command, typesOf(operands, &Item::type)))
    noteTypeError(command.name, operands);
}

void Walker::noteTypeError(std::string_view word, std::span<const Item> operands) {
  if (code.handlerFor(pc) != nullptr)
    return;
  std::string types;
  for (const Item &operand : operands)
    types += (types.empty() ? "" : ", ") + describeType(operand.type);
  findings.typeErrors[pc] = std::string(word) + " will fail: it does not take " + types;
}

} // namespace rpl::checking
