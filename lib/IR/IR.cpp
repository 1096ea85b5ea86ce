#include "rpl/IR/IR.h"

#include <algorithm>
#include <map>

namespace rpl::ir {
namespace {

namespace results {
using namespace types;
constexpr std::optional<Type> Varies;
} // namespace results

constexpr std::array Opcodes = {
#define OPCODE(NAME, TEXT, RESULT, OPERANDS, BEHAVIOUR, COST)                                      \
  OpcodeInfo{TEXT, results::RESULT, OPERANDS, Behaviour::BEHAVIOUR, Cost::COST},
#include "rpl/IR/Opcodes.def"
};

} // namespace

size_t OpcodeInfo::leastOperands() const {
  return operands.ends_with('*') ? operands.size() - 2 : operands.size();
}

char OpcodeInfo::operand(size_t index) const {
  if (index < leastOperands())
    return operands[index];
  return operands.ends_with('*') ? operands[leastOperands()] : '\0';
}

const OpcodeInfo &info(Opcode opcode) { return Opcodes[static_cast<size_t>(opcode)]; }

std::optional<Opcode> findOpcode(std::string_view text) {
  for (size_t index = 0; index < Opcodes.size(); ++index)
    if (const auto opcode = static_cast<Opcode>(index);
        Opcodes[index].text == text && opcode != Opcode::Constant && opcode != Opcode::Parameter)
      return opcode;
  return std::nullopt;
}

std::optional<int64_t> Node::asInt() const {
  return isConstant() && type == types::Int ? std::optional(bits) : std::nullopt;
}

std::optional<double> Node::asReal() const {
  return isConstant() && type == types::Real ? std::optional(std::bit_cast<double>(bits))
                                             : std::nullopt;
}

std::optional<bool> Node::asBool() const {
  return isConstant() && type == types::Bool ? std::optional(bits != 0) : std::nullopt;
}

bool Node::canRunEarly() const {
  const Cost cost = info(opcode).cost;
  if (cost == Cost::Division)
    return operands[1]->asInt().value_or(0) > 0;
  return cost == Cost::Cheap && behaviour() == Behaviour::Pure && !isCounted(type);
}

std::span<Block *const> Block::successors() const {
  const auto &targets = terminator()->targets;
  return {targets.data(), targets[1] != nullptr ? 2U : targets[0] != nullptr ? 1U : 0U};
}

Node *Function::makeNode(Opcode opcode, Type type, std::vector<Node *> operands) {
  Node &node = nodePool.emplace_back();
  node.opcode = opcode;
  node.type = type;
  node.id = nodePool.size() - 1;
  node.operands = std::move(operands);
  return &node;
}

Node *Function::makeCopy(const Node &original) {
  Node *copy = makeNode(original.opcode, original.type, original.operands);
  copy->exit = original.exit ? std::make_unique<Exit>(*original.exit) : nullptr;
  copy->poolIndex = original.poolIndex;
  copy->bits = original.bits;
  copy->tested = original.tested;
  copy->hasNaturalDividend = original.hasNaturalDividend;
  copy->targets = original.targets;
  copy->callee = original.callee;
  copy->name = original.name;
  copy->place = original.place;
  return copy;
}

Node *Function::makeConstant(Type type, int64_t bits) {
  Node *node = makeNode(Opcode::Constant, type);
  node->bits = bits;
  return node;
}

Node *Function::makePooled(Type type, int poolIndex) {
  Node *node = makeNode(Opcode::Constant, type);
  node->poolIndex = poolIndex;
  return node;
}

Block *Function::addBlock(std::string blockName) {
  Block &block = blockPool.emplace_back();
  block.id = blockPool.size() - 1;
  block.name = std::move(blockName);
  blocks.push_back(&block);
  return &block;
}

Node *Function::addParameter(Block *block, Type type) {
  return block->parameters.emplace_back(makeNode(Opcode::Parameter, type));
}

void Function::copyFrom(const Function &original) {
  name = original.name;
  comment = original.comment;
  isRegion = original.isRegion;
  results = original.results;
  blockPool = original.blockPool;
  for (const Node &node : original.nodePool)
    makeCopy(node);
  const auto moveHere = [&](Node *&node) { node = &nodePool[node->id]; };
  for (Node &node : nodePool) {
    node.forEachUse(moveHere);
    for (Block *&target : node.targets)
      target = target != nullptr ? &blockPool[target->id] : nullptr;
  }
  for (Block &block : blockPool) {
    std::ranges::for_each(block.parameters, moveHere);
    std::ranges::for_each(block.nodes, moveHere);
  }
  for (const Block *block : original.blocks)
    blocks.push_back(&blockPool[block->id]);
}

Module Module::clone() const {
  Module copy{pool, {}};
  std::map<const Function *, Function *> twins;
  for (const auto &function : functions) {
    twins[function.get()] = copy.functions.emplace_back(std::make_unique<Function>()).get();
    copy.functions.back()->copyFrom(*function);
  }
  for (const auto &function : copy.functions)
    for (Node &node : function->nodePool)
      node.callee = twins[node.callee];
  return copy;
}

void Function::renumberPool(std::span<const int> numbers) {
  for (Node &node : nodePool) {
    if (node.isPooled())
      node.poolIndex = numbers[node.poolIndex];
    if (!node.exit)
      continue;
    for (Exit::Step &step : node.exit->steps)
      if (numbersPoolEntry(step.kind))
        step.number = numbers[step.number];
  }
}

} // namespace rpl::ir
