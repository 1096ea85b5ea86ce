#include "LanePlan.h"

#include <algorithm>
#include <set>

namespace rpl::codegen {
namespace {

using ir::Node;
using ir::Opcode;
using Role = LanePlan::Role;

constexpr size_t MaxNodes = 60;

bool isNumber(ir::Type type) { return type == ir::types::Int || type == ir::types::Real; }

class Planner {
public:
  Planner(const ir::Loop &loop, bool hasWideIntegers) : hasWideIntegers(hasWideIntegers) {
    plan.header = loop.header;
    plan.test = loop.header->terminator()->operands[0];
    plan.next = loop.latches.front()->terminator()->operands;
    for (const ir::Block *block : loop.blocks)
      plan.body.insert(plan.body.end(), block->nodes.begin(), block->nodes.end() - 1);
  }

  std::optional<LanePlan> run() {
    const std::vector<Node *> &parameters = plan.header->parameters;
    for (size_t index = 0; index < parameters.size(); ++index)
      plan.roles[parameters[index]] = roleOfParameter(*parameters[index], *plan.next[index]);
    for (const Node *node : plan.body) {
      const std::optional<Role> role = roleOf(*node);
      if (!role)
        return std::nullopt;
      plan.roles[node] = *role;
      if (node->is(Opcode::Get) || std::ranges::any_of(node->operands, [&](const Node *operand) {
            return loaded.contains(operand);
          }))
        loaded.insert(node);
    }
    for (size_t index = 0; index < parameters.size(); ++index)
      if (!comesBack(*parameters[index], *plan.next[index]))
        return std::nullopt;
    const bool hasExit = std::ranges::any_of(
        plan.body, [](const Node *node) { return node->exit || node->is(Opcode::VarDefine); });
    return hasExit && !loaded.empty() && isCounted() ? std::optional(std::move(plan))
                                                     : std::nullopt;
  }

private:
  [[nodiscard]] bool has(const Node *node, Role role) const { return plan.roleOf(node) == role; }

  [[nodiscard]] Role roleOfParameter(const Node &parameter, const Node &next) const {
    if (std::ranges::none_of(plan.body, [&](const Node *node) {
          return std::ranges::count(node->operands, &parameter) != 0;
        }))
      return Role::Unread;
    if (parameter.type != ir::types::Int)
      return Role::Container;
    const bool counts = next.is(Opcode::AddInt) && !next.exit && next.operands[0] == &parameter &&
                        next.operands[1]->asInt() == 1;
    return counts ? Role::Counter : Role::Sum;
  }

  /// The parameter that a container or a sum comes from.
  [[nodiscard]] const Node *originOf(const Node *node) const {
    const Role role = plan.roleOf(node);
    while (!node->is(Opcode::Parameter))
      node =
          *std::ranges::find_if(node->operands, [&](const Node *each) { return has(each, role); });
    return node;
  }

  [[nodiscard]] bool comesBack(const Node &parameter, const Node &next) const {
    const Role role = plan.roleOf(&parameter);
    if (role == Role::Unread)
      return isPlain(&next) && isNumber(next.type) &&
             parameter.type.within(ir::types::Number | Kind::Undefined);
    return role == Role::Counter || (has(&next, role) && originOf(&next) == &parameter);
  }

  [[nodiscard]] bool isCounted() const {
    return (plan.test->is(Opcode::LessInt) || plan.test->is(Opcode::LessEqualInt)) &&
           has(plan.test->operands[0], Role::Counter) && has(plan.test->operands[1], Role::Uniform);
  }

  [[nodiscard]] bool isPlain(const Node *node) const {
    return has(node, Role::Uniform) || has(node, Role::Counter) || has(node, Role::Varying);
  }

  /// No iteration may read what another has written, so a changed container has one offset.
  bool isAtOwnOffset(const Node &access) {
    const Node *offset = access.is(Opcode::AppendFlat) ? nullptr : access.operands[1];
    const auto [entry, isNew] = offsets.try_emplace(access.operands[0], offset);
    return access.operands[0]->is(Opcode::Parameter) &&
           (isNew || (offset != nullptr && entry->second == offset));
  }

