#pragma once

#include "rpl/Object/Value.h"

#include <memory>
#include <vector>

namespace rpl {

class SourceFile;

/// An object of a program, with the place where it was written.
struct Word {
  Value object;
  uint32_t offset = 0;
};

struct Program {
  static constexpr KindSet Kinds = Kind::Program;

  /// Structure words such as IF are commands here too.
  std::vector<Word> words;
  /// Null for a program that was made at run time.
  std::shared_ptr<const SourceFile> source;
  /// Its bytecode, once it has been compiled.
  mutable Value code;
  /// The place of its «.
  uint32_t offset = 0;
  /// Just past its »; 0 if it has none in the source.
  uint32_t end = 0;
};

} // namespace rpl
