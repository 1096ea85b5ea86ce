#include "rpl/Object/List.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Equality.h"
#include "rpl/VM/KindDescriptor.h"

#include <gtest/gtest.h>

#include <map>

namespace rpl {
namespace {

Value wrappedInLists(int depth, Value core) {
  while (depth-- != 0)
    core = Value::of(List{core});
  return core;
}

TEST(KindDescriptor, EachIsConsistent) {
  for (const KindDescriptor *kind : KindDescriptors) {
    EXPECT_NE(kind->print, nullptr);
    EXPECT_TRUE(kind->equalityFamily.empty() || kind->equal != nullptr);
    EXPECT_TRUE(kind->equal == nullptr || kind->hash != nullptr);
    EXPECT_EQ(kind->load == nullptr, kind->openers.front().empty());
    EXPECT_TRUE(kind->load == nullptr || kind->save != nullptr);
    // Whatever RPL can hold has a TYPE, and must last between sessions.
    EXPECT_EQ(kind->save == nullptr, kind->newRPLType == -1);
  }
}

TEST(KindDescriptor, EqualityFamiliesAreMutual) {
  for (unsigned first = 0; first < KindCount; ++first)
    for (unsigned second = 0; second < KindCount; ++second)
      EXPECT_EQ(KindDescriptors[first]->equalityFamily.overlaps(static_cast<Kind>(second)),
                KindDescriptors[second]->equalityFamily.overlaps(static_cast<Kind>(first)));
}

TEST(KindDescriptor, NoTwoShareAnOpener) {
  std::map<std::string_view, const KindDescriptor *> owners;
  for (const KindDescriptor *kind : KindDescriptors)
    for (const std::string_view opener : kind->openers)
      EXPECT_TRUE(opener.empty() || owners.try_emplace(opener, kind).first->second == kind)
          << opener;
}

TEST(Equality, LikenessReachesAnyDepth) {
  const Value integer = wrappedInLists(100'000, Value::integer(2));
  const Value real = wrappedInLists(100'000, Value::real(2));
  EXPECT_TRUE(areEqual(integer, real, Likeness::Value));
  EXPECT_FALSE(areEqual(integer, real, Likeness::KindAndValue));
}

TEST(Equality, TagsCount) {
  const Value tagged = Value::of(Tagged{"a", Value::integer(1)});
  EXPECT_FALSE(areEqual(tagged, Value::of(Tagged{"b", Value::integer(1)}), Likeness::Value));
  EXPECT_TRUE(areEqual(untagged(tagged), Value::integer(1), Likeness::Value));
}

} // namespace
} // namespace rpl
