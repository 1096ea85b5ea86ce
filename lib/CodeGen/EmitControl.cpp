// Functions, branches and side exits.
//
// A region returns a position, or SideExit. A program returns its results and whether it got to
// its end. An exit writes the values that it holds to a buffer; the steps that say what they mean
// go into a table, so exits cost little code.
#include "DebugInfo.h"
#include "Emitter.h"
#include "OriginLines.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace rpl::codegen {
namespace {

constexpr unsigned ExitCountBits = 24;

llvm::MDNode *rarelyTrue(llvm::LLVMContext &context) {
  return llvm::MDBuilder(context).createBranchWeights(1, 1 << 20);
}

llvm::MDNode *loopMetadata(llvm::LLVMContext &context, LoopHints::Treatment treatment) {
  const auto flag = [&](llvm::StringRef name) {
    return llvm::MDNode::get(context, llvm::MDString::get(context, name));
  };
  llvm::Metadata *one =
      llvm::ConstantAsMetadata::get(llvm::ConstantInt::get(llvm::Type::getInt32Ty(context), 1));
  std::vector<llvm::Metadata *> properties = {nullptr};
  if (treatment == LoopHints::Treatment::Spare)
    properties.insert(properties.end(), {flag("llvm.loop.disable_nonforced"),
                                         flag("llvm.loop.unswitch.nontrivial.disable")});
  else
    properties.push_back(llvm::MDNode::get(
        context, {llvm::MDString::get(context, "llvm.loop.vectorize.width"), one}));
  // A loop's description begins with itself.
  llvm::MDNode *description = llvm::MDNode::getDistinct(context, properties);
  description->replaceOperandWith(0, description);
  return description;
}

} // namespace

Emitter::Emitter(llvm::Module &module, const Unit &unit, const Options &options,
                 bool poolIsAddresses)
    : module(module), unit(unit), options(options), layout(options.layout),
      poolIsAddresses(poolIsAddresses), builder(module.getContext()),
      wordType(builder.getInt64Ty()), realType(builder.getDoubleTy()),
      extendedType(llvm::Type::getX86_FP80Ty(module.getContext())),
      pointerType(builder.getPtrTy()) {}

EmittedUnit Emitter::run() {
  if (!poolIsAddresses) {
    auto *type = llvm::ArrayType::get(wordType, unit.pool.size());
    emitted.poolTable =
        new llvm::GlobalVariable(module, type, false, llvm::GlobalValue::InternalLinkage,
                                 llvm::Constant::getNullValue(type), "links");
  }
  for (const auto &function : unit.module.functions)
    declare(*function);
  std::optional<OriginLines> lines;
  originLines = unit.callMarks != nullptr ? &lines.emplace(module) : nullptr;
  for (const auto &function : unit.module.functions)
    define(*function);
  if (std::exchange(originLines, nullptr) != nullptr)
    lines->finish();
  emitted.entry = functions[unit.module.functions.front().get()];
  return std::move(emitted);
}

void Emitter::declare(const ir::Function &function) {
  std::vector<llvm::Type *> parameters = {pointerType};
  for (const Node *parameter : function.blocks.front()->parameters)
    llvm::append_range(parameters, registersFor(parameter->type));
  std::vector<llvm::Type *> results = {builder.getInt1Ty()};
  for (const Type type : function.results)
    llvm::append_range(results, registersFor(type));
  llvm::Type *result =
      function.isRegion ? wordType : llvm::StructType::get(module.getContext(), results);

  // The prefix keeps a program named SIN or main apart from the C library's.
  auto *declared =
      llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                             llvm::GlobalValue::InternalLinkage, "rpl." + function.name, module);
  declared->setDoesNotThrow();
  if (!function.isRegion)
    declared->setCallingConv(llvm::CallingConv::Fast);
  declared->getArg(0)->setName("machine");
  functions[&function] = declared;
}

llvm::BasicBlock *Emitter::addBlock(const llvm::Twine &name) {
  return llvm::BasicBlock::Create(module.getContext(), name, target);
}

