// What the server can say about a place in an open document. Navigation.cpp has all but completion.
#pragma once

#include "Workspace.h"

namespace rpl::lsp {

struct Problem {
  Location location;
  std::string message;
  bool isError = false;
};
/// An error in an included file shows at the INCLUDE too.
std::vector<Problem> problemsIn(Analysis &analysis, const File &document);

struct Hover {
  Location location;
  std::string text;
};
std::optional<Hover> hoverAt(Analysis &analysis, const File &document, uint32_t offset);

std::vector<Location> definitionsAt(Workspace &workspace, const File &document, uint32_t offset);
std::vector<Location> referencesAt(Workspace &workspace, const File &document, uint32_t offset,
                                   bool withDeclarations);

enum class Sort : uint8_t { Command, Keyword, Program, Variable, Character };

struct NamedPlace {
  std::string_view name;
  Sort sort;
  /// For a program, it covers that too.
  Location location;
};
/// Each program that the file stores, and the first store of each other variable.
std::vector<NamedPlace> symbolsIn(const FileMentions &file);

struct Suggestion {
  std::string name;
  /// The spelling of it that begins as the typed text does.
  std::string spelling;
  Sort sort;
  std::string_view detail = {};
  std::string_view help = {};
};
struct Suggestions {
  /// The text that they replace.
  Location location;
  /// Locals first, then variables, then commands.
  std::vector<Suggestion> items;
};
Suggestions completionsAt(Analysis &analysis, const File &document, uint32_t offset);

} // namespace rpl::lsp
