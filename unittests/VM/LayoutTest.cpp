// Compiled code reads objects at the offsets that Layout gives. These tests read them the same way.
#include "rpl/VM/Layout.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Symbol.h"
#include "rpl/Object/Unit.h"

#include <cstring>
#include <gtest/gtest.h>

namespace rpl {
namespace {

template <typename T = uint64_t>
T read(const void *base, int64_t offset) {
  T field{};
  std::memcpy(static_cast<void *>(&field), static_cast<const char *>(base) + offset, sizeof field);
  return field;
}

const void *objectOf(const Value &value) { return read<const void *>(&value, Layout::Payload); }

const void *elementsAt(const Value &value, int64_t buffer) {
  return read<const void *>(objectOf(value), buffer + Layout::Elements);
}

TEST(LayoutTest, Value) {
  const Value value = Value::integer(42);
  EXPECT_EQ(sizeof value, size_t{Layout::ValueSize});
  EXPECT_EQ(read(&value, Layout::Tag), static_cast<uint64_t>(Kind::Int));
  EXPECT_EQ(read(&value, Layout::Payload), 42U);
}

TEST(LayoutTest, References) {
  const std::vector<Value> holders(3, Value::of(List()));
  EXPECT_EQ(read(objectOf(holders[0]), Layout::References), 3U);
}

TEST(LayoutTest, List) {
  List items{Value::integer(7), Value::integer(8)};
  items.reserve(50);
  const Value list = Value::of(std::move(items));
  EXPECT_EQ(read(objectOf(list), Layout::Contents + Layout::Count), 2U);
  EXPECT_EQ(read(objectOf(list), Layout::Contents + Layout::Capacity), 50U);
  EXPECT_EQ(read(objectOf(list), Layout::ItemTag), static_cast<uint64_t>(Kind::Int));
  EXPECT_EQ(read(elementsAt(list, Layout::Contents), sizeof(uint64_t)), 8U);
}

TEST(LayoutTest, MixedList) {
  List items{Value::integer(7), Value::integer(8), Value::real(1.5)};
  items.keep(1, 2);
  const Value list = Value::of(std::move(items));
  EXPECT_EQ(read(objectOf(list), Layout::ItemTag), List::MixedTag);
  EXPECT_EQ(read<uint32_t>(objectOf(list), Layout::Front), 1U);
  const int64_t slots = read<uint32_t>(objectOf(list), Layout::Slots);
  EXPECT_EQ(read(elementsAt(list, Layout::Contents), (slots + 1) * int64_t{sizeof(uint64_t)}),
            static_cast<uint64_t>(Kind::Real));
}

TEST(LayoutTest, AListThatSharesItsBlockHasNoCapacity) {
  const Value list = Value::of(List(Values(100, Value::integer(1))));
  const List slice(list.as<List>(), 10, 80);
  EXPECT_EQ(read(objectOf(list), Layout::Contents + Layout::Capacity), 0U);
}

TEST(LayoutTest, Quantity) {
  const Units metres(findUnit("m"));
  const Value quantity = Value::of(Unit{Value::integer(3), metres});
  EXPECT_EQ(read(objectOf(quantity), Layout::Contents + Layout::Payload), 3U);
  EXPECT_EQ(read(objectOf(quantity), Layout::Units), metres.identity());
}

TEST(LayoutTest, NarrowString) {
  const Value text = Value::of(String("abé"));
  EXPECT_EQ(read(objectOf(text), Layout::Contents + Layout::Count), 3U);
  EXPECT_EQ(read(objectOf(text), Layout::CharacterShift), 0U);
  EXPECT_EQ(read<uint8_t>(elementsAt(text, Layout::Contents), 2), 0xE9);
}

TEST(LayoutTest, WideString) {
  Value text = Value::of(String("ab"));
  text.edit<String>().append(U'→');
  EXPECT_EQ(read(objectOf(text), Layout::CharacterShift), 2U);
  EXPECT_EQ(read(objectOf(text), Layout::Contents + Layout::Count), 12U);
  EXPECT_EQ(read<uint32_t>(elementsAt(text, Layout::Contents), 8), 0x2192U);
}

TEST(LayoutTest, Array) {
  Value matrix = Value::of(Array({2, 3}, Value::real(0)));
  Array::put(matrix, 4, Value::real(1.5));
  EXPECT_EQ(read(objectOf(matrix), Layout::Rows), 2U);
  EXPECT_EQ(read(objectOf(matrix), Layout::Columns), 3U);
  EXPECT_EQ(read(objectOf(matrix), Layout::Contents + Layout::Count), 6U);
  EXPECT_EQ(read<double>(elementsAt(matrix, Layout::Contents), 4 * sizeof(double)), 1.5);
}

TEST(LayoutTest, ASymbolBeginsWithItsValue) {
  Symbol symbol;
  symbol.value = Value::integer(42);
  const Value name = Value::name(symbol);
  EXPECT_EQ(read(objectOf(name), Layout::Payload), 42U);
}

} // namespace
} // namespace rpl
