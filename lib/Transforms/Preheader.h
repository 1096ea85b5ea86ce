// The code before a loop's fast version: it computes what the loop does not change, and tests the
// conditions under which that version may run. Where one fails, the original loop runs.
#pragma once

#include "rpl/IR/Builder.h"
#include "rpl/IR/Loops.h"

#include <map>

namespace rpl::ir {

class Preheader {
public:
  /// The loop has one entry. Nothing of the function changes until enter().
  Preheader(Function &function, const ControlFlow &flow, const Loop &loop);

  const ControlFlow &flow;
  const Loop &loop;
  Builder make;
  /// For the header's parameters, in either version.
  std::vector<Node *> arguments;

  /// Null for a node outside the loop.
  [[nodiscard]] Block *homeOf(const Node *node) const;
  [[nodiscard]] bool runsInEachIteration(const Node *node) const;
  /// Its place among the header's parameters, if it is one.
  [[nodiscard]] std::optional<size_t> positionInHeader(const Node *node) const;
  /// What the loop's own branches pass to a parameter.
  [[nodiscard]] std::vector<Node *> incoming(const Node *parameter) const;

  /// The value that the node has whenever it runs, computed here; null if that may vary.
  Node *invariant(Node *node);
  void noteInvariant(const Node *node, Node *value) { invariants[node] = value; }

  void require(Node *test) { pending = make.both(pending, test); }
  /// Branches on what has been required, so that the code from here on may rely on it.
  void commit();
  /// Whether a condition is known to fail.
  [[nodiscard]] bool isHopeless() const { return hasFailed || pending->asBool() == false; }
  /// Puts the preheader in the way to the loop, and ends it with a branch to the fast version.
  void enter(Block *fastHeader);

private:
  Node *computeInvariant(Node &node);
  Node *settledDirection(const Node &select);

  Block *first;
  Node *pending;
  bool hasFailed = false;
  std::map<const Node *, Block *> homes;
  std::map<const Node *, Node *> invariants;
};

} // namespace rpl::ir
