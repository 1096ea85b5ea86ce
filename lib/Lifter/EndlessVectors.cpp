// Vectors that go on with zeros, and grow when an element is put beyond their end.
#include "Lifter.h"

namespace rpl::lifting {

/// A negative result is an error that the caller has to rule out.
Node *Lifter::asEndlessOffset(Node *index) {
  Node *number = asNumber(index, AsInteger);
  if (Node *whole = tryAs(number, types::Int))
    return whole;
  Node *raised = emit(Opcode::AddReal, {make.narrow(number, types::Real), make.real(0.5)});
  require(make.both(emit(Opcode::LessEqualReal, {make.real(0), raised}),
                    emit(Opcode::LessReal, {raised, make.real(MaxExactInReal)})));
  return emit(Opcode::ToInt, {raised});
}

void Lifter::lowerGetEndless() {
  need(2);
  Node *vector = asContainer(level(2));
  if (!vector->type.within(types::FlatArray))
    useGeneric();
  Node *offset = asEndlessOffset(level(1));
  branch(
      emit(Opcode::Below, {offset, sizeOf(vector)}),
      [&] { replace(2, {elementOf(vector, offset)}); },
      [&] {
        require(emit(Opcode::LessEqualInt, {make.integer(0), offset}));
        replace(2, {vector->type == Kind::IntArray ? make.integer(0) : make.real(0)});
      });
}

void Lifter::lowerPutEndless() {
  need(3);
  Node *vector = asContainer(level(3));
  if (!vector->type.within(kinds::Array))
    useGeneric();
  Node *element = vector->type == Kind::BoxedArray ? level(1) : asElement(vector, level(1));
  Node *offset = asEndlessOffset(level(2));
  // The interpreter makes it grow. That is rare, and keeps its size and address fixed in a loop.
  require(emit(Opcode::Below, {offset, sizeOf(vector)}));
  Node *changed = withElement(vector, offset, element);
  drop(3);
  push(changed);
  guessKindAfterPut(state.stack.back(), element);
  next();
}

} // namespace rpl::lifting
