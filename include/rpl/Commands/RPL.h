#pragma once

namespace rpl {

class CommandTable;

/// Adds every command of RPL, with the meanings that the table's dialect gives them.
void addRPLCommands(CommandTable &table);

} // namespace rpl
