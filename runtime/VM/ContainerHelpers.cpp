// The functions of Helpers.def that make and change lists, strings, arrays and quantities.
#include "Allocating.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Helpers.h"
#include "rpl/VM/Machine.h"

namespace rpl {
namespace {

template <typename T>
Value adopted(HeapObject *object) {
  return Value::adopt(KindsOf<T>.first(), std::bit_cast<uint64_t>(object));
}

template <typename Make>
HeapObject *made(Make make) noexcept {
  return allocating([&] { return detached(make()); });
}

template <typename T, typename Change>
HeapObject *changed(HeapObject *object, Change change) noexcept {
  return made([&] {
    Value value = adopted<T>(object);
    return change(value);
  });
}

template <typename T>
HeapObject *joined(Value (*join)(Value &, Value &), HeapObject *first,
                   HeapObject *second) noexcept {
  Value added = adopted<T>(second);
  return changed<T>(first, [&](Value &whole) { return join(whole, added); });
}

template <typename T, typename Change>
HeapObject *edited(HeapObject *object, Change change) noexcept {
  return changed<T>(object, [&](Value &value) {
    change(value.edit<T>());
    return std::move(value);
  });
}

/// Room that a loop may never use must not be what exhausts the memory. And a few items are added
/// to a shared block more cheaply than it is copied.
template <typename T>
bool isWorthReserving(const HeapObject *object, uint64_t count, size_t itemBytes) {
  constexpr size_t Share = 4;
  const T &contents = contentsOf<T>(object);
  const bool isShared = object->references != 1 || contents.sharesStorage();
  return count == 0 || (contents.size() + count <= T::MaxSize &&
                        (contents.size() + count) * itemBytes <= memory::limit() / Share &&
                        memory::allowance >= 0 && (!isShared || count >= contents.size() / Share));
}

} // namespace

extern "C" {

HeapObject *rplUnshareList(HeapObject *list) {
  return edited<List>(list, [](List &) {});
}

HeapObject *rplUnshareArray(HeapObject *array) {
  return edited<Array>(array, [](Array &) {});
}

HeapObject *rplUnshareString(HeapObject *text) {
  return edited<String>(text, [](String &) {});
}

Words rplPutElement(Words container, Words element, uint64_t index) {
  return allocating([&] {
    Value array = valueOf(container);
    Array::put(array, index, valueOf(element));
    return detachedWords(std::move(array));
  });
}

HeapObject *rplPutItem(HeapObject *list, uint64_t index, Words item) {
  return edited<List>(list, [&](List &items) { items.set(index, valueOf(item)); });
}

HeapObject *rplPutNested(HeapObject *list, uint64_t row, uint64_t column, Words item) {
  return edited<List>(list, [&](List &rows) {
    uint64_t &payload = rows.editPayloads()[row];
    Value items = Value::adopt(Kind::List, payload);
    items.edit<List>().set(column, valueOf(item));
    payload = std::move(items).detach();
  });
}

HeapObject *rplReserveItems(HeapObject *list, uint64_t itemTag, uint64_t count) {
  const List &before = contentsOf<List>(list);
  if ((!before.empty() && before.itemTag() != itemTag) ||
      !isWorthReserving<List>(list, count, sizeof(uint64_t)))
    return list;
  return edited<List>(list, [&](List &items) {
    if (items.empty())
      items = List::withRoom(itemTag, count);
    else
      items.reserveFor(items, items.size() + count);
  });
}

HeapObject *rplReserveCharacters(HeapObject *text, uint64_t count) {
  if (!isWorthReserving<String>(text, count, 1))
    return text;
  return edited<String>(text, [&](String &each) { each.reserveMore(count); });
}

HeapObject *rplMakeList(uint64_t itemTag, uint64_t size) {
  return made([&] { return Value::madeBy([&] { return List::unfilled(itemTag, size); }); });
}

HeapObject *rplMakeArray(uint64_t kind, uint64_t rows, uint64_t columns) {
  return made([&] {
    const Shape shape{rows, columns};
    if (static_cast<Kind>(kind) == Kind::BoxedArray)
      return Value::of(Array(shape, valueOf({DecimalTagBits, 0})));
    return Value::madeBy([&] { return Array(shape, static_cast<Kind>(kind)); });
  });
}

HeapObject *rplMakeQuantity(const HeapObject *model, Words number) {
  return made([&] { return Value::of(Unit{valueOf(number), contentsOf<Unit>(model).units}); });
}

HeapObject *rplMakeDecimalComplex(Words re, Words im) {
  return made([&] { return Value::of(DecimalComplex{valueOf(re), valueOf(im)}); });
}

HeapObject *rplAppendItem(HeapObject *list, Words item) {
  return changed<List>(
      list, [&](Value &whole) { return withItem(whole, valueOf(item), /*atFront=*/false); });
}

HeapObject *rplPrependItem(HeapObject *list, Words item) {
  return changed<List>(
      list, [&](Value &whole) { return withItem(whole, valueOf(item), /*atFront=*/true); });
}

HeapObject *rplJoinLists(HeapObject *first, HeapObject *second) {
  return joined<List>(joinLists, first, second);
}

HeapObject *rplSliceList(HeapObject *list, uint64_t start, uint64_t length) {
  return changed<List>(list, [&](Value &whole) { return sliceOfList(whole, start, length); });
}

HeapObject *rplSliceString(Machine *machine, HeapObject *text, uint64_t start, uint64_t length) {
  return changed<String>(text, [&](Value &whole) {
    return length == 1 ? machine->character(whole.as<String>()[start])
                       : sliceOfString(whole, start, length);
  });
}

HeapObject *rplGather(Machine *machine, uint64_t count) {
  return made([&] {
    Value list = Value::madeBy([&] { return List::takingOver(machine->stack.top(count)); });
    machine->stack.end -= count;
    return list;
  });
}

HeapObject *rplCharacter(Machine *machine, uint64_t code) {
  return made([&] { return machine->character(code); });
}

HeapObject *rplAppendCharacter(HeapObject *text, uint64_t code) {
  return edited<String>(text, [&](String &each) { each.append(static_cast<char32_t>(code)); });
}

HeapObject *rplPrependCharacter(HeapObject *text, uint64_t code) {
  return edited<String>(text, [&](String &each) { each.prepend(static_cast<char32_t>(code)); });
}

HeapObject *rplJoinStrings(HeapObject *first, HeapObject *second) {
  return joined<String>(joinStrings, first, second);
}

uint64_t rplItemKinds(const HeapObject *list) { return contentsOf<List>(list).itemKinds().bits; }

int64_t rplDigitsValue(const HeapObject *text) {
  return contentsOf<String>(text).asPlainDigits().value_or(-1);
}

bool rplEqualStrings(const HeapObject *left, const HeapObject *right) {
  return contentsOf<String>(left) == contentsOf<String>(right);
}

int64_t rplCompareStrings(const HeapObject *left, const HeapObject *right) {
  const std::strong_ordering order = contentsOf<String>(left) <=> contentsOf<String>(right);
  return order < 0 ? -1 : order > 0 ? 1 : 0;
}

} // extern "C"

} // namespace rpl
