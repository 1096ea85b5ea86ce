// Lists, arrays and strings. An index list or a string of one character is made only if
// something needs it as an object.
#include "Lifter.h"

#include "rpl/Object/List.h"
#include "rpl/Object/String.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr int64_t MaxListed = 64;

} // namespace

Node *Lifter::asContainer(Node *value) {
  for (const Kind kind :
       {Kind::List, request.realsAreDecimal ? Kind::BoxedArray : Kind::RealArray, Kind::IntArray})
    if (Node *container = tryAs(value, kind))
      return container;
  if (typeOf(value) == Kind::BoxedArray ||
      (!request.realsAreDecimal && hasFailed(site(Site::Subject::Operation))))
    if (Node *container = tryAs(value, Kind::BoxedArray))
      return container;
  useGeneric();
}

Node *Lifter::sizeOf(Node *container) {
  if (const Value *object = objectOf(container); object != nullptr && !object->is(kinds::Array))
    return make.integer(object->is(Kind::List) ? std::ssize(object->as<List>())
                                               : std::ssize(object->as<String>()));
  return emit(Opcode::Size, {container});
}

void Lifter::requireRoom(Node *container, Node *added) {
  if (added->asInt() == 1)
    return require(emit(Opcode::CanAppend, {container}));
  const size_t most = container->type == types::List ? List::MaxSize : String::MaxSize;
  Node *size = emit(Opcode::AddInt, {sizeOf(container), added});
  Node *fits = emit(Opcode::LessEqualInt, {size, make.integer(static_cast<int64_t>(most))});
  require(make.both(fits, emit(Opcode::MemoryFits)));
}

Node *Lifter::asIndex(Node *value) {
  Node *number = asNumber(value, AsInteger);
  if (Node *whole = tryAs(number, types::Int))
    return whole;
  requireBinaryReals();
  Node *real = make.narrow(number, types::Real);
  Node *half = make.real(0.5);
  expect(make.both(emit(Opcode::LessEqualReal, {half, real}),
                   emit(Opcode::LessReal, {real, make.real(MaxBufferBytes)})));
  return emit(Opcode::ToInt, {emit(Opcode::AddReal, {real, half})});
}

Node *Lifter::offsetInto(Node *container, Node *index) {
  std::vector<Node *> coordinates = {index};
  if (index->is(Opcode::MakeList)) {
    coordinates = index->operands;
  } else if (index->isPooled() && index->type == types::List) {
    coordinates.clear();
    for (const Value &item : objectOf(index)->as<List>())
      coordinates.push_back(item.is(types::Number) ? constant(item) : make.undefined());
  }
  const auto below = [&](Node *coordinate, Node *size, bool errorIsCertain) {
    Node *offset = emit(Opcode::SubBits, {coordinate, make.integer(1)});
    const auto error = [&] {
      return make.integer(static_cast<int64_t>(ErrorCode::BadArgumentValue));
    };
    require(emit(Opcode::Below, {offset, size}),
            errorIsCertain ? std::function<Node *()>(error) : nullptr);
    return offset;
  };
  if (coordinates.size() == 1 && (coordinates[0] == index || container->type == types::List))
    return below(asIndex(coordinates[0]), sizeOf(container), true);
  if (container->type == types::List || coordinates.empty() || coordinates.size() > 2)
    useGeneric();

  Node *rows = emit(Opcode::Rows, {container});
  Node *columns = emit(Opcode::Columns, {container});
  Node *first = asIndex(coordinates[0]);
  if (coordinates.size() == 1) {
    expect(emit(Opcode::EqualInt, {rows, make.integer(0)}));
    return below(first, columns, false);
  }
  Node *second = asIndex(coordinates[1]);
  Node *rowStart = emit(Opcode::MulInt, {below(first, rows, false), columns});
  return emit(Opcode::AddInt, {rowStart, below(second, columns, false)});
}

