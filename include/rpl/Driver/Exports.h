// rplc's side of --export. Each function throws ToolError.
#pragma once

#include "rpl/CodeGen/CodeGen.h"
#include "rpl/Embedding/Export.h"
#include "rpl/Lifter/WholeProgram.h"
#include "rpl/Session/Session.h"

namespace rpl {

struct LibraryInterface {
  /// Begins the names that are not an export's own: for libx.so it is x.
  std::string prefix;
  std::vector<Export> exports;

  [[nodiscard]] std::string errorFunction() const { return prefix + "_error"; }
};

/// Checks the declarations against the source, and their names against C's.
LibraryInterface declareLibrary(Session &session, std::span<const std::string> declarations,
                                const std::string &libraryPath);

/// Makes the request one for this library's entries, with their declared types.
void requestEntries(WholeProgramRequest &request, Machine &machine,
                    const LibraryInterface &library);

codegen::Library describeEntries(const LibraryInterface &library);

std::string headerFor(const LibraryInterface &library);

} // namespace rpl
