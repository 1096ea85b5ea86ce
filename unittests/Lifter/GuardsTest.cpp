// A guard records the frame state, so it must come before the instruction changes that.
#include "../../lib/Lifter/Guards.h"

#include "../Support/Fixtures.h"

namespace rpl::lifting {
namespace {

class GuardsTest : public MachineTest {
protected:
  GuardsTest() {
    frame.code = request.code;
    cursor.begin(function, frame);
    cursor.state.push(cursor.make.integer(7));
    cursor.state.beginInstruction();
  }

  Node *unknownTest() { return cursor.emit(Opcode::MemoryFits); }

  const LiftRequest request{.code = compile("1")};
  ConstantPool pool;
  Assumptions assumptions;
  Compilation job{machine, request, {}, pool, assumptions};
  ir::Function function;
  Activation frame;
  Cursor cursor{job};
  Guards guards{job, cursor};
};

TEST_F(GuardsTest, RecordsTheFrameState) {
  guards.interpretUnless(unknownTest());
  const ir::Exit &exit = *cursor.make.block->nodes.back()->exit;
  ASSERT_EQ(exit.values.size(), 1U);
  EXPECT_EQ(exit.values.front()->asInt(), 7);
  EXPECT_EQ(exit.steps.back().kind, DeoptStep::At);
}

TEST_F(GuardsTest, OneThatCannotPassEndsThePath) {
  EXPECT_THROW(guards.interpretUnless(cursor.make.boolean(false)), PathEnded);
  EXPECT_TRUE(cursor.make.block->terminator()->is(Opcode::Exit));
}

TEST_F(GuardsTest, OneAfterTheInstructionMayFollowAChange) {
  cursor.state.drop(1);
  EXPECT_EQ(guards.exitAfter(cursor.site(), ExitReason::Interpreted)->steps.back().kind,
            DeoptStep::Done);
}

using GuardsDeathTest = GuardsTest;

// This also shows that the tests run with asserts on.
TEST_F(GuardsDeathTest, ACheckMayNotFollowAChange) {
  cursor.state.drop(1);
  EXPECT_DEATH(guards.interpretUnless(unknownTest()), "a check follows a change of state");
}

} // namespace
} // namespace rpl::lifting
