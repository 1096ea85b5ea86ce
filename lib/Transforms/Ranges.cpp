// Finds an interval for each integer and removes the checks that it decides: overflow exits,
// guards, and the handling of signs in division.
//  1. Walk the dominator tree, narrowing intervals by the branches and guards above each point.
//  2. Repeat until the block parameters settle, widening a bound that keeps moving to 0 and then to
//     its extreme.
//  3. Walk twice more without widening, which wins back the bounds that loops' own tests give.
//  4. Walk once more and rewrite.
#include "Ranges.h"

#include "rpl/IR/ControlFlow.h"
#include "rpl/Transforms/Passes.h"

#include <map>

namespace rpl::ir {
namespace {

using Bound = Range::Bound;

/// The greatest integer whose square is a machine integer.
constexpr Bound LargestRoot = 3'037'000'499;

enum class Sign : uint8_t { Unknown, NotNegative, Positive };

/// The exact results of an addition, a subtraction or a multiplication.
Range unbounded(const Node &node, Range a, Range b) {
  if (node.is(Opcode::AddInt) || node.is(Opcode::AddBits) || node.is(Opcode::AddOverflows))
    return {a.least + b.least, a.most + b.most};
  if (node.is(Opcode::SubInt) || node.is(Opcode::SubBits) || node.is(Opcode::SubOverflows))
    return {a.least - b.most, a.most - b.least};
  const auto [least, most] =
      std::minmax({a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most});
  return {node.operands[0] == node.operands[1] ? std::max<Bound>(least, 0) : least, most};
}

class Analysis {
public:
  explicit Analysis(Function &function)
      : function(function), flow(function), children(function.blockCount()),
        ranges(function.nodeCount()), assumed(function.nodeCount(), Range::nothing()) {
    for (Block *block : std::span(flow.order()).subspan(1))
      children[flow.immediateDominator(block)->id].push_back(block);
    for (const Block *block : flow.order())
      if (const Node *branch = block->terminator(); branch->is(Opcode::Branch))
        for (size_t index = 0; index < branch->operands.size(); ++index)
          if (const Node *parameter = branch->targets[0]->parameters[index];
              parameter->type.overlaps(types::Real))
            arguments[parameter].push_back(branch->operands[index]);
  }

  /// False if the ranges do not settle.
  bool analyse() {
    constexpr int MaxWalks = 40;
    int walks = 0;
    while (walkAll(true))
      if (++walks == MaxWalks)
        return false;
    walkAll(false);
    walkAll(false);
    return true;
  }

  void rewriteAll() {
    rewrites = true;
    walkAll(false);
  }

  std::vector<Range> takeRanges() {
    walkAll(false);
    return std::move(ranges);
  }

private:
  [[nodiscard]] Range of(const Node *value) const {
    if (const auto known = value->asInt())
      return {*known, *known};
    return value->type == types::Int ? ranges[value->id] : Range();
  }

  /// Returns whether what arrives at a loop's header was more than had been assumed.
  bool walkAll(bool widens) {
    arrived.assign(ranges.size(), Range::nothing());
    walk(*function.blocks.front());
    bool changed = false;
    for (const Block *block : flow.order()) {
      if (!isHeader(*block))
        continue;
      for (const Node *parameter : block->parameters) {
        Range &before = assumed[parameter->id];
        Range now = arrived[parameter->id];
        if (widens) {
          const Range used = ranges[parameter->id];
          now = used.join(now);
          const Bound floor = now.least >= 0 ? 0 : INT64_MIN;
          now = {now.least < used.least ? floor : now.least,
                 now.most > used.most ? INT64_MAX : now.most};
          changed |= now != used;
        }
        before = now;
      }
    }
    return changed;
  }

  [[nodiscard]] bool isHeader(const Block &block) const {
    return std::ranges::any_of(flow.predecessors(&block), [&](const Block *predecessor) {
      return flow.position(predecessor) >= flow.position(&block);
    });
  }

  void walk(Block &block) {
    const size_t mark = undo.size();
    const std::vector<Block *> &predecessors = flow.predecessors(&block);
    for (const Node *parameter : block.parameters) {
      const Range known = arrived[parameter->id].join(assumed[parameter->id]);
      ranges[parameter->id] = known.isEmpty() ? Range() : known;
    }
    if (predecessors.size() == 1)
      if (const Node *branch = predecessors[0]->terminator(); branch->is(Opcode::BranchIf))
        learn(*branch->operands[0], branch->targets[0] == &block);
    for (Node *node : block.nodes)
      visit(*node);
    for (Block *child : children[block.id])
      walk(*child);
    for (; undo.size() > mark; undo.pop_back())
      ranges[undo.back().first] = undo.back().second;
  }

