// --emit=annotated: the source, with what the compiler has made of it.
#pragma once

#include "rpl/Lifter/WholeProgram.h"

namespace rpl {

/// The units have their origins. With `onlyCompiledLines`, the lines before and after their words
/// are left out.
std::string annotateSources(const WholeProgram &whole, bool onlyCompiledLines);

} // namespace rpl
