// How the protocol names files, and places in them.
#pragma once

#include "rpl/Source/SourceFile.h"

#include <memory>

namespace rpl::lsp {

using File = std::shared_ptr<const SourceFile>;

/// Both count from 0, and the character in UTF-16 code units.
struct LinePosition {
  uint32_t line = 0;
  uint32_t character = 0;
};

/// One beyond a line or the text is at its end.
uint32_t offsetOf(const SourceFile &file, LinePosition position);
LinePosition positionOf(const SourceFile &file, uint32_t offset);

struct Location {
  File file;
  uint32_t begin = 0;
  uint32_t end = 0;
};

/// Empty unless it names a local file.
std::string pathOfUri(std::string_view uri);
std::string uriOfPath(const std::string &path);
/// The same for all ways to one file.
std::string identityOf(const std::string &path);

} // namespace rpl::lsp