  void narrow(const Node *value, Range bounds) {
    const Range narrower = of(value).meet(bounds);
    if (value->isConstant() || narrower.isEmpty())
      return;
    undo.emplace_back(value->id, std::exchange(ranges[value->id], narrower));
  }

  void learnAtMost(const Node *left, const Node *right, int gap) {
    narrow(left, {INT64_MIN, of(right).most - gap});
    narrow(right, {of(left).least + gap, INT64_MAX});
  }

  void learn(const Node &test, bool holds) {
    if (test.operands.empty())
      return;
    const Node *left = test.operands[0];
    const Node *right = test.operands.back();
    switch (test.opcode) {
    case Opcode::Likely:
      return learn(*left, holds);
    case Opcode::Not:
      return learn(*left, !holds);
    case Opcode::And:
    case Opcode::Or:
      if (holds == test.is(Opcode::And))
        learn(*left, holds), learn(*right, holds);
      return;
    case Opcode::LessInt:
      return holds ? learnAtMost(left, right, 1) : learnAtMost(right, left, 0);
    case Opcode::LessEqualInt:
      return holds ? learnAtMost(left, right, 0) : learnAtMost(right, left, 1);
    case Opcode::Below:
      if (holds && of(right).least >= 0)
        narrow(left, {0, of(right).most - 1});
      return;
    case Opcode::EqualInt:
      if (holds)
        narrow(left, of(right));
      else if (right->asInt() == of(left).least)
        narrow(left, {of(left).least + 1, INT64_MAX});
      return;
    default:
      return;
    }
  }

  /// Of the value where it is a real other than NaN. It serves for divisors such as 1 + x².
  [[nodiscard]] Sign signOfReal(const Node &value, int depth = 8) const {
    if (!value.type.overlaps(types::Real) || value.asReal() > 0.0)
      return Sign::Positive;
    if (depth == 0)
      return Sign::Unknown;
    const auto signOf = [&](const Node *operand) { return signOfReal(*operand, depth - 1); };
    if (value.is(Opcode::Narrow))
      return signOf(value.operands[0]);
    if (value.is(Opcode::AddReal)) {
      const auto [least, most] =
          std::minmax({signOf(value.operands[0]), signOf(value.operands[1])});
      return least == Sign::Unknown ? least : most;
    }
    // Paths that have forked on a type meet in pairs.
    if (const auto found = arguments.find(&value);
        found != arguments.end() && found->second.size() == 2)
      return std::min(signOf(found->second[0]), signOf(found->second[1]));
    const bool isSquare = value.is(Opcode::MulReal) && value.operands[0] == value.operands[1];
    return isSquare || value.is(Opcode::AbsReal) ? Sign::NotNegative : Sign::Unknown;
  }

  [[nodiscard]] bool isNeverZero(const Node &real) const {
    return real.is(Opcode::ToReal) ? of(real.operands[0]).excludes(0)
                                   : signOfReal(real) == Sign::Positive;
  }

  [[nodiscard]] std::optional<bool> decide(const Node &test) const {
    if (test.operands.size() != 2)
      return std::nullopt;
    const Range a = of(test.operands[0]);
    const Range b = of(test.operands[1]);
    const auto outcome = [](bool isTrue, bool isFalse) {
      return isTrue || isFalse ? std::optional(isTrue) : std::nullopt;
    };
    switch (test.opcode) {
    case Opcode::LessInt:
      return outcome(a.most < b.least, a.least >= b.most);
    case Opcode::LessEqualInt:
      return outcome(a.most <= b.least, a.least > b.most);
    case Opcode::Below:
      return outcome(a.least >= 0 && a.most < b.least, false);
    case Opcode::EqualInt:
      return outcome(false, a.meet(b).isEmpty());
    case Opcode::EqualReal:
      return outcome(false, test.operands[1]->asReal() == 0.0 && isNeverZero(*test.operands[0]));
    case Opcode::AddOverflows:
    case Opcode::SubOverflows:
    case Opcode::MulOverflows:
      return outcome(false, unbounded(test, a, b).fits());
    default:
      return std::nullopt;
    }
  }

