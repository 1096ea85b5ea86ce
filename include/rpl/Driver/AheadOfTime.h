#pragma once

#include "rpl/CodeGen/CodeGen.h"
#include "rpl/Driver/Exports.h"
#include "rpl/Session/Session.h"
#include "rpl/Transforms/Passes.h"

namespace rpl {

enum class Emit : uint8_t { Executable, Bytecode, Annotated, IR, Graph, LLVM, Assembly, Object };

constexpr bool endsWithIR(Emit emit) {
  return emit == Emit::Annotated || emit == Emit::IR || emit == Emit::Graph;
}

struct CompileOptions {
  Emit emit = Emit::Executable;
  bool printsRemarks = false;
  bool isForDebugger = false;
  /// Empty, or the one program or loop to show.
  std::string focus;
  bool hidesFrameStates = false;
  ir::PassObserver afterPass;
  /// Set for a shared library.
  std::optional<LibraryInterface> library;
  codegen::Options code;
};

/// The text that `options` ask for, or the object file. Throws ToolError.
std::string compileAheadOfTime(Session &session, const Script &script, CompileOptions options);

/// Tells the user if the program has a command that needs the helper for algebra when it runs.
void noteUseOfAlgebra(Session &session, const std::string &name);

} // namespace rpl
