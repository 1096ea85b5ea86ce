#pragma once

#include "rpl/VM/Code.h"
#include "rpl/VM/Equations.h"

#include <optional>
#include <string>
#include <vector>

namespace rpl {

class Machine;

/// Every name, command, object and Code that `code` leads to, each once. The order depends only
/// on the source, so an executable finds its pooled objects again by their positions. A list that
/// is written to be run is directly followed by its Code.
std::vector<Value> reachableObjects(Machine &machine, const Value &code);

/// What is stored where the instruction pushes a constant for STO or DEFINE.
std::optional<Definition> definitionAt(Machine &machine, const Instruction *instruction);

/// The compiler makes some constants that no source leads to, such as the units of a product. An
/// executable makes them again from these texts. Nothing for any other object.
std::optional<std::string> recipeFor(Machine &machine, const Value &object);
Value fromRecipe(Machine &machine, std::string_view recipe);

/// Whether the user wrote it, as opposed to the jumps and scopes that join what they wrote.
bool isWord(const Instruction &instruction);

/// The word that an instruction came from, for messages.
std::string describe(const Instruction &instruction);

/// The bytecode as text.
std::string listing(const Code &code);

} // namespace rpl
