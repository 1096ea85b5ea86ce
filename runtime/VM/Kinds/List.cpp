#include "rpl/Object/List.h"
#include "Walks.h"

namespace rpl {
namespace {

void printList(Printer &out, const Value &list) {
  out.text += "{ ";
  for (const Value &item : list.as<List>()) {
    out.element(item);
    out.text += ' ';
  }
  out.text += '}';
}

bool equalLists(Comparison &comparison, const Value &left, const Value &right) {
  return std::ranges::equal(left.as<List>(), right.as<List>(),
                            [&](const Value &a, const Value &b) { return comparison.parts(a, b); });
}

void visitList(const Value &list, PartVisitor &visitor) {
  for (const Value &item : list.as<List>())
    visitor.visit(item);
}

void saveList(Saver &out, const Value &list) {
  out.word("{");
  for (const Value &item : list.as<List>())
    out.object(item);
  out.word("}");
}

Value loadList(Loader &in, std::string_view /*opener*/) {
  Loader::Elements items = in.objectsUpTo("}");
  List list;
  list.reserve(items.size());
  for (; !items.empty(); items.pop_front())
    list.push_back(std::move(items.front()));
  return Value::of(std::move(list));
}

} // namespace

constinit const KindDescriptor listDescriptor = {
    .noun = "a list",
    .print = printList,
    .equal = equalLists,
    .hash =
        [](Hasher &hasher, const Value &list) {
          return hasher.ofParts(static_cast<uint64_t>(Kind::List), list.as<List>());
        },
    .forEachPart = visitList,
    .save = saveList,
    .openers = {"{"},
    .load = loadList,
    .hpType = fixedType<5>,
    .newRPLType = 62,
};

} // namespace rpl