  [[nodiscard]] Range resultOf(const Node &node) const {
    const Range a = node.operands.empty() ? Range() : of(node.operands[0]);
    const Range b = node.operands.empty() ? Range() : of(node.operands.back());
    switch (node.opcode) {
    case Opcode::AddInt:
    case Opcode::SubInt:
    case Opcode::MulInt:
      // Under a condition, the exit does not stop a result that has wrapped around.
      if (!node.exit || node.exit->onlyIf == nullptr)
        return unbounded(node, a, b).meet({});
      [[fallthrough]];
    case Opcode::AddBits:
    case Opcode::SubBits:
    case Opcode::MulBits:
      return unbounded(node, a, b).fits() ? unbounded(node, a, b) : Range();
    case Opcode::ModInt:
    case Opcode::ModBits:
      return b.least > 0                    ? Range{0, b.most - 1}
             : a.least >= 0 && b.least == 0 ? a.join({0, b.most})
                                            : Range();
    case Opcode::RemInt:
      return b.most > 0 ? Range{a.least >= 0 ? 0 : 1 - b.most, b.most - 1} : Range();
    case Opcode::DivInt:
    case Opcode::DivBits:
      if (b.least <= 0 || (node.is(Opcode::DivBits) && a.least < 0))
        return {};
      return {std::min(a.least / b.least, a.least / b.most),
              std::max(a.most / b.least, a.most / b.most)};
    case Opcode::AndBits:
      return b.least >= 0 ? Range{0, b.most} : a.least >= 0 ? Range{0, a.most} : Range();
    case Opcode::FromBool:
      return {0, 1};
    case Opcode::Select:
      return of(node.operands[1]).join(b);
    case Opcode::Size:
    case Opcode::Rows:
    case Opcode::Columns:
      return {0, INT32_MAX};
    case Opcode::Get:
      return node.operands[0]->type == types::String ? Range{0, INT32_MAX} : Range();
    default:
      return {};
    }
  }

  void rewrite(Node &node) {
    if (const auto known = decide(node)) {
      // The next simplification folds this.
      node.opcode = Opcode::Not;
      node.operands = {function.makeConstant(types::Bool, *known ? 0 : 1)};
      return;
    }
    if (node.operands.size() != 2)
      return;
    const Range a = of(node.operands[0]);
    const Range b = of(node.operands[1]);
    if (node.exit && unbounded(node, a, b).fits())
      node.exit.reset();
    if (a.least >= 0 && b.least > 0 &&
        (node.is(Opcode::DivInt) || node.is(Opcode::ModInt) || node.is(Opcode::RemInt))) {
      node.opcode = node.is(Opcode::DivInt) ? Opcode::DivBits : Opcode::ModBits;
      node.hasNaturalDividend = true;
    }
  }

  void visit(Node &node) {
    if (node.type == types::Int) {
      const Range result = resultOf(node);
      ranges[node.id] = result.isEmpty() ? Range() : result;
    }
    if (rewrites)
      rewrite(node);
    if (node.is(Opcode::MulInt) && node.operands[0] == node.operands[1] && node.exit &&
        node.exit->onlyIf == nullptr)
      narrow(node.operands[0], {-LargestRoot, LargestRoot});
    if (node.is(Opcode::Guard) && node.exit->onlyIf == nullptr)
      learn(*node.operands[0], true);
    if (node.is(Opcode::Branch))
      for (size_t index = 0; index < node.operands.size(); ++index) {
        Range &incoming = arrived[node.targets[0]->parameters[index]->id];
        incoming = incoming.join(of(node.operands[index]));
      }
  }

  Function &function;
  const ControlFlow flow;
  std::vector<std::vector<Block *>> children;
  /// Of the parameters that may be reals.
  std::map<const Node *, std::vector<const Node *>> arguments;
  /// By node: at the point of the walk; for a header's parameter, from earlier walks; and for any
  /// parameter, from the branches that this walk has passed.
  std::vector<Range> ranges;
  std::vector<Range> assumed;
  std::vector<Range> arrived;
  std::vector<std::pair<uint32_t, Range>> undo;
  bool rewrites = false;
};

} // namespace

Ranges::Ranges(Function &function) {
  if (Analysis analysis(function); analysis.analyse())
    ranges = analysis.takeRanges();
}

Range Ranges::of(const Node *value) const {
  if (const auto known = value->asInt())
    return {*known, *known};
  return value->id < ranges.size() ? ranges[value->id] : Range();
}

void removeChecksByRange(Function &function) {
  if (Analysis analysis(function); analysis.analyse())
    analysis.rewriteAll();
}

} // namespace rpl::ir
