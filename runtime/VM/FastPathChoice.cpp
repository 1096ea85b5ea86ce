// Gives each instruction its fast path. A superinstruction covers several, and each of those
// still has its own, so jumps, errors and side exits can land anywhere.
#include "FastPaths.h"

namespace rpl {
namespace {

Primitive roundingOf(const Instruction &instruction) {
  return instruction.op == Op::Command ? instruction.value.asCommand().rounding : Primitive::None;
}

bool isNumberSource(const Instruction &instruction) {
  return instruction.op == Op::Name || instruction.op == Op::Local ||
         (instruction.op == Op::Push && instruction.value.is(kinds::MachineNumber));
}

FastPath binaryPath(const Instruction *operation, Operands operands) {
  if (roundingOf(*operation) != Primitive::None)
    return FastPath::None;
  std::array<FastPath, 6> paths{};
  bool hasOtherSink = false;
  switch (primitiveOf(*operation)) {
#define RPL_PATHS(NAME)                                                                            \
  {FastPath::NAME,    FastPath::NAME##1, FastPath::NAME##2,                                        \
   FastPath::NAME##3, FastPath::NAME##4, FastPath::NAME##5}
#define RPL_ARITHMETIC(NAME)                                                                       \
  case Primitive::NAME:                                                                            \
    paths = RPL_PATHS(NAME);                                                                       \
    hasOtherSink = startsStore(operation + 1);                                                     \
    break;
#define RPL_TEST(NAME)                                                                             \
  case Primitive::NAME:                                                                            \
    paths = RPL_PATHS(NAME);                                                                       \
    hasOtherSink = operation[1].op == Op::JumpIfFalse;                                             \
    break;
    RPL_FOR_EACH_ARITHMETIC(RPL_ARITHMETIC)
    RPL_FOR_EACH_TEST(RPL_TEST)
  default:
    return FastPath::None;
  }
  return paths[static_cast<size_t>(operands) + (hasOtherSink ? 3 : 0)];
}

FastPath shufflePath(const Command &command) {
  const auto is = [&](size_t count, std::string_view results) {
    return command.argumentCount() == count && command.shuffle == results;
  };
  return is(1, "aa")    ? FastPath::Dup
         : is(1, "")    ? FastPath::Drop
         : is(2, "ba")  ? FastPath::Swap
         : is(2, "aba") ? FastPath::Over
         : is(3, "bca") ? FastPath::Rot
                        : FastPath::Command;
}

FastPath commandPath(const Instruction *instruction) {
  if (const FastPath path = binaryPath(instruction, Operands::Stack); path != FastPath::None)
    return path;
  const Command &command = instruction->value.asCommand();
  if (command.rounding != Primitive::None && command.rounding == primitiveOf(instruction[1]))
    return FastPath::WholeQuotient;
  if (command.realFunction != nullptr)
    return FastPath::RealFunction;
  switch (command.primitive) {
  case Primitive::Shuffle:
    return shufflePath(command);
  case Primitive::Roll:
    return FastPath::Roll;
  case Primitive::Pick:
    return FastPath::Pick;
  case Primitive::Square:
    return FastPath::Square;
  case Primitive::Absolute:
    return FastPath::Absolute;
  case Primitive::Power:
    return FastPath::Power;
  case Primitive::Get:
    return FastPath::Get;
  case Primitive::Put:
    return FastPath::Put;
  case Primitive::Part:
    return FastPath::Part;
  case Primitive::Settle:
  case Primitive::Simplify:
    return FastPath::Settle;
  default:
    return FastPath::Command;
  }
}

/// The last instruction is a Return, which matches no pattern, so none reads past the end.
FastPath sourcePath(const Instruction *instruction) {
  if (startsStore(instruction))
    return FastPath::Store;
  if (isNumberSource(*instruction)) {
    FastPath path = binaryPath(instruction + 1, Operands::OneSource);
    if (isNumberSource(instruction[1]))
      path = binaryPath(instruction + 2, Operands::TwoSources);
    if (path != FastPath::None)
      return path;
    if (primitiveOf(instruction[1]) == Primitive::Square)
      return FastPath::SquareOfSource;
  }
  if (instruction->op != Op::Push)
    return instruction->op == Op::Name ? FastPath::Name : FastPath::PushSource;
  if (instruction->value.isIdenticalTo(Value::integer(2)) &&
      primitiveOf(instruction[1]) == Primitive::MakeList &&
      primitiveOf(instruction[2]) == Primitive::Get)
    return FastPath::GetByPair;
  return instruction->value.isHeap() ? FastPath::PushSource : FastPath::PushScalar;
}

FastPath choose(const Instruction *instruction) {
  switch (instruction->op) {
  case Op::Push:
  case Op::Name:
  case Op::Local:
    return sourcePath(instruction);
  case Op::Command:
    return commandPath(instruction);
  case Op::Entry:
    return FastPath::Entry;
  case Op::Jump:
    return FastPath::Jump;
  case Op::JumpIfFalse:
    return FastPath::JumpIfFalse;
  case Op::Bind:
    return FastPath::Bind;
  case Op::CloseScope:
    return FastPath::CloseScope;
  case Op::Next:
    return FastPath::Next;
  case Op::Step:
    return FastPath::Step;
  case Op::Return:
    return FastPath::Return;
  default:
    return FastPath::None;
  }
}

bool mayPush(FastPath path) {
  return path == FastPath::PushScalar || path == FastPath::PushSource || path == FastPath::Name ||
         path == FastPath::Dup || path == FastPath::Over || path == FastPath::Command;
}

} // namespace

bool startsStore(const Instruction *instruction) {
  return instruction->op == Op::Push && instruction->value.is(Kind::Name) &&
         primitiveOf(instruction[1]) == Primitive::Store;
}

const Instruction *principalOf(const Instruction *first) {
  constexpr int PathsPerSink = 3;
  const auto path = static_cast<FastPath>(first->fastPath);
  if (path == FastPath::Store || path == FastPath::SquareOfSource)
    return first + 1;
  if (path == FastPath::GetByPair)
    return first + 2;
  return first->fastPath < FirstBinaryPath
             ? first
             : first + (first->fastPath - FirstBinaryPath) % PathsPerSink;
}

void chooseFastPaths(Code &code) {
  // Long code may fill the stack without an iteration or a call. A jump or a longer path may skip a
  // checkpoint, so they are far closer than the stack's slack demands.
  constexpr size_t CheckpointInterval = 509;
  size_t pushes = 0;
  for (Instruction &instruction : code.instructions) {
    FastPath path = choose(&instruction);
    if (mayPush(path) && ++pushes % CheckpointInterval == 0)
      path = FastPath::Checkpoint;
    instruction.fastPath = static_cast<uint8_t>(path);
    switch (instruction.op) {
    case Op::Push:
      instruction.source = &instruction.value;
      break;
    case Op::Name:
    case Op::Local:
      instruction.source = &instruction.symbol->value;
      break;
    case Op::Jump:
    case Op::JumpIfFalse:
    case Op::Next:
    case Op::Step:
      instruction.target = &code.instructions[instruction.number];
      break;
    default:
      break;
    }
  }
}

} // namespace rpl
