// Induction variable analysis: how often a loop can go round, and from that the least and the
// greatest value that an integer takes in it. Both are computed by code in the preheader.
#pragma once

#include "Preheader.h"
#include "Ranges.h"

namespace rpl::ir {

/// Bounds on an integer, as values of the preheader.
struct Extremes {
  Node *least = nullptr;
  Node *most = nullptr;
  /// They are right only if this holds. It is false where computing them overflows.
  Node *isValid = nullptr;
  /// The loop reaches both unless it ends early, so a check that they fail is a real error.
  bool areReached = true;
  /// `least` is known not to be negative, which saves comparing.
  bool isNatural = false;

  [[nodiscard]] bool isPoint() const { return isSame(least, most); }
};

class Induction {
public:
  Induction(Preheader &preheader, const Ranges &ranges);

  /// How often at most the loop branches back. It is a point.
  [[nodiscard]] const std::optional<Extremes> &repeats() const { return backEdges; }
  /// Whether nothing but an error ends it sooner.
  [[nodiscard]] bool alwaysRunsFully() const;
  /// The `br.if` that passes exactly that often; null if there is none.
  [[nodiscard]] Node *countingBranch() const { return isOnlyTest ? testBranch : nullptr; }
  /// Over all iterations in which `user` runs.
  std::optional<Extremes> extremes(Node *value, const Node *user);

private:
  using Result = std::optional<Extremes>;

  /// A test `counter < limit` or the like, in terms of the first iteration.
  struct Approach {
    /// The test passes while the counter has moved no further than this.
    Extremes distance;
    /// Towards the limit.
    Extremes step;
  };

  void findRepeats();
  Result repeatsByTest(Node *test, bool staysIf);
  Result repeatsByRange();
  std::optional<Approach> approachOf(Node *test, bool staysIf);
  std::optional<Approach> approachBy(Node *counter, Node *limit, bool isUp, bool isStrict);
  Node *baseOf(Node *counter);

  Result of(Node *value, bool isPastTest);
  Result compute(Node &value, bool isPastTest);
  Result ofHeaderParameter(Node &parameter, size_t position, bool isPastTest);
  /// Of `value` less the header's parameter `base`, in the same iteration.
  Result offset(Node *value, const Node *base);
  Result computeOffset(Node &value, const Node *base);
  Result stepOf(const Node *parameter);

  [[nodiscard]] Extremes point(Node *value) const;
  [[nodiscard]] Extremes point(int64_t value) const { return point(make.integer(value)); }
  Result combine(Opcode opcode, const Result &left, const Result &right);
  Result hull(const Result &left, const Result &right);
  Node *lesser(Node *left, Node *right);
  Node *greater(Node *left, Node *right);

  Preheader &preheader;
  Builder &make;
  const Ranges &ranges;
  Result backEdges;
  /// Where the test that gives `backEdges` leads while the loop goes on; null if there is none.
  const Block *pastTest = nullptr;
  Node *testBranch = nullptr;
  bool isOnlyTest = false;
  std::map<std::pair<const Node *, bool>, Result> known;
  std::map<std::pair<const Node *, const Node *>, Result> offsets;
};

} // namespace rpl::ir
