// What the lowerings on lists, arrays and strings share. A function gives null where the lowering
// has to fall back.
#pragma once

#include "Lowerings.h"

namespace rpl::lifting {

/// The most items that are moved into a list one by one.
constexpr int64_t MaxListed = 64;

// Containers.cpp.
/// As a list or an array of one kind.
Node *asContainer(Lowering &here, Node *value);
Node *sizeOf(Lowering &here, Node *container);
/// A number rounded to an integer.
Node *asIndex(Lowering &here, Node *value);
/// The place from 0 of an index, or a list of them, that is in range. Null for null.
Node *offsetInto(Lowering &here, Node *container, Node *index);
Node *elementOf(Lowering &here, Node *container, Node *offset);
/// Lets the interpreter raise the error where the limits on size or memory forbid that much more.
void interpretUnlessRoom(Lowering &here, Node *container, Node *added);

// Text.cpp.
/// The code of a string that is known to have one character; otherwise null.
Node *characterOf(const Lowering &here, Node *value);
/// Whether `+` is known to make a longer string or list of `left`.
bool isConcatenation(Lowering &here, const Node *left, const Node *right);
Node *concatenate(Lowering &here, Node *left, Node *right);

} // namespace rpl::lifting