Node *Lifter::nextIndex(Node *container, Node *offset) {
  Node *index = emit(Opcode::AddInt, {offset, make.integer(1)});
  Node *wraps = emit(Opcode::EqualInt, {index, sizeOf(container)});
  emit(Opcode::SetWrapped, {wraps});
  return make.select(wraps, make.integer(1), emit(Opcode::AddInt, {index, make.integer(1)}));
}

void Lifter::lowerGet(bool advances) {
  need(2);
  noteUse(level(1), AsInteger);
  Symbol *symbol = symbolOf(level(2));
  Node *container = asContainer(symbol != nullptr ? read(*symbol) : level(2));
  Node *offset = offsetInto(container, advances ? asNumber(level(1)) : level(1));
  Node *element = elementOf(container, offset);
  advances ? replace(1, {nextIndex(container, offset), element}) : replace(2, {element});
}

Node *Lifter::elementOf(Node *container, Node *offset) {
  if (container->type.within(types::FlatArray))
    return make.emit(Opcode::Get, container->type == Kind::IntArray ? types::Int : types::Real,
                     {container, offset});
  Type likely = current->instruction().resultKinds;
  if (likely.empty() && container->type == Kind::BoxedArray)
    likely = numberType | (request.realsAreDecimal ? Type() : types::Complex);
  if (likely.empty() && container->isPooled())
    for (const Value &item : objectOf(container)->as<List>())
      likely |= item.kind();
  if (likely.empty() && request.speculation == SpeculationLevel::Integers) {
    likely = plan.listItems;
    unit.isSpeculative = true;
  }
  // Checking the item where it lies saves counting a reference that turns out not to be one.
  const Site where = site(Site::Subject::Result, 1);
  const Type type = likelyType(kinds::Any, where, likely);
  if (type != kinds::Any) {
    Node *holds = emit(Opcode::Holds, {container, offset});
    holds->tested = type;
    guard(holds, where, ExitReason::Misspeculation);
  }
  Node *item = make.emit(Opcode::Get, type, {container, offset});
  noteOrigin(item, where, likely);
  return item;
}

void Lifter::noteListItem(const Node *item) {
  // What came out of a list tells nothing new about lists.
  if (item->type.overlaps(Kind::Program) && !item->type.isSingle())
    return;
  replan(!item->type.within(plan.listItems));
  plan.listItems |= item->type;
}

Node *Lifter::asElement(Node *container, Node *value) {
  if (container->type == types::List)
    return noteListItem(value), value;
  if (container->type == Kind::BoxedArray || !typeOf(value).overlaps(numberType)) {
    Node *number = tryAs(value, kinds::Number);
    if (number == nullptr)
      useGeneric();
    return number;
  }
  Node *number = asNumber(value);
  if (container->type == Kind::RealArray)
    return toExactReal(number);
  Node *whole = tryAs(number, types::Int);
  return whole != nullptr ? whole : make.narrow(number, realType);
}

Node *Lifter::withElement(Node *container, Node *offset, Node *element) {
  const Type before = container->type;
  const bool fits = !before.within(types::FlatArray) ||
                    element->type == (before == Kind::IntArray ? types::Int : types::Real);
  return make.emit(Opcode::Put, fits ? before : kinds::Array, {container, offset, element});
}

void Lifter::guessKindAfterPut(Node *&container, const Node *element) {
  guess(container, site(Site::Subject::Result, 1),
        {element->type == types::Real ? Kind::RealArray : Kind::BoxedArray, {}}, true);
}

