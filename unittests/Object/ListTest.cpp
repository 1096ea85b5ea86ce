#include "rpl/Object/List.h"
#include "rpl/Object/String.h"

#include <deque>
#include <gtest/gtest.h>
#include <random>

namespace rpl {
namespace {

Value counting(int64_t length) {
  List list;
  for (int64_t number = 0; number < length; ++number)
    list.push_back(Value::integer(number));
  return Value::of(std::move(list));
}

const uint64_t *firstPayload(const Value &list) { return list.as<List>().payloads().data(); }

TEST(List, IsFlatWhileItsItemsAreOfOneKind) {
  List list{Value::integer(1), Value::integer(2)};
  EXPECT_TRUE(list.isFlat(Kind::Int));
  list.push_back(Value::real(0.5));
  EXPECT_EQ(list.itemTag(), List::MixedTag);
  EXPECT_EQ(list.itemKinds(), Kind::Int | Kind::Real);
  EXPECT_EQ(list[1].asInt(), 2);

  list.keep(0, 0);
  list.push_back(Value::real(1.5));
  EXPECT_TRUE(list.isFlat(Kind::Real));
}

TEST(List, ALongSliceSharesItsBlock) {
  Value whole = counting(1000);
  const Value kept = whole;
  const Value tail = sliceOfList(whole, 1, 999);
  EXPECT_EQ(firstPayload(tail), firstPayload(kept) + 1);
}

TEST(List, AShortSliceLetsItsParentGo) {
  Value whole = counting(1000);
  const Value kept = whole;
  EXPECT_FALSE(sliceOfList(whole, 500, 50).as<List>().sharesStorage());
}

TEST(List, TheLastViewDropsWhatItDoesNotShow) {
  const Value item = Value::of(String("item"));
  Value whole = counting(1000);
  whole.edit<List>().set(0, item);
  const Value tail = Value::of(List(whole.as<List>(), 1, 999));
  EXPECT_TRUE(item.isShared());
  whole = {};
  EXPECT_FALSE(item.isShared());
}

TEST(List, GrowsInPlaceWhileTheShorterListIsHeld) {
  Value list = counting(100);
  size_t moves = 0;
  for (int64_t number = 0; number < 10'000; ++number) {
    const Value before = list;
    const bool atFront = number % 2 == 0;
    list = withItem(list, Value::integer(number), atFront);
    moves += firstPayload(list) + (atFront ? 1 : 0) != firstPayload(before) ? 1 : 0;
    ASSERT_EQ(before.as<List>().size() + 1, list.as<List>().size());
  }
  EXPECT_LT(moves, 60U);
}

TEST(List, ThatIsAppendedToItselfIsFreed) {
  const Value item = Value::of(String("item"));
  {
    Value list = counting(100);
    list.edit<List>().push_back(item);
    for (int round = 0; round < 3; ++round)
      list = withItem(list, list, /*atFront=*/false);
  }
  EXPECT_FALSE(item.isShared());
}

TEST(List, ViewsBehaveAsCopies) {
  using Model = std::deque<Value>;
  std::mt19937 random(1);
  const std::array items = {Value::integer(1), Value::integer(2), Value::integer(3),
                            Value::real(0.5), Value::of(String("s"))};
  std::array<Value, 4> lists;
  std::array<Model, 4> models;
  lists.fill(Value::of(List()));
  for (int step = 0; step < 6000; ++step) {
    const size_t from = random() % lists.size();
    const size_t to = random() % 2 == 0 ? from : random() % lists.size();
    Value list = from == to ? std::move(lists[from]) : lists[from];
    Model model = models[from];
    const Value &item = items[random() % 50 == 0 ? random() % items.size() : random() % 3];
    const size_t action = random() % 8;
    if (action < 4) {
      list = withItem(list, item, /*atFront=*/action % 2 == 0);
      model.insert(action % 2 == 0 ? model.begin() : model.end(), item);
    } else if (action == 4 && model.size() < 200) {
      const size_t other = (from + 1) % lists.size();
      Value second = lists[other];
      list = joinLists(list, second);
      model.insert(model.end(), models[other].begin(), models[other].end());
    } else if (action == 5 && !model.empty()) {
      const size_t index = random() % model.size();
      list.edit<List>().set(index, item);
      model[index] = item;
    } else {
      const size_t start = random() % (model.size() / 4 + 1);
      const size_t length = model.size() - start - random() % (model.size() / 4 + 1);
      list = sliceOfList(list, start, length);
      model.erase(model.begin(), model.begin() + static_cast<ptrdiff_t>(start));
      model.resize(length);
    }
    lists[to] = std::move(list);
    models[to] = std::move(model);
    for (size_t index = 0; index < lists.size(); ++index)
      ASSERT_TRUE(std::ranges::equal(lists[index].as<List>(), models[index], &Value::isIdenticalTo))
          << "step " << step;
  }
  lists = {};
  models = {};
  EXPECT_FALSE(items.back().isShared());
}

} // namespace
} // namespace rpl
