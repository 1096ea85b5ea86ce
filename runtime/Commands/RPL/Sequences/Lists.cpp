// Making, joining and cutting lists.
#include "Arguments.h"
#include "Families.h"
#include "Slices.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Equality.h"

namespace rpl {
namespace {

using Whole = Arg<Kind::List>;
using ListResult = Result<Kind::List>;

void addJoining(CommandBuilder command) {
  command.on([](Whole list, Whole more) -> ListResult { return joinLists(list.value, more.value); })
      .on([](Whole list, const Value &last) -> ListResult {
        return withItem(list.value, last, /*atFront=*/false);
      })
      .on([](const Value &first, Whole list) -> ListResult {
        return withItem(list.value, first, /*atFront=*/true);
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
          .primitive(Primitive::AddItems)
          .mapsOverLists()
          .example("{ 1 2 } { 3 4 } ADD ==> { 4 6 }");
  addJoining(table.dialect().plusJoinsLists ? table.extend("+") : add);
}

ListResult part(Whole list, double first, double last) {
  const auto [start, count] = sliceOf(first, last, list->as<List>().size());
  return sliceOfList(list.value, start, count);
}

template <typename Matches>
int64_t positionWhere(const List &list, Matches matches) {
  for (size_t index = 0; index < list.size(); ++index)
    if (matches(index))
      return static_cast<int64_t>(index + 1);
  return 0;
}

int64_t positionOf(const List &list, const Value &wanted) {
  const uint64_t *payloads = list.payloads().data();
  if (list.isFlat(Kind::Int) && wanted.is(Kind::Int))
    return positionWhere(list,
                         [&](size_t index) { return payloads[index] == wanted.rawPayload(); });
  if (list.isFlat(Kind::String) && wanted.is(Kind::String))
    return positionWhere(list, [&, &text = wanted.as<String>()](size_t index) {
      return std::bit_cast<const Boxed<String> *>(payloads[index])->contents == text;
    });
  return positionWhere(list, [&](size_t index) {
    return areEqual(*Borrowed(list.wordsAt(index)), wanted, Likeness::Value);
  });
}

ListResult overwrite(Whole list, double position, const List &part) {
  List &items = list->edit<List>();
  const size_t start = clampPosition(position - 1, items.size());
  const size_t replaced = std::min(part.size(), items.size() - start);
  // What may fail comes before the first change.
  items.reserveFor(part, start + part.size());
  for (size_t index = 0; index < part.size(); ++index) {
    if (index < replaced)
      items.set(start + index, part[index]);
    else
      items.push_back(part[index]);
  }
  return std::move(list.value);
}

void addPartsOfLists(CommandTable &table) {
  table.extend("SIZE").on([](const List &list) { return static_cast<int64_t>(list.size()); });
  table.extend("SUB").on(part);
  table.extend("POS")
      .on(positionOf)
      .slowOn(Kind::List,
              "a list is searched from its start, while a dictionary finds a key at once: see "
              "→DICT and HAS?");
  table.extend("REPL").on(overwrite);
  table.extend("HEAD").on([](const List &list) {
    requireDimensions(!list.empty());
    return list[0];
  });
  table.extend("TAIL").on([](Whole list) { return part(list, 2, List::MaxSize); });
}

} // namespace

void addListCommands(CommandTable &table) {
  table.beginFamily("Lists");
  table.add("→LIST", "a1 … an n -> list", "Makes a list of the top n objects.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) {
        return popList(stack, topObjects(stack, count).size());
      })
      .primitive(Primitive::MakeList)
      .reserved()
      .example("7 8 2 →LIST ==> { 7 8 }");
  addSums(table);
  addPartsOfLists(table);
  addSorting(table);
  table.add("REVLIST", "list -> list", "Reverses a list.")
      .on([](Whole list) -> ListResult {
        list->edit<List>().reverse();
        return std::move(list.value);
      })
      .example("{ 1 2 3 } REVLIST ==> { 3 2 1 }");
}

} // namespace rpl
