// One program as rplc would read it, with all that it includes and loads, whatever errors it has.
#pragma once

#include "Addresses.h"
#include "rpl/Check/Check.h"

namespace rpl::lsp {

class Analysis {
public:
  struct Inclusion {
    const SourceFile *includer;
    /// Of the string with the path.
    uint32_t begin;
    uint32_t end;
    File file;
  };

  /// Where an INCLUDE means one of the `open` files, it gets that and not what the disk has.
  Analysis(const CommandTable &commands, const File &root, std::span<const File> loaded,
           std::span<const File> open);

  /// Null unless the program has that file.
  [[nodiscard]] const FileMentions *find(const SourceFile &file) const;
  /// There are none while there are errors, which would cause false ones.
  const std::vector<Diagnostic> &warnings();
  /// Empty unless a program begins there and can be reached.
  std::string effectAt(const SourceFile &file, uint32_t offset);

  Machine machine;
  std::vector<FileMentions> files;
  std::vector<Inclusion> inclusions;
  /// Each has its source.
  std::vector<Diagnostic> errors;

private:
  void read(const File &root, std::span<const File> loaded, std::span<const File> open);
  void checkOnce();

  Value code;
  CheckReport report;
  bool isChecked = false;
};

} // namespace rpl::lsp
