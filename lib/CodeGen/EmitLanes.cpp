// The vector loop that runs before a loop which has a LanePlan.
#include "Emitter.h"

#include "rpl/Object/Buffer.h"

#include <llvm/Analysis/VectorUtils.h>
#include <llvm/IR/MDBuilder.h>

namespace rpl::codegen {

class LaneEmitter {
public:
  LaneEmitter(Emitter &emitter, const LanePlan &plan)
      : emitter(emitter), builder(emitter.builder), plan(plan), lanes(plan.hasStores ? 8 : 16),
        signs(zeros(lanes)) {}

  void run(std::vector<Lowered> &arguments, std::vector<Extent> &extents) {
    const std::vector<Node *> &parameters = plan.header->parameters;
    llvm::Value *mayStart = builder.getTrue();
    for (const auto &[parameter, argument] : llvm::zip(parameters, arguments))
      if (plan.roleOf(parameter) == Role::Sum)
        mayStart = builder.CreateAnd(mayStart, builder.CreateIsNotNeg(builder.CreateAdd(
                                                   argument.first, emitter.integer(LargestStart))));
    beginLoop(arguments, extents);
    goOnIf(builder.CreateAnd(mayStart, testLastLane()));
    for (const Node *node : plan.body)
      emitInLanes(*node);
    check();
    for (const Node *node : plan.body)
      if (plan.roleOf(node) == Role::Container)
        emitStore(*node);
    branchBack(arguments, extents);

    builder.SetInsertPoint(after);
    for (const auto &[parameter, argument] : llvm::zip(parameters, arguments))
      if (plan.roleOf(parameter) == Role::Sum)
        argument.first =
            builder.CreateAdd(argument.first, builder.CreateAddReduce(sums[parameter]));
  }

private:
  using Node = ir::Node;
  using Opcode = ir::Opcode;
  using Role = LanePlan::Role;

  /// A container has at most 2^27 items. So a sum that starts within the first limit, and gains no
  /// more than the second in each iteration, cannot overflow.
  static constexpr int64_t LargestStart = int64_t{1} << 62;
  static constexpr int64_t LargestTerm = int64_t{1} << 34;
  static_assert(MaxBufferBytes / sizeof(uint64_t) <= LargestStart / 2 / LargestTerm);
  static constexpr unsigned SumLanes = 4;

  llvm::Value *zeros(unsigned count) {
    return llvm::Constant::getNullValue(llvm::FixedVectorType::get(emitter.wordType, count));
  }

  llvm::Value *phiFrom(llvm::Value *start, llvm::BasicBlock *before) {
    if (start == nullptr)
      return nullptr;
    llvm::PHINode *phi = builder.CreatePHI(start->getType(), 2);
    phi->addIncoming(start, before);
    return phi;
  }

  /// Makes the arguments the values at the start of the current group.
  void beginLoop(std::vector<Lowered> &arguments, std::vector<Extent> &extents) {
    llvm::BasicBlock *before = builder.GetInsertBlock();
    top = emitter.addBlock("lanes");
    after = emitter.addBlock("rest");
    builder.CreateBr(top);
    builder.SetInsertPoint(top);
    for (const auto &[parameter, argument, extent] :
         llvm::zip(plan.header->parameters, arguments, extents)) {
      const Role role = plan.roleOf(parameter);
      if (role == Role::Sum) {
        sums[parameter] = phiFrom(zeros(SumLanes), before);
        vectors[parameter] = zeros(lanes);
      } else if (role == Role::Container) {
        extent.size = phiFrom(extent.size, before);
        carried[parameter] = &extent;
      } else {
        argument = {phiFrom(argument.first, before), phiFrom(argument.second, before)};
        counters[parameter] = argument.first;
      }
    }
  }

  void goOnIf(llvm::Value *test) {
    llvm::BasicBlock *next = emitter.addBlock("");
    builder.CreateCondBr(test, next, after);
    builder.SetInsertPoint(next);
  }

  /// Of a uniform value, or of a counter in the first lane.
  llvm::Value *scalar(const Node *node) {
    return plan.roleOf(node) == Role::Counter ? counters.at(node) : emitter.valueOf(node).first;
  }

  llvm::Value *testLastLane() {
    llvm::Value *test = builder.getTrue();
    for (const Node *node : plan.body) {
      if (node->is(Opcode::VarDefine)) {
        test = builder.CreateAnd(test, emitter.hasHome(*node));
      } else if (plan.roleOf(node) == Role::Uniform) {
        emitter.values[node->id] = emitter.emit(*node);
      } else if (plan.roleOf(node) == Role::Counter) {
        counters[node] = builder.CreateBinOp(node->is(Opcode::AddInt) ? llvm::Instruction::Add
                                                                      : llvm::Instruction::Sub,
                                             scalar(node->operands[0]), scalar(node->operands[1]));
      }
    }
    llvm::Value *counter = scalar(plan.test->operands[0]);
    llvm::Value *limit = scalar(plan.test->operands[1]);
    llvm::Value *isFarEnough =
        builder.CreateICmpUGE(builder.CreateSub(limit, counter), emitter.integer(lanes));
    return builder.CreateAnd({test, builder.CreateICmpSLT(counter, limit), isFarEnough});
  }

