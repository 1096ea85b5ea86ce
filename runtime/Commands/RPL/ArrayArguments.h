// Arrays, sizes and positions as commands take and give them.
#pragma once

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// Takes the elements off the stack, unless they make no array.
Array popArray(Stack &stack, Shape shape);

/// Whether a list of indices or sizes can be used without evaluating it.
bool holdsOnlyReals(const List &list);
/// The numbers that a list such as { R 'C+1' } stands for.
List evaluateToReals(Machine &machine, const List &list);
/// Reads { n } or { rows columns }.
Shape toShape(const List &sizes);
List fromShape(Shape shape);
/// The place in row order of the element at { n } or { row column }.
size_t placeIn(Shape shape, const List &position);

} // namespace rpl
