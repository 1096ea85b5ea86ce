// Making, joining, cutting and ordering lists.
#include "Arguments.h"
#include "Families.h"
#include "Slices.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Equality.h"

namespace rpl {
namespace {

using ListResult = Result<Kind::List>;

/// A list stands for its items, and any other object for itself.
std::span<const Value> itemsOf(const Value &object) {
  return object.is(Kind::List) ? std::span<const Value>(object.as<List>()) : std::span(&object, 1);
}

/// Rotates the items so that `middle` comes first. Moving them as bytes, which a Buffer's elements
/// allow, leaves their reference counts alone.
void rotateAsBytes(List &items, size_t middle) {
  using Bytes = std::array<std::byte, sizeof(Value)>;
  auto *first = reinterpret_cast<Bytes *>(items.data());
  std::rotate(first, first + middle, first + items.size());
}

ListResult withoutFirst(Arg<Kind::List> list) {
  if (list->as<List>().empty())
    return list.value;
  if (list->isShared())
    return Value::of(List(std::span(list->as<List>()).subspan(1)));
  List &items = list->edit<List>();
  rotateAsBytes(items, 1);
  items.pop_back();
  return std::move(list.value);
}

void addJoining(CommandBuilder command) {
  command
      .on([](Arg<Kind::List> list, const Value &more) -> ListResult {
        list->edit<List>().append(itemsOf(more));
        return std::move(list.value);
      })
      .on([](const Value &first, Arg<Kind::List> list) -> ListResult {
        List &items = list->edit<List>();
        items.push_back(first);
        rotateAsBytes(items, items.size() - 1);
        return std::move(list.value);
      });
}

/// One of + and ADD joins lists, and the other adds them item by item.
void addSums(CommandTable &table) {
  static constexpr KindSet Items = kinds::Any - Kind::List - Kind::Tagged;
  const Command *plus = &table.get("+");
  CommandBuilder add =
      table.add("ADD", "a b -> c", "Adds lists item by item; joins them where + does not.")
          .on([](Environment &environment, Number a, Number b) -> Result<kinds::Number> {
            return environment.arithmetic.add(a, b);
          })
          .on([plus](Machine &machine, Arg<Items> a, Arg<Items> b) {
            return machine.compute(*plus, {a.value, b.value});
          })
          .mapsOverLists()
          .example("{ 1 2 } { 3 4 } ADD ==> { 4 6 }");
  addJoining(table.dialect().plusJoinsLists ? table.extend("+") : add);
}

void addParts(CommandTable &table) {
  table.extend("SIZE").on([](const List &list) { return static_cast<int64_t>(list.size()); });
  table.extend("SUB").on([](const List &list, double first, double last) {
    const auto [start, count] = sliceOf(first, last, list.size());
    return List(std::span(list).subspan(start, count));
  });
  table.extend("POS").on([](const List &list, const Value &wanted) -> int64_t {
    const Value *found = std::ranges::find_if(
        list, [&](const Value &item) { return areEqual(item, wanted, Likeness::Value); });
    return found == list.end() ? 0 : found - list.begin() + 1;
  });
  table.extend("REPL").on(
      [](Arg<Kind::List> list, double position, const List &part) -> ListResult {
        List &items = list->edit<List>();
        const size_t start = clampPosition(position - 1, items.size());
        items.resize(std::max(items.size(), start + part.size()));
        std::ranges::copy(part, items.begin() + start);
        return std::move(list.value);
      });
  table.extend("HEAD").on([](const List &list) {
    requireDimensions(!list.empty());
    return list[0];
  });
  table.extend("TAIL").on(withoutFirst);
}

/// What an item is sorted by: itself without tags, or the first item of a list.
const Value &sortKey(const Value &item) {
  const Value *key = &untagged(item);
  while (key->is(Kind::List)) {
    requireDimensions(!key->as<List>().empty());
    key = &untagged(key->as<List>()[0]);
  }
  return *key;
}

/// Items with equal keys keep their order.
template <typename Less>
List sortedBy(const List &items, Less less) {
  struct Entry {
    const Value *key;
    const Value *item;
  };
  std::vector<Entry> entries;
  for (const Value &item : items)
    entries.push_back({&sortKey(item), &item});
  std::ranges::sort(entries, [&](Entry a, Entry b) {
    return a.item < b.item ? !less(*b.key, *a.key) : less(*a.key, *b.key);
  });
  List result;
  for (const Entry entry : entries)
    result.push_back(*entry.item);
  return result;
}

List sorted(Machine &machine, const List &items) {
  const Command &atMost = machine.commands.get("≤");
  KindSet keys;
  for (const Value &item : items) {
    const Value &key = sortKey(item);
    if (key.is(Kind::Real | Kind::Unit | Kind::Angle) &&
        isZero(machine.compute(atMost, {key, key})))
      fail(ErrorCode::UndefinedResult);
    keys |= key.kind();
  }
  if (keys.within(kinds::RealNumber))
    return sortedBy(items, [](const Value &a, const Value &b) { return compareNumbers(a, b) < 0; });
  if (keys == Kind::Name)
    return sortedBy(
        items, [](const Value &a, const Value &b) { return a.asName().name < b.asName().name; });
  if (!keys.isSingle())
    fail(ErrorCode::BadArgumentType, "the items must all be of one type");
  return sortedBy(items, [&](const Value &a, const Value &b) {
    return isZero(machine.compute(atMost, {b, a}));
  });
}

} // namespace

void addListCommands(CommandTable &table) {
  table.beginFamily("Lists");
  table.add("→LIST", "a1 … an n -> list", "Makes a list of the top n objects.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) {
        List list(topObjects(stack, count));
        stack.drop(list.size());
        return list;
      })
      .primitive(Primitive::MakeList)
      .reserved()
      .example("7 8 2 →LIST ==> { 7 8 }");
  addSums(table);
  addParts(table);
  table.add("SORT", "list -> list", "Sorts in rising order; lists go by their first items.", sorted)
      .example("{ 3 1 2 } SORT ==> { 1 2 3 }");
  table.add("REVLIST", "list -> list", "Reverses a list.")
      .on([](Arg<Kind::List> list) -> ListResult {
        std::ranges::reverse(list->edit<List>());
        return std::move(list.value);
      })
      .example("{ 1 2 3 } REVLIST ==> { 3 2 1 }");
}

} // namespace rpl
