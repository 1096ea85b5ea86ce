#pragma once

#include "rpl/CodeGen/CodeGen.h"

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace rpl::codegen {

/// LLVM's optimiser and back end, set up for one processor.
/// Sets one of LLVM's own options for the whole process, before any thread compiles.
void setLLVMOption(const char *name, const char *value);

class Target {
public:
  /// Throws Failure.
  explicit Target(const Options &options);
  ~Target();

  [[nodiscard]] std::unique_ptr<llvm::Module> makeModule(llvm::LLVMContext &context) const;
  void optimize(llvm::Module &module) const;
  /// Making machine code changes the module, so it can be done only once.
  std::string write(llvm::Module &module, Output output) const;

private:
  unsigned optimizationLevel;
  std::unique_ptr<llvm::TargetMachine> machine;
};

} // namespace rpl::codegen