void Lifter::lowerPut(bool advances) {
  need(3);
  noteUse(level(2), AsInteger);
  Symbol *symbol = symbolOf(level(3));
  const int link = symbol != nullptr ? linkTo(*symbol) : 0;
  Node *container = asContainer(symbol != nullptr ? prepareWrite(link, true) : level(3));
  Node *element = asElement(container, level(1));
  Node *offset = offsetInto(container, advances ? asNumber(level(2)) : level(2));
  // The runtime converts a number that is not of the same sort as the one that it replaces.
  if (machine.dialect.keepsArraysComplex && container->type != types::List) {
    Node *replacesComplex = make.boolean(false);
    if (container->type == Kind::BoxedArray) {
      replacesComplex = emit(Opcode::Holds, {container, offset});
      replacesComplex->tested = kinds::Complex;
    }
    expect(make.negate(emit(Opcode::Xor, {replacesComplex, make.is(element, kinds::Complex)})));
  }
  // The two PUTs of a swap share one check: a second exit would keep the old list, and force a
  // copy.
  const bool checksMemory =
      (element->type.overlaps(kinds::Heap) || program != nullptr) && container != lastCheckedPut;
  if (checksMemory)
    requireMemory();
  Node *following = advances ? nextIndex(container, offset) : nullptr;

  Node *changed = withElement(container, offset, element);
  if (checksMemory && symbol == nullptr)
    lastCheckedPut = changed;
  Node *name = level(3);
  drop(3);
  if (symbol != nullptr)
    write(link, changed);
  if (advances || symbol == nullptr)
    push(symbol != nullptr ? name : changed);
  const size_t position = state.stack.size() - 1;
  if (advances)
    push(following);
  guessKindAfterPut(symbol != nullptr ? variable(link).value : state.stack[position], element);
  next();
}

void Lifter::lowerMakeList() {
  need(1);
  const int64_t count = level(1)->asInt().value_or(-1);
  if (count < 0 || count > MaxListed) {
    noteUse(level(1), AsInteger);
    require(make.is(level(1), kinds::RealNumber));
    const Command &command = current->instruction().value.asCommand();
    remark(std::string(command.name) + " stays generic: its stack effect is not known");
    return callCommand(command, {Effects::OnStack, {types::List}});
  }
  need(count + 1);
  if (std::ranges::any_of(std::span(state.stack).last(count + 1), ir::isCounted, &Node::type))
    requireMemory();
  drop(1);
  Node *list = emit(Opcode::MakeList, {state.stack.end() - count, state.stack.end()});
  replace(count, {list});
}

void Lifter::lowerListTest(Primitive primitive) {
  const bool takesProgram = primitive != Primitive::IsList;
  need(takesProgram ? 2 : 1);
  Node *object = level(takesProgram ? 2 : 1);
  Node *holds = make.is(object, types::List);
  if (takesProgram)
    holds = make.both(holds, make.is(level(1), Kind::Program));
  // The other outcome calls MAP or STREAM itself, for which everything would have to be put back.
  const Site where = site(Site::Subject::Operation);
  if (!holds->isConstant() && !hasFailed(where)) {
    guard(takesProgram ? holds : make.negate(holds), where, ExitReason::RareCase);
    holds = make.boolean(takesProgram);
  }
  if (primitive == Primitive::CanStream && holds->asBool() != false) {
    Node *list = tryAs(object, types::List);
    if (list == nullptr)
      return replace(0, {make.boolean(false)});
    require(emit(Opcode::LessInt, {make.integer(0), sizeOf(list)}));
  }
  if (takesProgram && holds->asBool() == true)
    state.stack[state.stack.size() - 2] = make.narrow(object, types::List);
  replace(0, {holds});
}

void Lifter::lowerCollect() {
  need(2);
  const auto mark = depths.find(level(2));
  const int count = mark == depths.end() ? -1 : state.height.offset - 2 - mark->second.offset;
  if (count < 0 || count > MaxListed || mark->second.epoch != state.height.epoch)
    useGeneric();
  need(count + 2);
  const int link = linkTo(*symbolOf(level(1)));
  Node *list = as(prepareWrite(link, true), types::List);
  requireRoom(list, make.integer(count));
  for (int number = count + 2; number > 2; --number) {
    noteListItem(level(number));
    list = make.emit(Opcode::Append, types::List, {list, level(number)});
  }
  write(link, list);
  replace(count + 2, {});
}

