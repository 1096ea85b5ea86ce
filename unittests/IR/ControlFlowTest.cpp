#include "rpl/IR/ControlFlow.h"

#include "rpl/IR/Builder.h"

#include <gtest/gtest.h>

namespace rpl::ir {
namespace {

/// A loop with a diamond in it, and a block that nothing reaches.
class ControlFlowTest : public testing::Test {
protected:
  ControlFlowTest() {
    Node *test = function.addParameter(entry, types::Bool);
    in(entry).branch(header);
    in(header).branchIf(test, left, right);
    in(left).branch(join);
    in(right).branch(join);
    in(join).branch(header);
    in(unreachable).branch(join);
  }
  Builder in(Block *block) { return {&function, block, {}}; }

  Function function;
  Block *entry = function.blocks.emplace_back(function.addBlock("entry"));
  Block *join = function.addBlock("join");
  Block *unreachable = function.addBlock("unreachable");
  Block *left = function.addBlock("left");
  Block *right = function.addBlock("right");
  Block *header = function.addBlock("header");
};

TEST_F(ControlFlowTest, OrdersTheReachableBlocks) {
  const ControlFlow flow(function);
  ASSERT_EQ(flow.order().size(), 5U);
  EXPECT_EQ(flow.order().front(), entry);
  EXPECT_EQ(flow.position(header), 1U);
  EXPECT_EQ(flow.order().back(), join);
}

TEST_F(ControlFlowTest, CountsBackEdgesButNotUnreachableOnes) {
  const ControlFlow flow(function);
  EXPECT_EQ(flow.predecessors(header).size(), 2U);
  EXPECT_EQ(flow.predecessors(join).size(), 2U);
}

TEST_F(ControlFlowTest, FindsDominators) {
  const ControlFlow flow(function);
  EXPECT_EQ(flow.immediateDominator(entry), nullptr);
  EXPECT_EQ(flow.immediateDominator(header), entry);
  EXPECT_EQ(flow.immediateDominator(join), header);
  EXPECT_TRUE(flow.dominates(entry, join));
  EXPECT_TRUE(flow.dominates(left, left));
  EXPECT_FALSE(flow.dominates(left, join));
  EXPECT_FALSE(flow.dominates(join, header));
}

} // namespace
} // namespace rpl::ir