void Emitter::define(const ir::Function &function) {
  source = &function;
  target = functions[&function];
  hints = LoopHints::of(function, options);
  machine = target->getArg(0);
  values.assign(function.nodeCount(), {});
  extents.assign(function.nodeCount(), {});
  decimals.clear();
  blocks.assign(function.blockCount(), nullptr);
  exitTaken = nullptr;
  mostExitWords = 0;
  if (debugInfo != nullptr)
    debugInfo->beginFunction(*sourceMap, function, *target, builder);
  if (originLines != nullptr)
    originLines->beginFunction(function, *target, builder);

  unsigned nextArgument = 1;
  for (const ir::Block *block : function.blocks) {
    builder.SetInsertPoint(blocks[block->id] = addBlock(block->name));
    for (const Node *parameter : block->parameters) {
      if (hints.decimals.merges.contains(parameter)) {
        addDecimalPhis(*parameter);
        continue;
      }
      llvm::Value **part = &values[parameter->id].first;
      for (llvm::Type *type : registersFor(parameter->type)) {
        *part = block == function.blocks.front()
                    ? static_cast<llvm::Value *>(target->getArg(nextArgument++))
                    : builder.CreatePHI(type, 2);
        (*part)->setName(parameter->name);
        part = &values[parameter->id].second;
      }
      if (block != function.blocks.front())
        extents[parameter->id] = extentPhis(parameter->type);
    }
  }
  builder.SetInsertPoint(&target->getEntryBlock());
  exitWords = builder.CreateAlloca(wordType, integer(0), "exit.words");

  for (const ir::Block *block : function.blocks) {
    builder.SetInsertPoint(blocks[block->id]);
    currentBlock = block;
    if (hints.keptArms.contains(block))
      builder.CreateIntrinsic(llvm::Intrinsic::sideeffect, {}, {});
    for (const Node *parameter : block->parameters)
      noteExtent(*parameter);
    for (const Node *node : block->nodes) {
      if (originLines != nullptr)
        OriginLines::mark(*node, builder);
      const Lowered value = values[node->id] = emit(*node);
      noteExtent(*node);
      if (auto *made = llvm::dyn_cast_or_null<llvm::Instruction>(value.first);
          made && !made->hasName() && !made->getType()->isVoidTy())
        made->setName(node->name);
    }
  }
  finishExits();
}

Lowered Emitter::emit(const Node &node) {
  // clang-format off
  switch (node.opcode) {
#define CONTROL(NAME, ...) case Opcode::NAME: return emitControl(node);
#define NUMERIC(NAME, ...) case Opcode::NAME: return emitNumeric(node);
#define SCALAR(NAME, ...) case Opcode::NAME: return emitScalar(node);
#define DECIMAL(NAME, ...) case Opcode::NAME: return emitDecimal(node);
#define EXTENDED(NAME, ...) case Opcode::NAME: return {emitExtended(node)};
#define CONTAINER(NAME, ...) case Opcode::NAME: return emitContainer(node);
#define STACK(NAME, ...) case Opcode::NAME: return emitStackAccess(node);
#define VARIABLE(NAME, ...) case Opcode::NAME: return emitVariableAccess(node);
#define MACHINE(NAME, ...) case Opcode::NAME: return emitMachineAccess(node);
#define CALL(NAME, TEXT, RESULT, OPERANDS, BEHAVIOUR, HELPER) \
  case Opcode::NAME: return emitHelperCall(node, Helper::HELPER);
#define OPCODE(NAME, ...) case Opcode::NAME: break;
#include "rpl/IR/Opcodes.def"
  }
  // clang-format on
  llvm_unreachable("not an instruction");
}

