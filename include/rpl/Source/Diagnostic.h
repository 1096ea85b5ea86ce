#pragma once

#include "rpl/Source/SourceFile.h"

#include <exception>
#include <memory>

namespace rpl {

/// A message about a place in a source.
struct Diagnostic {
  uint32_t offset = 0;
  std::string message;
  /// Null unless it is another than the one being read, as it may be with INCLUDE.
  std::shared_ptr<const SourceFile> source = nullptr;
};

/// What a frontend throws for text that it cannot read.
struct SyntaxError : std::exception, Diagnostic {
  SyntaxError(uint32_t offset, std::string message) : Diagnostic{offset, std::move(message)} {}
  [[nodiscard]] const char *what() const noexcept override { return message.c_str(); }
};

/// FILE:LINE:COLUMN
std::string describePlace(const SourceFile &source, uint32_t offset);

/// "error: " or the like. It is in colour if standard error is a terminal that has colours, and
/// NO_COLOR is not set.
std::string label(std::string_view severity);

/// The place, `severity` and the message on one line, then the source line and a caret.
std::string render(const SourceFile &source, std::string_view severity,
                   const Diagnostic &diagnostic);

} // namespace rpl
