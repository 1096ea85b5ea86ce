#pragma once

#include "rpl/CodeGen/CodeGen.h"
#include "rpl/Driver/Exports.h"
#include "rpl/Session/Session.h"
#include "rpl/Transforms/Passes.h"

namespace rpl {

enum class Emit : uint8_t { Executable, Bytecode, IR, Graph, LLVM, Assembly, Object };

struct CompileOptions {
  Emit emit = Emit::Executable;
  bool printsRemarks = false;
  bool isForDebugger = false;
  ir::PassObserver afterPass;
  /// Set for a shared library.
  std::optional<LibraryInterface> library;
  codegen::Options code;
};

/// The text that `options` ask for, or the object file. Throws ToolError.
std::string compileAheadOfTime(Session &session, const Script &script, CompileOptions options);

} // namespace rpl