Lowered Emitter::emitControl(const Node &node) {
  switch (node.opcode) {
  case Opcode::Is: {
    const DecimalParts *parts = partsOfDecimal(node.operands[0]);
    return {isOfType(parts != nullptr ? parts->tag : tagged(node.operands[0]).second, node.tested,
                     node.operands[0]->type)};
  }
  case Opcode::Narrow:
    if (const DecimalParts *parts = partsOfDecimal(node.operands[0]))
      return narrowDecimal(node, *parts);
    return convert(valueOf(node.operands[0]), node.operands[0]->type, node.type);
  case Opcode::Identical: {
    const Lowered left = tagged(node.operands[0]);
    const Lowered right = tagged(node.operands[1]);
    return {builder.CreateAnd(builder.CreateICmpEQ(left.second, right.second),
                              builder.CreateICmpEQ(left.first, right.first))};
  }
  case Opcode::Select: {
    if (hints.decimals.merges.contains(&node))
      return selectDecimal(node);
    const Lowered ifTrue = convert(valueOf(node.operands[1]), node.operands[1]->type, node.type);
    const Lowered ifFalse = convert(valueOf(node.operands[2]), node.operands[2]->type, node.type);
    llvm::Value *test = operand(node, 0);
    return {builder.CreateSelect(test, ifTrue.first, ifFalse.first),
            ifTrue.second != nullptr ? builder.CreateSelect(test, ifTrue.second, ifFalse.second)
                                     : nullptr};
  }
  case Opcode::Retain:
  case Opcode::Release:
    changeReferences(valueOf(node.operands[0]), node.operands[0]->type, node.is(Opcode::Retain));
    return {};
  case Opcode::Statement:
  case Opcode::Resume:
    emitStatement(node);
    return {};
  case Opcode::Call:
    return emitCall(node);
  case Opcode::Result:
    return emitResult(node);
  case Opcode::Guard:
    emitGuard(node);
    return {};
  case Opcode::Branch:
    emitBranch(node);
    return {};
  case Opcode::BranchIf:
    emitBranchIf(node);
    return {};
  case Opcode::Return:
    emitReturn(node);
    return {};
  case Opcode::Leave:
    builder.CreateRet(operand(node, 0));
    return {};
  case Opcode::Exit:
    emitExit(*node.exit);
    return {};
#define OPCODE(NAME, ...) case Opcode::NAME:
#define CONTROL(...)
#include "rpl/IR/Opcodes.def"
    break;
  }
  llvm_unreachable("not a control instruction");
}

void Emitter::emitGuard(const Node &node) {
  const auto emitCheck = [&] { exitIf(builder.CreateNot(operand(node, 0)), *node.exit, false); };
  const Node &test = *node.operands[0];
  if (!test.is(Opcode::Not) || !test.operands[0]->is(Opcode::EqualReal) ||
      node.exit->onlyIf != nullptr)
    return emitCheck();
  // Telling a zero divisor from NaN takes a second branch, which the usual path is spared.
  const Node &equal = *test.operands[0];
  rarely(builder.CreateFreeze(builder.CreateFCmpUEQ(operand(equal, 0), operand(equal, 1))),
         emitCheck);
}

void Emitter::emitStatement(const Node &node) {
  if (debugInfo == nullptr)
    return;
  const auto index = static_cast<int>(node.operands[0]->bits);
  if (node.is(Opcode::Resume))
    return debugInfo->resumeStatement(index, builder);
  std::vector<DebugInfo::Shown> shown;
  for (const Node *value : llvm::drop_begin(node.operands)) {
    const Lowered words = value->type == Kind::Complex ? valueOf(value) : tagged(value);
    shown.push_back({value->type, words.first, words.second});
  }
  debugInfo->markStatement(index, shown, builder);
}

void Emitter::emitBranch(const Node &node) {
  const ir::Block &destination = *node.targets[0];
  std::vector<Lowered> arguments;
  for (const auto &[argument, parameter] : llvm::zip(node.operands, destination.parameters))
    arguments.push_back(hints.decimals.merges.contains(parameter)
                            ? Lowered()
                            : convert(valueOf(argument), argument->type, parameter->type));
  std::vector<Extent> argumentExtents;
  for (const auto &[argument, parameter] : llvm::zip(node.operands, destination.parameters))
    argumentExtents.push_back(extents[parameter->id].size != nullptr ? extentOf(*argument)
                                                                     : Extent());
  if (const auto plan = hints.lanes.find(currentBlock); plan != hints.lanes.end())
    emitLanes(plan->second, arguments, argumentExtents);
  for (const auto &[value, argument, parameter] :
       llvm::zip(node.operands, arguments, destination.parameters)) {
    if (hints.decimals.merges.contains(parameter)) {
      passDecimal(*value, *parameter);
      continue;
    }
    const Lowered phis = values[parameter->id];
    llvm::cast<llvm::PHINode>(phis.first)->addIncoming(argument.first, builder.GetInsertBlock());
    if (phis.second != nullptr)
      llvm::cast<llvm::PHINode>(phis.second)
          ->addIncoming(argument.second, builder.GetInsertBlock());
  }
  for (const auto &[extent, parameter] : llvm::zip(argumentExtents, destination.parameters))
    passExtent(extent, builder.GetInsertBlock(), extents[parameter->id]);
  llvm::BranchInst *branch = builder.CreateBr(blocks[destination.id]);
  if (const auto latch = hints.latches.find(currentBlock); latch != hints.latches.end())
    branch->setMetadata(llvm::LLVMContext::MD_loop,
                        loopMetadata(module.getContext(), latch->second));
}

