// Reads VC, a PostScript-like vector calculator, into bytecode.
#pragma once

#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Machine.h"

#include <memory>

namespace rpl::vc {

class Definitions;
using Source = std::shared_ptr<const SourceFile>;

struct ReadError : SyntaxError {
  ReadError(Source source, uint32_t offset, std::string message, bool isUnfinished = false)
      : SyntaxError(offset, std::move(message)), source(std::move(source)),
        isUnfinished(isUnfinished) {}

  Source source;
  /// More text could mend it.
  bool isUnfinished;
};

class Frontend {
public:
  /// `machine` has the commands of VC.
  explicit Frontend(Machine &machine);
  ~Frontend();

  // These two raise ReadError.
  /// The Code that runs the files in turn.
  Value readFiles(std::span<const Source> files);
  /// The Code of a typed line, whose names later lines may define anew.
  Value readLine(const Source &line);

  /// Whether more text could mend a typed line.
  bool isUnfinished(const Source &line);

  /// A number, a boolean or a vector of them. Any other text is a string.
  Value readArgument(const std::string &text);

  /// The words of the files that are neither VC's nor defined anywhere.
  std::vector<ReadError> unknownWords;

private:
  Machine &machine;
  std::unique_ptr<Definitions> definitions;
};

} // namespace rpl::vc
