// The tools' own files. Each function throws ToolError, and "-" is the standard stream.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace rpl {

class CommandLine;

void addLoadOption(CommandLine &commandLine, std::vector<std::string> &paths);
/// A folder stands for its .rpl files, or if it has none for all its files, in the order of their
/// names. The program itself, hidden files and backups are left out.
std::vector<std::string> filesToLoad(std::span<const std::string> paths,
                                     const std::string &program);

std::string readInput(const std::string &path);
/// The name that messages give the input.
std::string inputName(const std::string &path);

/// A failure leaves an earlier file as it was.
void writeOutput(const std::string &path, std::string_view bytes);
void writeExecutable(const std::string &path, std::string_view bytes);

bool areSameFile(const std::string &left, const std::string &right);
void requireUntouched(const std::string &source, const std::string &output);

/// A file in the folder of the JIT and the runtime, which is found from the running tool.
std::string libraryFile(const std::string &name);

} // namespace rpl
