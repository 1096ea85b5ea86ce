// The words that completion and help know, and how they are compared and listed.
#pragma once

#include "rpl/Session/Session.h"

namespace rpl {

/// With their aliases.
std::vector<std::string> commandNames(const CommandTable &table);
/// Those of the current directory and of the ones above it.
std::vector<std::string> variableNames(Machine &machine);

/// `text` with each ASCII spelling replaced by its character.
std::string withCharacters(Session &session, std::string_view text);
/// The other way round.
std::string inAscii(Session &session, std::string_view text);
/// Changes only the ASCII letters.
std::string upperCase(std::string_view text);

/// Joins the words with `separator`, in indented lines that fit a terminal.
std::string wrapped(std::span<const std::string> words, std::string_view separator = "  ");

} // namespace rpl
