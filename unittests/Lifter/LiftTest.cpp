// What the lifter's callers can ask for. test/Lifter has what it makes of particular programs.
#include "../Support/Fixtures.h"
#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/Lifter/WholeProgram.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

class LiftTest : public MachineTest {
protected:
  LiftRequest requestFor(std::string_view text) {
    const Value code = compile(text);
    return {.code = code, .region = &code.as<Code>().regions.front()};
  }

  bool emits(const LiftRequest &request, std::string_view instruction) {
    return ir::print(lift(machine, request).value().module).find(instruction) != std::string::npos;
  }
};

TEST_F(LiftTest, SpeculatesFromUse) {
  const LiftRequest request = requestFor("→ n « 0 1 n FOR k k + NEXT »");
  EXPECT_TRUE(lift(machine, request).value().isSpeculative);
  EXPECT_FALSE(emits(request, "add.real"));
}

TEST_F(LiftTest, ALiveValueDecidesTheSpeculation) {
  LiftRequest request = requestFor("DUP *");
  request.readsLiveValues = true;
  machine.stack.push(Value::real(2));
  EXPECT_TRUE(emits(request, "mul.real"));
  EXPECT_FALSE(emits(request, "mul.int"));
  machine.stack.push(Value::integer(2));
  EXPECT_TRUE(emits(request, "mul.int"));
  EXPECT_FALSE(emits(request, "mul.real"));
  EXPECT_EQ(machine.stack.depth(), 2U);
}

TEST_F(LiftTest, FeedbackWidensASpeculationThatFailed) {
  LiftRequest request = requestFor("DUP *");
  request.readsLiveValues = true;
  machine.stack.push(Value::integer(2));
  const LiftedUnit first = lift(machine, request).value();
  Feedback feedback;
  for (const ExitSite &exit : first.sites)
    if (exit.reason == ExitReason::Misspeculation)
      feedback[exit.site] = {1, Kind::Real};
  request.feedback = &feedback;
  EXPECT_TRUE(emits(request, "mul.int"));
  EXPECT_TRUE(emits(request, "mul.real"));
}

TEST_F(LiftTest, WithoutSpeculationAnOverflowStaysInCompiledCode) {
  LiftRequest request = requestFor("DUP *");
  request.speculation = SpeculationLevel::None;
  EXPECT_TRUE(emits(request, "mul.overflows"));
  EXPECT_TRUE(emits(request, "operate @*"));
}

TEST_F(LiftTest, DeclinesAHugeRegion) {
  std::string text;
  for (int count = 0; count < 50'000; ++count)
    text += "1 + ";
  EXPECT_FALSE(lift(machine, requestFor(text)));
}

TEST_F(LiftTest, AnExecutableHasValidVersionsToFallBackOn) {
  const Value code = compile("→ x n « 0 1 n FOR k x k * + NEXT »");
  const WholeProgram whole = liftWholeProgram(machine, {code, {}});
  ASSERT_GT(whole.versions.size(), 1U);
  EXPECT_FALSE(whole.versions.front().isFallback);
  EXPECT_TRUE(whole.versions.back().isFallback);
  for (const RegionVersion &version : whole.versions)
    EXPECT_EQ(ir::verify(version.unit.module), std::nullopt);
  EXPECT_EQ(liftWholeProgram(machine, {code, {}, false}).versions.size(), 1U);
}

} // namespace
} // namespace rpl
