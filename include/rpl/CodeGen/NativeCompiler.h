// The part of the JIT that needs LLVM. It is a library of its own, which rpli loads when the first
// code turns hot, because loading LLVM takes several times as long as a short program's whole run.
#pragma once

#include "rpl/CodeGen/CodeGen.h"

namespace rpl::codegen {

/// Destroying it frees the machine code.
class NativeCode {
public:
  struct Function {
    /// With its place in the source.
    std::string name;
    uint64_t address = 0;
    uint64_t size = 0;
  };

  virtual ~NativeCode() = default;

  int64_t (*run)(Machine *) = nullptr;
  std::vector<int64_t> deoptSteps;
  std::vector<Function> functions;
  /// Addresses in ascending order, each with the origin of the code that begins there.
  std::vector<std::pair<uint64_t, int>> origins;
  /// What was asked to be shown, or why `run` is null.
  std::string text;
};

class NativeCompiler {
public:
  virtual ~NativeCompiler() = default;
  /// `shown` is LLVM or Assembly, if anything is to be shown.
  virtual std::unique_ptr<NativeCode> compile(const Unit &unit, std::optional<Output> shown) = 0;
};

/// The library's one export. `helpers` is helperAddresses(). Null, with a `problem`, on failure.
using MakeNativeCompiler = NativeCompiler *(const Options &options,
                                            const std::vector<uint64_t> &helpers,
                                            std::string &problem);
constexpr const char *MakeNativeCompilerName = "rplMakeNativeCompiler";

} // namespace rpl::codegen
