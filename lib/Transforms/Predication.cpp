#include "Predication.h"

namespace rpl::ir {
namespace {

bool dependsOnItems(const Node *value, Preheader &preheader, int depth = 8) {
  if (preheader.homeOf(value) == nullptr || preheader.positionInHeader(value) || depth == 0)
    return false;
  if (value->is(Opcode::Get))
    return preheader.invariant(value->operands[1]) == nullptr;
  const auto depends = [&](const Node *operand) {
    return dependsOnItems(operand, preheader, depth - 1);
  };
  if (value->is(Opcode::Parameter))
    return std::ranges::all_of(preheader.incoming(value), depends);
  return value->is(Opcode::And) || value->is(Opcode::Or)
             ? std::ranges::all_of(value->operands, depends)
             : std::ranges::any_of(value->operands, depends);
}

struct Prover {
  const Node &guard;
  Preheader &preheader;
  Induction &induction;
  Builder &make = preheader.make;

  /// A condition under which `value`, an integer, is never 0 or whatever else `excluded` is.
  Node *proveDifferent(Node *value, Node *excluded) {
    const auto span = excluded->isConstant() ? induction.extremes(value, &guard) : std::nullopt;
    if (!span || !span->areReached)
      return nullptr;
    return make.both(span->isValid,
                     make.either(make.emit(Opcode::LessInt, {excluded, span->least}),
                                 make.emit(Opcode::LessInt, {span->most, excluded})));
  }

  Node *proveOrder(const Node &test) {
    const auto left = induction.extremes(test.operands[0], &guard);
    const auto right = induction.extremes(test.operands[1], &guard);
    if (!left || !right || (!left->isPoint() && !right->isPoint()))
      return nullptr;
    Node *areValid = make.both(left->isValid, right->isValid);
    if (!test.is(Opcode::Below)) {
      // Only a limit as far off as that of the whole numbers is likely to clear loose bounds.
      const bool isLimit = test.operands[0]->isConstant() || test.operands[1]->isConstant();
      return isLimit || (left->areReached && right->areReached)
                 ? make.both(areValid, make.emit(test.opcode, {left->most, right->least}))
                 : nullptr;
    }
    if (!left->areReached || !right->isPoint())
      return nullptr;
    Node *startsWithin = make.emit(Opcode::LessEqualInt, {make.integer(0), left->least});
    return make.both(
        areValid, make.both(startsWithin, make.emit(Opcode::LessInt, {left->most, right->least})));
  }

  Node *prove(Node &test) {
    if (Node *same = preheader.invariant(&test))
      return same;
    if (test.is(Opcode::And)) {
      Node *left = prove(*test.operands[0]);
      Node *right = left != nullptr ? prove(*test.operands[1]) : nullptr;
      return right != nullptr ? make.both(left, right) : nullptr;
    }
    if (test.is(Opcode::Below) || test.is(Opcode::LessInt) || test.is(Opcode::LessEqualInt))
      return proveOrder(test);
    if (!test.is(Opcode::Not))
      return nullptr;
    const Node &equal = *test.operands[0];
    if (equal.is(Opcode::EqualInt))
      return proveDifferent(equal.operands[0], equal.operands[1]);
    if (equal.is(Opcode::EqualReal) && equal.operands[0]->is(Opcode::ToReal) &&
        equal.operands[1]->asReal() == 0.0)
      return proveDifferent(equal.operands[0]->operands[0], make.integer(0));
    return nullptr;
  }
};

} // namespace

Node *predicateFor(const Node &guard, Preheader &preheader, Induction &induction) {
  Node &test = *guard.operands[0];
  // No program tests for the limits of the whole numbers.
  const bool isOfLimits = test.is(Opcode::And) && test.operands[0]->is(Opcode::LessEqualInt);
  if (!isOfLimits && mayBeProtected(guard, preheader))
    return nullptr;
  Node *condition = Prover{guard, preheader, induction}.prove(test);
  return condition != nullptr && condition->asBool() != false ? condition : nullptr;
}

bool mayBeProtected(const Node &node, Preheader &preheader) {
  const Loop &loop = preheader.loop;
  if (node.exit && node.exit->onlyIf != nullptr && !dependsOnItems(node.exit->onlyIf, preheader))
    return true;
  const ControlFlow &flow = preheader.flow;
  for (const Block *block = preheader.homeOf(&node); block != loop.header;
       block = flow.immediateDominator(block)) {
    const Block *before = flow.predecessors(block).front();
    if (const Node *branch = before->terminator(); branch->is(Opcode::BranchIf) &&
                                                   !loop.isLeftFrom(before) &&
                                                   !dependsOnItems(branch->operands[0], preheader))
      return true;
  }
  return false;
}

} // namespace rpl::ir
