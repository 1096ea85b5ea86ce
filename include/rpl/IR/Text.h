// The IR as text, in both directions. docs/internals/ir.md describes the syntax.
#pragma once

#include "rpl/IR/IR.h"

#include <variant>

namespace rpl::ir {

/// Only the whole text reads back.
enum class Detail : uint8_t { Whole, WithoutFrameStates };

std::string print(const Module &module, Detail detail = Detail::Whole);
/// The control-flow graph, for Graphviz.
std::string printGraph(const Module &module);

struct ParseError {
  size_t offset;
  std::string message;
};
std::variant<Module, ParseError> parse(std::string_view text);

} // namespace rpl::ir
