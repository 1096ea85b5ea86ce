// The passes of LLVM that our code needs. It arrives in SSA form and inlined, so much of the
// standard pipeline would find nothing, and PassBuilder would make the JIT slower to load by
// linking every pass there is.
#include "Optimizer.h"

#include "LatchTests.h"
#include "NaturalDivision.h"

#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/AssumptionCache.h>
#include <llvm/Analysis/BasicAliasAnalysis.h>
#include <llvm/Analysis/BlockFrequencyInfo.h>
#include <llvm/Analysis/BranchProbabilityInfo.h>
#include <llvm/Analysis/DemandedBits.h>
#include <llvm/Analysis/LazyValueInfo.h>
#include <llvm/Analysis/LoopAccessAnalysis.h>
#include <llvm/Analysis/MemoryDependenceAnalysis.h>
#include <llvm/Analysis/MemorySSA.h>
#include <llvm/Analysis/OptimizationRemarkEmitter.h>
#include <llvm/Analysis/PostDominators.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/Analysis/TypeBasedAliasAnalysis.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar/ADCE.h>
#include <llvm/Transforms/Scalar/ConstraintElimination.h>
#include <llvm/Transforms/Scalar/CorrelatedValuePropagation.h>
#include <llvm/Transforms/Scalar/DeadStoreElimination.h>
#include <llvm/Transforms/Scalar/DivRemPairs.h>
#include <llvm/Transforms/Scalar/EarlyCSE.h>
#include <llvm/Transforms/Scalar/GVN.h>
#include <llvm/Transforms/Scalar/IndVarSimplify.h>
#include <llvm/Transforms/Scalar/JumpThreading.h>
#include <llvm/Transforms/Scalar/LICM.h>
#include <llvm/Transforms/Scalar/LoopDeletion.h>
#include <llvm/Transforms/Scalar/LoopRotation.h>
#include <llvm/Transforms/Scalar/LoopUnrollPass.h>
#include <llvm/Transforms/Scalar/Reassociate.h>
#include <llvm/Transforms/Scalar/SimpleLoopUnswitch.h>
#include <llvm/Transforms/Scalar/SimplifyCFG.h>
#include <llvm/Transforms/Vectorize/LoopVectorize.h>

namespace rpl::codegen {
namespace {

using namespace llvm; // NOLINT(google-build-using-namespace)

template <typename... Analyses, typename Manager>
void provide(Manager &manager) {
  (manager.registerPass([] { return Analyses(); }), ...);
}

struct Analyses {
  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  ModuleAnalysisManager modules;

  explicit Analyses(TargetMachine &machine) {
    provide<PassInstrumentationAnalysis, ShouldRunExtraSimpleLoopUnswitch>(loops);
    provide<PassInstrumentationAnalysis>(modules);
    provide<AssumptionAnalysis, BasicAA, BlockFrequencyAnalysis, BranchProbabilityAnalysis,
            DemandedBitsAnalysis, DominatorTreeAnalysis, LazyValueAnalysis, LoopAccessAnalysis,
            LoopAnalysis, MemoryDependenceAnalysis, MemorySSAAnalysis,
            OptimizationRemarkEmitterAnalysis, PassInstrumentationAnalysis,
            PostDominatorTreeAnalysis, ScalarEvolutionAnalysis, ShouldRunExtraVectorPasses,
            TargetLibraryAnalysis, TypeBasedAA>(functions);
    functions.registerPass([&] { return machine.getTargetIRAnalysis(); });
    functions.registerPass([] {
      AAManager aliases;
      aliases.registerFunctionAnalysis<TypeBasedAA>();
      aliases.registerFunctionAnalysis<BasicAA>();
      return aliases;
    });
    modules.registerPass([&] { return FunctionAnalysisManagerModuleProxy(functions); });
    functions.registerPass([&] { return ModuleAnalysisManagerFunctionProxy(modules); });
    functions.registerPass([&] { return LoopAnalysisManagerFunctionProxy(loops); });
    loops.registerPass([&] { return FunctionAnalysisManagerLoopProxy(functions); });
  }
};

template <typename Manager, typename... Passes>
void add(Manager &manager, Passes... passes) {
  (manager.addPass(std::move(passes)), ...);
}

template <typename... Passes>
auto overLoops(bool usesMemorySSA, Passes... passes) {
  LoopPassManager manager;
  add(manager, std::move(passes)...);
  return createFunctionToLoopPassAdaptor(std::move(manager), usesMemorySSA);
}

FunctionPassManager pipeline(int level) {
  const LICMOptions hoisting;
  FunctionPassManager passes;
  add(passes, EarlyCSEPass(true), SimplifyCFGPass(), InstCombinePass(), SimplifyCFGPass(),
      JumpThreadingPass(), CorrelatedValuePropagationPass(), SimplifyCFGPass());
  if (level == 1)
    return passes;
  add(passes, InstCombinePass(), ReassociatePass(), ConstraintEliminationPass(),
      overLoops(true, LICMPass(hoisting), LoopRotatePass(), LICMPass(hoisting),
                SimpleLoopUnswitchPass(true)),
      SimplifyCFGPass(), InstCombinePass(),
      overLoops(false, IndVarSimplifyPass(), LoopDeletionPass(), LoopFullUnrollPass(level)),
      GVNPass(), JumpThreadingPass(), CorrelatedValuePropagationPass(), DSEPass(), ADCEPass(),
      overLoops(true, LoopRotatePass(), LICMPass(hoisting), SimpleLoopUnswitchPass(level == 3)),
      SimplifyCFGPass(), InstCombinePass(), LoopVectorizePass(),
      LoopUnrollPass(LoopUnrollOptions(level)), InstCombinePass(), DivRemPairsPass(),
      SimplifyCFGPass());
  return passes;
}

} // namespace

void runPasses(Module &module, TargetMachine &machine, unsigned level) {
  Analyses analyses(machine);
  createModuleToFunctionPassAdaptor(pipeline(static_cast<int>(level)))
      .run(module, analyses.modules);
  for (Function &function : module) {
    expandNaturalDivisions(function);
    testSteppedCounters(function);
  }
}

} // namespace rpl::codegen
