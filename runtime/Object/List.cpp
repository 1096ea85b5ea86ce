#include "rpl/Object/List.h"

#include "rpl/Object/Algebraic.h"
#include "rpl/Object/Dictionary.h"
#include "rpl/Object/Program.h"
#include "rpl/Object/Tagged.h"

namespace rpl {
namespace {

constexpr KindSet MayHoldLists = Kind::List | Kind::Tagged | Kind::Algebraic | Kind::Program |
                                 Kind::Directory | Kind::Dictionary | Kind::Code;

/// A shorter list is copied faster than its storage is shared.
constexpr size_t ShortList = 32;

uint64_t commonTag(std::span<const Value> items) {
  const uint64_t first = items.front().rawTag();
  return std::ranges::all_of(items, [&](const Value &item) { return item.rawTag() == first; })
             ? first
             : List::MixedTag;
}

} // namespace

List &List::operator=(List other) noexcept {
  clear();
  tag = other.tag;
  takeFrom(other);
  return *this;
}

List List::withRoom(uint64_t itemTag, size_t length) {
  List list;
  list.tag = itemTag;
  list.reserve(length);
  return list;
}

List List::withMargins(const List &other, size_t start, size_t length) {
  constexpr size_t Margin = 2;
  List list;
  list.tag = other.tag;
  list.copyFrom(other, start, length, Margin, Margin);
  return list;
}

List List::unfilled(uint64_t itemTag, size_t length) {
  List list = withRoom(itemTag, length);
  list.count = length;
  return list;
}

List List::takingOver(std::span<Value> items) {
  if (items.empty())
    return {};
  List list = unfilled(commonTag(items), items.size());
  uint64_t *payload = list.elements;
  for (Value &item : items)
    list.place(payload++, detachedWords(std::move(item)));
  return list;
}

Values List::values() const {
  Values items;
  items.reserve(count);
  for (const Value &item : *this)
    items.push_back(item);
  return items;
}

KindSet List::itemKinds() const {
  if (tag != MixedTag)
    return empty() ? KindSet() : kindOfTag(tag);
  KindSet kinds;
  for (const uint64_t each : std::span(elements + slots, count))
    kinds |= kindOfTag(each);
  return kinds;
}

/// Makes it fit for an item with that tag, or with any if that is MixedTag.
void List::admit(uint64_t itemTag) {
  if (itemTag == tag || (tag == MixedTag && elements != nullptr))
    return;
  if (elements != nullptr && (!empty() || itemTag == MixedTag)) {
    makeExclusive();
    addPlane();
    std::fill_n(elements + slots, count, tag);
    itemTag = MixedTag;
  }
  tag = itemTag;
}

/// True too if finding out would take more steps than the budget has.
bool List::mayBeHeldBy(const Value &object, size_t &budget, unsigned depth) const {
  constexpr unsigned MaxDepth = 64;
  if (budget == 0 || depth == MaxDepth)
    return true;
  --budget;
  const auto mayHold = [&](const Value &part) { return mayBeHeldBy(part, budget, depth + 1); };
  if (object.is(Kind::Tagged))
    return mayHold(object.as<Tagged>().object);
  if (object.is(Kind::Algebraic))
    return std::ranges::any_of(object.as<Algebraic>().operands, mayHold);
  if (object.is(Kind::Program))
    return std::ranges::any_of(object.as<Program>().words, mayHold, &Word::object);
  if (object.is(Kind::Dictionary))
    return std::ranges::any_of(object.as<Dictionary>().entries(), [&](const auto &entry) {
      return mayHold(entry.key) || mayHold(entry.value);
    });
  if (!object.is(Kind::List))
    return object.is(MayHoldLists);
  const auto &list = object.as<List>();
  if (list.hasBlockOf(*this))
    return true;
  return (list.tag == MixedTag || Borrowed({list.tag, 0})->is(MayHoldLists)) &&
         std::ranges::any_of(list.held(), [&](const uint64_t &payload) {
           return mayHold(*Borrowed(list.wordsAt(&payload)));
         });
}

/// A block that held a view of itself would never be freed. The search may take as long as the copy
/// that it saves.
void List::avoidCycleThrough(const Value &item, size_t &budget) {
  if (item.is(MayHoldLists) && sharesStorage() && mayBeHeldBy(item, budget, 0))
    makeExclusive();
}

void List::pushAnywhere(Value item, bool atFront) {
  admit(item.rawTag());
  size_t budget = count;
  avoidCycleThrough(item, budget);
  uint64_t *payload = atFront ? extendFront(1) : extend(1);
  place(payload, detachedWords(std::move(item)));
}

void List::append(std::span<const Value> items) {
  if (items.empty())
    return;
  admit(commonTag(items));
  size_t budget = count;
  for (const Value &item : items)
    avoidCycleThrough(item, budget);
  if (elements == nullptr)
    reserve(items.size());
  uint64_t *payload = extend(items.size());
  for (const Value &item : items)
    place(payload++, detachedWords(item));
}

void List::join(const List &other, bool atFront) {
  if (&other == this)
    return join(List(other), atFront);
  if (other.empty())
    return;
  admit(other.tag);
  if (size_t budget = count; sharesStorage() && other.mayHoldReferences())
    for (const Value &item : other)
      avoidCycleThrough(item, budget);
  uint64_t *payloads = atFront ? extendFront(other.count) : extend(other.count);
  std::copy_n(other.elements, other.count, payloads);
  if (other.tag == MixedTag)
    std::copy_n(other.elements + other.slots, other.count, payloads + slots);
  else if (tag == MixedTag)
    std::fill_n(payloads + slots, other.count, other.tag);
  other.retain(other.elements, other.count);
}

void List::reverse() {
  makeExclusive();
  for (size_t plane = 0; plane < planes(); ++plane)
    std::reverse(elements + plane * slots, elements + plane * slots + count);
}

Value sliceOfList(Value &list, size_t start, size_t length) {
  if (list.isShared() && length < ShortList)
    return Value::madeBy([&] { return List::withMargins(list.as<List>(), start, length); });
  if (list.isShared())
    return Value::madeBy([&] { return List(list.as<List>(), start, length); });
  list.shared<List>().keep(start, length);
  return std::move(list);
}

Value withItem(Value &list, Value item, bool atFront) {
  if (const size_t size = list.as<List>().size(); list.isShared() && size < ShortList)
    list = Value::madeBy([&] { return List::withMargins(list.as<List>(), 0, size); });
  if (atFront)
    list.edit<List>().prepend(std::move(item));
  else
    list.edit<List>().push_back(std::move(item));
  return std::move(list);
}

Value joinLists(Value &first, Value &second) {
  const size_t total = first.as<List>().size() + second.as<List>().size();
  if (total < ShortList && first.isShared()) {
    return Value::madeBy([&] {
      List both = List::withRoom(first.as<List>().itemTag(), total);
      both.append(first.as<List>());
      both.append(second.as<List>());
      return both;
    });
  }
  if (total >= ShortList && first.as<List>().size() < second.as<List>().size()) {
    if (!first.as<List>().empty())
      second.edit<List>().prepend(first.as<List>());
    return std::move(second);
  }
  if (!second.as<List>().empty())
    first.edit<List>().append(second.as<List>());
  return std::move(first);
}

} // namespace rpl
