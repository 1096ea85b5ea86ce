// A program that a shared library offers to C, as --export declares it.
#pragma once

#include "rpl/VM/Machine.h"

#include <optional>
#include <span>
#include <string>

namespace rpl {

/// An `Object` is any object, as the text that reads as it.
enum class ForeignType : uint8_t { Int, Real, String, Object, Ints, Reals };
constexpr std::array<std::string_view, 6> ForeignTypeNames = {"int",    "real",  "string",
                                                              "object", "int[]", "real[]"};

/// An array is two parameters in C: a pointer and a length.
constexpr bool isArray(ForeignType type) {
  return type == ForeignType::Ints || type == ForeignType::Reals;
}

struct Export {
  /// The program's name for the source as a whole.
  static constexpr std::string_view WholeSource = "main";

  std::string function;
  std::string program;
  /// Deepest first.
  std::vector<ForeignType> arguments;
  std::vector<ForeignType> results;
};

/// Reads `[function=]PROGRAM(type,...)[->type,...]`. Nothing, with a `problem`, for other text.
std::optional<Export> parseExport(std::string_view text, std::string &problem);
/// Text that reads back.
std::string toString(const Export &declared);

/// A list of the main Code, and then the Code that each export calls. That is a Code of its own, so
/// that it can be compiled for the declared types whatever else calls the program.
Value libraryRoot(Machine &machine, const Value &mainCode, std::span<const Export> exports);

} // namespace rpl
