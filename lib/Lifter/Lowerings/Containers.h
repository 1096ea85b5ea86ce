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
/// For where the code keeps what it allocates, so that it could go on without bound.
void checkMemory(Lowering &here);
/// Lets the interpreter raise the error where the limits on size or memory forbid that much more.
void interpretUnlessRoom(Lowering &here, Node *container, Node *added);

// Dictionaries.cpp.
/// Whether GET or PUT should provide for the operand at that level being or naming a dictionary.
bool isLikelyDictionary(Lowering &here, size_t number);
Outcome getFromDictionary(Lowering &here);
Outcome putInDictionary(Lowering &here);

// Assembling.cpp.
/// Drops `operandCount` values, and moves `count` objects of the real stack into a list. `depth` is
/// the mark that they lie above, if there is one.
Outcome gather(Lowering &here, size_t operandCount, Node *count, const Node *depth,
               const Structure &items);

// Sequences.cpp.
/// Whether `+` is known to make a longer string or list of them.
bool isConcatenation(Lowering &here, const Node *left, const Node *right);
Node *concatenate(Lowering &here, Node *left, Node *right);
/// One of them is a list.
Node *joinList(Lowering &here, Node *left, Node *right);

// Text.cpp.
/// The code of a string that is known to have one character; otherwise null.
Node *characterOf(const Lowering &here, Node *value);
/// Falls back on the paths where the string has none at that offset.
Node *codeAt(Lowering &here, Node *text, Node *offset);
/// The number that a string of digits spells.
Node *valueOfDigits(Lowering &here, Node *text);

} // namespace rpl::lifting
