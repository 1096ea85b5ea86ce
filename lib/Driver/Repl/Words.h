// The words that completion and help know, and how they are listed.
#pragma once

#include "rpl/Report/Speller.h"
#include "rpl/Session/Session.h"

namespace rpl {

/// With their aliases.
std::vector<std::string> commandNames(const CommandTable &table);
/// Those of the current directory and of the ones above it.
std::vector<std::string> variableNames(Machine &machine);

/// Joins the words with `separator`, in indented lines that fit a terminal.
std::string wrapped(std::span<const std::string> words, std::string_view separator = "  ");

} // namespace rpl
