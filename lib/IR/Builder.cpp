#include "rpl/IR/Builder.h"

namespace rpl::ir {

Opcode wrappingFormOf(Opcode opcode) {
  return opcode == Opcode::AddInt   ? Opcode::AddBits
         : opcode == Opcode::SubInt ? Opcode::SubBits
         : opcode == Opcode::MulInt ? Opcode::MulBits
                                    : opcode;
}

Opcode overflowTestFor(Opcode opcode) {
  assert(opcode == Opcode::AddInt || opcode == Opcode::SubInt || opcode == Opcode::MulInt);
  return opcode == Opcode::AddInt   ? Opcode::AddOverflows
         : opcode == Opcode::SubInt ? Opcode::SubOverflows
                                    : Opcode::MulOverflows;
}

Node *Builder::integer(int64_t value) const { return function->makeConstant(types::Int, value); }
Node *Builder::real(double value) const {
  return function->makeConstant(types::Real, std::bit_cast<int64_t>(value));
}
Node *Builder::boolean(bool value) const {
  return function->makeConstant(types::Bool, value ? 1 : 0);
}
Node *Builder::undefined() const { return function->makeConstant(Kind::Undefined, 0); }

Node *Builder::append(Node *node) {
  node->place = place;
  return block->nodes.emplace_back(node);
}

Node *Builder::emit(Opcode opcode, std::vector<Node *> operands) {
  return emit(opcode, info(opcode).result.value_or(types::None), std::move(operands));
}

Node *Builder::emit(Opcode opcode, Type type, std::vector<Node *> operands) {
  Node *node = function->makeNode(opcode, type, std::move(operands));
  Node *folded = fold(*function, *node);
  return folded != nullptr ? folded : append(node);
}

Node *Builder::is(Node *value, Type type) {
  Node *node = function->makeNode(Opcode::Is, types::Bool, {value});
  node->tested = type & value->type;
  Node *folded = fold(*function, *node);
  return folded != nullptr ? folded : append(node);
}

Node *Builder::test(Opcode opcode, std::vector<Node *> operands, Type tested) {
  Node *node = function->makeNode(opcode, types::Bool, std::move(operands));
  assert(node->testsType());
  node->tested = tested;
  return append(node);
}

Node *Builder::early(const Node &node, std::vector<Node *> operands) {
  assert(node.canRunEarly());
  if (node.is(Opcode::Is))
    return is(operands[0], node.tested);
  return node.testsType() ? test(node.opcode, std::move(operands), node.tested)
                          : emit(wrappingFormOf(node.opcode), node.type, std::move(operands));
}

Node *Builder::narrow(Node *value, Type type) {
  Node *narrowed = emit(Opcode::Narrow, type & value->type, {value});
  narrowed->name = value->name;
  return narrowed;
}

Node *Builder::select(Node *test, Node *ifTrue, Node *ifFalse) {
  return emit(Opcode::Select, ifTrue->type | ifFalse->type, {test, ifTrue, ifFalse});
}

Node *Builder::isWithin(Node *value, int64_t limit) {
  return both(emit(Opcode::LessEqualInt, {integer(-limit), value}),
              emit(Opcode::LessEqualInt, {value, integer(limit)}));
}

void Builder::branch(Block *target, std::vector<Node *> arguments) {
  emit(Opcode::Branch, std::move(arguments))->targets = {target, nullptr};
}

void Builder::branchIf(Node *test, Block *ifTrue, Block *ifFalse) {
  emit(Opcode::BranchIf, {test})->targets = {ifTrue, ifFalse};
}

} // namespace rpl::ir
