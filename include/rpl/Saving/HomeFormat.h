// The text in which variables last between runs; docs/tools/repl.md defines it.
//
// It resembles RPL but is not read by the frontend: what a source means depends on the modes and
// on which commands exist, and a saved object must come back the same in every later version.
#pragma once

#include "rpl/Object/Directory.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Environment.h"

#include <unordered_set>

namespace rpl {

constexpr std::string_view HomeFormatName = "rplc-variables";
constexpr unsigned HomeFormatVersion = 2;
/// From version 2 on, the last word. No other word begins like it, so any cut shows.
constexpr std::string_view HomeEndMark = "(end)";
constexpr size_t MaxHomeBytes = size_t{256} << 20;
constexpr unsigned MaxHomeNesting = 10'000;

/// Raises an Error if the text would exceed those limits.
std::string writeHome(Environment &environment, const Directory &home);

struct HomeContents {
  Directory home;
  /// Every name that occurs in it.
  std::unordered_set<Symbol *> names;
  /// It is of version 1, which has no end mark, and stops within a line as no saved file does.
  bool seemsCut = false;
};

/// Takes any bytes, and changes no variable. Throws a SyntaxError, whose offset is one into the
/// SourceFile of these bytes. Nesting up to the limit needs runOnLargeStack. What can be read while
/// the variables are in memory too can be read by a new run with the same limit on memory.
HomeContents readHome(Environment &environment, std::string_view bytes);

} // namespace rpl