  llvm::Value *vector(const Node *node) {
    if (plan.roleOf(node) != Role::Uniform && plan.roleOf(node) != Role::Counter)
      return vectors.at(node);
    llvm::Value *same = builder.CreateVectorSplat(lanes, scalar(node));
    return plan.roleOf(node) == Role::Uniform
               ? same
               : builder.CreateAdd(same, builder.CreateStepVector(same->getType()));
  }

  llvm::Value *addressOf(const Node &access) {
    const Node *container = access.operands[0];
    const Extent extent =
        carried.contains(container) ? *carried[container] : emitter.extentOf(*container);
    return emitter.elementAddress(extent, container->type,
                                  access.is(Opcode::AppendFlat) ? extent.size
                                                                : scalar(access.operands[1]));
  }

  void describe(llvm::Instruction *access, const Node &node) {
    emitter.describeAccess(access, node.operands[0]->type == Kind::List ? Memory::ListItem
                                                                        : Memory::ArrayElement);
  }

  /// The lanes whose word is negative fail.
  void failIfNegative(llvm::Value *words, const ir::Exit &exit) {
    if (exit.onlyIf != nullptr)
      words = builder.CreateSelect(vector(exit.onlyIf), words, zeros(lanes));
    signs = builder.CreateOr(words, signs);
  }

  llvm::Value *emitIntegers(const Node &node, llvm::Value *a, llvm::Value *b) {
    if (node.is(Opcode::MulInt) && node.exit) {
      // Factors of half a word cannot overflow, and the processor multiplies those quickly.
      const auto lowHalf = [&](llvm::Value *factor) {
        llvm::Value *half = builder.CreateAShr(builder.CreateShl(factor, 32), 32);
        failIfNegative(builder.CreateSExt(builder.CreateICmpNE(half, factor), a->getType()),
                       *node.exit);
        return half;
      };
      llvm::Value *left = lowHalf(a);
      return builder.CreateMul(left, lowHalf(b));
    }
    if (node.is(Opcode::MulInt))
      return builder.CreateMul(a, b);
    const bool adds = node.is(Opcode::AddInt);
    llvm::Value *result = adds ? builder.CreateAdd(a, b) : builder.CreateSub(a, b);
    if (node.exit && plan.roleOf(&node) == Role::Varying)
      checkedSums.push_back(&node);
    return result;
  }

  llvm::Value *compute(const Node &node) {
    llvm::Value *a = vector(node.operands.front());
    llvm::Value *b = vector(node.operands.back());
    switch (node.opcode) {
    case Opcode::AddInt:
    case Opcode::SubInt:
    case Opcode::MulInt:
      return emitIntegers(node, a, b);
    case Opcode::AddReal:
      return builder.CreateFAdd(a, b);
    case Opcode::SubReal:
      return builder.CreateFSub(a, b);
    case Opcode::Select:
      return builder.CreateSelect(a, vector(node.operands[1]), b);
    case Opcode::FromBool:
      return builder.CreateZExt(a, signs->getType());
    case Opcode::Guard:
      failIfNegative(builder.CreateSExt(builder.CreateNot(a), signs->getType()), *node.exit);
      return nullptr;
    default:
      return emitter.emitScalar(node, a, b).first;
    }
  }

  void emitInLanes(const Node &node) {
    const Role role = plan.roleOf(&node);
    if (node.is(Opcode::Get)) {
      llvm::Type *type = llvm::FixedVectorType::get(emitter.registersFor(node.type).front(), lanes);
      llvm::LoadInst *items = builder.CreateAlignedLoad(type, addressOf(node), ItemAlignment);
      describe(items, node);
      vectors[&node] = items;
    } else if (role == Role::Varying || role == Role::Sum) {
      vectors[&node] = compute(node);
    }
  }

  /// Joins the halves of a vector until it has as many lanes as a sum.
  llvm::Value *folded(llvm::Value *whole, llvm::Instruction::BinaryOps operation) {
    for (unsigned count = lanes / 2; count >= SumLanes; count /= 2) {
      llvm::Value *low =
          builder.CreateShuffleVector(whole, llvm::createSequentialMask(0, count, 0));
      whole = builder.CreateBinOp(
          operation, low,
          builder.CreateShuffleVector(whole, llvm::createSequentialMask(count, count, 0)));
    }
    return whole;
  }

  llvm::Value *anyBitsOf(llvm::Value *words) {
    return builder.CreateOrReduce(folded(words, llvm::Instruction::Or));
  }

