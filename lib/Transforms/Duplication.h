// Copies a part of a function, and keeps the whole in SSA form.
#pragma once

#include "rpl/IR/IR.h"

#include <map>

namespace rpl::ir {

class Duplicate {
public:
  /// The first block dominates the others. Nothing branches to the copy yet.
  Duplicate(Function &function, std::vector<Block *> blocks);

  [[nodiscard]] Block *entry() const { return blockCopies.at(originals.front()); }
  [[nodiscard]] Block *of(const Block *original) const { return blockCopies.at(original); }
  /// The copy of a node of those blocks, and any other node itself.
  [[nodiscard]] Node *of(Node *original) const;
  /// Makes the copy use `value` in place of its twin of `original`.
  void replace(Node *original, Node *value);
  /// Adds an instruction before that twin.
  Node *insertBefore(Node *original, Opcode opcode, std::vector<Node *> operands);
  /// Takes that twin out of the copy.
  void remove(Node *original);

  /// To be called last, once the copy can be reached. Code that follows the two then gets the
  /// values of whichever has run, through new parameters.
  void joinResults();

private:
  void splitExit(Block *&target, Block *&targetOfCopy);

  Function &function;
  std::vector<Block *> originals;
  std::map<const Block *, Block *> blockCopies;
  std::map<const Node *, Node *> nodeCopies;
};

} // namespace rpl::ir
