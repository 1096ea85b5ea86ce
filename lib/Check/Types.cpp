// Operands that a command cannot take, and those that it probably gets.
#include "Walker.h"

#include "rpl/IR/Type.h"
#include "rpl/Object/Algebraic.h"
#include "rpl/VM/HiddenCommands.h"

#include <algorithm>

namespace rpl::checking {
namespace {

constexpr KindSet AnyNumber = kinds::Number | Kind::Extended;

bool mayMatch(const Overload &overload, std::span<const Item> operands, KindSet Item::*which) {
  if (overload.argumentCount != operands.size())
    return true;
  for (size_t index = 0; index < operands.size(); ++index)
    if (!(operands[index].*which).overlaps(overload.accepts[index]))
      return false;
  return true;
}

} // namespace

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
    KindSet accepted;
    for (const Overload &overload : command.overloads)
      if (mayMatch(overload, operands, &Item::likely))
        accepted |= overload.accepts[index];
    const bool suggestsNumber =
        isArithmetic || !accepted.overlaps(Kind::String | Kind::List | Kind::Program);
    if (describeType(operands[index].likely) == "any" || operands[index].argument >= 0)
      presume(operands[index], suggestsNumber && accepted.overlaps(kinds::RealNumber)
                                   ? accepted & kinds::RealNumber
                                   : accepted);
  }
}

/// Follows the dispatcher's rules, in runtime/VM/Dispatch.cpp.
void Walker::checkOperands(const Command &command, std::span<const Item> operands) {
  const auto matches = [&](const Overload &overload) {
    return mayMatch(overload, operands, &Item::type);
  };
  const auto mayBe = [](KindSet kinds) {
    return [kinds](const Item &operand) { return operand.type.overlaps(kinds); };
  };
  const bool maySucceed =
      std::ranges::any_of(command.overloads, matches) ||
      std::ranges::any_of(command.decimalOverloads, matches) ||
      std::ranges::any_of(operands, mayBe(Kind::Tagged)) ||
      (command.mapsOverLists && std::ranges::any_of(operands, mayBe(Kind::List))) ||
      (command.isFunction && std::ranges::any_of(operands, mayBe(kinds::Symbolic)) &&
       std::ranges::all_of(operands, mayBe(OperandKinds)));
  if (!maySucceed && !operands.empty() && !hidden::isHidden(command.name))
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
