#include "rpl/Driver/Files.h"

#include "rpl/Driver/CommandLine.h"
#include "rpl/IO/Descriptor.h"
#include "rpl/IO/WriteFile.h"
#include "rpl/Source/SourceFile.h"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdio>
#include <filesystem>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

namespace rpl {
namespace {

constexpr size_t MaxSourceBytes = SourceFile::MaxBytes;

std::vector<std::string> sourcesInFolder(const std::string &folder) try {
  std::vector<std::string> sources;
  std::vector<std::string> others;
  for (const auto &entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name.starts_with('.') || name.ends_with('~') || !entry.is_regular_file())
      continue;
    const bool isSource = strcasecmp(entry.path().extension().c_str(), ".rpl") == 0;
    (isSource ? sources : others).push_back(entry.path());
  }
  if (sources.empty())
    sources = std::move(others);
  if (sources.empty())
    throw ToolError("the folder '" + folder + "' has no file to load");
  std::ranges::sort(sources);
  return sources;
} catch (const std::filesystem::filesystem_error &error) {
  throw ToolError("cannot read '" + folder + "': " + error.code().message());
}

void write(const std::string &path, std::string_view bytes, const io::WriteOptions &options) {
  const bool isStandard = path == "-";
  try {
    if (isStandard) {
      std::fflush(stdout);
      io::writeAll(STDOUT_FILENO, bytes);
    } else {
      io::writeFile(path, bytes, options);
    }
  } catch (const std::system_error &error) {
    throw ToolError("cannot write '" + (isStandard ? "standard output" : path) +
                        "': " + error.code().message(),
                    1);
  }
}

} // namespace

void addLoadOption(CommandLine &commandLine, std::vector<std::string> &paths) {
  commandLine.option("--load", "FILE", "First store FILE's object, or a folder's, by name",
                     [&paths](const std::string &path) { paths.push_back(path); });
}

std::vector<std::string> filesToLoad(std::span<const std::string> paths,
                                     const std::string &program) {
  std::vector<std::string> files;
  for (const std::string &path : paths) {
    if (std::error_code ignored; path == "-" || !std::filesystem::is_directory(path, ignored))
      files.push_back(path);
    else
      std::ranges::copy_if(sourcesInFolder(path), std::back_inserter(files),
                           [&](const std::string &file) { return !areSameFile(file, program); });
  }
  return files;
}

std::string readInput(const std::string &path) {
  try {
    std::string bytes = path == "-" ? io::readAll(STDIN_FILENO, MaxSourceBytes)
                                    : io::readFile(path, MaxSourceBytes);
    if (bytes.size() > MaxSourceBytes)
      throw ToolError("'" + path + "' is larger than 32 MiB, the limit for a source");
    return bytes;
  } catch (const std::system_error &error) {
    throw ToolError("cannot read '" + path + "': " + error.code().message());
  }
}

std::string inputName(const std::string &path) { return path == "-" ? "<stdin>" : path; }

void writeOutput(const std::string &path, std::string_view bytes) {
  write(path, bytes, {.replacesReadOnly = true});
}

void writeExecutable(const std::string &path, std::string_view bytes) {
  write(path, bytes,
        {.permissions = ACCESSPERMS, .makesExecutable = true, .replacesReadOnly = true});
}

bool areSameFile(const std::string &left, const std::string &right) {
  struct stat first{};
  struct stat second{};
  return stat(left.c_str(), &first) == 0 && stat(right.c_str(), &second) == 0 &&
         S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

void requireUntouched(const std::string &source, const std::string &output) {
  if (areSameFile(source, output))
    throw ToolError("the output would overwrite the source '" + source + "'");
}

std::string libraryFile(const std::string &name) {
  std::array<char, PATH_MAX> path{};
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  const std::string tool(path.data(), length < 0 ? 0 : length);
  return tool.substr(0, tool.rfind('/') + 1) + "../lib/rplc/" + name;
}

} // namespace rpl
