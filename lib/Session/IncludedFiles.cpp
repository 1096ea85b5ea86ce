#include "rpl/Session/IncludedFiles.h"

#include "rpl/IO/Descriptor.h"
#include "rpl/Source/Diagnostic.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <sys/stat.h>

namespace rpl {
namespace {

/// Empty if there is no such file.
std::string canonicalPath(const std::string &path) {
  std::array<char, PATH_MAX> resolved{};
  return realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : "";
}

/// Beside the file that a link leads to. For text that is in no file, the current folder.
std::string pathBeside(const SourceFile &includer, const std::string &path) {
  const io::LinkTarget target = io::followLinks(includer.name());
  const size_t slash = target.path.rfind('/');
  if (path.starts_with('/') || target.isOpenFile || slash == std::string::npos)
    return path;
  return target.path.substr(0, slash + 1) + path;
}

} // namespace

IncludedFiles::IncludedFiles(std::span<const File> known, const Script &script, Purpose purpose)
    : readsDisk(purpose != Purpose::RunCompiled), answers(script.included) {
  for (const File &file : known)
    byName.emplace(file->name(), file);
  for (const Script::Included &each : answers)
    if (!byName.contains(each.file.name))
      byName[each.file.name] = std::make_shared<const SourceFile>(each.file.name, each.file.bytes);
}

void IncludedFiles::forgetFiles() {
  if (!readsDisk)
    return;
  answers.clear();
  byName.clear();
  names.clear();
}

/// Gives the file's name, and puts its bytes in `answer` if they have not been read before.
std::string IncludedFiles::read(const std::string &name, Script::Included &answer) {
  if (names.empty())
    for (const auto &[known, file] : byName)
      names.emplace(canonicalPath(known), known);
  struct stat status{};
  if (stat(name.c_str(), &status) != 0)
    io::throwSystemError();
  // Reading a source must not wait on a pipe or a terminal.
  if (!S_ISREG(status.st_mode))
    throw std::runtime_error("it is not a regular file");
  const std::string canonical = canonicalPath(name);
  if (const auto found = names.find(canonical); found != names.end() && !canonical.empty())
    return found->second;
  answer.file.bytes = io::readFile(name, SourceFile::MaxBytes);
  if (answer.file.bytes.size() > SourceFile::MaxBytes)
    throw std::runtime_error("it is larger than 32 MiB, the limit for a source");
  byName[name] = std::make_shared<const SourceFile>(name, answer.file.bytes);
  return names[canonical] = name;
}

IncludedFiles::File IncludedFiles::find(const SourceFile &includer, const std::string &path,
                                        uint32_t offset) {
  const auto known = std::ranges::find_if(answers, [&](const Script::Included &each) {
    return each.includer == includer.name() && each.path == path;
  });
  if (known != answers.end())
    return byName.at(known->file.name);
  if (path.empty() || path.find('\0') != std::string::npos)
    throw SyntaxError(offset, "this is not the name of a file");
  if (!readsDisk)
    throw SyntaxError(offset, "this executable does not carry '" + path + "'");
  Script::Included answer{includer.name(), path, {}};
  std::string name = path;
  try {
    name = pathBeside(includer, path);
    answer.file.name = read(name, answer);
  } catch (const std::system_error &error) {
    throw SyntaxError(offset, "cannot include '" + name + "': " + error.code().message());
  } catch (const std::runtime_error &error) {
    throw SyntaxError(offset, "cannot include '" + name + "': " + error.what());
  }
  return byName.at(answers.emplace_back(std::move(answer)).file.name);
}

} // namespace rpl
