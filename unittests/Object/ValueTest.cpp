#include "rpl/Object/List.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

Value nested(int depth, Value core) {
  for (int level = 0; level < depth; ++level)
    core = Value::of(List{core});
  return core;
}

TEST(Value, EditingCopiesOnlyWhatIsShared) {
  Value list = Value::of(List{Value::integer(1)});
  const uint64_t address = list.rawPayload();
  list.edit<List>().push_back(Value::integer(2));
  EXPECT_EQ(list.rawPayload(), address);

  const Value copy = list;
  list.edit<List>().pop_back();
  EXPECT_EQ(copy.as<List>().size(), 2U);
}

TEST(Value, FreesDeepNestingWithoutRecursion) {
  const Value core = Value::of(List());
  nested(300'000, core);
  EXPECT_FALSE(core.isShared());
}

} // namespace
} // namespace rpl
