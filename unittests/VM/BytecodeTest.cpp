// The builder and the interpreter, without a frontend.
#include "../Support/Fixtures.h"
#include "rpl/VM/CodeBuilder.h"
#include "rpl/VM/Tiering.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

class BytecodeTest : public MachineTest {
protected:
  void push(std::initializer_list<int64_t> numbers) {
    for (const int64_t number : numbers)
      builder.push(Value::integer(number));
  }
  void command(std::string_view name) { builder.command(commands().get(name)); }

  /// 0 1 10 FOR k k + NEXT
  Region &addSum() {
    push({0, 1, 10});
    Region &loop = builder.beginCount(&k, Direction::Up, false);
    builder.local(k);
    command("+");
    builder.endCount(false);
    builder.closeScope();
    return loop;
  }

  std::vector<int64_t> stack() const {
    std::vector<int64_t> numbers;
    for (const Value &value : machine.stack.top(machine.stack.depth()))
      numbers.push_back(value.asInt());
    return numbers;
  }

  CodeBuilder builder{machine.symbols, nullptr, 0};
  Symbol &k = machine.symbols.intern("k");
};

using Numbers = std::vector<int64_t>;

TEST_F(BytecodeTest, ACountedLoopUnbindsItsCounter) {
  addSum();
  machine.call(builder.finish());
  EXPECT_EQ(stack(), Numbers{55});
  EXPECT_FALSE(k.value.isDefined());
}

TEST_F(BytecodeTest, NestedLoopsAreNestedRegions) {
  push({1, 2});
  const Region &outer = builder.beginCount(nullptr, Direction::Up, false);
  const Region &inner = addSum();
  builder.endCount(false);
  builder.closeScope();
  EXPECT_EQ(inner.parent, &outer);
  EXPECT_TRUE(outer.contains(inner.end));
  EXPECT_NE(inner.counting.end, outer.counting.end);
}

TEST_F(BytecodeTest, ALiteralStepSettlesTheDirection) {
  push({3, 1});
  const Region &loop = builder.beginCount(&k, Direction::FirstStep, false);
  builder.local(k);
  push({-1});
  builder.endCount(true);
  builder.closeScope();
  EXPECT_EQ(loop.counting.direction, Direction::Down);
  machine.call(builder.finish());
  EXPECT_EQ(stack(), (Numbers{3, 2, 1}));
}

TEST_F(BytecodeTest, AJumpMayLandWithinAFastPath) {
  push({5, 6, 0});
  const auto skip = builder.jumpIfFalse();
  push({100});
  builder.land(skip);
  command("+");
  machine.call(builder.finish());
  EXPECT_EQ(stack(), Numbers{11});
}

TEST_F(BytecodeTest, AHandlerFindsTheArgumentsAndNoInnerScope) {
  const uint32_t begin = builder.pc();
  push({1, 0});
  builder.bind({&k});
  builder.local(k);
  command("/");
  builder.closeScope();
  builder.catchErrors(begin, builder.pc());
  machine.call(builder.finish());
  EXPECT_EQ(stack(), (Numbers{1, 0}));
  EXPECT_FALSE(k.value.isDefined());
}

TEST_F(BytecodeTest, AnErrorLeavesItsPlaceAndNoFrame) {
  push({1});
  const uint32_t failing = builder.pc();
  command("+");
  EXPECT_THROW(machine.call(builder.finish()), Error);
  ASSERT_EQ(machine.trace.size(), 1U);
  EXPECT_EQ(machine.trace[0].pc, failing);
  EXPECT_EQ(machine.callRoom, Machine::MaxCallDepth);
}

/// Stands in for a loop's compiled code from its fourth iteration on.
struct LateEntry final : Tiering {
  void countedDown(Machine & /*machine*/, const Value & /*code*/, Region &region) override {
    if (region.isLoop() && ++passes == 4)
      region.unit = &unit;
    region.countdown = region.unit != nullptr ? -1 : 0;
  }
  int64_t enter(Machine &machine, const Value & /*code*/, Region &region) override {
    machine.stack.push(region.counting.counter->value);
    return region.end;
  }
  void tookSideExit(Machine & /*machine*/, Region & /*region*/, CompiledUnit & /*unit*/,
                    const ExitReport & /*report*/) override {}

  CompiledUnit unit;
  int passes = 0;
};

TEST_F(BytecodeTest, CompiledCodeTakesOverARunningLoop) {
  LateEntry tiering;
  machine.tiering = &tiering;
  addSum();
  machine.call(builder.finish());
  EXPECT_EQ(stack(), (Numbers{1 + 2 + 3, 4}));
}

} // namespace
} // namespace rpl