void Emitter::emitBranchIf(const Node &node) {
  // Not so lopsided that the other side's loop would be laid out as cold.
  constexpr uint32_t LikelyOdds = 15;
  builder.CreateCondBr(operand(node, 0), blocks[node.targets[0]->id], blocks[node.targets[1]->id],
                       node.operands[0]->is(Opcode::Likely)
                           ? llvm::MDBuilder(module.getContext()).createBranchWeights(LikelyOdds, 1)
                           : nullptr);
}

Lowered Emitter::emitCall(const Node &node) {
  std::vector<llvm::Value *> arguments = {machine};
  for (const auto &[argument, parameter] :
       llvm::zip(node.operands, node.callee->blocks.front()->parameters)) {
    const Lowered value = convert(valueOf(argument), argument->type, parameter->type);
    arguments.push_back(value.first);
    if (value.second != nullptr)
      arguments.push_back(value.second);
  }
  llvm::CallInst *results = builder.CreateCall(functions[node.callee], arguments);
  results->setCallingConv(llvm::CallingConv::Fast);
  return {builder.CreateExtractValue(results, 0), results};
}

Lowered Emitter::emitResult(const Node &node) {
  const Node &callNode = *node.operands[0];
  unsigned position = 1;
  for (const Type earlier : std::span(callNode.callee->results).first(node.operands[1]->bits))
    position += registersFor(earlier).size();
  llvm::Value *results = values[callNode.id].second;
  return {builder.CreateExtractValue(results, position),
          registersFor(node.type).size() == 2 ? builder.CreateExtractValue(results, position + 1)
                                              : nullptr};
}

void Emitter::emitReturn(const Node &node) {
  std::vector<llvm::Value *> parts = {builder.getTrue()};
  for (const auto &[result, type] : llvm::zip(node.operands, source->results)) {
    const Lowered value = convert(valueOf(result), result->type, type);
    parts.push_back(value.first);
    if (value.second != nullptr)
      parts.push_back(value.second);
  }
  builder.CreateAggregateRet(parts.data(), parts.size());
}

/// Under a condition, a test that rarely fails gets a branch of its own before the condition's. Any
/// other is joined with the condition, since neither alone could be predicted.
void Emitter::exitIf(llvm::Value *fails, const ir::Exit &exit, bool failsRarely) {
  llvm::BasicBlock *next = addBlock("");
  const auto leaveUnless = [&](llvm::Value *test) {
    llvm::BasicBlock *side = addBlock("exit");
    auto *branch = builder.CreateCondBr(test, side, next, rarelyTrue(module.getContext()));
    builder.SetInsertPoint(side);
    return branch;
  };
  next->moveAfter(builder.GetInsertBlock());
  if (exit.onlyIf == nullptr) {
    leaveUnless(fails);
  } else if (llvm::Value *isTaken = valueOf(exit.onlyIf).first; failsRarely) {
    leaveUnless(builder.CreateFreeze(fails));
    leaveUnless(builder.CreateFreeze(isTaken));
  } else {
    leaveUnless(builder.CreateLogicalAnd(isTaken, fails))
        ->setMetadata(llvm::LLVMContext::MD_unpredictable,
                      llvm::MDNode::get(module.getContext(), {}));
  }
  emitExit(exit);
  builder.SetInsertPoint(next);
}

