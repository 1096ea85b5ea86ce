// What the prompt and the language server say about a command, and how its name may be typed.
#pragma once

#include "rpl/VM/CommandTable.h"

#include <string>

namespace rpl {

/// Pairs of an ASCII spelling and the character that it stands for, the usual spelling first.
using Spellings = std::vector<std::pair<std::string, std::string>>;

/// `text` with each ASCII spelling replaced by its character.
std::string withCharacters(const Spellings &spellings, std::string_view text);
/// The other way round.
std::string inAscii(const Spellings &spellings, std::string_view text);

/// Its name and stack diagram on one line, and then indented lines with the rest.
std::string describeCommand(const CommandTable &table, const Spellings &spellings,
                            const Command &command);

} // namespace rpl
