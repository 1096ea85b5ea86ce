#pragma once

#include "rpl/Source/SourceFile.h"

#include <exception>
#include <memory>
#include <span>

namespace rpl {

/// A message about a place in a source.
struct Diagnostic {
  uint32_t offset = 0;
  std::string message;
  /// Null unless it is another than the one being read, as it may be with INCLUDE.
  std::shared_ptr<const SourceFile> source = nullptr;
  /// Where its range ends; 0 for the word at `offset`.
  uint32_t end = 0;
};

/// A reader that goes on after an error stops at so many.
constexpr size_t MaxSyntaxErrors = 100;

/// Orders them by place within each file, and keeps the first at each place.
void sortByPlace(std::vector<Diagnostic> &diagnostics);

/// Where its range ends in `file`, which is its own.
uint32_t endOf(const SourceFile &file, const Diagnostic &diagnostic);

/// What a frontend throws for text that it cannot read.
struct SyntaxError : std::exception, Diagnostic {
  SyntaxError(uint32_t offset, std::string message) : Diagnostic{offset, std::move(message)} {}
  /// For all errors of a text, of which there is at least one.
  explicit SyntaxError(std::vector<Diagnostic> errors);
  [[nodiscard]] const char *what() const noexcept override { return message.c_str(); }
  /// This one and the further ones.
  [[nodiscard]] std::vector<Diagnostic> all() const;

  std::vector<Diagnostic> further;
};

/// FILE:LINE:COLUMN
std::string describePlace(const SourceFile &source, uint32_t offset);

/// "error: " or the like. It is in colour if standard error is a terminal that has colours, and
/// NO_COLOR is not set.
std::string label(std::string_view severity);

/// The place, `severity` and the message on one line, then the source line and a caret.
std::string render(const SourceFile &source, std::string_view severity,
                   const Diagnostic &diagnostic);
/// The same for each, with its range marked.
std::string renderRanges(const SourceFile &source, std::string_view severity,
                         std::span<const Diagnostic> diagnostics);
std::string renderErrors(const SourceFile &source, const SyntaxError &error);

} // namespace rpl
