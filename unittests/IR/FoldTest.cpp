#include "rpl/IR/Builder.h"

#include <cmath>
#include <gtest/gtest.h>

namespace rpl::ir {
namespace {

class FoldTest : public testing::Test {
protected:
  Node *onIntegers(Opcode opcode, int64_t left, int64_t right) {
    return make.emit(opcode, {make.integer(left), make.integer(right)});
  }
  Node *unknown(Type type) { return function.addParameter(make.block, type); }

  Function function;
  Builder make{&function, function.addBlock("entry"), {}};
};

TEST_F(FoldTest, AFoldedInstructionIsNotAppended) {
  EXPECT_EQ(onIntegers(Opcode::MulInt, 6, 7)->asInt(), 42);
  EXPECT_TRUE(make.block->nodes.empty());
}

TEST_F(FoldTest, FollowsTheLanguageOnDivision) {
  EXPECT_EQ(onIntegers(Opcode::Quotient, 6, 3)->asInt(), 2);
  EXPECT_EQ(onIntegers(Opcode::Quotient, 7, 2)->asReal(), 3.5);
  EXPECT_EQ(onIntegers(Opcode::ModInt, 7, -3)->asInt(), -2);
}

TEST_F(FoldTest, LeavesWhatDoesNotFit) {
  EXPECT_FALSE(onIntegers(Opcode::AddInt, INT64_MAX, 1)->isConstant());
  EXPECT_FALSE(onIntegers(Opcode::SubInt, INT64_MIN, 1)->isConstant());
  EXPECT_FALSE(onIntegers(Opcode::Quotient, INT64_MIN, -1)->isConstant());
  EXPECT_FALSE(onIntegers(Opcode::Divides, 1, 0)->isConstant());
}

TEST_F(FoldTest, ComparesRealsByValue) {
  EXPECT_EQ(make.emit(Opcode::EqualReal, {make.real(0.0), make.real(-0.0)})->asBool(), true);
  EXPECT_EQ(make.emit(Opcode::EqualReal, {make.real(NAN), make.real(NAN)})->asBool(), false);
}

TEST_F(FoldTest, DecidesATypeTestOnlyWhereTheTypeDoes) {
  Node *number = unknown(types::Number);
  EXPECT_EQ(make.is(number, kinds::Any)->asBool(), true);
  EXPECT_EQ(make.is(number, types::String)->asBool(), false);
  EXPECT_FALSE(make.is(number, types::Int)->isConstant());
}

TEST_F(FoldTest, SeesThroughAComplexNumber) {
  Node *imaginary = unknown(types::Real);
  Node *number = make.emit(Opcode::MakeComplex, {unknown(types::Real), imaginary});
  EXPECT_EQ(make.emit(Opcode::ImaginaryPart, {number}), imaginary);
}

} // namespace
} // namespace rpl::ir
