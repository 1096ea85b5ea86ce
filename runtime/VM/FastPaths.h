// The interpreter's inner loop. It only shortens the way: whatever a fast path declines is done by
// Interpreter.cpp, which defines the meaning.
#pragma once

#include "rpl/VM/Code.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// Where a binary operation finds its operands: on the stack, or in the constants and variables
/// that the instructions before it would push.
enum class Operands : uint8_t { Stack, OneSource, TwoSources };
/// Where its result goes: onto the stack, into the jump after it, or into the 'NAME' STO after it.
enum class Sink : uint8_t { Stack, Branch, Store };

#define RPL_FOR_EACH_ARITHMETIC(X) X(Add) X(Subtract) X(Multiply) X(Divide) X(Modulo)
#define RPL_FOR_EACH_TEST(X)                                                                       \
  X(Less) X(Greater) X(LessOrEqual) X(GreaterOrEqual) X(Equal) X(NotEqual) X(And) X(Or)
// clang-format off
#define RPL_FOR_EACH_SIMPLE_PATH(X)                                                                \
  X(None) X(Entry) X(PushScalar) X(PushSource) X(Name) X(Store) X(Command) X(Jump)                 \
  X(JumpIfFalse) X(Bind) X(CloseScope) X(Next) X(Step) X(Return) X(Dup) X(Drop) X(Swap) X(Over)    \
  X(Rot) X(Roll) X(Pick) X(Square) X(SquareOfSource) X(Absolute) X(Power) X(RealFunction) X(Get)   \
  X(GetByPair) X(Put) X(Part) X(WholeQuotient) X(Settle) X(Checkpoint)
// clang-format on

/// Each binary operation has six numbered paths: its three kinds of Operands with the stack as
/// Sink, then with its other Sink.
enum class FastPath : uint8_t {
#define RPL_SIMPLE(NAME) NAME,
#define RPL_BINARY(NAME) NAME, NAME##1, NAME##2, NAME##3, NAME##4, NAME##5,
  RPL_FOR_EACH_SIMPLE_PATH(RPL_SIMPLE) RPL_FOR_EACH_ARITHMETIC(RPL_BINARY)
      RPL_FOR_EACH_TEST(RPL_BINARY)
#undef RPL_SIMPLE
#undef RPL_BINARY
};

constexpr auto FirstBinaryPath = static_cast<uint8_t>(FastPath::Add);

void chooseFastPaths(Code &code);

/// Runs until the innermost frame stands at an instruction that needs the full interpreter.
void runFastPaths(Machine &machine, const Frame *floor);

/// Runs a command whose result is about to replace one of its arguments in a variable, as in
/// `L x + 'L' STO`. The variable lets go first, so the command can work in place. False, having
/// done nothing, for any other command.
bool runBeforeStore(Machine &machine, const Instruction *instruction);

} // namespace rpl
