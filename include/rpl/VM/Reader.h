#pragma once

#include "rpl/Object/Program.h"

#include <string_view>

namespace rpl {

/// The machine's way to its frontend. The first two functions raise "Invalid syntax".
class Reader {
public:
  virtual ~Reader() = default;
  /// Text as a Program.
  virtual Value read(std::string_view text) = 0;
  /// A program that was put together at run time, as Code.
  virtual Value compile(const Program &program) = 0;
  /// The object that the text spells, or an undefined value unless it is exactly one literal.
  virtual Value readLiteral(std::string_view text) = 0;
};

} // namespace rpl
