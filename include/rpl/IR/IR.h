// The typed SSA form between the bytecode and LLVM.
//
// LLVM cannot see that a list has one owner or that a guard repeats another, so those are settled
// here. Objects are plain values: `put` gives a new list. Only the last passes add reference
// counting, which turns that into a change in place; no earlier pass has counts to keep right.
//
// Blocks take parameters in place of phi nodes. The machine's objects appear only as indices into
// a constant pool (`link` in the text), so the compiler thread shares nothing with the interpreter.
#pragma once

#include "rpl/IR/Type.h"
#include "rpl/VM/Tiering.h"

#include <array>
#include <cassert>
#include <deque>
#include <memory>
#include <string>
#include <vector>

namespace rpl::ir {

struct Block;
struct Function;
struct Node;

enum class Opcode : uint8_t {
#define OPCODE(NAME, ...) NAME,
#include "rpl/IR/Opcodes.def"
};

/// Opcodes.def explains these two.
enum class Behaviour : uint8_t { Pure, Partial, Reads, Acts, Ends };
enum class Cost : uint8_t { Cheap, Division, Costly };

struct OpcodeInfo {
  std::string_view text;
  /// Unset where the instruction states it.
  std::optional<Type> result;
  std::string_view operands;
  Behaviour behaviour;
  Cost cost;

  /// The letter for that operand, or 0 if there can be none.
  [[nodiscard]] char operand(size_t index) const;
  [[nodiscard]] size_t leastOperands() const;
  /// Its result depends on its operands alone, so it may be folded or reused.
  [[nodiscard]] bool isFunctional() const {
    return behaviour == Behaviour::Pure || behaviour == Behaviour::Partial;
  }
  [[nodiscard]] bool mustStay() const {
    return behaviour == Behaviour::Acts || behaviour == Behaviour::Ends;
  }
};
const OpcodeInfo &info(Opcode opcode);
std::optional<Opcode> findOpcode(std::string_view text);

/// A side exit, with the frame state that deoptimisation gives the interpreter. See Tiering.h.
struct Exit {
  /// Stands for the next of `values`.
  static constexpr DeoptStep Operand = DeoptStep::Tagged;
  struct Step {
    DeoptStep kind;
    int64_t number = 0;
  };

  std::vector<Step> steps;
  std::vector<Node *> values;
  /// If set, the exit is taken only while this is true.
  Node *onlyIf = nullptr;
  /// Which of the lifter's assumptions it protects, or -1.
  int site = -1;

  void add(DeoptStep kind, int64_t number = 0) { steps.push_back({kind, number}); }
  void add(Node *value) {
    add(Operand);
    values.push_back(value);
  }
};

/// Where an instruction came from.
struct Place {
  static constexpr int NoOrigin = -1;

  /// LINE:COLUMN
  std::string text;
  /// An index into LiftedUnit::origins, which the IR's text lacks.
  int origin = NoOrigin;
};

/// An instruction, a block's parameter or a constant.
struct Node {
  static constexpr int NotPooled = -1;

  Opcode opcode = Opcode::Constant;
  Type type;
  /// Dense within its function.
  uint32_t id = 0;
  std::vector<Node *> operands;
  std::unique_ptr<Exit> exit;
  /// A constant is an entry of the constant pool, or else these bits.
  int poolIndex = NotPooled;
  int64_t bits = 0;
  /// For the instructions of which testsType() is true.
  Type tested;
  /// For `div.bits` and `mod.bits`: a hint, which the text lacks, that the dividend is below 2^63.
  bool hasNaturalDividend = false;
  std::array<Block *, 2> targets{};
  Function *callee = nullptr;
  /// The source's name for the value, if it has one.
  std::string name;
  Place place;