  std::optional<Role> roleOfAccess(const Node &node) {
    const Node *container = node.operands[0];
    const bool isRead = node.is(Opcode::Get);
    const Node *item = isRead ? &node : node.operands.back();
    const bool isFlat = container->type.within(ir::types::FlatArray) ||
                        (container->type == ir::types::List && !node.is(Opcode::PutInPlace));
    const bool isInStep = node.is(Opcode::AppendFlat) || has(node.operands[1], Role::Counter);
    if (!isFlat || !isInStep || !isNumber(item->type) || (!isRead && !isPlain(item)))
      return std::nullopt;
    if (has(container, Role::Container) ? !isAtOwnOffset(node)
                                        : !isRead || !has(container, Role::Uniform))
      return std::nullopt;
    plan.hasStores |= !isRead;
    return isRead ? Role::Varying : Role::Container;
  }

  [[nodiscard]] std::optional<Role> roleInSum(const Node &node) const {
    const std::vector<Node *> &operands = node.operands;
    const auto isSum = [&](const Node *operand) { return has(operand, Role::Sum); };
    const bool fits =
        node.is(Opcode::Select)
            ? isPlain(operands[0]) && isSum(operands[1]) && isSum(operands[2]) &&
                  originOf(operands[1]) == originOf(operands[2])
            : ((node.is(Opcode::AddInt) || node.is(Opcode::SubInt)) && isSum(operands[0]) &&
               isPlain(operands[1])) ||
                  (node.is(Opcode::AddInt) && isPlain(operands[0]) && isSum(operands[1]));
    return fits ? std::optional(Role::Sum) : std::nullopt;
  }

  [[nodiscard]] bool worksOnVectors(const Node &node) const {
    switch (node.opcode) {
    case Opcode::MulInt:
    case Opcode::LessInt:
    case Opcode::LessEqualInt:
      return hasWideIntegers || &node == plan.test;
    case Opcode::Select:
      return isNumber(node.type);
    case Opcode::AddInt:
    case Opcode::SubInt:
    case Opcode::SubBits:
    case Opcode::AddReal:
    case Opcode::SubReal:
    case Opcode::MulReal:
    case Opcode::DivReal:
    case Opcode::NegReal:
    case Opcode::AbsReal:
    case Opcode::SqrtReal:
    case Opcode::EqualInt:
    case Opcode::LessReal:
    case Opcode::LessEqualReal:
    case Opcode::EqualReal:
    case Opcode::And:
    case Opcode::Or:
    case Opcode::Not:
    case Opcode::FromBool:
      return true;
    default:
      return false;
    }
  }

  std::optional<Role> roleOf(const Node &node) {
    const std::vector<Node *> &operands = node.operands;
    const auto count = [&](Role role) {
      return std::ranges::count_if(operands, [&](const Node *each) { return has(each, role); });
    };
    if (node.is(Opcode::Get) || node.is(Opcode::PutFlat) || node.is(Opcode::PutInPlace) ||
        node.is(Opcode::AppendFlat))
      return roleOfAccess(node);
    if (node.exit && node.exit->onlyIf != nullptr && !isPlain(node.exit->onlyIf))
      return std::nullopt;
    if (count(Role::Sum) != 0)
      return roleInSum(node);
    if (count(Role::Container) != 0)
      return std::nullopt;
    // Any other guard may be what makes a load safe.
    if (node.is(Opcode::Guard))
      return loaded.contains(operands[0]) ? std::optional(Role::Varying) : std::nullopt;
    if (count(Role::Uniform) == std::ssize(operands) && !node.exit &&
        (node.canRunEarly() || node.is(Opcode::VarDefine)))
      return Role::Uniform;
    const bool subtracts = node.is(Opcode::SubInt) || node.is(Opcode::SubBits);
    if ((node.is(Opcode::AddInt) || subtracts) && !node.exit && count(Role::Uniform) == 1 &&
        (subtracts ? has(operands[0], Role::Counter) : count(Role::Counter) == 1))
      return Role::Counter;
    return worksOnVectors(node) ? std::optional(Role::Varying) : std::nullopt;
  }

  bool hasWideIntegers;
  LanePlan plan;
  /// What depends on an item that the loop reads.
  std::set<const Node *> loaded;
  std::map<const Node *, const Node *> offsets;
};

} // namespace

std::optional<LanePlan> planLanes(const ir::Loop &loop, bool hasWideIntegers) {
  const bool isStraight = loop.blocks.size() == 2 && loop.entries.size() == 1 &&
                          loop.header->terminator()->is(Opcode::BranchIf) &&
                          loop.header->terminator()->targets[0] == loop.blocks[1];
  if (!isStraight || loop.nodeCount() > MaxNodes)
    return std::nullopt;
  return Planner(loop, hasWideIntegers).run();
}

} // namespace rpl::codegen
