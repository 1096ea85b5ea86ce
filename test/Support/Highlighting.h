// Syntax files for editors, with the names of the command table in each of their spellings.
#pragma once

#include "rpl/VM/CommandTable.h"

#include <string>

namespace rpl {

std::string vimSyntax(const CommandTable &table);
/// As VS Code reads it.
std::string textMateGrammar(const CommandTable &table);

} // namespace rpl
