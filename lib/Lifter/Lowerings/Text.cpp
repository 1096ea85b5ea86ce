// Characters and digits. A string of one character is made only if something needs it as an object.
#include "Containers.h"
#include "rpl/Object/String.h"

namespace rpl::lifting {

Node *codeAt(Lowering &here, Node *text, Node *offset) {
  here.fallBackUnless(here.emit(Opcode::Below, {offset, sizeOf(here, text)}));
  return here.make.emit(Opcode::Get, types::Int, {text, offset});
}

Node *characterOf(const Lowering &here, Node *value) {
  if (value->is(Opcode::Character))
    return value->operands[0];
  const Value *object = here.objectOf(value);
  if (object != nullptr && object->is(Kind::String) && object->as<String>().size() == 1)
    return here.make.integer(object->as<String>()[0]);
  return nullptr;
}

Node *valueOfDigits(Lowering &here, Node *text) {
  ir::Builder &make = here.make;
  Node *code = characterOf(here, text);
  Node *number = code != nullptr ? here.emit(Opcode::SubBits, {code, make.integer('0')})
                                 : here.emit(Opcode::DigitsValue, {text});
  const int64_t limit = code != nullptr ? 10 : here.model.wholeLimit();
  here.fallBackUnless(here.emit(Opcode::Below, {number, make.integer(limit)}));
  return number;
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

Outcome lowerRunText(Lowering &here) {
  here.noteUse(here.level(1), AsString);
  Node *text = here.hasFailed() ? nullptr : here.forkOnType(here.level(1), types::String);
  return here.finish(1, {text != nullptr ? valueOfDigits(here, text) : nullptr});
}

} // namespace rpl::lifting
