#include "../../lib/Lifter/Assumptions.h"

#include <gtest/gtest.h>

namespace rpl::lifting {
namespace {

/// Whether `widen` is a change the first time, and none the second.
template <typename Widen>
bool changesOnce(Assumptions &assumptions, Widen widen) {
  assumptions.beginIteration();
  widen();
  const bool first = assumptions.hasChanged();
  assumptions.beginIteration();
  widen();
  return first && !assumptions.hasChanged();
}

TEST(Assumptions, EachWideningRecordsItsChange) {
  Assumptions assumptions;
  LoopAssumptions loop;
  SlotAssumptions slot;
  FunctionAssumptions function;
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.set(loop.spills); }));
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.raise(loop.depth, 2); }));
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.include(loop.cells, 7); }));
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.include(slot.type, types::Real); }));
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.keepOnly(slot.facts, HasHome); }));
  EXPECT_TRUE(changesOnce(assumptions, [&] { assumptions.freeVariable(function, 3); }));
}

TEST(Assumptions, WideningNeverGoesBack) {
  Assumptions assumptions;
  LoopAssumptions loop;
  SlotAssumptions slot;
  assumptions.raise(loop.depth, 3);
  assumptions.keepOnly(slot.facts, HasHome);
  assumptions.beginIteration();
  assumptions.raise(loop.depth, 1);
  assumptions.keepOnly(slot.facts, AllFacts);
  EXPECT_EQ(*loop.depth, 3U);
  EXPECT_EQ(*slot.facts, HasHome);
  EXPECT_FALSE(assumptions.hasChanged());
}

TEST(Assumptions, AJoinIsOneObjectUntilAnotherComes) {
  Assumptions assumptions;
  Assumed<Join> join;
  assumptions.include(join, {Kind::Program, 4});
  EXPECT_EQ(join->poolIndex, 4);
  assumptions.include(join, {Kind::Program, 5});
  assumptions.include(join, {Kind::Program, 4});
  EXPECT_EQ(join->poolIndex, Node::NotPooled);
}

TEST(Assumptions, MoreArgumentsVoidTheResults) {
  Assumptions assumptions;
  FunctionAssumptions function;
  assumptions.setResultCount(function, 1);
  assumptions.requireArguments(function, 2);
  EXPECT_EQ(function.arguments().size(), 2U);
  EXPECT_FALSE(function.returns());
  assumptions.requireArguments(function, 1000);
  EXPECT_TRUE(function.spills());
}

} // namespace
} // namespace rpl::lifting