void Lifter::lowerConstantArray(const Command &command) {
  need(2);
  const Node *shape = level(2);
  const auto isNumber = [](const Value &item) { return item.is(types::Number); };
  const bool shapeIsNumbers = shape->is(Opcode::MakeList)
                                  ? std::ranges::all_of(shape->operands,
                                                        [&](const Node *size) {
                                                          noteUse(size, AsInteger);
                                                          return size->type.within(types::Number);
                                                        })
                                  : shape->isPooled() && shape->type == types::List &&
                                        std::ranges::all_of(objectOf(shape)->as<List>(), isNumber);
  if (!shapeIsNumbers)
    useGeneric();
  const bool isWhole = tryAs(asNumber(level(1)), types::Int) != nullptr;
  if (!isWhole)
    requireBinaryReals();
  callCommand(command, {Effects::OnOperands, {isWhole ? Kind::IntArray : Kind::RealArray}});
}

Node *Lifter::characterOf(Node *value) {
  if (value->is(Opcode::Character))
    return value->operands[0];
  if (value->isPooled() && value->type == types::String &&
      objectOf(value)->as<String>().size() == 1)
    return make.integer(objectOf(value)->as<String>()[0]);
  return nullptr;
}

/// Null unless `left` is known to be a string or a list.
Node *Lifter::concatenate(Node *left, Node *right) {
  const Type type = typeOf(left);
  if (typeOf(right) == types::String && type != types::String)
    noteUse(left, AsString);
  if (type != types::String && (type != types::List || !machine.dialect.plusJoinsLists))
    return nullptr;
  left = make.narrow(left, type);
  Node *item = type == types::String ? characterOf(right) : nullptr;
  Node *sequence = item == nullptr ? tryAs(right, type) : nullptr;
  if (type == types::List && sequence == nullptr) {
    // STO+ passes the contents of a variable, which may have none.
    item = as(right, kinds::Any);
    noteListItem(item);
  }
  if (item == nullptr && sequence == nullptr)
    useGeneric();

  Node *added = item != nullptr ? make.integer(1) : sizeOf(sequence);
  requireRoom(left, added);
  return item != nullptr ? make.emit(Opcode::Append, type, {left, item})
                         : make.emit(Opcode::Join, type, {left, sequence});
}

void Lifter::lowerTextCommand(Primitive primitive) {
  const size_t count = primitive == Primitive::Part ? 3 : 1;
  need(count);
  if (primitive == Primitive::Character) {
    constexpr int64_t FirstSpecialCode = 128;
    Node *code = asIndex(level(1));
    expect(emit(Opcode::Below, {code, make.integer(FirstSpecialCode)}));
    return replace(1, {emit(Opcode::Character, {code})});
  }
  // HP's own characters lie beyond Latin-1 in Unicode, and NUM gives HP's codes for them.
  const auto asCode = [&](Node *character) {
    if (machine.dialect.hasHPCharacterCodes)
      expect(emit(Opcode::Below, {character, make.integer(String::MaxNarrow + 1)}));
    return character;
  };
  if (primitive == Primitive::CharacterCode && characterOf(level(1)) != nullptr)
    return replace(1, {asCode(characterOf(level(1)))});

  if (primitive == Primitive::CharacterCode)
    noteUse(level(1), AsString);
  if (primitive == Primitive::Part) {
    noteUse(level(2), AsInteger);
    noteUse(level(1), AsInteger);
  }
  if (primitive == Primitive::Size)
    if (Node *list = tryAs(level(1), types::List))
      return replace(1, {sizeOf(list)});
  Node *text = tryAs(level(count), types::String);
  if (text == nullptr || (primitive == Primitive::Part && !isSame(level(1), level(2))))
    useGeneric();
  if (primitive == Primitive::Size)
    return replace(1, {sizeOf(text)});

  Node *offset = primitive == Primitive::Part
                     ? emit(Opcode::SubBits, {asIndex(level(1)), make.integer(1)})
                     : make.integer(0);
  expect(emit(Opcode::Below, {offset, sizeOf(text)}));
  Node *code = make.emit(Opcode::Get, types::Int, {text, offset});
  replace(count, {primitive == Primitive::Part ? emit(Opcode::Character, {code}) : asCode(code)});
}

} // namespace rpl::lifting
