#include "rpl/Lifter/Structure.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Unit.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

Value vectorOf(size_t size) { return Value::of(Array({0, size}, Value::real(1))); }
Value quantityIn(std::string_view unit) {
  return Value::of(Unit{Value::integer(1), Units(findUnit(unit))});
}

TEST(Structure, DescribesTheItemsOfAList) {
  const Structure list = Structure::of(Value::of(List{vectorOf(3), vectorOf(3)}));
  EXPECT_EQ(list.size().columns(), 2U);
  EXPECT_EQ(list.parts().kinds(), KindSet(Kind::RealArray));
  EXPECT_EQ(list.parts().size().columns(), 3U);
  EXPECT_EQ(list.parts().parts().kinds(), KindSet(Kind::Real));
}

TEST(Structure, KnowsNoSizeThatVariesOrIsLarge) {
  Structure vectors = Structure::of(vectorOf(2));
  EXPECT_FALSE(vectors.include(Structure::of(vectorOf(2))));
  EXPECT_TRUE(vectors.include(Structure::of(vectorOf(3))));
  EXPECT_FALSE(vectors.size().isFixed());
  EXPECT_FALSE(Structure::of(vectorOf(SizeProfile::MaxParts + 1)).size().isFixed());
}

TEST(Structure, AnEmptyListSaysNothingOfTheSize) {
  Structure lists = Structure::of(Value::of(List()));
  lists.include(Structure::of(Value::of(List{Value::integer(1)})));
  EXPECT_TRUE(lists.size().isFixed());
}

TEST(Structure, KnowsUnitsWhileTheyAreTheSame) {
  Structure quantities = Structure::of(quantityIn("m"));
  EXPECT_EQ(quantities.units().toString(), "m");
  EXPECT_TRUE(quantities.include(Structure::of(quantityIn("s"))));
  EXPECT_TRUE(quantities.units().empty());
  EXPECT_FALSE(quantities.include(Structure::of(quantityIn("m"))));
}

} // namespace
} // namespace rpl