  /// What the group has added to each sum after each of its terms: two large ones might wrap around
  /// to a small gain.
  llvm::Value *gainsFit(int64_t least) {
    llvm::Value *gains = zeros(lanes);
    llvm::Value *shift = llvm::ConstantInt::get(gains->getType(), least, /*IsSigned=*/true);
    for (const Node *node : plan.body)
      if (plan.roleOf(node) == Role::Sum && !node->is(Opcode::Select))
        gains = builder.CreateOr(builder.CreateSub(vector(node), shift), gains);
    return builder.CreateICmpULT(anyBitsOf(gains), emitter.integer(LargestTerm - least));
  }

  llvm::Value *haveSmallOperands() {
    llvm::Value *operands = zeros(lanes);
    for (const Node *node : checkedSums)
      for (const Node *operand : node->operands)
        operands = builder.CreateOr(vector(operand), operands);
    return builder.CreateICmpULT(anyBitsOf(operands), emitter.integer(LargestStart));
  }

  llvm::Value *noneOverflows() {
    signs = zeros(lanes);
    for (const Node *node : checkedSums) {
      llvm::Value *left = vector(node->operands[0]);
      llvm::Value *result = vector(node);
      llvm::Value *differs =
          builder.CreateXor(node->is(Opcode::AddInt) ? result : left, vector(node->operands[1]));
      failIfNegative(builder.CreateAnd(builder.CreateXor(result, left), differs), *node->exit);
    }
    return builder.CreateIsNotNeg(anyBitsOf(signs));
  }

  /// Numbers without a sign take half the instructions, so that is tried first.
  void check() {
    goOnIf(builder.CreateIsNotNeg(anyBitsOf(signs)));
    llvm::Value *areSmall = haveSmallOperands();
    llvm::BasicBlock *withSigns = emitter.addBlock("signed");
    llvm::BasicBlock *passed = emitter.addBlock("");
    builder.CreateCondBr(builder.CreateAnd(areSmall, gainsFit(0)), passed, withSigns,
                         llvm::MDBuilder(builder.getContext()).createLikelyBranchWeights());
    builder.SetInsertPoint(withSigns);
    llvm::Value *fit = gainsFit(-LargestTerm);
    builder.CreateCondBr(builder.CreateAnd(fit, noneOverflows()), passed, after);
    builder.SetInsertPoint(passed);
  }

  void emitStore(const Node &node) {
    describe(
        builder.CreateAlignedStore(vector(node.operands.back()), addressOf(node), ItemAlignment),
        node);
  }

  void branchBack(const std::vector<Lowered> &arguments, const std::vector<Extent> &extents) {
    const auto passBack = [&](llvm::Value *phi, llvm::Value *value) {
      if (phi != nullptr)
        llvm::cast<llvm::PHINode>(phi)->addIncoming(value, builder.GetInsertBlock());
    };
    const auto advanced = [&](llvm::Value *count) {
      return builder.CreateAdd(count, emitter.integer(lanes));
    };
    for (const auto &[parameter, next, argument, extent] :
         llvm::zip(plan.header->parameters, plan.next, arguments, extents)) {
      const Role role = plan.roleOf(parameter);
      if (role == Role::Counter) {
        passBack(argument.first, advanced(argument.first));
      } else if (role == Role::Sum) {
        passBack(sums[parameter],
                 builder.CreateAdd(sums[parameter], folded(vector(next), llvm::Instruction::Add)));
      } else if (role == Role::Unread) {
        const Lowered last = emitter.convert(
            {builder.CreateExtractElement(vector(next), lanes - 1)}, next->type, parameter->type);
        passBack(argument.first, last.first);
        passBack(argument.second, last.second);
      } else if (next->is(Opcode::AppendFlat)) {
        llvm::Value *size = advanced(extent.size);
        emitter.store(size, argument.first, Layout::Contents + Layout::Count, Memory::Count);
        passBack(extent.size, size);
      } else {
        passBack(extent.size, extent.size);
      }
    }
    builder.CreateBr(top);
  }

  static constexpr llvm::Align ItemAlignment = llvm::Align::Of<uint64_t>();

  Emitter &emitter;
  llvm::IRBuilder<> &builder;
  const LanePlan &plan;
  const unsigned lanes;
  /// A lane's sign bit is set if a check has failed there.
  llvm::Value *signs;
  std::vector<const Node *> checkedSums;
  llvm::BasicBlock *top = nullptr;
  llvm::BasicBlock *after = nullptr;
  std::map<const Node *, llvm::Value *> counters;
  /// For a sum, what this group adds to it.
  std::map<const Node *, llvm::Value *> vectors;
  /// What the earlier groups have added.
  std::map<const Node *, llvm::Value *> sums;
  std::map<const Node *, const Extent *> carried;
};

void Emitter::emitLanes(const LanePlan &plan, std::vector<Lowered> &arguments,
                        std::vector<Extent> &argumentExtents) {
  LaneEmitter(*this, plan).run(arguments, argumentExtents);
}

} // namespace rpl::codegen
