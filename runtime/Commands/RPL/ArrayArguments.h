// Arrays, sizes and positions as commands take and give them.
#pragma once

#include "rpl/Numerics/ArrayTools.h"
#include "rpl/VM/Machine.h"

namespace rpl {

/// Takes the elements off the stack, unless they make no array.
Array popArray(Stack &stack, Shape shape);
void pushElements(Stack &stack, const Array &array);

/// Whether a list of indices or sizes can be used without evaluating it.
inline bool holdsOnlyReals(const List &list) { return list.itemKinds().within(kinds::RealNumber); }
bool holdsOnlyReals(std::span<const Value> objects);
/// The numbers that a list such as { R 'C+1' } stands for.
List evaluateToReals(Machine &machine, const List &list);
/// Reads { n } or { rows columns }.
Shape toShape(const List &sizes);
/// A number of rows or of columns.
size_t toDimension(const Value &size);
List fromShape(Shape shape);
/// The place in row order of the element at { n } or { row column }.
size_t placeIn(Shape shape, const List &position);

} // namespace rpl
