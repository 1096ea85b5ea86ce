#include "DecimalPlan.h"

#include "rpl/Object/ShortDecimal.h"

#include <algorithm>
#include <map>

namespace rpl::codegen {
namespace {

using ir::Block;
using ir::Node;
using ir::Opcode;

constexpr size_t MaxInlined = 48;

bool canInline(const Node *node) {
  return node->is(Opcode::AddDecimal12) || node->is(Opcode::SubDecimal12) ||
         node->is(Opcode::MulDecimal12) || node->is(Opcode::DivDecimal12) ||
         node->is(Opcode::CompareDecimal);
}

bool isShortConstant(const Node &node) {
  if (!node.is(Opcode::MakeDecimal) || !std::ranges::all_of(node.operands, &Node::isConstant))
    return false;
  const Words words{static_cast<uint64_t>(node.operands[0]->bits),
                    static_cast<uint64_t>(node.operands[1]->bits)};
  return ShortDecimal::of(words).coefficient <= PowersOfTen[NumberModel::CalculatorDigits];
}

bool isShort(const Node *node, const DecimalPlan &plan) {
  while (node->type != ir::types::Int && (node->is(Opcode::Narrow) || node->is(Opcode::NegDecimal)))
    node = node->operands[0];
  return node->type == ir::types::Int || isShortConstant(*node) || plan.inlined.contains(node) ||
         plan.merges.contains(node);
}

/// Assumes that all can stay in parts, and takes back what depends on one that cannot.
void findMerges(DecimalPlan &plan, const ir::ControlFlow &flow) {
  std::map<const Node *, std::vector<const Node *>> choices;
  for (const Block *block : flow.order())
    for (const Node *node : block->nodes) {
      if (node->is(Opcode::Select))
        choices[node] = {node->operands[1], node->operands[2]};
      for (size_t index = 0; node->is(Opcode::Branch) && index < node->operands.size(); ++index)
        choices[node->targets[0]->parameters[index]].push_back(node->operands[index]);
    }
  for (const auto &[merge, values] : choices)
    if (merge->type.overlaps(Kind::Decimal) && merge->type.within(ShortDecimal::Operands))
      plan.merges.insert(merge);
  const auto mayBeLong = [&](const Node *merge) {
    return !std::ranges::all_of(choices[merge],
                                [&](const Node *value) { return isShort(value, plan); });
  };
  while (std::erase_if(plan.merges, mayBeLong) != 0) {
  }
}

} // namespace

DecimalPlan planDecimals(const ir::Function &function, const ir::ControlFlow &flow,
                         const ir::Loops &loops, const std::set<const ir::Loop *> &spareLoops) {
  std::multimap<size_t, const Node *, std::greater<>> byDepth;
  for (const Block *block : flow.order()) {
    const std::vector<ir::Loop *> &around = loops.around(block);
    const bool runsOften = around.empty() ? loops.all().empty() || !function.isRegion
                                          : !spareLoops.contains(around.back());
    for (const Node *node : block->nodes)
      if (runsOften && canInline(node))
        byDepth.emplace(around.size(), node);
  }
  DecimalPlan plan;
  for (const auto &[depth, node] : byDepth)
    if (plan.inlined.size() < MaxInlined)
      plan.inlined.insert(node);
  if (!plan.inlined.empty())
    findMerges(plan, flow);
  return plan;
}

} // namespace rpl::codegen
