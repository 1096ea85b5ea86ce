// Puts the files that a source includes in its place, as programs that it evaluates. So INCLUDE
// leaves no trace in the bytecode, and an included word keeps the place where it was written.
#pragma once

#include "Parser.h"
#include "rpl/Frontend/RPL.h"

namespace rpl {

class Inclusion {
public:
  /// `included` are the files that will have run before this source; it gains those that will have
  /// run after it.
  Inclusion(Environment &environment, const RPLFrontend::FileFinder &findFile,
            std::vector<const SourceFile *> &included, ParseOptions options = {})
      : environment(environment), findFile(findFile), included(included), options(options) {}

  ParsedText read(const std::shared_ptr<const SourceFile> &source);

private:
  ParsedText parseWithIncluded(const std::shared_ptr<const SourceFile> &source);
  void resolve(Program &program, ParsedText &whole);
  void resolveWithin(const Value &object, ParsedText &whole);
  /// Undefined if the file has been included already, or cannot be.
  Value programFor(const Program &includer, const Word &path, ParsedText &whole);
  /// Null if it has been included already. Throws a SyntaxError.
  std::shared_ptr<const SourceFile> fileFor(const SourceFile &includer, const Word &path);
  void refuseCycle(const SourceFile &file, uint32_t offset) const;

  Environment &environment;
  const RPLFrontend::FileFinder &findFile;
  std::vector<const SourceFile *> &included;
  ParseOptions options;
  /// The files that are being read, outermost first.
  std::vector<const SourceFile *> open;
  size_t count = 0;
};

} // namespace rpl
