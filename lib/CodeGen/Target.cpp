#include "Target.h"

#include "Optimizer.h"

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>

#include <mutex>

namespace rpl::codegen {
namespace {

/// LLVM would warn of one that it does not know, and abort on one that has no 64-bit mode.
void requireUsableProcessor(const llvm::Target &target, const std::string &triple,
                            const std::string &cpu) {
  using Description = std::unique_ptr<llvm::MCSubtargetInfo>;
  if (!Description(target.createMCSubtargetInfo(triple, "", ""))->isCPUStringValid(cpu))
    throw Failure("unknown processor '" + cpu + "'");
  if (llvm::Triple(triple).getArch() == llvm::Triple::x86_64 &&
      !Description(target.createMCSubtargetInfo(triple, cpu, ""))->checkFeatures("+64bit"))
    throw Failure("the processor '" + cpu + "' cannot run 64-bit code; the oldest is 'x86-64'");
}

/// With AVX-512 this pass takes seconds over a long function, in search of masks that we never use.
void skipDomainReassignment() { setLLVMOption("disable-x86-domain-reassignment", "true"); }

} // namespace

void setLLVMOption(const char *name, const char *value) {
  if (llvm::cl::Option *option = llvm::cl::getRegisteredOptions().lookup(name))
    option->addOccurrence(0, option->ArgStr, value);
}

Target::Target(const Options &options) : optimizationLevel(options.optimizationLevel) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  static std::once_flag once;
  std::call_once(once, skipDomainReassignment);
  const std::string triple = llvm::sys::getProcessTriple();
  std::string problem;
  const llvm::Target *target = llvm::TargetRegistry::lookupTarget(triple, problem);
  if (target == nullptr)
    throw Failure(problem);

  std::string cpu = options.cpu.empty() ? "generic" : options.cpu;
  llvm::SubtargetFeatures features;
  if (cpu == "native") {
    cpu = llvm::sys::getHostCPUName();
    for (const auto &feature : llvm::sys::getHostCPUFeatures())
      features.AddFeature(feature.first(), feature.second);
  } else {
    requireUsableProcessor(*target, triple, cpu);
  }
  llvm::TargetOptions targetOptions;
  // This fuses only what the emitter has asked to be.
  targetOptions.AllowFPOpFusion = llvm::FPOpFusion::Standard;
  machine.reset(target->createTargetMachine(
      triple, cpu, features.getString(), targetOptions, llvm::Reloc::PIC_, llvm::CodeModel::Small,
      optimizationLevel == 0 ? llvm::CodeGenOptLevel::None : llvm::CodeGenOptLevel::Default));
}

Target::~Target() = default;

std::unique_ptr<llvm::Module> Target::makeModule(llvm::LLVMContext &context) const {
  auto module = std::make_unique<llvm::Module>("rpl", context);
  module->setTargetTriple(machine->getTargetTriple().str());
  module->setDataLayout(machine->createDataLayout());
  module->setPICLevel(llvm::PICLevel::BigPIC);
  return module;
}

void Target::optimize(llvm::Module &module) const {
  std::string problem;
  if (llvm::raw_string_ostream stream(problem); llvm::verifyModule(module, &stream))
    throw Failure("internal error: invalid LLVM IR: " + problem);
  for (llvm::Function &function : module)
    if (!function.isDeclaration()) {
      // Tuning for one processor mostly unrolls more, which the JIT pays for in compile time.
      function.addFnAttr("tune-cpu", "generic");
      // Wider vectors slow some processors down, and our arrays are not aligned for them.
      function.addFnAttr("prefer-vector-width", "256");
      function.addFnAttr("min-legal-vector-width", "0");
    }
  if (optimizationLevel != 0)
    runPasses(module, *machine, optimizationLevel);
}

std::string Target::write(llvm::Module &module, Output output) const {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  if (output == Output::LLVM) {
    module.print(stream, nullptr);
    return std::string(bytes);
  }
  llvm::legacy::PassManager passes;
  if (machine->addPassesToEmitFile(passes, stream, nullptr,
                                   output == Output::Object ? llvm::CodeGenFileType::ObjectFile
                                                            : llvm::CodeGenFileType::AssemblyFile))
    throw Failure("LLVM cannot write code for this processor");
  passes.run(module);
  return std::string(bytes);
}

} // namespace rpl::codegen
