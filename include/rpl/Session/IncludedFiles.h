// The files that INCLUDE names: on the disk, or among those that an executable carries.
#pragma once

#include "rpl/Session/Session.h"
#include "rpl/Source/SourceFile.h"

#include <map>

namespace rpl {

class IncludedFiles {
public:
  using File = std::shared_ptr<const SourceFile>;

  /// `known` have been read already, and stand for the files of their names.
  IncludedFiles(std::span<const File> known, const Script &script, Purpose purpose);

  /// One file is one object, by whatever path it is reached. Throws a SyntaxError at `offset`.
  File find(const SourceFile &includer, const std::string &path, uint32_t offset);
  /// What has been found, for an executable to carry.
  [[nodiscard]] const std::vector<Script::Included> &found() const { return answers; }
  /// Lets a file that has changed since be read again.
  void forgetFiles();

private:
  std::string read(const std::string &name, Script::Included &answer);

  bool readsDisk;
  std::vector<Script::Included> answers;
  std::map<std::string, File> byName;
  /// From a path without links or dots to the name under which its file was first read.
  std::map<std::string, std::string> names;
};

} // namespace rpl