  [[nodiscard]] bool is(Opcode expected) const { return opcode == expected; }
  [[nodiscard]] bool isConstant() const { return is(Opcode::Constant); }
  [[nodiscard]] bool isPooled() const { return poolIndex != NotPooled; }
  [[nodiscard]] std::optional<int64_t> asInt() const;
  [[nodiscard]] std::optional<double> asReal() const;
  [[nodiscard]] std::optional<bool> asBool() const;
  [[nodiscard]] Behaviour behaviour() const { return info(opcode).behaviour; }
  [[nodiscard]] bool consumes(size_t operand) const { return info(opcode).operand(operand) == 'V'; }

  [[nodiscard]] bool testsType() const {
    return is(Opcode::Is) || is(Opcode::Holds) || is(Opcode::IsFlat) || is(Opcode::IsWritable) ||
           is(Opcode::Reserve);
  }
  [[nodiscard]] bool readsShape() const {
    return is(Opcode::Size) || is(Opcode::Rows) || is(Opcode::Columns);
  }
  /// Whether it gives the same result for the same operands, and is cheap and safe to run anywhere.
  [[nodiscard]] bool canRunEarly() const;
  /// Whether it only puts its operands together in a new object.
  [[nodiscard]] bool isAssembly() const {
    return is(Opcode::MakeList) || is(Opcode::MakeArray) || is(Opcode::MakeQuantity) ||
           is(Opcode::MakeDecimalComplex);
  }
  /// The items, the elements, the two parts or the number of such an object.
  [[nodiscard]] std::span<Node *const> parts() const {
    assert(isAssembly());
    return std::span(operands).subspan(is(Opcode::MakeArray) || is(Opcode::MakeQuantity) ? 1 : 0);
  }

  /// Visits the operands and what the exit holds, each as a reference that may be replaced.
  template <typename Visit>
  void forEachUse(Visit visit) {
    for (Node *&operand : operands)
      visit(operand);
    if (!exit)
      return;
    for (Node *&value : exit->values)
      visit(value);
    if (exit->onlyIf != nullptr)
      visit(exit->onlyIf);
  }
};

struct Block {
  /// Dense within its function.
  uint32_t id = 0;
  std::string name;
  std::string comment;
  std::vector<Node *> parameters;
  /// The last one ends the block.
  std::vector<Node *> nodes;

  [[nodiscard]] Node *terminator() const { return nodes.back(); }
  [[nodiscard]] std::span<Block *const> successors() const;
};

struct Function {
  std::string name;
  std::string comment;
  /// A region is entered by the interpreter; a program is called by compiled code.
  bool isRegion = false;
  std::vector<Type> results;
  /// The first is the entry, whose parameters are the function's.
  std::vector<Block *> blocks;

  /// These are not yet part of any block or of the function.
  Node *makeNode(Opcode opcode, Type type, std::vector<Node *> operands = {});
  /// With the original's operands, exit and targets.
  Node *makeCopy(const Node &original);
  Node *makeConstant(Type type, int64_t bits);
  Node *makePooled(Type type, int poolIndex);
  Block *addBlock(std::string name);
  Node *addParameter(Block *block, Type type);
  /// For moving it to another module: entry n becomes `numbers[n]`.
  void renumberPool(std::span<const int> numbers);

  [[nodiscard]] size_t nodeCount() const { return nodePool.size(); }
  [[nodiscard]] size_t blockCount() const { return blockPool.size(); }

private:
  friend struct Module;

  /// Its calls still go to the original's callees.
  void copyFrom(const Function &original);

  std::deque<Node> nodePool;
  std::deque<Block> blockPool;
};

/// Whether both are the same node, or constants with the same value.
inline bool isSame(const Node *left, const Node *right) {
  return left == right || (left->isConstant() && right->isConstant() && left->type == right->type &&
                           left->poolIndex == right->poolIndex && left->bits == right->bits);
}

/// An object of the machine that the code refers to.
struct PoolEntry {
  std::string text;
  Type type;
};

struct Module {
  std::vector<PoolEntry> pool;
  /// The first is the region.
  std::vector<std::unique_ptr<Function>> functions;

  [[nodiscard]] Module clone() const;
};

} // namespace rpl::ir
