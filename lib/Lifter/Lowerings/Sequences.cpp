// Joining and cutting lists and strings.
#include "Containers.h"

#include "Numbers.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

/// A virtual list of no more items is joined to another item by item, and so is never made.
constexpr size_t MaxAddedSingly = 4;

Node *addItems(Lowering &here, Node *list, std::span<Node *const> items, bool atFront) {
  interpretUnlessRoom(here, list, here.make.integer(std::ssize(items)));
  for (size_t count = 0; count < items.size(); ++count) {
    Node *item = items[atFront ? items.size() - 1 - count : count];
    here.speculation.noteListItem(item);
    list = here.make.emit(atFront ? Opcode::Prepend : Opcode::Append, types::List, {list, item});
  }
  return list;
}

bool isAddedSingly(const Node *list) {
  return isVirtual(list) && !list->parts().empty() && list->parts().size() <= MaxAddedSingly;
}

Node *join(Lowering &here, Node *left, Node *right) {
  interpretUnlessRoom(here, left, sizeOf(here, right));
  return here.make.emit(Opcode::Join, left->type, {left, right});
}

Node *asSequence(Lowering &here, Node *value) {
  Node *text = here.forkOnType(value, types::String);
  return text != nullptr ? text : here.forkOnType(value, types::List);
}

Node *slice(Lowering &here, Node *whole, Node *offset, Node *length) {
  if (isVirtual(whole) && offset->isConstant() && length->isConstant()) {
    const auto parts = whole->parts().subspan(offset->bits, length->bits);
    return here.emit(Opcode::MakeList, {parts.begin(), parts.end()});
  }
  // Each call of a recursion may keep a copy.
  if (here.frame().function != nullptr)
    checkMemory(here);
  return here.make.emit(Opcode::Slice, whole->type, {whole, offset, length});
}

Node *clamped(Lowering &here, Node *value, Node *least, Node *most) {
  ir::Builder &make = here.make;
  Node *raised = make.select(here.emit(Opcode::LessInt, {value, least}), least, value);
  return make.select(here.emit(Opcode::LessInt, {most, raised}), most, raised);
}

} // namespace

bool isConcatenation(Lowering &here, const Node *left, const Node *right) {
  const Type type = here.typeOf(left);
  if (here.typeOf(right) == types::String && type != types::String)
    here.noteUse(left, AsString);
  return type == types::String || (here.dialect.plusJoinsLists &&
                                   (type == types::List || (here.typeOf(right) == types::List &&
                                                            here.dialect.hasMatrixAlgebra)));
}

Node *joinList(Lowering &here, Node *left, Node *right) {
  Node *first = here.forkOnType(left, types::List);
  Node *second = here.forkOnType(right, types::List);
  if (first == nullptr || second == nullptr) {
    // STO+ passes the contents of a variable, which may have none.
    const std::array item = {here.narrowOrInterpret(first != nullptr ? right : left, kinds::Any)};
    return addItems(here, first != nullptr ? first : second, item, /*atFront=*/first == nullptr);
  }
  if (isAddedSingly(second))
    return addItems(here, first, second->parts(), /*atFront=*/false);
  if (isAddedSingly(first))
    return addItems(here, second, first->parts(), /*atFront=*/true);
  return join(here, first, second);
}

Node *concatenate(Lowering &here, Node *left, Node *right) {
  if (here.typeOf(left) != types::String ||
      (here.typeOf(right) == types::List && here.dialect.plusJoinsLists &&
       here.dialect.hasMatrixAlgebra))
    return joinList(here, left, right);
  left = here.make.narrow(left, types::String);
  if (Node *code = characterOf(here, right)) {
    interpretUnlessRoom(here, left, here.make.integer(1));
    return here.make.emit(Opcode::Append, types::String, {left, code});
  }
  Node *text = here.forkOnType(right, types::String);
  if (Node *code = text != nullptr ? characterOf(here, left) : nullptr) {
    interpretUnlessRoom(here, text, here.make.integer(1));
    return here.make.emit(Opcode::Prepend, types::String, {text, code});
  }
  return text != nullptr ? join(here, left, text) : nullptr;
}

Outcome lowerPart(Lowering &here) {
  here.noteUse(here.level(2), AsInteger);
  here.noteUse(here.level(1), AsInteger);
  ir::Builder &make = here.make;
  Node *whole = asSequence(here, here.level(3));
  if (whole == nullptr)
    return Outcome::FallBack;
  if (whole->type == types::String && isSame(here.level(1), here.level(2)) && !here.hasFailed()) {
    Node *index = asIndex(here, here.level(1));
    if (index == nullptr)
      return Outcome::FallBack;
    Node *offset = here.emit(Opcode::SubBits, {index, make.integer(1)});
    return here.finish(3, {here.emit(Opcode::Character, {codeAt(here, whole, offset)})});
  }
  const auto [first, last] = asIntegers(here, here.level(2), here.level(1));
  if (last == nullptr)
    return Outcome::FallBack;
  Node *size = sizeOf(here, whole);
  Node *one = make.integer(1);
  Node *start = here.emit(Opcode::SubInt,
                          {clamped(here, first, one, here.emit(Opcode::AddInt, {size, one})), one});
  Node *length = here.emit(Opcode::SubInt, {clamped(here, last, start, size), start});
  return here.finish(3, {slice(here, whole, start, length)});
}

Outcome lowerHead(Lowering &here) {
  Node *whole = asSequence(here, here.level(1));
  if (whole == nullptr)
    return Outcome::FallBack;
  Node *zero = here.make.integer(0);
  if (whole->type == types::String)
    return here.finish(1, {here.emit(Opcode::Character, {codeAt(here, whole, zero)})});
  here.fallBackUnless(here.emit(Opcode::Below, {zero, sizeOf(here, whole)}));
  return here.finish(1, {elementOf(here, whole, zero)});
}

Outcome lowerTail(Lowering &here) {
  Node *whole = asSequence(here, here.level(1));
  if (whole == nullptr)
    return Outcome::FallBack;
  Node *size = sizeOf(here, whole);
  Node *one = here.make.integer(1);
  here.fallBackUnless(here.emit(Opcode::Below, {here.make.integer(0), size}));
  return here.finish(1, {slice(here, whole, one, here.emit(Opcode::SubInt, {size, one}))});
}

} // namespace rpl::lifting
