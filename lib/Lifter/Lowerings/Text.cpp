// Strings, and joining. A string of one character is made only if something needs it as an object.
#include "Containers.h"
#include "rpl/Object/String.h"

namespace rpl::lifting {
namespace {

/// Falls back on the paths where the string has none at that offset.
Node *codeAt(Lowering &here, Node *text, Node *offset) {
  here.fallBackUnless(here.emit(Opcode::Below, {offset, sizeOf(here, text)}));
  return here.make.emit(Opcode::Get, types::Int, {text, offset});
}

} // namespace

Node *characterOf(const Lowering &here, Node *value) {
  if (value->is(Opcode::Character))
    return value->operands[0];
  const Value *object = here.objectOf(value);
  if (object != nullptr && object->is(Kind::String) && object->as<String>().size() == 1)
    return here.make.integer(object->as<String>()[0]);
  return nullptr;
}

bool isConcatenation(Lowering &here, const Node *left, const Node *right) {
  const Type type = here.typeOf(left);
  if (here.typeOf(right) == types::String && type != types::String)
    here.noteUse(left, AsString);
  return type == types::String || (type == types::List && here.dialect.plusJoinsLists);
}

Node *concatenate(Lowering &here, Node *left, Node *right) {
  const Type type = here.typeOf(left);
  left = here.make.narrow(left, type);
  Node *item = type == types::String ? characterOf(here, right) : nullptr;
  if (Node *sequence = item == nullptr ? here.forkOnType(right, type) : nullptr) {
    interpretUnlessRoom(here, left, sizeOf(here, sequence));
    return here.make.emit(Opcode::Join, type, {left, sequence});
  }
  if (type == types::List) {
    // STO+ passes the contents of a variable, which may have none.
    item = here.narrowOrInterpret(right, kinds::Any);
    here.speculation.noteListItem(item);
  }
  if (item == nullptr)
    return nullptr;
  interpretUnlessRoom(here, left, here.make.integer(1));
  return here.make.emit(Opcode::Append, type, {left, item});
}

Outcome lowerCharacter(Lowering &here) {
  constexpr int64_t FirstSpecialCode = 128;
  Node *code = asIndex(here, here.level(1));
  if (code == nullptr)
    return Outcome::FallBack;
  here.fallBackUnless(here.emit(Opcode::Below, {code, here.make.integer(FirstSpecialCode)}));
  return here.finish(1, {here.emit(Opcode::Character, {code})});
}

Outcome lowerCharacterCode(Lowering &here) {
  Node *code = characterOf(here, here.level(1));
  if (code == nullptr) {
    here.noteUse(here.level(1), AsString);
    Node *text = here.forkOnType(here.level(1), types::String);
    if (text == nullptr)
      return Outcome::FallBack;
    code = codeAt(here, text, here.make.integer(0));
  }
  // HP's own characters lie beyond Latin-1 in Unicode, and NUM gives HP's codes for them.
  if (here.dialect.hasHPCharacterCodes)
    here.fallBackUnless(here.emit(Opcode::Below, {code, here.make.integer(String::MaxNarrow + 1)}));
  return here.finish(1, {code});
}

/// Only a part of one character.
Outcome lowerPart(Lowering &here) {
  here.noteUse(here.level(2), AsInteger);
  here.noteUse(here.level(1), AsInteger);
  Node *text = here.forkOnType(here.level(3), types::String);
  Node *index = text != nullptr && isSame(here.level(1), here.level(2))
                    ? asIndex(here, here.level(1))
                    : nullptr;
  if (index == nullptr)
    return Outcome::FallBack;
  Node *offset = here.emit(Opcode::SubBits, {index, here.make.integer(1)});
  return here.finish(3, {here.emit(Opcode::Character, {codeAt(here, text, offset)})});
}

} // namespace rpl::lifting