void Emitter::encodeOperand(const Node &value, std::vector<llvm::Value *> &words) {
  const auto step = [&](DeoptStep kind, int64_t number) {
    emitted.deoptSteps.insert(emitted.deoptSteps.end(), {static_cast<int64_t>(kind), number});
  };
  if (value.isPooled())
    return step(DeoptStep::Pooled, value.poolIndex);
  if (value.type == Kind::Undefined)
    return step(DeoptStep::Undefined, 0);
  if (value.isConstant() && value.type.within(ir::types::Number))
    return step(value.type == Kind::Int ? DeoptStep::Int : DeoptStep::Real, value.bits);

  const Lowered parts = value.type == Kind::Extended ? tagged(&value) : valueOf(&value);
  if (ir::isTagged(value.type) || value.type == Kind::Extended) {
    step(DeoptStep::Tagged, 0);
    words.insert(words.end(), {parts.second, parts.first});
  } else if (value.type == Kind::Complex) {
    step(DeoptStep::Complex, 0);
    words.insert(words.end(), {parts.first, parts.second});
  } else {
    step(DeoptStep::Unboxed, static_cast<int64_t>(value.type.first()));
    words.push_back(parts.first);
  }
}

void Emitter::emitExit(const ir::Exit &exit) {
  std::vector<int64_t> &steps = emitted.deoptSteps;
  steps.push_back(exit.site >= 0 ? unit.siteTags[exit.site] : -1);
  const auto start = static_cast<int64_t>(steps.size());
  std::vector<llvm::Value *> words;
  auto nextValue = exit.values.begin();
  for (const ir::Exit::Step &step : exit.steps) {
    if (step.kind == ir::Exit::Operand)
      encodeOperand(**nextValue++, words);
    else
      steps.insert(steps.end(), {static_cast<int64_t>(step.kind), step.number});
  }
  steps.insert(steps.end(), {static_cast<int64_t>(DeoptStep::End), 0});

  for (size_t index = 0; index < words.size(); ++index)
    store(words[index], exitWords, static_cast<int64_t>(index * sizeof(uint64_t)), Memory::Other);
  mostExitWords = std::max(mostExitWords, words.size());
  if (exitTaken == nullptr)
    exitTaken = llvm::PHINode::Create(wordType, 2, "exit", addBlock("side.exit"));
  exitTaken->addIncoming(integer(start << ExitCountBits | std::ssize(words)),
                         builder.GetInsertBlock());
  builder.CreateBr(exitTaken->getParent());
}

void Emitter::finishExits() {
  exitWords->setOperand(0, integer(static_cast<int64_t>(mostExitWords)));
  if (exitTaken == nullptr)
    return;
  builder.SetInsertPoint(exitTaken->getParent());
  call(Helper::rplLogExit,
       {machine, exitWords, builder.CreateAnd(exitTaken, (1 << ExitCountBits) - 1),
        builder.CreateLShr(exitTaken, ExitCountBits)});
  if (source->isRegion)
    builder.CreateRet(integer(CompiledUnit::SideExit));
  else
    builder.CreateRet(builder.CreateInsertValue(llvm::PoisonValue::get(target->getReturnType()),
                                                builder.getFalse(), 0));
}

llvm::Value *Emitter::choose(llvm::Value *test, Body usually, Body otherwise) {
  llvm::BasicBlock *usual = addBlock("");
  llvm::BasicBlock *other = addBlock("");
  llvm::BasicBlock *join = addBlock("");
  builder.CreateCondBr(test, usual, other,
                       llvm::MDBuilder(module.getContext()).createBranchWeights(2000, 1));
  const auto run = [&](llvm::BasicBlock *&block, Body body) {
    builder.SetInsertPoint(block);
    llvm::Value *result = body();
    block = builder.GetInsertBlock();
    builder.CreateBr(join);
    return result;
  };
  llvm::Value *usualResult = run(usual, usually);
  llvm::Value *otherResult = run(other, otherwise);
  builder.SetInsertPoint(join);
  if (usualResult == nullptr)
    return nullptr;
  llvm::PHINode *result = builder.CreatePHI(usualResult->getType(), 2);
  result->addIncoming(usualResult, usual);
  result->addIncoming(otherResult, other);
  return result;
}

void Emitter::rarely(llvm::Value *test, llvm::function_ref<void()> body) {
  choose(
      builder.CreateNot(test), []() -> llvm::Value * { return nullptr; },
      [&]() -> llvm::Value * {
        body();
        return nullptr;
      });
}

} // namespace rpl::codegen
