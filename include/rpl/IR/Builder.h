#pragma once

#include "rpl/IR/IR.h"

namespace rpl::ir {

/// A simpler node with the value of `node`, or null. It may be a new constant.
Node *fold(Function &function, const Node &node);

/// For `add.int`, `sub.int` and `mul.int`: the same operation modulo 2^64, and its overflow test.
Opcode wrappingFormOf(Opcode opcode);
Opcode overflowTestFor(Opcode opcode);

/// Appends instructions to a block, folding those that it can.
class Builder {
public:
  Function *function = nullptr;
  Block *block = nullptr;
  Place place;

  [[nodiscard]] Node *integer(int64_t value) const;
  [[nodiscard]] Node *real(double value) const;
  [[nodiscard]] Node *boolean(bool value) const;
  [[nodiscard]] Node *undefined() const;

  /// For an opcode whose result type is fixed.
  Node *emit(Opcode opcode, std::vector<Node *> operands = {});
  Node *emit(Opcode opcode, Type type, std::vector<Node *> operands = {});
  /// Appends without folding.
  Node *append(Node *node);

  Node *is(Node *value, Type type);
  /// For the other instructions that test a type.
  Node *test(Opcode opcode, std::vector<Node *> operands, Type tested);
  /// What a node that canRunEarly() gives for these operands, where no check before it has run.
  Node *early(const Node &node, std::vector<Node *> operands);
  Node *narrow(Node *value, Type type);
  Node *negate(Node *test) { return emit(Opcode::Not, {test}); }
  Node *both(Node *left, Node *right) { return emit(Opcode::And, {left, right}); }
  Node *either(Node *left, Node *right) { return emit(Opcode::Or, {left, right}); }
  Node *select(Node *test, Node *ifTrue, Node *ifFalse);
  /// Whether -limit ≤ value ≤ limit.
  Node *isWithin(Node *value, int64_t limit);

  void branch(Block *target, std::vector<Node *> arguments = {});
  void branchIf(Node *test, Block *ifTrue, Block *ifFalse);
};

} // namespace rpl::ir
