// Making vectors, and their coordinates.
#include "Families.h"

namespace rpl::vc {
namespace {

size_t offsetInto(const Value &vector, int64_t position) {
  if (!vector.is(Kind::List))
    fail(ErrorCode::BadArgumentType, "only a vector has coordinates");
  const size_t length = vector.as<List>().size();
  if (static_cast<uint64_t>(position) - 1 >= length)
    fail(ErrorCode::BadArgumentValue, "the index is out of range: the vector has " +
                                          std::to_string(length) + " coordinates, counted from 0");
  return static_cast<size_t>(position - 1);
}

void put(Value &vector, int64_t position, const Value &coordinate) {
  const size_t offset = offsetInto(vector, position);
  vector.edit<List>().set(offset, coordinate);
}

List gather(Stack &stack, int64_t count) {
  if (count < 0)
    fail(ErrorCode::TooFewArguments, "more was taken off the stack than was put on since [");
  stack.require(static_cast<size_t>(count));
  List vector(stack.top(static_cast<size_t>(count)));
  stack.drop(vector.size());
  return vector;
}

} // namespace

void addVectorWords(CommandTable &table) {
  table.beginFamily("Vectors");
  table
      .add("length", "vector -> n", "Counts the coordinates of a vector, or a string's characters.")
      .on([](const List &vector) -> int64_t { return std::ssize(vector); })
      .on([](const String &text) -> int64_t { return std::ssize(text); })
      .primitive(Primitive::Size)
      .alias("dim");
  table.addHidden(hidden::Depth)
      .on([](Stack &stack) { return static_cast<int64_t>(stack.depth()); })
      .primitive(Primitive::Depth);
  table.addHidden(hidden::MakeVector).on(gather).primitive(Primitive::MakeList);
  table.addHidden(hidden::Get)
      .on([](Machine & /*readsVariables*/, Symbol &name, int64_t position) {
        const Value &vector = Machine::recall(name);
        const size_t offset = offsetInto(vector, position);
        return vector.as<List>()[offset];
      })
      .on([](const Value &vector, int64_t position) {
        const size_t offset = offsetInto(vector, position);
        return vector.as<List>()[offset];
      })
      .primitive(Primitive::Get);
  table.addHidden(hidden::Put)
      .on([](Machine & /*writesVariables*/, Symbol &name, int64_t position, const Value &item) {
        Machine::recall(name);
        put(name.value, position, item);
      })
      .on([](Value &vector, int64_t position, const Value &item) -> Result<Kind::List> {
        put(vector, position, item);
        return std::move(vector);
      })
      .primitive(Primitive::Put);
}

} // namespace rpl::vc
